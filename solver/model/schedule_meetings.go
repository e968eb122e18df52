package model

import (
	"cmp"
	"slices"
)

// This file schedules the order of a nurse who has meetings or a split shift. It lists the ways to put the fixed stops
// among the visits, and has a scheduler of the unfolded rules time them, from the one that may drive least. Few ways
// pass the test of the earliest times, since each fixed stop has its hour.

// maxLayoutNodes bounds the listing for one order. At the limit, the layouts so far stand.
const maxLayoutNodes = 4000

// layout is an order with the fixed stops of an itinerary in it.
type layout struct {
	nurse NurseIndex
	order []VisitIndex
	// leastDriving and leastLate are lower bounds. The latter sums the time by which hours are missed.
	leastDriving, leastLate Time
}

// meetingScheduler is the part of a [Scheduler] for nurses who have fixed stops.
type meetingScheduler struct {
	scheduler *Scheduler
	layouts   []layout
	// memory holds the layouts' orders, and path the one that is being made.
	memory, path []VisitIndex
	// best is the layout of the latest quote, which allowed the tour to end so much after the shift.
	best  layout
	grace Time

	// These describe the listing in progress. allowLate keeps the layouts that miss a window, a meeting or the shift.
	nurse     NurseIndex
	allowLate bool
	nodes     int
}

// partialLayout is the state at the end of meetingScheduler.path, with each stop at its earliest.
type partialLayout struct {
	visits, fixed []VisitIndex // still to be placed
	at            Place
	freeAt        Time
	driven, late  Time
}

// quoteBelow is [Scheduler.QuoteBelow]. The least lateness comes before the least cost.
func (m *meetingScheduler) quoteBelow(
	ways []itinerary, order []VisitIndex, grace Time, limit Cost,
) (Quote, Time, bool) {
	m.grace = grace
	m.list(ways, order, false)

	var best Quote
	var bestLate Time
	found := false
	for _, l := range m.layouts {
		below := limit
		if found && bestLate == 0 {
			if Cost(l.leastDriving) >= best.Cost() {
				break
			}
			below = min(limit, best.Cost())
		}
		quote, late, ok := m.scheduler.QuoteBelow(l.nurse, l.order, grace, below)
		if !ok {
			continue
		}
		if !found || late < bestLate || late == bestLate && quote.Cost() < best.Cost() {
			best, bestLate, found = quote, late, true
			m.best = l
		}
	}
	if found && m.scheduler.rules.risk.priced {
		// Another layout may drive less at more risk, though no less than the lowest bound.
		best.Precaution = best.Driving - m.layouts[0].leastDriving
	}
	return best, bestLate, found
}

// lastStarts is [Scheduler.lastStarts].
func (m *meetingScheduler) lastStarts(starts []Time) {
	order := m.best.order
	// Other layouts may have been timed since the best.
	m.scheduler.QuoteLate(m.best.nurse, order, m.grace)
	all := make([]Time, len(order))
	m.scheduler.lastStarts(m.best.nurse, order, all)
	starts = starts[:0]
	for i, v := range order {
		if m.scheduler.rules.visits[v].kind == ownVisit {
			starts = append(starts, all[i])
		}
	}
}

// tourAroundMeetings is [Scheduler.tour] for a nurse who has fixed stops.
func (s *Scheduler) tourAroundMeetings(n NurseIndex, order []VisitIndex) Tour {
	m := s.meetings
	ways := s.rules.itineraries[n]
	if _, _, feasible := m.quoteBelow(ways, order, 0, noLimit); feasible {
		return m.writtenTour(m.best)
	}

	// Only the most promising layouts are worth timing.
	const mostTimed = 4
	m.list(ways, order, true)
	slices.SortStableFunc(m.layouts, func(a, b layout) int { return cmp.Compare(a.leastLate, b.leastLate) })
	var best Tour
	var least [2]Time
	for i, l := range m.layouts[:min(len(m.layouts), mostTimed)] {
		tour := m.writtenTour(l)
		report := s.rules.reportOn(n, tour)
		broken := [2]Time{Time(len(report.Breaches)), 0}
		for _, breach := range report.Breaches {
			broken[1] += breach.By
		}
		if i == 0 || slices.Compare(broken[:], least[:]) < 0 {
			best, least = tour, broken
		}
	}
	return best
}

