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

// searchOptions returns the options for a new search, with a seed of its own.
func (p *planner) searchOptions() solver.Options {
	options := p.session.env.search
	p.searchCount++
	options.Seed += p.searchCount
	return options
}

// checkSearch tells the user of a search's error, if it has one, and reports whether it has a result.
func (p *planner) checkSearch(err error) bool {
	if errors.Is(err, desk.ErrOutdated) {
		p.session.status.warn(p.session.T("status.outdated"))
		return false
	}
	return p.session.ok(err)
}

// planDay plans a new day at once. If there is a plan, it first asks how much of it to keep.
func (p *planner) planDay() {
	if !p.session.desk.Board().Planned {
		p.replan(solver.KeepNothing, p.session.desk.Checkpoint())
		return
	}
	catchUp(p.session)
	p.askWhatToKeep()
}

// replanModes are the choices for a day that has a plan, the least disruptive first.
var replanModes = []struct {
	keep        solver.Keep
	name        i18n.Key
	explanation i18n.Key
}{
	{keep: solver.KeepTours, name: "replan.place", explanation: "replan.place_means"},
	{keep: solver.KeepNurses, name: "replan.mend", explanation: "replan.mend_means"},
	{keep: solver.KeepNothing, name: "replan.afresh", explanation: "replan.afresh_means"},
}

func (p *planner) askWhatToKeep() {
	s := p.session
	hasUnplaced := len(s.desk.DayModel().Board().Unplaced) > 0
	var hide func()
	var firstEnabled *kit.Button
	rows := kit.VStack()
	for _, mode := range replanModes {
		button := kit.NewButton(s.T(mode.name), nil, func() {
			hide()
			p.replan(mode.keep, s.desk.Checkpoint())
		})
		button.OnEscape = func() { hide() }
		button.SetEnabled(mode.keep != solver.KeepTours || hasUnplaced)
		if firstEnabled == nil && !button.Disabled() {
			firstEnabled = button
		}

		tallButton := kit.Padded(4, 6, container.NewStack(kit.Spacer(0, 42), button))
		explanation := kit.Wrapped(kit.Plain(s.T(mode.explanation)))
		rows.Add(container.New(kit.FixedColumns{340, 400}, tallButton, explanation))
	}
	rows.Add(kit.Wrapped(kit.Quiet(s.T("replan.kept"))))

	options := kit.DialogButton{Label: "options.title", Do: p.showOptions}
	hide = s.ask(s.T("action.replan"), 790, rows, options, kit.CancelButton)
	s.frame.Canvas().Focus(firstEnabled)
}

// planIfNew plans the day unless it has a plan, such as one that came with a list.
func (p *planner) planIfNew() {
	if p.session.canPlan() && !p.session.desk.Board().Planned {
		p.planDay()
	}
}

// canImprove is false once the day is printed, since a stable plan then matters more than a better one.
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

// replan plans the day and keeps the given part of its plan. Only a search from scratch uses the user's chosen method.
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

// runSearch plans the day, and then shows what differs from a checkpoint. If nothing does and noGain is set, it shows
// only that message.
func (p *planner) runSearch(options solver.Options, since desk.Checkpoint, noGain i18n.Key) {
	s := p.session
	p.nav.show(planTab)
	s.status.say(s.T("status.searching"))
	err := s.desk.Replan(context.Background(), options, since, func(result desk.Replanned, err error) {
		s.status.clear()
		if !p.checkSearch(err) {
			return
		}
		switch {
		case result.Elsewhere:
			s.status.say(i18n.Line(s.T("status.planned"), i18n.Capital(s.lang.Date(since.Board.Date))))
		case !result.Changed && noGain != "":
			p.sayOutcome(options, result, noGain)
		default:
			p.sayOutcome(options, result, "status.planned")
			if since.Board.Planned || len(result.Changes.BrokenPins) > 0 {
				p.showReplanned(result)
			}
		}
	})
	if !s.ok(err) {
		s.status.clear()
	}
}

func (p *planner) showReplanned(result desk.Replanned) {
	s := p.session
	title := s.T("changes.title")
	if result.Changed {
		showChanges(s, title, result.Changes, nil, undoOrKeepButtons(s)...)
		return
	}
	showChanges(s, title, result.Changes, []kit.StyledText{kit.Strong(s.T("changes.none"))}, kit.CloseButton)
}

// sayOutcome puts the outcome of a search in the status bar: a warning, or else the given message.
func (p *planner) sayOutcome(options solver.Options, result desk.Replanned, message i18n.Key) {
	s := p.session
	switch {
	case result.Unplaced > 0 && result.Stopped:
		s.status.warn(i18n.Line(s.Count("sheet.unplaced", result.Unplaced), s.T("status.stopped")))
	case result.Unplaced > 0:
		s.status.warn(s.Count("sheet.unplaced", result.Unplaced))
	case result.Proven:
		s.status.say(s.T(message) + " " + s.T("status.proven"))
	case options.Method == solver.Exact:
		s.status.say(s.T(message) + " " + s.T("status.unproven"))
	case result.Stopped:
		s.status.warn(s.T("status.stopped"))
	default:
		s.status.say(s.T(message))
	}
}

func (p *planner) canStartByHand() bool {
	return p.session.canPlan() && !p.session.desk.Board().Planned
}

// startByHand gives the day an empty plan, for the user to fill by dragging.
func (p *planner) startByHand() {
	if !p.canStartByHand() {
		return
	}
	s := p.session
	done := s.do("command.plan", func(e *care.Edit) { e.PutPlan(s.desk.Date(), &care.Plan{}) })
	if done {
		p.nav.show(planTab)
		s.status.say(s.T("drag.hint"))
	}
}
