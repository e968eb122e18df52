package model

import "slices"

// This file schedules one tour of a JointScheduler, within the windows as they are narrowed.

// schedule brings a tour's evaluation and the starts of its linked visits up to date, unless it is infeasible.
func (j *JointScheduler) schedule(n NurseIndex, grace Time) (feasible bool) {
	source := &j.rules.problem.Nurses[n]
	tour := JointTour{Order: j.tours[n].Order}
	j.starts = resized(j.starts, len(tour.Order))
	if source.Locked {
		grace = 0
	}

	switch {
	case len(tour.Order) == 0 && source.Underway == nil:
		feasible = true
	case j.lenient[n]:
		feasible = j.scheduleLeastLate(n, tour.Order)
	case j.earliestIsBest(n, tour.Order):
		feasible = j.scheduleEarliest(n, &tour, grace)
	default:
		tour.Quote, tour.Late, feasible = j.scheduler.QuoteLate(n, tour.Order, grace)
		if feasible {
			j.scheduler.lastStarts(n, tour.Order, j.starts)
		}
	}
	if !feasible {
		return false
	}

	for i, v := range tour.Order {
		visit := &j.visits[v]
		tour.MostLate = max(tour.MostLate, j.starts[i]-visit.preferredEnd)
		if len(visit.links) > 0 && visit.start != j.starts[i] {
			j.place(v, placement{nurse: n, start: j.starts[i]})
		}
	}
	j.saveTour(n)
	j.routeCost += tour.Quote.Cost() - j.tours[n].Quote.Cost()
	j.mostLate = max(j.mostLate, tour.MostLate)
	j.tours[n] = tour
	return true
}

func (j *JointScheduler) earliestIsBest(n NurseIndex, order []VisitIndex) bool {
	for _, v := range order {
		if !j.visits[v].earliestIsBest {
			return false
		}
	}
	return j.rules.nurses[n].earliestIsBest()
}

// scheduleEarliest starts each visit as soon as it can. It gives what a Scheduler would, several times faster.
func (j *JointScheduler) scheduleEarliest(n NurseIndex, tour *JointTour, grace Time) (feasible bool) {
	r := j.rules
	nurse := &r.nurses[n]
	at, freeAt := nurse.start, nurse.shift.From
	var tardiness Time
	for i, v := range tour.Order {
		visit := &r.visits[v]
		leg := r.travel(at, visit.place)
		start := visit.earliestStart(freeAt + leg)
		if start > visit.window.To {
			return false
		}
		j.starts[i] = start
		tour.Quote.Driving += leg
		tardiness += min(max(0, start-j.visits[v].preferredEnd), maxDuration)
		at, freeAt = visit.place, start+visit.duration
	}

	leg := r.travel(at, nurse.end)
	tour.Quote.Driving += leg
	tour.Quote.Extra = r.problem.Costs.OutsidePreferred * Cost(tardiness)
	tour.Late = max(0, freeAt+leg-nurse.shift.To)
	return tour.Late <= grace && !r.isOverloaded(n, tour.Order)
}

// scheduleLeastLate fails only if a link holds a visit back past its window or the shift. Without that limit, tours
// that wait for each other in a circle would do so for ever.
func (j *JointScheduler) scheduleLeastLate(n NurseIndex, order []VisitIndex) (ok bool) {
	isHeldTooLong := func(v VisitIndex) bool {
		window := j.rules.visits[v].window
		return j.isHeldBack(v) && window.From > min(window.To, j.rules.nurses[n].shift.To)
	}
	if slices.ContainsFunc(order, isHeldTooLong) {
		return false
	}
	i := 0
	for _, stop := range j.scheduler.leastLateTour(n, order).Stops {
		if !stop.Dropoff {
			j.starts[i] = stop.Start
			i++
		}
	}
	return true
}
