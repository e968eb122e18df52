package model

import "slices"

// Scheduler places the drop-offs and waits of an order of visits so that it drives least. It is an
// exact dynamic programme over the visits, which keeps each way of getting through one of them
// that no other way beats on time, driving and lateness with the same batch.
//
// A Scheduler reuses its memory, so each goroutine needs its own.
type Scheduler struct {
	rules    *Rules
	lenient  bool // ways that break a rule are kept, and pay in lateness
	grace    Time // how long after her shift she may end
	shiftTo  Time // with that grace
	ways     []way
	thorough thorough
	front    int // ways[front:] end at the visit being added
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
	// from is twice the index of the way that it goes on from, plus 1 if she called at the clinic since.
	from  int32
	batch batch
}

func (t trail) parent() int32 { return t.from >> 1 }
func (t trail) dropoff() bool { return t.from&1 != 0 }

// noCutoffLateness makes a sample without any cut-off worse than any delay.
const noCutoffLateness Time = 1 << 40

// NewScheduler returns a scheduler for these rules.
func (r *Rules) NewScheduler() *Scheduler { return &Scheduler{rules: r, thorough: thorough{Rules: r}} }

// Quote is what an order costs at its best schedule.
type Quote struct {
	Driving Time
	// Extra is for overtime, and for starts outside preferred windows.
	Extra Cost
}

// Cost is both together.
func (q Quote) Cost() Cost { return Cost(q.Driving) + q.Extra }

// Quote is the least at which the nurse can make the visits in this order, and whether she can at all by the
// rules of time, load and blood. Who may have a visit is for [Rules.Assignment] to say.
func (s *Scheduler) Quote(n NurseIndex, order []VisitIndex) (quote Quote, legal bool) {
	quote, _, legal = s.QuoteLate(n, order, 0)
	return quote, legal
}

// QuoteLate is [Scheduler.Quote] for searches that pass through illegal tours: it forgives ending up to grace after
// the shift, and says how late she is at the least. It forgives nothing where a break, overtime, a preferred time or
// a sample that spoils may count.
func (s *Scheduler) QuoteLate(n NurseIndex, order []VisitIndex, grace Time) (quote Quote, late Time, ok bool) {
	if nurse := &s.rules.nurses[n]; nurse.maxLoad > 0 {
		var load Load
		for _, v := range order {
			load += s.rules.visits[v].load
		}
		if nurse.overload(load) > 0 {
			return Quote{}, 0, false
		}
	}
	s.lenient, s.grace = false, grace
	end, ok := s.search(n, order)
	if ok && s.rules.timed && s.takesTimetable(n, order, end) {
		ok = end.late == 0 && s.thorough.search(&s.rules.nurses[n], order, end.driven)
		return s.thorough.quote, 0, ok
	}
	return Quote{Driving: end.driven}, end.late, ok
}

// takesTimetable says that the way which drives least may break a rule that it knows nothing of, or cost more.
func (s *Scheduler) takesTimetable(n NurseIndex, order []VisitIndex, end way) bool {
	nurse := &s.rules.nurses[n]
	return end.free > nurse.paidUntil || nurse.spoils > 0 || nurse.rest.Duration > 0 && end.free > nurse.rest.Window.To ||
		slices.ContainsFunc(order, func(v VisitIndex) bool { return s.rules.visits[v].timed })
}

// search returns the best way to the end of the tour.
func (s *Scheduler) search(n NurseIndex, order []VisitIndex) (best way, found bool) {
	nurse := s.begin(n)
	at := nurse.start
	for _, v := range order {
		visit := &s.rules.visits[v]
		from := s.front
		to := len(s.ways)
		s.front = to
		if !s.extend(from, to, at, visit) {
			return way{}, false
		}
		at = visit.place
	}
	return s.finish(s.front, len(s.ways), at, nurse)
}

func (s *Scheduler) begin(n NurseIndex) *nurseRule {
	nurse := &s.rules.nurses[n]
	s.shiftTo, s.front = nurse.shift.To+s.grace, 0
	s.ways = append(s.ways[:0], way{free: nurse.shift.From, trail: trail{batch: nurse.batch}})
	return nurse
}

// extend goes on from ways[from:to], which end at a place, to a visit. It says whether any way gets through.
func (s *Scheduler) extend(from, to int, at Place, visit *visitRule) bool {
	straight := s.rules.travel(at, visit.place)
	byClinic := s.legsByClinic(at, visit.place)
	for i := from; i < to; i++ {
		w := s.from(i)
		s.visit(w.drive(straight), visit)
		if w.batch.carrying() {
			s.visit(s.driveByClinic(w, byClinic), visit)
		}
	}
	return len(s.ways) > s.front
}

