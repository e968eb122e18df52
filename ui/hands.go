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

// hands is how she moves visits on the plan screen: by dragging, by menu and by keyboard.
type hands struct {
	*window
	screen *planScreen
	// dragging is nil unless a visit is held. gripped is set for any drag, even one that holds nothing.
	dragging *drag
	gripped  bool
}

type drag struct {
	visit  care.VisitID
	offers map[care.NurseID]planning.InsertionOption
	target target
	aimed  bool
}

func (h *hands) choose(s care.Selection) { h.screen.choose(s) }

func (h *hands) hover(s care.Selection, at fyne.Position) {
	if !h.gripped {
		h.screen.hover(s, at)
	}
}

// drag hears each move of the pointer, and asks what it holds at the first.
func (h *hands) drag(held func() care.VisitID, pointer fyne.Position) {
	timeline := h.screen.timeline
	if !h.gripped {
		h.gripped = true
		if visit := held(); h.canMove(visit) && h.stillMovable(visit) {
			h.dragging, timeline.heldHeight = &drag{visit: visit, offers: map[care.NurseID]planning.InsertionOption{}}, timeline.rowHeight()
			for _, offer := range h.desk.DayModel().InsertionOptions(visit) {
				h.dragging.offers[offer.Nurse] = offer
			}
		}
	}
	d := h.dragging
	if d == nil {
		return
	}
	d.target, d.aimed = timeline.aim(pointer, d.visit)
	timeline.rows.Refresh()
	call, _ := h.screen.board.Detail(d.visit)
	lines := []kit.StyledText{kit.Strong(describe.Patient(h.Language, call)), kit.Quiet(h.T("drag.hint"))}
	if offer, found := h.landing(); found {
		lines[1] = kit.Plain(i18n.Line(offer.Duty.Nurse.Label(), h.Clock(offer.Start), h.Signed(offer.Driving), describe.Drawbacks(h.Language, offer)))
		sentences := describe.Breaches(h.Language, offer.Tour)
		lines = append(lines, kit.Alarms(sentences[:min(len(sentences), 3)])...)
	}
	h.screen.tip.ShowAt(lines, fyne.NewPos(max(pointer.X, nameWidth), pointer.Y)) // clear of the offers
}

func (h *hands) landing() (planning.InsertionOption, bool) {
	d := h.dragging
	if !d.aimed {
		return planning.InsertionOption{}, false
	}
	if offer, found := d.offers[d.target.Nurse]; d.target.anywhere {
		return offer, found
	}
	return h.desk.DayModel().InsertionAt(d.visit, d.target.InsertionPoint)
}

func (h *hands) drop() {
	d := h.dragging
	h.gripped = false
	if d == nil {
		return
	}
	offer, found := h.landing()
	h.letGo()
	switch {
	case !found:
	case d.target.anywhere && !offer.Fits:
		h.status.warn(h.T("drag.no_room", "nurse", offer.Duty.Nurse.Label()))
	case offer.InsertionPoint != h.placeOf(d.visit, 0):
		h.move(d.visit, offer)
	}
}

func (h *hands) letGo() {
	h.dragging = nil
	h.screen.timeline.heldHeight = 0
	h.screen.tip.ShowAt(nil, fyne.Position{})
	h.screen.show(h.screen.selected)
}

// placeOf is where a visit stands, or would stand so many turns later. It is zero for an unplaced one.
func (h *hands) placeOf(visit care.VisitID, later int) care.InsertionPoint {
	board := h.screen.board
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

func (h *hands) shift(visit care.VisitID, later int) {
	if !h.stillMovable(visit) {
		return
	}
	if offer, found := h.desk.DayModel().InsertionAt(visit, h.placeOf(visit, later)); found && offer.InsertionPoint != h.placeOf(visit, 0) {
		h.move(visit, offer)
	}
}

func (w *window) canAdjust() bool { return w.canPrint() }

func (w *window) canMove(visit care.VisitID) bool {
	call, found := w.desk.Board().Detail(visit)
	return found && w.canAdjust() && call.Address.Located() && !w.desk.Day().HasBegun(visit)
}

func (w *window) planScreen() *planScreen { return w.screens.show(planTab).(*planScreen) }

func (w *window) move(visit care.VisitID, to planning.InsertionOption) {
	if w.do("command.move", func(e *care.Edit) { e.MoveVisit(w.desk.Date(), visit, to.InsertionPoint) }) {
		w.planScreen().choose(w.desk.Board().Follow(care.Selection{Visit: visit}))
		w.status.say(w.T("status.moved", "nurse", to.Duty.Nurse.Label(), "time", w.Clock(to.Start)))
	}
}

func (w *window) canStartByHand() bool { return w.canPlan() && !w.desk.Board().Planned }

func (w *window) startByHand() {
	if w.canStartByHand() && w.do("command.plan", func(e *care.Edit) { e.PutPlan(w.desk.Date(), &care.Plan{}) }) {
		w.planScreen()
		w.status.say(w.T("drag.hint"))
	}
}

// keyTyped says whether it took the key.
func (h *hands) keyTyped(key fyne.KeyName) bool {
	selected := h.screen.selected
	movable := h.canMove(selected.Visit)
	shifted := kit.KeyModifiers()&fyne.KeyModifierShift != 0
	switch {
	case key == fyne.KeyEscape && h.dragging != nil:
		h.letGo()
	case key == fyne.KeyReturn || key == fyne.KeyEnter:
		h.showMenu(selected, fyne.CurrentApp().Driver().AbsolutePositionForObject(h.screen.stops.content))
	case key == fyne.KeyDelete && movable:
		h.takeOff(selected.Visit)
	case key == fyne.KeyLeft && shifted && movable:
		h.shift(selected.Visit, -1)
	case key == fyne.KeyRight && shifted && movable:
		h.shift(selected.Visit, +1)
	default:
		return false
	}
	return true
}

func (h *hands) runeTyped(r rune) {
	if visit := h.screen.selected.Visit; care.Fold(string(r)) == "m" && h.canMove(visit) {
		h.whoCouldTake(visit)
	}
}

// grip is a touchable from which a visit can be dragged, and on which a right click opens a menu.
type grip struct {
	kit.TappableDrawing
	hands *hands
	// pick says what lies at a position.
	pick func(fyne.Position) care.Selection
}

func newGrip(draw func(*kit.Painter), h *hands, pick func(fyne.Position) care.Selection) *grip {
	g := &grip{hands: h, pick: pick}
	g.Draw, g.OnTap = draw, func(at fyne.Position) { h.choose(g.pick(at)) }
	g.ExtendBaseWidget(g)
	return g
}

func (g *grip) TappedSecondary(e *fyne.PointEvent) {
	g.hands.showMenu(g.pick(e.Position), e.AbsolutePosition)
}

func (g *grip) DragEnd() { g.hands.drop() }

func (g *grip) Dragged(e *fyne.DragEvent) {
	g.hands.drag(func() care.VisitID { return g.pick(e.Position.Subtract(e.Dragged)).Visit }, e.AbsolutePosition)
}
