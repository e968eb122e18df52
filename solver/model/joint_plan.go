package model

import "slices"

// This file finds the times of a whole plan with links.

// maxLinkNodes bounds the branch and bound over the links of a plan. At the limit, the best times so far stand.
const maxLinkNodes = 3000

// linkedScheduler returns a scheduler under which each linked visit starts at its best time for all the orders
// together. If the links cannot all hold, it keeps those that can, in the problem's order.
func (r *Rules) linkedScheduler(orders [][]VisitIndex) *Scheduler {
	j := r.NewJointScheduler()
	j.isPatient = true
	for n, order := range orders {
		j.allowInfeasible(NurseIndex(n), order)
	}

	starts := map[VisitIndex]Time{}
	for _, group := range r.linkedGroups(orders) {
		for v, best := range j.bestPlacements(group) {
			if best.nurse != noNurse && r.visits[v].hasGap {
				starts[VisitIndex(v)] = best.start
			}
		}
	}
	for v, start := range starts {
		// A visit that is late even alone must stay infeasible, so its window ends no later than it did.
		window := &j.rules.visits[v].window
		*window = window.within(Span{From: start, To: start})
	}
	return j.scheduler
}

// linkedGroups parts the orders into those that can be timed apart. In each group, the other nurses have no order.
// Tours without a link are in none.
func (r *Rules) linkedGroups(orders [][]VisitIndex) (groups [][][]VisitIndex) {
	if r.problem.Costs.Latest > 0 {
		return [][][]VisitIndex{orders}
	}
	nurseOf := map[VisitIndex]int{}
	for n, order := range orders {
		for _, v := range order {
			if len(r.links[v]) > 0 {
				nurseOf[v] = n
			}
		}
	}

	isGrouped := make([]bool, len(orders))
	var add func(group [][]VisitIndex, n int)
	add = func(group [][]VisitIndex, n int) {
		isGrouped[n] = true
		group[n] = orders[n]
		for _, v := range orders[n] {
			for _, end := range r.links[v] {
				if other, isPlaced := nurseOf[end.Other]; isPlaced && !isGrouped[other] {
					add(group, other)
				}
			}
		}
	}
	for n, order := range orders {
		if !isGrouped[n] && slices.ContainsFunc(order, func(v VisitIndex) bool { return len(r.links[v]) > 0 }) {
			group := make([][]VisitIndex, len(orders))
			add(group, n)
			groups = append(groups, group)
		}
	}
	return groups
}

// bestPlacements times a group of orders, with margins in its gaps if it can, and leaves the scheduler empty again.
func (j *JointScheduler) bestPlacements(orders [][]VisitIndex) []placement {
	defer j.Rollback()
	clear(j.ignored)
	search := linkSearch{joint: j, bestCost: noLimit}
	if j.rules.cautiousLinks != nil {
		search.run(orders, j.rules.cautiousLinks)
	}
	if search.best == nil {
		search.run(orders, j.rules.links)
	}
	if search.best == nil {
		j.keepPossibleLinks(orders)
		search.keepPresentStarts()
	}
	return search.best
}

// run looks for times at which some links all hold. The scheduler keeps those links.
func (s *linkSearch) run(orders [][]VisitIndex, links [][]LinkEnd) {
	j := s.joint
	for v := range j.visits {
		j.visits[v].links = links[v]
	}
	if !j.linksMayHold(orders) {
		return
	}
	j.setAll(orders)
	if _, settled := j.Resettle(0); settled {
		s.keepPresentStarts()
	}
	j.Rollback()

	// Tours of which one is infeasible in any case are not worth the search.
	if !j.StartsEarliest() && !j.anyIsLenient(orders) {
		s.nodes = 0
		j.setAll(orders)
		s.explore()
		j.Rollback()
	}
}

func (j *JointScheduler) anyIsLenient(orders [][]VisitIndex) bool {
	for n, order := range orders {
		if len(order) > 0 && j.lenient[n] {
			return true
		}
	}
	return false
}

func (j *JointScheduler) setAll(orders [][]VisitIndex) {
	for n, order := range orders {
		j.Set(NurseIndex(n), order)
	}
}

