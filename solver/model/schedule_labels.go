package model

import "slices"

// This file holds the dynamic programme that places the drop-offs and waits of a fixed order of visits so that the
// nurse drives least. It is a labelling algorithm, as for shortest paths with resource constraints. It is exact for
// windows, shifts and cut-offs, and ignores the timing rules. Searches spend much of their time here.
//
// With the order fixed, a schedule has only two kinds of choice:
//
//   - Between two visits, a nurse who carries a batch drives straight on, or by the clinic to hand it in.
//   - At the first draw of a batch, the nurse starts as early as possible, or waits just long enough to put a cut-off
//     out of reach. The batch is then due at a later cut-off, which may save a drop-off. No other wait can help.
//
// Each visit is a stage. A label sums up one partial schedule that ends with that visit: when the nurse is free, how
// much was driven, how late it is, and the batch state. The labels of a stage are made by extending each label of the
// stage before with each choice. Two labels with the same batch state face the same choices from there on, so one
// that is no better in time, driving and lateness is dominated, and is dropped. Few survive: until the nurse has
// carried a batch, a stage has only one.
//
// For example, take cut-offs at 10:00 and 11:00, and a draw of 5 minutes at a home 15 minutes from the clinic, reached
// at 9:30. That stage has two labels: "free at 9:35, due at 10:00" and, after a wait until 9:41, "free at 9:46, due at
// 11:00". Neither dominates, since their batch states differ. If the next visit takes an hour, the first label must go
// by the clinic, while the second may also drive straight on.
//
// Each label points to the one that it extends, so traceTour can read the schedule back from the best last label.

// label is one partial schedule. The compiler keeps a struct in registers only if it has at most four fields, here and
// in labelLink. That makes the programme twice as fast, so do not add a fifth.
type label struct {
	// freeAt is when the nurse can drive on.
	freeAt Time
	driven Time
	// late is the sum of the time by which windows, cut-offs and the shift are missed.
	late Time
	labelLink
}

// labelLink is the discrete part of a label: where it comes from, and its batch state.
type labelLink struct {
	// origin is parent<<1 | dropoff; see the two methods.
	origin int32
	batch  batchState
}

// parent is the index in Scheduler.labels of the label that this one extends.
func (l labelLink) parent() int32 { return l.origin >> 1 }

// dropoff says whether the nurse went by the clinic since the parent.
func (l labelLink) dropoff() bool { return l.origin&1 != 0 }

// noCutoffLateness makes a sample without any cut-off worse than any delay.
const noCutoffLateness Time = 1 << 40

// bestLabel runs the programme, and returns the best label at the end of the tour. With allowLate, there always is one.
func (s *Scheduler) bestLabel(n NurseIndex, order []VisitIndex) (best label, found bool) {
	nurse := s.reset(n)
	at := nurse.start
	for _, v := range order {
		visit := &s.rules.visits[v]
		from, to := s.stageStart, len(s.labels)
		s.stageStart = to
		s.extend(from, to, at, visit)
		if len(s.labels) <= s.stageStart {
			return label{}, false
		}
		at = visit.place
	}
	return s.finish(s.stageStart, len(s.labels), at, nurse)
}

// reset leaves one label, labels[0], in which the nurse is about to leave.
func (s *Scheduler) reset(n NurseIndex) *compiledNurse {
	nurse := &s.rules.nurses[n]
	s.latestEnd = nurse.shift.To + s.grace
	s.stageStart = 0
	s.labels = append(s.labels[:0], label{freeAt: nurse.shift.From, labelLink: labelLink{batch: nurse.batch}})
	return nurse
}

// extend adds to the newest stage the extensions to a visit of labels[from:to], which end at the place at.
func (s *Scheduler) extend(from, to int, at Place, visit *compiledVisit) {
	straight := s.rules.travel(at, visit.place)
	byClinic := s.legsByClinic(at, visit.place)
	for i := from; i < to; i++ {
		l := s.childOf(i)
		s.serve(l.drive(straight), visit)
		if l.batch.carrying() {
			s.serve(s.driveByClinic(l, byClinic), visit)
		}
	}
}

// serve adds a label for each useful start of the visit, given a label that has just arrived there.
func (s *Scheduler) serve(l label, visit *compiledVisit) {
	r := s.rules
	start := visit.earliestStart(l.freeAt)
	l.late += max(0, start-visit.window.To)
	l.freeAt = start + visit.duration
	if !s.allowLate && (l.late > 0 || l.freeAt > s.latestEnd) {
		return
	}
	if !visit.draw || l.batch.carrying() {
		if visit.admits(l.batch) {
			s.add(l)
		}
		return
	}

	// The visit is the first draw of a batch.
	l.batch = r.beginBatch(l.batch, visit, start)
	if !l.batch.carrying() {
		l.late += noCutoffLateness + r.pastLastCutoff(visit, start)
		s.add(l)
		return
	}
	// Each turn adds a label, and then waits until that label's cut-off is out of reach.
	for l.batch.carrying() {
		s.add(l)
		start = visit.earliestStart(r.earliestStartMissing(r.due(l.batch), visit))
		if start > visit.window.To {
			return
		}
		l.batch = r.beginBatch(l.batch.handedIn(), visit, start)
		l.freeAt = start + visit.duration
	}
}

