package model

import "slices"

// Scheduler finds the cheapest schedule of one nurse's visits in a given order: where the drop-offs, the break and
// the meetings go, and how long the nurse waits.
//
// It works in two stages. A fast dynamic programme (schedule_labels.go) ignores the timing rules and finds the
// schedule that drives least. That is the answer for most orders. If a timing rule may bind, it is only a filter and a
// lower bound, and a branch and bound (schedule_full.go) finds the answer.
//
// If lateness has a price, "cheapest" means the least expected cost. The second stage is then a programme that also
// carries the uncertainty of each time (schedule_risk.go), unless a timing rule calls for the branch and bound.
//
// A Scheduler reuses its memory, so each goroutine needs its own.
type Scheduler struct {
	rules *Rules
	// allowLate makes the programme keep labels that break a rule, and minimise lateness before driving.
	allowLate bool
	// grace is how long after the shift the tour may end, and latestEnd is that time.
	grace     Time
	latestEnd Time
	// labels holds the labels of every stage so far. Those of the newest stage are labels[stageStart:].
	labels []label
	// limit is the cost from which the present order is of no use, or noLimit.
	limit Cost
	// roads has a companion for each label, and suffixes a bound for each stage, in the programme of schedule_risk.go.
	roads      []roadLabel
	suffixes   []suffixBound
	full       fullScheduler
	stageStart int
	// lastEnd is the last label of the latest quote, unless usedFull says that the full scheduler gave it.
	lastEnd  label
	usedFull bool
	// meetings is set if some nurse has fixed stops.
	meetings *meetingScheduler
}

// noLimit is more than any schedule costs.
const noLimit Cost = 1 << 62

// NewScheduler returns a scheduler for these rules.
func (r *Rules) NewScheduler() *Scheduler {
	s := &Scheduler{rules: r, full: fullScheduler{rules: r, limit: noLimit}}
	if r.unfolded != nil {
		s.meetings = &meetingScheduler{scheduler: r.unfolded.NewScheduler()}
	}
	return s
}

// Quote is a route evaluation: what an order of visits costs at its best schedule.
type Quote struct {
	Driving Time
	// Extra is the cost of overtime, and of starts outside preferred windows.
	Extra Cost
	// Risk is as in [Report.Risk].
	Risk Cost
	// Precaution is the part of Driving that no rule asks for, and that the schedule takes on to lower its risk.
	Precaution Time
}

// Cost is the sum of the driving, the extra cost and the risk.
func (q Quote) Cost() Cost { return Cost(q.Driving) + q.Extra + q.Risk }

// Quote evaluates a route: the least cost at which the nurse can make the visits in this order, and whether that is
// feasible under the rules of time, load and blood. It does not check who may make a visit; [Rules.Assignment] does.
func (s *Scheduler) Quote(n NurseIndex, order []VisitIndex) (quote Quote, legal bool) {
	quote, _, legal = s.QuoteLate(n, order, 0)
	return quote, legal
}

// QuoteLate is [Scheduler.Quote] for searches that pass through infeasible tours. It accepts a tour that ends up to
// grace after the shift, and returns the least such lateness. There is no grace for an order in which a break,
// overtime, a preferred time or a sample that spoils may count.
func (s *Scheduler) QuoteLate(n NurseIndex, order []VisitIndex, grace Time) (quote Quote, late Time, ok bool) {
	return s.QuoteBelow(n, order, grace, noLimit)
}

// QuoteBelow is [Scheduler.QuoteLate] for a search that has no use for an order that costs limit or more. If lateness
// has a price, it gives up on such an order early. The quote then says only that the cost is at least limit, and the
// order may even be infeasible.
func (s *Scheduler) QuoteBelow(n NurseIndex, order []VisitIndex, grace Time, limit Cost) (Quote, Time, bool) {
	if s.rules.isOverloaded(n, order) {
		return Quote{}, 0, false
	}
	if s.hasFixedStops(n) {
		return s.meetings.quoteBelow(s.rules.itineraries[n], order, grace, limit)
	}
	s.allowLate = false
	s.grace = grace
	shortest, ok := s.bestLabel(n, order)
	if !ok {
		return Quote{}, 0, false
	}
	s.lastEnd = shortest
	s.usedFull = false
	if !s.rules.hasTimingRules && !s.rules.risk.priced {
		return Quote{Driving: shortest.driven}, shortest.late, true
	}

	s.limit = noLimit
	if s.rules.risk.priced {
		s.limit = min(limit, noLimit)
	}
	quote, found := s.refineQuote(n, order, shortest)
	switch {
	case found:
		return quote, shortest.late, true
	case s.limit < noLimit:
		return Quote{Driving: shortest.driven, Risk: max(0, limit-Cost(shortest.driven))}, shortest.late, true
	default:
		return Quote{}, 0, false
	}
}

func (s *Scheduler) hasFixedStops(n NurseIndex) bool {
	return s.meetings != nil && s.rules.nurses[n].taken > 0
}

// lastStarts writes the start of each visit in the schedule that QuoteLate has just found for an order.
func (s *Scheduler) lastStarts(n NurseIndex, order []VisitIndex, starts []Time) {
	if s.hasFixedStops(n) {
		s.meetings.lastStarts(starts)
		return
	}
	if s.usedFull {
		s.full.bestStarts(starts)
		return
	}
	l := s.lastEnd
	for i, v := range slices.Backward(order) {
		l = s.labels[l.parent()]
		starts[i] = l.freeAt - s.rules.visits[v].duration
	}
}

func (r *Rules) isOverloaded(n NurseIndex, order []VisitIndex) bool {
	nurse := &r.nurses[n]
	if nurse.maxLoad <= 0 {
		return false
	}
	var load Load
	for _, v := range order {
		load += r.visits[v].load
	}
	return nurse.overload(load) > 0
}

