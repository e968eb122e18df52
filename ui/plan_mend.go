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

// mendDays repairs the plans of some days in the background, and then shows what changed.
func (p *planner) mendDays(dates []care.Date) {
	s := p.session
	if s.isPlanning() || len(dates) == 0 {
		return
	}

	revision := s.desk.Revision()
	s.status.say(s.T("status.searching"))
	s.desk.Mend(context.Background(), p.searchOptions(), dates, func(results []desk.Mended) {
		s.status.clear()
		buttons := []kit.DialogButton{kit.CloseButton}
		failed := slices.ContainsFunc(results, func(result desk.Mended) bool { return result.Err != nil })
		if revision != s.desk.Revision() && !failed {
			buttons = undoOrKeepButtons(s)
		}
		if len(dates) == 1 {
			p.showMendedDay(dates[0], results[0], buttons)
		} else {
			p.showMendedDays(dates, results, buttons)
		}
	})
}

func (p *planner) showMendedDay(date care.Date, result desk.Mended, buttons []kit.DialogButton) {
	if !p.checkSearch(result.Err) {
		return
	}
	s := p.session
	p.nav.showPlanOf(date)
	title := i18n.Line(s.T("changes.title"), s.lang.Date(date))
	showChanges(s, title, result.Changes, []kit.StyledText{describeStayed(s, result)}, buttons...)
}

// showMendedDays sums up the repair of each day. The days that the search did not reach have no result.
func (p *planner) showMendedDays(dates []care.Date, results []desk.Mended, buttons []kit.DialogButton) {
	const width = 900
	s := p.session
	var hide func()
	var rows []fyne.CanvasObject
	for i, date := range dates {
		title := i18n.Capital(s.lang.Date(date))
		reached := i < len(results)
		lines := []kit.StyledText{kit.Strong(title)}
		if reached {
			lines = append(lines, describeMend(s, results[i])...)
		} else {
			lines = append(lines, kit.Caution(s.T("impact.not_reached")))
		}

		actions := container.NewHBox()
		if reached && results[i].Err == nil {
			actions.Add(kit.NewButton(s.T("impact.see"), nil, func() {
				showChanges(s, i18n.Line(s.T("changes.title"), title), results[i].Changes, nil, kit.CloseButton)
			}))
		}
		actions.Add(kit.NewButton(s.T("impact.go"), nil, func() {
			hide()
			p.nav.showPlanOf(date)
		}))
		rows = append(rows, kit.WithTrailing(kit.Wrapped(lines...), kit.Padded(8, 12, actions)))
	}
	hide = s.ask(s.T("changes.title"), width, kit.ScrollingStack(width-50, rows...), buttons...)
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
	moved := s.Count("changes.moved", len(changes.Moves))
	reprint := formatNonZero(result.Reprint, func(n int) string { return s.Count("impact.reprint", n) })
	lines := []kit.StyledText{kit.Plain(i18n.Line(moved, reprint)), describeStayed(s, result)}
	if len(changes.Joining) > 0 {
		lines = append(lines, kit.Plain(s.T("changes.joining", "names", nursesToCall(changes.Joining))))
	}
	if unplaced := changes.After.Visits - changes.After.Placed; unplaced > 0 {
		lines = append(lines, kit.Caution(s.Count("sheet.unplaced", unplaced)))
	}
	if breaches := changes.After.Breaches; breaches > 0 {
		lines = append(lines, kit.Alarm(s.Count("summary.breaches", breaches)))
	}
	return lines
}
