package ui

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/ui/internal/kit"
)

// addVisit asks for a new visit to a patient on the day shown, and calls onAdded once the form has closed.
func addVisit(s *session, patient care.PatientID, onAdded func(care.VisitID)) {
	task := care.Task{Window: care.AnyTime}
	var id care.VisitID

	f := s.newForm(i18n.Line(s.T("visits.new"), s.clinic().Patients[patient].Label(), s.lang.Date(s.desk.Date())))
	addTaskFields(s, f, &task)
	f.AfterConfirm = func() {
		warnOfOverlap(s, id)
		onAdded(id)
	}
	f.Show("common.add", func() bool {
		return s.do("command.add_visit", func(e *care.Edit) { id = e.AddVisit(s.desk.Date(), patient, task) })
	})
}

// changeVisit edits one visit of the day shown, and leaves alone the recurring care that it may come from.
func changeVisit(s *session, id care.VisitID) {
	visit, exists := s.desk.Day().Visit(id)
	if !exists {
		return
	}
	title := i18n.Line(s.clinic().Patients[visit.Patient].Label(), s.lang.Date(s.desk.Date()))
	var introduction []kit.StyledText
	if visit.Recurring {
		introduction = append(introduction, kit.Quiet(s.T("visits.this_day_only")))
	}

	f := s.newForm(title, introduction...)
	addTaskFields(s, f, &visit.Task)
	f.AfterConfirm = func() { warnOfOverlap(s, id) }
	f.Show("common.ok", func() bool {
		return s.do("command.visit", func(e *care.Edit) { e.ChangeVisit(s.desk.Date(), id, visit.Task) })
	})
}

// warnOfOverlap says in the status bar if a visit repeats or overlaps another of its patient.
func warnOfOverlap(s *session, id care.VisitID) {
	if s.desk.Board().Repeated()[id] {
		s.status.warn(s.T("visits.repeat_warning"))
	} else if s.desk.Day().Overlapping()[id] {
		s.status.warn(s.T("visits.overlap_warning"))
	}
}

// cancelVisits cancels visits of the day shown, or restores them if cancelled is false.
func cancelVisits(s *session, cancelled bool, ids ...care.VisitID) {
	command := i18n.Key("command.restore_visit")
	if cancelled {
		command = "command.cancel_visit"
	}
	day := s.desk.Day()
	ifNotMade(s, cancelled && slices.ContainsFunc(ids, day.AnyPartHasBegun), func() {
		done := s.do(command, func(e *care.Edit) { e.CancelVisits(day.Date, cancelled, ids...) })
		if done && !cancelled {
			tellOfVisitsMade(s, day, ids)
		}
	})
}

// tellOfVisitsMade says which visits did not come back, because they were made on the day that they were moved to.
func tellOfVisitsMade(s *session, day care.Day, ids []care.VisitID) {
	var lines []kit.StyledText
	for _, id := range ids {
		visit, _ := day.Visit(id)
		if on, made := s.clinic().MadeElsewhere(visit); made {
			patient := s.clinic().Patients[visit.Patient].Label()
			lines = append(lines, kit.Plain(s.T("visits.made_elsewhere", "patient", patient, "date", s.lang.Date(on))))
		}
	}
	if len(lines) > 0 {
		s.tell(s.T("visits.restore"), append(lines, kit.Quiet(s.T("visits.add_again")))...)
	}
}

// ifNotMade calls proceed, but asks first about a visit that has begun, since only the user knows whether it was made.
func ifNotMade(s *session, begun bool, proceed func()) {
	if !begun {
		proceed()
		return
	}
	s.ask(s.T("visits.begun"), 560, kit.Wrapped(kit.Plain(s.T("visits.was_it_made"))),
		kit.DialogButton{Label: "visits.not_made", Do: proceed},
		kit.CloseButton)
}

// moveToAnotherDay asks for a date, and moves visits of the day shown to it.
func moveToAnotherDay(s *session, ids ...care.VisitID) {
	from := s.desk.Date()
	move := func(to care.Date) {
		if to == from {
			return
		}
		moved := s.do("command.move_day", func(e *care.Edit) { e.MoveVisits(from, to, ids...) })
		if moved {
			s.sayChanged(s.T("visits.moved", "date", s.lang.Date(to)))
			warnOfRepeatsOn(s, to)
		}
	}
	ifNotMade(s, slices.ContainsFunc(ids, s.desk.Day().AnyPartHasBegun), func() {
		showCalendar(s, from, move, kit.DialogButton{Label: "action.day_after", Do: func() { move(from + 1) }})
	})
}

// warnOfRepeatsOn says in the status bar if a day other than the one shown gives a patient the same care twice.
func warnOfRepeatsOn(s *session, date care.Date) {
	dayModel, err := planning.NewDayModel(s.clinic(), date)
	if err == nil && len(dayModel.Board().Repeats()) > 0 {
		s.status.warn(s.T("visits.repeat_on", "date", s.lang.Date(date)))
	}
}
