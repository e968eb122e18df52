package care

import (
	"cmp"
	"slices"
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

// WorkRules are the clinic's optional rules for a nurse's day. The zero value has none of them.
type WorkRules struct {
	// Break and Overtime are for the nurses who have none of their own.
	Break    Break    `json:"break,omitzero"`
	Overtime Minutes  `json:"overtime,omitempty"`
	Evenness Evenness `json:"evenness,omitempty"`
	// With LeaveLate, a nurse leaves as late as the tour allows, less LeaveMargin.
	LeaveLate   bool    `json:"leave_late,omitempty"`
	LeaveMargin Minutes `json:"leave_margin,omitempty"`
}

// Limits of the work rules that the user can enter or import.
const (
	LongestOvertime Minutes = 240
	maxRate         Minutes = 1000
)

// BreakOf is the break that a nurse is due. The clinic's is only for a round that runs right through its window. A
// nurse's own also holds for a round that starts within its window. A meeting that takes the whole window leaves none.
func (r WorkRules) BreakOf(d Duty) Break {
	b := *cmp.Or(d.Nurse.Break, &r.Break)
	b.Window = d.Hours.during(b.Window)
	hasIt := func(round Hours) bool {
		startsInTime := round.From < b.Window.From || d.Nurse.Break != nil && round.From <= b.Window.To
		return startsInTime && b.Window.To < round.To
	}
	takesIt := func(m Meeting) bool { return m.Hours.From < b.Window.From+Clock(b.Length) && b.Window.To < m.Hours.To }
	if slices.ContainsFunc(d.Hours.Rounds(), hasIt) && !slices.ContainsFunc(d.Meetings, takesIt) {
		return b
	}
	return Break{}
}

// OvertimeOf is how long after the shift a nurse may be back.
func (r WorkRules) OvertimeOf(n Nurse) Minutes { return *cmp.Or(n.Overtime, &r.Overtime) }
