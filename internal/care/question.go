package care

import "slices"

// Scenario is a what-if that takes a search to answer. The zero one asks about the day as it is.
type Scenario struct {
	// change is part of the answer, and suppose holds only for the search, as does sparing a nurse.
	change, suppose func(*Edit)
	spared          NurseID
	// On is the day that it is about, if not the one that is looked at.
	On Date
}

// WithOwnNurse asks what it takes to give a visit to its follow-up nurse.
func WithOwnNurse(date Date, call VisitDetail) Scenario {
	return Scenario{change: func(e *Edit) {
		e.TakeOff(date, call.Visit.ID)
		e.Pin(date, call.Patient.FollowUp, call.Visit.ID)
	}}
}

// WithoutNurse asks what it takes to do without the rest of a nurse's tour, and call nobody in.
func WithoutNurse(board *Board, nurse NurseID) Scenario {
	date := board.Date
	return Scenario{
		spared: nurse,
		change: func(e *Edit) {
			e.Lock(date, nurse, false)
			for _, visit := range e.Clinic.Day(date).Plan.Order(nurse) {
				e.TakeOff(date, visit)
			}
		},
		suppose: func(e *Edit) {
			for _, duty := range slices.DeleteFunc(slices.Clone(board.Idle), func(d Duty) bool { return !d.Nurse.OnCall }) {
				e.SetAttendance(date, Attendance{}, duty.Nurse.ID)
			}
		},
	}
}

// Ask gives the day that a question is about, and leaves the clinic as it is.
func (c *Clinic) Ask(date Date, q Scenario) (w *DayModel, err error) {
	c.Try(func(e *Edit) { e.perform(q.change, q.suppose) }, func() { w, err = c.workdayOf(c.Day(date), q.spared) })
	return w, err
}

// Try lets look see the clinic after an edit, and then takes the edit back.
func (c *Clinic) Try(edit func(*Edit), look func()) {
	defer c.Apply(c.Edit(edit).Reversed())
	look()
}

func (e *Edit) perform(edits ...func(*Edit)) {
	for _, edit := range edits {
		if edit != nil {
			edit(e)
		}
	}
}

// Adopt makes the answer to a question the day's plan.
func (e *Edit) Adopt(date Date, q Scenario, plan *Plan) {
	e.perform(q.change)
	e.PutPlan(date, plan)
}

// Replay asks what a day would cost if it were planned from nothing, after some change.
func Replay(date Date, change func(*Edit)) Scenario {
	return Scenario{On: date, suppose: func(e *Edit) {
		day := e.Clinic.TypicalDay(date)
		day.Plan = nil
		day.Locked = nil
		day.Now = 0
		day.Begun = nil
		e.PutDay(day)
		change(e)
	}}
}

// ObjectivePreset is what one of several plans puts first.
type ObjectivePreset string

// The leanings, which [Leaning.Question] turns into prices.
const (
	FewestNurses   ObjectivePreset = "fewest_nurses"
	BestContinuity ObjectivePreset = "best_continuity"
	EvenLoads      ObjectivePreset = "even_loads"
)

// ObjectivePresets lists them all.
var ObjectivePresets = []ObjectivePreset{FewestNurses, BestContinuity, EvenLoads}

// Scenario supposes the prices of a leaning. A visit that can wait must still be worth more than all of them.
func (l ObjectivePreset) Scenario() Scenario {
	const much = 20
	return Scenario{suppose: func(e *Edit) {
		s := e.Clinic.Settings
		usual := DefaultSettings().Costs
		switch l {
		case FewestNurses:
			s.PaidAnyway, s.Costs.Regular, s.Costs.OnCall = false, much*usual.Regular, much*usual.Regular+usual.OnCall
		case BestContinuity:
			s.Costs.Continuity = much * usual.Continuity
		case EvenLoads:
			s.WorkRules.Evenness = MostEven
		}
		s.Costs.PutOff = much * s.Costs.PutOff
		s.Costs.Missed = much * s.Costs.Missed
		e.PutSettings(s)
	}}
}

// suppose gives the day as it would be after a change, and leaves the clinic as it is.
func (c *Clinic) suppose(date Date, change func(*Edit)) (*DayModel, error) {
	return c.Ask(date, Scenario{change: change})
}
