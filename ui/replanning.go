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
	return w.ok(err)
}

// planDay asks how much to keep, if there is a plan.
func (w *window) planDay() {
	if !w.desk.Board().Planned {
		w.replan(solver.KeepNothing, w.desk.Checkpoint())
		return
	}
	w.catchUp()
	var hide func()
	var first *kit.Button
	ways := kit.VStack()
	for _, way := range []struct {
		keep          solver.Keep
		name, meaning i18n.Key
	}{
		{solver.KeepTours, "replan.place", "replan.place_means"}, {solver.KeepNurses, "replan.mend", "replan.mend_means"}, {solver.KeepNothing, "replan.afresh", "replan.afresh_means"},
	} {
		b := kit.NewButton(w.T(way.name), nil, func() {
			hide()
			w.replan(way.keep, w.desk.Checkpoint())
		})
		b.OnEscape = func() { hide() }
		b.SetEnabled(way.keep != solver.KeepTours || len(w.desk.DayModel().Board().Unplaced) > 0)
		if first == nil && !b.Disabled() {
			first = b
		}
		ways.Add(container.New(kit.FixedColumns{340, 400}, kit.Padded(4, 6, container.NewStack(kit.Spacer(0, 42), b)), kit.Wrapped(kit.Plain(w.T(way.meaning)))))
	}
	ways.Add(kit.Wrapped(kit.Quiet(w.T("replan.kept"))))
	hide = w.ask(w.T("action.replan"), 790, ways, kit.DialogButton{Label: "options.title", Do: w.showOptions}, kit.CancelButton)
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
	if !w.ok(err) {
		w.status.clear()
	}
}

func (w *window) showReplanned(result desk.Replanned) {
	title := w.T("changes.title")
	if result.Changed {
		w.showChanges(title, result.Changes, nil, kit.DialogButton{Label: "changes.undo", Do: w.undo}, kit.DialogButton{Label: "changes.keep"})
		return
	}
	w.showChanges(title, result.Changes, []kit.StyledText{kit.Strong(w.T("changes.none"))}, kit.CloseButton)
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

func (w *window) showChanges(title string, changes care.PlanDiff, above []kit.StyledText, answers ...kit.DialogButton) {
	for _, u := range changes.BrokenPins[:min(len(changes.BrokenPins), 4)] {
		above = append(above, kit.Caution(w.T("changes.unheld", "patient", u.Patient.Label(), "decided", describe.Pins(w.Language, u.VisitDetail))))
	}
	if more := len(changes.BrokenPins) - 4; more > 0 {
		above = append(above, kit.Caution(w.Count("import.more", more)))
	}
	above = append(above, kit.Plain(i18n.Line(w.Count("changes.moved", len(changes.Moves)), formatNonZero(len(changes.Retimed), func(n int) string { return w.Count("changes.retimed", n) }))))
	for _, call := range changes.Unpinned[:min(len(changes.Unpinned), 4)] {
		above = append(above, kit.Caution(w.T("changes.unpinned", "patient", call.Patient.Label(), "nurse", call.PinnedTo)))
	}
	if len(changes.Joining) > 0 && changes.Before.Nurses > 0 {
		above = append(above, kit.Strong(w.T("changes.joining", "names", labels(changes.Joining))))
	}
	comparisons := describe.Compare(w.Language, false, changes.Before, changes.After)
	figures := container.NewGridWithColumns(len(comparisons))
	for _, c := range comparisons {
		if before, after := c.Figures[0], c.Figures[1]; before == after {
			figures.Add(kit.RichText(kit.Caption(c.What), kit.Plain(after)))
		} else {
			figures.Add(kit.RichText(kit.Caption(c.What), kit.Strong(after), kit.Quiet(w.T("changes.was", "figure", before))))
		}
	}
	nurse := func(n care.Nurse) kit.StyledText {
		if n.ID == 0 {
			return kit.Caution(w.T("cli.unplaced"))
		}
		return kit.Plain(n.Label())
	}
	type col = kit.Column[care.Move]
	list := kit.NewTable(w.Language, func(m care.Move) care.VisitID { return m.Detail.Visit.ID },
		col{Title: "sheet.patient", Share: 22, Cell: func(m care.Move) kit.StyledText { return kit.Strong(describe.Patient(w.Language, m.Detail)) }, Rank: kit.KeepOrder[care.Move]},
		col{Title: "column.care", Share: 23, Cell: func(m care.Move) kit.StyledText {
			return kit.Plain(i18n.Line(describe.Care(w.Language, m.Detail.Visit.Task), formatNonZero(m.To.ID == 0, func(bool) string { return describe.Urgency(w.Language, m.Detail.Visit.Task) })))
		}},
		col{Title: "changes.from", Share: 19, Cell: func(m care.Move) kit.StyledText { return nurse(m.From) }},
		col{Title: "changes.earlier_time", Share: 9, Cell: func(m care.Move) kit.StyledText { return kit.Quiet(formatNonZero(m.Was, w.Clock)) }},
		col{Title: "changes.to", Share: 19, Cell: func(m care.Move) kit.StyledText { return nurse(m.To) }},
		col{Title: "sheet.time", Share: 8, Cell: func(m care.Move) kit.StyledText { return kit.Plain(formatNonZero(m.Start, w.Clock)) }, Rank: func(m care.Move) int { return int(m.Start) }})
	list.ReadOnly = true
	list.SetRows(append(changes.Moves, changes.Retimed...))
	moves := container.NewStack(kit.Spacer(0, float32(min(len(list.Rows()), 9)+1)*kit.TableRowHeight+4), list.Content)
	kit.SetVisible(moves, len(list.Rows()) > 0)
	content := kit.VStack(kit.Wrapped(above...), kit.OnPanel(figures), kit.Gap(6), moves)
	list.OnEscape = w.ask(title, 940, content, answers...)
}