// add puts a label in the newest stage, unless it is infeasible or dominated, and removes those that it dominates.
func (s *Scheduler) add(l label) {
	if !s.allowLate {
		if l.late > 0 || l.freeAt > s.latestEnd {
			return
		}
		if l.batch.carrying() && l.freeAt > s.rules.due(l.batch) {
			return
		}
	}
	for i := s.stageStart; i < len(s.labels); i++ {
		other := &s.labels[i]
		if other.batch != l.batch {
			continue
		}
		if other.dominates(l) {
			return
		}
		if l.dominates(*other) {
			// No label points into the newest stage yet, so the last one can take this slot and be looked at next.
			last := len(s.labels) - 1
			*other = s.labels[last]
			s.labels = s.labels[:last]
			i--
		}
	}
	s.labels = append(s.labels, l)
}

// finish extends labels[from:to], which end at the place at, to the end of the tour, and returns the best result.
func (s *Scheduler) finish(from, to int, at Place, nurse *compiledNurse) (best label, found bool) {
	for i := from; i < to; i++ {
		l := s.driveToEnd(s.childOf(i), at, nurse)
		acceptable := s.allowLate || l.late == 0 && l.freeAt <= s.latestEnd
		l.late += max(0, l.freeAt-nurse.shift.To)
		if acceptable && (!found || l.endsBetterThan(best)) {
			best, found = l, true
		}
	}
	return best, found
}

// driveToEnd takes a label from the place at to the end of the tour, and hands in its batch on the way.
func (s *Scheduler) driveToEnd(l label, at Place, nurse *compiledNurse) label {
	switch {
	case !l.batch.carrying():
		return l.drive(s.rules.travel(at, nurse.end))
	case nurse.end == Clinic:
		return s.handIn(l.drive(s.rules.travel(at, Clinic)))
	default:
		return s.driveByClinic(l, s.legsByClinic(at, nurse.end))
	}
}

// dominates compares two labels of one stage that have the same batch state.
func (l label) dominates(other label) bool {
	return l.freeAt <= other.freeAt && l.driven <= other.driven && l.late <= other.late
}

// endsBetterThan ranks whole schedules by lateness, then driving, then the time at which they end.
func (l label) endsBetterThan(other label) bool {
	if l.late != other.late {
		return l.late < other.late
	}
	if l.driven != other.driven {
		return l.driven < other.driven
	}
	return l.freeAt < other.freeAt
}

// childOf returns a copy of labels[parent] that points back to it, ready to be extended.
func (s *Scheduler) childOf(parent int) label {
	l := &s.labels[parent]
	return label{
		freeAt:    l.freeAt,
		driven:    l.driven,
		late:      l.late,
		labelLink: labelLink{origin: int32(2 * parent), batch: l.batch},
	}
}

func (l label) drive(leg Time) label {
	return label{freeAt: l.freeAt + leg, driven: l.driven + leg, late: l.late, labelLink: l.labelLink}
}

// clinicLegs are the two halves of a drive by the clinic.
type clinicLegs struct{ there, onward Time }

func (s *Scheduler) legsByClinic(from, to Place) clinicLegs {
	return clinicLegs{there: s.rules.travel(from, Clinic), onward: s.rules.travel(Clinic, to)}
}

// driveByClinic drives to the clinic, drops off the batch, and drives on.
func (s *Scheduler) driveByClinic(l label, legs clinicLegs) label {
	arrival := l.freeAt + legs.there
	return label{
		freeAt:    arrival + s.rules.problem.DropoffDuration + legs.onward,
		driven:    l.driven + legs.there + legs.onward,
		late:      l.late + max(0, arrival-s.rules.due(l.batch)),
		labelLink: labelLink{origin: l.origin + 1, batch: l.batch.handedIn()},
	}
}

// handIn hands in the batch of a tour that has just ended at the clinic.
func (s *Scheduler) handIn(l label) label {
	l.late += max(0, l.freeAt-s.rules.due(l.batch))
	l.batch = l.batch.handedIn()
	return l
}

// traceTour writes out the schedule that ends in a label which bestLabel has just returned, by following the parents.
func (s *Scheduler) traceTour(n NurseIndex, order []VisitIndex, end label) Tour {
	r := s.rules
	nurse := &r.nurses[n]
	tour := Tour{Nurse: r.problem.Nurses[n].ID, Leave: nurse.shift.From, Back: end.freeAt, Stops: []Stop{}}

	// The stops are gathered last to first. A label tells whether a drop-off follows its parent's visit.
	l := end
	for _, v := range slices.Backward(order) {
		visit := &r.visits[v]
		parent := s.labels[l.parent()]
		if l.dropoff() {
			tour.Stops = append(tour.Stops, Stop{Dropoff: true, Start: parent.freeAt + r.travel(visit.place, Clinic)})
		}
		tour.Stops = append(tour.Stops, Stop{Visit: r.problem.Visits[v].ID, Start: parent.freeAt - visit.duration})
		l = parent
	}
	// A nurse under way may begin by handing in a batch.
	if l.dropoff() {
		tour.Stops = append(tour.Stops, Stop{Dropoff: true, Start: nurse.shift.From + r.travel(nurse.start, Clinic)})
	}
	slices.Reverse(tour.Stops)

	// The nurse waits for the first visit before leaving, not in the car.
	if len(order) > 0 && !tour.Stops[0].Dropoff && r.problem.Nurses[n].Underway == nil {
		tour.Leave = tour.Stops[0].Start - r.travel(nurse.start, r.visits[order[0]].place)
	}
	return tour
}
