package auto

import "tournee/solver/model"

// weekPenalties adapts what a worker pays for an unserved visit, as penaltyManager does in a day.
type weekPenalties struct {
	worker     *weekWorker
	unit, base float64
}

// newWeekPenalties also sets the penalties to their starting values. What is missing already pays its true cost.
func newWeekPenalties(w *weekWorker) weekPenalties {
	// These are in units. The base is higher where nurses cost nothing, since tours are then not tight.
	const tightBase, looseBase, mostKept = 0.6, 1.5, 10

	scale, cur := w.run.scale, w.current
	meanTourLength := float64(scale.visits) / float64(max(1, cur.tourCount()))
	unit := max(scale.poorInsertion, 1.5*scale.fixedCost/max(1, meanTourLength))
	if scale.pricesLateness {
		unit *= riskyUnit
	}
	p := weekPenalties{worker: w, unit: unit, base: tightBase * unit}
	if scale.fixedCost == 0 {
		p.base = looseBase * unit
	}

	// What earlier tasks have learnt about the visits that are hard to place still holds in part.
	for s, learnt := range w.penalty {
		w.penalty[s] = model.Cost(p.base + min(max(0, float64(learnt)-p.base), mostKept*unit)/2)
	}
	for _, s := range cur.missing {
		w.penalty[s] = model.MaxAmount
	}
	return p
}

// update is called at each checkpoint, with the share of the task that is done. Penalties rise faster towards the end,
// since a task that ends with visits missing is of no use.
func (p weekPenalties) update(done float64) {
	rise := 1 + model.Cost(penaltyRise*p.unit*(1+done))
	penalty := p.worker.penalty
	for _, s := range p.worker.current.missing {
		penalty[s] = min(model.MaxAmount, penalty[s]+rise)
	}
	for s := range penalty {
		penalty[s] -= model.Cost(max(0, float64(penalty[s])-p.base) * penaltyDecay)
	}
}
