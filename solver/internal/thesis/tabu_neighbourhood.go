package thesis

import (
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// In this file, a visit or a tour of type int is a position in the subproblem's visits or nurses. The holding list,
// where the unserved visits wait, counts as one more tour after the last.

// none stands for no visit, or no tour.
const none = -1

// trueCosts is the holding price of a search that uses the problem's own costs.
const trueCosts model.Cost = 0

// move relocates a visit to another tour or, if other is not none, exchanges it with that visit of the tour.
type move struct {
	visit, to, other int
	// delta is the change in the cost of the plan.
	delta model.Cost
}

// estimate is what half of a move changes in the cost of one tour. It starts as a lower bound, and is made exact on
// demand.
type estimate struct {
	delta model.Cost
	exact bool
}

// estimateTables are two flat matrices. See neighbourhood.insertion and neighbourhood.replacement.
type estimateTables struct{ insertions, replacements []estimate }

// resize makes room for a subproblem. Old entries are left in place, to be overwritten.
func (e *estimateTables) resize(visits, tours int) {
	e.insertions = slices.Grow(e.insertions[:0], visits*tours)[:visits*tours]
	e.replacements = slices.Grow(e.replacements[:0], visits*visits)[:visits*visits]
}

// neighbourhood is the current plan of a tabu search, with every relocation and exchange between two tours (3.3.1.1).
//
// Two short cuts make it fast, and neither changes the move that is chosen. A move changes two tours, so only their
// estimates are renewed. And an estimate is made exact only if its move could be the best.
type neighbourhood struct {
	search *search
	inst   *instance.Instance
	subproblem
	// holdingPrice is the cost of any visit on the holding list, and nurses then have no fixed cost. If it is
	// trueCosts, each visit has its own unserved cost, and each nurse a fixed cost.
	holdingPrice model.Cost

	tours     []instance.Tour
	tourCosts []model.Cost
	// For each visit: its tour, its position there, and what its removal changes in the cost of that tour.
	tourOf, positionOf []int
	removalDelta       []model.Cost
	// indexOf gives the position of a visit in the subproblem.
	indexOf map[model.VisitIndex]int
	// estimates shares its memory with the search, so only one neighbourhood may be in use at a time.
	estimates estimateTables
}

func newNeighbourhood(s *search, p plan, part subproblem, holdingPrice model.Cost) *neighbourhood {
	visits, nurses := len(part.visits), len(part.nurses)
	s.estimates.resize(visits, nurses+1)
	h := &neighbourhood{
		search:       s,
		inst:         s.inst,
		subproblem:   part,
		holdingPrice: holdingPrice,
		tours:        make([]instance.Tour, nurses),
		tourCosts:    make([]model.Cost, nurses),
		tourOf:       slices.Repeat([]int{none}, visits),
		positionOf:   make([]int, visits),
		removalDelta: make([]model.Cost, visits),
		indexOf:      map[model.VisitIndex]int{},
		estimates:    s.estimates,
	}
	for i, v := range part.visits {
		h.indexOf[v] = i
		*h.insertion(i, h.holdingList()) = estimate{delta: h.holdingCost(i), exact: true}
	}
	for t, n := range part.nurses {
		h.setTour(t, p[n])
	}
	for i := range part.visits {
		if h.tourOf[i] == none {
			h.hold(i)
		}
	}
	return h
}

func (h *neighbourhood) holdingList() int { return len(h.nurses) }

// insertion is the estimate for adding visit i to tour t, at its best position.
func (h *neighbourhood) insertion(i, t int) *estimate {
	return &h.estimates.insertions[t*len(h.visits)+i]
}

// replacement is the estimate for the tour of visit out, if visit in takes its position.
func (h *neighbourhood) replacement(out, in int) *estimate {
	return &h.estimates.replacements[out*len(h.visits)+in]
}

// holdingCost is what visit i costs on the holding list.
func (h *neighbourhood) holdingCost(i int) model.Cost {
	if h.holdingPrice != trueCosts {
		return h.holdingPrice
	}
	return h.inst.Visits[h.visits[i]].Unserved
}

// fixedCost is what the nurse of tour t costs in this search.
func (h *neighbourhood) fixedCost(t int, hasVisits bool) model.Cost {
	nurse := &h.inst.Nurses[h.nurses[t]]
	if h.holdingPrice == trueCosts && (hasVisits || nurse.Underway) {
		return nurse.FixedCost
	}
	return 0
}

// deltaOf is what another order would change in the cost of tour t.
func (h *neighbourhood) deltaOf(t int, order []model.VisitIndex) model.Cost {
	return h.search.tourCost(h.nurses[t], order) + h.fixedCost(t, len(order) > 0) - h.tourCosts[t]
}

// spliced is search.spliced on the order of tour t.
func (h *neighbourhood) spliced(t, from, to int, visits ...model.VisitIndex) []model.VisitIndex {
	return h.search.spliced(h.tours[t].Visits, from, to, visits...)
}

// lowerBound is the least that a visit in a gap can change in the cost of tour t. It counts the driving as if samples
// needed no return to the clinic, which no schedule can beat.
func (h *neighbourhood) lowerBound(t int, gap *instance.Gap, v model.VisitIndex) model.Cost {
	visit := &h.inst.Visits[v]
	detour, fits := gap.Detour(visit)
	if !fits {
		return infeasible
	}
	assignment := visit.Assignment[h.nurses[t]]
	if assignment == instance.Forbidden {
		return infeasible
	}
	tour := &h.tours[t]
	driving := model.Cost(tour.DrivingLowerBound + detour)
	return driving + tour.Assignment + assignment + h.fixedCost(t, true) - h.tourCosts[t]
}

// hold puts visit i on the holding list.
func (h *neighbourhood) hold(i int) {
	h.tourOf[i] = h.holdingList()
	h.removalDelta[i] = -h.holdingCost(i)
	for in := range h.visits {
		*h.replacement(i, in) = estimate{delta: h.holdingCost(in) - h.holdingCost(i), exact: true}
	}
}

// setTour gives tour t a new order, and renews every estimate that depends on it.
func (h *neighbourhood) setTour(t int, order []model.VisitIndex) {
	n := h.nurses[t]
	tour := &h.tours[t]
	tour.Visits = append(tour.Visits[:0], order...)
	tour.Measure(h.inst, n, instance.Quote{})
	h.tourCosts[t] = h.search.tourCost(n, tour.Visits) + h.fixedCost(t, len(order) > 0)

	for i, v := range h.visits {
		least := infeasible
		for g := range tour.Gaps {
			least = min(least, h.lowerBound(t, &tour.Gaps[g], v))
		}
		*h.insertion(i, t) = estimate{delta: least}
	}

	for position, out := range tour.Visits {
		i := h.indexOf[out]
		h.tourOf[i] = t
		h.positionOf[i] = position
		h.removalDelta[i] = h.deltaOf(t, h.spliced(t, position, position+1))

		vacated := joinGaps(&tour.Gaps[position], &tour.Gaps[position+1])
		saved := h.inst.Visits[out].Assignment[n]
		for in, v := range h.visits {
			*h.replacement(i, in) = estimate{delta: h.lowerBound(t, &vacated, v) - saved}
		}
	}
}

// joinGaps is the gap that opens when the visit between two gaps is removed. Its Leg is the driving that goes with it.
func joinGaps(before, after *instance.Gap) instance.Gap {
	return instance.Gap{
		From:     before.From,
		To:       after.To,
		Leg:      before.Leg + after.Leg,
		Earliest: before.Earliest,
		Latest:   after.Latest,
	}
}

// exactInsertion makes the estimate of an insertion exact, and returns it.
func (h *neighbourhood) exactInsertion(i, t int) model.Cost {
	e := h.insertion(i, t)
	if e.exact {
		return e.delta
	}
	v := h.visits[i]
	gaps := h.tours[t].Gaps
	least := infeasible
	for position := range gaps {
		if h.lowerBound(t, &gaps[position], v) < least {
			least = min(least, h.deltaOf(t, h.spliced(t, position, position, v)))
		}
	}
	*e = estimate{delta: least, exact: true}
	return least
}

// exactReplacement makes the estimate of a replacement exact, and returns it.
func (h *neighbourhood) exactReplacement(out, in int) model.Cost {
	e := h.replacement(out, in)
	if !e.exact {
		t, position := h.tourOf[out], h.positionOf[out]
		order := h.spliced(t, position, position+1, h.visits[in])
		*e = estimate{delta: h.deltaOf(t, order), exact: true}
	}
	return e.delta
}

// bestMove returns the move with the least delta. A tabu move counts only if its delta is below aspiration.
func (h *neighbourhood) bestMove(list *tabuList, aspiration model.Cost) (best move, found bool) {
	best.delta = feasibleLimit
	for i := range h.tourOf {
		h.tryRelocations(i, list, aspiration, &best)
		h.tryExchanges(i, list, aspiration, &best)
	}
	return best, best.delta < feasibleLimit
}

// tryRelocations replaces best by any better move of visit i to another tour.
func (h *neighbourhood) tryRelocations(i int, list *tabuList, aspiration model.Cost, best *move) {
	from := h.tourOf[i]
	for to := range h.holdingList() + 1 {
		if to == from {
			continue
		}
		limit := best.delta
		if list.forbids(i, to) {
			limit = min(limit, aspiration)
		}
		if h.removalDelta[i]+h.insertion(i, to).delta >= limit {
			continue
		}
		delta := h.removalDelta[i] + h.exactInsertion(i, to)
		if delta < limit {
			*best = move{visit: i, to: to, other: none, delta: delta}
		}
	}
}

// tryExchanges replaces best by any better exchange of visit i with an earlier one, so that each pair is tried once.
func (h *neighbourhood) tryExchanges(i int, list *tabuList, aspiration model.Cost, best *move) {
	from := h.tourOf[i]
	for other, to := range h.tourOf[:i] {
		if to == from || h.replacement(i, other).delta+h.replacement(other, i).delta >= best.delta {
			continue
		}
		limit := best.delta
		if list.forbids(i, to) || list.forbids(other, from) {
			limit = min(limit, aspiration)
		}
		delta := h.exactReplacement(i, other) + h.exactReplacement(other, i)
		if delta < limit {
			*best = move{visit: i, to: to, other: other, delta: delta}
		}
	}
}

// apply makes a move.
func (h *neighbourhood) apply(m move) {
	v := h.visits[m.visit]
	from := h.tourOf[m.visit]
	fromPosition := h.positionOf[m.visit]

	// The visit joins its new tour.
	switch {
	case m.to == h.holdingList():
		h.hold(m.visit)
	case m.other == none:
		position, _ := h.search.cheapestPosition(h.nurses[m.to], h.tours[m.to].Visits, v)
		h.setTour(m.to, h.spliced(m.to, position, position, v))
	default:
		position := h.positionOf[m.other]
		h.setTour(m.to, h.spliced(m.to, position, position+1, v))
	}

	// It leaves its old tour, where the other visit of an exchange takes its position.
	switch {
	case from == h.holdingList():
		if m.other != none {
			h.hold(m.other)
		}
	case m.other == none:
		h.setTour(from, h.spliced(from, fromPosition, fromPosition+1))
	default:
		h.setTour(from, h.spliced(from, fromPosition, fromPosition+1, h.visits[m.other]))
	}
}
