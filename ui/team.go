package ui

import (
	"cmp"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/words"
	"tournee/internal/workbook"
)

func (s *settingsScreen) showEvenness() {
	settings := s.clinic().Settings
	slider := &widget.Slider{Max: float64(care.MostEven), Step: 1, Value: float64(settings.Team.Evenness)}
	slider.OnChangeEnded = func(value float64) {
		if settings.Team.Evenness = care.Evenness(value); !s.putSettings(settings) {
			s.refresh()
		}
	}
	// Fyne's own track has the colour of an input, which hardly shows.
	track := newDrawing(func(k *sketch) {
		k.box(10, k.height/2-4, k.width-20, 8, themed(theme.ColorNameInputBorder)).CornerRadius = 4
	})
	s.choices.add(container.NewBorder(nil, nil, richText(plain(s.Say("team.least_driving"))), richText(plain(s.Say("team.most_even"))), container.NewStack(track, slider)))
}

func (s *settingsScreen) showTeam() {
	team := s.clinic().Settings.Team
	lines := []phrase{plain(s.Say("team.no_break")), plain(s.Say("team.no_overtime"))}
	if team.Break.Length > 0 {
		lines[0] = plain(s.Break(team.Break))
	}
	if team.Overtime > 0 {
		lines[1] = plain(s.Say("team.overtime", "time", s.Minutes(team.Overtime)))
	}
	if team.LeaveLate {
		lines = append(lines, plain(s.Say("team.leaves_late", "time", s.Minutes(team.LeaveMargin))))
	}
	s.facts.section(s.Say("team.title"), s.changer(s.editTeam))
	s.facts.add(wrapped(lines...))
}

func (s *settingsScreen) editTeam() {
	const usualMargin = 15
	settings := s.clinic().Settings
	f, team := s.newForm(s.Say("team.title"), quiet(s.Say("hint.team"))), &settings.Team
	if !team.LeaveLate {
		team.LeaveMargin = usualMargin
	}
	f.breakAndOvertime(&team.Break, &team.Overtime, "hint.empty_is_none")
	f.tick("team.leave_late", &team.LeaveLate)
	number(f, "column.leave_margin", &team.LeaveMargin, 0, care.LongestPause).hinted(s.Say("hint.leave_margin"))
	f.show("common.ok", func() bool {
		if !team.LeaveLate {
			team.LeaveMargin = 0
		}
		return s.putSettings(settings)
	})
}

func (f *form) breakAndOvertime(rest *care.Break, overtime *care.Minutes, hint words.Key) {
	window := cmp.Or(rest.Window, care.AnyTime)
	parsed(f, "column.break", unless(0, rest.Length, whole), &rest.Length, orEmpty(workbook.ParseDuration, 0)).hinted(f.Say(hint))
	f.span(f.Say("column.break_window"), &window, care.AnyTime).checked(func() error {
		if rest.Window = window; rest.Length == 0 {
			*rest = care.Break{}
		}
		return f.faultIf(rest.Length > 0 && (window.From == care.AnyTime.From || window.To == care.AnyTime.To), "cell.empty")
	})
	parsed(f, "column.overtime", unless(0, *overtime, whole), overtime, orEmpty(between(0, care.LongestOvertime), 0)).hinted(f.Say(hint))
}
