package describe

import (
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Impact names a planned day, and says what changes to the records have done to it.
func Impact(l *i18n.Language, i care.Impact) string {
	return l.T("impact.day", "date", l.WeekdayAndMonth(i.Date), "what", Consequences(l, i))
}

// Consequences is "2 visits to place, 1 rule broken", if the changes have any.
func Consequences(l *i18n.Language, i care.Impact) string {
	var parts []string
	if i.Repeats > 0 {
		parts = append(parts, l.Count("checks.repeat", i.Repeats))
	}
	if i.Unplaced > 0 {
		parts = append(parts, l.Count("impact.unplaced", i.Unplaced))
	}
	if i.Breaches > 0 {
		parts = append(parts, l.Count("summary.breaches", i.Breaches))
	}
	if len(i.NewFollowUp) > 0 {
		parts = append(parts, l.Count("impact.follow_up", len(i.NewFollowUp)))
	}
	if i.Pending {
		parts = append(parts, l.T("impact.pending"))
	}
	return strings.Join(parts, ", ")
}
