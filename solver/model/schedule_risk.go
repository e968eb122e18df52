package model

import "slices"

// This file holds the dynamic programme for a problem in which lateness has a cost. It makes the same choices as that
// of schedule_labels.go, and minimises the driving plus the risk. So it may return with samples sooner than it must, or
// wait so that they are due at a later cut-off.
//
// Each label has a companion in Scheduler.roads, at the same index, which says how the partial schedule goes on the
// road. Dominance compares two distributions by one cautious time each, so the programme is a heuristic: it always
// finds a feasible schedule if there is one, but might miss the cheapest by a little.

// roadLabel is the uncertain side of a label.
type roadLabel struct {
	// freeAt is when the nurse can drive on.
	freeAt distribution
	// risk is that of the deadlines so far.
	risk float64
	// samples counts those in the car.
	samples int
}

// riskyEnd is the last label of a schedule, with the risk of that schedule.
type riskyEnd struct {
	label
	risk Cost
}

func (e riskyEnd) cost() Cost { return Cost(e.driven) + e.risk }

// leastRiskLabel runs the programme for an order that can end by latestEnd. It returns the best label at the end of
// the tour, which traceTour can read back. It finds none if every schedule costs more than s.limit.
func (s *Scheduler) leastRiskLabel(n NurseIndex, order []VisitIndex, latestEnd Time) (best riskyEnd, found bool) {
	nurse := s.reset(n)
	s.latestEnd = latestEnd
	s.roads = append(s.roads[:0], roadLabel{freeAt: nurse.delay.from(nurse.shift.From), samples: nurse.samples})
	s.suffixes = s.rules.boundSuffixes(s.suffixes, order, nurse.end, latestEnd)

	at := nurse.start
	for position, v := range order {
		visit, suffix := &s.rules.visits[v], &s.suffixes[position]
		from, to := s.stageStart, len(s.labels)
		s.stageStart = to
		straight := s.rules.travel(at, visit.place)
		byClinic := s.legsByClinic(at, visit.place)
		for i := from; i < to; i++ {
			l := s.childOf(i)
			road := s.roads[i]
			if next := l.drive(straight); s.isPromising(next, road.risk, suffix) {
				s.serveOnRoad(next, s.driveOnRoad(road, straight), visit, suffix)
			}
			if !l.batch.carrying() {
				continue
			}
			if next := s.driveByClinic(l, byClinic); s.isPromising(next, road.risk, suffix) {
				s.serveOnRoad(next, s.driveByClinicOnRoad(road, l.batch, byClinic), visit, suffix)
			}
		}
		at = visit.place
	}
	return s.finishOnRoad(at, nurse)
}

// isPromising says whether a label that has just arrived at a visit may still end in time and within the limit. It is
// far cheaper than the distributions that it spares.
func (s *Scheduler) isPromising(l label, risk float64, suffix *suffixBound) bool {
	return l.late == 0 && l.freeAt <= suffix.latestStart && float64(l.driven+suffix.driving)+risk <= float64(s.limit)
}

func (s *Scheduler) driveOnRoad(road roadLabel, leg Time) roadLabel {
	road.freeAt = road.freeAt.after(leg, s.rules.risk.driving)
	return road
}

// handInOnRoad prices the samples of a nurse who has just reached the clinic.
func (s *Scheduler) handInOnRoad(road roadLabel, batch batchState) roadLabel {
	road.risk += s.rules.risk.lateSample * float64(road.samples) * road.freeAt.chanceAfter(s.rules.due(batch))
	road.samples = 0
	return road
}

func (s *Scheduler) driveByClinicOnRoad(road roadLabel, batch batchState, legs clinicLegs) roadLabel {
	road = s.handInOnRoad(s.driveOnRoad(road, legs.there), batch)
	road.freeAt = road.freeAt.delayedBy(s.rules.problem.DropoffDuration)
	return s.driveOnRoad(road, legs.onward)
}

// serveOnRoad adds a label for each useful start of the visit, given a label that has just arrived there. A later
// window may be worth the wait, if the nurse could well miss the first.
func (s *Scheduler) serveOnRoad(l label, road roadLabel, visit *compiledVisit, suffix *suffixBound) {
	if visit.kind != ownVisit {
		s.attendOnRoad(l, road, visit)
		return
	}
	if visit.windows == nil {
		s.serveInWindow(l, road, visit, visit.window, suffix)
		return
	}
	for _, window := range *visit.windows {
		window.From = max(window.From, visit.window.From)
		s.serveInWindow(l, road, visit, window, suffix)
	}
}

