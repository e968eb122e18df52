package model

import "math"

// This file adds the risk of lateness to the leaves of the fullScheduler.
//
// The timetable knows no risk. Left alone, it delays a visit towards its preferred time until a sample is due to the
// minute, and delays a draw only until its sample just keeps. So where it has delayed anything, the leaf is timed again
// with margins before its deadlines, and the times with the least expected cost are kept.

// safetyMargins are those that a leaf is tried with, in standard deviations.
var safetyMargins = [...]float64{1.5, 2.5, 3.5}

// evaluateLeafWithRisk is evaluateLeaf for a problem in which lateness has a cost.
func (f *fullScheduler) evaluateLeafWithRisk(driven Time) {
	extra := f.timetable.minimiseCost()
	risk := f.riskAt(f.events, f.nurse.shift.From)
	f.keepIfBest(Quote{Driving: driven, Extra: extra, Risk: risk}, f.events)
	if risk <= f.rules.risk.negligible || !f.hasChosenWait() {
		return
	}

	for _, margin := range safetyMargins {
		f.padEvents(margin)
		if !f.timetable.setEarliest(f.padded) {
			return
		}
		extra = f.timetable.minimiseCost()
		f.keepIfBest(Quote{Driving: driven, Extra: extra, Risk: f.riskAt(f.padded, f.nurse.shift.From)}, f.padded)
	}
}

// hasChosenWait says whether the timetable has put some event later than its window and the event before it require.
func (f *fullScheduler) hasChosenWait() bool {
	times := f.timetable.times
	for i := 1; i < len(f.events); i++ {
		if e := &f.events[i]; times[i] > max(times[i-1]+e.lag, e.window.From) {
			return true
		}
	}
	return false
}

// riskAt estimates the risk of some events at the timetable's times, for a nurse who sets out at leave.
func (f *fullScheduler) riskAt(events []event, leave Time) Cost {
	if !f.rules.risk.priced {
		return 0
	}
	times := f.timetable.times
	f.road.reset(f.rules, f.nurse)
	for i := 1; i < len(events); i++ {
		switch e := &events[i]; e.visit {
		case tourEndEvent:
			f.road.end(e.takesBreak)
		case dropoffEvent:
			f.road.dropoff(e.takesBreak)
		default:
			arrival := times[i-1] + e.lag
			if e.takesBreak {
				arrival = max(arrival, f.nurse.brk.Window.From+f.nurse.brk.Duration)
			}
			f.road.visit(e.visit, times[i], times[i] > arrival, e.takesBreak)
		}
	}
	return f.rules.risk.estimate(f.nurse.delay.from(leave), f.road.steps)
}

// padEvents copies the events to f.padded, with each deadline brought forward by so many standard deviations, as far
// as the event's earliest time allows. It reads the steps that riskAt has left in f.road.
func (f *fullScheduler) padEvents(margin float64) {
	m := &f.rules.risk
	inSteps := func(variance float64) Time {
		step := max(f.rules.problem.WaitStep, 1)
		return Time(margin*math.Sqrt(variance)) / step * step
	}
	f.timetable.setEarliest(f.events)
	f.padded = append(f.padded[:0], f.events...)

	// variances[i] is that of all the care and driving before event i. Waits, which would lower it, are ignored.
	f.variances = append(f.variances[:0], 0)
	var elapsed distribution
	for i := range f.road.steps {
		step := &f.road.steps[i]
		elapsed = elapsed.after(step.drive, m.driving)
		f.variances = append(f.variances, elapsed.variance)
		elapsed = elapsed.after(step.care, m.care)
	}

	// Samples come first, since a draw that is made later may push a deadline's event later too.
	for i, handIn := range f.timetable.handIn {
		if handIn == 0 {
			continue
		}
		var ride Time
		for _, e := range f.events[i+1 : handIn+1] {
			ride += e.lag
		}
		e := &f.padded[i]
		e.stability = max(ride, e.stability-inSteps(f.variances[handIn]-f.variances[i]))
	}
	if !f.timetable.setEarliest(f.padded) {
		copy(f.padded, f.events)
		f.timetable.setEarliest(f.padded)
	}

	for i := range f.road.steps {
		step := &f.road.steps[i]
		deadline := step.closes
		if step.samples > 0 {
			deadline = step.due
		}
		e := &f.padded[i+1]
		e.window.To = min(e.window.To, max(f.timetable.times[i+1], deadline-inSteps(f.variances[i+1])))
	}
}
