package ui

import (
	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/ui/internal/kit"
)

// dragSource is a drawing from which a visit can be dragged. A click on it selects, and a right click opens the menu.
type dragSource struct {
	kit.TappableDrawing
	controller  *dragController
	selectionAt func(fyne.Position) care.Selection
	// onPan, if set, is told of a drag that began on no visit.
	onPan     func(fyne.Delta)
	isPanning bool
}

func (c *dragController) newSource(
	draw func(*kit.Painter),
	selectionAt func(fyne.Position) care.Selection,
) *dragSource {
	s := &dragSource{controller: c, selectionAt: selectionAt}
	s.Draw = draw
	s.OnTap = func(at fyne.Position) { c.screen.choose(s.selectionAt(at)) }
	s.ExtendBaseWidget(s)
	return s
}

// Dragged implements [fyne.Draggable].
func (s *dragSource) Dragged(e *fyne.DragEvent) {
	if !s.controller.active {
		origin := e.Position.Subtract(e.Dragged)
		visit := s.selectionAt(origin).Visit
		s.isPanning = visit == 0 && s.onPan != nil
		s.controller.begin(visit)
	}
	if s.isPanning {
		s.onPan(e.Dragged)
	}
	s.controller.moveTo(e.AbsolutePosition)
}

// DragEnd implements [fyne.Draggable].
func (s *dragSource) DragEnd() { s.controller.drop() }

// TappedSecondary implements [fyne.SecondaryTappable].
func (s *dragSource) TappedSecondary(e *fyne.PointEvent) {
	s.controller.screen.menu.show(s.selectionAt(e.Position), e.AbsolutePosition)
}

// dragController follows one drag of a visit on the plan screen, from the first move of the pointer to the drop.
type dragController struct {
	session *session
	editor  *planEditor
	screen  *planScreen
	// dragging is nil unless a visit is held.
	dragging *dragState
	// active is set during any drag, even one that holds nothing.
	active bool
}

// dragState describes the visit that is being dragged.
type dragState struct {
	visit care.VisitID
	// offers holds the best insertion of the visit for each nurse.
	offers    map[care.NurseID]planning.InsertionOption
	target    dropTarget
	hasTarget bool
}

func (c *dragController) isDragging(visit care.VisitID) bool {
	return c.dragging != nil && c.dragging.visit == visit
}

// hover passes a hover on to the screen, except during a drag, which has its own tooltip.
func (c *dragController) hover(s care.Selection, at fyne.Position) {
	if !c.active {
		c.screen.hover(s, at)
	}
}

// begin starts a drag, which holds the visit only if it can be moved.
func (c *dragController) begin(visit care.VisitID) {
	c.active = true
	if !c.session.canMove(visit) {
		return
	}
	if !stillMovable(c.session, visit) {
		return
	}

	offers := map[care.NurseID]planning.InsertionOption{}
	for _, offer := range c.session.desk.DayModel().InsertionOptions(visit) {
		offers[offer.Nurse] = offer
	}
	c.dragging = &dragState{visit: visit, offers: offers}
	c.screen.timeline.frozenRowHeight = c.screen.timeline.rowHeight()
}

// moveTo updates the drop target and the tooltip for a position of the pointer in the window.
func (c *dragController) moveTo(pointer fyne.Position) {
	drag := c.dragging
	if drag == nil {
		return
	}
	drag.target, drag.hasTarget = c.screen.timeline.dragOver(pointer, drag.visit)
	c.screen.timeline.rows.Refresh()

	// The tooltip stays clear of the offers in the column of names.
	c.screen.tooltip.ShowAt(c.tooltipText(), fyne.NewPos(max(pointer.X, nameWidth), pointer.Y))
}

// tooltipText names the dragged visit, and says what a drop would do.
func (c *dragController) tooltipText() []kit.StyledText {
	const maxBreaches = 3
	l := c.session.lang
	detail, _ := c.screen.board.Detail(c.dragging.visit)
	patient := kit.Strong(describe.Patient(l, detail))
	offer, found := c.insertion()
	if !found {
		return []kit.StyledText{patient, kit.Quiet(l.T("drag.hint"))}
	}

	nurse := offer.Duty.Nurse.Label()
	outcome := i18n.Line(nurse, l.Clock(offer.Start), l.Signed(offer.Driving), describe.Drawbacks(l, offer))
	breaches := describe.OptionBreaches(l, offer)
	breaches = breaches[:min(len(breaches), maxBreaches)]
	lines := []kit.StyledText{patient, kit.Plain(outcome)}
	for _, sentence := range describe.KnockOn(l, offer) {
		lines = append(lines, kit.Plain(sentence))
	}
	return append(lines, kit.Alarms(breaches)...)
}

// insertion evaluates the dragged visit at its drop target, if it has one.
func (c *dragController) insertion() (planning.InsertionOption, bool) {
	drag := c.dragging
	if !drag.hasTarget {
		return planning.InsertionOption{}, false
	}
	if drag.target.anywhere {
		offer, found := drag.offers[drag.target.point.Nurse]
		return offer, found
	}
	return c.session.desk.DayModel().InsertionAt(drag.visit, drag.target.point)
}

// drop ends the drag. A drop between two stops is obeyed even if it breaks a rule, but one on a name must fit.
func (c *dragController) drop() {
	drag := c.dragging
	c.active = false
	if drag == nil {
		return
	}
	offer, found := c.insertion()
	c.cancel()
	if !found {
		return
	}

	if drag.target.anywhere && !offer.Fits {
		c.session.status.warn(c.session.T("drag.no_room", "nurse", offer.Duty.Nurse.Label()))
	} else if offer.InsertionPoint != c.screen.insertionPoint(drag.visit, 0) {
		c.editor.move(drag.visit, offer)
	}
}

// cancel releases the visit without moving it.
func (c *dragController) cancel() {
	c.dragging = nil
	c.screen.timeline.frozenRowHeight = 0
	c.screen.tooltip.ShowAt(nil, fyne.Position{})
	c.screen.show(c.screen.selected)
}
