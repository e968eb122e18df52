package describe

import (
	"cmp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/solver/model"
)

// Breaches lists a tour's broken rules, each with its patient if it has one.
func Breaches(l *i18n.Language, t care.Tour) []string {
	sentences := make([]string, len(t.Breaches))
	for i, b := range t.Breaches {
		sentence := Breach(l, t, b)
		if b.Stop >= 0 && t.Stops[b.Stop].Kind == care.AtVisit {
			sentence = l.T("error.at", "where", StopTitle(l, t.Stops[b.Stop]), "cause", sentence)
		}
		sentences[i] = sentence
	}
	return sentences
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
		// The visiting hours may end before the visit's own window does.
		if detail := t.Stops[b.Stop].Detail; detail.Starts().To != detail.Visit.Starts().To {
			return l.T("breach.after_hours", "by", by, "at", at)
		}
		return l.T("breach.after_window", "by", by, "at", at)
	case model.BackLate:
		if t.Overtime() > b.By {
			return l.T("breach.back_late_overtime", "by", by, "at", at)
		}
		return l.T("breach.back_late", "by", by, "at", at)
	case model.LateForMeeting:
		return l.T("breach.late_for_meeting", "by", by, "at", at)
	case model.RoundEndsLate:
		return l.T("breach.round_ends_late", "by", by, "at", at)
	case model.GapTooShort, model.GapTooLong, model.NotSameNurse, model.NotTwoNurses,
		model.MadeAlone, model.Overlapping:
		return linkBreach(l, t.Stops[b.Stop].Detail, b)
	case model.OutOfReach:
		return outOfReach(l, t, b)
	case model.SkillLacking:
		skills := strings.Join(t.Stops[b.Stop].Detail.Visit.Skills, ", ")
		return l.T("breach.skill", "nurse", t.Nurse.Label(), "skills", skills)
	case model.PinnedElsewhere:
		detail := t.Stops[b.Stop].Detail
		return l.T("breach.kept_for", "nurse", cmp.Or(detail.PinnedTo, detail.OwnNurse))
	default:
		return i18n.Capital(Rule(l, b.Rule)) + "."
	}
}

// outOfReach says so if the stop lies in the nurse's time off, or in a meeting.
func outOfReach(l *i18n.Language, t care.Tour, b care.Breach) string {
	holdsStop := func(h care.Hours) bool { return h.From <= b.At && b.At < h.To }
	switch {
	case holdsStop(t.Hours.Split):
		return l.T("breach.off_duty", "nurse", t.Nurse.Label())
	case slices.ContainsFunc(t.Meetings, func(m care.Meeting) bool { return holdsStop(m.Hours) }):
		return l.T("breach.in_meeting", "nurse", t.Nurse.Label())
	}
	return i18n.Capital(Rule(l, b.Rule)) + "."
}

// Rule says how a rule of the model is broken, without names or amounts.
func Rule(l *i18n.Language, rule model.Rule) string { return l.T("rule." + i18n.Key(rule)) }
