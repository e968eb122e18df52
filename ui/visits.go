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

func newVisitsScreen(s *session, notices *notices, showPatient func(care.PatientID)) screen {
	sc := &visitsScreen{notices: notices}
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
	sc.listScreen = newListScreen(s, kit.NewTable(s.lang, func(c care.VisitDetail) care.VisitID { return c.Visit.ID },
		col{Title: "sheet.patient", Share: 17, Cell: cell(func(c care.VisitDetail) string { return c.Patient.Label() })},
		col{Title: "column.file_no", Share: 7, Cell: cell(func(c care.VisitDetail) string { return c.Patient.FileNo })},
		col{Title: "column.care", Share: 15, Cell: cell(func(c care.VisitDetail) string { return describe.Care(s.lang, c.Visit.Task) })},
		col{Title: "column.duration", Share: 6, Cell: cell(func(c care.VisitDetail) string { return s.lang.Minutes(c.Visit.Duration) }), Rank: func(c care.VisitDetail) int { return int(c.Visit.Duration) }},
		col{Title: "column.window", Share: 15, Cell: cell(func(c care.VisitDetail) string { return describe.Windows(s.lang, c.Visit.Task) }), Rank: func(c care.VisitDetail) int { return int(c.Visit.Window.To) }},
		col{Title: "column.sector", Share: 10, Cell: cell(func(c care.VisitDetail) string { return c.Sector.Name })},
		col{Title: "visits.planned", Share: 16, Cell: cell(func(c care.VisitDetail) string { return sc.givenTo[c.Visit.ID] })},
		col{Title: "visits.remarks", Share: 22, Cell: sc.remark}))
	sc.list.EmptyText, sc.list.OnOpen, sc.list.OnDelete = s.T("visits.empty"), sc.change, func() { sc.cancel(true) }
	anyIs := func(cancelled bool) func() bool {
		return func() bool {
			return slices.ContainsFunc(sc.list.Selected(), func(c care.VisitDetail) bool { return c.Visit.Cancelled == cancelled })
		}
	}
	sc.actions.Add("visits.add", theme.ContentAddIcon(), always, func() { pickPatient(s, func(p care.PatientID) { addVisit(s, p, sc.list.Select) }) })
	sc.actions.Add("common.change", theme.DocumentCreateIcon(), sc.list.HasOneSelected, sc.change)
	sc.actions.Add("visits.move", theme.CalendarIcon(), anyIs(false), func() { moveToAnotherDay(s, sc.list.SelectedKeys()...) })
	sc.actions.Add("visits.cancel", theme.CancelIcon(), anyIs(false), func() { sc.cancel(true) })
	sc.actions.Add("visits.restore", theme.ContentUndoIcon(), anyIs(true), func() { sc.cancel(false) })
	sc.actions.Add("visits.patient", theme.AccountIcon(), sc.list.HasOneSelected, func() { showPatient(sc.list.Selected()[0].Patient.ID) })
	sc.arrange(container.NewBorder(sc.notices.banners.Content, nil, nil, nil, sc.list.Content))
	return sc
}

func (s *visitsScreen) refresh() {
	day := s.session.desk.Day()
	s.overlapping = day.Overlapping()
	s.givenTo = map[care.VisitID]string{}
	s.repeated = s.session.desk.DayModel().Board().Repeated()
	for _, tour := range s.session.desk.Board().Tours {
		for _, stop := range tour.Stops {
			s.givenTo[stop.Detail.Visit.ID] = i18n.Line(tour.Nurse.Label(), s.session.lang.Clock(stop.Start))
		}
	}
	s.list.SetRows(s.session.clinic().VisitDetails(day, s.session.desk.SectorMap()))
	s.notices.refresh()
}

func (s *visitsScreen) remark(c care.VisitDetail) kit.StyledText {
	v := c.Visit
	switch {
	case v.MovedTo != 0:
		return kit.Quiet(s.session.T("visits.moved", "date", s.session.lang.ShortDate(v.MovedTo)))
	case v.Cancelled:
		return kit.Quiet(s.session.T("visits.cancelled"))
	case s.repeated[v.ID]:
		return kit.Alarm(s.session.T("check.repeat"))
	case s.overlapping[v.ID]:
		return kit.Caution(s.session.T("visits.overlaps"))
	case !c.Address.Located():
		return kit.Caution(s.session.T("patients.no_position"))
	}
	var recurring, urgency string
	if v.Recurring {
		recurring = s.session.T("about.recurring")
	}
	if v.CanWait {
		urgency = describe.Urgency(s.session.lang, v.Task)
	}
	return kit.Quiet(i18n.Line(recurring, urgency, v.Notes))
}

