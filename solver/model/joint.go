package model

import "slices"

// JointScheduler times all the tours of a plan together, so that the gaps of its links hold.
//
// Each tour has its own best schedule, as a [Scheduler] gives it. Where that starts a visit too soon for a link, the
// visit's window is made to open later, and its tour is scheduled again. That may delay other linked visits in turn.
// If starting early is always best, as it is without draws, breaks and preferred times that open late, the result is
// exact: it is the earliest solution of a system of difference constraints. Otherwise it may miss the cheapest times,
// or the only feasible ones, which [Rules.Plan] then seeks by branch and bound.
//
// It is made for searches: a change costs only the tours that it reaches, and can be undone. It does not check who may
// make a visit. Each goroutine needs its own.
type JointScheduler struct {
	// problemRules are the problem's own, but for what Fix narrows. rules is a copy in which the links narrow
	// the windows of their visits.
	problemRules, rules *Rules
	scheduler           *Scheduler

	tours  []JointTour
	visits []jointVisit
	// routeCost is the sum of the tours' quotes, and mostLate the highest of their MostLate.
	routeCost Cost
	mostLate  Time

	// ignored marks the links that are not kept, and lenient the tours that are infeasible even alone.
	ignored, lenient []bool

	// isPatient follows the longest chain of delays, where a search would rather give up.
	isPatient bool

	// queue holds the tours that must be scheduled again, which isQueued marks.
	queue    []NurseIndex
	isQueued []bool
	// loosened holds the linked visits that may no longer need to hold others back.
	loosened []VisitIndex
	// starts holds those of the tour that was scheduled last.
	starts []Time
	trail  trail
}

// JointTour is an order with its evaluation.
type JointTour struct {
	// Order must not be changed, and is valid until the next change of its scheduler.
	Order []VisitIndex
	Quote Quote
	// Late is how long after the shift the tour ends, and MostLate the most by which a visit starts after its
	// preferred window.
	Late, MostLate Time
}

// jointVisit is what the joint scheduler keeps of a visit. Only a linked one has a placement.
type jointVisit struct {
	placement
	links []LinkEnd
	// preferredEnd is when its preferred window closes.
	preferredEnd Time
	// earliestIsBest says that no rule or cost makes it worth starting later than it can.
	earliestIsBest bool
}

// placement is a linked visit's nurse, or noNurse, and its start when that nurse's tour was last scheduled.
type placement struct {
	nurse NurseIndex
	start Time
}

const noNurse NurseIndex = -1

// NewJointScheduler returns one in which no nurse has a visit.
func (r *Rules) NewJointScheduler() *JointScheduler {
	narrowed := r.withOwnWindows()
	j := &JointScheduler{
		problemRules: r,
		rules:        narrowed,
		scheduler:    narrowed.NewScheduler(),
		tours:        make([]JointTour, len(r.nurses)),
		visits:       make([]jointVisit, len(r.visits)),
		ignored:      make([]bool, len(r.problem.Links)),
		lenient:      make([]bool, len(r.nurses)),
		isQueued:     make([]bool, len(r.nurses)),
		trail:        trail{orders: make([][]VisitIndex, len(r.nurses))},
	}
	for v := range VisitIndex(len(r.visits)) {
		visit := &r.visits[v]
		preferred := r.preferredTimePenalty(v).free
		hasDeadline := r.risk.priced && visit.windowAt(0).To < noDeadline
		j.visits[v] = jointVisit{
			placement:      placement{nurse: noNurse},
			links:          r.Links(v),
			preferredEnd:   preferred.To,
			earliestIsBest: !visit.draw && !hasDeadline && preferred.From <= visit.window.From,
		}
	}
	return j
}

// Tour is up to date after a successful Settle or Resettle.
func (j *JointScheduler) Tour(n NurseIndex) *JointTour { return &j.tours[n] }

// Cost is the sum of the tours' quotes, plus the cost of the latest start.
func (j *JointScheduler) Cost() Cost { return j.routeCost + j.rules.latestCost(j.mostLate) }

