package thesis

import (
	"slices"

	"tournee/solver/model"
)

// lauHoldingPrice is what a visit on the holding list costs while tours are built: the thesis's 200 minutes, in
// seconds.
const lauHoldingPrice model.Cost = 200 * 60

// lau is Lau's method (3.4.4). All visits start on a holding list. It adds one nurse at a time, and runs the tabu
// search after each, until the list is empty.
func (s *search) lau(p plan, sector subproblem) {
	var added []model.NurseIndex
	for _, n := range s.callOrder(sector.nurses) {
		// A nurse who could make none of the remaining visits would only add a fixed cost.
		canServe := func(v model.VisitIndex) bool { return s.canServeAlone(n, v) }
		if s.inst.Nurses[n].Underway || slices.ContainsFunc(s.unserved(p, sector.visits), canServe) {
			added = append(added, n)
			s.runTabu(p, subproblem{nurses: added, visits: sector.visits}, lauHoldingPrice)
		}
	}
	// A visit may cost more to reach than the list's price, but less than leaving it unserved truly costs.
	if len(s.unserved(p, sector.visits)) > 0 {
		s.improve(p, sector)
	}
}
