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

// choices lists what the user can do with a visit or a tour, the likeliest first.
func (m *planMenu) choices(selected care.Selection) []menuEntry {
	tour, hasTour := m.screen.board.Tour(selected.Nurse)
	detail, hasVisit := m.screen.board.Detail(selected.Visit)
	switch {
	case hasVisit && !detail.Erased && !m.session.isPlanning():
		return m.visitChoices(detail, tour, hasTour)
	case hasTour && m.session.canAdjust() && !tour.Leaving:
		return m.tourChoices(tour)
	default:
		return nil
	}
}

func (m *planMenu) visitChoices(detail care.VisitDetail, tour care.Tour, placed bool) menuEntries {
	s := m.session
	visit := detail.Visit.ID
	var entries menuEntries
	if s.canMove(visit) {
		entries = m.moveChoices(detail, tour, placed)
	}
	entries.add("hand.change", func() { changeVisit(s, visit) })
	entries.add("visits.move", func() { moveToAnotherDay(s, visit) })
	entries.add("visits.cancel", func() { cancelVisits(s, true, visit) })
	return entries
}

// moveChoices lists what changes the nurse or the time of a visit that can still be moved.
func (m *planMenu) moveChoices(detail care.VisitDetail, tour care.Tour, placed bool) menuEntries {
	s := m.session
	date := s.desk.Date()
	visit := detail.Visit.ID
	var entries menuEntries

	if !placed {
		entries.add("hand.help", func() { m.editor.whatWouldHelp(visit) })
	}
	entries.add("hand.who", func() { m.editor.whoCouldTake(visit) })
	if own := detail.Patient.FollowUp; placed && own != 0 && own != tour.Nurse.ID {
		entries.add("hand.why_not_own", func() { m.editor.whyNotOwnNurse(detail) })
	}

	if detail.Visit.Pin != 0 {
		entries.add("hand.unpin", m.pinAction(0, visit))
	} else if placed {
		entries.add("hand.pin", m.pinAction(tour.Nurse.ID, visit))
	}
	if detail.Visit.Fixed != 0 {
		entries.add("hand.free_time", func() {
			s.do("command.fix_time", func(e *care.Edit) { e.FixTime(date, visit, 0) })
		})
	}
	entries.add("hand.fix_time", func() { fixTime(s, detail, tour) })

	entries.add("hand.swap", func() { askToSwap(s, visit) })
	if m.screen.canShift(visit, -1) {
		entries.add("hand.earlier", func() { m.screen.shift(visit, -1) })
	}
	if m.screen.canShift(visit, +1) {
		entries.add("hand.later", func() { m.screen.shift(visit, +1) })
	}
	if placed {
		entries.add("hand.take_off", func() { takeOff(s, visit) })
	}
	return entries
}

func (m *planMenu) tourChoices(tour care.Tour) menuEntries {
	s := m.session
	date := s.desk.Date()
	lockLabel := i18n.Key("hand.lock")
	if tour.Locked {
		lockLabel = "hand.unlock"
	}
	var pinned []care.VisitID
	for _, stop := range tour.Stops {
		if stop.Detail.Visit.Pin != 0 {
			pinned = append(pinned, stop.Detail.Visit.ID)
		}
	}

	var entries menuEntries
	if isAtRisk(tour) {
		entries.add("hand.lower_risk", func() { m.editor.lowerRisk(tour.Nurse.ID) })
	}
	entries.add("hand.without", func() { m.editor.doWithout(tour.Nurse) })
	entries.add(lockLabel, func() {
		s.do("command.lock", func(e *care.Edit) { e.Lock(date, tour.Nurse.ID, !tour.Locked) })
	})
	entries.add("hand.give_tour", func() { giveTour(s, tour.Nurse) })
	if len(pinned) > 0 {
		entries.add("hand.unpin_all", m.pinAction(0, pinned...))
	}
	entries.add("surprise.absent", m.nurseIsAbsent)
	return entries
}

// pinAction returns an action that pins visits to a nurse, or unpins them if the nurse is zero.
func (m *planMenu) pinAction(nurse care.NurseID, visits ...care.VisitID) func() {
	date := m.session.desk.Date()
	return func() {
		m.session.do("command.pin", func(e *care.Edit) { e.Pin(date, nurse, visits...) })
	}
}

// show selects a visit or a tour, and opens its menu.
func (m *planMenu) show(s care.Selection, at fyne.Position) {
	m.screen.show(s)
	m.popUp(m.choices(m.screen.selected), at)
}

// showOnMap opens the menu of the road under the pointer, unless there is no road or the pointer is on a visit.
func (m *planMenu) showOnMap(s care.Selection, at fyne.Position) {
	point, radius := m.screen.chart.MenuPoint()
	forRoad := roadChoices(m.session, m.screen.scene.Position(point), radius)
	if s.Visit == 0 && forRoad != nil {
		m.popUp(forRoad, at)
	} else {
		m.show(s, at)
	}
}

func (m *planMenu) popUp(choices []menuEntry, at fyne.Position) {
	m.screen.hover(care.Selection{}, at)
	var items []*fyne.MenuItem
	for _, choice := range choices {
		items = append(items, fyne.NewMenuItem(m.session.T(choice.label), choice.do))
	}
	if len(items) > 0 {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), m.session.frame.Canvas(), at)
	}
}

// buttons returns a button for each of the first choices, and one that opens the menu if there are more.
func (m *planMenu) buttons(s care.Selection) []fyne.CanvasObject {
	const maxButtons = 2
	choices := m.choices(s)
	var buttons []fyne.CanvasObject
	for _, choice := range choices[:min(len(choices), maxButtons)] {
		buttons = append(buttons, kit.NewButton(m.session.T(choice.label), nil, choice.do))
	}
	if len(choices) <= maxButtons {
		return buttons
	}

	more := kit.NewButton(m.session.T("hand.more"), theme.MenuDropDownIcon(), nil)
	more.OnTapped = func() { m.show(s, fyne.CurrentApp().Driver().AbsolutePositionForObject(more)) }
	return append(buttons, more)
}

// menuEntries is a context menu under construction.
type menuEntries []menuEntry

func (m *menuEntries) add(label i18n.Key, do func()) {
	*m = append(*m, menuEntry{label: label, do: do})
}
