package ui

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/internal/scene"
	"tournee/mapview"
	"tournee/ui/internal/kit"
)

// candidatePlan is a plan that the user may adopt.
type candidatePlan struct {
	title string
	board *care.Board
	adopt desk.Command
}

func (p *planner) canCompare() bool {
	return p.session.canPlan() && p.session.desk.Day().ImportedPlan != nil
}

// compareWithImported plans the day afresh, and shows the result beside the plan that came with a list.
func (p *planner) compareWithImported() {
	s := p.session
	catchUp(s)
	options := p.searchOptions()
	options.Method, options.Tuning = chosenMethod(s)
	p.nav.show(planTab)

	unchanged := []planning.Scenario{{}}
	err := s.desk.Suppose(context.Background(), options, unchanged, func(answers []desk.Answer, err error) {
		if !p.checkSearch(err) {
			return
		}
		if answers[0].Board.Date == s.desk.Date() {
			ours := candidatePlan{title: s.T("compare.ours"), board: answers[0].Board, adopt: answers[0].Adopt}
			showSideBySide(s, "compare.title", importedCandidate(s), ours)
		}
	})
	s.ok(err)
}

func importedCandidate(s *session) candidatePlan {
	date := s.desk.Date()
	plan := s.desk.DayModel().ImportedPlanOrdered()
	return candidatePlan{
		title: describe.ImportedPlanName(s.lang, s.desk.Day().ImportedPlan),
		board: s.desk.DayModel().BoardOf(plan),
		adopt: desk.Command{Name: "command.plan", Edit: func(e *care.Edit) { e.PutPlan(date, plan) }},
	}
}

// showSideBySide gives each plan a column, with its map, its figures and a button that adopts it.
func showSideBySide(s *session, title i18n.Key, plans ...candidatePlan) {
	const (
		labelWidth = 210
		planWidth  = 330
		mapHeight  = 190
	)
	var hide func()
	var summaries []care.Summary
	// The first column holds the names of the figures.
	widths := kit.FixedColumns{labelWidth}
	titles := []fyne.CanvasObject{kit.Gap(1)}
	maps := []fyne.CanvasObject{kit.Gap(1)}
	buttons := []fyne.CanvasObject{kit.Gap(1)}
	for _, plan := range plans {
		adopt := kit.NewButton(s.T("compare.take"), nil, func() {
			hide()
			s.do(plan.adopt.Name, plan.adopt.Edit)
		})
		adopt.OnEscape = func() { hide() }
		chart := mapview.New(scene.New(plan.board), mapLook(s))

		summaries = append(summaries, plan.board.Summary())
		widths = append(widths, planWidth)
		titles = append(titles, kit.Wrapped(kit.Heading(plan.title)))
		maps = append(maps, kit.Padded(0, 4, container.NewStack(kit.Spacer(0, mapHeight), chart)))
		buttons = append(buttons, kit.Padded(4, 4, adopt))
	}

	rows := kit.VStack(container.New(widths, titles...), container.New(widths, maps...))
	for _, comparison := range describe.Compare(s.lang, true, summaries...) {
		row := container.New(widths, comparisonCells(comparison)...)
		rows.Objects = append(rows.Objects, row, widget.NewSeparator())
	}
	rows.Add(container.New(widths, buttons...))
	hide = s.ask(s.T(title), labelWidth+planWidth*float32(len(plans))+40, rows, kit.CancelButton)
}

// comparisonCells returns the name of a figure and its value in each plan, in bold if the values differ.
func comparisonCells(comparison describe.Comparison) []fyne.CanvasObject {
	style := kit.Plain
	if len(slices.Compact(slices.Clone(comparison.Figures))) > 1 {
		style = kit.Strong
	}
	cells := []fyne.CanvasObject{kit.CompactText(kit.Quiet(comparison.What))}
	for _, figure := range comparison.Figures {
		cells = append(cells, kit.CompactText(style(figure)))
	}
	return cells
}

// showOptions plans the day once for each objective preset, and shows those plans that differ.
func (p *planner) showOptions() {
	s := p.session
	catchUp(s)
	options := p.searchOptions()
	if options.Iterations == 0 {
		options.Time = 3 * time.Second
	}
	var scenarios []planning.Scenario
	for _, preset := range planning.ObjectivePresets {
		scenarios = append(scenarios, preset.Scenario())
	}

	p.nav.show(planTab)
	s.status.say(s.T("options.working"))
	err := s.desk.Suppose(context.Background(), options, scenarios, func(answers []desk.Answer, err error) {
		s.status.clear()
		if !p.checkSearch(err) {
			return
		}
		if answers[0].Board.Date != s.desk.Date() {
			return
		}
		plans := distinctCandidates(s.lang, answers)
		showSideBySide(s, "options.title", plans...)
		if len(plans) < len(answers) {
			s.status.say(s.T("options.merged"))
		}
	})
	s.ok(err)
}

// distinctCandidates takes an answer for each objective preset. Plans that hardly differ become one, with both titles.
func distinctCandidates(l *i18n.Language, answers []desk.Answer) []candidatePlan {
	var plans []candidatePlan
	for i, answer := range answers {
		title := l.T("leaning." + i18n.Key(planning.ObjectivePresets[i]))
		similar := slices.IndexFunc(plans, func(plan candidatePlan) bool {
			return !plan.board.Summary().DiffersMaterially(answer.Board.Summary())
		})
		if similar >= 0 {
			plans[similar].title = i18n.Line(plans[similar].title, title)
		} else {
			plans = append(plans, candidatePlan{title: title, board: answer.Board, adopt: answer.Adopt})
		}
	}
	return plans
}
