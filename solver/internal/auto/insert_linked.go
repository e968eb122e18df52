package auto

// This file inserts visits in a problem whose tours depend on each other's times. Each position is tried on the joint
// scheduler and undone, and the solution then adopts the best.

import (
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// jointInserter makes a worker's insertions in such a problem.
type jointInserter struct {
	worker *worker
	inst   *instance.Instance
	trial  trial
	// tardinessRate prices a late start in the bounds. It is 0 where such a bound might not hold.
	tardinessRate model.Cost

	// These buffers are reused, so that a step does not allocate them.
	firsts, seconds []timedCandidate
	changed         []model.NurseIndex
}

func newJointInserter(w *worker) *jointInserter {
	j := &jointInserter{worker: w, inst: w.inst}
	if w.current.isExact() {
		j.tardinessRate = w.inst.Rules.Problem().Costs.OutsidePreferred
	}
	return j
}

// insert inserts the whole of the visit's group, or none of it.
func (j *jointInserter) insert(v model.VisitIndex, limit model.Cost, nurses []model.NurseIndex, blinks blinking) bool {
	joint := j.worker.current.joint
	reused := j.trial.placed[:0]
	j.trial = trial{mark: joint.Mark(), jointCost: joint.Cost(), limit: limit, blinks: blinks, placed: reused}
	group := j.inst.Visits[v].Group

	var inserted bool
	if group == nil {
		inserted = j.placeOne(v, nurses)
	} else {
		inserted = j.placeGroup(group, nurses)
	}

	if !inserted {
		joint.Undo(j.trial.mark)
		return false
	}
	j.worker.current.adopt(j.trial.mark)
	return true
}

// placeGroup adds two visits of a group to the trial together, and then each other. The first two may take the only
// nurse whom a third could have, so it then starts again from the next two.
func (j *jointInserter) placeGroup(group []model.VisitIndex, nurses []model.NurseIndex) bool {
	const mostStarts = 4
	limit := j.trial.limit
	for start := range min(len(group), mostStarts) {
		nth := func(i int) model.VisitIndex { return group[(start+i)%len(group)] }
		if placed := j.placePair(nth(0), nth(1), nurses); !placed {
			return false
		}
		placed := true
		for i := 2; i < len(group) && placed; i++ {
			placed = j.placeAnywhere(nth(i), limit)
		}
		if placed {
			return true
		}
		j.worker.current.joint.Undo(j.trial.mark)
		j.trial.placed = j.trial.placed[:0]
		j.trial.limit = limit
	}
	return false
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
func (j *jointInserter) placeOne(v model.VisitIndex, nurses []model.NurseIndex) bool {
	j.firsts = j.listTimedCandidates(j.firsts[:0], v, nurses)
	var best position
	found := false
	for left := j.firsts; len(left) > 0; left = left[1:] {
		moveLowestBoundToFront(left)
		c := &left[0]
		if c.bound >= j.trial.limit {
			break
		}
		if skips := j.worker.blink(j.trial.blinks); skips {
			continue
		}
		if cost, ok := j.quoteOne(c.positionFor(v)); ok {
			best, found = c.positionFor(v), true
			j.trial.limit = cost
		}
	}
	return found && j.keep(best)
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
func (j *jointInserter) quoteOne(p position) (cost model.Cost, ok bool) {
	if j.worker.current.isExact() {
		return j.quoteJointly(p)
	}
	cost = j.costAlone(p)
	if cost >= j.trial.limit {
		return 0, false
	}
	if j.worker.current.tours[p.nurse].HasLinks || len(j.inst.Visits[p.visit].Links) > 0 || j.inst.LatestRate > 0 {
		return j.quoteJointly(p)
	}
	return cost, true
}

// costAlone is the cost of a position if its tour had no links, which the memo knows. It is the trial's limit or more
// if the position is of no use.
func (j *jointInserter) costAlone(p position) model.Cost {
	cur := j.worker.current
	tour := &cur.tours[p.nurse]
	offset := j.entryCost(p) - j.worker.objective.routeCost(tour.Quote) - cur.latenessCost(tour.Late)
	c := candidate{offset: offset, nurse: p.nurse, position: p.index}
	quote, allowed := j.worker.quoteInsertion(c, p.visit, j.trial.limit)
	if !allowed {
		return j.trial.limit
	}
	return offset + j.worker.objective.routeCost(quote) + cur.latenessCost(quote.Late)
}

// quoteJointly gives the cost of the trial with some more positions, if that is below its limit.
func (j *jointInserter) quoteJointly(positions ...position) (cost model.Cost, ok bool) {
	joint := j.worker.current.joint
	mark := joint.Mark()
	count := len(j.trial.placed)
	cost, ok = j.apply(j.trial.limit, positions...)
	joint.Undo(mark)
	j.trial.placed = j.trial.placed[:count]
	return cost, ok
}

// keep adds positions that have been quoted to the trial.
func (j *jointInserter) keep(positions ...position) bool {
	_, ok := j.apply(anyCost, positions...)
	return ok
}

// apply adds positions to the trial, and gives the cost of all of it, if that is below a limit.
func (j *jointInserter) apply(limit model.Cost, positions ...position) (cost model.Cost, ok bool) {
	cur, joint := j.worker.current, j.worker.current.joint
	for _, p := range positions {
		joint.Insert(p.nurse, int(p.index), p.visit)
		j.trial.placed = append(j.trial.placed, p)
	}

	opened := 0
	for i, p := range j.trial.placed {
		isOfSameNurse := func(other position) bool { return other.nurse == p.nurse }
		if slices.ContainsFunc(j.trial.placed[:i], isOfSameNurse) {
			cost += j.assignmentCost(p)
			continue
		}
		cost += j.entryCost(p)
		if !cur.tours[p.nurse].Working {
			opened++
		}
	}
	if opened > 0 && cur.tourCount+opened > j.worker.objective.maxTours {
		return 0, false
	}

	jointLimit := anyCost
	if !j.worker.objective.ignoreRisk && limit < anyCost {
		jointLimit = j.trial.jointCost + limit - cost
	}
	if settled := joint.Settle(cur.grace(), jointLimit); !settled {
		return 0, false
	}
	cost += joint.Cost() - j.trial.jointCost + j.penaltyChange()
	return cost, cost < limit
}

// penaltyChange is by how much the objective counts the trial's tours otherwise than the joint scheduler does.
func (j *jointInserter) penaltyChange() (change model.Cost) {
	cur := j.worker.current
	if !j.worker.objective.ignoreRisk && cur.grace() == 0 {
		return 0
	}
	seen := j.changed[:0]
	for n := range cur.joint.ChangedSince(j.trial.mark) {
		if !j.inst.Nurses[n].IsFree || slices.Contains(seen, n) {
			continue
		}
		seen = append(seen, n)
		before, after := &cur.tours[n], cur.joint.Tour(n)
		change += cur.latenessCost(after.Late) - cur.latenessCost(before.Late)
		if j.worker.objective.ignoreRisk {
			change -= riskCost(instance.Quote{Quote: after.Quote}) - riskCost(before.Quote)
		}
	}
	j.changed = seen
	return change
}

// entryCost is what a position costs before any driving: its assignment, and the nurse if she is idle.
func (j *jointInserter) entryCost(p position) model.Cost {
	cost := j.assignmentCost(p)
	if !j.worker.current.tours[p.nurse].Working && p.nurse != j.worker.waivedNurse {
		cost += j.inst.Nurses[p.nurse].FixedCost - j.worker.objective.unusedNurseCharge
	}
	return cost
}

func (j *jointInserter) assignmentCost(p position) model.Cost {
	if j.worker.objective.ignoreAssignment {
		return 0
	}
	return j.inst.Visits[p.visit].Assignment[p.nurse] + j.worker.surchargeFor(p.nurse)
}

// placeAnywhere adds a further visit of a group to the trial. The gaps do not know the trial, so it tries every
// position.
func (j *jointInserter) placeAnywhere(v model.VisitIndex, limit model.Cost) bool {
	joint := j.worker.current.joint
	j.trial.limit = limit
	var best position
	found := false
	for _, n := range j.inst.FreeNurses {
		if !j.mayMake(n, v) {
			continue
		}
		for index := range int32(len(joint.Tour(n).Order) + 1) {
			p := position{visit: v, nurse: n, index: index}
			if cost, ok := j.quoteJointly(p); ok {
				best, found = p, true
				j.trial.limit = cost
			}
		}
	}
	return found && j.keep(best)
}
