package ui

import (
	"context"
	"errors"

	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/describe"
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

func showChanges(s *session, title string, changes care.PlanDiff, above []kit.StyledText, answers ...kit.DialogButton) {
	for _, u := range changes.BrokenPins[:min(len(changes.BrokenPins), 4)] {
		above = append(above, kit.Caution(s.T("changes.unheld", "patient", u.Patient.Label(), "decided", describe.Pins(s.lang, u.VisitDetail))))
	}
	if more := len(changes.BrokenPins) - 4; more > 0 {
		above = append(above, kit.Caution(s.Count("import.more", more)))
	}
	above = append(above, kit.Plain(i18n.Line(s.Count("changes.moved", len(changes.Moves)), formatNonZero(len(changes.Retimed), func(n int) string { return s.Count("changes.retimed", n) }))))
	for _, call := range changes.Unpinned[:min(len(changes.Unpinned), 4)] {
		above = append(above, kit.Caution(s.T("changes.unpinned", "patient", call.Patient.Label(), "nurse", call.PinnedTo)))
	}
	if len(changes.Joining) > 0 && changes.Before.Nurses > 0 {
		above = append(above, kit.Strong(s.T("changes.joining", "names", nurseLabels(changes.Joining))))
	}
	comparisons := describe.Compare(s.lang, false, changes.Before, changes.After)
	figures := container.NewGridWithColumns(len(comparisons))
	for _, c := range comparisons {
		if before, after := c.Figures[0], c.Figures[1]; before == after {
			figures.Add(kit.RichText(kit.Caption(c.What), kit.Plain(after)))
		} else {
			figures.Add(kit.RichText(kit.Caption(c.What), kit.Strong(after), kit.Quiet(s.T("changes.was", "figure", before))))
		}
	}
	nurse := func(n care.Nurse) kit.StyledText {
		if n.ID == 0 {
			return kit.Caution(s.T("cli.unplaced"))
		}
		return kit.Plain(n.Label())
	}
	type col = kit.Column[care.Move]
	list := kit.NewTable(s.lang, func(m care.Move) care.VisitID { return m.Detail.Visit.ID },
		col{Title: "sheet.patient", Share: 22, Cell: func(m care.Move) kit.StyledText { return kit.Strong(describe.Patient(s.lang, m.Detail)) }, Rank: kit.KeepOrder[care.Move]},
		col{Title: "column.care", Share: 23, Cell: func(m care.Move) kit.StyledText {
			return kit.Plain(i18n.Line(describe.Care(s.lang, m.Detail.Visit.Task), formatNonZero(m.To.ID == 0, func(bool) string { return describe.Urgency(s.lang, m.Detail.Visit.Task) })))
		}},
		col{Title: "changes.from", Share: 19, Cell: func(m care.Move) kit.StyledText { return nurse(m.From) }},
		col{Title: "changes.earlier_time", Share: 9, Cell: func(m care.Move) kit.StyledText { return kit.Quiet(formatNonZero(m.Was, s.lang.Clock)) }},
		col{Title: "changes.to", Share: 19, Cell: func(m care.Move) kit.StyledText { return nurse(m.To) }},
		col{Title: "sheet.time", Share: 8, Cell: func(m care.Move) kit.StyledText { return kit.Plain(formatNonZero(m.Start, s.lang.Clock)) }, Rank: func(m care.Move) int { return int(m.Start) }})
	list.ReadOnly = true
	list.SetRows(append(changes.Moves, changes.Retimed...))
	moves := container.NewStack(kit.Spacer(0, float32(min(len(list.Rows()), 9)+1)*kit.TableRowHeight+4), list.Content)
	kit.SetVisible(moves, len(list.Rows()) > 0)
	content := kit.VStack(kit.Wrapped(above...), kit.OnPanel(figures), kit.Gap(6), moves)
	list.OnEscape = s.ask(title, 940, content, answers...)
}
