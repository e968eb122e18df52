package auto

// This file inserts visits in a problem whose tours depend on each other's times. Each position is tried on the joint
// scheduler and undone, and the solution then adopts the best.

import (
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

// quoteOne gives the cost of a position, if that is below the trial's limit. The cost of its tour alone is the answer
// if no link touches that tour, and otherwise spares the joint scheduler many hopeless orders.
func (w *worker) quoteOne(p position) (cost model.Cost, ok bool) {
	if w.current.isExact() {
		return w.quoteJointly(p)
	}
	cost = w.costAlone(p)
	if cost >= w.trial.limit {
		return 0, false
	}
	if w.current.tours[p.nurse].HasLinks || len(w.inst.Visits[p.visit].Links) > 0 || w.inst.LatestRate > 0 {
		return w.quoteJointly(p)
	}
	return cost, true
}

// costAlone is the cost of a position if its tour had no links, which the memo knows. It is the trial's limit or more
// if the position is of no use.
func (w *worker) costAlone(p position) model.Cost {
	cur := w.current
	tour := &cur.tours[p.nurse]
	offset := w.entryCost(p) - w.objective.routeCost(tour.Quote) - cur.latenessCost(tour.Late)
	c := candidate{offset: offset, nurse: p.nurse, position: p.index}
	quote, allowed := w.quoteInsertion(c, p.visit, w.trial.limit)
	if !allowed {
		return w.trial.limit
	}
	return offset + w.objective.routeCost(quote) + cur.latenessCost(quote.Late)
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
