package ui

import (
	"cmp"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

func (s *settingsScreen) showEvenness() {
	settings := s.session.clinic().Settings
	slider := &widget.Slider{Max: float64(care.MostEven), Step: 1, Value: float64(settings.WorkRules.Evenness)}
	slider.OnChangeEnded = func(value float64) {
		settings.WorkRules.Evenness = care.Evenness(value)
		if !putSettings(s.session, settings) {
			s.refresh()
		}
	}
	// Fyne's own track has the colour of an input, which hardly shows.
	track := kit.NewDrawing(func(p *kit.Painter) {
		p.Box(10, p.Height/2-4, p.Width-20, 8, kit.ThemeColor(theme.ColorNameInputBorder)).CornerRadius = 4
	})
	s.choices.Add(container.NewBorder(nil, nil, kit.RichText(kit.Plain(s.session.T("team.least_driving"))), kit.RichText(kit.Plain(s.session.T("team.most_even"))), container.NewStack(track, slider)))
}

func (s *settingsScreen) showTeam() {
	team := s.session.clinic().Settings.WorkRules
	lines := []kit.StyledText{kit.Plain(describe.Break(s.session.lang, team.Break)), kit.Plain(describe.OvertimeLimit(s.session.lang, team.Overtime))}
	if team.LeaveLate {
		lines = append(lines, kit.Plain(s.session.T("team.leaves_late", "time", s.session.lang.Minutes(team.LeaveMargin))))
	}
	s.facts.AddSection(s.session.T("team.title"), s.changer(func() { editTeam(s.session) }))
	s.facts.Add(kit.Wrapped(lines...))
}

func editTeam(s *session) {
	const usualMargin = 15
	settings := s.clinic().Settings
	f := s.newForm(s.T("team.title"), kit.Quiet(s.T("hint.team")))
	team := &settings.WorkRules
	if !team.LeaveLate {
		team.LeaveMargin = usualMargin
	}
	var rest *care.Break
	var overtime *care.Minutes
	if team.Break.Length > 0 {
		rest = new(team.Break)
	}
	if team.Overtime > 0 {
		overtime = new(team.Overtime)
	}
	addBreakAndOvertimeFields(s, f, &rest, &overtime, "hint.empty_is_none")
	f.Checkbox("team.leave_late", &team.LeaveLate)
	form.Number(f, "column.leave_margin", &team.LeaveMargin, 0, care.LongestPause).WithHint(s.T("hint.leave_margin"))
	f.Show("common.ok", func() bool {
		team.Break = *cmp.Or(rest, &care.Break{})
		team.Overtime = *cmp.Or(overtime, new(care.Minutes))
		if !team.LeaveLate {
			team.LeaveMargin = 0
		}
		return putSettings(s, settings)
	})
}
