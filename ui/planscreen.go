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

// firstSteps takes the place of the plan on a day that cannot be planned yet.
type firstSteps struct {
	session   *session
	nav       *navigator
	mapLoader *mapLoader
	lists     *listImporter
}

// content says what the day lacks, with a button for each thing, or is nil.
func (f *firstSteps) content(board *care.Board) fyne.CanvasObject {
	steps := container.NewVBox()
	step := func(lacking bool, message i18n.Key, answers ...kit.DialogButton) {
		if !lacking {
			return
		}
		buttons := container.NewHBox()
		for _, a := range answers {
			buttons.Add(kit.NewButton(f.session.T(a.Label), nil, a.Do))
		}
		steps.Objects = append(steps.Objects, kit.RichText(kit.Heading(f.session.T(message)).Centred()), container.NewCenter(buttons), kit.Gap(14))
	}
	turnTo := func(t tab) func() { return func() { f.nav.show(t) } }
	placing := kit.DialogButton{Label: "atlas.load", Do: f.mapLoader.offerMap}
	if f.session.hasStreets() {
		placing = kit.DialogButton{Label: "doubts.title", Do: func() { reviewAddresses(f.session) }}
	}
	step(!board.Settings.Address.Located(), "error.no_clinic", kit.DialogButton{Label: "plan.place_clinic", Do: func() { editClinic(f.session) }}, placing)
	step(board.Settings.Address.Located() && len(board.Unplaced) > 0 && !board.OnTheMap(), "plan.no_positions", placing)
	step(len(board.Idle)+len(board.Tours) == 0 && !board.Planned, "error.no_nurses", kit.DialogButton{Label: "plan.see_nurses", Do: turnTo(nursesTab)})
	step(board.Summary().Visits == 0, "plan.empty", kit.DialogButton{Label: "action.open_list", Do: f.lists.chooseList}, kit.DialogButton{Label: "action.paste", Do: f.lists.pasteList}, kit.DialogButton{Label: "plan.see_visits", Do: turnTo(visitsTab)}, kit.DialogButton{Label: "plan.see_patients", Do: turnTo(patientsTab)})
	if len(steps.Objects) == 0 {
		return nil
	}
	steps.Add(kit.RichText(kit.Quiet(f.session.T("welcome.drop")).Centred()))
	return steps
}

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

// keyTyped moves the selection: up and down through tours and then unplaced visits, sideways through a tour.
func (p *planScreen) keyTyped(key fyne.KeyName) {
	var choices []care.Selection
	current := p.selected
	if p.handleEditKey(key) {
		return
	}
	switch key {
	case fyne.KeyEscape:
		p.choose(care.Selection{})
	case fyne.KeyUp, fyne.KeyDown:
		for _, tour := range p.board.Tours {
			choices = append(choices, care.Selection{Nurse: tour.Nurse.ID})
		}
		for _, u := range p.board.Unplaced {
			choices = append(choices, care.Selection{Visit: u.Visit.ID})
		}
		if current.Nurse != 0 {
			current.Visit = 0
		}
	case fyne.KeyLeft, fyne.KeyRight:
		tour, _ := p.board.Tour(current.Nurse)
		for _, stop := range tour.Stops {
			if stop.Kind == care.AtVisit {
				choices = append(choices, care.Selection{Nurse: current.Nurse, Visit: stop.Detail.Visit.ID})
			}
		}
	}
	if len(choices) == 0 {
		return
	}
	next := slices.Index(choices, current) + 1
	if key == fyne.KeyUp || key == fyne.KeyLeft {
		next -= 2
	}
	p.choose(choices[min(max(next, 0), len(choices)-1)])
}
