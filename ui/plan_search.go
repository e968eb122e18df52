package ui

import (
	"context"
	"errors"

	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/solver"
	"tournee/ui/internal/kit"
)

// planner runs the searches that plan, mend and compare days, and shows their results.
type planner struct {
	session *session
	nav     *navigator
	// searchCount is the number of searches asked for so far, which gives each another seed.
	searchCount uint64
}

func (p *planner) searchOptions() solver.Options {
	options := p.session.env.search
	p.searchCount++
	options.Seed += p.searchCount
	return options
}

// searchEnded says whether the search has a result.
func (p *planner) searchEnded(err error) bool {
	if errors.Is(err, desk.ErrOutdated) {
		p.session.status.warn(p.session.T("status.outdated"))
		return false
	}
	return p.session.ok(err)
}

// planDay asks how much to keep, if there is a plan.
func (p *planner) planDay() {
	if !p.session.desk.Board().Planned {
		p.replan(solver.KeepNothing, p.session.desk.Checkpoint())
		return
	}
	catchUp(p.session)
	var hide func()
	var first *kit.Button
	ways := kit.VStack()
	for _, way := range []struct {
		keep          solver.Keep
		name, meaning i18n.Key
	}{
		{solver.KeepTours, "replan.place", "replan.place_means"}, {solver.KeepNurses, "replan.mend", "replan.mend_means"}, {solver.KeepNothing, "replan.afresh", "replan.afresh_means"},
	} {
		b := kit.NewButton(p.session.T(way.name), nil, func() {
			hide()
			p.replan(way.keep, p.session.desk.Checkpoint())
		})
		b.OnEscape = func() { hide() }
		b.SetEnabled(way.keep != solver.KeepTours || len(p.session.desk.DayModel().Board().Unplaced) > 0)
		if first == nil && !b.Disabled() {
			first = b
		}
		ways.Add(container.New(kit.FixedColumns{340, 400}, kit.Padded(4, 6, container.NewStack(kit.Spacer(0, 42), b)), kit.Wrapped(kit.Plain(p.session.T(way.meaning)))))
	}
	ways.Add(kit.Wrapped(kit.Quiet(p.session.T("replan.kept"))))
	hide = p.session.ask(p.session.T("action.replan"), 790, ways, kit.DialogButton{Label: "options.title", Do: p.showOptions}, kit.CancelButton)
	p.session.frame.Canvas().Focus(first)
}

// planIfNew leaves alone a plan that came with a list.
func (p *planner) planIfNew() {
	if p.session.canPlan() && !p.session.desk.Board().Planned {
		p.planDay()
	}
}

// canImprove ends with printing: from then on, few changes matter more.
func (p *planner) canImprove() bool {
	return p.session.canPlan() && p.session.desk.Board().Planned && !p.session.wasPrinted()
}

func (p *planner) keepImproving() {
	p.runSearch(p.searchOptions(), p.session.desk.Checkpoint(), "status.no_better")
}

func (p *planner) placeRest() {
	catchUp(p.session)
	p.replan(solver.KeepTours, p.session.desk.Checkpoint())
}

func (p *planner) mend() {
	catchUp(p.session)
	p.replan(solver.KeepNurses, p.session.desk.Checkpoint())
}

func (p *planner) stop() { p.session.desk.Stop() }

// replan uses the method that she chose, if it plans afresh.
func (p *planner) replan(keep solver.Keep, since desk.Checkpoint) {
	if p.session.isPlanning() {
		return
	}
	options := p.searchOptions()
	options.Keep = keep
	if keep == solver.KeepNothing {
		options.Method, options.Tuning = chosenMethod(p.session)
	}
	p.runSearch(options, since, "")
}

// runSearch plans the day, and then shows what differs from a checkpoint. If nothing does and noGain is set, it says
// only that.
func (p *planner) runSearch(options solver.Options, since desk.Checkpoint, noGain i18n.Key) {
	p.nav.show(planTab)
	p.session.status.say(p.session.T("status.searching"))
	err := p.session.desk.Replan(context.Background(), options, since, func(result desk.Replanned, err error) {
		p.session.status.clear()
		switch {
		case !p.searchEnded(err):
		case result.Elsewhere:
			p.session.status.say(i18n.Line(p.session.T("status.planned"), i18n.Capital(p.session.lang.Date(since.Board.Date))))
		case !result.Changed && noGain != "":
			p.sayOutcome(options, result, noGain)
		default:
			p.sayOutcome(options, result, "status.planned")
			if since.Board.Planned || len(result.Changes.BrokenPins) > 0 {
				p.showReplanned(result)
			}
		}
	})
	if !p.session.ok(err) {
		p.session.status.clear()
	}
}

func (p *planner) showReplanned(result desk.Replanned) {
	title := p.session.T("changes.title")
	if result.Changed {
		showChanges(p.session, title, result.Changes, nil, kit.DialogButton{Label: "changes.undo", Do: p.session.undo}, kit.DialogButton{Label: "changes.keep"})
		return
	}
	showChanges(p.session, title, result.Changes, []kit.StyledText{kit.Strong(p.session.T("changes.none"))}, kit.CloseButton)
}

func (p *planner) sayOutcome(options solver.Options, result desk.Replanned, usual i18n.Key) {
	switch {
	case result.Unplaced > 0 && result.Stopped:
		p.session.status.warn(i18n.Line(p.session.Count("sheet.unplaced", result.Unplaced), p.session.T("status.stopped")))
	case result.Unplaced > 0:
		p.session.status.warn(p.session.Count("sheet.unplaced", result.Unplaced))
	case result.Proven:
		p.session.status.say(p.session.T(usual) + " " + p.session.T("status.proven"))
	case options.Method == solver.Exact:
		p.session.status.say(p.session.T(usual) + " " + p.session.T("status.unproven"))
	case result.Stopped:
		p.session.status.warn(p.session.T("status.stopped"))
	default:
		p.session.status.say(p.session.T(usual))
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
