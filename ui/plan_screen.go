package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/scene"
	"tournee/mapview"
	"tournee/ui/internal/kit"
)

// planScreen shows the day's board on a timeline, a map and a stop list, with one selection across them.
type planScreen struct {
	session *session
	editor  *planEditor
	content fyne.CanvasObject

	// board and palette are those that the widgets show.
	board    *care.Board
	palette  *scene.Palette
	scene    *scene.Scene
	selected care.Selection
	hovered  care.Selection
	// fittedNurse is the nurse to whose tour the map was last fitted.
	fittedNurse care.NurseID
	// noticesFor is the state for which the notices were last made.
	noticesFor dayState

	drags      *dragController
	menu       *planMenu
	firstSteps *firstSteps
	notices    *notices
	summary    *widget.RichText
	timeline   *timeline
	unplaced   *unplacedList
	chart      *mapview.Map
	stops      *stopList
	tooltip    *kit.Tooltip

	// leftPane holds the timeline, the unplaced visits or both.
	leftPane *fyne.Container
	// planPane holds the summary, the left pane, the map and the stop list. It is hidden while there are first steps.
	planPane       fyne.CanvasObject
	firstStepsPane *fyne.Container
}

// dayState is what the notices depend on.
type dayState struct {
	revision int
	date     care.Date
	over     bool
}

// planScreenDeps is what the plan screen takes from the window.
type planScreenDeps struct {
	planner       *planner
	editor        *planEditor
	notices       *notices
	firstSteps    *firstSteps
	nurseIsAbsent func()
}

func newPlanScreen(s *session, deps planScreenDeps) screen {
	board := s.desk.Board()
	p := &planScreen{
		session:        s,
		editor:         deps.editor,
		notices:        deps.notices,
		firstSteps:     deps.firstSteps,
		scene:          scene.New(board),
		summary:        kit.Wrapped(),
		tooltip:        kit.NewTooltip(),
		leftPane:       container.NewStack(),
		firstStepsPane: container.NewCenter(),
	}
	p.drags = &dragController{session: s, editor: deps.editor, screen: p}
	p.menu = &planMenu{session: s, editor: deps.editor, screen: p, nurseIsAbsent: deps.nurseIsAbsent}
	p.timeline = newTimeline(s.lang, board, p.drags)
	p.unplaced = newUnplacedList(s.lang, p.drags, deps.planner)
	p.stops = newStopList(s.lang, p.drags, p.menu)

	p.chart = mapview.New(p.scene, p.look())
	p.chart.OnSelect = p.show
	p.chart.OnHover = p.drags.hover
	p.chart.OnMenu = p.menu.showOnMap

	p.planPane = p.newPlanPane()
	page := container.NewBorder(p.notices.banners.Content, nil, nil, nil, p.planPane, p.firstStepsPane)
	p.content = container.NewStack(page, p.tooltip)
	return p
}

func (p *planScreen) newPlanPane() fyne.CanvasObject {
	rightPane := container.NewVSplit(withZoom(p.chart), p.stops.content)
	rightPane.Offset = 0.54
	panes := container.NewHSplit(p.leftPane, rightPane)
	panes.Offset = 0.61

	header := kit.VStack(kit.Padded(0, 2, p.summary), widget.NewSeparator())
	return container.NewBorder(header, nil, nil, nil, panes)
}

func (p *planScreen) object() fyne.CanvasObject { return p.content }

func (p *planScreen) look() scene.Look {
	return scene.Look{Palette: kit.Palette(), Language: p.session.lang, Selected: p.selected, Hovered: p.hovered}
}

func (p *planScreen) refresh() {
	board := p.session.desk.Board()
	state := dayState{revision: p.session.desk.Revision(), date: board.Date, over: p.session.clinic().Over(board.Date)}
	if state != p.noticesFor {
		p.noticesFor = state
		p.notices.refresh()
		// The notices may have changed in height.
		defer p.content.Refresh()
	}
	if board != p.board || kit.Palette() != p.palette {
		p.setBoard(board)
	}
}

