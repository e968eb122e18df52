package ui

import (
	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/ui/internal/kit"
)

// summaryStrip returns the line above the plan: the board's figures, and then the state of the day.
func summaryStrip(s *session, board *care.Board) []kit.StyledText {
	const separator = "   ·   "
	var parts []kit.StyledText
	for i, figure := range describe.Summary(s.lang, board) {
		if i > 0 {
			parts = append(parts, kit.Quiet(separator).Inline())
		}
		style := kit.Strong
		if figure.Alarm {
			style = kit.Alarm
		} else if figure.Caution {
			style = kit.Caution
		}
		parts = append(parts, style(figure.Text).Inline())
	}

	if note := summaryNote(s, board.Date); note != "" {
		parts = append(parts, kit.Quiet(separator+note).Inline())
	}
	return parts
}

// summaryNote says that the day is over, or that its plan is as printed. Otherwise it is empty.
func summaryNote(s *session, date care.Date) string {
	if s.clinic().Over(date) {
		return s.T("plan.over")
	}
	printed := s.desk.PrintStatus()
	if printed.Standing && printed.Sheets() == 0 && !s.isPlanning() {
		return s.T("plan.as_printed", "moment", s.lang.Moment(printed.At))
	}
	return ""
}
