package describe

import (
	"math"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/planning"
)

// Odds is "1 morning in 5". A deadline after noon is counted in days.
func Odds(l *i18n.Language, chance care.Chance, deadline care.Clock) string {
	times, outOf := simpleFraction(chance.Probability())
	if deadline > care.At(12, 0) {
		return l.Count("risk.days", times, "of", strconv.Itoa(outOf))
	}
	return l.Count("risk.mornings", times, "of", strconv.Itoa(outOf))
}

// simpleFraction words a probability as 1 in so many, or all but 1, if that is near. Otherwise it gives hundredths, so
// that any two figures can be compared at a glance. It is never more than 1.5 points away.
func simpleFraction(probability float64) (times, outOf int) {
	rare := min(probability, 1-probability)
	for _, outOf := range []int{2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 30, 50} {
		if math.Abs(1/float64(outOf)-rare) > min(0.015, rare/5) {
			continue
		}
		if probability > 0.5 {
			return outOf - 1, outOf
		}
		return 1, outOf
	}
	return min(max(int(math.Round(probability*100)), 1), 99), 100
}

// NewRisk names a risk that a change would bring, with its nurse. It is empty for nil.
func NewRisk(l *i18n.Language, r *planning.NewRisk) string {
	if r == nil {
		return ""
	}
	return l.T("risk.of_nurse", "nurse", r.Nurse.Label(), "risk", Risk(l, r.Risk))
}

// HowOftenLate is "late about 1 morning in 5".
func HowOftenLate(l *i18n.Language, chance care.Chance, deadline care.Clock) string {
	const hardlyEver, nearlyAlways care.Chance = 10, 980
	switch {
	case chance < hardlyEver:
		return l.T("risk.hardly_ever")
	case chance > nearlyAlways:
		return l.T("risk.nearly_always")
	}
	return l.T("risk.late", "odds", Odds(l, chance, deadline))
}

// samplesOutlook says what is likely of all the samples of a plan that breaks no rule about them.
func samplesOutlook(l *i18n.Language, o care.Outlook) Figure {
	// From this chance of a late sample on, the words "on time" would mislead.
	const doubtful care.Chance = 250
	switch {
	case !o.Known:
		return Figure{Text: l.T("summary.samples_as_planned")}
	case o.SomeLate >= doubtful:
		return cautionFigure(l.T("summary.samples_at_risk", "late", HowOftenLate(l, o.SomeLate, o.LastDue)))
	}
	return Figure{Text: l.T("summary.samples_likely", "odds", Odds(l, care.Certain-o.SomeLate, o.LastDue))}
}

// Risk is "Samples for 11:00: late about 1 morning in 5". It names a visit by its number, and no patient.
func Risk(l *i18n.Language, r care.Risk) string {
	deadline := deadlineOf(r.Stop)
	late := HowOftenLate(l, r.Late, deadline)
	if r.Stop.Kind == care.AtMeeting {
		return l.T("risk.meeting", "time", l.Clock(deadline), "late", late)
	}
	if r.Stop.Kind == care.AtVisit {
		return l.T("risk.visit", "number", strconv.Itoa(r.Stop.Number), "time", l.Clock(deadline), "late", late)
	}
	return l.T("risk.samples", "time", l.Clock(deadline), "late", late)
}

func deadlineOf(s care.Stop) care.Clock {
	if s.Kind == care.AtVisit {
		return s.LatestStart()
	}
	if s.Kind == care.AtMeeting {
		return s.Start
	}
	return s.Deadline()
}

// WorstRisk names the most serious risk of a tour, if it has any.
func WorstRisk(l *i18n.Language, t care.Tour) string {
	if risk, found := t.WorstRisk(); found {
		return Risk(l, risk)
	}
	return ""
}

// LikelyArrival is "Likely there 9:05–9:25", if the stop has a forecast.
func LikelyArrival(l *i18n.Language, s care.Stop) string {
	if !s.HasForecast() {
		return ""
	}
	arrive := s.Forecast.Arrive
	if arrive.From == arrive.To {
		return l.T("risk.likely_there", "range", l.Clock(arrive.From))
	}
	return l.T("risk.likely_there", "range", l.Hours(arrive))
}

// StopRisk says how often a stop's deadline is missed, if it has one that the day could come near.
func StopRisk(l *i18n.Language, s care.Stop) string {
	if !s.HasForecast() || s.Samples == 0 && s.Forecast.Late == 0 {
		return ""
	}
	return HowOftenLate(l, s.Forecast.Late, deadlineOf(s))
}

