package model

import "slices"

// Scheduler places the drop-offs and waits of an order of visits so that it drives least. It is an
// exact dynamic programme over the visits, which keeps each way of getting through one of them
// that no other way beats on time, driving and lateness with the same batch.
//
// A Scheduler reuses its memory, so each goroutine needs its own.
type Scheduler struct {
	rules   *Rules
	lenient bool // ways that break a rule are kept, and pay in lateness
	shiftTo Time
	ways    []way
	front   int // ways[front:] end at the visit being added
}

// way is one way of getting through the visits so far. With four fields at most, here and in trail,
// the compiler keeps it in registers, which makes the programme twice as fast.
type way struct {
	free   Time // when she can drive on
	driven Time
	late   Time
	trail
}

type trail struct {
	parent  int32
	batch   batch
	dropoff bool // she called at the clinic since the parent
}

// noCutoffLateness makes a sample without any cut-off worse than any delay.
const noCutoffLateness Time = 1 << 40

// NewScheduler returns a scheduler for these rules.
func (r *Rules) NewScheduler() *Scheduler { return &Scheduler{rules: r} }

// Driving is the least driving with which the nurse can make the visits in this order, and whether
// she can at all by the rules of time, load and blood. Who may have a visit is for
// [Rules.Assignment] to say.
func (s *Scheduler) Driving(n NurseIndex, order []VisitIndex) (driving Time, legal bool) {
	if nurse := &s.rules.nurses[n]; nurse.maxLoad > 0 {
		var load Load
		for _, v := range order {
			load += s.rules.visits[v].load
		}
		if nurse.overload(load) > 0 {
			return 0, false
		}
	}
	s.lenient = false
	end, legal := s.search(n, order)
	return end.driven, legal
}

// search returns the best way to the end of the tour.
func (s *Scheduler) search(n NurseIndex, order []VisitIndex) (best way, found bool) {
	r, nurse := s.rules, &s.rules.nurses[n]
	s.shiftTo = nurse.shift.To
	s.ways = append(s.ways[:0], way{free: nurse.shift.From, trail: trail{batch: nurse.batch}})
	s.front = 0
	at := nurse.start
	for _, v := range order {
		visit := &r.visits[v]
		from, to := s.front, len(s.ways)
		s.front = to
		for i := from; i < to; i++ {
			s.visit(s.driveStraight(i, at, visit.place), visit)
			if s.ways[i].batch.carrying {
				s.visit(s.driveByClinic(i, at, visit.place), visit)
			}
		}
		if len(s.ways) == s.front {
			return way{}, false
		}
		at = visit.place
	}
	finish := func(w way) {
		w.late += max(0, w.free-nurse.shift.To)
		if (s.lenient || w.late == 0) && (!found || w.endsBetterThan(best)) {
			best, found = w, true
		}
	}
	for i := s.front; i < len(s.ways); i++ {
		switch {
		case !s.ways[i].batch.carrying:
			finish(s.driveStraight(i, at, nurse.end))
		case nurse.end == Clinic:
			finish(s.handIn(s.driveStraight(i, at, Clinic)))
		default:
			finish(s.driveByClinic(i, at, nurse.end))
		}
	}
	return best, found
}

func (w way) endsBetterThan(other way) bool {
	if w.late != other.late {
		return w.late < other.late
	}
	if w.driven != other.driven {
		return w.driven < other.driven
	}
	return w.free < other.free
}

func (s *Scheduler) driveStraight(parent int, from, to Place) way {
	w, leg := &s.ways[parent], s.rules.travel(from, to)
	return way{free: w.free + leg, driven: w.driven + leg, late: w.late, trail: trail{parent: int32(parent), batch: w.batch}}
}

func (s *Scheduler) driveByClinic(parent int, from, to Place) way {
	w, leg := s.handIn(s.driveStraight(parent, from, Clinic)), s.rules.travel(Clinic, to)
	w.free += s.rules.problem.DropoffDuration + leg
	w.driven += leg
	w.dropoff = true
	return w
}

func (s *Scheduler) handIn(w way) way {
	w.late += max(0, w.free-s.rules.due(w.batch))
	w.batch.carrying = false
	return w
}

// visit keeps each worthwhile way of making the visit after arriving by w.
func (s *Scheduler) visit(w way, v *visitRule) {
	r := s.rules
	start := max(w.free, v.window.From)
	w.late += max(0, start-v.window.To)
	w.free = start + v.duration
	if !v.draw || w.batch.carrying {
		s.keep(w)
		return
	}
	w.batch = r.beginBatch(w.batch, v, start)
	if !w.batch.carrying {
		w.late += noCutoffLateness + r.pastLastCutoff(v, start)
		s.keep(w)
		return
	}
	// Waiting until a cut-off is out of reach makes the batch due at a later one.
	for w.batch.carrying {
		s.keep(w)
		if start = r.firstStartMissing(r.due(w.batch), v); start > v.window.To {
			return
		}
		w.batch, w.free = r.beginBatch(batch{open: w.batch.open}, v, start), start+v.duration
	}
}

func (s *Scheduler) keep(w way) {
	if !s.lenient && (w.late > 0 || w.free > s.shiftTo || w.batch.carrying && w.free > s.rules.due(w.batch)) {
		return
	}
	for i := s.front; i < len(s.ways); i++ {
		switch other := &s.ways[i]; {
		case other.batch != w.batch:
		case other.dominates(w):
			return
		case w.dominates(*other):
			last := len(s.ways) - 1
			*other, s.ways = s.ways[last], s.ways[:last]
			i--
		}
	}
	s.ways = append(s.ways, w)
}

func (w way) dominates(other way) bool {
	return w.free <= other.free && w.driven <= other.driven && w.late <= other.late
}

// tour writes out the best schedule of an order, legal or not.
func (s *Scheduler) tour(n NurseIndex, order []VisitIndex) Tour {
	r, nurse := s.rules, &s.rules.nurses[n]
	s.lenient = false
	w, legal := s.search(n, order)
	if !legal {
		s.lenient = true
		w, _ = s.search(n, order)
	}
	tour := Tour{Nurse: r.problem.Nurses[n].ID, Leave: nurse.shift.From, Back: w.free, Stops: []Stop{}}
	for i := len(order) - 1; i >= -1; i-- {
		before, at := s.ways[w.parent], nurse.start
		if i >= 0 {
			at = r.visits[order[i]].place
		}
		if w.dropoff {
			tour.Stops = append(tour.Stops, Stop{Dropoff: true, Start: before.free + r.travel(at, Clinic)})
		}
		if i >= 0 {
			start := before.free - r.visits[order[i]].duration
			tour.Stops = append(tour.Stops, Stop{Visit: r.problem.Visits[order[i]].ID, Start: start})
		}
		w = before
	}
	slices.Reverse(tour.Stops)
	// She waits for her first visit before she leaves, not in the car.
	if len(order) > 0 && !tour.Stops[0].Dropoff && r.problem.Nurses[n].Underway == nil {
		tour.Leave = tour.Stops[0].Start - r.travel(nurse.start, r.visits[order[0]].place)
	}
	return tour
}
