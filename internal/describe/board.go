package describe

import (
	"cmp"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/solver/model"
)

// Figure is one part of a summary. Alarm marks a broken rule.
type Figure struct {
	Text  string
	Alarm bool
	// Caution marks what is legal, but needs her attention.
	Caution bool
}

// Summary puts a board in a few figures.
func Summary(l *i18n.Language, b *care.Board) []Figure {
	s := b.Summary()
	if !b.Planned {
		return []Figure{{Text: l.Count("summary.to_plan", s.Visits)}, {Text: l.Count("summary.available", len(b.Idle))}}
	}
	onCall := l.T("summary.none_on_call")
	if s.OnCall > 0 {
		onCall = l.Count("summary.on_call", s.OnCall)
	}
	figures := []Figure{
		{Text: l.Count("summary.visits", s.Visits, "placed", strconv.Itoa(s.Placed)), Caution: s.Placed < s.Visits},
		{Text: l.Count("summary.nurses", s.Nurses, "on_call", onCall)},
		{Text: l.T("summary.driving", "time", l.Minutes(s.Driving))},
	}
	if s.FollowUps > 0 {
		figures = append(figures, Figure{Text: l.T("summary.own_nurse", "with", strconv.Itoa(s.WithOwnNurse), "of", strconv.Itoa(s.FollowUps))})
	}
	if s.Overtime > 0 {
		figures = append(figures, Figure{Text: l.T("tour.overtime", "time", l.Minutes(s.Overtime)), Caution: true})
	}
	if b.Slower > 0 {
		figures = append(figures, Figure{Text: l.T("summary.slower", "number", strconv.Itoa(int(b.Slower))), Caution: true})
	}
	if s.OffRoad > 0 {
		figures = append(figures, Figure{Text: l.Count("summary.off_road", s.OffRoad), Caution: true})
	}
	if s.Breaches > 0 {
		figures = append(figures, Figure{Text: l.Count("summary.breaches", s.Breaches), Alarm: true})
	}
	switch {
	case s.LateSamples > 0:
		figures = append(figures, Figure{Text: l.T("summary.samples_late"), Alarm: true})
	case s.DrawsUnplaced > 0:
		figures = append(figures, Figure{Text: l.Count("summary.draws_unplaced", s.DrawsUnplaced), Caution: true})
	case s.Draws > 0:
		figures = append(figures, Figure{Text: l.T("summary.samples_on_time")})
	}
	return figures
}

// SummaryLine is the summary as one line.
func SummaryLine(l *i18n.Language, b *care.Board) string {
	var parts []string
	for _, figure := range Summary(l, b) {
		parts = append(parts, figure.Text)
	}
	return i18n.Line(parts...)
}

// Estimates says where a board's driving times come from.
func Estimates(l *i18n.Language, b *care.Board) string {
	if b.ByRoad {
		return l.T("summary.by_road")
	}
	return l.T("summary.estimates")
}

// MapCredit names the makers of a map that came from a file, or says that one without a source is made up.
func MapCredit(l *i18n.Language, source string) string {
	if source == "" {
		return l.T("map.made_up")
	}
	return l.T("map.credit")
}

// Guesses says what is unsure about the way to a stop, or nothing.
func Guesses(l *i18n.Language, s care.Stop) string {
	var parts []string
	if s.Detail.Address.Match.Rough() {
		parts = append(parts, l.T("stop.rough"))
	}
	if s.OffRoad {
		parts = append(parts, l.T("stop.off_road"))
	}
	return i18n.Line(parts...)
}

// TourLine is a tour in a few figures.
func TourLine(l *i18n.Language, t care.Tour) string {
	return i18n.Line(
		l.Count("tour.visits", t.Visits()), l.Hours(care.Hours{From: t.Leave, To: t.Back()}),
		l.T("summary.driving", "time", l.Minutes(t.Driving)), l.Kilometres(t.Kilometres), Overtime(l, t), Spare(l, t),
	)
}

// Status is "regular" or "on call".
func Status(l *i18n.Language, n care.Nurse) string {
	if n.OnCall {
		return l.T("nurse.on_call")
	}
	return l.T("nurse.regular")
}

// Task is the care, its length and its window.
func Task(l *i18n.Language, t care.Task) string {
	what := t.Care
	if what == "" && t.Blood {
		what = l.T("stop.blood_draw")
	}
	return i18n.Line(what, l.Minutes(t.Duration), Windows(l, t))
}