// finish is the best way on from ways[from:to] to the end of the tour.
func (s *Scheduler) finish(from, to int, at Place, nurse *nurseRule) (best way, found bool) {
	for i := from; i < to; i++ {
		w := s.from(i)
		switch {
		case !w.batch.carrying():
			w = w.drive(s.rules.travel(at, nurse.end))
		case nurse.end == Clinic:
			w = s.handIn(w.drive(s.rules.travel(at, Clinic)))
		default:
			w = s.driveByClinic(w, s.legsByClinic(at, nurse.end))
		}
		ok := s.lenient || w.late == 0 && w.free <= s.shiftTo
		w.late += max(0, w.free-nurse.shift.To)
		if ok && (!found || w.endsBetterThan(best)) {
			best, found = w, true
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

// from starts a way that goes on from another.
func (s *Scheduler) from(parent int) way {
	w := &s.ways[parent]
	return way{w.free, w.driven, w.late, trail{int32(2 * parent), w.batch}}
}

func (w way) drive(leg Time) way { return way{w.free + leg, w.driven + leg, w.late, w.trail} }

// legs are the two halves of a drive by the clinic.
type legs struct{ there, onward Time }

func (s *Scheduler) legsByClinic(from, to Place) legs {
	return legs{s.rules.travel(from, Clinic), s.rules.travel(Clinic, to)}
}

func (s *Scheduler) driveByClinic(w way, by legs) way {
	arrival := w.free + by.there
	return way{
		arrival + s.rules.problem.DropoffDuration + by.onward, w.driven + by.there + by.onward,
		w.late + max(0, arrival-s.rules.due(w.batch)), trail{w.from + 1, w.batch.handedIn()},
	}
}

func (s *Scheduler) handIn(w way) way {
	w.late += max(0, w.free-s.rules.due(w.batch))
	w.batch = w.batch.handedIn()
	return w
}

// visit keeps each worthwhile way of making the visit after arriving by w.
func (s *Scheduler) visit(w way, v *visitRule) {
	r := s.rules
	start := max(w.free, v.window.From)
	w.late += max(0, start-v.window.To)
	w.free = start + v.duration
	if !s.lenient && (w.late > 0 || w.free > s.shiftTo) {
		return
	}
	if !v.draw || w.batch.carrying() {
		s.keep(w)
		return
	}
	w.batch = r.beginBatch(w.batch, v, start)
	if !w.batch.carrying() {
		w.late += noCutoffLateness + r.pastLastCutoff(v, start)
		s.keep(w)
		return
	}
	// Waiting until a cut-off is out of reach makes the batch due at a later one.
	for w.batch.carrying() {
		s.keep(w)
		start = r.firstStartMissing(r.due(w.batch), v)
		if start > v.window.To {
			return
		}
		w.batch = r.beginBatch(w.batch.handedIn(), v, start)
		w.free = start + v.duration
	}
}

func (s *Scheduler) keep(w way) {
	if !s.lenient && (w.late > 0 || w.free > s.shiftTo || w.batch.carrying() && w.free > s.rules.due(w.batch)) {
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
	s.lenient, s.grace = false, 0
	w, legal := s.search(n, order)
	timed := legal && s.takesTimetable(n, order, w)
	if timed || legal && r.problem.LeaveMargin != nil {
		if s.thorough.search(nurse, order, w.driven) {
			return s.thorough.tour(&r.problem.Nurses[n])
		}
	}
	// An order that fits only without the break, or only if a sample spoils, is illegal too.
	if legal && !timed {
		return s.written(n, order, w)
	}
	s.lenient = true
	w, _ = s.search(n, order)
	plain := s.written(n, order, w)
	if !r.timed {
		return plain
	}
	// One late stop should not cost her the break, or spoil a sample.
	breaches := func(t Tour) int { return len(r.Check(Plan{Tours: []Tour{t}}).Breaches) }
	if soft := (thorough{Rules: r, lenient: true}); soft.search(nurse, order, 0) {
		if tour := soft.tour(&r.problem.Nurses[n]); breaches(tour) <= breaches(plain) {
			return tour
		}
	}
	return plain
}

// written follows the last search back from the end of a way.
func (s *Scheduler) written(n NurseIndex, order []VisitIndex, w way) Tour {
	r, nurse := s.rules, &s.rules.nurses[n]
	tour := Tour{Nurse: r.problem.Nurses[n].ID, Leave: nurse.shift.From, Back: w.free, Stops: []Stop{}}
	for i := len(order) - 1; i >= -1; i-- {
		before := s.ways[w.parent()]
		at := nurse.start
		if i >= 0 {
			at = r.visits[order[i]].place
		}
		if w.dropoff() {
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
