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
	"tournee/ui/internal/kit"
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
	cell := func(text func(care.VisitDetail) string) func(care.VisitDetail) kit.StyledText {
		return func(c care.VisitDetail) kit.StyledText {
			if c.Visit.Cancelled {
				return kit.Quiet(text(c))
			}
			return kit.Plain(text(c))
		}
	}
	type col = kit.Column[care.VisitDetail]
	s.listScreen = newListScreen(w, kit.NewTable(w.Language, func(c care.VisitDetail) care.VisitID { return c.Visit.ID },
		col{Title: "sheet.patient", Share: 17, Cell: cell(func(c care.VisitDetail) string { return c.Patient.Label() })},
		col{Title: "column.file_no", Share: 7, Cell: cell(func(c care.VisitDetail) string { return c.Patient.FileNo })},
		col{Title: "column.care", Share: 15, Cell: cell(func(c care.VisitDetail) string { return describe.Care(w.Language, c.Visit.Task) })},
		col{Title: "column.duration", Share: 6, Cell: cell(func(c care.VisitDetail) string { return w.Minutes(c.Visit.Duration) }), Rank: func(c care.VisitDetail) int { return int(c.Visit.Duration) }},
		col{Title: "column.window", Share: 15, Cell: cell(func(c care.VisitDetail) string { return describe.Windows(w.Language, c.Visit.Task) }), Rank: func(c care.VisitDetail) int { return int(c.Visit.Window.To) }},
		col{Title: "column.sector", Share: 10, Cell: cell(func(c care.VisitDetail) string { return c.Sector.Name })},
		col{Title: "visits.planned", Share: 16, Cell: cell(func(c care.VisitDetail) string { return s.givenTo[c.Visit.ID] })},
		col{Title: "visits.remarks", Share: 22, Cell: s.remark}))
	s.list.EmptyText, s.list.OnOpen, s.list.OnDelete = w.T("visits.empty"), s.change, func() { s.cancel(true) }
	anyIs := func(cancelled bool) func() bool {
		return func() bool {
			return slices.ContainsFunc(s.list.Selected(), func(c care.VisitDetail) bool { return c.Visit.Cancelled == cancelled })
		}
	}
	s.actions.Add("visits.add", theme.ContentAddIcon(), always, func() { w.pickPatient(func(p care.PatientID) { w.addVisit(p, s.list.Select) }) })
	s.actions.Add("common.change", theme.DocumentCreateIcon(), s.list.HasOneSelected, s.change)
	s.actions.Add("visits.move", theme.CalendarIcon(), anyIs(false), func() { w.moveToAnotherDay(s.list.SelectedKeys()...) })
	s.actions.Add("visits.cancel", theme.CancelIcon(), anyIs(false), func() { s.cancel(true) })
	s.actions.Add("visits.restore", theme.ContentUndoIcon(), anyIs(true), func() { s.cancel(false) })
	s.actions.Add("visits.patient", theme.AccountIcon(), s.list.HasOneSelected, func() { w.showPatient(s.list.Selected()[0].Patient.ID) })
	s.arrange(container.NewBorder(s.notices.Content, nil, nil, nil, s.list.Content))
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
	s.list.SetRows(s.clinic().VisitDetails(day, s.desk.SectorMap()))
	s.notices.refresh()
}

func (s *visitsScreen) remark(c care.VisitDetail) kit.StyledText {
	v := c.Visit
	switch {
	case v.MovedTo != 0:
		return kit.Quiet(s.T("visits.moved", "date", s.ShortDate(v.MovedTo)))
	case v.Cancelled:
		return kit.Quiet(s.T("visits.cancelled"))
	case s.repeated[v.ID]:
		return kit.Alarm(s.T("check.repeat"))
	case s.overlapping[v.ID]:
		return kit.Caution(s.T("visits.overlaps"))
	case !c.Address.Located():
		return kit.Caution(s.T("patients.no_position"))
	}
	var recurring, urgency string
	if v.Recurring {
		recurring = s.T("about.recurring")
	}
	if v.CanWait {
		urgency = describe.Urgency(s.Language, v.Task)
	}
	return kit.Quiet(i18n.Line(recurring, urgency, v.Notes))
}

func (s *visitsScreen) change()               { s.changeVisit(s.list.SelectedKeys()[0]) }
func (s *visitsScreen) cancel(cancelled bool) { s.cancelVisits(cancelled, s.list.SelectedKeys()...) }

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
	var lines []kit.StyledText
	for _, id := range ids {
		visit, _ := day.Visit(id)
		if on, made := w.clinic().MadeElsewhere(visit); made {
			patient := w.clinic().Patients[visit.Patient].Label()
			lines = append(lines, kit.Plain(w.T("visits.made_elsewhere", "patient", patient, "date", w.Date(on))))
		}
	}
	if len(lines) > 0 {
		w.tell(w.T("visits.restore"), append(lines, kit.Quiet(w.T("visits.add_again")))...)
	}
}

// ifNotMade asks first about a visit that has begun, since only she knows whether it was made.
func (w *window) ifNotMade(begun bool, proceed func()) {
	if begun {
		w.ask(w.T("visits.begun"), 560, kit.Wrapped(kit.Plain(w.T("visits.was_it_made"))), kit.DialogButton{Label: "visits.not_made", Do: proceed}, kit.CloseButton)
	} else {
		proceed()
	}
}

// addVisit tells added of the new visit.
func (w *window) addVisit(patient care.PatientID, added func(care.VisitID)) {
	task := care.Task{Window: care.AnyTime}
	f := w.newForm(i18n.Line(w.T("visits.new"), w.clinic().Patients[patient].Label(), w.Date(w.desk.Date())))
	w.addTaskFields(f, &task)
	var id care.VisitID
	f.AfterConfirm = func() {
		w.warnOfOverlap(id)
		added(id)
	}
	f.Show("common.add", func() bool {
		return w.do("command.add_visit", func(e *care.Edit) { id = e.AddVisit(w.desk.Date(), patient, task) })
	})
}

func (w *window) changeVisit(id care.VisitID) {
	visit, exists := w.desk.Day().Visit(id)
	if !exists {
		return
	}
	var introduction []kit.StyledText
	if visit.Recurring {
		introduction = append(introduction, kit.Quiet(w.T("visits.this_day_only")))
	}
	f := w.newForm(i18n.Line(w.clinic().Patients[visit.Patient].Label(), w.Date(w.desk.Date())), introduction...)
	w.addTaskFields(f, &visit.Task)
	f.AfterConfirm = func() { w.warnOfOverlap(id) }
	f.Show("common.ok", func() bool {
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
	w.ifNotMade(slices.ContainsFunc(ids, w.desk.Day().HasBegun), func() {
		w.showCalendar(from, move, kit.DialogButton{Label: "action.day_after", Do: func() { move(from + 1) }})
	})
}

// pickPatient finds a patient, or adds one.
func (w *window) pickPatient(picked func(care.PatientID)) {
	list := kit.NewTable(w.Language, func(p care.Patient) care.PatientID { return p.ID }, patientColumns(w)[:3]...)
	list.EmptyText = w.T("patients.empty")
	list.SetRows(w.clinic().PatientList())
	kit.RowPicker[care.PatientID, care.Patient]{
		Title:      w.T("visits.for_whom"),
		Table:      list,
		Size:       fyne.NewSize(720, 380),
		Searchable: true,
	}.Show(w.host(), kit.DialogButton{Label: "patients.add", Do: func() { w.editPatient(care.Patient{}, picked) }}, kit.DialogButton{Label: "common.continue", Do: func() { picked(list.SelectedKeys()[0]) }})
}
