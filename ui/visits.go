package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/planning"
)

// visitsScreen lists the day's visits.
type visitsScreen struct {
	listScreen[care.VisitID, care.VisitDetail]
	notices     *notices
	overlapping map[care.VisitID]bool
	repeated    map[care.VisitID]bool
	givenTo     map[care.VisitID]string
}

func newVisitsScreen(w *window) screen {
	s := &visitsScreen{notices: newNotices(w)}
	// A cancelled visit is grey throughout.
	cell := func(text func(care.VisitDetail) string) func(care.VisitDetail) phrase {
		return func(c care.VisitDetail) phrase {
			if c.Visit.Cancelled {
				return quiet(text(c))
			}
			return plain(text(c))
		}
	}
	type col = column[care.VisitDetail]
	s.listScreen = newListScreen(w, newTable(w.Language, func(c care.VisitDetail) care.VisitID { return c.Visit.ID },
		col{title: "sheet.patient", share: 17, cell: cell(func(c care.VisitDetail) string { return c.Patient.Label() })},
		col{title: "column.file_no", share: 7, cell: cell(func(c care.VisitDetail) string { return c.Patient.FileNo })},
		col{title: "column.care", share: 15, cell: cell(func(c care.VisitDetail) string { return describe.Care(w.Language, c.Visit.Task) })},
		col{"column.duration", 6, cell(func(c care.VisitDetail) string { return w.Minutes(c.Visit.Duration) }), func(c care.VisitDetail) int { return int(c.Visit.Duration) }},
		col{"column.window", 15, cell(func(c care.VisitDetail) string { return describe.Windows(w.Language, c.Visit.Task) }), func(c care.VisitDetail) int { return int(c.Visit.Window.To) }},
		col{title: "column.sector", share: 10, cell: cell(func(c care.VisitDetail) string { return c.Sector.Name })},
		col{title: "visits.planned", share: 16, cell: cell(func(c care.VisitDetail) string { return s.givenTo[c.Visit.ID] })},
		col{title: "visits.remarks", share: 22, cell: s.remark}))
	s.list.empty, s.list.onOpen, s.list.onDelete = w.T("visits.empty"), s.change, func() { s.cancel(true) }
	anyIs := func(cancelled bool) func() bool {
		return func() bool {
			return slices.ContainsFunc(s.list.choice(), func(c care.VisitDetail) bool { return c.Visit.Cancelled == cancelled })
		}
	}
	s.actions.add("visits.add", theme.ContentAddIcon(), always, func() { w.pickPatient(func(p care.PatientID) { w.addVisit(p, s.list.choose) }) })
	s.actions.add("common.change", theme.DocumentCreateIcon(), s.list.one, s.change)
	s.actions.add("visits.move", theme.CalendarIcon(), anyIs(false), func() { w.moveToAnotherDay(s.list.keys()...) })
	s.actions.add("visits.cancel", theme.CancelIcon(), anyIs(false), func() { s.cancel(true) })
	s.actions.add("visits.restore", theme.ContentUndoIcon(), anyIs(true), func() { s.cancel(false) })
	s.actions.add("visits.patient", theme.AccountIcon(), s.list.one, func() { w.showPatient(s.list.choice()[0].Patient.ID) })
	s.arrange(container.NewBorder(s.notices.content, nil, nil, nil, s.list.content))
	return s
}

func (s *visitsScreen) refresh() {
	day := s.desk.Day()
	s.overlapping = day.Overlapping()
	s.givenTo = map[care.VisitID]string{}
	s.repeated = s.desk.DayModel().Board().Repeated()
	for _, tour := range s.desk.Board().Tours {
		for _, stop := range tour.Stops {
			s.givenTo[stop.Detail.Visit.ID] = i18n.Line(tour.Nurse.Label(), s.Clock(stop.Start))
		}
	}
	s.list.set(s.clinic().VisitDetails(day, s.desk.SectorMap()))
	s.notices.refresh()
}

func (s *visitsScreen) remark(c care.VisitDetail) phrase {
	v := c.Visit
	switch {
	case v.MovedTo != 0:
		return quiet(s.T("visits.moved", "date", s.ShortDate(v.MovedTo)))
	case v.Cancelled:
		return quiet(s.T("visits.cancelled"))
	case s.repeated[v.ID]:
		return alarm(s.T("check.repeat"))
	case s.overlapping[v.ID]:
		return caution(s.T("visits.overlaps"))
	case !c.Address.Located():
		return caution(s.T("patients.no_position"))
	}
	var recurring, urgency string
	if v.Recurring {
		recurring = s.T("about.recurring")
	}
	if v.CanWait {
		urgency = describe.Urgency(s.Language, v.Task)
	}
	return quiet(i18n.Line(recurring, urgency, v.Notes))
}

func (s *visitsScreen) change()               { s.changeVisit(s.list.keys()[0]) }
func (s *visitsScreen) cancel(cancelled bool) { s.cancelVisits(cancelled, s.list.keys()...) }