// keepPossibleLinks adds the links one by one, and ignores each that makes the tours infeasible.
func (j *JointScheduler) keepPossibleLinks(orders [][]VisitIndex) {
	for i := range j.ignored {
		j.ignored[i] = true
	}
	j.setAll(orders)
	j.Resettle(0)

	for i, link := range j.rules.problem.Links {
		n := j.visits[j.rules.visitIndex[link.First]].nurse
		if n == noNurse {
			continue
		}
		j.ignored[i] = false
		if !j.linksMayHold(orders) {
			j.ignored[i] = true
			continue
		}
		mark := j.Mark()
		j.enqueue(n)
		if _, settled := j.Resettle(0); !settled {
			j.ignored[i] = true
			j.Undo(mark)
		}
	}
}

// linkSearch is a branch and bound over the windows of linked visits. The tours' own best schedules are its lower
// bound. Where they start a visit too soon for a link, either that visit starts later, or the other one sooner.
type linkSearch struct {
	joint *JointScheduler
	nodes int
	// best has the placement of each visit in the cheapest schedule so far, or is nil.
	best     []placement
	bestCost Cost
}

func (s *linkSearch) keepPresentStarts() {
	s.bestCost = s.joint.Cost()
	s.best = s.best[:0]
	for _, visit := range s.joint.visits {
		s.best = append(s.best, visit.placement)
	}
}

func (s *linkSearch) explore() {
	j := s.joint
	s.nodes++
	feasible := s.scheduleQueued()
	if !feasible || j.Cost() >= s.bestCost || s.nodes > maxLinkNodes {
		return
	}
	pusher, end, isBroken := j.firstBrokenGap()
	if !isBroken {
		s.exploreOverlaps()
		return
	}

	pusherStart := j.visits[pusher].start
	needed := pusherStart + end.Lag.From
	mark := j.Mark()
	j.holdBack(end.Other, needed)
	s.explore()
	j.Undo(mark)

	step := max(j.rules.problem.WaitStep, 1)
	j.hurry(end.Other, needed-step)
	j.hurry(pusher, pusherStart-step)
	s.explore()
	j.Undo(mark)
}

// exploreOverlaps goes on from times that keep every gap. Of two visits that overlap, either waits for the other to
// end, or either starts sooner.
func (s *linkSearch) exploreOverlaps() {
	j := s.joint
	a, b, found := j.firstOverlap()
	if !found {
		s.keepPresentStarts()
		return
	}
	step := max(j.rules.problem.WaitStep, 1)
	mark := j.Mark()
	for _, branch := range []func(){
		func() { j.holdBack(b, j.endOf(a)) },
		func() { j.holdBack(a, j.endOf(b)) },
		func() { j.hurry(a, j.visits[a].start-step) },
		func() { j.hurry(b, j.visits[b].start-step) },
	} {
		branch()
		s.explore()
		j.Undo(mark)
	}
}

func (j *JointScheduler) firstOverlap() (a, b VisitIndex, found bool) {
	for _, link := range j.rules.problem.Links {
		a, b = j.rules.visitIndex[link.First], j.rules.visitIndex[link.Second]
		if link.Apart && j.isPlaced(a) && j.isPlaced(b) && j.overlap(a, b) {
			return a, b, true
		}
	}
	return 0, 0, false
}

// scheduleQueued schedules the queued tours, each alone.
func (s *linkSearch) scheduleQueued() (feasible bool) {
	j := s.joint
	for _, n := range j.queue {
		j.isQueued[n] = false
		if feasible := j.schedule(n, 0); !feasible {
			return false
		}
	}
	j.queue = j.queue[:0]
	j.findMostLate()
	return true
}

// firstBrokenGap finds the earliest visit that another starts too soon for, and the link between them.
func (j *JointScheduler) firstBrokenGap() (pusher VisitIndex, broken LinkEnd, found bool) {
	for n := range j.tours {
		for _, v := range j.tours[n].Order {
			visit := &j.visits[v]
			for _, end := range visit.links {
				other := &j.visits[end.Other]
				isBroken := other.nurse != noNurse && other.start < visit.start+end.Lag.From
				if isBroken && (!found || visit.start < j.visits[pusher].start) {
					pusher, broken, found = v, end, true
				}
			}
		}
	}
	return pusher, broken, found
}

func (j *JointScheduler) hurry(v VisitIndex, by Time) {
	window := j.rules.visits[v].window
	j.narrow(v, Span{From: window.From, To: min(window.To, by)})
	j.enqueue(j.visits[v].nurse)
}
