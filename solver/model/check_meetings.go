package model

import "slices"

// MeetingTiming is how a tour goes to a meeting, or to the time off in a split shift.
type MeetingTiming struct {
	// Start and End are the meeting's own. The nurse is late if Arrive is after Start.
	Timing
	OffDuty bool
	// Before is the index of the stop that follows, or len(Stops) for the end of the tour.
	Before int
}

// checkTour adds a tour's costs, breaches and risk to a report, and its timings at an index. It returns the time that
// care and driving take.
func (r *Rules) checkTour(report *Report, index int, n NurseIndex, tour Tour) (busy Time) {
	rules, n, tour := r.unfold(n, tour)
	firstBreach := len(report.Breaches)
	checker := rules.newTourChecker(report, n, tour)
	timings := checker.run()
	report.Risk += rules.riskOfTour(n, tour, timings)
	if rules == r {
		report.Timings[index] = timings
		return checker.busy
	}

	if report.Meetings == nil {
		report.Meetings = make([][]MeetingTiming, len(report.Timings))
	}
	written := make([]int, len(timings))
	for i, timing := range timings {
		written[i] = len(report.Timings[index])
		if kind := rules.kindOfStop(tour, i); kind == ownVisit {
			report.Timings[index] = append(report.Timings[index], timing)
		} else {
			meeting := MeetingTiming{Timing: timing, OffDuty: kind == offDutyStop, Before: written[i]}
			report.Meetings[index] = append(report.Meetings[index], meeting)
		}
	}
	for i := firstBreach; i < len(report.Breaches); i++ {
		if breach := &report.Breaches[i]; breach.Stop != NoStop {
			breach.Stop = written[breach.Stop]
		}
	}
	return checker.busy
}

// unfold writes a nurse's fixed stops into a tour, each before the first stop that starts later. It gives the rules and
// the nurse under which that tour is read.
func (r *Rules) unfold(n NurseIndex, tour Tour) (*Rules, NurseIndex, Tour) {
	if r.nurses[n].taken == 0 {
		return r, n, tour
	}
	way := r.itineraryOf(n, tour)
	stops := make([]Stop, 0, len(tour.Stops)+len(way.stops))
	rest := tour.Stops
	for _, v := range way.stops {
		fixed := Stop{Visit: r.unfolded.problem.Visits[v].ID, Start: r.unfolded.visits[v].window.From}
		for len(rest) > 0 && rest[0].Start <= fixed.Start {
			stops = append(stops, rest[0])
			rest = rest[1:]
		}
		stops = append(stops, fixed)
	}
	tour.Stops = slices.Concat(stops, rest)
	return r.unfolded, way.nurse, tour
}

// itineraryOf tells from its times whether a tour keeps to one round of a split shift.
func (r *Rules) itineraryOf(n NurseIndex, tour Tour) itinerary {
	ways := r.itineraries[n]
	off := r.problem.Nurses[n].OffDuty
	for _, way := range ways[:len(ways)-1] {
		isFirstRound := r.unfolded.nurses[way.nurse].shift.To == off.From
		if isFirstRound && tour.Back < off.To || !isFirstRound && tour.Leave > off.From {
			return way
		}
	}
	return ways[len(ways)-1]
}

// kindOfStop takes the end of the tour and the drop-offs for the problem's own stops.
func (r *Rules) kindOfStop(tour Tour, i int) stopKind {
	if i == len(tour.Stops) || tour.Stops[i].Dropoff {
		return ownVisit
	}
	return r.visits[r.visitIndex[tour.Stops[i].Visit]].kind
}

// checkFixedStop drives to a meeting or to the time off. A nurse who is late misses its start, and is free at its end.
func (c *tourChecker) checkFixedStop(stop Stop, fixed *compiledVisit) Timing {
	timing := c.arrive(fixed.place, stop, fixed.duration)
	c.freeAt = max(timing.Arrive, timing.End)
	late := Breach{Rule: LateForMeeting, At: timing.Arrive}
	if fixed.kind == offDutyStop {
		late.Rule = RoundEndsLate
		c.breachIf(c.batch.carrying(), Breach{Rule: SamplesKept, Visit: c.firstDraw})
	}
	c.breachBy(timing.Arrive-timing.Start, late)
	return timing
}
