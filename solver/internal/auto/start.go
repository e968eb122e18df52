package auto

import (
	"slices"

	"tournee/solver/model"
)

// adopt loads any orders. From a tour that is illegal it keeps, visit by visit, what fits in order.
func (w *worker) adopt(start [][]model.VisitIndex) {
	orders := make([][]model.VisitIndex, len(start))
	for _, n := range w.day.FreeNurses {
		allowed := slices.DeleteFunc(slices.Clone(start[n]), func(v model.VisitIndex) bool {
			assignment := w.day.Visits[v].Assignment
			return assignment == nil || assignment[n] == forbidden
		})
		if _, legal := w.memo.Quote(n, allowed); legal {
			orders[n] = allowed
			continue
		}
		for _, v := range allowed {
			if _, legal := w.memo.Quote(n, append(orders[n], v)); legal {
				orders[n] = append(orders[n], v)
			}
		}
	}
	w.load(orders)
	w.keep()
}

// fill places the unserved visits around the tours as they are, in many orders, and keeps the best.
func (w *worker) fill(start [][]model.VisitIndex) {
	const mostTries = 3000
	w.adopt(start)
	tours := w.solution().orders
	w.placeAll(false)
	for try := 0; try < mostTries && w.done() < 1; try++ {
		w.steps++
		w.load(tours)
		if len(w.unserved) == 0 {
			return
		}
		// No single visit may be worth a nurse, though several are.
		w.calledIn = nobody
		if try%2 == 0 {
			w.calledIn = pick(w.random, w.day.FreeNurses)
		}
		w.sortForInsertion(w.unserved)
		w.unserved = slices.DeleteFunc(w.unserved, func(v model.VisitIndex) bool {
			return w.run.ctx.Err() == nil && w.insert(v, w.day.Visits[v].Unserved, w.day.FreeNurses, true)
		})
		w.keep()
	}
}
