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
	controller *dragController
	// pick says what lies at a position.
	pick func(fyne.Position) care.Selection
}

func (c *dragController) newSource(draw func(*kit.Painter), pick func(fyne.Position) care.Selection) *dragSource {
	s := &dragSource{controller: c, pick: pick}
	s.Draw = draw
	s.OnTap = func(at fyne.Position) { c.screen.choose(s.pick(at)) }
	s.ExtendBaseWidget(s)
	return s
}

func (s *dragSource) Dragged(e *fyne.DragEvent) {
	s.controller.drag(func() care.VisitID { return s.pick(e.Position.Subtract(e.Dragged)).Visit }, e.AbsolutePosition)
}

func (s *dragSource) DragEnd() { s.controller.drop() }

func (s *dragSource) TappedSecondary(e *fyne.PointEvent) {
	s.controller.screen.menu.show(s.pick(e.Position), e.AbsolutePosition)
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

type dragState struct {
	visit  care.VisitID
	offers map[care.NurseID]planning.InsertionOption
	target dropTarget
	aimed  bool
}

func (c *dragController) hover(s care.Selection, at fyne.Position) {
	if !c.active {
		c.screen.hover(s, at)
	}
}

// drag hears each move of the pointer, and asks what it holds at the first.
func (c *dragController) drag(held func() care.VisitID, pointer fyne.Position) {
	timeline := c.screen.timeline
	if !c.active {
		c.active = true
		if visit := held(); c.session.canMove(visit) && stillMovable(c.session, visit) {
			c.dragging, timeline.heldHeight = &dragState{visit: visit, offers: map[care.NurseID]planning.InsertionOption{}}, timeline.rowHeight()
			for _, offer := range c.session.desk.DayModel().InsertionOptions(visit) {
				c.dragging.offers[offer.Nurse] = offer
			}
		}
	}
	d := c.dragging
	if d == nil {
		return
	}
	d.target, d.aimed = timeline.aim(pointer, d.visit)
	timeline.rows.Refresh()
	call, _ := c.screen.board.Detail(d.visit)
	lines := []kit.StyledText{kit.Strong(describe.Patient(c.session.lang, call)), kit.Quiet(c.session.T("drag.hint"))}
	if offer, found := c.insertion(); found {
		lines[1] = kit.Plain(i18n.Line(offer.Duty.Nurse.Label(), c.session.lang.Clock(offer.Start), c.session.lang.Signed(offer.Driving), describe.Drawbacks(c.session.lang, offer)))
		sentences := describe.Breaches(c.session.lang, offer.Tour)
		lines = append(lines, kit.Alarms(sentences[:min(len(sentences), 3)])...)
	}
	c.screen.tooltip.ShowAt(lines, fyne.NewPos(max(pointer.X, nameWidth), pointer.Y)) // clear of the offers
}

func (c *dragController) insertion() (planning.InsertionOption, bool) {
	d := c.dragging
	if !d.aimed {
		return planning.InsertionOption{}, false
	}
	if offer, found := d.offers[d.target.Nurse]; d.target.anywhere {
		return offer, found
	}
	return c.session.desk.DayModel().InsertionAt(d.visit, d.target.InsertionPoint)
}

func (c *dragController) drop() {
	d := c.dragging
	c.active = false
	if d == nil {
		return
	}
	offer, found := c.insertion()
	c.cancel()
	switch {
	case !found:
	case d.target.anywhere && !offer.Fits:
		c.session.status.warn(c.session.T("drag.no_room", "nurse", offer.Duty.Nurse.Label()))
	case offer.InsertionPoint != c.screen.placeOf(d.visit, 0):
		c.editor.move(d.visit, offer)
	}
}

func (c *dragController) cancel() {
	c.dragging = nil
	c.screen.timeline.heldHeight = 0
	c.screen.tooltip.ShowAt(nil, fyne.Position{})
	c.screen.show(c.screen.selected)
}
