package planning

import (
	"slices"

	"tournee/internal/care"
)

// Scenario is a what-if that takes a search to answer. The zero Scenario is the day as it is.
type Scenario struct {
	// On is the day that the scenario is about, or 0 for the one that is shown.
	On care.Date

	// change is made for the search, and again if the user adopts the answer.
	change func(*care.Edit)
	// assume and excluded hold only for the search.
	assume   func(*care.Edit)
	excluded care.NurseID
}

// Model gives the day as the scenario has it, and leaves the clinic as it is.
func (s Scenario) Model(c *care.Clinic, date care.Date) (m *DayModel, err error) {
	edit := func(e *care.Edit) {
		if s.change != nil {
			s.change(e)
		}
		if s.assume != nil {
			s.assume(e)
		}
	}
	c.Try(edit, func() { m, err = newDayModel(c, c.Day(date), basis{excluded: s.excluded}) })
	return m, err
}

// Adopt makes the scenario's change, and gives the day the plan that was found for it.
func (s Scenario) Adopt(e *care.Edit, date care.Date, plan *care.Plan) {
	if s.change != nil {
		s.change(e)
	}
	e.PutPlan(date, plan)
}

// modelAfter gives the day as it would be after a change, and leaves the clinic as it is.
func modelAfter(c *care.Clinic, date care.Date, change func(*care.Edit)) (*DayModel, error) {
	return Scenario{change: change}.Model(c, date)
}

// WithOwnNurse asks what it takes to give a visit to its follow-up nurse.
func WithOwnNurse(date care.Date, detail care.VisitDetail) Scenario {
	return Scenario{change: func(e *care.Edit) {
		e.TakeOff(date, detail.Visit.ID)
		e.Pin(date, detail.Patient.FollowUp, detail.Visit.ID)
	}}
}

// WithoutNurse asks what it takes to do without the rest of a nurse's tour, and call nobody in.
func WithoutNurse(board *care.Board, nurse care.NurseID) Scenario {
	date := board.Date
	return Scenario{
		excluded: nurse,
		change: func(e *care.Edit) {
			e.Lock(date, nurse, false)
			for _, visit := range e.Clinic.Day(date).Plan.Order(nurse) {
				e.TakeOff(date, visit)
			}
		},
		assume: func(e *care.Edit) {
			for _, duty := range board.Idle {
				if duty.Nurse.OnCall {
					e.SetAttendance(date, care.Attendance{}, duty.Nurse.ID)
				}
			}
		},
	}
}

// Replay asks what a day would cost if it were planned from nothing, after some change.
func Replay(date care.Date, change func(*care.Edit)) Scenario {
	return Scenario{On: date, assume: func(e *care.Edit) {
		day := e.Clinic.TypicalDay(date)
		day.Plan = nil
		day.Locked = nil
		day.Now = 0
		day.Begun = nil
		e.PutDay(day)
		change(e)
	}}
}

// Mending prepares a day for a repair, given the board that is shown of it. What has begun by the clock stays. Visits
// that are pinned to an absent nurse are freed, and those with a new follow-up nurse are placed again.
func Mending(shown *care.Board, impact care.Impact) Scenario {
	date := shown.Date
	return Scenario{change: func(e *care.Edit) {
		now, isRunning := care.TimeOn(e.Clinic, date)
		hasLeft := func(t care.Tour) bool { return t.Leave < now }
		if isRunning && slices.ContainsFunc(shown.Tours, hasLeft) {
			e.SetNow(shown, max(now, shown.Now))
		}

		day := e.Clinic.Day(date)
		nurseOf := day.Plan.Nurses()
		for _, v := range day.DueParts() {
			locked := slices.Contains(day.Locked, nurseOf[v.ID])
			switch {
			case v.Pin != 0 && !e.Clinic.Works(v.Pin, day) && !day.HasBegun(v.ID):
				e.Pin(date, 0, v.ID)
			case v.Pin == 0 && !locked && slices.Contains(impact.NewFollowUp, v.ID):
				e.TakeOff(date, v.ID)
			}
		}
	}}
}

// ObjectivePreset is what one of several plans puts first.
type ObjectivePreset string

// The presets, which [ObjectivePreset.Scenario] turns into costs.
const (
	FewestNurses   ObjectivePreset = "fewest_nurses"
	BestContinuity ObjectivePreset = "best_continuity"
	EvenLoads      ObjectivePreset = "even_loads"
)

// ObjectivePresets lists them all.
var ObjectivePresets = []ObjectivePreset{FewestNurses, BestContinuity, EvenLoads}

// Scenario assumes a much higher cost for what the preset puts first. The costs of unserved visits rise with it, so
// that none is left out for its sake.
func (p ObjectivePreset) Scenario() Scenario {
	const factor = 20
	return Scenario{assume: func(e *care.Edit) {
		s := e.Clinic.Settings
		usual := care.DefaultSettings().Costs
		switch p {
		case FewestNurses:
			s.PaidAnyway = false
			s.Costs.Regular = factor * usual.Regular
			s.Costs.OnCall = factor*usual.Regular + usual.OnCall
		case BestContinuity:
			s.Costs.Continuity = factor * usual.Continuity
		case EvenLoads:
			s.WorkRules.Evenness = care.MostEven
		}
		s.Costs.PutOff *= factor
		s.Costs.Missed *= factor
		e.PutSettings(s)
	}}
}
