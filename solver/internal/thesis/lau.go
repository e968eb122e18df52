package thesis

import (
	"slices"

	"tournee/solver/model"
)

// holdingPrice is the thesis's 200 minutes, in seconds.
const holdingPrice model.Cost = 200 * 60

// lau adds one nurse at a time, and runs the tabu search with a holding list, until that is empty (3.4.4).
func (s *search) lau(p plan, sector scope) {
	var added []model.NurseIndex
	for _, n := range s.inTurn(sector.nurses) {
		// A nurse who could make none of what is left would only be paid.
		if s.Nurses[n].Underway || slices.ContainsFunc(s.missing(p, sector.visits), func(v model.VisitIndex) bool { return s.canMake(n, v) }) {
			added = append(added, n)
			s.tabuSearch(p, scope{added, sector.visits}, pricing{holdingPrice})
		}
	}
	// What is left on the list is left at its true cost, not at the list's.
	if len(s.missing(p, sector.visits)) > 0 {
		s.improve(p, sector)
	}
}