func (w *window) cancelVisits(cancelled bool, ids ...care.VisitID) {
	name := i18n.Key("command.restore_visit")
	if cancelled {
		name = "command.cancel_visit"
	}
	day := w.desk.Day()
	w.ifNotMade(cancelled && slices.ContainsFunc(ids, day.HasBegun), func() {
		if w.do(name, func(e *care.Edit) { e.CancelVisits(day.Date, cancelled, ids...) }) && !cancelled {
			w.tellOfVisitsMade(day, ids)
		}
	})
}

// tellOfVisitsMade says which visits did not come back, because they were made on the day that they were moved to.
func (w *window) tellOfVisitsMade(day care.Day, ids []care.VisitID) {
	var lines []phrase
	for _, id := range ids {
		visit, _ := day.Visit(id)
		if on, made := w.clinic().MadeElsewhere(visit); made {
			patient := w.clinic().Patients[visit.Patient].Label()
			lines = append(lines, plain(w.T("visits.made_elsewhere", "patient", patient, "date", w.Date(on))))
		}
	}
	if len(lines) > 0 {
		w.tell(w.T("visits.restore"), append(lines, quiet(w.T("visits.add_again")))...)
	}
}

// ifNotMade asks first about a visit that has begun, since only she knows whether it was made.
func (w *window) ifNotMade(begun bool, proceed func()) {
	if begun {
		w.ask(w.T("visits.begun"), 560, wrapped(plain(w.T("visits.was_it_made"))), answer{"visits.not_made", proceed}, answer{label: "common.close"})
	} else {
		proceed()
	}
}

// addVisit tells added of the new visit.
func (w *window) addVisit(patient care.PatientID, added func(care.VisitID)) {
	task := care.Task{Window: care.AnyTime}
	f := w.newForm(i18n.Line(w.T("visits.new"), w.clinic().Patients[patient].Label(), w.Date(w.desk.Date())))
	f.task(&task)
	var id care.VisitID
	f.then = func() {
		w.warnOfOverlap(id)
		added(id)
	}
	f.show("common.add", func() bool {
		return w.do("command.add_visit", func(e *care.Edit) { id = e.AddVisit(w.desk.Date(), patient, task) })
	})
}

func (w *window) changeVisit(id care.VisitID) {
	visit, exists := w.desk.Day().Visit(id)
	if !exists {
		return
	}
	var introduction []phrase
	if visit.Recurring {
		introduction = append(introduction, quiet(w.T("visits.this_day_only")))
	}
	f := w.newForm(i18n.Line(w.clinic().Patients[visit.Patient].Label(), w.Date(w.desk.Date())), introduction...)
	f.task(&visit.Task)
	f.then = func() { w.warnOfOverlap(id) }
	f.show("common.ok", func() bool {
		return w.do("command.visit", func(e *care.Edit) { e.ChangeVisit(w.desk.Date(), id, visit.Task) })
	})
}

func (w *window) warnOfOverlap(id care.VisitID) {
	if w.desk.Board().Repeated()[id] {
		w.status.warn(w.T("visits.repeat_warning"))
	} else if w.desk.Day().Overlapping()[id] {
		w.status.warn(w.T("visits.overlap_warning"))
	}
}

// warnOfRepeatsOn is for a day out of sight that has just been given visits.
func (w *window) warnOfRepeatsOn(date care.Date) {
	if workday, err := planning.NewDayModel(w.clinic(), date); err == nil && len(workday.Board().Repeats()) > 0 {
		w.status.warn(w.T("visits.repeat_on", "date", w.Date(date)))
	}
}

func (w *window) moveToAnotherDay(ids ...care.VisitID) {
	from := w.desk.Date()
	move := func(to care.Date) {
		if to != from && w.do("command.move_day", func(e *care.Edit) { e.MoveVisits(from, to, ids...) }) {
			w.sayChanged(w.T("visits.moved", "date", w.Date(to)))
			w.warnOfRepeatsOn(to)
		}
	}
	w.ifNotMade(slices.ContainsFunc(ids, w.desk.Day().HasBegun), func() { w.showCalendar(from, move, answer{"action.day_after", func() { move(from + 1) }}) })
}

// pickPatient finds a patient, or adds one.
func (w *window) pickPatient(picked func(care.PatientID)) {
	list := newTable(w.Language, func(p care.Patient) care.PatientID { return p.ID }, patientColumns(w)[:3]...)
	list.empty = w.T("patients.empty")
	list.set(w.clinic().PatientList())
	pickRow(w, w.T("visits.for_whom"), fyne.NewSize(720, 380), padded(4, 0, list.search), nil, list,
		answer{"patients.add", func() { w.editPatient(care.Patient{}, picked) }}, answer{"common.continue", func() { picked(list.keys()[0]) }})
}
