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

// candidatePlan is a plan that she may take.
type candidatePlan struct {
	title string
	board *care.Board
	adopt desk.Command
}

func (p *planner) canCompare() bool {
	return p.session.canPlan() && p.session.desk.Day().ImportedPlan != nil
}

func (p *planner) compareWithImported() {
	catchUp(p.session)
	options := p.searchOptions()
	options.Method, options.Tuning = chosenMethod(p.session)
	p.nav.show(planTab)
	p.session.ok(p.session.desk.Suppose(context.Background(), options, []planning.Scenario{{}}, func(answers []desk.Answer, err error) {
		if date, plan := p.session.desk.Date(), p.session.desk.DayModel().ImportedPlanOrdered(); p.searchEnded(err) && date == answers[0].Board.Date {
			showSideBySide(p.session, "compare.title",
				candidatePlan{describe.ImportedPlanName(p.session.lang, p.session.desk.Day().ImportedPlan), p.session.desk.DayModel().BoardOf(plan), desk.Command{Name: "command.plan", Edit: func(e *care.Edit) { e.PutPlan(date, plan) }}},
				candidatePlan{p.session.T("compare.ours"), answers[0].Board, answers[0].Adopt})
		}
	}))
}

func showSideBySide(s *session, title i18n.Key, plans ...candidatePlan) {
	const nameWidth, planWidth = 210, 330
	var hide func()
	widths := kit.FixedColumns{nameWidth}
	summaries := []care.Summary{}
	titles := []fyne.CanvasObject{kit.Gap(1)}
	maps := []fyne.CanvasObject{kit.Gap(1)}
	buttons := []fyne.CanvasObject{kit.Gap(1)}
	for _, p := range plans {
		take := kit.NewButton(s.T("compare.take"), nil, func() {
			hide()
			s.do(p.adopt.Name, p.adopt.Edit)
		})
		take.OnEscape = func() { hide() }
		chart := mapview.New(scene.New(p.board), mapLook(s))
		widths, summaries = append(widths, planWidth), append(summaries, p.board.Summary())
		titles, buttons = append(titles, kit.Wrapped(kit.Heading(p.title))), append(buttons, kit.Padded(4, 4, take))
		maps = append(maps, kit.Padded(0, 4, container.NewStack(kit.Spacer(0, 190), chart)))
	}
	rows := kit.VStack(container.New(widths, titles...), container.New(widths, maps...))
	for _, c := range describe.Compare(s.lang, true, summaries...) {
		cells := []fyne.CanvasObject{kit.CompactText(kit.Quiet(c.What))}
		style := kit.Plain
		if len(slices.Compact(slices.Clone(c.Figures))) > 1 {
			style = kit.Strong
		}
		for _, figure := range c.Figures {
			cells = append(cells, kit.CompactText(style(figure)))
		}
		rows.Objects = append(rows.Objects, container.New(widths, cells...), widget.NewSeparator())
	}
	rows.Add(container.New(widths, buttons...))
	hide = s.ask(s.T(title), nameWidth+planWidth*float32(len(plans))+40, rows, kit.CancelButton)
}

// showOptions plans the day once for each leaning, and shows those plans that differ.
func (p *planner) showOptions() {
	catchUp(p.session)
	options := p.searchOptions()
	if options.Iterations == 0 {
		options.Time = 3 * time.Second
	}
	var questions []planning.Scenario
	for _, leaning := range planning.ObjectivePresets {
		questions = append(questions, leaning.Scenario())
	}
	p.nav.show(planTab)
	p.session.status.say(p.session.T("options.working"))
	p.session.ok(p.session.desk.Suppose(context.Background(), options, questions, func(answers []desk.Answer, err error) {
		p.session.status.clear()
		if !p.searchEnded(err) || answers[0].Board.Date != p.session.desk.Date() {
			return
		}
		var plans []candidatePlan
		for i, a := range answers {
			title := p.session.T("leaning." + i18n.Key(planning.ObjectivePresets[i]))
			if twin := slices.IndexFunc(plans, func(c candidatePlan) bool { return !c.board.Summary().DiffersMaterially(a.Board.Summary()) }); twin >= 0 {
				plans[twin].title = i18n.Line(plans[twin].title, title)
			} else {
				plans = append(plans, candidatePlan{title, a.Board, a.Adopt})
			}
		}
		showSideBySide(p.session, "options.title", plans...)
		if len(plans) < len(answers) {
			p.session.status.say(p.session.T("options.merged"))
		}
	}))
}
