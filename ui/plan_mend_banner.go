package ui

import (
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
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
