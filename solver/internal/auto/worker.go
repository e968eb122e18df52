package auto

import (
	"math/rand/v2"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// worker is the search of one goroutine.
type worker struct {
	run    *run
	inst   *instance.Instance
	random *rand.Rand
	index  int
	steps  int

	current   *workingSolution
	objective objective
	// unservedPenalty[v] is what the search pays for leaving visit v out. It is at most the true cost, and usually
	// far less, so that the search can pass through incomplete plans.
	unservedPenalty []model.Cost

	// best[k] is the cheapest feasible solution with k tours that this worker has met, or nil.
	best []*solution
	pool tourPool

	// balanceLoads says that the insertions of this step pay for loads above the mean.
	balanceLoads bool
	// waivedNurse is the nurse whose fixed cost the insertions of this step ignore, or nobody.
	waivedNurse model.NurseIndex
	// surcharges, if set, adds to the cost of an insertion with each nurse. ignorePreferred has the bounds of the
	// candidates leave out the visit's preferred window. Only the search of a week sets them.
	surcharges      []model.Cost
	ignorePreferred bool
	// deferred holds the unserved visits that this step does not try, or has tried and failed, to insert.
	deferred []model.VisitIndex
	// untilBlink counts down the candidates to the next one that is skipped.
	untilBlink int

	// These buffers are reused, so that a step does not allocate them.
	candidates []candidate
	order      []model.VisitIndex
	nearby     []model.NurseIndex
	isNearby   []bool

	// jointInserter is nil unless the tours depend on each other's times.
	jointInserter *jointInserter
}

func newWorker(r *run, index int) *worker {
	w := &worker{
		run:             r,
		inst:            r.inst,
		random:          rand.New(rand.NewPCG(r.Seed, uint64(index))),
		index:           index,
		current:         newWorkingSolution(r.inst),
		unservedPenalty: make([]model.Cost, len(r.inst.Visits)),
		best:            make([]*solution, len(r.inst.FreeNurses)+1),
		waivedNurse:     nobody,
		isNearby:        make([]bool, len(r.inst.Nurses)),
	}
	if r.inst.IsJoint {
		w.jointInserter = newJointInserter(w)
	}
	return w
}

// step is one iteration of the search. It ruins and recreates part of the current solution, and accepts the result
// by the rule of simulated annealing.
func (w *worker) step(temperature float64) {
	w.steps++
	w.drawBalanceLoads()

	// The threshold of acceptance is drawn first, so that recreate can give up as soon as it is passed.
	cost := w.tourCosts() + w.imbalanceCost() + w.penaltyFor(w.current.unserved)
	threshold := cost + model.Cost(temperature*w.random.ExpFloat64())

	w.deferUnserved()
	w.ruin(w.pickSeed())
	accepted := w.recreate(threshold)
	if !accepted {
		w.current.undo()
		return
	}

	// Tours that were timed with other tours seldom fit together.
	if !w.objective.ignoreAssignment && !w.inst.IsJoint {
		w.poolChangedTours()
	}
	w.current.commit()
	// To copy a large day at each improvement would cost more than the step. It is recorded at checkpoints instead.
	if len(w.inst.OpenVisits) <= largeDay {
		w.recordIfBest()
	}
}

// drawBalanceLoads has one step in three ignore the mean load, which shifts while visits are inserted and can mislead.
func (w *worker) drawBalanceLoads() {
	w.balanceLoads = w.inst.HasImbalanceCost && !w.objective.ignoreImbalance && w.random.IntN(3) > 0
}

// recordIfBest commits the current solution, and records it if it is feasible and the best for its number of tours.
func (w *worker) recordIfBest() {
	cur := w.current
	cur.commit()
	best := w.best[cur.tourCount]
	if cur.lateness == 0 && (best == nil || cur.cost() < best.cost) && cur.settlesAfresh() {
		w.best[cur.tourCount] = cur.snapshot()
		w.run.report(w.best[cur.tourCount], w.progress())
	}
}

// loadFeasible makes feasible orders the current solution, and records them.
func (w *worker) loadFeasible(orders [][]model.VisitIndex) {
	w.current.load(orders)
	w.recordIfBest()
}

// progress is the share of the budget that is spent. It is 1 or more once the search must end.
func (w *worker) progress() float64 { return w.run.progressAt(w.run.ctx, w.steps) }

// meanTourLength is the mean number of visits in a tour.
func (w *worker) meanTourLength() float64 {
	served := len(w.inst.OpenVisits) - len(w.current.unserved) - len(w.deferred)
	return float64(served) / float64(max(1, w.current.tourCount))
}
