package describe

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
)

// TourLine is a tour in a few figures.
func TourLine(l *i18n.Language, t care.Tour) string {
	return i18n.Line(
		l.Count("tour.visits", t.Visits()),
		l.WorkingHours(tourHours(t)),
		l.T("summary.driving", "time", l.Minutes(t.Driving)),
		l.Kilometres(t.Kilometres),
		Overtime(l, t),
		messageIf(l, t.ClocksMove > 0, "tour.clocks_forward"),
		messageIf(l, t.ClocksMove < 0, "tour.clocks_back"),
	)
}

// tourHours is when a tour starts and ends, or each of its rounds.
func tourHours(t care.Tour) care.WorkingHours {
	hours := care.WorkingHours{From: t.Leave, To: t.Back()}
	for _, stop := range t.Stops {
		if stop.Kind == care.AtSplit {
			hours.Split = care.Hours{From: stop.Start, To: stop.End}
		}
	}
	return hours
}

// SecondRound says that the second round of a split shift starts, where the first ended.
func SecondRound(l *i18n.Language, t care.Tour) string {
	if t.Nurse.EndsAtHome {
		return l.T("stop.second_round_home")
	}
	return l.T("stop.second_round")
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