// refineQuote adds the risk and the timing rules to the schedule that drives least. It finds nothing if they make the
// order infeasible, and may find nothing if they bring its cost to s.limit.
func (s *Scheduler) refineQuote(n NurseIndex, order []VisitIndex, shortest label) (quote Quote, found bool) {
	end, next := s.lowerRisk(n, order, shortest)
	quote = Quote{Driving: end.driven, Risk: end.risk}
	s.lastEnd = end.label
	s.usedFull = next == needsFull
	if next == overLimit || next == needsFull && shortest.late > 0 {
		return Quote{}, false
	}
	if next == needsFull {
		s.full.limit = s.limit
		found = s.full.search(&s.rules.nurses[n], order, shortest.driven)
		if !found {
			return Quote{}, false
		}
		quote = s.full.bestQuote
	}
	if s.rules.risk.priced {
		quote.Precaution = max(0, quote.Driving-shortest.driven)
	}
	return quote, true
}

// verdict says what to make of the schedule that a dynamic programme found.
type verdict int

const (
	// final is the answer.
	final verdict = iota
	// needsFull is a schedule on which a timing rule may bind, so only the full scheduler has the answer.
	needsFull
	// overLimit is no schedule, since all cost too much.
	overLimit
)

// lowerRisk replaces the schedule that drives least by the one with the least expected cost, if lateness has a cost.
func (s *Scheduler) lowerRisk(n NurseIndex, order []VisitIndex, shortest label) (riskyEnd, verdict) {
	end := riskyEnd{label: shortest}
	rulesBind := s.rules.hasTimingRules && s.needsFullScheduler(n, order, shortest)
	// The timing rules only add cost, so under a limit the programme also spares many runs of the full scheduler.
	isUseful := !rulesBind || s.limit < noLimit
	if isUseful && s.rules.risk.priced && s.hasDeadlines(n, order) {
		var found bool
		end, found = s.leastRiskLabel(n, order, s.rules.nurses[n].shift.To+shortest.late)
		if !found {
			return end, overLimit
		}
		rulesBind = rulesBind || s.rules.hasTimingRules && s.needsFullScheduler(n, order, end.label)
	}
	if rulesBind {
		return end, needsFull
	}
	return end, final
}

// needsFullScheduler says whether a timing rule may forbid, or add a cost to, the schedule that the dynamic programme
// found. end is the last label of that schedule.
func (s *Scheduler) needsFullScheduler(n NurseIndex, order []VisitIndex, end label) bool {
	nurse := &s.rules.nurses[n]
	worksOvertime := end.freeAt > nurse.regularShiftEnd
	needsBreak := nurse.hasBreak() && end.freeAt > nurse.brk.Window.To
	if worksOvertime || needsBreak || nurse.expiry > 0 {
		return true
	}
	return slices.ContainsFunc(order, func(v VisitIndex) bool { return s.rules.visits[v].hasTimingRule })
}

// tour returns the best schedule of an order, or the least late one if none is feasible.
func (s *Scheduler) tour(n NurseIndex, order []VisitIndex) Tour {
	if s.hasFixedStops(n) {
		return s.tourAroundMeetings(n, order)
	}
	tour, feasible := s.feasibleTour(n, order)
	if !feasible {
		tour = s.leastLateTour(n, order)
	}
	if s.rules.risk.priced {
		s.rules.leaveInTime(n, &tour)
	}
	return tour
}

// feasibleTour returns the cheapest schedule that keeps the rules of time and blood, if there is one.
func (s *Scheduler) feasibleTour(n NurseIndex, order []VisitIndex) (tour Tour, feasible bool) {
	r := s.rules
	s.allowLate = false
	s.grace = 0
	s.limit = noLimit
	s.full.limit = noLimit
	shortest, found := s.bestLabel(n, order)
	if !found {
		return Tour{}, false
	}

	// A LeaveMargin changes no cost, but only the full scheduler can delay the start.
	end, next := s.lowerRisk(n, order, shortest)
	if next == needsFull || r.problem.LeaveMargin != nil {
		found = s.full.search(&r.nurses[n], order, shortest.driven)
		// On a very long tour, the branch and bound may run out of nodes before it is as careful as the programme.
		lessCareful := r.risk.priced && next == final && s.full.costToBeat() > end.cost()
		if found && !lessCareful {
			return s.full.tour(&r.problem.Nurses[n]), true
		}
	}
	if next != final {
		// The order fits only without the break, or only if a sample spoils.
		return Tour{}, false
	}
	return s.traceTour(n, order, end.label), true
}

// leastLateTour schedules an infeasible order, so that it can be shown with its breaches.
func (s *Scheduler) leastLateTour(n NurseIndex, order []VisitIndex) Tour {
	if s.hasFixedStops(n) {
		return s.tourAroundMeetings(n, order)
	}
	r := s.rules
	s.allowLate = true
	s.grace = 0
	end, _ := s.bestLabel(n, order)
	plain := s.traceTour(n, order, end)
	if !r.hasTimingRules {
		return plain
	}

	// One late stop should not also cost the nurse the break, or spoil a sample. So a schedule that keeps the timing
	// rules is preferred, unless it has more breaches.
	full := fullScheduler{rules: r, allowLate: true, limit: noLimit}
	found := full.search(&r.nurses[n], order, 0)
	if !found {
		return plain
	}
	tour := full.tour(&r.problem.Nurses[n])
	if len(r.reportOn(n, tour).Breaches) > len(r.reportOn(n, plain).Breaches) {
		return plain
	}
	return tour
}
