package describe

import (
	"slices"
	"strconv"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/planning"
)

func when(l *i18n.Language, holds bool, key i18n.Key) string {
	if holds {
		return l.T(key)
	}
	return ""
}

// Pins says what she has settled about a visit, or nothing.
func Pins(l *i18n.Language, c care.VisitDetail) string {
	var pinned, fixed string
	if c.PinnedTo != "" {
		pinned = l.T("stop.pinned", "nurse", c.PinnedTo)
	}
	if c.Visit.Fixed != 0 {
		fixed = l.T("stop.fixed", "time", l.Clock(c.Visit.Fixed))
	}
	return i18n.Line(pinned, fixed)
}

// Drawbacks lists what an offer costs besides driving.
func Drawbacks(l *i18n.Language, o planning.InsertionOption) string {
	return i18n.Line(
		when(l, o.CallsIn && o.Duty.Nurse.OnCall, "offer.calls_in"), when(l, o.CallsIn && !o.Duty.Nurse.OnCall, "offer.new_tour"),
		when(l, o.NotFollowUpNurse, "offer.not_own"), when(l, o.OtherSector, "offer.other_sector"),
		when(l, o.LessEven, "offer.less_even"), when(l, o.Overtime, "offer.overtime"),
		when(l, o.Unpreferred, "offer.unpreferred"), when(l, o.Locked, "offer.locked"))
}

// Breaches lists a tour's broken rules, each with its patient.
func Breaches(l *i18n.Language, t care.Tour) []string {
	sentences := make([]string, len(t.Breaches))
	for i, b := range t.Breaches {
		sentences[i] = Breach(l, t, b)
		if b.Stop >= 0 && t.Stops[b.Stop].Kind == care.AtVisit {
			sentences[i] = l.T("error.at", "where", StopTitle(l, t.Stops[b.Stop]), "cause", sentences[i])
		}
	}
	return sentences
}

// Remedy says what to do, and who then makes the visit.
func Remedy(l *i18n.Language, r planning.Remedy) (change, outcome string) {
	nurse := r.Nurse.Label()
	change = l.T("means."+i18n.Key(r.Kind), "nurse", nurse, "time", l.Delay(r.By), "patient", r.Other.Patient.Label(), "taker", r.Taker.Label())
	return change, l.T("remedy.outcome", "nurse", nurse, "time", l.Clock(r.Start))
}

// Comparison is one figure of several plans.
type Comparison struct {
	What    string
	Figures []string
}

// Compare sets plans side by side. In detail, it adds the visits out of sector and the late samples.
func Compare(l *i18n.Language, inDetail bool, plans ...care.Summary) (rows []Comparison) {
	row := func(what i18n.Key, figure func(care.Summary) string) {
		c := Comparison{What: l.T(what)}
		for _, s := range plans {
			c.Figures = append(c.Figures, figure(s))
		}
		rows = append(rows, c)
	}
	share := func(part, whole int) string {
		return l.T("changes.share", "part", strconv.Itoa(part), "whole", strconv.Itoa(whole))
	}
	row("changes.placed", func(s care.Summary) string { return share(s.Placed, s.Visits) })
	row("table.nurses", func(s care.Summary) string { return strconv.Itoa(s.Nurses) })
	row("changes.on_call", func(s care.Summary) string { return strconv.Itoa(s.OnCall) })
	row("sheet.driving", func(s care.Summary) string { return l.Minutes(s.Driving) })
	if slices.ContainsFunc(plans, func(s care.Summary) bool { return s.FollowUps > 0 }) {
		row("changes.own_nurse", func(s care.Summary) string { return share(s.WithOwnNurse, s.FollowUps) })
	}
	if slices.ContainsFunc(plans, func(s care.Summary) bool { return s.Overtime > 0 }) {
		row("column.overtime", func(s care.Summary) string { return l.Minutes(s.Overtime) })
	}
	if inDetail {
		row("compare.loads", func(s care.Summary) string { return l.Percent(s.Lightest) + " – " + l.Percent(s.Heaviest) })
		row("compare.out_of_sector", func(s care.Summary) string { return strconv.Itoa(s.OutOfSector) })
		row("compare.late_samples", func(s care.Summary) string { return strconv.Itoa(s.LateSamples) })
	}
	row("changes.breaches", func(s care.Summary) string { return strconv.Itoa(s.Breaches) })
	return rows
}

// ImportedPlanName names the plan of a list.
func ImportedPlanName(l *i18n.Language, listed *care.Plan) string {
	if listed.Unordered {
		return l.T("compare.hers_ordered")
	}
	return l.T("compare.hers")
}
