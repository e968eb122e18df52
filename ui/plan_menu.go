package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// planMenu is the context menu of the plan screen. The stop list shows its first entries as buttons.
type planMenu struct {
	session       *session
	editor        *planEditor
	screen        *planScreen
	nurseIsAbsent func()
}

// menuEntry is one line of a context menu.
type menuEntry struct {
	label i18n.Key
	do    func()
}

// choices lists what she can do with a visit or a tour, the likeliest first.
func (m *planMenu) choices(s care.Selection) (all []menuEntry) {
	add := func(applies bool, label i18n.Key, do func()) {
		if applies {
			all = append(all, menuEntry{label: label, do: do})
		}
	}
	board := m.screen.board
	date := m.session.desk.Date()
	tour, placed := board.Tour(s.Nurse)
	if call, found := board.Detail(s.Visit); found && !call.Erased && !m.session.isPlanning() {
		id := s.Visit
		movable := m.session.canMove(s.Visit)
		pin := func(nurse care.NurseID) func() {
			return func() { m.session.do("command.pin", func(e *care.Edit) { e.Pin(date, nurse, id) }) }
		}
		add(movable && !placed, "hand.help", func() { m.editor.whatWouldHelp(id) })
		add(movable, "hand.who", func() { m.editor.whoCouldTake(id) })
		add(movable && placed && call.Patient.FollowUp != 0 && call.Patient.FollowUp != s.Nurse, "hand.why_not_own", func() { m.editor.whyNotOwnNurse(call) })
		add(movable && call.Visit.Pin != 0, "hand.unpin", pin(0))
		add(movable && placed && call.Visit.Pin == 0, "hand.pin", pin(s.Nurse))
		add(movable && call.Visit.Fixed != 0, "hand.free_time", func() { m.session.do("command.fix_time", func(e *care.Edit) { e.FixTime(date, id, 0) }) })
		add(movable, "hand.fix_time", func() { fixTime(m.session, call, tour) })
		add(movable, "hand.swap", func() { askToSwap(m.session, id) })
		add(movable && m.screen.canShift(id, -1), "hand.earlier", func() { m.screen.shift(id, -1) })
		add(movable && m.screen.canShift(id, +1), "hand.later", func() { m.screen.shift(id, +1) })
		add(movable && placed, "hand.take_off", func() { takeOff(m.session, id) })
		add(true, "hand.change", func() { changeVisit(m.session, id) })
		add(true, "visits.move", func() { moveToAnotherDay(m.session, id) })
		add(true, "visits.cancel", func() { cancelVisits(m.session, true, id) })
		return all
	}
	if !placed || !m.session.canAdjust() || tour.Leaving {
		return nil
	}
	lock := func() { m.session.do("command.lock", func(e *care.Edit) { e.Lock(date, s.Nurse, !tour.Locked) }) }
	var pinned []care.VisitID
	for _, stop := range tour.Stops {
		if stop.Detail.Visit.Pin != 0 {
			pinned = append(pinned, stop.Detail.Visit.ID)
		}
	}
	add(true, "hand.without", func() { m.editor.doWithout(tour.Nurse) })
	add(tour.Locked, "hand.unlock", lock)
	add(!tour.Locked, "hand.lock", lock)
	add(true, "hand.give_tour", func() { giveTour(m.session, tour.Nurse) })
	add(len(pinned) > 0, "hand.unpin_all", func() { m.session.do("command.pin", func(e *care.Edit) { e.Pin(date, 0, pinned...) }) })
	add(true, "surprise.absent", m.nurseIsAbsent)
	return all
}

func (m *planMenu) show(s care.Selection, at fyne.Position) {
	m.screen.show(s)
	m.popUp(m.choices(m.screen.selected), at)
}

// showOnMap is about the road under the pointer, unless that is on a visit.
func (m *planMenu) showOnMap(s care.Selection, at fyne.Position) {
	spot, reach := m.screen.chart.MenuPoint()
	if road := roadChoices(m.session, m.screen.scene.Position(spot), reach); s.Visit == 0 && road != nil {
		m.popUp(road, at)
	} else {
		m.show(s, at)
	}
}

func (m *planMenu) popUp(choices []menuEntry, at fyne.Position) {
	m.screen.hover(care.Selection{}, at)
	var items []*fyne.MenuItem
	for _, a := range choices {
		items = append(items, fyne.NewMenuItem(m.session.T(a.label), a.do))
	}
	if len(items) > 0 {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), m.session.frame.Canvas(), at)
	}
}

// buttons shows the first choices, and opens the menu for the rest.
func (m *planMenu) buttons(s care.Selection) (buttons []fyne.CanvasObject) {
	const shown = 2
	all := m.choices(s)
	for _, a := range all[:min(len(all), shown)] {
		buttons = append(buttons, kit.NewButton(m.session.T(a.label), nil, a.do))
	}
	if len(all) <= shown {
		return buttons
	}
	more := kit.NewButton(m.session.T("hand.more"), theme.MenuDropDownIcon(), nil)
	more.OnTapped = func() { m.show(s, fyne.CurrentApp().Driver().AbsolutePositionForObject(more)) }
	return append(buttons, more)
}
