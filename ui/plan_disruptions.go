package ui

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/solver"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// disruptions holds the dialogs for what upsets a planned day: an absence, an urgent visit or a cancellation.
type disruptions struct {
	session *session
	nav     *navigator
	planner *planner
	editor  *planEditor
}

// nurseIsAbsent asks which nurse is absent and for how long, and then shares out that nurse's visits.
func (d *disruptions) nurseIsAbsent() {
	s := d.session
	board := s.desk.Board()
	nurse := d.nav.planSelection().Nurse
	lastDay := board.Date
	var now care.Clock
	var started bool

	f := s.newForm(s.T("surprise.absent"), kit.Quiet(s.T("hint.absent")))
	nursesWithTour := slices.DeleteFunc(dutyOptions(s, 0), func(option form.Option[care.NurseID]) bool {
		_, hasTour := board.Tour(option.Value)
		return !hasTour
	})
	form.Dropdown(f, "column.nurse", &nurse, nursesWithTour)
	addTimeNowField(s, f, &now)
	f.Checkbox("surprise.started", &started).WithHint(s.T("hint.started")).WithCheck(func() error {
		tour, hasTour := board.Tour(nurse)
		return cmp.Or(
			f.ErrorIf(started && now == 0, "form.needs_time"),
			f.WarnOnce(!started && hasTour && tour.Stops[0].Start < now, "form.had_started"),
		)
	})
	lastDayField := addDateField(s, f, "surprise.last_day", &lastDay, false)
	lastDayField.WithHint(s.T("hint.last_day")).WithCheck(func() error { return periodError(f, board.Date, lastDay) })

	since := s.desk.Checkpoint()
	f.AfterConfirm = func() { d.planner.replan(solver.KeepNurses, since) }
	f.Show("surprise.share", func() bool {
		return doAt(s, now, "command.attendance", func(e *care.Edit) {
			if _, onStaff := e.Clinic.Nurses[nurse]; onStaff && lastDay > board.Date {
				e.PutAbsence(nurse, care.Absence{}, care.Absence{First: board.Date, Last: lastDay})
			}
			e.MarkAbsent(board.Date, nurse, started)
		})
	})
}

func (d *disruptions) addUrgentVisit() { pickPatient(d.session, d.addUrgentVisitFor) }

// addUrgentVisitFor asks for the care, adds the visit, and shows who could take it.
func (d *disruptions) addUrgentVisitFor(patient care.PatientID) {
	s := d.session
	task := care.Task{Window: care.AnyTime}
	var now care.Clock
	var visit care.VisitID

	f := s.newForm(i18n.Line(s.T("surprise.urgent"), s.clinic().Patients[patient].Label()))
	addTaskFields(s, f, &task)
	addTimeNowField(s, f, &now)
	f.AfterConfirm = func() {
		d.nav.selectOnPlan(care.Selection{Visit: visit})
		if s.canMove(visit) {
			d.editor.whoCouldTake(visit)
		}
		warnOfOverlap(s, visit)
	}
	f.Show("common.add", func() bool {
		return doAt(s, now, "command.add_visit", func(e *care.Edit) {
			visit = e.AddVisit(s.desk.Date(), patient, task)
		})
	})
}

// visitIsCancelled asks which of the day's visits is cancelled, starting from the selected one.
func (d *disruptions) visitIsCancelled() {
	s := d.session
	board := s.desk.Board()
	table := newCancellableTable(s.lang)
	table.SetRows(cancellableVisits(board))
	selected := d.nav.planSelection().Visit

	cancel := func() {
		row := table.Selected()[0]
		now := presentTime(s)
		ifNotMade(s, row.start != 0 && row.start < now, func() {
			doAt(s, now, "command.cancel_visit", func(e *care.Edit) {
				e.CancelVisits(board.Date, true, row.detail.Visit.ID)
			})
		})
	}
	picker := kit.RowPicker[care.VisitID, cancellableVisit]{
		Title:      s.T("surprise.cancelled"),
		Table:      table,
		Size:       fyne.NewSize(820, 380),
		Searchable: true,
	}
	picker.Show(s.host(), kit.DialogButton{Label: "visits.cancel", Do: cancel})
	table.Select(selected.Whole())
}

// cancellableVisit is a visit of the day. An unplaced one has no nurse and no start.
type cancellableVisit struct {
	detail care.VisitDetail
	nurse  string
	start  care.Clock
}

func cancellableVisits(board *care.Board) []cancellableVisit {
	var visits []cancellableVisit
	for _, tour := range board.Tours {
		nurse := tour.Nurse.Label()
		for _, stop := range tour.Stops {
			if stop.CountsAsVisit() && !stop.Detail.Erased {
				visits = append(visits, cancellableVisit{detail: stop.Detail, nurse: nurse, start: stop.Start})
			}
		}
	}
	for _, unplaced := range board.Unplaced {
		if !unplaced.Visit.ID.IsSecond() {
			visits = append(visits, cancellableVisit{detail: unplaced.VisitDetail})
		}
	}
	return visits
}

func newCancellableTable(l *i18n.Language) *kit.Table[care.VisitID, cancellableVisit] {
	type row = cancellableVisit
	columns := []kit.Column[row]{
		{
			Title: "sheet.patient",
			Share: 26,
			Cell:  func(r row) kit.StyledText { return kit.Strong(r.detail.Patient.Label()) },
		},
		{
			Title: "column.care",
			Share: 38,
			Cell:  func(r row) kit.StyledText { return kit.Plain(describe.Task(l, r.detail.Visit.Task)) },
		},
		{
			Title: "column.nurse",
			Share: 24,
			Cell:  func(r row) kit.StyledText { return kit.Plain(cmp.Or(r.nurse, l.T("cli.unplaced"))) },
		},
		{
			Title: "sheet.time",
			Share: 10,
			Cell:  func(r row) kit.StyledText { return kit.Plain(formatNonZero(r.start, l.Clock)) },
			Rank:  func(r row) int { return int(r.start) },
		},
	}
	return kit.NewTable(l, func(r row) care.VisitID { return r.detail.Visit.ID }, columns...)
}
