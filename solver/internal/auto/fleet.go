package auto

import (
	"slices"

	"tournee/solver/model"
)

// minimiseFleet removes one tour after another, for as long as the others absorb its visits at a fair cost.
func (w *worker) minimiseFleet(from *solution, until float64) {
	// An attempt is short if it meets a complete solution, and long otherwise. Each length is a number of steps for
	// each visit, capped by a share of the budget.
	const (
		shortSteps, shortShare = 15, 0.03
		longSteps, longShare   = 500, 0.15
	)
	for from.tourCount > 1 && w.progress() < until {
		now := w.progress()
		w.anneal(task{
			from:            from,
			tours:           from.tourCount - 1,
			until:           now + min(shortShare, w.run.budgetShare(shortSteps)),
			extendUntil:     min(until, now+min(longShare, w.run.budgetShare(longSteps))),
			incumbent:       from,
			ignoreImbalance: true,
		})

		next := cheapest(w.best[:from.tourCount])
		if next == nil || next.unservedCost > from.unservedCost {
			return
		}
		if float64(next.cost-from.cost) > w.inst.MeanFixedCost/2 {
			return
		}
		from = next
	}
}

// removeTour empties the dearest tour, if there is one.
func (w *worker) removeTour() {
	if n := w.dearestTour(); n != nobody {
		w.current.removeAll(n)
		w.current.updateEditedTours()
		w.current.commit()
	}
}

// dearestTour finds the nurse with the highest fixed cost for each visit, or nobody. It never picks a nurse who costs
// nothing, or one who is under way.
func (w *worker) dearestTour() model.NurseIndex {
	cur := w.current
	chosen, highest := nobody, 0.0
	for _, n := range w.inst.FreeNurses {
		tour, nurse := &cur.tours[n], &w.inst.Nurses[n]
		if !tour.Working || nurse.Underway {
			continue
		}
		noise := w.random.Float64()
		costPerVisit := float64(nurse.FixedCost) / (float64(len(tour.Visits)) + noise)
		if costPerVisit > highest {
			chosen, highest = n, costPerVisit
		}
	}
	return chosen
}

// addTourIfFewerThan opens a tour for an idle nurse, and accepts the result whatever it costs.
func (w *worker) addTourIfFewerThan(tours int) {
	cur := w.current
	isWorking := func(n model.NurseIndex) bool { return cur.tours[n].Working }
	idle := slices.DeleteFunc(slices.Clone(w.inst.FreeNurses), isWorking)
	if len(idle) == 0 || cur.tourCount >= tours {
		return
	}

	// Taking the cheaper of two random nurses favours regular nurses over those on call, and still varies the choice.
	n := pick(w.random, idle)
	other := pick(w.random, idle)
	if w.inst.Nurses[other].FixedCost < w.inst.Nurses[n].FixedCost {
		n = other
	}

	w.deferUnserved()
	w.openTour(n)
	cur.updateEditedTours()
	w.recreate(anyCost)
	cur.commit()
}
