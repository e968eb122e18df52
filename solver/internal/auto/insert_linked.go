package auto

// This file inserts visits in a problem whose tours depend on each other's times. Each position is tried on the joint
// scheduler and undone, and the solution then adopts the best.

import (
	"cmp"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// insertJointly is insert for such a problem. It inserts the whole of the visit's group, or none of it.
func (w *worker) insertJointly(v model.VisitIndex, limit model.Cost, nurses []model.NurseIndex, blinks blinking) bool {
	joint := w.current.joint
	w.trial = trial{mark: joint.Mark(), jointCost: joint.Cost(), limit: limit, blinks: blinks, placed: w.trial.placed[:0]}
	group := w.inst.Visits[v].Group

	var inserted bool
	if group == nil {
		inserted = w.placeOne(v, nurses)
	} else {
		inserted = w.placePair(group[0], group[1], nurses)
		for _, other := range group[2:] {
			inserted = inserted && w.placeAnywhere(other, limit)
		}
	}

	if !inserted {
		joint.Undo(w.trial.mark)
		return false
	}
	w.current.adopt(w.trial.mark)
	return true
}

// trial is the insertion of one visit or group that the joint scheduler holds, and the solution does not yet.
type trial struct {
	// mark and jointCost are from before it.
	mark      model.Mark
	jointCost model.Cost
	// limit is what it must cost less than. It falls as better positions are found.
	limit  model.Cost
	blinks blinking
	placed []position
}

// position is a visit at some place of an order.
type position struct {
	visit model.VisitIndex
	nurse model.NurseIndex
	index int32
}

func (c *timedCandidate) positionFor(v model.VisitIndex) position {
	return position{visit: v, nurse: c.nurse, index: c.index}
}

// placeOne adds a visit to the trial at its cheapest position.
func (w *worker) placeOne(v model.VisitIndex, nurses []model.NurseIndex) bool {
	w.firsts = w.listTimedCandidates(w.firsts[:0], v, nurses)
	var best position
	found := false
	for left := w.firsts; len(left) > 0; left = left[1:] {
		moveLowestBoundToFront(left)
		c := &left[0]
		if c.bound >= w.trial.limit {
			break
		}
		if skips := w.blink(w.trial.blinks); skips {
			continue
		}
		if cost, ok := w.quoteOne(c.positionFor(v)); ok {
			best, found = c.positionFor(v), true
			w.trial.limit = cost
		}
	}
	return found && w.keep(best)
}

func moveLowestBoundToFront(list []timedCandidate) {
	lowest := 0
	for i := range list {
		if list[i].bound < list[lowest].bound {
			lowest = i
		}
	}
	list[0], list[lowest] = list[lowest], list[0]
}

// quoteOne gives the cost of a position, if that is below the trial's limit. The memo knows the cost of a tour alone,
// which is the answer if no link touches it, and otherwise spares the joint scheduler many hopeless orders.
func (w *worker) quoteOne(p position) (cost model.Cost, ok bool) {
	cur := w.current
	if cur.spare == nil {
		return w.quoteJointly(p)
	}

	tour := &cur.tours[p.nurse]
	offset := w.entryCost(p) - w.objective.routeCost(tour.Quote) - cur.latenessCost(tour.Late)
	quote, allowed := w.quoteInsertion(candidate{offset: offset, nurse: p.nurse, position: p.index}, p.visit, w.trial.limit)
	cost = offset + w.objective.routeCost(quote) + cur.latenessCost(quote.Late)
	if !allowed || cost >= w.trial.limit {
		return 0, false
	}
	if tour.HasLinks || len(w.inst.Visits[p.visit].Links) > 0 || w.inst.LatestRate > 0 {
		return w.quoteJointly(p)
	}
	return cost, true
}

// quoteJointly gives the cost of the trial with some more positions, if that is below its limit.
func (w *worker) quoteJointly(positions ...position) (cost model.Cost, ok bool) {
	joint := w.current.joint
	mark := joint.Mark()
	count := len(w.trial.placed)
	cost, ok = w.apply(w.trial.limit, positions...)
	joint.Undo(mark)
	w.trial.placed = w.trial.placed[:count]
	return cost, ok
}

// keep adds positions that have been quoted to the trial.
func (w *worker) keep(positions ...position) bool {
	_, ok := w.apply(anyCost, positions...)
	return ok
}

// apply adds positions to the trial, and gives the cost of all of it, if that is below a limit.
func (w *worker) apply(limit model.Cost, positions ...position) (cost model.Cost, ok bool) {
	cur, joint := w.current, w.current.joint
	for _, p := range positions {
		joint.Insert(p.nurse, int(p.index), p.visit)
		w.trial.placed = append(w.trial.placed, p)
	}

	opened := 0
	for i, p := range w.trial.placed {
		isOfSameNurse := func(other position) bool { return other.nurse == p.nurse }
		if slices.ContainsFunc(w.trial.placed[:i], isOfSameNurse) {
			cost += w.assignmentCost(p)
			continue
		}
		cost += w.entryCost(p)
		if !cur.tours[p.nurse].Working {
			opened++
		}
	}
	if opened > 0 && cur.tourCount+opened > w.objective.maxTours {
		return 0, false
	}

	jointLimit := anyCost
	if !w.objective.ignoreRisk && limit < anyCost {
		jointLimit = w.trial.jointCost + limit - cost
	}
	if settled := joint.Settle(cur.grace(), jointLimit); !settled {
		return 0, false
	}
	cost += joint.Cost() - w.trial.jointCost + w.penaltyChange()
	return cost, cost < limit
}

// penaltyChange is by how much the objective counts the trial's tours otherwise than the joint scheduler does.
func (w *worker) penaltyChange() (change model.Cost) {
	cur := w.current
	if !w.objective.ignoreRisk && cur.grace() == 0 {
		return 0
	}
	seen := w.changed[:0]
	for n := range cur.joint.ChangedSince(w.trial.mark) {
		if !w.inst.Nurses[n].IsFree || slices.Contains(seen, n) {
			continue
		}
		seen = append(seen, n)
		before, after := &cur.tours[n], cur.joint.Tour(n)
		change += cur.latenessCost(after.Late) - cur.latenessCost(before.Late)
		if w.objective.ignoreRisk {
			change -= riskCost(instance.Quote{Quote: after.Quote}) - riskCost(before.Quote)
		}
	}
	w.changed = seen
	return change
}

// entryCost is what a position costs before any driving: its assignment, and the nurse if she is idle.
func (w *worker) entryCost(p position) model.Cost {
	cost := w.assignmentCost(p)
	if !w.current.tours[p.nurse].Working && p.nurse != w.waivedNurse {
		cost += w.inst.Nurses[p.nurse].FixedCost - w.objective.unusedNurseCharge
	}
	return cost
}

func (w *worker) assignmentCost(p position) model.Cost {
	if w.objective.ignoreAssignment {
		return 0
	}
	return w.inst.Visits[p.visit].Assignment[p.nurse]
}

// placePair adds two linked visits to the trial, at the cheapest two positions that suit each other.
func (w *worker) placePair(first, second model.VisitIndex, nurses []model.NurseIndex) bool {
	w.firsts = w.listTimedCandidates(w.firsts[:0], first, nurses)
	if len(w.firsts) == 0 {
		return false
	}
	w.seconds = w.listTimedCandidates(w.seconds[:0], second, nurses)
	if len(w.seconds) == 0 {
		return false
	}
	byBound := func(a, b timedCandidate) int { return cmp.Compare(a.bound, b.bound) }
	slices.SortFunc(w.firsts, byBound)
	slices.SortFunc(w.seconds, byBound)

	search := newPairSearch(w, first, second)
	if search.allowsTwo {
		search.tryTwoTours()
	}
	if search.allowsOne {
		search.tryOneTour()
	}
	return search.found && w.keep(search.best[:]...)
}

// pairSearch looks for the cheapest two of the worker's firsts and seconds.
type pairSearch struct {
	worker        *worker
	first, second model.VisitIndex
	// lag bounds the start of the second visit less that of the first, by all the links between them.
	lag model.Span
	// allowsOne and allowsTwo say how many nurses may make them.
	allowsOne, allowsTwo bool

	// best has the positions in the order in which they are inserted.
	best  [2]position
	found bool
}

func newPairSearch(w *worker, first, second model.VisitIndex) pairSearch {
	s := pairSearch{worker: w, first: first, second: second, allowsOne: true, allowsTwo: true}
	s.lag = model.Span{From: -endless, To: endless}
	for _, end := range w.inst.Visits[first].Links {
		if end.Other == second {
			s.lag = model.Span{From: max(s.lag.From, end.Lag.From), To: min(s.lag.To, end.Lag.To)}
			s.allowsOne = s.allowsOne && end.Nurses != model.DifferentNurses
			s.allowsTwo = s.allowsTwo && end.Nurses != model.SameNurse
		}
	}
	return s
}

func (s *pairSearch) tryTwoTours() {
	w := s.worker
	for i := range w.firsts {
		a := &w.firsts[i]
		for k := range w.seconds {
			b := &w.seconds[k]
			if a.bound+b.bound >= w.trial.limit {
				break
			}
			if a.nurse == b.nurse {
				continue
			}
			if boundA, boundB, fit := s.boundsTogether(a, b); fit && boundA+boundB < w.trial.limit {
				s.try(a.positionFor(s.first), b.positionFor(s.second))
			}
		}
	}
}

// tryOneTour cannot add two bounds, which may each count the nurse, or one detour.
func (s *pairSearch) tryOneTour() {
	w := s.worker
	for i := range w.firsts {
		a := &w.firsts[i]
		for k := range w.seconds {
			b := &w.seconds[k]
			if a.nurse != b.nurse {
				continue
			}
			boundA, boundB, fit := s.boundsTogether(a, b)
			if !fit || max(boundA, boundB) >= w.trial.limit {
				continue
			}
			// The later visit is inserted first, which leaves the index of the other as it is.
			if a.index <= b.index && s.lag.To >= w.inst.Visits[s.first].Duration {
				s.try(b.positionFor(s.second), a.positionFor(s.first))
			}
			if b.index <= a.index && -s.lag.From >= w.inst.Visits[s.second].Duration {
				s.try(a.positionFor(s.first), b.positionFor(s.second))
			}
		}
	}
}

// boundsTogether bounds the two positions once each visit has waited for the other.
func (s *pairSearch) boundsTogether(a, b *timedCandidate) (boundA, boundB model.Cost, fit bool) {
	w := s.worker
	startA := max(a.start, b.start-s.lag.To)
	startB := max(b.start, startA+s.lag.From)
	if startA > a.latestStart || startB > b.latestStart {
		return 0, 0, false
	}
	return w.boundAt(a, s.first, startA), w.boundAt(b, s.second, startB), true
}

func (s *pairSearch) try(p, q position) {
	w := s.worker
	if skips := w.blink(w.trial.blinks); skips {
		return
	}
	if cost, ok := w.quoteJointly(p, q); ok {
		s.best = [2]position{p, q}
		s.found = true
		w.trial.limit = cost
	}
}

// placeAnywhere adds a further visit of a group to the trial. The gaps do not know the trial, so it tries every
// position.
func (w *worker) placeAnywhere(v model.VisitIndex, limit model.Cost) bool {
	joint := w.current.joint
	w.trial.limit = limit
	var best position
	found := false
	for _, n := range w.inst.FreeNurses {
		if !w.mayMake(n, v) {
			continue
		}
		for index := range int32(len(joint.Tour(n).Order) + 1) {
			p := position{visit: v, nurse: n, index: index}
			if cost, ok := w.quoteJointly(p); ok {
				best, found = p, true
				w.trial.limit = cost
			}
		}
	}
	return found && w.keep(best)
}
