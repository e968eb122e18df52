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

// Team is how the clinic treats its nurses' day. The zero value has none of it.
type Team struct {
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

// breakOf is the break that a nurse is due. The clinic's is only for a shift that runs right through its window.
func (t Team) breakOf(d Duty) Break {
	if b := cmp.Or(d.Nurse.Break, t.Break); b.Window.To < d.Hours.To && (b.Window.From > d.Hours.From || d.Nurse.Break.Length > 0 && b.Window.To >= d.Hours.From) {
		return b
	}
	return Break{}
}

func (s Settings) addTeamRules(p *model.Problem) {
	if p.Costs.Uneven = unevenPrices[s.Team.Evenness]; s.Team.LeaveLate {
		p.LeaveMargin = new(s.Team.LeaveMargin.seconds())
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
	dearest, least := model.Cost(0), model.Cost(math.MaxInt64)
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

// Load is the share of her shift that care and driving take.
func (t Tour) Load() Percent {
	busy := t.Driving
	for _, stop := range t.Stops {
		if stop.Kind == AtVisit {
			busy += Minutes(stop.End - stop.Start)
		}
	}
	return Percent(100 * busy / max(t.Hours.Length(), 1))
}

// Overtime is how long after her shift she is back.
func (t Tour) Overtime() Minutes { return Minutes(max(0, t.Back()-t.Hours.To)) }

// Rests says that she takes a break.
func (t Tour) Rests() bool {
	return slices.ContainsFunc(t.Stops, func(s Stop) bool { return s.Break != (Hours{}) })
}

// Tight is the time to spare under which a tour is marked.
const Tight Minutes = 5

// Spare is how late the tour can run, from any point on, before a sample or a window is missed. It is not
// bound if the tour has neither.
func (t Tour) Spare() (spare Minutes, bound bool) {
	for _, stop := range t.Stops {
		limit := stop.Deadline()
		if stop.Kind == AtVisit {
			limit = stop.Call.Visit.Starts().To
		}
		if left := Minutes(max(0, limit-stop.Arrive)); limit != 0 && limit != AnyTime.To && !stop.Begun && (!bound || left < spare) {
			spare, bound = left, true
		}
	}
	return spare, bound
}

// IsTight says that little time is to spare.
func (t Tour) IsTight() bool {
	spare, bound := t.Spare()
	return bound && spare < Tight
}

// Deadline is when the samples drawn or handed in here must be at the clinic, or 0.
func (s Stop) Deadline() Clock { return min(s.Due, cmp.Or(s.Spoils, s.Due)) }

// Waiting is the time between her arrival and the start.
func (s Stop) Waiting() Minutes { return Minutes(s.Start - s.Arrive) }

// Unpreferred is by how much a visit starts before (below 0) or after its preferred window.
func (s Stop) Unpreferred() Minutes {
	preferred := cmp.Or(s.Call.Visit.Preferred, AnyTime)
	return Minutes(s.Start - min(max(s.Start, preferred.From), preferred.To))
}

// Leaning is what one of several plans puts first.
type Leaning string

// The leanings, which [Leaning.Question] turns into prices.
const (
	FewestNurses   Leaning = "fewest_nurses"
	BestContinuity Leaning = "best_continuity"
	EvenLoads      Leaning = "even_loads"
)

// Leanings lists them all.
var Leanings = []Leaning{FewestNurses, BestContinuity, EvenLoads}

// Question supposes the prices of a leaning. A visit that can wait must still be worth more than all of them.
func (l Leaning) Question() Question {
	const much = 20
	q := AsItIs()
	q.suppose = func(e *Edit) {
		s, usual := e.Settings, DefaultSettings().Costs
		switch l {
		case FewestNurses:
			s.PaidAnyway, s.Costs.Regular, s.Costs.OnCall = false, much*usual.Regular, much*usual.Regular+usual.OnCall
		case BestContinuity:
			s.Costs.Continuity = much * usual.Continuity
		case EvenLoads:
			s.Team.Evenness = MostEven
		}
		s.Costs.PutOff, s.Costs.Missed = much*s.Costs.PutOff, much*s.Costs.Missed
		e.PutSettings(s)
	}
	return q
}

// TrulyDiffers says that she would have something to choose between two plans.
func (s Summary) TrulyDiffers(other Summary) bool {
	const loads Percent = 3
	return s.Nurses != other.Nurses || s.OnCall != other.OnCall || s.Placed != other.Placed || s.WithOwnNurse != other.WithOwnNurse ||
		max(s.Spread()-other.Spread(), other.Spread()-s.Spread()) >= loads
}

// Spread is from the lightest load to the heaviest.
func (s Summary) Spread() Percent { return s.Heaviest - s.Lightest }
