package describe

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
)

// TourLine is a tour in a few figures.
func TourLine(l *i18n.Language, t care.Tour) string {
	return i18n.Line(
		l.Count("tour.visits", t.Visits()),
		l.Hours(care.Hours{From: t.Leave, To: t.Back()}),
		l.T("summary.driving", "time", l.Minutes(t.Driving)),
		l.Kilometres(t.Kilometres),
		Overtime(l, t),
	)
}

// Leave says where a tour starts: at the clinic or at the nurse's home.
func Leave(l *i18n.Language, t care.Tour) string {
	if t.Nurse.StartsAtHome {
		return l.T("stop.leave_home")
	}
	return l.T("stop.leave")
}

// Overtime is "10 min of overtime", if the tour has any.
func Overtime(l *i18n.Language, t care.Tour) string {
	if t.Overtime() == 0 {
		return ""
	}
	return l.T("tour.overtime", "time", l.Minutes(t.Overtime()))
}
