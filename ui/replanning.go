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
)

func (w *window) searchOptions() solver.Options {
	options := w.search
	w.plans++
	options.Seed += w.plans
	return options
}

// searchEnded says whether the search has a result.
func (w *window) searchEnded(err error) bool {
	if errors.Is(err, desk.ErrOutdated) {
		w.status.warn(w.T("status.outdated"))
		return false
	}
	return w.report(err)
}

// planDay asks how much to keep, if there is a plan.
func (w *window) planDay() {
	if !w.desk.Board().Planned {
		w.replan(solver.KeepNothing, w.desk.Board())
		return
	}
	w.catchUp()
	var hide func()
	var first *button
	ways := container.New(stack{})
	for _, way := range []struct {
		keep          solver.Keep
		name, meaning i18n.Key
	}{
		{solver.KeepTours, "replan.place", "replan.place_means"}, {solver.KeepNurses, "replan.mend", "replan.mend_means"}, {solver.KeepNothing, "replan.afresh", "replan.afresh_means"},
	} {
		b := newButton(w.T(way.name), nil, func() {
			hide()
			w.replan(way.keep, w.desk.Board())
		})
		b.escape = func() { hide() }
		setEnabled(b, way.keep != solver.KeepTours || len(w.desk.DayModel().Board().Unplaced) > 0)
		if first == nil && !b.Disabled() {
			first = b
		}
		ways.Add(container.New(sideBySide{340, 400}, padded(4, 6, container.NewStack(spacer(0, 42), b)), wrapped(plain(w.T(way.meaning)))))
	}
	ways.Add(wrapped(quiet(w.T("replan.kept"))))
	hide = w.ask(w.T("action.replan"), 790, ways, answer{"options.title", w.showOptions}, answer{label: "common.cancel"})
	w.frame.Canvas().Focus(first)
}

// planIfNew leaves alone a plan that came with a list.
func (w *window) planIfNew() {
	if w.canPlan() && !w.desk.Board().Planned {
		w.planDay()
	}
}

// canImprove ends with printing: from then on, few changes matter more.
func (w *window) canImprove() bool { return w.canPlan() && w.desk.Board().Planned && !w.wasPrinted() }

func (w *window) keepImproving() { w.runSearch(w.searchOptions(), w.desk.Board(), "status.no_better") }

func (w *window) placeRest() {
	w.catchUp()
	w.replan(solver.KeepTours, w.desk.Board())
}

func (w *window) mend() {
	w.catchUp()
	w.replan(solver.KeepNurses, w.desk.Board())
}

// replan uses the method that she chose, if it plans afresh.
func (w *window) replan(keep solver.Keep, before *care.Board) {
	if w.isPlanning() {
		return
	}
	options := w.searchOptions()
	options.Keep = keep
	if keep == solver.KeepNothing {
		options.Method, options.Tuning = w.method()
	}
	w.runSearch(options, before, "")
}

// runSearch then shows what differs from an earlier board. If that board is from before her last command, the two
// are one step to undo. If nothing differs and inVain is set, it says only that.
func (w *window) runSearch(options solver.Options, before *care.Board, inVain i18n.Key) {
	revision := w.desk.Revision()
	joined := before != w.desk.Board()
	w.screens.show(planTab)
	w.status.say(w.T("status.searching"))
	started := w.desk.Plan(context.Background(), options, func(err error) {
		w.status.clear()
		if !w.searchEnded(err) {
			return
		}
		if joined && revision != w.desk.Revision() {
			w.desk.JoinLastSteps()
		}
		board := w.desk.Board()
		if board.Date != before.Date {
			w.status.say(i18n.Line(w.T("status.planned"), i18n.Capital(w.Date(before.Date))))
			return
		}
		changed := joined || revision != w.desk.Revision()
		if !changed && inVain != "" {
			w.sayOutcome(options, inVain)
			return
		}
		w.sayOutcome(options, "status.planned")
		changes := board.DiffFrom(before)
		if !before.Planned && len(changes.BrokenPins) == 0 {
			return
		}
		if changed {
			w.showChanges(w.T("changes.title"), changes, nil, answer{"changes.undo", w.undo}, answer{label: "changes.keep"})
		} else {
			w.showChanges(w.T("changes.title"), changes, []phrase{strong(w.T("changes.none"))}, answer{label: "common.close"})
		}
	})
	if !w.report(started) {
		w.status.clear()
	}
}

