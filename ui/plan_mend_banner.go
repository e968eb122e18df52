package ui

import (
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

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

// refresh updates the banner, and reports whether it has changed.
func (m *mendBanner) refresh() bool {
	s := m.session
	impacts := m.impacts()
	text := describeDaysToMend(s.lang, impacts)
	if text == m.text {
		return false
	}

	m.text = text
	m.banners.Clear()
	if text != "" {
		mend := kit.DialogButton{Label: "impact.mend_one", Do: func() { m.planner.mendDays(datesToMend(s)) }}
		if len(impacts) > 1 {
			mend.Label = "impact.mend_all"
		}
		m.banners.Add(text, mend, kit.DialogButton{Label: "checks.later", Do: s.desk.LeaveUnmended})
	}
	m.banners.Content.Refresh()
	return true
}

// impacts returns the days for the banner to name.
func (m *mendBanner) impacts() []care.Impact {
	impacts := m.session.desk.ToMend()
	// The plan screen's own notices cover the day in sight.
	covered := len(impacts) == 1 && m.session.planInSight(impacts[0].Date) && len(impacts[0].NewFollowUp) == 0
	if covered || m.session.isPlanning() {
		return nil
	}
	return impacts
}

// describeDaysToMend names the days, with what is wrong on each if they are few. It is empty for no days.
func describeDaysToMend(l *i18n.Language, impacts []care.Impact) string {
	const maxDetailed = 2
	if len(impacts) == 0 {
		return ""
	}

	var dates []care.Date
	var details []string
	for _, impact := range impacts {
		dates = append(dates, impact.Date)
		details = append(details, describe.Impact(l, impact))
	}
	days := strings.Join(details, ", ")
	if len(impacts) > maxDetailed {
		days = l.DayList(dates)
	}
	return l.Count("impact.to_mend", len(impacts), "days", days)
}
