package ui

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/solver"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// surprises are the morning's buttons, beside the tabs of a day that has a plan.
type surprises struct {
	*window
	content fyne.CanvasObject
	actions *kit.ButtonBar
	time    *kit.Button
}

func newSurprises(w *window) *surprises {
	s := &surprises{window: w, actions: kit.NewButtonBar(w.Language, layout.NewSpacer())}
	s.actions.Importance = widget.LowImportance
	s.actions.Add("surprise.absent", nil, w.canAdjust, w.nurseIsAbsent)
	s.actions.Add("surprise.urgent", nil, w.canAdjust, w.addUrgentVisit)
	s.actions.Add("surprise.cancelled", nil, w.canAdjust, w.visitIsCancelled)
	s.time = s.actions.Add("surprise.now", theme.HistoryIcon(), w.canAdjust, w.askTime)
	// In a narrow window they scroll, and never cover the tabs.
	s.content = container.NewBorder(container.NewBorder(nil, nil, kit.Spacer(580, 0), nil, container.NewHScroll(s.actions.Content)), nil, nil, nil)
	return s
}

func (s *surprises) refresh() {
	board := s.desk.Board()
	s.time.Text = s.T("surprise.now")
	if board.Now != 0 {
		s.time.Text = s.T("surprise.it_is", "time", s.Clock(board.Now))
	}
	s.actions.Refresh()
	kit.SetVisible(s.content, board.Planned)
}

// presentTime is the clock's time while the day shown is under way, or else what she last said.
func (w *window) presentTime() care.Clock {
	board := w.desk.Board()
	now := w.now()
	clock := care.At(now.Hour(), now.Minute())
	if board.Date == care.DateOf(now) && slices.ContainsFunc(board.Tours, func(t care.Tour) bool { return t.Leave < clock }) {
		return clock
	}
	return board.Now
}

// catchUp notes the time before the user adjusts a day whose sheets are out and whose tours have begun. Otherwise a
// visit could be planned into the past, or given to a second nurse after it was made.
func (w *window) catchUp() {
	if !w.wasPrinted() || !w.canAdjust() || w.clinic().Over(w.desk.Date()) {
		return
	}
	if now := w.presentTime(); now > w.desk.Board().Now {
		w.doAt(now, "command.now", func(*care.Edit) {})
	}
}

// stillMovable catches up with the time, and says so if a visit has begun meanwhile.
func (w *window) stillMovable(visit care.VisitID) bool {
	w.catchUp()
	begun := w.desk.Day().HasBegun(visit)
	if begun {
		w.status.warn(w.T("visits.begun"))
	}
	return !begun
}

func (w *window) addTimeNowField(f *form.Form, into *care.Clock) {
	*into = w.presentTime()
	form.Parsed(f, "surprise.now_label", formatNonZero(*into, w.Clock), into, form.OrEmpty(parse.Clock, 0)).WithHint(w.T("hint.now"))
}

// doAt is a command that first notes the time, and so fixes what has begun.
func (w *window) doAt(now care.Clock, name i18n.Key, edit func(*care.Edit)) bool {
	board := w.desk.Board()
	return w.do(name, func(e *care.Edit) {
		if now != board.Now {
			e.SetNow(board, now)
		}
		edit(e)
	})
}

func (w *window) askTime() {
	var now care.Clock
	f := w.newForm(i18n.Capital(w.Date(w.desk.Date())))
	w.addTimeNowField(f, &now)
	f.Show("common.ok", func() bool { return w.doAt(now, "command.now", func(*care.Edit) {}) })
}

func (w *window) nurseIsAbsent() {
	board := w.desk.Board()
	nurse := w.planScreen().selected.Nurse
	var now care.Clock
	var started bool
	f := w.newForm(w.T("surprise.absent"), kit.Quiet(w.T("hint.absent")))
	form.Dropdown(f, "column.nurse", &nurse, slices.DeleteFunc(w.dutyOptions(0), func(o form.Option[care.NurseID]) bool {
		_, out := board.Tour(o.Value)
		return !out
	}))
	w.addTimeNowField(f, &now)
	f.Checkbox("surprise.started", &started).WithHint(w.T("hint.started")).WithCheck(func() error {
		tour, out := board.Tour(nurse)
		return cmp.Or(f.ErrorIf(started && now == 0, "form.needs_time"), f.WarnOnce(!started && out && tour.Stops[0].Start < now, "form.had_started"))
	})
	last := board.Date
	w.addDateField(f, "surprise.last_day", &last, false).WithHint(w.T("hint.last_day")).WithCheck(func() error {
		return periodError(f, board.Date, last)
	})
	since := w.desk.Checkpoint()
	f.AfterConfirm = func() { w.replan(solver.KeepNurses, since) }
	f.Show("surprise.share", func() bool {
		return w.doAt(now, "command.attendance", func(e *care.Edit) {
			if _, onStaff := e.Clinic.Nurses[nurse]; onStaff && last > board.Date {
				e.PutAbsence(nurse, care.Absence{}, care.Absence{First: board.Date, Last: last})
			}
			e.MarkAbsent(board.Date, nurse, started)
		})
	})
}

func (w *window) addUrgentVisit() {
	w.pickPatient(func(patient care.PatientID) {
		task := care.Task{Window: care.AnyTime}
		var now care.Clock
		var id care.VisitID
		f := w.newForm(i18n.Line(w.T("surprise.urgent"), w.clinic().Patients[patient].Label()))
		w.addTaskFields(f, &task)
		w.addTimeNowField(f, &now)
		f.AfterConfirm = func() {
			w.planScreen().choose(care.Selection{Visit: id})
			if w.canMove(id) {
				w.whoCouldTake(id)
			}
			w.warnOfOverlap(id)
		}
		f.Show("common.add", func() bool {
			return w.doAt(now, "command.add_visit", func(e *care.Edit) { id = e.AddVisit(w.desk.Date(), patient, task) })
		})
	})
}

func (w *window) visitIsCancelled() {
	board := w.desk.Board()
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
	list := kit.NewTable(w.Language, func(r row) care.VisitID { return r.Visit.ID },
		kit.Column[row]{Title: "sheet.patient", Share: 26, Cell: func(r row) kit.StyledText { return kit.Strong(r.Patient.Label()) }},
		kit.Column[row]{Title: "column.care", Share: 38, Cell: func(r row) kit.StyledText { return kit.Plain(describe.Task(w.Language, r.Visit.Task)) }},
		kit.Column[row]{Title: "column.nurse", Share: 24, Cell: func(r row) kit.StyledText { return kit.Plain(cmp.Or(r.nurse, w.T("cli.unplaced"))) }},
		kit.Column[row]{Title: "sheet.time", Share: 10, Cell: func(r row) kit.StyledText { return kit.Plain(formatNonZero(r.start, w.Clock)) }, Rank: func(r row) int { return int(r.start) }})
	list.SetRows(rows)
	selected := w.planScreen().selected.Visit
	kit.RowPicker[care.VisitID, row]{
		Title:      w.T("surprise.cancelled"),
		Table:      list,
		Size:       fyne.NewSize(820, 380),
		Searchable: true,
	}.Show(w.host(), kit.DialogButton{Label: "visits.cancel", Do: func() {
		r := list.Selected()[0]
		now := w.presentTime()
		w.ifNotMade(r.start != 0 && r.start < now, func() {
			w.doAt(now, "command.cancel_visit", func(e *care.Edit) { e.CancelVisits(board.Date, true, r.Visit.ID) })
		})
	}})
	list.Select(selected)
}