// StopTitle is the patient's name, or what the nurse is at the clinic for.
func StopTitle(l *i18n.Language, s care.Stop) string {
	switch {
	case s.Kind == care.AtVisit:
		return Patient(l, s.Detail)
	case s.Samples == 0 && s.Kind == care.AtDropoff:
		return l.T("stop.back")
	case s.Samples == 0:
		return l.T("stop.end")
	case s.Kind == care.AtEnd:
		return l.Count("stop.end_with_samples", s.Samples, "time", l.Clock(s.Deadline()))
	}
	return l.Count("stop.dropoff", s.Samples, "time", l.Clock(s.Deadline()))
}

// Leave is where a tour starts.
func Leave(l *i18n.Language, t care.Tour) string {
	if t.Nurse.StartsAtHome {
		return l.T("stop.leave_home")
	}
	return l.T("stop.leave")
}

// Draw says by when the sample of a stop is due, or nothing if no blood is drawn there.
func Draw(l *i18n.Language, s care.Stop) string {
	switch {
	case !s.Detail.Visit.Blood:
		return ""
	case s.Due < s.Start:
		return l.T("stop.blood_draw")
	}
	return l.T("stop.draw_due", "time", l.Clock(s.Deadline()))
}

// NotBefore is "Not before 9:41", or nothing.
func NotBefore(l *i18n.Language, s care.Stop) string {
	if s.NotBefore == 0 {
		return ""
	}
	return l.T("stop.not_before", "time", l.Clock(s.NotBefore))
}

// Wait is "Wait 6 min", or nothing if she can start on arriving.
func Wait(l *i18n.Language, s care.Stop) string {
	if s.Start == s.Arrive {
		return ""
	}
	return l.T("stop.wait", "time", l.Minutes(s.Waiting()))
}

// Urgency says whether a visit can wait until tomorrow.
func Urgency(l *i18n.Language, t care.Task) string {
	if t.CanWait {
		return l.T("stop.can_wait")
	}
	return l.T("stop.cannot_wait")
}

// OwnNurse names the follow-up nurse, if there is one.
func OwnNurse(l *i18n.Language, c care.VisitDetail) string {
	if c.OwnNurse == "" {
		return ""
	}
	return l.T("stop.own_nurse", "nurse", c.OwnNurse)
}

// Contact is a patient's phone and file number.
func Contact(l *i18n.Language, p care.Patient) string {
	if p.FileNo == "" || p.Name == "" {
		return p.Phone
	}
	return i18n.Line(p.Phone, l.T("stop.file", "number", p.FileNo))
}

// Breach is a broken rule of a tour, in a sentence.
func Breach(l *i18n.Language, t care.Tour, b care.Breach) string {
	at := l.Clock(b.At)
	by := l.Delay(b.By)
	switch b.Rule {
	case model.SamplesLate:
		return l.T("breach.samples_late", "by", by, "drawn", l.Clock(b.Drawn), "at", at)
	case model.SamplesSpoiled:
		return l.T("breach.samples_spoiled", "by", by, "drawn", l.Clock(b.Drawn), "at", at)
	case model.NoCutoffLeft:
		return l.T("breach.no_cutoff", "at", at)
	case model.AfterWindow:
		if call := t.Stops[b.Stop].Detail; call.Starts().To != call.Visit.Starts().To {
			return l.T("breach.after_hours", "by", by, "at", at)
		}
		return l.T("breach.after_window", "by", by, "at", at)
	case model.BackLate:
		if t.Overtime() > b.By {
			return l.T("breach.back_late_overtime", "by", by, "at", at)
		}
		return l.T("breach.back_late", "by", by, "at", at)
	case model.SkillLacking:
		return l.T("breach.skill", "nurse", t.Nurse.Label(), "skills", strings.Join(t.Stops[b.Stop].Detail.Visit.Skills, ", "))
	case model.PinnedElsewhere:
		call := t.Stops[b.Stop].Detail
		return l.T("breach.kept_for", "nurse", cmp.Or(call.PinnedTo, call.OwnNurse))
	default:
		return i18n.Capital(Rule(l, b.Rule)) + "."
	}
}

// Rule says how a rule of the model is broken, without names or amounts.
func Rule(l *i18n.Language, rule model.Rule) string { return l.T("rule." + i18n.Key(rule)) }

// Obstacle says why a visit is not placed, and what would help.
func Obstacle(l *i18n.Language, u care.Unplaced) string {
	// Where the visiting hours bind, a nurse may well have time outside them.
	if (u.Obstacle == care.ToursFull || u.Obstacle == care.NoGap) && u.VisitingWindow != (care.Hours{}) {
		return l.T("obstacle.no_time_in_hours")
	}
	return l.T("obstacle."+i18n.Key(u.Obstacle), "skills", strings.Join(u.Visit.Skills, ", "), "nurse", u.PinnedTo)
}