func (p *planScreen) setBoard(board *care.Board) {
	p.board = board
	p.palette = kit.Palette()
	p.scene = scene.New(board)

	steps := p.firstSteps.content(board)
	p.firstStepsPane.RemoveAll()
	if steps != nil {
		p.firstStepsPane.Add(steps)
	}
	kit.SetVisible(p.planPane, steps == nil)

	kit.SetText(p.summary, summaryStrip(p.session, board)...)
	p.arrangeLeftPane()
	p.hover(care.Selection{}, fyne.Position{})
	p.show(p.selected)
}

// arrangeLeftPane gives the unplaced visits the whole pane before there is a plan, and only what they need after.
func (p *planScreen) arrangeLeftPane() {
	p.unplaced.show(p.board, p.selected)
	p.timeline.show(p.board, p.selected)

	var content fyne.CanvasObject
	switch {
	case !p.board.Planned:
		content = p.unplaced.content
	case len(p.board.Unplaced) == 0:
		content = p.timeline.content
	default:
		// The more rows the timeline has, the fewer the list gets.
		maxRows := max(3, 9-float32(p.timeline.rowCount())*0.7)
		below := container.NewStack(kit.Spacer(0, p.unplaced.heightFor(maxRows)), p.unplaced.content)
		content = container.NewBorder(nil, below, nil, nil, p.timeline.content)
	}
	p.leftPane.Objects = []fyne.CanvasObject{content}
	p.leftPane.Refresh()
}

// choose shows a selection and fits the map to its tour, which a click on the map itself must not do.
func (p *planScreen) choose(s care.Selection) {
	if s.Nurse != p.fittedNurse {
		p.fittedNurse = s.Nurse
		p.chart.Fit(s.Nurse)
	}
	p.show(s)
}

// show selects a tour or a visit in every pane.
func (p *planScreen) show(s care.Selection) {
	p.selected = p.board.Follow(s)
	p.timeline.show(p.board, p.selected)
	p.unplaced.show(p.board, p.selected)
	p.stops.show(p.board, p.selected)
	p.chart.Set(p.scene, p.look())
}

// hover highlights a tour or a visit on the map, and shows its tooltip. The zero selection clears both.
func (p *planScreen) hover(s care.Selection, at fyne.Position) {
	p.tooltip.ShowAt(planTooltip(p.session.lang, p.board, s), at)
	if s != p.hovered {
		p.hovered = s
		p.chart.Set(p.scene, p.look())
	}
}

// insertionPoint returns where a visit would stand if it were moved by an offset in its tour: 0 is where it stands,
// and -1 is one visit earlier. It is zero for a visit that is unplaced or has begun.
func (p *planScreen) insertionPoint(visit care.VisitID, offset int) care.InsertionPoint {
	tour, _ := p.board.Tour(p.board.Follow(care.Selection{Visit: visit}).Nurse)
	var remaining []care.VisitID
	for _, stop := range tour.Stops {
		if stop.Kind == care.AtVisit && !stop.Begun {
			remaining = append(remaining, stop.Detail.Visit.ID)
		}
	}
	index := slices.Index(remaining, visit)
	if index < 0 {
		return care.InsertionPoint{}
	}

	// The visit can go before any of the others, or before the zero ID, which is the end of the tour.
	successors := append(slices.Delete(remaining, index, index+1), 0)
	index = min(max(index+offset, 0), len(successors)-1)
	return care.InsertionPoint{Nurse: tour.Nurse.ID, Before: successors[index]}
}

// canShift reports whether an offset would change the position of a visit in its tour.
func (p *planScreen) canShift(visit care.VisitID, offset int) bool {
	return p.insertionPoint(visit, offset) != p.insertionPoint(visit, 0)
}

// shift moves a visit earlier or later in its tour.
func (p *planScreen) shift(visit care.VisitID, offset int) {
	if !stillMovable(p.session, visit) {
		return
	}
	offer, found := p.session.desk.DayModel().InsertionAt(visit, p.insertionPoint(visit, offset))
	if found && offer.InsertionPoint != p.insertionPoint(visit, 0) {
		p.editor.move(visit, offer)
	}
}
