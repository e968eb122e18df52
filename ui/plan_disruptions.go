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

func (d *disruptions) nurseIsAbsent() {
	board := d.session.desk.Board()
	nurse := d.nav.planSelection().Nurse
	var now care.Clock
	var started bool
	f := d.session.newForm(d.session.T("surprise.absent"), kit.Quiet(d.session.T("hint.absent")))
	form.Dropdown(f, "column.nurse", &nurse, slices.DeleteFunc(dutyOptions(d.session, 0), func(o form.Option[care.NurseID]) bool {
		_, out := board.Tour(o.Value)
		return !out
	}))
	addTimeNowField(d.session, f, &now)
	f.Checkbox("surprise.started", &started).WithHint(d.session.T("hint.started")).WithCheck(func() error {
		tour, out := board.Tour(nurse)
		return cmp.Or(f.ErrorIf(started && now == 0, "form.needs_time"), f.WarnOnce(!started && out && tour.Stops[0].Start < now, "form.had_started"))
	})
	last := board.Date
	addDateField(d.session, f, "surprise.last_day", &last, false).WithHint(d.session.T("hint.last_day")).WithCheck(func() error {
		return periodError(f, board.Date, last)
	})
	since := d.session.desk.Checkpoint()
	f.AfterConfirm = func() { d.planner.replan(solver.KeepNurses, since) }
	f.Show("surprise.share", func() bool {
		return doAt(d.session, now, "command.attendance", func(e *care.Edit) {
			if _, onStaff := e.Clinic.Nurses[nurse]; onStaff && last > board.Date {
				e.PutAbsence(nurse, care.Absence{}, care.Absence{First: board.Date, Last: last})
			}
			e.MarkAbsent(board.Date, nurse, started)
		})
	})
}

func (d *disruptions) addUrgentVisit() {
	pickPatient(d.session, func(patient care.PatientID) {
		task := care.Task{Window: care.AnyTime}
		var now care.Clock
		var id care.VisitID
		f := d.session.newForm(i18n.Line(d.session.T("surprise.urgent"), d.session.clinic().Patients[patient].Label()))
		addTaskFields(d.session, f, &task)
		addTimeNowField(d.session, f, &now)
		f.AfterConfirm = func() {
			d.nav.selectOnPlan(care.Selection{Visit: id})
			if d.session.canMove(id) {
				d.editor.whoCouldTake(id)
			}
			warnOfOverlap(d.session, id)
		}
		f.Show("common.add", func() bool {
			return doAt(d.session, now, "command.add_visit", func(e *care.Edit) { id = e.AddVisit(d.session.desk.Date(), patient, task) })
		})
	})
}

func (d *disruptions) visitIsCancelled() {
	board := d.session.desk.Board()
	type row struct {
		care.VisitDetail
		nurse string
		start care.Clock
	}
	var rows []row
	for _, tour := range board.Tours {
		for _, stop := range tour.Stops {
			if stop.Kind == care.AtVisit && !stop.Detail.Erased {
				rows = append(rows, row{stop.Detail, tour.Nurse.Label(), stop.Start})
			}
		}
	}
	for _, u := range board.Unplaced {
		rows = append(rows, row{VisitDetail: u.VisitDetail})
	}
	list := kit.NewTable(d.session.lang, func(r row) care.VisitID { return r.Visit.ID },
		kit.Column[row]{Title: "sheet.patient", Share: 26, Cell: func(r row) kit.StyledText { return kit.Strong(r.Patient.Label()) }},
		kit.Column[row]{Title: "column.care", Share: 38, Cell: func(r row) kit.StyledText { return kit.Plain(describe.Task(d.session.lang, r.Visit.Task)) }},
		kit.Column[row]{Title: "column.nurse", Share: 24, Cell: func(r row) kit.StyledText { return kit.Plain(cmp.Or(r.nurse, d.session.T("cli.unplaced"))) }},
		kit.Column[row]{Title: "sheet.time", Share: 10, Cell: func(r row) kit.StyledText { return kit.Plain(formatNonZero(r.start, d.session.lang.Clock)) }, Rank: func(r row) int { return int(r.start) }})
	list.SetRows(rows)
	selected := d.nav.planSelection().Visit
	kit.RowPicker[care.VisitID, row]{
		Title:      d.session.T("surprise.cancelled"),
		Table:      list,
		Size:       fyne.NewSize(820, 380),
		Searchable: true,
	}.Show(d.session.host(), kit.DialogButton{Label: "visits.cancel", Do: func() {
		r := list.Selected()[0]
		now := presentTime(d.session)
		ifNotMade(d.session, r.start != 0 && r.start < now, func() {
			doAt(d.session, now, "command.cancel_visit", func(e *care.Edit) { e.CancelVisits(board.Date, true, r.Visit.ID) })
		})
	}})
	list.Select(selected)
}
