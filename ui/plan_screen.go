package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/scene"
	"tournee/mapview"
	"tournee/ui/internal/kit"
)

// planScreen shows the day's board on a timeline, a map and a stop list, with one selection across them.
type planScreen struct {
	session *session
	editor  *planEditor
	content fyne.CanvasObject

	board             *care.Board
	palette           *scene.Palette
	scene             *scene.Scene
	selected, hovered care.Selection

	mapped     care.NurseID // whose tour the map was last turned to
	drags      *dragController
	menu       *planMenu
	firstSteps *firstSteps
	summary    *widget.RichText
	timeline   *timeline
	unplaced   *unplacedList
	chart      *mapview.Map
	stops      *stopList
	tooltip    *kit.Tooltip
	left       *fyne.Container
	planned    fyne.CanvasObject
	empty      *fyne.Container
	notices    *notices
	noticed    dayState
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
		session:    s,
		editor:     deps.editor,
		notices:    deps.notices,
		firstSteps: deps.firstSteps,
		scene:      scene.New(board),
		summary:    kit.Wrapped(),
		tooltip:    kit.NewTooltip(),
		empty:      container.NewCenter(),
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

	right := container.NewVSplit(withZoom(p.chart), p.stops.content)
	right.Offset = 0.54
	p.left = container.NewStack()
	both := container.NewHSplit(p.left, right)
	both.Offset = 0.61
	p.planned = container.NewBorder(kit.VStack(kit.Padded(0, 2, p.summary), widget.NewSeparator()), nil, nil, nil, both)
	p.content = container.NewStack(container.NewBorder(p.notices.banners.Content, nil, nil, nil, p.planned, p.empty), p.tooltip)
	return p
}

func (p *planScreen) object() fyne.CanvasObject { return p.content }

func (p *planScreen) look() scene.Look {
	return scene.Look{Palette: kit.Palette(), Language: p.session.lang, Selected: p.selected, Hovered: p.hovered}
}

func (p *planScreen) refresh() {
	board := p.session.desk.Board()
	over := p.session.clinic().Over(board.Date)
	if state := (dayState{p.session.desk.Revision(), board.Date, over}); state != p.noticed {
		p.noticed = state
		p.notices.refresh()
		defer p.content.Refresh()
	}
	if board == p.board && kit.Palette() == p.palette {
		return
	}
	p.board, p.palette, p.scene = board, kit.Palette(), scene.New(board)
	p.empty.RemoveAll()
	if steps := p.firstSteps.content(board); steps != nil {
		p.empty.Add(steps)
	}
	kit.SetVisible(p.planned, len(p.empty.Objects) == 0)
	var figures []kit.StyledText
	for i, figure := range describe.Summary(p.session.lang, board) {
		if i > 0 {
			figures = append(figures, kit.Quiet("   ·   ").Inline())
		}
		style := kit.Strong
		if figure.Alarm {
			style = kit.Alarm
		} else if figure.Caution {
			style = kit.Caution
		}
		figures = append(figures, style(figure.Text).Inline())
	}
	if over {
		figures = append(figures, kit.Quiet("   ·   "+p.session.T("plan.over")).Inline())
	} else if paper := p.session.desk.PrintStatus(); paper.Standing && paper.Sheets() == 0 && !p.session.isPlanning() {
		figures = append(figures, kit.Quiet("   ·   "+p.session.T("plan.as_printed", "moment", p.session.lang.Moment(paper.At))).Inline())
	}
	kit.SetText(p.summary, figures...)
	p.arrangeLeft()
	p.hover(care.Selection{}, fyne.Position{})
	p.show(p.selected)
}

// arrangeLeft gives the visits to place all the room before there is a plan, and only what they need after.
func (p *planScreen) arrangeLeft() {
	p.unplaced.show(p.board, p.selected)
	p.timeline.show(p.board, p.selected)
	switch {
	case !p.board.Planned:
		p.left.Objects = []fyne.CanvasObject{p.unplaced.content}
	case len(p.board.Unplaced) == 0:
		p.left.Objects = []fyne.CanvasObject{p.timeline.content}
	default:
		below := container.NewStack(kit.Spacer(0, p.unplaced.heightFor(max(3, 9-float32(p.timeline.rowCount())*0.7))), p.unplaced.content)
		p.left.Objects = []fyne.CanvasObject{container.NewBorder(nil, below, nil, nil, p.timeline.content)}
	}
	p.left.Refresh()
}

// choose also turns the map to the tour, which a click on the map itself must not do.
func (p *planScreen) choose(s care.Selection) {
	if s.Nurse != p.mapped {
		p.mapped = s.Nurse
		p.chart.Fit(s.Nurse)
	}
	p.show(s)
}

func (p *planScreen) show(s care.Selection) {
	p.selected = p.board.Follow(s)
	p.timeline.show(p.board, p.selected)
	p.unplaced.show(p.board, p.selected)
	p.stops.show(p.board, p.selected)
	p.chart.Set(p.scene, p.look())
}

func (p *planScreen) hover(s care.Selection, at fyne.Position) {
	p.tooltip.ShowAt(p.describe(s), at)
	if s != p.hovered {
		p.hovered = s
		p.chart.Set(p.scene, p.look())
	}
}

// describe is what the tip says of a tour or a visit.
func (p *planScreen) describe(s care.Selection) []kit.StyledText {
	l := p.session.lang
	if u, found := p.board.UnplacedVisit(s.Visit); found {
		return []kit.StyledText{kit.Strong(describe.Patient(l, u.VisitDetail)), kit.Plain(u.Address.String()), kit.Plain(describe.Task(l, u.Visit.Task))}
	}
	tour, found := p.board.Tour(s.Nurse)
	if !found {
		return nil
	}
	i, found := tour.StopOf(s.Visit)
	if !found {
		phrases := []kit.StyledText{kit.Strong(tour.Nurse.Label()), kit.Plain(describe.TourLine(l, tour))}
		return append(phrases, kit.Alarms(describe.Breaches(l, tour))...)
	}
	stop := tour.Stops[i]
	return append([]kit.StyledText{
		kit.Strong(l.Clock(stop.Start) + "  " + describe.Patient(l, stop.Detail)), kit.Plain(stop.Detail.Address.String()),
		kit.Plain(describe.Task(l, stop.Detail.Visit.Task)), kit.Quiet(i18n.Line(tour.Nurse.Label(), describe.Pins(l, stop.Detail))),
	}, breachPhrases(l, tour, i)...)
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
