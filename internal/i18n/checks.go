package i18n

import (
	"strconv"
	"strings"

	"tournee/internal/care"
)

// CheckTitle names the kind of a thing to check.
func (l *Language) CheckTitle(c care.Check) string { return l.T("check." + Key(c.Kind)) }

// CheckSummary is "3 things to check: 1 rule broken · 2 visits not placed". It names nobody.
func (l *Language) CheckSummary(checks []care.Check) string {
	return l.T("error.at", "where", l.Count("checks.title", len(checks)), "cause", l.CheckTally(checks))
}

// CheckTally counts things to check by their kind. It names nobody.
func (l *Language) CheckTally(checks []care.Check) string {
	counts := map[care.CheckKind]int{}
	for _, c := range checks {
		counts[c.Kind]++
	}
	var parts []string
	for _, kind := range care.CheckKinds {
		if counts[kind] > 0 {
			parts = append(parts, l.Count("checks."+Key(kind), counts[kind]))
		}
	}
	return Line(parts...)
}

// Check says what there is to check. It leaves naming the patient and the nurse to the caller.
func (l *Language) Check(c care.Check) string {
	switch c.Kind {
	case care.CheckRepeat:
		return l.T("check.repeat_how", "first", l.dose(c.Placement), "second", l.dose(c.Other))
	case care.CheckOverlap:
		return l.T("check.overlap_how", "first", l.dose(c.Placement), "second", l.dose(c.Other))
	case care.CheckBreach:
		return l.Breach(c.Tour, c.Breach)
	case care.CheckUnplaced:
		return Line(l.Urgency(c.Visit.Task), l.Obstacle(care.Unplaced{VisitDetail: c.VisitDetail, Obstacle: c.Obstacle}))
	case care.CheckDraw:
		return l.T("check.draw_how", "care", c.Visit.Care)
	case care.CheckAddress:
		if !c.Address.Located() {
			return l.Obstacle(care.Unplaced{Obstacle: care.NoPosition})
		}
		return l.T("check.address_how", "address", c.Address.String())
	default:
		return l.T("check.drive_how", "time", l.Clock(c.Start))
	}
}

// dose is a visit's care, with its nurse and time if it has them, and else with its window.
func (l *Language) dose(p care.Placement) string {
	name := l.Care(p.Visit.Task)
	if name == "" {
		name = l.T("about.visit")
	}
	return strings.TrimSpace(name + " " + l.Placed(p))
}

// Placed is "at 9:30 with Aline", or the window of a visit that is not placed.
func (l *Language) Placed(p care.Placement) string {
	if p.Nurse.ID == 0 {
		return l.Window(p.Visit.Starts())
	}
	return l.T("check.placed", "time", l.Clock(p.Start), "nurse", p.Nurse.Label())
}

// CheckForLog is a thing to check without the patient's name, address or care: a file number and a stop stand in.
func (l *Language) CheckForLog(c care.Check) string {
	var stop, detail string
	if c.Number > 0 {
		stop = l.T("cli.stop", "number", strconv.Itoa(c.Number))
	}
	switch c.Kind {
	case care.CheckRepeat, care.CheckOverlap:
		return Line(l.CheckTitle(c), c.Patient.FileNo, l.Placed(c.Placement), l.Placed(c.Other))
	case care.CheckUnplaced:
		detail = Line(l.Window(c.Visit.Starts()), l.Check(c))
	case care.CheckBreach, care.CheckDrive:
		detail = l.Check(c)
	}
	return Line(l.CheckTitle(c), c.Patient.FileNo, c.Nurse.Label(), stop, detail)
}

// DayList lists dates as "Tuesday 22 December, Wednesday 23 December".
func (l *Language) DayList(dates []care.Date) string {
	const mostNamed = 5
	var names []string
	for _, date := range dates[:min(len(dates), mostNamed)] {
		names = append(names, l.WeekdayAndMonth(date))
	}
	if len(dates) > mostNamed {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// WeekdayAndMonth is "Tuesday 22 December".
func (l *Language) WeekdayAndMonth(d care.Date) string {
	return l.Weekday(d.Weekday()) + " " + l.DayAndMonth(d)
}

// Impact names a planned day, and says what changes have done to it.
func (l *Language) Impact(i care.Impact) string {
	return l.T("impact.day", "date", l.WeekdayAndMonth(i.Date), "what", l.Consequences(i))
}

// Consequences is "2 visits to place, 1 rule broken", or nothing.
func (l *Language) Consequences(i care.Impact) string {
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
