package ui

import (
	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/ui/internal/form"
)

// planEditor moves visits as the user decides, and answers the questions that lead to such a move.
type planEditor struct {
	session *session
	nav     *navigator
	planner *planner
}

func (ed *planEditor) move(visit care.VisitID, to planning.InsertionOption) {
	s := ed.session
	done := s.do("command.move", func(e *care.Edit) { e.MoveVisit(s.desk.Date(), visit, to.InsertionPoint) })
	if done {
		ed.selectVisit(visit)
		s.status.say(s.T("status.moved", "nurse", to.Duty.Nurse.Label(), "time", s.lang.Clock(to.Start)))
	}
}

// selectVisit selects a visit on the plan, with the tour that it is in.
func (ed *planEditor) selectVisit(visit care.VisitID) {
	ed.nav.selectOnPlan(ed.session.desk.Board().Follow(care.Selection{Visit: visit}))
}

// takeOff removes a visit from its tour, and leaves it unplaced.
func takeOff(s *session, visit care.VisitID) {
	if stillMovable(s, visit) {
		s.do("command.take_off", func(e *care.Edit) { e.TakeOff(s.desk.Date(), visit) })
	}
}

// fixTime asks for the time at which a visit must start. The tour is zero for an unplaced visit.
func fixTime(s *session, detail care.VisitDetail, tour care.Tour) {
	visit := detail.Visit
	start := visit.Fixed
	if i, placed := tour.StopOf(visit.ID); placed && start == 0 {
		start = tour.Stops[i].Start
	}

	f := s.newForm(i18n.Line(detail.Patient.Label(), describe.Task(s.lang, visit.Task)))
	text := formatNonZero(start, s.lang.Clock)
	form.Parsed(f, "hand.starts_at", text, &start, clockParser(s, start, true)).WithCheck(func() error {
		isOutside := !visit.HasNoWindow() && !visit.Windows().Overlaps(care.Hours{From: start, To: start})
		return f.WarnOnce(isOutside, "form.outside_window")
	})
	f.Show("common.ok", func() bool {
		return s.do("command.fix_time", func(e *care.Edit) { e.FixTime(s.desk.Date(), visit.ID, start) })
	})
}

// giveTour asks which nurse takes over a tour. A nurse who already has one exchanges it.
func giveTour(s *session, from care.Nurse) {
	catchUp(s)
	options := dutyOptions(s, from.ID)
	for i, option := range options {
		if _, hasTour := s.desk.Board().Tour(option.Value); hasTour {
			options[i].Name = i18n.Line(option.Name, s.T("hand.exchange"))
		}
	}

	var to care.NurseID
	f := s.newForm(s.T("hand.tour_of", "nurse", from.Label()))
	form.Dropdown(f, "hand.goes_to", &to, options).WithHint(s.T("hint.give_tour"))
	f.Show("common.ok", func() bool {
		return s.do("command.give_tour", func(e *care.Edit) { e.GiveTour(s.desk.Date(), from.ID, to) })
	})
}
