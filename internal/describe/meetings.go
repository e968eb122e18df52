package describe

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// MeetingName is the name of a meeting, or the word for one.
func MeetingName(l *i18n.Language, m care.Meeting) string {
	return cmp.Or(m.Name, l.T("column.meeting"))
}

// MeetingTime is the days and the hours of a meeting.
func MeetingTime(l *i18n.Language, m care.Meeting) string {
	days := Recurrence(l, m.Rule)
	if m.Rule.IsOnce() {
		days = l.Date(m.Rule.First)
	}
	return i18n.Line(i18n.Capital(days), l.Hours(m.Hours))
}

// MeetingPlace is the address of a meeting, or "At the clinic".
func MeetingPlace(l *i18n.Language, m care.Meeting) string {
	switch {
	case m.Address == care.Address{}:
		return l.T("meeting.at_clinic")
	case !m.Address.Located():
		return i18n.Line(m.Address.String(), l.T("meeting.unplaced"))
	}
	return cmp.Or(m.Address.String(), l.T("meeting.elsewhere"))
}
