package describe

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
)

// StopTitle is the patient's name, or what else the nurse stops for.
func StopTitle(l *i18n.Language, s care.Stop) string {
	switch {
	case s.Kind == care.AtVisit:
		return Patient(l, s.Detail)
	case s.Kind == care.AtMeeting:
		return l.T("stop.meeting", "name", MeetingName(l, s.Meeting), "time", l.Clock(s.End))
	case s.Samples == 0 && s.Kind == care.AtSplit:
		return l.T("stop.round_ends")
	case s.Samples == 0 && s.Kind == care.AtDropoff:
		return l.T("stop.back")
	case s.Samples == 0:
		return l.T("stop.end")
	case s.Kind == care.AtEnd:
		return l.Count("stop.end_with_samples", s.Samples, "time", l.Clock(s.Deadline()))
	}
	return l.Count("stop.dropoff", s.Samples, "time", l.Clock(s.Deadline()))
}

// Draw says by when the sample of a stop is due, if blood is drawn there.
func Draw(l *i18n.Language, s care.Stop) string {
	switch {
	case !s.Detail.Visit.Blood:
		return ""
	case s.Due < s.Start: // no cut-off is left
		return l.T("stop.blood_draw")
	case s.Deadline() < s.Due:
		return l.T("stop.draw_spoils", "time", l.Clock(s.Deadline()))
	}
	return l.T("stop.draw_due", "time", l.Clock(s.Deadline()))
}

// NotBefore is "Not before 9:41" and the reason, if the nurse must not start the visit earlier.
func NotBefore(l *i18n.Language, s care.Stop) string {
	switch {
	case s.NotBefore == 0:
		return ""
	case s.WaitsFor == "":
		return l.T("stop.not_before", "time", l.Clock(s.NotBefore))
	}
	return l.T("wait."+i18n.Key(s.WaitsFor), "time", l.Clock(s.NotBefore), "due", l.Clock(s.Due))
}

// Wait is "Wait 6 min", unless the nurse can start on arriving.
func Wait(l *i18n.Language, s care.Stop) string {
	if s.Start == s.Arrive {
		return ""
	}
	return l.T("stop.wait", "time", l.Minutes(s.Waiting()))
}

// BreakBefore is "Break until 12:30", if the nurse takes the break on the way to this stop.
func BreakBefore(l *i18n.Language, s care.Stop) string {
	if s.Break == (care.Hours{}) {
		return ""
	}
	return l.T("stop.break", "time", l.Clock(s.Break.To))
}

// Unpreferred says by how much a visit misses its preferred time, if it does.
func Unpreferred(l *i18n.Language, s care.Stop) string {
	offset := s.OutsidePreferred()
	switch {
	case offset < 0:
		return l.T("stop.before_preferred", "time", l.Minutes(-offset))
	case offset > 0:
		return l.T("stop.after_preferred", "time", l.Minutes(offset))
	}
	return ""
}

// Ferry says that the drive to a stop takes a ferry, if it does.
func Ferry(l *i18n.Language, s care.Stop) string {
	if s.Ferry == 0 {
		return ""
	}
	return l.T("stop.ferry", "time", l.Minutes(s.Ferry))
}

// Guesses warns that a stop's position is approximate, or that the map has no road for the drive to it.
func Guesses(l *i18n.Language, s care.Stop) string {
	return i18n.Line(
		messageIf(l, s.Detail.Address.Match.Rough(), "stop.rough"),
		messageIf(l, s.OffRoad, "stop.off_road"),
	)
}