// MostLate is the most by which a visit starts after its preferred window.
func (j *JointScheduler) MostLate() Time { return j.mostLate }

// Placement gives the nurse and the start of a linked visit, if it is in a tour.
func (j *JointScheduler) Placement(v VisitIndex) (n NurseIndex, start Time, isPlaced bool) {
	visit := &j.visits[v]
	return visit.nurse, visit.start, visit.nurse != noNurse
}

// NotBefore is when a visit's window opens, or later if a link holds the visit back.
func (j *JointScheduler) NotBefore(v VisitIndex) Time { return j.rules.visits[v].window.From }

// StartsEarliest says that every tour is at its best with each visit as early as it can be. Its schedules are then
// exact, whatever changes led to them.
func (j *JointScheduler) StartsEarliest() bool {
	return !slices.ContainsFunc(j.visits, func(v jointVisit) bool { return !v.earliestIsBest }) &&
		!slices.ContainsFunc(j.rules.nurses, func(n compiledNurse) bool { return !n.earliestIsBest() }) &&
		!slices.ContainsFunc(j.rules.problem.Links, func(link Link) bool { return link.Apart })
}

func (n *compiledNurse) earliestIsBest() bool {
	return !n.hasTimingRule() && !n.batch.carrying() && n.taken == 0
}

func (j *JointScheduler) allowInfeasible(n NurseIndex, order []VisitIndex) {
	_, feasible := j.scheduler.Quote(n, order)
	j.lenient[n] = !feasible
}

// Set replaces a nurse's order. Resettle must follow.
func (j *JointScheduler) Set(n NurseIndex, order []VisitIndex) {
	old := j.tours[n].Order
	unchanged := 0
	for unchanged < min(len(old), len(order)) && old[unchanged] == order[unchanged] {
		unchanged++
	}
	for _, v := range old[unchanged:] {
		if len(j.visits[v].links) == 0 {
			continue
		}
		j.loosened = append(j.loosened, v)
		j.narrow(v, j.problemRules.visits[v].window)
		if j.visits[v].nurse == n {
			j.place(v, placement{nurse: noNurse})
		}
	}

	j.replaceOrder(n, order)
	for _, v := range order[unchanged:] {
		if len(j.visits[v].links) > 0 {
			j.place(v, placement{nurse: n})
		}
	}
}

// Insert adds a visit to a nurse's order. Settle must follow.
func (j *JointScheduler) Insert(n NurseIndex, position int, v VisitIndex) {
	old := j.tours[n].Order
	j.replaceOrder(n, old[:position], []VisitIndex{v}, old[position:])
	if len(j.visits[v].links) > 0 {
		j.place(v, placement{nurse: n})
	}
}

func (j *JointScheduler) enqueue(n NurseIndex) {
	if !j.isQueued[n] {
		j.isQueued[n] = true
		j.queue = append(j.queue, n)
	}
}

// Settle schedules the tours that have gained visits, and those that they hold back. Each may end up to grace after its
// shift. It fails if it finds no times, or none that bring Cost below limit. The caller must then undo the change.
func (j *JointScheduler) Settle(grace Time, limit Cost) (settled bool) {
	// An insertion that is worth making delays few tours. More means a circle of visits that wait for each other.
	const mostSchedules = 48
	_, settled = j.propagate(grace, limit, mostSchedules)
	return settled
}

// Resettle is like Settle after any changes: it also lets visits start sooner. If it fails, it names a visit
// whose removal may help.
func (j *JointScheduler) Resettle(grace Time) (blamed VisitIndex, settled bool) {
	j.loosen()
	// Without a circle, no chain of delays is longer than the number of links. Few are longer than this.
	const longChain = 40
	chain := 2 + 2*len(j.rules.problem.Links)
	if !j.isPatient {
		chain = min(chain, 2+longChain)
	}
	failed, settled := j.propagate(grace, noLimit, chain*len(j.tours))
	if settled {
		return 0, true
	}
	return j.blame(failed), false
}

