package auto

import "tournee/solver/model"

// solution is a feasible plan, without times. It is never changed, so workers may share it.
type solution struct {
	orders [][]model.VisitIndex
	// cost is the true cost, less that of the locked tours.
	cost model.Cost
	// unservedCost is the part of cost that is for unserved visits.
	unservedCost model.Cost
	tourCount    int
	// understaffed says that it leaves out a visit which one more nurse could make, and which is worth her cost.
	understaffed bool
}

// beats reports whether s is cheaper than other. A nil solution is worse than any other.
func (s *solution) beats(other *solution) bool {
	return s != nil && (other == nil || s.cost < other.cost)
}

// cheapest returns the first of the cheapest solutions, or nil if all are nil.
func cheapest(solutions []*solution) *solution {
	var best *solution
	for _, s := range solutions {
		if s.beats(best) {
			best = s
		}
	}
	return best
}
