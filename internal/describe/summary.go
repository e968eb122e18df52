package describe

import (
	"strconv"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Figure is one part of a summary.
type Figure struct {
	Text string
	// Alarm marks a broken rule.
	Alarm bool
	// Caution marks what is legal, but needs the user's attention.
	Caution bool
}

func cautionFigure(text string) Figure { return Figure{Text: text, Caution: true} }

func alarmFigure(text string) Figure { return Figure{Text: text, Alarm: true} }

// Summary puts a board in a few figures. The first two are always its visits and its nurses.
func Summary(l *i18n.Language, b *care.Board) []Figure {
	s := b.Summary()
	if !b.Planned {
		return []Figure{
			{Text: l.Count("summary.to_plan", s.Visits)},
			{Text: l.Count("summary.available", len(b.Idle))},
		}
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
		text := l.T("summary.own_nurse", "with", strconv.Itoa(s.WithOwnNurse), "of", strconv.Itoa(s.FollowUps))
		figures = append(figures, Figure{Text: text})
	}
	if s.Overtime > 0 {
		figures = append(figures, cautionFigure(l.T("tour.overtime", "time", l.Minutes(s.Overtime))))
	}
	if b.Slower > 0 {
		figures = append(figures, cautionFigure(l.T("summary.slower", "number", strconv.Itoa(int(b.Slower)))))
	}
	if s.OffRoad > 0 {
		figures = append(figures, cautionFigure(l.Count("summary.off_road", s.OffRoad)))
	}
	if s.Breaches > 0 {
		figures = append(figures, alarmFigure(l.Count("summary.breaches", s.Breaches)))
	}

	switch {
	case s.LateSamples > 0:
		figures = append(figures, alarmFigure(l.T("summary.samples_late")))
	case s.DrawsUnplaced > 0:
		figures = append(figures, cautionFigure(l.Count("summary.draws_unplaced", s.DrawsUnplaced)))
	case s.Draws > 0:
		figures = append(figures, samplesOutlook(l, s.Outlook))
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

// Estimates says whether a board's driving times come from roads or are estimated from distances.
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