// writtenTour times a layout, and leaves out its fixed stops, as a plan does.
func (m *meetingScheduler) writtenTour(l layout) Tour {
	rules := m.scheduler.rules
	tour := m.scheduler.tour(l.nurse, l.order)
	tour.Stops = slices.DeleteFunc(tour.Stops, func(stop Stop) bool {
		return !stop.Dropoff && rules.visits[rules.visitIndex[stop.Visit]].kind != ownVisit
	})
	return tour
}

// list fills m.layouts, from the lowest bound up. Of those that tie, the one that makes its visits soonest comes first.
func (m *meetingScheduler) list(ways []itinerary, order []VisitIndex, allowLate bool) {
	m.layouts = m.layouts[:0]
	m.memory = m.memory[:0]
	m.allowLate = allowLate
	for _, way := range ways {
		nurse := &m.scheduler.rules.nurses[way.nurse]
		m.nurse = way.nurse
		m.nodes = 0
		m.extend(partialLayout{visits: order, fixed: way.stops, at: nurse.start, freeAt: nurse.shift.From})
	}
	slices.SortStableFunc(m.layouts, func(a, b layout) int { return cmp.Compare(a.leastDriving, b.leastDriving) })
}

// extend tries the next visit, and then the next fixed stop.
func (m *meetingScheduler) extend(p partialLayout) {
	m.nodes++
	switch {
	case len(p.visits)+len(p.fixed) == 0:
		m.finish(p)
	case m.nodes > maxLayoutNodes && len(m.layouts) > 0 || m.nodes > 2*maxLayoutNodes && !m.allowLate:
	default:
		if next := p; len(p.visits) > 0 {
			next.visits = p.visits[1:]
			m.goTo(next, p.visits[0])
		}
		if next := p; len(p.fixed) > 0 {
			next.fixed = p.fixed[1:]
			m.goTo(next, p.fixed[0])
		}
	}
}

func (m *meetingScheduler) goTo(p partialLayout, v VisitIndex) {
	r := m.scheduler.rules
	visit := &r.visits[v]
	leg := r.leastTravel(p.at, visit.place)
	start := visit.earliestStart(p.freeAt + leg)
	p.freeAt = start + visit.duration
	p.at = visit.place
	p.driven += leg
	p.late += max(0, start-visit.window.To)

	// A plan has no other way to say that a visit comes before a meeting than to start it no later.
	startsTooLate := visit.kind == ownVisit && len(p.fixed) > 0 && start > r.visits[p.fixed[0]].window.From
	if startsTooLate || !m.allowLate && start > visit.window.To {
		return
	}
	m.path = append(m.path, v)
	m.extend(p)
	m.path = m.path[:len(m.path)-1]
}

// finish lists the path, unless it ends late. An empty round is left to the itinerary of the other round.
func (m *meetingScheduler) finish(p partialLayout) {
	r := m.scheduler.rules
	nurse := &r.nurses[m.nurse]
	if count := len(m.path); count > 0 {
		isUnderway := r.problem.Nurses[m.nurse].Underway != nil
		if r.visits[m.path[0]].kind == offDutyStop && !isUnderway || r.visits[m.path[count-1]].kind == offDutyStop {
			return
		}
	}
	leg := r.leastTravel(p.at, nurse.end)
	if !m.allowLate && p.freeAt+leg > nurse.shift.To+m.grace {
		return
	}
	first := len(m.memory)
	m.memory = append(m.memory, m.path...)
	m.layouts = append(m.layouts, layout{
		nurse:        m.nurse,
		order:        m.memory[first:],
		leastDriving: p.driven + leg,
		leastLate:    p.late + max(0, p.freeAt+leg-nurse.shift.To),
	})
}
