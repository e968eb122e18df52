package auto

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

// loadStart loads any orders, feasible or not.
func (w *worker) loadStart(start [][]model.VisitIndex) { w.loadFeasible(w.feasiblePart(start)) }

// feasiblePart keeps of an infeasible tour, visit by visit, what fits in order.
func (w *worker) feasiblePart(start [][]model.VisitIndex) [][]model.VisitIndex {
	orders := make([][]model.VisitIndex, len(start))
	for _, n := range w.inst.FreeNurses {
		allowed := slices.DeleteFunc(slices.Clone(start[n]), func(v model.VisitIndex) bool {
			assignment := w.inst.Visits[v].Assignment // nil for a visit that is locked in another tour
			return assignment == nil || assignment[n] == forbidden
		})
		if _, feasible := w.current.memo.Quote(n, allowed); feasible {
			orders[n] = allowed
			continue
		}
		for _, v := range allowed {
			longer := append(slices.Clone(orders[n]), v)
			if _, feasible := w.current.memo.Quote(n, longer); feasible {
				orders[n] = longer
			}
		}
	}
	return orders
}

// insertUnserved inserts each unserved visit that costs less to serve than to leave out.
func (w *worker) insertUnserved() { w.insertByPriority(w.trueUnservedCost) }

// insertUnservedAtAnyCost inserts each unserved visit that fits anywhere.
func (w *worker) insertUnservedAtAnyCost() {
	w.insertByPriority(func(model.VisitIndex) model.Cost { return anyCost })
}

func (w *worker) trueUnservedCost(v model.VisitIndex) model.Cost { return w.inst.Visits[v].Unserved }

// insertByPriority inserts first the visits that cost most to leave out, and among those the ones whose windows close
// first. It resets the objective to the true cost, with any number of tours.
func (w *worker) insertByPriority(limit func(model.VisitIndex) model.Cost) {
	w.objective = objective{maxTours: len(w.inst.FreeNurses)}
	w.waivedNurse = nobody
	w.balanceLoads = false

	shuffle(w.random, w.current.unserved)
	slices.SortStableFunc(w.current.unserved, func(a, b model.VisitIndex) int {
		first, second := &w.inst.Visits[a], &w.inst.Visits[b]
		return cmp.Or(cmp.Compare(second.Unserved, first.Unserved), cmp.Compare(first.Window.To, second.Window.To))
	})
	w.insertInOrder(limit, withoutBlinks)
}

// insertInOrder tries every tour for each unserved visit in turn, and records the result.
func (w *worker) insertInOrder(limit func(model.VisitIndex) model.Cost, blinks blinking) {
	cur := w.current
	left := cur.unserved[:0]
	for _, v := range cur.unserved {
		inserted := false
		if w.run.ctx.Err() == nil {
			inserted = w.insert(v, limit(v), w.inst.FreeNurses, blinks)
		}
		if !inserted {
			left = append(left, v)
		}
	}
	cur.unserved = left
	w.recordIfBest()
}

// insertOnly adds the unserved visits to the tours of start, in many different orders, and records the best result.
func (w *worker) insertOnly(start [][]model.VisitIndex) {
	const maxTries = 3000
	cur := w.current
	w.loadStart(start)
	orders := cur.snapshot().orders
	w.insertUnserved()

	for try := 0; try < maxTries && w.progress() < 1; try++ {
		w.steps++
		cur.load(orders)
		if len(cur.unserved) == 0 {
			return
		}
		// Several visits may be worth another nurse though no single one is, so every other try waives one's cost.
		w.waivedNurse = nobody
		if try%2 == 0 {
			w.waivedNurse = pick(w.random, w.inst.FreeNurses)
		}
		w.sortForInsertion(cur.unserved)
		w.insertInOrder(w.trueUnservedCost, withBlinks)
	}
}
