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
)

// planScreen shows the day's board on a timeline, a map and a stop list, with one selection across them.
type planScreen struct {
	window  *window
	content fyne.CanvasObject

	board             *care.Board
	palette           *scene.Palette
	scene             *scene.Scene
	selected, hovered care.Selection

	mapped   care.NurseID // whose tour the map was last turned to
	hands    *hands
	summary  *widget.RichText
	timeline *timeline
	unplaced *unplacedList
	chart    *mapview.Map
	stops    *stopList
	tip      *tip
	left     *fyne.Container
	planned  fyne.CanvasObject
	empty    *fyne.Container
	notices  *notices
	noticed  dayState
}

// dayState is what the notices depend on.
type dayState struct {
	revision int
	date     care.Date
	over     bool
}

func newPlanScreen(w *window) screen {
	board := w.desk.Board()
	p := &planScreen{window: w, scene: scene.New(board), summary: wrapped(), tip: newTip(), notices: newNotices(w), empty: container.NewCenter()}
	p.hands = &hands{window: w, screen: p}
	p.timeline = newTimeline(w.Language, board, p.hands)
	p.unplaced = newUnplacedList(w.Language, p.hands)
	p.stops = newStopList(w.Language, p.hands)
	p.chart = mapview.New(p.scene, p.look())
	p.chart.OnSelect = p.show
	p.chart.OnHover = p.hands.hover
	p.chart.OnMenu = p.hands.showMapMenu

	right := container.NewVSplit(withZoom(p.chart), p.stops.content)
	right.Offset = 0.54
	p.left = container.NewStack()
	both := container.NewHSplit(p.left, right)
	both.Offset = 0.61
	p.planned = container.NewBorder(container.New(stack{}, padded(0, 2, p.summary), widget.NewSeparator()), nil, nil, nil, both)
	p.content = container.NewStack(container.NewBorder(p.notices.content, nil, nil, nil, p.planned, p.empty), p.tip)
	return p
}

func (p *planScreen) object() fyne.CanvasObject { return p.content }
func (p *planScreen) runeTyped(r rune)          { p.hands.runeTyped(r) }

// firstSteps says what the day lacks, with a button for each thing, or is nil.
func (p *planScreen) firstSteps() fyne.CanvasObject {
	w := p.window
	steps := container.NewVBox()
	step := func(lacking bool, message i18n.Key, answers ...answer) {
		if !lacking {
			return
		}
		buttons := container.NewHBox()
		for _, a := range answers {
			buttons.Add(newButton(w.T(a.label), nil, a.do))
		}
		steps.Objects = append(steps.Objects, richText(heading(w.T(message)).centred()), container.NewCenter(buttons), gap(14))
	}
	turnTo := func(t tab) func() { return func() { w.screens.show(t) } }
	placing := answer{"atlas.load", w.offerMap}
	if w.hasStreets() {
		placing = answer{"doubts.title", w.showDoubts}
	}
	step(!p.board.Settings.Address.Located(), "error.no_clinic", answer{"plan.place_clinic", w.editClinic}, placing)
	step(p.board.Settings.Address.Located() && len(p.board.Unplaced) > 0 && !p.board.OnTheMap(), "plan.no_positions", placing)
	step(len(p.board.Idle)+len(p.board.Tours) == 0 && !p.board.Planned, "error.no_nurses", answer{"plan.see_nurses", turnTo(nursesTab)})
	step(p.board.Summary().Visits == 0, "plan.empty", answer{"action.open_list", w.chooseList}, answer{"action.paste", w.pasteList}, answer{"plan.see_visits", turnTo(visitsTab)}, answer{"plan.see_patients", turnTo(patientsTab)})
	if len(steps.Objects) == 0 {
		return nil
	}
	steps.Add(richText(quiet(w.T("welcome.drop")).centred()))
	return steps
}

func (p *planScreen) look() scene.Look {
	return scene.Look{Palette: palette(), Language: p.window.Language, Selected: p.selected, Hovered: p.hovered}
}

func (p *planScreen) refresh() {
	board := p.window.desk.Board()
	over := p.window.clinic().Over(board.Date)
	if state := (dayState{p.window.desk.Revision(), board.Date, over}); state != p.noticed {
		p.noticed = state
		p.notices.refresh()
		defer p.content.Refresh()
	}
	if board == p.board && palette() == p.palette {
		return
	}
	p.board, p.palette, p.scene = board, palette(), scene.New(board)
	p.empty.RemoveAll()
	if steps := p.firstSteps(); steps != nil {
		p.empty.Add(steps)
	}
	setShown(p.planned, len(p.empty.Objects) == 0)
	var figures []phrase
	for i, figure := range describe.Summary(p.window.Language, board) {
		if i > 0 {
			figures = append(figures, quiet("   ·   ").inline())
		}
		style := strong
		if figure.Alarm {
			style = alarm
		} else if figure.Caution {
			style = caution
		}
		figures = append(figures, style(figure.Text).inline())
	}
	if over {
		figures = append(figures, quiet("   ·   "+p.window.T("plan.over")).inline())
	} else if paper := p.window.desk.PrintStatus(); paper.Standing && paper.Sheets() == 0 && !p.window.isPlanning() {
		figures = append(figures, quiet("   ·   "+p.window.T("plan.as_printed", "moment", p.window.Moment(paper.At))).inline())
	}
	setPhrases(p.summary, figures...)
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
		below := container.NewStack(spacer(0, p.unplaced.heightFor(max(3, 9-float32(p.timeline.rowCount())*0.7))), p.unplaced.content)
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
	p.tip.show(p.describe(s), at)
	if s != p.hovered {
		p.hovered = s
		p.chart.Set(p.scene, p.look())
	}
}

// describe is what the tip says of a tour or a visit.
func (p *planScreen) describe(s care.Selection) []phrase {
	l := p.window.Language
	if u, found := p.board.UnplacedVisit(s.Visit); found {
		return []phrase{strong(describe.Patient(l, u.VisitDetail)), plain(u.Address.String()), plain(describe.Task(l, u.Visit.Task))}
	}
	tour, found := p.board.Tour(s.Nurse)
	if !found {
		return nil
	}
	i, found := tour.StopOf(s.Visit)
	if !found {
		phrases := []phrase{strong(tour.Nurse.Label()), plain(describe.TourLine(l, tour))}
		return append(phrases, alarms(describe.Breaches(l, tour))...)
	}
	stop := tour.Stops[i]
	return append([]phrase{
		strong(l.Clock(stop.Start) + "  " + describe.Patient(l, stop.Detail)), plain(stop.Detail.Address.String()),
		plain(describe.Task(l, stop.Detail.Visit.Task)), quiet(i18n.Line(tour.Nurse.Label(), describe.Pins(l, stop.Detail))),
	}, breachPhrases(l, tour, i)...)
}

// keyTyped moves the selection: up and down through tours and then unplaced visits, sideways through a tour.
func (p *planScreen) keyTyped(key fyne.KeyName) {
	var choices []care.Selection
	current := p.selected
	if p.hands.keyTyped(key) {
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
