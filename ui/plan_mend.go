package ui

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

func datesToMend(s *session) (dates []care.Date) {
	for _, impact := range s.desk.ToMend() {
		dates = append(dates, impact.Date)
	}
	return dates
}

// mendDays mends days in the background, and then shows what changed.
func (p *planner) mendDays(dates []care.Date) {
	if p.session.isPlanning() || len(dates) == 0 {
		return
	}
	revision := p.session.desk.Revision()
	p.session.status.say(p.session.T("status.searching"))
	p.session.desk.Mend(context.Background(), p.searchOptions(), dates, func(results []desk.Mended) {
		p.session.status.clear()
		answers := []kit.DialogButton{kit.CloseButton}
		if revision != p.session.desk.Revision() && !slices.ContainsFunc(results, func(r desk.Mended) bool { return r.Err != nil }) {
			answers = []kit.DialogButton{{Label: "changes.undo", Do: p.session.undo}, {Label: "changes.keep"}}
		}
		if len(dates) > 1 {
			p.showMended(dates, results, answers)
		} else if p.searchEnded(results[0].Err) {
			p.nav.showPlanOf(dates[0])
			title := i18n.Line(p.session.T("changes.title"), p.session.lang.Date(dates[0]))
			showChanges(p.session, title, results[0].Changes, []kit.StyledText{describeStayed(p.session, results[0])}, answers...)
		}
	})
}

// showMended sums up the mend of each of several days.
func (p *planner) showMended(dates []care.Date, results []desk.Mended, answers []kit.DialogButton) {
	const width = 900
	var hide func()
	var rows []fyne.CanvasObject
	for i, date := range dates {
		title := i18n.Capital(p.session.lang.Date(date))
		lines := []kit.StyledText{kit.Strong(title), kit.Caution(p.session.T("impact.not_reached"))}
		buttons := container.NewHBox()
		if i < len(results) {
			lines = append(lines[:1], describeMend(p.session, results[i])...)
		}
		if i < len(results) && results[i].Err == nil {
			buttons.Add(kit.NewButton(p.session.T("impact.see"), nil, func() {
				showChanges(p.session, i18n.Line(p.session.T("changes.title"), title), results[i].Changes, nil, kit.CloseButton)
			}))
		}
		buttons.Add(kit.NewButton(p.session.T("impact.go"), nil, func() {
			hide()
			p.nav.showPlanOf(date)
		}))
		rows = append(rows, kit.WithTrailing(kit.Wrapped(lines...), kit.Padded(8, 12, buttons)))
	}
	hide = p.session.ask(p.session.T("changes.title"), width, kit.ScrollingStack(width-50, rows...), answers...)
}

// describeStayed says why some visits did not go to their new follow-up nurse, or nothing.
func describeStayed(s *session, result desk.Mended) kit.StyledText {
	return kit.Plain(formatNonZero(result.Stayed, func(n int) string { return s.Count("impact.stayed", n) }))
}

func describeMend(s *session, result desk.Mended) []kit.StyledText {
	if result.Err != nil {
		return []kit.StyledText{kit.Caution(s.lang.Error(result.Err))}
	}
	changes := result.Changes
	reprint := formatNonZero(result.Reprint, func(n int) string { return s.Count("impact.reprint", n) })
	lines := []kit.StyledText{kit.Plain(i18n.Line(s.Count("changes.moved", len(changes.Moves)), reprint)), describeStayed(s, result)}
	if len(changes.Joining) > 0 {
		lines = append(lines, kit.Plain(s.T("changes.joining", "names", nurseLabels(changes.Joining))))
	}
	if left := changes.After.Visits - changes.After.Placed; left > 0 {
		lines = append(lines, kit.Caution(s.Count("sheet.unplaced", left)))
	}
	if count := changes.After.Breaches; count > 0 {
		lines = append(lines, kit.Alarm(s.Count("summary.breaches", count)))
	}
	return lines
}
