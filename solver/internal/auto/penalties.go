package auto

import (
	"math"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// Penalties for unserved visits, in multiples of penaltyManager.unit. Rates apply at each checkpoint.
const (
	basePenalty     = 0.5
	highBasePenalty = 3
	penaltyRise     = 0.03
	penaltyDecay    = 0.0005
)

// riskyUnit multiplies penaltyManager.unit when lateness has a price. The last visit of a full tour then costs far more
// than its driving. Under the usual penalties, the search would leave it out, and never complete a tight plan.
const riskyUnit = 4

// Penalties for a unit of lateness, in units of driving. Rates apply at each checkpoint.
const (
	firstLatenessPenalty = 20
	minLatenessPenalty   = 1
	maxLatenessPenalty   = 1000
	latenessRise         = 0.03
	latenessFall         = 0.045
)

// trueCost is the penalty that makes each unserved visit cost what the problem says: setUnservedPenalties caps every
// penalty at that amount.
const trueCost = math.MaxFloat64

// penaltyManager adapts, during one task, what a worker pays for an unserved visit and for a tour that ends late.
// A penalty rises for as long as its violation lasts, so visits that are hard to place push easier ones out.
type penaltyManager struct {
	worker *worker
	task   task

	// unit is about what a visit adds to a plan, by a poor position or by its part of a nurse's fixed cost.
	unit float64
	// base is where each unserved penalty starts, and the level to which it decays.
	base float64
	// rise is what the penalty of a visit gains at each checkpoint at which it is unserved.
	rise float64
	// size is the number of visits, up to a limit. The rounds of a small day are short, so it adapts sooner.
	size int

	// metComplete says that some checkpoint found a feasible solution that serves as much as task.from.
	metComplete bool
	// timesBehind counts the checkpoints in a row at which the task was far behind its incumbent.
	timesBehind int
}

// newPenaltyManager also sets the worker's penalties to their starting values.
func newPenaltyManager(w *worker, t task) *penaltyManager {
	const maxSize = 100
	inst := w.inst
	unit := max(poorInsertionCost(inst), 1.5*inst.MeanFixedCost/max(1, w.meanTourLength()))
	if inst.Rules.PricesLateness() {
		unit *= riskyUnit
	}
	m := &penaltyManager{
		worker: w,
		task:   t,
		unit:   unit,
		base:   basePenalty * unit,
		rise:   penaltyRise * unit,
		size:   min(len(inst.OpenVisits), maxSize),
	}
	if inst.MeanFixedCost == 0 || t.warmUp && len(inst.OpenVisits) > largeDay {
		// Low penalties do not help where tours are not tight, and a large day would seldom be complete under them.
		m.base = highBasePenalty * unit
	}

	w.setUnservedPenalties(func(*instance.Visit) float64 { return m.base })
	w.current.latenessPenalty = firstLatenessPenalty
	return m
}

// update adapts the penalties to the worker's current solution. It is called at each checkpoint.
func (m *penaltyManager) update() {
	cur := m.worker.current

	// The longer visits stay unserved, the faster their penalties rise.
	m.rise = min(m.rise*(1+0.2/float64(m.size)), m.unit)
	if cur.unservedCost() <= m.task.from.unservedCost {
		m.rise = penaltyRise * m.unit
		m.metComplete = m.metComplete || cur.lateness == 0
	}

	inst, penalty := m.worker.inst, m.worker.unservedPenalty
	for _, v := range cur.unserved {
		penalty[v] = min(inst.Visits[v].Unserved, penalty[v]+1+model.Cost(m.rise))
	}
	for _, v := range inst.OpenVisits {
		penalty[v] -= model.Cost(max(0, float64(penalty[v])-m.base) * penaltyDecay)
	}

	if cur.lateness > 0 {
		cur.latenessPenalty = min(maxLatenessPenalty, cur.latenessPenalty*(1+latenessRise))
	} else {
		cur.latenessPenalty = max(minLatenessPenalty, cur.latenessPenalty*(1-latenessFall))
	}

	if m.isFarBehind() {
		m.timesBehind++
	} else {
		m.timesBehind = 0
	}
}

// isFarBehind reports whether the task has met no complete solution, and its penalised cost is over the incumbent's
// by the cost of a nurse.
func (m *penaltyManager) isFarBehind() bool {
	if m.metComplete || m.task.incumbent == nil {
		return false
	}
	w := m.worker
	penalised := w.tourCosts() + w.penaltyFor(w.current.unserved)
	return float64(penalised-m.task.incumbent.cost) >= w.inst.MeanFixedCost
}

// shouldAbandon reports whether the task has been far behind for long. The least penalised cost is a lower bound on
// the cost of every complete solution, and a search that has run for a while is near that least.
func (m *penaltyManager) shouldAbandon() bool {
	const checkpointsPerVisit = 3
	return m.timesBehind >= checkpointsPerVisit*m.size
}

// setUnservedPenalties sets the penalty of each visit, but never above what it truly costs to leave out.
func (w *worker) setUnservedPenalties(penalty func(*instance.Visit) float64) {
	for _, v := range w.inst.OpenVisits {
		visit := &w.inst.Visits[v]
		w.unservedPenalty[v] = model.Cost(min(float64(visit.Unserved), penalty(visit)))
	}
}
