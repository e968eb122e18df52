package auto

import (
	"cmp"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// maxPoolSize bounds a pool. A full one drops the worse half of its tours.
const maxPoolSize = 30_000

// pooledTour is a feasible tour that the search has met.
type pooledTour struct {
	nurse  model.NurseIndex
	visits []model.VisitIndex
	cost   model.Cost
	// bestSolutionCost is the penalised cost of the best solution that held the tour.
	bestSolutionCost model.Cost
	key              uint64
}

// tourPool keeps the cheapest order met for each nurse and set of visits. The zero value is an empty pool.
type tourPool struct {
	// tours is a slice so that its order repeats from run to run.
	tours   []pooledTour
	indexOf map[uint64]int // by key
}

// tourKey hashes a nurse and her visits, whatever their order.
func tourKey(n model.NurseIndex, visits []model.VisitIndex) uint64 {
	key := instance.Mix(^uint64(n))
	for _, v := range visits {
		key += instance.Mix(uint64(v) + 1)
	}
	return key
}

// add copies tour.visits if it keeps them.
func (p *tourPool) add(tour pooledTour) {
	if i, known := p.indexOf[tour.key]; known {
		old := &p.tours[i]
		if tour.cost < old.cost {
			old.visits = slices.Clone(tour.visits)
			old.cost = tour.cost
		}
		old.bestSolutionCost = min(old.bestSolutionCost, tour.bestSolutionCost)
		return
	}

	if p.indexOf == nil {
		p.indexOf = map[uint64]int{}
	}
	if len(p.tours) == maxPoolSize {
		p.dropWorseHalf()
	}
	tour.visits = slices.Clone(tour.visits)
	p.indexOf[tour.key] = len(p.tours)
	p.tours = append(p.tours, tour)
}

func (p *tourPool) dropWorseHalf() {
	slices.SortStableFunc(p.tours, func(a, b pooledTour) int {
		return cmp.Compare(a.bestSolutionCost, b.bestSolutionCost)
	})
	p.tours = p.tours[:len(p.tours)/2]
	p.indexOf = make(map[uint64]int, len(p.tours))
	for i, tour := range p.tours {
		p.indexOf[tour.key] = i
	}
}

// pooledTour describes a nurse's tour for a pool. The result shares its visits with the solution.
func (s *workingSolution) pooledTour(n model.NurseIndex) pooledTour {
	tour := &s.tours[n]
	return pooledTour{
		nurse:  n,
		visits: tour.Visits,
		cost:   tour.Cost() + tour.Assignment + s.inst.Nurses[n].FixedCost,
		key:    tourKey(n, tour.Visits),
	}
}

// poolChangedTours adds the feasible tours that this step changed to the worker's pool.
func (w *worker) poolChangedTours() {
	cur := w.current
	solutionCost := w.tourCosts() + w.penaltyFor(cur.unserved)
	for _, n := range cur.edited {
		if cur.tours[n].Working && cur.tours[n].Late == 0 {
			tour := cur.pooledTour(n)
			tour.bestSolutionCost = solutionCost
			w.pool.add(tour)
		}
	}
}
