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
		w.replan(solver.KeepNothing, w.desk.Checkpoint())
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
			w.replan(way.keep, w.desk.Checkpoint())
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

func (w *window) keepImproving() {
	w.runSearch(w.searchOptions(), w.desk.Checkpoint(), "status.no_better")
}

func (w *window) placeRest() {
	w.catchUp()
	w.replan(solver.KeepTours, w.desk.Checkpoint())
}

func (w *window) mend() {
	w.catchUp()
	w.replan(solver.KeepNurses, w.desk.Checkpoint())
}

// replan uses the method that she chose, if it plans afresh.
func (w *window) replan(keep solver.Keep, since desk.Checkpoint) {
	if w.isPlanning() {
		return
	}
	options := w.searchOptions()
	options.Keep = keep
	if keep == solver.KeepNothing {
		options.Method, options.Tuning = w.method()
	}
	w.runSearch(options, since, "")
}

// runSearch plans the day, and then shows what differs from a checkpoint. If nothing does and noGain is set, it says
// only that.
func (w *window) runSearch(options solver.Options, since desk.Checkpoint, noGain i18n.Key) {
	w.screens.show(planTab)
	w.status.say(w.T("status.searching"))
	err := w.desk.Replan(context.Background(), options, since, func(result desk.Replanned, err error) {
		w.status.clear()
		switch {
		case !w.searchEnded(err):
		case result.Elsewhere:
			w.status.say(i18n.Line(w.T("status.planned"), i18n.Capital(w.Date(since.Board.Date))))
		case !result.Changed && noGain != "":
			w.sayOutcome(options, result, noGain)
		default:
			w.sayOutcome(options, result, "status.planned")
			if since.Board.Planned || len(result.Changes.BrokenPins) > 0 {
				w.showReplanned(result)
			}
		}
	})
	if !w.report(err) {
		w.status.clear()
	}
}

func (w *window) showReplanned(result desk.Replanned) {
	title := w.T("changes.title")
	if result.Changed {
		w.showChanges(title, result.Changes, nil, answer{"changes.undo", w.undo}, answer{label: "changes.keep"})
		return
	}
	w.showChanges(title, result.Changes, []phrase{strong(w.T("changes.none"))}, answer{label: "common.close"})
}

func (w *window) sayOutcome(options solver.Options, result desk.Replanned, usual i18n.Key) {
	switch {
	case result.Unplaced > 0 && result.Stopped:
		w.status.warn(i18n.Line(w.Count("sheet.unplaced", result.Unplaced), w.T("status.stopped")))
	case result.Unplaced > 0:
		w.status.warn(w.Count("sheet.unplaced", result.Unplaced))
	case result.Proven:
		w.status.say(w.T(usual) + " " + w.T("status.proven"))
	case options.Method == solver.Exact:
		w.status.say(w.T(usual) + " " + w.T("status.unproven"))
	case result.Stopped:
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
