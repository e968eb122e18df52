package ui

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// showWorkRules adds the section on the nurses' break, overtime and time of leaving.
func (sc *settingsScreen) showWorkRules(pane kit.Pane) {
	s := sc.session
	rules := s.clinic().Settings.WorkRules
	lines := []kit.StyledText{
		kit.Plain(describe.Break(s.lang, rules.Break)),
		kit.Plain(describe.OvertimeLimit(s.lang, rules.Overtime)),
	}
	if rules.LeaveLate {
		lines = append(lines, kit.Plain(s.T("team.leaves_late", "time", s.lang.Minutes(rules.LeaveMargin))))
	}

	pane.AddSection(s.T("team.title"), sc.changeButton(func() { editWorkRules(s) }))
	pane.Add(kit.Wrapped(lines...))
}

func editWorkRules(s *session) {
	const defaultLeaveMargin = 15
	settings := s.clinic().Settings
	rules := &settings.WorkRules
	if !rules.LeaveLate {
		rules.LeaveMargin = defaultLeaveMargin
	}
	// These stay nil for a rule that is not set, so that its field starts empty.
	var brk *care.Break
	var overtime *care.Minutes
	if rules.Break.Length > 0 {
		brk = new(rules.Break)
	}
	if rules.Overtime > 0 {
		overtime = new(rules.Overtime)
	}

	f := s.newForm(s.T("team.title"), kit.Quiet(s.T("hint.team")))
	addBreakAndOvertimeFields(s, f, &brk, &overtime, "hint.empty_is_none")
	f.Checkbox("team.leave_late", &rules.LeaveLate)
	form.Number(f, "column.leave_margin", &rules.LeaveMargin, 0, care.LongestPause).WithHint(s.T("hint.leave_margin"))

	f.Show("common.ok", func() bool {
		rules.Break = *cmp.Or(brk, &care.Break{})
		rules.Overtime = *cmp.Or(overtime, new(care.Minutes))
		if !rules.LeaveLate {
			rules.LeaveMargin = 0
		}
		return putSettings(s, settings)
	})
}
