package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/ui/internal/kit"
)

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

// placeOf is where a visit stands, or would stand so many turns later. It is zero for an unplaced one.
func (p *planScreen) placeOf(visit care.VisitID, later int) care.InsertionPoint {
	board := p.board
	tour, _ := board.Tour(board.Follow(care.Selection{Visit: visit}).Nurse)
	var ahead []care.VisitID
	for _, stop := range tour.Stops {
		if stop.Kind == care.AtVisit && !stop.Begun {
			ahead = append(ahead, stop.Detail.Visit.ID)
		}
	}
	at := slices.Index(ahead, visit)
	if at < 0 {
		return care.InsertionPoint{}
	}
	others := append(slices.Delete(ahead, at, at+1), 0)
	return care.InsertionPoint{Nurse: tour.Nurse.ID, Before: others[min(max(at+later, 0), len(others)-1)]}
}

func (p *planScreen) shift(visit care.VisitID, later int) {
	if !stillMovable(p.session, visit) {
		return
	}
	if offer, found := p.session.desk.DayModel().InsertionAt(visit, p.placeOf(visit, later)); found && offer.InsertionPoint != p.placeOf(visit, 0) {
		p.editor.move(visit, offer)
	}
}

func (s *session) canAdjust() bool { return s.canPrint() }

func (s *session) canMove(visit care.VisitID) bool {
	call, found := s.desk.Board().Detail(visit)
	return found && s.canAdjust() && call.Address.Located() && !s.desk.Day().HasBegun(visit)
}

func (n *navigator) planScreen() *planScreen { return n.show(planTab).(*planScreen) }

// planEditor moves visits as the user decides, and answers the questions that lead to such a move.
type planEditor struct {
	session *session
	nav     *navigator
	planner *planner
}

func (ed *planEditor) move(visit care.VisitID, to planning.InsertionOption) {
	if ed.session.do("command.move", func(e *care.Edit) { e.MoveVisit(ed.session.desk.Date(), visit, to.InsertionPoint) }) {
		ed.nav.selectOnPlan(ed.session.desk.Board().Follow(care.Selection{Visit: visit}))
		ed.session.status.say(ed.session.T("status.moved", "nurse", to.Duty.Nurse.Label(), "time", ed.session.lang.Clock(to.Start)))
	}
}

func (p *planner) canStartByHand() bool {
	return p.session.canPlan() && !p.session.desk.Board().Planned
}

func (p *planner) startByHand() {
	if p.canStartByHand() && p.session.do("command.plan", func(e *care.Edit) { e.PutPlan(p.session.desk.Date(), &care.Plan{}) }) {
		p.nav.planScreen()
		p.session.status.say(p.session.T("drag.hint"))
	}
}

// handleEditKey answers the keys that change the plan, and reports whether it was one of them.
func (p *planScreen) handleEditKey(key fyne.KeyName) bool {
	selected := p.selected
	movable := p.session.canMove(selected.Visit)
	shifted := kit.KeyModifiers()&fyne.KeyModifierShift != 0
	switch {
	case key == fyne.KeyEscape && p.drags.dragging != nil:
		p.drags.cancel()
	case key == fyne.KeyReturn || key == fyne.KeyEnter:
		p.menu.show(selected, fyne.CurrentApp().Driver().AbsolutePositionForObject(p.stops.content))
	case key == fyne.KeyDelete && movable:
		takeOff(p.session, selected.Visit)
	case key == fyne.KeyLeft && shifted && movable:
		p.shift(selected.Visit, -1)
	case key == fyne.KeyRight && shifted && movable:
		p.shift(selected.Visit, +1)
	default:
		return false
	}
	return true
}

func (p *planScreen) runeTyped(r rune) {
	if visit := p.selected.Visit; care.Fold(string(r)) == "m" && p.session.canMove(visit) {
		p.editor.whoCouldTake(visit)
	}
}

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

func (s *dragSource) TappedSecondary(e *fyne.PointEvent) {
	s.controller.screen.menu.show(s.pick(e.Position), e.AbsolutePosition)
}

func (s *dragSource) DragEnd() { s.controller.drop() }

func (s *dragSource) Dragged(e *fyne.DragEvent) {
	s.controller.drag(func() care.VisitID { return s.pick(e.Position.Subtract(e.Dragged)).Visit }, e.AbsolutePosition)
}
