package describe

import (
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// CheckTitle names the kind of a thing to check.
func CheckTitle(l *i18n.Language, c care.Check) string { return l.T("check." + i18n.Key(c.Kind)) }

// CheckSummary is "3 things to check: 1 rule broken · 2 visits not placed". It names nobody.
func CheckSummary(l *i18n.Language, checks []care.Check) string {
	return l.T("error.at", "where", l.Count("checks.title", len(checks)), "cause", checkTally(l, checks))
}

// checkTally counts things to check by their kind.
func checkTally(l *i18n.Language, checks []care.Check) string {
	counts := map[care.CheckKind]int{}
	for _, c := range checks {
		counts[c.Kind]++
	}
	var parts []string
	for _, kind := range care.CheckKinds {
		if counts[kind] > 0 {
			parts = append(parts, l.Count("checks."+i18n.Key(kind), counts[kind]))
		}
	}
	return i18n.Line(parts...)
}

// Check says what there is to check. It leaves naming the patient and the nurse to the caller.
func Check(l *i18n.Language, c care.Check) string {
	switch c.Kind {
	case care.CheckRepeat:
		return l.T("check.repeat_how", "first", placedCare(l, c.Placement), "second", placedCare(l, c.Other))
	case care.CheckOverlap:
		return l.T("check.overlap_how", "first", placedCare(l, c.Placement), "second", placedCare(l, c.Other))
	case care.CheckGap:
		return impossibleGap(l, c)
	case care.CheckPrevious:
		return i18n.Line(placedCare(l, c.Placement), gapOnSheet(l, c.VisitDetail))
	case care.CheckBreach:
		return Breach(l, c.Tour, c.Breach)
	case care.CheckUnplaced:
		unplaced := care.Unplaced{VisitDetail: c.VisitDetail, Obstacle: c.Obstacle}
		return i18n.Line(Urgency(l, c.Visit.Task), Obstacle(l, unplaced))
	case care.CheckRisk:
		return Risk(l, c.Risk)
	case care.CheckDraw:
		return l.T("check.draw_how", "care", c.Visit.Care)
	case care.CheckAddress:
		if !c.Address.Located() {
			return Obstacle(l, care.Unplaced{Obstacle: care.NoPosition})
		}
		return l.T("check.address_how", "address", c.Address.String())
	default:
		return l.T("check.drive_how", "time", l.Clock(c.Start))
	}
}

// placedCare is a visit's care, with its nurse and time if it is placed, and otherwise with its window.
func placedCare(l *i18n.Language, p care.Placement) string {
	name := Care(l, p.Visit.Task)
	if name == "" {
		name = l.T("about.visit")
	}
	return strings.TrimSpace(name + " " + Placed(l, p))
}

// Placed is "at 9:30 with Aline", or the window of a visit that is not placed.
func Placed(l *i18n.Language, p care.Placement) string {
	if p.Nurse.ID == 0 {
		return l.Windows(p.Visit.StartWindows())
	}
	return l.T("check.placed", "time", l.Clock(p.Start), "nurse", p.Nurse.Label())
}

// CheckForLog describes a thing to check by a file number and a stop, without the patient's name, address or care.
func CheckForLog(l *i18n.Language, c care.Check) string {
	var stop, detail string
	if c.Number > 0 {
		stop = l.T("cli.stop", "number", strconv.Itoa(c.Number))
	}
	switch c.Kind {
	case care.CheckRepeat, care.CheckOverlap, care.CheckGap:
		return i18n.Line(CheckTitle(l, c), c.Patient.FileNo, Placed(l, c.Placement), Placed(l, c.Other))
	case care.CheckUnplaced:
		detail = i18n.Line(l.Windows(c.Visit.StartWindows()), Check(l, c))
	case care.CheckBreach, care.CheckRisk, care.CheckDrive:
		detail = Check(l, c)
	}
	return i18n.Line(CheckTitle(l, c), c.Patient.FileNo, c.Nurse.Label(), stop, detail)
}
