package planning

import (
	"slices"

	"tournee/internal/care"
)

// Scenario is a what-if that takes a search to answer. The zero one asks about the day as it is.
type Scenario struct {
	// change is part of the answer, and suppose holds only for the search, as does sparing a nurse.
	change, suppose func(*care.Edit)
	spared          care.NurseID
	// On is the day that it is about, if not the one that is looked at.
	On care.Date
}

// WithOwnNurse asks what it takes to give a visit to its follow-up nurse.
func WithOwnNurse(date care.Date, call care.VisitDetail) Scenario {
	return Scenario{change: func(e *care.Edit) {
		e.TakeOff(date, call.Visit.ID)
		e.Pin(date, call.Patient.FollowUp, call.Visit.ID)
	}}
}

// WithoutNurse asks what it takes to do without the rest of a nurse's tour, and call nobody in.
func WithoutNurse(board *care.Board, nurse care.NurseID) Scenario {
	date := board.Date
	return Scenario{
		spared: nurse,
		change: func(e *care.Edit) {
			e.Lock(date, nurse, false)
			for _, visit := range e.Clinic.Day(date).Plan.Order(nurse) {
				e.TakeOff(date, visit)
			}
		},
		suppose: func(e *care.Edit) {
			for _, duty := range slices.DeleteFunc(slices.Clone(board.Idle), func(d care.Duty) bool { return !d.Nurse.OnCall }) {
				e.SetAttendance(date, care.Attendance{}, duty.Nurse.ID)
			}
		},
	}
}

// Model gives the day that a question is about, and leaves the clinic as it is.
func (q Scenario) Model(c *care.Clinic, date care.Date) (w *DayModel, err error) {
	c.Try(func(e *care.Edit) { perform(e, q.change, q.suppose) }, func() { w, err = newDayModel(c, c.Day(date), q.spared) })
	return w, err
}

func perform(e *care.Edit, edits ...func(*care.Edit)) {
	for _, edit := range edits {
		if edit != nil {
			edit(e)
		}
	}
}

// Adopt makes the answer to a question the day's plan.
func (q Scenario) Adopt(e *care.Edit, date care.Date, plan *care.Plan) {
	perform(e, q.change)
	e.PutPlan(date, plan)
}

// Replay asks what a day would cost if it were planned from nothing, after some change.
func Replay(date care.Date, change func(*care.Edit)) Scenario {
	return Scenario{On: date, suppose: func(e *care.Edit) {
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
	return Scenario{suppose: func(e *care.Edit) {
		s := e.Clinic.Settings
		usual := care.DefaultSettings().Costs
		switch l {
		case FewestNurses:
			s.PaidAnyway, s.Costs.Regular, s.Costs.OnCall = false, much*usual.Regular, much*usual.Regular+usual.OnCall
		case BestContinuity:
			s.Costs.Continuity = much * usual.Continuity
		case EvenLoads:
			s.WorkRules.Evenness = care.MostEven
		}
		s.Costs.PutOff = much * s.Costs.PutOff
		s.Costs.Missed = much * s.Costs.Missed
		e.PutSettings(s)
	}}
}

// modelAfter gives the day as it would be after a change, and leaves the clinic as it is.
func modelAfter(c *care.Clinic, date care.Date, change func(*care.Edit)) (*DayModel, error) {
	return Scenario{change: change}.Model(c, date)
}

// Mending prepares a day for a mend, given the board that is shown of it. What has begun by the clock stays. Visits
// that are pinned to an absent nurse are freed, and those with a new follow-up nurse are placed again.
func Mending(shown *care.Board, impact care.Impact) Scenario {
	date := shown.Date
	return Scenario{change: func(e *care.Edit) {
		if date == e.Clinic.Today && slices.ContainsFunc(shown.Tours, func(t care.Tour) bool { return t.Leave < e.Clinic.Time }) {
			e.SetNow(shown, max(e.Clinic.Time, shown.Now))
		}
		day := e.Clinic.Day(date)
		for _, v := range day.Due() {
			locked := slices.Contains(day.Locked, day.Plan.Nurses()[v.ID])
			switch {
			case v.Pin != 0 && !e.Clinic.Works(v.Pin, day) && !day.HasBegun(v.ID):
				e.Pin(date, 0, v.ID)
			case v.Pin == 0 && !locked && slices.Contains(impact.NewFollowUp, v.ID):
				e.TakeOff(date, v.ID)
			}
		}
	}}
}
