package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// choices lists what she can do with a visit or a tour, the likeliest first.
func (h *hands) choices(s care.Selection) (all []kit.DialogButton) {
	add := func(applies bool, label i18n.Key, do func()) {
		if applies {
			all = append(all, kit.DialogButton{Label: label, Do: do})
		}
	}
	board := h.screen.board
	date := h.desk.Date()
	tour, placed := board.Tour(s.Nurse)
	if call, found := board.Detail(s.Visit); found && !call.Erased && !h.isPlanning() {
		id := s.Visit
		movable := h.canMove(s.Visit)
		pin := func(nurse care.NurseID) func() {
			return func() { h.do("command.pin", func(e *care.Edit) { e.Pin(date, nurse, id) }) }
		}
		add(movable && !placed, "hand.help", func() { h.whatWouldHelp(id) })
		add(movable, "hand.who", func() { h.whoCouldTake(id) })
		add(movable && placed && call.Patient.FollowUp != 0 && call.Patient.FollowUp != s.Nurse, "hand.why_not_own", func() { h.whyNotOwnNurse(call) })
		add(movable && call.Visit.Pin != 0, "hand.unpin", pin(0))
		add(movable && placed && call.Visit.Pin == 0, "hand.pin", pin(s.Nurse))
		add(movable && call.Visit.Fixed != 0, "hand.free_time", func() { h.do("command.fix_time", func(e *care.Edit) { e.FixTime(date, id, 0) }) })
		add(movable, "hand.fix_time", func() { h.fixTime(call, tour) })
		add(movable, "hand.swap", func() { h.swap(id) })
		add(movable && h.placeOf(id, -1) != h.placeOf(id, 0), "hand.earlier", func() { h.shift(id, -1) })
		add(movable && h.placeOf(id, +1) != h.placeOf(id, 0), "hand.later", func() { h.shift(id, +1) })
		add(movable && placed, "hand.take_off", func() { h.takeOff(id) })
		add(true, "hand.change", func() { h.changeVisit(id) })
		add(true, "visits.move", func() { h.moveToAnotherDay(id) })
		add(true, "visits.cancel", func() { h.cancelVisits(true, id) })
		return all
	}
	if !placed || !h.canAdjust() || tour.Leaving {
		return nil
	}
	lock := func() { h.do("command.lock", func(e *care.Edit) { e.Lock(date, s.Nurse, !tour.Locked) }) }
	var pinned []care.VisitID
	for _, stop := range tour.Stops {
		if stop.Detail.Visit.Pin != 0 {
			pinned = append(pinned, stop.Detail.Visit.ID)
		}
	}
	add(true, "hand.without", func() { h.doWithout(tour.Nurse) })
	add(tour.Locked, "hand.unlock", lock)
	add(!tour.Locked, "hand.lock", lock)
	add(true, "hand.give_tour", func() { h.giveTour(tour.Nurse) })
	add(len(pinned) > 0, "hand.unpin_all", func() { h.do("command.pin", func(e *care.Edit) { e.Pin(date, 0, pinned...) }) })
	add(true, "surprise.absent", h.nurseIsAbsent)
	return all
}

func (h *hands) showMenu(s care.Selection, at fyne.Position) {
	h.screen.show(s)
	h.popUp(h.choices(h.screen.selected), at)
}

// showMapMenu is about the road under the pointer, unless that is on a visit.
func (h *hands) showMapMenu(s care.Selection, at fyne.Position) {
	spot, reach := h.screen.chart.MenuPoint()
	if road := h.roadChoices(h.screen.scene.Position(spot), reach); s.Visit == 0 && road != nil {
		h.popUp(road, at)
	} else {
		h.showMenu(s, at)
	}
}

func (h *hands) popUp(choices []kit.DialogButton, at fyne.Position) {
	h.screen.hover(care.Selection{}, at)
	var items []*fyne.MenuItem
	for _, a := range choices {
		items = append(items, fyne.NewMenuItem(h.T(a.Label), a.Do))
	}
	if len(items) > 0 {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), h.frame.Canvas(), at)
	}
}

// buttons shows the first choices, and opens the menu for the rest.
func (h *hands) buttons(s care.Selection) (buttons []fyne.CanvasObject) {
	const shown = 2
	all := h.choices(s)
	for _, a := range all[:min(len(all), shown)] {
		buttons = append(buttons, kit.NewButton(h.T(a.Label), nil, a.Do))
	}
	if len(all) <= shown {
		return buttons
	}
	more := kit.NewButton(h.T("hand.more"), theme.MenuDropDownIcon(), nil)
	more.OnTapped = func() { h.showMenu(s, fyne.CurrentApp().Driver().AbsolutePositionForObject(more)) }
	return append(buttons, more)
}

func (w *window) takeOff(visit care.VisitID) {
	if w.stillMovable(visit) {
		w.do("command.take_off", func(e *care.Edit) { e.TakeOff(w.desk.Date(), visit) })
	}
}

func (w *window) fixTime(call care.VisitDetail, tour care.Tour) {
	at := call.Visit.Fixed
	if i, placed := tour.StopOf(call.Visit.ID); placed && at == 0 {
		at = tour.Stops[i].Start
	}
	f := w.newForm(i18n.Line(call.Patient.Label(), describe.Task(w.Language, call.Visit.Task)))
	form.Parsed(f, "hand.starts_at", formatNonZero(at, w.Clock), &at, parse.Clock).WithCheck(func() error {
		return f.WarnOnce(at < call.Visit.Window.From || at > call.Visit.Window.To, "form.outside_window")
	})
	f.Show("common.ok", func() bool {
		return w.do("command.fix_time", func(e *care.Edit) { e.FixTime(w.desk.Date(), call.Visit.ID, at) })
	})
}

// dutyOptions lists the nurses who work on the day.
func (w *window) dutyOptions(except care.NurseID) []form.Option[care.NurseID] {
	day := w.desk.Day()
	return slices.DeleteFunc(w.nurseOptions("", except), func(o form.Option[care.NurseID]) bool {
		return !w.clinic().Attendance(w.clinic().Nurses[o.Value], day).Working
	})
}

func (w *window) giveTour(from care.Nurse) {
	w.catchUp()
	var to care.NurseID
	options := w.dutyOptions(from.ID)
	for i, o := range options {
		if _, out := w.desk.Board().Tour(o.Value); out {
			options[i].Name = i18n.Line(o.Name, w.T("hand.exchange"))
		}
	}
	f := w.newForm(w.T("hand.tour_of", "nurse", from.Label()))
	form.Dropdown(f, "hand.goes_to", &to, options).WithHint(w.T("hint.give_tour"))
	f.Show("common.ok", func() bool {
		return w.do("command.give_tour", func(e *care.Edit) { e.GiveTour(w.desk.Date(), from.ID, to) })
	})
}
