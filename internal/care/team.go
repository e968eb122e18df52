package care

import (
	"cmp"
	"math"
	"slices"

	"tournee/solver/model"
)

// Break lasts so long, and starts within its window. The zero value is none.
type Break struct {
	Length Minutes `json:"length"`
	Window Hours   `json:"window"`
}

// Evenness runs from 0, for least driving, to [MostEven].
type Evenness int

// MostEven is the highest [Evenness].
const MostEven Evenness = 3

// unevenPrices are in seconds of driving, for a load one percentage point over the mean.
var unevenPrices = [MostEven + 1]model.Cost{0, 10, 60, 400}

// WorkRules is how the clinic treats its nurses' day. The zero value has none of it.
type WorkRules struct {
	// Break and Overtime are for the nurses who have none of their own.
	Break    Break    `json:"break,omitzero"`
	Overtime Minutes  `json:"overtime,omitempty"`
	Evenness Evenness `json:"evenness,omitempty"`
	// With LeaveLate, a nurse leaves as late as her tour allows, less LeaveMargin.
	LeaveLate   bool    `json:"leave_late,omitempty"`
	LeaveMargin Minutes `json:"leave_margin,omitempty"`
}

// Limits of what she can enter.
const (
	LongestOvertime Minutes = 240
	MaxRate         Minutes = 1000
)

// BreakOf is the break that a nurse is due. The clinic's is only for a shift that runs right through its window.
func (t WorkRules) BreakOf(d Duty) Break {
	b := *cmp.Or(d.Nurse.Break, &t.Break)
	atWork := b.Window.From > d.Hours.From || d.Nurse.Break != nil && b.Window.To >= d.Hours.From
	if atWork && b.Window.To < d.Hours.To {
		return b
	}
	return Break{}
}

// OvertimeOf is how long after the shift a nurse may be back.
func (t WorkRules) OvertimeOf(n Nurse) Minutes { return *cmp.Or(n.Overtime, &t.Overtime) }

func (s Settings) addTeamRules(p *model.Problem) {
	p.Costs.Uneven = unevenPrices[s.WorkRules.Evenness]
	if s.WorkRules.LeaveLate {
		p.LeaveMargin = new(s.WorkRules.LeaveMargin.seconds())
	}
	outweighEvenness(p)
	// Without the rule, its price stays out of the file too.
	if slices.ContainsFunc(p.Nurses, func(n model.Nurse) bool { return n.Overtime > 0 }) {
		p.Costs.Overtime = model.Cost(s.Costs.Overtime)
	}
	if slices.ContainsFunc(p.Visits, func(v model.Visit) bool { return v.Preferred != nil }) {
		p.Costs.OutsidePreferred = model.Cost(s.Costs.Preferred)
	}
}

// outweighEvenness scales the visits that are worth calling a nurse in for, so that none is left out to even the loads.
func outweighEvenness(p *model.Problem) {
	// One visit adds at most the square of a whole shift to its nurse's price, and twice that to all the others'.
	worst := 3 * 100 * 100 * p.Costs.Uneven
	dearest := model.Cost(0)
	least := model.Cost(math.MaxInt64)
	for _, n := range p.Nurses {
		dearest = max(dearest, n.Cost)
	}
	for _, v := range p.Visits {
		if v.UnservedCost > dearest {
			least = min(least, v.UnservedCost)
		}
	}
	for i, v := range p.Visits {
		if worst > 0 && v.UnservedCost > dearest {
			p.Visits[i].UnservedCost = min(v.UnservedCost*(2+worst/least), model.MaxAmount)
		}
	}
}
