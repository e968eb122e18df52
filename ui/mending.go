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
func (s *session) planInSight(date care.Date) bool {
	return date == s.desk.Date() && s.isPlanTabShown()
}

// sayChanged puts what was just done in the status bar, with the planned days that it affects out of sight.
func (s *session) sayChanged(done string) {
	offered := datesToMend(s) // which the strip names
	days := slices.DeleteFunc(slices.Clone(s.desk.Affected()), func(date care.Date) bool {
		return s.planInSight(date) || slices.Contains(offered, date)
	})
	if len(days) == 0 {
		s.status.say(done)
		return
	}
	s.status.warn(strings.TrimSuffix(done, ".") + ". " + s.Count("impact.affects", len(days), "days", s.lang.DayList(days)))
}

// mendBanner is the strip under all tabs that names the planned days which changes have disturbed.
type mendBanner struct {
	session *session
	planner *planner
	banners *kit.Banners
	text    string
}

func newMendBanner(s *session, planner *planner) *mendBanner {
	return &mendBanner{session: s, planner: planner, banners: kit.NewBanners(s.lang)}
}

// refresh says whether the strip has changed.
func (m *mendBanner) refresh() bool {
	const mostDetailed = 2
	impacts := m.session.desk.ToMend()
	// The plan's own strips speak of the day in sight.
	if len(impacts) == 1 && m.session.planInSight(impacts[0].Date) && len(impacts[0].NewFollowUp) == 0 || m.session.isPlanning() {
		impacts = nil
	}
	var dates []care.Date
	var details []string
	for _, impact := range impacts {
		dates = append(dates, impact.Date)
		details = append(details, describe.Impact(m.session.lang, impact))
	}
	var text string
	if len(dates) > mostDetailed {
		text = m.session.Count("impact.to_mend", len(dates), "days", m.session.lang.DayList(dates))
	} else if len(dates) > 0 {
		text = m.session.Count("impact.to_mend", len(dates), "days", strings.Join(details, ", "))
	}
	if text == m.text {
		return false
	}
	m.text = text
	m.banners.Clear()
	if text != "" {
		mend := kit.DialogButton{Label: "impact.mend_one", Do: func() { m.planner.mendDays(datesToMend(m.session)) }}
		if len(dates) > 1 {
			mend.Label = "impact.mend_all"
		}
		m.banners.Add(text, mend, kit.DialogButton{Label: "checks.later", Do: m.session.desk.LeaveUnmended})
	}
	m.banners.Content.Refresh()
	return true
}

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

func (n *navigator) showPlanOf(date care.Date) {
	n.goTo(date)
	n.show(planTab)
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
