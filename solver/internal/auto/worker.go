package auto

import (
	"math/rand/v2"

	"tournee/solver/model"
)

// worker is one goroutine's search. It meets the others only between rounds, which is why a seed
// repeats.
type worker struct {
	*draft
	run    *run
	random *rand.Rand
	index  int
	steps  int
	aim    aim
	// price is what the search pays for leaving each visit out. It is less than the true cost, so
	// that the search can pass through incomplete plans.
	price []model.Cost
	// best holds the cheapest solution met for each number of working nurses.
	best []*solution
	pool pool

	// levelling makes insertions mind the loads. The mean that they go by moves meanwhile, so some steps do without.
	levelling  bool
	untilBlink int
	calledIn   model.NurseIndex // counts as paid during this step
	waiting    []model.VisitIndex
	candidates []candidate
	order      []model.VisitIndex
	nearby     []model.NurseIndex
	seen       []bool
}

// aim is what a phase of the search cares about.
type aim struct {
	maxNurses int
	// prepaid is charged for each nurse short of maxNurses, so that emptying a tour is no way to
	// pay for the visits left out.
	prepaid model.Cost
	// packing forgets continuity and sectors, which stand in the way of full tours.
	packing bool
	// unfair forgets even loads, which keep light tours from emptying.
	unfair bool
}

func newWorker(r *run, index int) *worker {
	d := r.day
	return &worker{
		draft: newDraft(d), run: r, index: index, random: rand.New(rand.NewPCG(r.Seed, uint64(index))),
		price: make([]model.Cost, len(d.Visits)), best: make([]*solution, len(d.FreeNurses)+1),
		seen: make([]bool, len(d.Nurses)), calledIn: nobody, pool: pool{},
	}
}

// tourCosts is the cost of the tours under the present aim.
func (w *worker) tourCosts() model.Cost {
	cost := w.driving + w.fined(w.late) + w.wages + model.Cost(w.aim.maxNurses-w.working)*w.aim.prepaid
	if !w.aim.packing {
		cost += w.assignment
	}
	return cost
}

// unfairness may fall as visits are inserted, so it is counted only for a whole draft.
func (w *worker) unfairness() model.Cost {
	if w.aim.unfair {
		return 0
	}
	return w.uneven()
}

func (w *worker) aimAt(maxNurses int, packing bool) {
	w.aim = aim{maxNurses: maxNurses, packing: packing, unfair: packing}
	for _, n := range w.day.FreeNurses {
		if w.tours[n].Working {
			w.aim.prepaid = max(w.aim.prepaid, w.day.Nurses[n].FixedCost)
		}
	}
}

// step ruins and recreates part of the draft, and keeps the result by the rule of annealing.
func (w *worker) step(temperature float64) {
	w.steps++
	w.levelling = w.day.Fair && !w.aim.unfair && w.random.IntN(3) > 0
	limit := w.tourCosts() + w.unfairness() + w.priceOf(w.unserved) + model.Cost(temperature*w.random.ExpFloat64())
	w.setAsideUnserved()
	w.ruin()
	if !w.recreate(limit) {
		w.undo()
		return
	}
	if !w.aim.packing {
		w.remember()
	}
	// Copying a large day at each gain would cost more than the step.
	w.commit()
	if len(w.day.OpenVisits) <= largeDay {
		w.keep()
	}
}

// keep commits the draft, and remembers it if it is legal and the best of its size.
func (w *worker) keep() {
	w.commit()
	if best := w.best[w.working]; w.late == 0 && (best == nil || w.cost() < best.cost) {
		w.best[w.working] = w.solution()
		w.run.offer(w.best[w.working], w.done())
	}
}

// done is the share of the budget that is spent; it is 1 or more once the search must end.
func (w *worker) done() float64 { return w.run.done(w.steps) }