func (s *visitsScreen) change() { changeVisit(s.session, s.list.SelectedKeys()[0]) }
func (s *visitsScreen) cancel(cancelled bool) {
	cancelVisits(s.session, cancelled, s.list.SelectedKeys()...)
}

func cancelVisits(s *session, cancelled bool, ids ...care.VisitID) {
	name := i18n.Key("command.restore_visit")
	if cancelled {
		name = "command.cancel_visit"
	}
	day := s.desk.Day()
	ifNotMade(s, cancelled && slices.ContainsFunc(ids, day.HasBegun), func() {
		if s.do(name, func(e *care.Edit) { e.CancelVisits(day.Date, cancelled, ids...) }) && !cancelled {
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

// ifNotMade asks first about a visit that has begun, since only she knows whether it was made.
func ifNotMade(s *session, begun bool, proceed func()) {
	if begun {
		s.ask(s.T("visits.begun"), 560, kit.Wrapped(kit.Plain(s.T("visits.was_it_made"))), kit.DialogButton{Label: "visits.not_made", Do: proceed}, kit.CloseButton)
	} else {
		proceed()
	}
}

// addVisit tells added of the new visit.
func addVisit(s *session, patient care.PatientID, added func(care.VisitID)) {
	task := care.Task{Window: care.AnyTime}
	f := s.newForm(i18n.Line(s.T("visits.new"), s.clinic().Patients[patient].Label(), s.lang.Date(s.desk.Date())))
	addTaskFields(s, f, &task)
	var id care.VisitID
	f.AfterConfirm = func() {
		warnOfOverlap(s, id)
		added(id)
	}
	f.Show("common.add", func() bool {
		return s.do("command.add_visit", func(e *care.Edit) { id = e.AddVisit(s.desk.Date(), patient, task) })
	})
}

func changeVisit(s *session, id care.VisitID) {
	visit, exists := s.desk.Day().Visit(id)
	if !exists {
		return
	}
	var introduction []kit.StyledText
	if visit.Recurring {
		introduction = append(introduction, kit.Quiet(s.T("visits.this_day_only")))
	}
	f := s.newForm(i18n.Line(s.clinic().Patients[visit.Patient].Label(), s.lang.Date(s.desk.Date())), introduction...)
	addTaskFields(s, f, &visit.Task)
	f.AfterConfirm = func() { warnOfOverlap(s, id) }
	f.Show("common.ok", func() bool {
		return s.do("command.visit", func(e *care.Edit) { e.ChangeVisit(s.desk.Date(), id, visit.Task) })
	})
}

func warnOfOverlap(s *session, id care.VisitID) {
	if s.desk.Board().Repeated()[id] {
		s.status.warn(s.T("visits.repeat_warning"))
	} else if s.desk.Day().Overlapping()[id] {
		s.status.warn(s.T("visits.overlap_warning"))
	}
}

// warnOfRepeatsOn is for a day out of sight that has just been given visits.
func warnOfRepeatsOn(s *session, date care.Date) {
	if workday, err := planning.NewDayModel(s.clinic(), date); err == nil && len(workday.Board().Repeats()) > 0 {
		s.status.warn(s.T("visits.repeat_on", "date", s.lang.Date(date)))
	}
}

func moveToAnotherDay(s *session, ids ...care.VisitID) {
	from := s.desk.Date()
	move := func(to care.Date) {
		if to != from && s.do("command.move_day", func(e *care.Edit) { e.MoveVisits(from, to, ids...) }) {
			s.sayChanged(s.T("visits.moved", "date", s.lang.Date(to)))
			warnOfRepeatsOn(s, to)
		}
	}
	ifNotMade(s, slices.ContainsFunc(ids, s.desk.Day().HasBegun), func() {
		showCalendar(s, from, move, kit.DialogButton{Label: "action.day_after", Do: func() { move(from + 1) }})
	})
}

// pickPatient finds a patient, or adds one.
func pickPatient(s *session, picked func(care.PatientID)) {
	list := kit.NewTable(s.lang, func(p care.Patient) care.PatientID { return p.ID }, patientColumns(s)[:3]...)
	list.EmptyText = s.T("patients.empty")
	list.SetRows(s.clinic().PatientList())
	kit.RowPicker[care.PatientID, care.Patient]{
		Title:      s.T("visits.for_whom"),
		Table:      list,
		Size:       fyne.NewSize(720, 380),
		Searchable: true,
	}.Show(s.host(), kit.DialogButton{Label: "patients.add", Do: func() { editPatient(s, care.Patient{}, picked) }}, kit.DialogButton{Label: "common.continue", Do: func() { picked(list.SelectedKeys()[0]) }})
}
