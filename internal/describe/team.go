package describe

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Overtime is "10 min of overtime", or nothing.
func Overtime(l *i18n.Language, t care.Tour) string {
	if t.Overtime() == 0 {
		return ""
	}
	return l.T("tour.overtime", "time", l.Minutes(t.Overtime()))
}

// Spare says how late a tour can run, or nothing if it has no sample and no window, or breaks a rule.
func Spare(l *i18n.Language, t care.Tour) string {
	switch spare, bound := t.Spare(); {
	case !bound || len(t.Breaches) > 0:
		return ""
	case t.IsTight():
		return l.T("tour.tight", "time", l.Minutes(spare))
	default:
		return l.T("tour.spare", "time", l.Minutes(spare))
	}
}

// BreakBefore is "Break until 12:30", or nothing if she takes none on the way to a stop.
func BreakBefore(l *i18n.Language, s care.Stop) string {
	if s.Break == (care.Hours{}) {
		return ""
	}
	return l.T("stop.break", "time", l.Clock(s.Break.To))
}

// Unpreferred says by how much a visit misses its preferred time, or nothing.
func Unpreferred(l *i18n.Language, s care.Stop) string {
	switch by := s.OutsidePreferred(); {
	case by < 0:
		return l.T("stop.before_preferred", "time", l.Minutes(-by))
	case by > 0:
		return l.T("stop.after_preferred", "time", l.Minutes(by))
	}
	return ""
}

// OvertimeLimit says how much overtime is allowed, or that none is.
func OvertimeLimit(l *i18n.Language, most care.Minutes) string {
	if most == 0 {
		return l.T("team.no_overtime")
	}
	return l.T("team.overtime", "time", l.Minutes(most))
}

// Break says how long a break is and when it starts, or that there is none.
func Break(l *i18n.Language, b care.Break) string {
	if b.Length == 0 {
		return l.T("team.no_break")
	}
	return l.T("team.break_of", "time", l.Minutes(b.Length), "window", l.Window(b.Window))
}

// Windows is a task's firm window and its preferred one, where it has them.
func Windows(l *i18n.Language, t care.Task) string {
	if t.Preferred == (care.Hours{}) {
		return l.Window(t.Window)
	}
	return i18n.Line(l.Window(t.Window), l.T("stop.preferably", "window", l.Window(t.Preferred)))
}
