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

// contender is a plan that she may take.
type contender struct {
	title string
	board *care.Board
	adopt desk.Command
}

func (w *window) canCompare() bool { return w.canPlan() && w.desk.Day().ImportedPlan != nil }

func (w *window) compareWithHers() {
	w.catchUp()
	options := w.searchOptions()
	options.Method, options.Tuning = w.method()
	w.screens.show(planTab)
	w.ok(w.desk.Suppose(context.Background(), options, []planning.Scenario{{}}, func(answers []desk.Answer, err error) {
		if date, plan := w.desk.Date(), w.desk.DayModel().ImportedPlanOrdered(); w.searchEnded(err) && date == answers[0].Board.Date {
			w.showSideBySide("compare.title",
				contender{describe.ImportedPlanName(w.Language, w.desk.Day().ImportedPlan), w.desk.DayModel().BoardOf(plan), desk.Command{Name: "command.plan", Edit: func(e *care.Edit) { e.PutPlan(date, plan) }}},
				contender{w.T("compare.ours"), answers[0].Board, answers[0].Adopt})
		}
	}))
}

func (w *window) showSideBySide(title i18n.Key, plans ...contender) {
	const nameWidth, planWidth = 210, 330
	var hide func()
	widths := kit.FixedColumns{nameWidth}
	summaries := []care.Summary{}
	titles := []fyne.CanvasObject{kit.Gap(1)}
	maps := []fyne.CanvasObject{kit.Gap(1)}
	buttons := []fyne.CanvasObject{kit.Gap(1)}
	for _, p := range plans {
		take := kit.NewButton(w.T("compare.take"), nil, func() {
			hide()
			w.do(p.adopt.Name, p.adopt.Edit)
		})
		take.OnEscape = func() { hide() }
		chart := mapview.New(scene.New(p.board), scene.Look{Palette: kit.Palette(), Language: w.Language})
		widths, summaries = append(widths, planWidth), append(summaries, p.board.Summary())
		titles, buttons = append(titles, kit.Wrapped(kit.Heading(p.title))), append(buttons, kit.Padded(4, 4, take))
		maps = append(maps, kit.Padded(0, 4, container.NewStack(kit.Spacer(0, 190), chart)))
	}
	rows := kit.VStack(container.New(widths, titles...), container.New(widths, maps...))
	for _, c := range describe.Compare(w.Language, true, summaries...) {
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
	hide = w.ask(w.T(title), nameWidth+planWidth*float32(len(plans))+40, rows, kit.CancelButton)
}

// showOptions plans the day once for each leaning, and shows those plans that differ.
func (w *window) showOptions() {
	w.catchUp()
	options := w.searchOptions()
	if options.Iterations == 0 {
		options.Time = 3 * time.Second
	}
	var questions []planning.Scenario
	for _, leaning := range planning.ObjectivePresets {
		questions = append(questions, leaning.Scenario())
	}
	w.screens.show(planTab)
	w.status.say(w.T("options.working"))
	w.ok(w.desk.Suppose(context.Background(), options, questions, func(answers []desk.Answer, err error) {
		w.status.clear()
		if !w.searchEnded(err) || answers[0].Board.Date != w.desk.Date() {
			return
		}
		var plans []contender
		for i, a := range answers {
			title := w.T("leaning." + i18n.Key(planning.ObjectivePresets[i]))
			if twin := slices.IndexFunc(plans, func(c contender) bool { return !c.board.Summary().DiffersMaterially(a.Board.Summary()) }); twin >= 0 {
				plans[twin].title = i18n.Line(plans[twin].title, title)
			} else {
				plans = append(plans, contender{title, a.Board, a.Adopt})
			}
		}
		w.showSideBySide("options.title", plans...)
		if len(plans) < len(answers) {
			w.status.say(w.T("options.merged"))
		}
	}))
}
