package describe

import (
	"cmp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/solver/model"
)

// Nurses is "2 nurses", if some care needs two.
func Nurses(l *i18n.Language, second care.SecondNurse) string {
	return messageIf(l, second.Needed, "link.two_nurses")
}

// Ties says that a task needs two nurses, and gives its gap, where it has them.
func Ties(l *i18n.Language, t care.Task) string {
	return i18n.Line(Nurses(l, t.Second), gap(l, t.After, care.Previous{}))
}

// Links names the other nurse of a visit, and the visit that its gap counts from.
func Links(l *i18n.Language, d care.VisitDetail) string {
	return i18n.Line(partner(l, d), gapOnSheet(l, d))
}

// gapOnSheet warns if the previous visit is not in the plan. Once that has a nurse, her name says enough of who goes.
func gapOnSheet(l *i18n.Language, d care.VisitDetail) string {
	if d.LacksPrevious() {
		return l.T("link.unplanned", "gap", i18n.Capital(gap(l, d.Visit.After, d.Previous)))
	}
	if d.Previous.Nurse == "" {
		return ""
	}
	after := l.T("link.after", "previous", previousVisit(l, d.Previous))
	return i18n.Capital(strings.TrimSpace(l.Gap(d.Visit.After) + " " + after))
}

// WithWhom is "With Aline" at a visit for two nurses, once the other is known.
func WithWhom(l *i18n.Language, d care.VisitDetail) string {
	if d.Partner.Nurse == 0 {
		return ""
	}
	return l.T("link.with", "nurse", d.Partner.Name)
}

// partner is "With Aline, 555 0101", and says who may leave first.
func partner(l *i18n.Language, d care.VisitDetail) string {
	visit := d.Visit
	if visit.ID.IsSecond() && d.Partner.Nurse == 0 {
		return l.T("form.second_nurse")
	}
	if !visit.Second.Needed || d.Partner.Nurse == 0 {
		return Nurses(l, visit.Second)
	}
	name := d.Partner.Name
	if d.Partner.Phone != "" {
		name += " (" + d.Partner.Phone + ")"
	}
	switch {
	case visit.ID.IsSecond():
		return l.T("link.helps", "nurse", name)
	case visit.Second.Stay > 0 && visit.Second.Stay < visit.Duration:
		return l.T("link.with_for", "nurse", name, "time", l.Minutes(visit.Second.Stay))
	}
	return l.T("link.with", "nurse", name)
}

// gap is "at least 4 h after Insulin at 8:10 with Aline". It is empty for the zero gap.
func gap(l *i18n.Language, g care.Gap, previous care.Previous) string {
	if g == (care.Gap{}) {
		return ""
	}
	text := l.T("link.after", "previous", previousVisit(l, previous))
	if length := l.Gap(g); length != "" {
		text = length + " " + text
	}
	if g.SameNurse {
		return l.T("link.same_nurse", "gap", text)
	}
	return text
}

func previousVisit(l *i18n.Language, p care.Previous) string {
	name := l.T("link.previous")
	if p.Care != "" {
		name = l.T("link.previous_named", "care", p.Care)
	}
	if p.Nurse == "" {
		return name
	}
	return name + " " + l.T("check.placed", "time", l.Clock(p.Start), "nurse", p.Nurse)
}

// linkBreach is a broken link of a visit, in a sentence.
func linkBreach(l *i18n.Language, d care.VisitDetail, b care.Breach) string {
	by := l.Delay(b.By)
	isOfGap := d.Previous.Visit != 0
	switch {
	case b.Rule == model.MadeAlone:
		return l.T("breach.alone")
	case b.Rule == model.NotTwoNurses:
		return l.T("breach.not_two_nurses")
	case b.Rule == model.Overlapping:
		return l.T("breach.overlapping", "by", by)
	case b.Rule == model.NotSameNurse:
		return l.T("breach.not_same_nurse", "previous", previousVisit(l, d.Previous))
	case b.Rule == model.GapTooShort && isOfGap:
		return l.T("breach.gap_too_short", "by", by, "gap", gap(l, timesOf(d.Visit.After), d.Previous))
	case isOfGap && d.Visit.After.Most > 0:
		return l.T("breach.gap_too_long", "by", by, "gap", gap(l, timesOf(d.Visit.After), d.Previous))
	case !d.Visit.Second.Needed:
		return l.T("breach.gap_to_next", "by", by)
	case b.Rule == model.GapTooShort:
		return l.T("breach.before_partner", "by", by, "nurse", cmp.Or(d.Partner.Name, l.T("link.other_nurse")))
	}
	return l.T("breach.after_partner", "by", by, "nurse", cmp.Or(d.Partner.Name, l.T("link.other_nurse")))
}

func timesOf(g care.Gap) care.Gap { return care.Gap{Least: g.Least, Most: g.Most} }

// impossibleGap names two visits whose windows leave no room for the gap between them.
func impossibleGap(l *i18n.Language, c care.Check) string {
	withWindow := func(d care.VisitDetail) string {
		name := cmp.Or(Care(l, d.Visit.Task), l.T("about.visit"))
		return name + " (" + i18n.Line(l.Minutes(d.Visit.Duration), l.Windows(d.StartWindows())) + ")"
	}
	first, second := withWindow(c.Other.VisitDetail), withWindow(c.VisitDetail)
	return l.T("check.gap_how", "first", first, "second", second, "gap", l.Gap(c.Visit.After))
}

// KnockOn says, in a sentence for each, what an insertion does to the tours that are linked to it.
func KnockOn(l *i18n.Language, o planning.InsertionOption) (sentences []string) {
	for _, change := range o.Others {
		after := change.After
		moved := slices.IndexFunc(after.Stops, func(s care.Stop) bool {
			i, found := change.Before.StopOf(s.Detail.Visit.ID)
			return found && change.Before.Stops[i].Start != s.Start
		})
		if moved < 0 {
			continue
		}
		stop := after.Stops[moved]
		was, _ := change.Before.StopOf(stop.Detail.Visit.ID)
		sentences = append(sentences, l.T("offer.knock_on",
			"nurse", after.Nurse.Label(),
			"patient", Patient(l, stop.Detail),
			"time", l.Clock(stop.Start),
			"was", l.Clock(change.Before.Stops[was].Start),
			"back", l.Clock(after.Back()),
		))
	}
	return sentences
}

// OptionBreaches lists the rules that would be broken after an insertion, in its tour and in those linked to it.
func OptionBreaches(l *i18n.Language, o planning.InsertionOption) []string {
	sentences := Breaches(l, o.Tour)
	for _, change := range o.Others {
		for _, sentence := range Breaches(l, change.After) {
			sentences = append(sentences, l.T("error.at", "where", change.After.Nurse.Label(), "cause", sentence))
		}
	}
	return sentences
}