// LikelyBack is "likely back by 11:50", if the tour has a forecast. It says so if that is well past the shift.
func LikelyBack(l *i18n.Language, t care.Tour) string {
	const slightlyLate care.Minutes = 5

	back, known := t.LikelyBack()
	if !known {
		return ""
	}
	if over := care.Minutes(back - t.Hours.To); over > slightlyLate {
		return l.T("risk.likely_back_late", "time", l.Clock(back), "over", l.Minutes(over))
	}
	return l.T("risk.likely_back", "time", l.Clock(back))
}

// StartBy warns the nurse of a visit whose window may well close before she is there.
func StartBy(l *i18n.Language, s care.Stop) string {
	if s.Kind != care.AtVisit || !s.IsAtRisk() {
		return ""
	}
	return l.T("sheet.start_by", "time", l.Clock(deadlineOf(s)))
}

// LeaveBy tells a nurse who runs late when to leave for the hand-in at a stop of the tour. An earlier visit gets a time
// of its own if it is farther from the clinic, and the nurse may well still be there.
func LeaveBy(l *i18n.Language, t care.Tour, handIn int) string {
	// A nurse is seldom longDelay behind, and a smallGap is not worth a second time to remember.
	const longDelay, smallGap = 45, 4

	if handIn == 0 || t.Stops[handIn].Samples == 0 || t.Stops[handIn-1].LeaveBy == 0 {
		return ""
	}
	last := t.Stops[handIn-1]
	leaveBy := last.LeaveBy
	var exceptions string
	for i := handIn - 2; i >= 0 && t.Stops[i].LeaveBy != 0; i-- {
		switch stop := t.Stops[i]; {
		case stop.Kind != care.AtVisit || stop.LeaveBy >= leaveBy || stop.End+longDelay < stop.LeaveBy:
		case stop.LeaveBy >= max(last.LeaveBy-smallGap, last.End):
			leaveBy = stop.LeaveBy
		default:
			number := strconv.Itoa(stop.Number)
			exceptions += " " + l.T("sheet.leave_by_from", "number", number, "time", l.Clock(stop.LeaveBy))
		}
	}
	return l.T("sheet.leave_by", "time", l.Clock(leaveBy)) + exceptions
}

// Cure says what to change so that a tour is safer, what risk is left, and what it costs.
func Cure(l *i18n.Language, c planning.Cure) (change, outcome, price string) {
	change = l.T("cure."+i18n.Key(c.Kind),
		"patient", Patient(l, c.Visit),
		"other", Patient(l, c.Other),
		"nurse", c.Nurse.Label(),
		"start", l.Clock(c.Start),
		"time", l.Delay(c.By),
	)

	outcome = l.T("risk.cured")
	if risk, remains := c.Tour.WorstRisk(); remains {
		outcome = l.T("risk.remains", "risk", Risk(l, risk))
	} else if len(c.Tour.Breaches) > 0 {
		outcome = l.T("risk.still_broken")
	}
	outcome = strings.TrimSpace(outcome + " " + NewRisk(l, c.NewRisk))
	return change, outcome, curePrice(l, c)
}

// curePrice says what a cure's price is made of.
func curePrice(l *i18n.Language, c planning.Cure) string {
	driving := l.T("risk.same_driving")
	if c.Driving > 0 {
		driving = l.T("risk.more_driving", "time", l.Minutes(c.Driving))
	} else if c.Driving < 0 {
		driving = l.T("risk.less_driving", "time", l.Minutes(-c.Driving))
	}
	var overtime string
	if c.Overtime > 0 {
		overtime = l.T("risk.more_overtime", "time", l.Minutes(c.Overtime))
	}

	callsIn := c.Kind == planning.CallInForRisk
	return i18n.Line(
		driving,
		overtime,
		messageIf(l, callsIn && c.Nurse.OnCall, "offer.calls_in"),
		messageIf(l, callsIn && !c.Nurse.OnCall, "offer.new_tour"),
		messageIf(l, c.By > 0, "risk.longer_shift"),
		messageIf(l, c.NotFollowUpNurse, "offer.not_own"),
		messageIf(l, c.OtherSector, "offer.other_sector"),
		messageIf(l, c.Unpreferred, "offer.unpreferred"),
		messageIf(l, c.LessEven, "offer.less_even"),
	)
}

// Caution names a step of caution, and says what it means.
func Caution(l *i18n.Language, c care.Caution) (name, meaning string) {
	switch c {
	case care.Tight:
		return l.T("caution.tight"), l.T("caution.tight_means")
	case care.MostCareful:
		return l.T("caution.careful"), l.T("caution.careful_means")
	}
	return l.T("caution.usual"), l.T("caution.usual_means")
}

// CallMark says why a patient must be called again, if the call is marked.
func CallMark(l *i18n.Language, call care.Call) string {
	if call.Mark == "" {
		return ""
	}
	return l.T("call."+i18n.Key(call.Mark), "was", l.Hours(call.Was))
}