func (w *window) sayOutcome(options solver.Options, usual i18n.Key) {
	switch unplaced := len(w.desk.Board().Unplaced); {
	case unplaced > 0:
		w.status.warn(i18n.Line(w.Count("sheet.unplaced", unplaced), unless(false, w.desk.Stopped(), func(bool) string { return w.T("status.stopped") })))
	case w.desk.Proven():
		w.status.say(w.T(usual) + " " + w.T("status.proven"))
	case options.Method == solver.Exact:
		w.status.say(w.T(usual) + " " + w.T("status.unproven"))
	case w.desk.Stopped():
		w.status.warn(w.T("status.stopped"))
	default:
		w.status.say(w.T(usual))
	}
}

func (w *window) showChanges(title string, changes care.PlanDiff, above []phrase, answers ...answer) {
	for _, u := range changes.BrokenPins[:min(len(changes.BrokenPins), 4)] {
		above = append(above, caution(w.T("changes.unheld", "patient", u.Patient.Label(), "decided", describe.Pins(w.Language, u.VisitDetail))))
	}
	if more := len(changes.BrokenPins) - 4; more > 0 {
		above = append(above, caution(w.Count("import.more", more)))
	}
	above = append(above, plain(i18n.Line(w.Count("changes.moved", len(changes.Moves)), unless(0, len(changes.Retimed), func(n int) string { return w.Count("changes.retimed", n) }))))
	for _, call := range changes.Unpinned[:min(len(changes.Unpinned), 4)] {
		above = append(above, caution(w.T("changes.unpinned", "patient", call.Patient.Label(), "nurse", call.PinnedTo)))
	}
	if len(changes.Joining) > 0 && changes.Before.Nurses > 0 {
		above = append(above, strong(w.T("changes.joining", "names", labels(changes.Joining))))
	}
	comparisons := describe.Compare(w.Language, false, changes.Before, changes.After)
	figures := container.NewGridWithColumns(len(comparisons))
	for _, c := range comparisons {
		if before, after := c.Figures[0], c.Figures[1]; before == after {
			figures.Add(richText(caption(c.What), plain(after)))
		} else {
			figures.Add(richText(caption(c.What), strong(after), quiet(w.T("changes.was", "figure", before))))
		}
	}
	nurse := func(n care.Nurse) phrase {
		if n.ID == 0 {
			return caution(w.T("cli.unplaced"))
		}
		return plain(n.Label())
	}
	type col = column[care.Move]
	list := newTable(w.Language, func(m care.Move) care.VisitID { return m.Detail.Visit.ID },
		col{"sheet.patient", 22, func(m care.Move) phrase { return strong(describe.Patient(w.Language, m.Detail)) }, inOrder[care.Move]},
		col{title: "column.care", share: 23, cell: func(m care.Move) phrase {
			return plain(i18n.Line(describe.Care(w.Language, m.Detail.Visit.Task), unless(false, m.To.ID == 0, func(bool) string { return describe.Urgency(w.Language, m.Detail.Visit.Task) })))
		}},
		col{title: "changes.from", share: 19, cell: func(m care.Move) phrase { return nurse(m.From) }},
		col{title: "changes.earlier_time", share: 9, cell: func(m care.Move) phrase { return quiet(unless(0, m.Was, w.Clock)) }},
		col{title: "changes.to", share: 19, cell: func(m care.Move) phrase { return nurse(m.To) }},
		col{"sheet.time", 8, func(m care.Move) phrase { return plain(unless(0, m.Start, w.Clock)) }, func(m care.Move) int { return int(m.Start) }})
	list.readOnly = true
	list.set(append(changes.Moves, changes.Retimed...))
	moves := container.NewStack(spacer(0, float32(min(len(list.rows), 9)+1)*tableRowHeight+4), list.content)
	setShown(moves, len(list.rows) > 0)
	content := container.New(stack{}, wrapped(above...), onPanel(figures), gap(6), moves)
	list.onEscape = w.ask(title, 940, content, answers...)
}
