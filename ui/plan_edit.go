package ui

import (
	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/parse"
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
	if ed.session.do("command.move", func(e *care.Edit) { e.MoveVisit(ed.session.desk.Date(), visit, to.InsertionPoint) }) {
		ed.nav.selectOnPlan(ed.session.desk.Board().Follow(care.Selection{Visit: visit}))
		ed.session.status.say(ed.session.T("status.moved", "nurse", to.Duty.Nurse.Label(), "time", ed.session.lang.Clock(to.Start)))
	}
}

func takeOff(s *session, visit care.VisitID) {
	if stillMovable(s, visit) {
		s.do("command.take_off", func(e *care.Edit) { e.TakeOff(s.desk.Date(), visit) })
	}
}

func fixTime(s *session, call care.VisitDetail, tour care.Tour) {
	at := call.Visit.Fixed
	if i, placed := tour.StopOf(call.Visit.ID); placed && at == 0 {
		at = tour.Stops[i].Start
	}
	f := s.newForm(i18n.Line(call.Patient.Label(), describe.Task(s.lang, call.Visit.Task)))
	form.Parsed(f, "hand.starts_at", formatNonZero(at, s.lang.Clock), &at, parse.Clock).WithCheck(func() error {
		return f.WarnOnce(at < call.Visit.Window.From || at > call.Visit.Window.To, "form.outside_window")
	})
	f.Show("common.ok", func() bool {
		return s.do("command.fix_time", func(e *care.Edit) { e.FixTime(s.desk.Date(), call.Visit.ID, at) })
	})
}

func giveTour(s *session, from care.Nurse) {
	catchUp(s)
	var to care.NurseID
	options := dutyOptions(s, from.ID)
	for i, o := range options {
		if _, out := s.desk.Board().Tour(o.Value); out {
			options[i].Name = i18n.Line(o.Name, s.T("hand.exchange"))
		}
	}
	f := s.newForm(s.T("hand.tour_of", "nurse", from.Label()))
	form.Dropdown(f, "hand.goes_to", &to, options).WithHint(s.T("hint.give_tour"))
	f.Show("common.ok", func() bool {
		return s.do("command.give_tour", func(e *care.Edit) { e.GiveTour(s.desk.Date(), from.ID, to) })
	})
}
