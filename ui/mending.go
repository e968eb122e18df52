package ui

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// planInSight says that the user is looking at the plan of a date.
func (w *window) planInSight(date care.Date) bool {
	return date == w.desk.Date() && w.screens != nil && tab(w.screens.tabs.SelectedIndex()) == planTab
}

// sayChanged puts what was just done in the status bar, with the planned days that it affects out of sight.
func (w *window) sayChanged(done string) {
	offered := w.datesToMend() // which the strip names
	days := slices.DeleteFunc(slices.Clone(w.desk.Affected()), func(date care.Date) bool {
		return w.planInSight(date) || slices.Contains(offered, date)
	})
	if len(days) == 0 {
		w.status.say(done)
		return
	}
	w.status.warn(strings.TrimSuffix(done, ".") + ". " + w.Count("impact.affects", len(days), "days", w.DayList(days)))
}

// mendOffer is the strip under all tabs that names the planned days which changes have disturbed.
type mendOffer struct {
	window *window
	strips *kit.Banners
	text   string
}

func newMendOffer(w *window) *mendOffer {
	return &mendOffer{window: w, strips: kit.NewBanners(w.Language)}
}

// refresh says whether the strip has changed.
func (m *mendOffer) refresh() bool {
	const mostDetailed = 2
	w := m.window
	impacts := w.desk.ToMend()
	// The plan's own strips speak of the day in sight.
	if len(impacts) == 1 && w.planInSight(impacts[0].Date) && len(impacts[0].NewFollowUp) == 0 || w.isPlanning() {
		impacts = nil
	}
	var dates []care.Date
	var details []string
	for _, impact := range impacts {
		dates = append(dates, impact.Date)
		details = append(details, describe.Impact(w.Language, impact))
	}
	var text string
	if len(dates) > mostDetailed {
		text = w.Count("impact.to_mend", len(dates), "days", w.DayList(dates))
	} else if len(dates) > 0 {
		text = w.Count("impact.to_mend", len(dates), "days", strings.Join(details, ", "))
	}
	if text == m.text {
		return false
	}
	m.text = text
	m.strips.Clear()
	if text != "" {
		mend := kit.DialogButton{Label: "impact.mend_one", Do: func() { w.mendDays(w.datesToMend()) }}
		if len(dates) > 1 {
			mend.Label = "impact.mend_all"
		}
		m.strips.Add(text, mend, kit.DialogButton{Label: "checks.later", Do: w.desk.LeaveUnmended})
	}
	m.strips.Content.Refresh()
	return true
}

func (w *window) datesToMend() (dates []care.Date) {
	for _, impact := range w.desk.ToMend() {
		dates = append(dates, impact.Date)
	}
	return dates
}

// mendDays mends days in the background, and then shows what changed.
func (w *window) mendDays(dates []care.Date) {
	if w.isPlanning() || len(dates) == 0 {
		return
	}
	revision := w.desk.Revision()
	w.status.say(w.T("status.searching"))
	w.desk.Mend(context.Background(), w.searchOptions(), dates, func(results []desk.Mended) {
		w.status.clear()
		answers := []kit.DialogButton{kit.CloseButton}
		if revision != w.desk.Revision() && !slices.ContainsFunc(results, func(r desk.Mended) bool { return r.Err != nil }) {
			answers = []kit.DialogButton{{Label: "changes.undo", Do: w.undo}, {Label: "changes.keep"}}
		}
		if len(dates) > 1 {
			w.showMended(dates, results, answers)
		} else if w.searchEnded(results[0].Err) {
			w.turnToPlan(dates[0])
			title := i18n.Line(w.T("changes.title"), w.Date(dates[0]))
			w.showChanges(title, results[0].Changes, []kit.StyledText{w.stayed(results[0])}, answers...)
		}
	})
}

func (w *window) turnToPlan(date care.Date) {
	w.goTo(date)
	w.screens.show(planTab)
}

// showMended sums up the mend of each of several days.
func (w *window) showMended(dates []care.Date, results []desk.Mended, answers []kit.DialogButton) {
	const width = 900
	var hide func()
	var rows []fyne.CanvasObject
	for i, date := range dates {
		title := i18n.Capital(w.Date(date))
		lines := []kit.StyledText{kit.Strong(title), kit.Caution(w.T("impact.not_reached"))}
		buttons := container.NewHBox()
		if i < len(results) {
			lines = append(lines[:1], w.describeMend(results[i])...)
		}
		if i < len(results) && results[i].Err == nil {
			buttons.Add(kit.NewButton(w.T("impact.see"), nil, func() {
				w.showChanges(i18n.Line(w.T("changes.title"), title), results[i].Changes, nil, kit.CloseButton)
			}))
		}
		buttons.Add(kit.NewButton(w.T("impact.go"), nil, func() {
			hide()
			w.turnToPlan(date)
		}))
		rows = append(rows, kit.WithTrailing(kit.Wrapped(lines...), kit.Padded(8, 12, buttons)))
	}
	hide = w.ask(w.T("changes.title"), width, kit.ScrollingStack(width-50, rows...), answers...)
}

// stayed says why some visits did not go to their new follow-up nurse, or nothing.
func (w *window) stayed(result desk.Mended) kit.StyledText {
	return kit.Plain(formatNonZero(result.Stayed, func(n int) string { return w.Count("impact.stayed", n) }))
}

func (w *window) describeMend(result desk.Mended) []kit.StyledText {
	if result.Err != nil {
		return []kit.StyledText{kit.Caution(w.Error(result.Err))}
	}
	changes := result.Changes
	reprint := formatNonZero(result.Reprint, func(n int) string { return w.Count("impact.reprint", n) })
	lines := []kit.StyledText{kit.Plain(i18n.Line(w.Count("changes.moved", len(changes.Moves)), reprint)), w.stayed(result)}
	if len(changes.Joining) > 0 {
		lines = append(lines, kit.Plain(w.T("changes.joining", "names", labels(changes.Joining))))
	}
	if left := changes.After.Visits - changes.After.Placed; left > 0 {
		lines = append(lines, kit.Caution(w.Count("sheet.unplaced", left)))
	}
	if count := changes.After.Breaches; count > 0 {
		lines = append(lines, kit.Alarm(w.Count("summary.breaches", count)))
	}
	return lines
}
