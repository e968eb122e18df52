package describe

import (
	"cmp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/planning"
)

// Obstacle says why a visit is not placed, and what would help.
func Obstacle(l *i18n.Language, u care.Unplaced) string {
	// Where the visiting hours limit the visit, a nurse may well have time outside them.
	lacksTime := u.Obstacle == care.ToursFull || u.Obstacle == care.NoGap
	if lacksTime && u.VisitingWindow != (care.Hours{}) {
		return l.T("obstacle.no_time_in_hours")
	}
	if u.Obstacle == care.PastCutoffs && u.Visit.Window.From >= care.EndOfDay {
		return l.T("obstacle.night_draw")
	}
	skills := u.Visit.Skills
	if u.Obstacle == care.NoSecondSkill {
		skills = u.Visit.Second.Skills
	}
	text := l.T("obstacle."+i18n.Key(u.Obstacle), "skills", strings.Join(skills, ", "), "nurse", u.PinnedTo)
	return strings.TrimSpace(messageIf(l, u.Visit.ID.IsSecond(), "obstacle.second_part") + " " + text)
}

// Remedy says what to change so that a visit can be placed, and who then makes it, and when.
func Remedy(l *i18n.Language, r planning.Remedy) (change, outcome string) {
	nurse := r.Nurse.Label()
	change = l.T("means."+i18n.Key(r.Kind),
		"nurse", nurse,
		"time", l.Delay(r.By),
		"patient", r.Other.Patient.Label(),
		"taker", r.Taker.Label(),
	)
	outcome = l.T("remedy.outcome", "nurse", nurse, "time", l.Clock(r.Start))
	if r.Partner.ID != 0 {
		outcome = l.T("remedy.outcome_for_two", "nurse", nurse, "partner", r.Partner.Label(), "time", l.Clock(r.Start))
	}
	return change, strings.TrimSpace(outcome + " " + NewRisk(l, r.NewRisk))
}

// Drawbacks lists what an insertion costs besides driving.
func Drawbacks(l *i18n.Language, o planning.InsertionOption) string {
	return i18n.Line(
		messageIf(l, o.NeedsPartner, "offer.needs_partner"),
		messageIf(l, o.CallsIn && o.Duty.Nurse.OnCall, "offer.calls_in"),
		messageIf(l, o.CallsIn && !o.Duty.Nurse.OnCall, "offer.new_tour"),
		messageIf(l, o.NotFollowUpNurse, "offer.not_own"),
		messageIf(l, o.OtherSector, "offer.other_sector"),
		messageIf(l, o.LessEven, "offer.less_even"),
		messageIf(l, o.Overtime, "offer.overtime"),
		messageIf(l, o.Unpreferred, "offer.unpreferred"),
		addedRisk(l, o),
		messageIf(l, o.Locked, "offer.locked"),
	)
}

// addedRisk names the tour's worst risk after an insertion. A smaller one is mentioned only if the price pays for it.
func addedRisk(l *i18n.Language, o planning.InsertionOption) string {
	return cmp.Or(WorstRisk(l, o.Tour), messageIf(l, o.Riskier, "offer.riskier"))
}
