package thesis

import (
	"cmp"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

const (
	// infeasible is the cost of what the rules refuse. A few may be added together without overflow.
	infeasible model.Cost = 1 << 60
	// feasibleLimit tells changes of cost apart: one that involves an infeasible tour is above it, and any other below.
	feasibleLimit = infeasible / 2
)

// plan has an order of visits for each nurse. Orders are replaced, never written to, so a shallow copy is enough.
type plan [][]model.VisitIndex

// solution is a finished plan of the whole problem, with its cost.
type solution struct {
	plan plan
	cost model.Cost
	// arcs are sorted. The scatter search measures by them how much two solutions differ.
	arcs []arc
}

func newSolution(p plan, cost model.Cost) *solution {
	return &solution{plan: p, cost: cost, arcs: sortedArcs(p)}
}

func byCost(a, b *solution) int { return cmp.Compare(a.cost, b.cost) }

// subproblem is a part of the problem, such as a sector. Each of its visits is with one of its nurses, or unserved.
type subproblem struct {
	nurses []model.NurseIndex
	visits []model.VisitIndex
}

// works says whether the nurse has a tour. A nurse under way has one even without visits.
func (s *search) works(p plan, n model.NurseIndex) bool {
	return len(p[n]) > 0 || s.inst.Nurses[n].Underway
}

// working lists those of the nurses who have a tour.
func (s *search) working(p plan, nurses []model.NurseIndex) []model.NurseIndex {
	return filter(nurses, func(n model.NurseIndex) bool { return s.works(p, n) })
}

// unserved lists those of the visits that are in no tour.
func (s *search) unserved(p plan, visits []model.VisitIndex) []model.VisitIndex {
	served := make([]bool, len(s.inst.Visits))
	for _, order := range p {
		for _, v := range order {
			served[v] = true
		}
	}
	return filter(visits, func(v model.VisitIndex) bool { return !served[v] })
}

// tourCost is the cost of an order's schedule and assignments, without the nurse's fixed cost. It may be infeasible.
func (s *search) tourCost(n model.NurseIndex, order []model.VisitIndex) (cost model.Cost) {
	if len(order) == 0 && !s.inst.Nurses[n].Underway {
		return 0
	}
	for _, v := range order {
		assignment := s.inst.Visits[v].Assignment[n]
		if assignment == instance.Forbidden {
			return infeasible
		}
		cost += assignment
	}
	quote, legal := s.memo.Quote(n, order)
	if !legal {
		return infeasible
	}
	return cost + quote.Cost()
}

// cost is the cost of a plan, without the tours of the locked nurses.
func (s *search) cost(p plan) (cost model.Cost) {
	for _, n := range s.inst.FreeNurses {
		if s.works(p, n) {
			cost += s.tourCost(n, p[n]) + s.inst.Nurses[n].FixedCost
		}
	}
	for _, v := range s.unserved(p, s.inst.OpenVisits) {
		cost += s.inst.Visits[v].Unserved
	}
	return cost
}

// spliced returns the order with the given visits in the place of order[from:to]. The result is valid only until the
// next call.
func (s *search) spliced(order []model.VisitIndex, from, to int, visits ...model.VisitIndex) []model.VisitIndex {
	result := s.spliceBuffer[:0]
	result = append(result, order[:from]...)
	result = append(result, visits...)
	result = append(result, order[to:]...)
	s.spliceBuffer = result
	return result
}

// canServeAlone says whether the nurse could make a tour of this one visit.
func (s *search) canServeAlone(n model.NurseIndex, v model.VisitIndex) bool {
	return s.tourCost(n, s.spliced(nil, 0, 0, v)) < infeasible
}

// cheapestPosition finds where in the order the visit costs least, and the tour's cost then, which may be infeasible.
func (s *search) cheapestPosition(
	n model.NurseIndex, order []model.VisitIndex, v model.VisitIndex,
) (position int, cost model.Cost) {
	cost = infeasible
	for i := range len(order) + 1 {
		if c := s.tourCost(n, s.spliced(order, i, i, v)); c < cost {
			position, cost = i, c
		}
	}
	return position, cost
}

// insertCheapest gives the visit to whichever of the nurses can take it for least, and says whether any can.
func (s *search) insertCheapest(p plan, v model.VisitIndex, nurses []model.NurseIndex) (inserted bool) {
	bestNurse := instance.Nobody
	bestPosition := 0
	leastIncrease := feasibleLimit
	for _, n := range nurses {
		position, cost := s.cheapestPosition(n, p[n], v)
		if increase := cost - s.tourCost(n, p[n]); increase < leastIncrease {
			bestNurse = n
			bestPosition = position
			leastIncrease = increase
		}
	}
	if bestNurse == instance.Nobody {
		return false
	}
	s.insertAt(p, bestNurse, bestPosition, v)
	return true
}

func (s *search) insertAt(p plan, n model.NurseIndex, position int, v model.VisitIndex) {
	p[n] = slices.Clone(s.spliced(p[n], position, position, v))
}

// callOrder sorts nurses in the order in which they are given tours (3.4.4): those under way, then regular ones, then
// those on call. Within each group, those who follow more patients come first, and ties fall at random.
func (s *search) callOrder(nurses []model.NurseIndex) []model.NurseIndex {
	group := func(n model.NurseIndex) int {
		switch {
		case s.inst.Nurses[n].Underway:
			return 0
		case s.problem.Nurses[n].OnCall:
			return 2
		}
		return 1
	}
	patients := func(n model.NurseIndex) int { return len(s.inst.Nurses[n].PreferredVisits) }

	nurses = slices.Clone(nurses)
	shuffle(s.random, nurses)
	slices.SortStableFunc(nurses, func(a, b model.NurseIndex) int {
		return cmp.Or(group(a)-group(b), patients(b)-patients(a))
	})
	return nurses
}