// loosen gives their own windows back to the visits that the loosened ones may have held back, and so on.
func (j *JointScheduler) loosen() {
	for i := 0; i < len(j.loosened); i++ {
		for _, end := range j.visits[j.loosened[i]].links {
			if !j.isHeldBack(end.Other) {
				continue
			}
			j.narrow(end.Other, j.problemRules.visits[end.Other].window)
			n := j.visits[end.Other].nurse
			if n == noNurse {
				continue
			}
			j.enqueue(n)
			order := j.tours[n].Order
			for _, v := range order[slices.Index(order, end.Other):] {
				if len(j.visits[v].links) > 0 {
					j.loosened = append(j.loosened, v)
				}
			}
		}
	}
	j.loosened = j.loosened[:0]
}

func (j *JointScheduler) isHeldBack(v VisitIndex) bool {
	return j.rules.visits[v].window.From != j.problemRules.visits[v].window.From
}

// propagate schedules the queued tours until none is left. If it fails, it gives the tour at which it did.
func (j *JointScheduler) propagate(grace Time, limit Cost, mostSchedules int) (failed NurseIndex, settled bool) {
	for i := 0; i < len(j.queue); i++ { //nolint:intrange // the queue grows meanwhile
		n := j.queue[i]
		j.isQueued[n] = false
		feasible := j.schedule(n, grace)
		if !feasible || i >= mostSchedules || j.Cost() >= limit {
			return n, false
		}
		j.holdBackFor(n)
	}
	j.queue = j.queue[:0]
	j.findMostLate()
	return noNurse, true
}

// holdBackFor delays each visit that starts too soon for a link with a tour. A link with a queued tour is left until
// that has been scheduled.
func (j *JointScheduler) holdBackFor(n NurseIndex) {
	for _, v := range j.tours[n].Order {
		visit := &j.visits[v]
		for i := range visit.links {
			end := &visit.links[i]
			other := &j.visits[end.Other]
			if other.nurse == noNurse || j.ignored[end.Link] || other.nurse != n && j.isQueued[other.nurse] {
				continue
			}
			switch {
			case other.start < visit.start+end.Lag.From:
				j.holdBack(end.Other, visit.start+end.Lag.From)
			case visit.start < other.start-end.Lag.To:
				j.holdBack(v, other.start-end.Lag.To)
			case end.Apart && j.overlap(v, end.Other):
				j.separate(v, end.Other)
			}
		}
	}
}

func (j *JointScheduler) endOf(v VisitIndex) Time {
	return j.visits[v].start + j.rules.visits[v].duration
}

func (j *JointScheduler) overlap(a, b VisitIndex) bool {
	return j.visits[a].start < j.endOf(b) && j.visits[b].start < j.endOf(a)
}

// separate holds back the later of two visits that overlap, or the other if the window of the later would close.
func (j *JointScheduler) separate(first, second VisitIndex) {
	if j.visits[second].start < j.visits[first].start {
		first, second = second, first
	}
	if j.endOf(first) > j.rules.visits[second].window.To {
		first, second = second, first
	}
	j.holdBack(second, j.endOf(first))
}

func (j *JointScheduler) holdBack(v VisitIndex, until Time) {
	window := j.rules.visits[v].window
	j.narrow(v, Span{From: max(window.From, until), To: window.To})
	j.enqueue(j.visits[v].nurse)
}

func (j *JointScheduler) findMostLate() {
	if j.rules.problem.Costs.Latest == 0 {
		return
	}
	j.mostLate = 0
	for n := range j.tours {
		j.mostLate = max(j.mostLate, j.tours[n].MostLate)
	}
}

// blame picks the last visit of a tour that is held back, or else its last.
func (j *JointScheduler) blame(n NurseIndex) VisitIndex {
	order := j.tours[n].Order
	for _, v := range slices.Backward(order) {
		if j.isHeldBack(v) {
			return v
		}
	}
	return order[len(order)-1]
}
