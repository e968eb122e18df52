package auto

import (
	"math"

	"tournee/solver/internal/instance"
)

// task is one annealing run of one worker.
type task struct {
	from *solution
	// tours is the number of tours to aim for.
	tours int
	// until is the progress at which the task ends.
	until float64
	// extendUntil, if later, is how long the task goes on when it has met no complete solution: one that is
	// feasible and serves as much as from does.
	extendUntil float64
	// incumbent, if set, has the task abandoned once the penalties show that no complete solution would beat it.
	incumbent *solution
	// warmUp says that from is a first plan, with far too many tours.
	warmUp bool
	// ignoreImbalance leaves it to later tasks to even out the loads.
	ignoreImbalance bool
}

// anneal runs a task. Its results are in w.best.
func (w *worker) anneal(t task) {
	inst, cur := w.inst, w.current
	cur.load(t.from.orders)
	if cur.tourCount > t.tours {
		w.removeTour()
	}
	w.objective = objective{
		maxTours:          t.tours,
		unusedNurseCharge: cur.highestFixedCost(),
		ignoreImbalance:   t.warmUp || t.ignoreImbalance,
	}
	if inst.MeanFixedCost == 0 {
		w.objective.maxTours = len(inst.FreeNurses)
	}
	hot := max(0.1*poorInsertionCost(inst), 0.6*inst.MeanDepotLeg)
	cold := 0.05 * inst.MeanDepotLeg

	if t.from.understaffed {
		// Some visits must be left out, and only their true costs can say which.
		w.setUnservedPenalties(func(*instance.Visit) float64 { return trueCost })
		w.addTourIfFewerThan(t.tours)
		w.cool(hot, cold, t.until, func() bool { return true })
		return
	}

	penalties := newPenaltyManager(w, t)
	w.addTourIfFewerThan(t.tours)
	finished := w.cool(hot, cold, t.until, func() bool {
		penalties.update()
		return !penalties.shouldAbandon()
	})
	if finished && !penalties.metComplete {
		w.cool(hot, hot, t.extendUntil, func() bool {
			penalties.update()
			return !penalties.shouldAbandon() && !penalties.metComplete
		})
	}

	cur.forbidLateness()
	if cur.unservedCost() > t.from.unservedCost {
		// With one more nurse for the last few visits, these tours may still be the best so far.
		w.insertUnserved()
	}
}

// cool takes steps until the given progress, at a temperature that falls geometrically from hot to cold.
// It calls checkpoint every few steps. If that returns false, cool stops early and returns false too.
func (w *worker) cool(hot, cold, until float64, checkpoint func() (goOn bool)) (finished bool) {
	// A checkpoint goes through every visit, so a large day has fewer of them.
	stepsPerCheckpoint := max(16, len(w.inst.OpenVisits)/6)
	began := w.progress()
	for now := began; now < min(until, 1); now = w.progress() {
		temperature := hot * math.Pow(cold/hot, (now-began)/(until-began))
		for i := 0; i < stepsPerCheckpoint && w.run.ctx.Err() == nil; i++ {
			w.step(temperature)
		}
		w.recordIfBest()
		w.run.report(nil, now)
		if goOn := checkpoint(); !goOn {
			return false
		}
	}
	return true
}

// poorInsertionCost is about what a visit adds to a plan in a poor position.
func poorInsertionCost(inst *instance.Instance) float64 {
	return 2*inst.MeanDepotLeg + inst.MeanAssignmentSpread
}
