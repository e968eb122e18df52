package model

import "sort"

// This file turns the best events of a fullScheduler into a Tour. A quote needs none of it.

// tour writes out the schedule that the last search found.
func (f *fullScheduler) tour(nurse *Nurse) Tour {
	problem := f.rules.problem
	step := max(problem.WaitStep, 1)
	// The timetable does not know what a later start would add to Costs.Latest.
	leavesLate := problem.LeaveMargin != nil && nurse.Underway == nil && problem.Costs.Latest == 0
	if leavesLate && f.nurse.hasBreak() {
		f.searchFromLateStart(*problem.LeaveMargin, step)
	}
	f.timetable.setEarliest(f.bestEvents)
	f.timetable.minimiseCost()
	if leavesLate {
		acceptable := f.rules.risk.ceiling(f.bestQuote.Risk)
		isSafe := func() bool {
			leave := f.timetable.times[1] - f.bestEvents[1].lag
			return f.allowLate || f.riskAt(f.bestEvents, leave) <= acceptable
		}
		f.timetable.delayStart(*problem.LeaveMargin, step, isSafe)
	}

	times := f.timetable.times
	tour := Tour{Nurse: nurse.ID, Leave: times[0], Back: times[len(times)-1], Stops: []Stop{}}
	if nurse.Underway == nil {
		// The nurse waits for the first stop before leaving, not in the car.
		tour.Leave = times[1] - f.bestEvents[1].leg
	}
	for i, e := range f.bestEvents {
		if e.visit == dropoffEvent {
			tour.Stops = append(tour.Stops, Stop{Dropoff: true, Start: times[i]})
		} else if e.visit >= 0 {
			tour.Stops = append(tour.Stops, Stop{Visit: problem.Visits[e.visit].ID, Start: times[i]})
		}
		if e.takesBreak {
			f.writeBreak(&tour, i)
		}
	}
	return tour
}

// bestStarts writes the start of each visit in the schedule that the last search found.
func (f *fullScheduler) bestStarts(starts []Time) {
	f.timetable.setEarliest(f.bestEvents)
	f.timetable.minimiseCost()
	next := 0
	for i, e := range f.bestEvents {
		if e.visit >= 0 {
			starts[next] = f.timetable.times[i]
			next++
		}
	}
}

// writeBreak sets the start of the break, which lies between event i and the one before it. The nurse takes it before
// the drive if possible, else after the drive, and only else on the road.
func (f *fullScheduler) writeBreak(tour *Tour, i int) {
	brk := f.nurse.brk
	e := f.bestEvents[i]
	times := f.timetable.times

	previousStay := e.lag - e.leg - brk.Duration
	freeAt := times[i-1] + previousStay
	start := max(freeAt, brk.Window.From)
	if i == 1 && start+brk.Duration > tour.Leave {
		// The break is not over by the time of leaving, so the nurse must leave earlier to make room for it.
		tour.Leave = min(tour.Leave, start, times[1]-e.leg-brk.Duration)
		freeAt = tour.Leave
	}

	fitsBeforeDrive := start+brk.Duration+e.leg <= times[i]
	if arrival := freeAt + e.leg; !fitsBeforeDrive && start < arrival && arrival <= brk.Window.To {
		start = arrival
	}
	tour.Break = &start
}

// searchFromLateStart searches again as if the shift began as late as it can at the same cost, less the margin, in
// whole steps. The leg on which the break falls then does not depend on how early the nurse could have left, so it
// stays the same when the day is planned again later.
func (f *fullScheduler) searchFromLateStart(margin, step Time) {
	nurse := f.nurse
	cost := f.bestQuote.Cost()
	if f.rules.risk.priced {
		cost += f.rules.risk.ceiling(f.bestQuote.Risk) - f.bestQuote.Risk
	}
	delayed := *nurse
	// searchDelayed replaces the best schedule, and says whether the new one is as cheap.
	searchDelayed := func(delay Time) bool {
		delayed.shift.From = nurse.shift.From + delay
		found := f.search(&delayed, f.order, f.minDriving)
		return found && f.bestQuote.Cost() <= cost
	}

	limit := int(nurse.brk.Window.To - nurse.shift.From)
	maxDelay := Time(sort.Search(limit, func(delay int) bool { return !searchDelayed(Time(delay) + 1) }))
	asCheap := searchDelayed(max(0, maxDelay-margin) / step * step)
	if !asCheap {
		searchDelayed(0)
	}
}
