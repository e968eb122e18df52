package thesis

import (
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// pricing is what a tabu search pays. The zero value is the true costs.
type pricing struct {
	// holding, if set, is the price of any visit on the holding list, and all nurses then count as paid.
	holding model.Cost
}

const none = -1

// move relocates a visit to a tour, or exchanges it with another that is there. Visits and tours index the scope's,
// and the last tour is the holding list.
type move struct {
	visit, to, other int
	change           model.Cost
}

// estimate is what a change does to the cost of one tour: at first a lower bound, and exact once the rules are asked.
type estimate struct {
	change model.Cost
	exact  bool
}

// tables hold an estimate for each visit and tour that it may join, and for each visit and other that may take its place.
type tables struct{ joining, replacing []estimate }

// neighbourhood is every relocation and exchange between two tours (3.3.1.1). A move changes two tours, so
// only their estimates are made anew, and only those that could win are made exact. That changes no result.
type neighbourhood struct {
	*search
	scope
	pricing
	tours           []instance.Tour
	costs           []model.Cost
	tourOf, placeOf []int
	index           map[model.VisitIndex]int
	leaving         []model.Cost
}

func (s *search) newNeighbourhood(p plan, part scope, prices pricing) neighbourhood {
	visits := len(part.visits)
	tours := len(part.nurses) + 1
	h := neighbourhood{
		search: s, scope: part, pricing: prices, tours: make([]instance.Tour, tours-1), costs: make([]model.Cost, tours-1),
		tourOf: slices.Repeat([]int{none}, visits), placeOf: make([]int, visits), index: map[model.VisitIndex]int{}, leaving: make([]model.Cost, visits),
	}
	s.tables = tables{slices.Grow(s.tables.joining[:0], visits*tours)[:visits*tours], slices.Grow(s.tables.replacing[:0], visits*visits)[:visits*visits]}
	for i, v := range part.visits {
		h.index[v], *h.joining(i, h.holdingList()) = i, estimate{h.price(i), true}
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

func (h *neighbourhood) holdingList() int           { return len(h.nurses) }
func (h *neighbourhood) joining(i, t int) *estimate { return &h.tables.joining[t*len(h.visits)+i] }

// replacing is about the tour of visit out.
func (h *neighbourhood) replacing(out, in int) *estimate {
	return &h.tables.replacing[out*len(h.visits)+in]
}

func (h *neighbourhood) price(i int) model.Cost {
	if h.holding > 0 {
		return h.holding
	}
	return h.Visits[h.visits[i]].Unserved
}

func (h *neighbourhood) wage(t int, works bool) model.Cost {
	if nurse := &h.Nurses[h.nurses[t]]; h.holding == 0 && (works || nurse.Underway) {
		return nurse.FixedCost
	}
	return 0
}

// changeTo is what another order would do to the cost of a tour.
func (h *neighbourhood) changeTo(t int, order []model.VisitIndex) model.Cost {
	return h.tourCost(h.nurses[t], order) + h.wage(t, len(order) > 0) - h.costs[t]
}

func (h *neighbourhood) hold(i int) {
	h.tourOf[i], h.leaving[i] = h.holdingList(), -h.price(i)
	for in := range h.visits {
		*h.replacing(i, in) = estimate{h.price(in) - h.price(i), true}
	}
}

// bound is the least that a visit in a gap adds to a tour. No schedule drives less than the floor, which ignores returns with samples.
func (h *neighbourhood) bound(t int, gap *instance.Gap, v model.VisitIndex) model.Cost {
	visit, tour := &h.Visits[v], &h.tours[t]
	if detour, fits := gap.Detour(visit); fits && visit.Assignment[h.nurses[t]] != instance.Forbidden {
		return model.Cost(tour.DrivingLowerBound+detour) + tour.Assignment + visit.Assignment[h.nurses[t]] + h.wage(t, true) - h.costs[t]
	}
	return impossible
}

func (h *neighbourhood) setTour(t int, order []model.VisitIndex) {
	n, tour := h.nurses[t], &h.tours[t]
	tour.Visits = append(tour.Visits[:0], order...)
	tour.Measure(h.Instance, n, instance.Quote{})
	h.costs[t] = h.tourCost(n, tour.Visits) + h.wage(t, len(order) > 0)
	for i, v := range h.visits {
		e := estimate{change: impossible}
		for g := range tour.Gaps {
			e.change = min(e.change, h.bound(t, &tour.Gaps[g], v))
		}
		*h.joining(i, t) = e
	}
	for place, out := range tour.Visits {
		i := h.index[out]
		before := tour.Gaps[place]
		after := tour.Gaps[place+1]
		h.tourOf[i], h.placeOf[i], h.leaving[i] = t, place, h.changeTo(t, h.spliced(tour.Visits, place, place+1))
		both := instance.Gap{From: before.From, To: after.To, Leg: before.Leg + after.Leg, Earliest: before.Earliest, Latest: after.Latest}
		for in, v := range h.visits {
			*h.replacing(i, in) = estimate{change: h.bound(t, &both, v) - h.Visits[out].Assignment[n]}
		}
	}
}

func (h *neighbourhood) exactJoining(i, t int) model.Cost {
	e := h.joining(i, t)
	if !e.exact {
		*e = estimate{impossible, true}
		for at := range h.tours[t].Gaps {
			if h.bound(t, &h.tours[t].Gaps[at], h.visits[i]) < e.change {
				e.change = min(e.change, h.changeTo(t, h.spliced(h.tours[t].Visits, at, at, h.visits[i])))
			}
		}
	}
	return e.change
}

func (h *neighbourhood) exactReplacing(out, in int) model.Cost {
	e := h.replacing(out, in)
	if t, place := h.tourOf[out], h.placeOf[out]; !e.exact {
		*e = estimate{h.changeTo(t, h.spliced(h.tours[t].Visits, place, place+1, h.visits[in])), true}
	}
	return e.change
}

// bestMove takes a tabu move only if it changes the cost by less than aspiration.
func (h *neighbourhood) bestMove(list *tabuList, aspiration model.Cost) (best move, found bool) {
	best.change = impossible / 2
	limit := func(isTabu bool) model.Cost {
		if isTabu {
			return min(best.change, aspiration)
		}
		return best.change
	}
	for i, from := range h.tourOf {
		for to := range h.holdingList() + 1 {
			if to == from || h.leaving[i]+h.joining(i, to).change >= limit(list.forbids(i, to)) {
				continue
			}
			if change := h.leaving[i] + h.exactJoining(i, to); change < limit(list.forbids(i, to)) {
				best = move{i, to, none, change}
			}
		}
		for other, to := range h.tourOf[:i] {
			if to == from || h.replacing(i, other).change+h.replacing(other, i).change >= best.change {
				continue
			}
			if change := h.exactReplacing(i, other) + h.exactReplacing(other, i); change < limit(list.forbids(i, to) || list.forbids(other, from)) {
				best = move{i, to, other, change}
			}
		}
	}
	return best, best.change < impossible/2
}

func (h *neighbourhood) apply(m move) {
	from := h.tourOf[m.visit]
	place := h.placeOf[m.visit]
	v := h.visits[m.visit]
	var instead []model.VisitIndex
	if m.other != none {
		instead = h.visits[m.other : m.other+1]
	}
	switch {
	case m.to == h.holdingList():
		h.hold(m.visit)
	case m.other == none:
		at, _ := h.cheapestPosition(h.nurses[m.to], h.tours[m.to].Visits, v)
		h.setTour(m.to, h.spliced(h.tours[m.to].Visits, at, at, v))
	default:
		h.setTour(m.to, h.spliced(h.tours[m.to].Visits, h.placeOf[m.other], h.placeOf[m.other]+1, v))
	}
	if from != h.holdingList() {
		h.setTour(from, h.spliced(h.tours[from].Visits, place, place+1, instead...))
	} else if m.other != none {
		h.hold(m.other)
	}
}