// attendOnRoad adds the label of a fixed stop, which ends at its hour however the nurse arrives.
func (s *Scheduler) attendOnRoad(l label, road roadLabel, fixed *compiledVisit) {
	if l.freeAt > fixed.window.To || !fixed.admits(l.batch) {
		return
	}
	l.freeAt = fixed.end()
	road.risk += s.rules.risk.lateVisit * road.freeAt.chanceAfter(fixed.deadline())
	road.freeAt = road.freeAt.notBefore(fixed.end())
	s.addOnRoad(l, road)
}

func (s *Scheduler) serveInWindow(l label, road roadLabel, visit *compiledVisit, window Span, suffix *suffixBound) {
	r := s.rules
	start := max(l.freeAt, window.From)
	latestStart := min(window.To, suffix.latestStart)
	arrival := road.freeAt
	road.risk += r.risk.lateVisit * arrival.chanceAfter(window.To)
	if start > latestStart || !s.isPromising(l, road.risk, suffix) {
		return
	}
	if visit.draw {
		road.samples++
	}
	if !visit.draw || l.batch.carrying() {
		l.freeAt = start + visit.duration
		road.freeAt = arrival.notBefore(window.From).after(visit.duration, r.risk.care)
		s.addOnRoad(l, road)
		return
	}

	// The visit is the first draw of a batch. Each turn adds a label, and then waits until its cut-off is out of reach.
	before := l.batch
	for start <= latestStart {
		l.batch = r.beginBatch(before, visit, start)
		if !l.batch.carrying() {
			return
		}
		l.freeAt = start + visit.duration
		notBefore := max(window.From, r.firstDrawNotBefore(before, l.batch, visit))
		road.freeAt = arrival.notBefore(notBefore).after(visit.duration, r.risk.care)
		s.addOnRoad(l, road)
		start = r.earliestStartMissing(r.due(l.batch), visit)
	}
}

// addOnRoad puts a label in the newest stage, unless it is infeasible or dominated, and removes those that it
// dominates.
func (s *Scheduler) addOnRoad(l label, road roadLabel) {
	if l.freeAt > s.latestEnd || l.batch.carrying() && l.freeAt > s.rules.due(l.batch) {
		return
	}
	for i := s.stageStart; i < len(s.labels); i++ {
		other := s.labels[i]
		if other.batch != l.batch {
			continue
		}
		if dominatesOnRoad(other, &s.roads[i], l, &road) {
			return
		}
		if dominatesOnRoad(l, &road, other, &s.roads[i]) {
			last := len(s.labels) - 1
			s.labels[i] = s.labels[last]
			s.roads[i] = s.roads[last]
			s.labels = s.labels[:last]
			s.roads = s.roads[:last]
			i--
		}
	}
	s.labels = append(s.labels, l)
	s.roads = append(s.roads, road)
}

// dominatesOnRoad compares two labels of one stage that have the same batch state.
func dominatesOnRoad(a label, aRoad *roadLabel, b label, bRoad *roadLabel) bool {
	return a.freeAt <= b.freeAt &&
		aRoad.samples <= bRoad.samples &&
		float64(a.driven)+aRoad.risk <= float64(b.driven)+bRoad.risk &&
		aRoad.freeAt.cautious() <= bRoad.freeAt.cautious()
}

// finishOnRoad extends the newest stage, which ends at the place at, to the end of the tour.
func (s *Scheduler) finishOnRoad(at Place, nurse *compiledNurse) (best riskyEnd, found bool) {
	for i := s.stageStart; i < len(s.labels); i++ {
		l := s.driveToEnd(s.childOf(i), at, nurse)
		if l.late > 0 || l.freeAt > s.latestEnd {
			continue
		}
		road := s.roads[i]
		if batch := s.labels[i].batch; batch.carrying() {
			road = s.handInOnRoad(s.driveOnRoad(road, s.rules.travel(at, Clinic)), batch)
		}

		end := riskyEnd{label: l, risk: roundRisk(road.risk)}
		excess := end.cost() - best.cost()
		if !found || excess < 0 || excess == 0 && l.freeAt < best.freeAt {
			best = end
			found = true
		}
	}
	return best, found && best.cost() <= s.limit
}

// hasDeadlines says whether anything in a tour can be late on the road.
func (s *Scheduler) hasDeadlines(n NurseIndex, order []VisitIndex) bool {
	return s.rules.nurses[n].batch.carrying() || slices.ContainsFunc(order, func(v VisitIndex) bool {
		visit := &s.rules.visits[v]
		return visit.draw || visit.windowAt(0).To < noDeadline
	})
}
