package planning

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// Swap is what exchanging a visit with another would come to.
type Swap struct {
	Other care.VisitDetail
	// Nurse has the other visit at present.
	Nurse care.Nurse
	Fits  bool
	// Driving and Price are as in [InsertionOption].
	Driving, Price care.Minutes
	// Riskier reports that the price also pays for a higher risk of lateness.
	Riskier bool
}

// Swaps judges the exchange of a visit with each placed one. Those that fit come first, by price.
func (m *DayModel) Swaps(visit care.VisitID) []Swap {
	v, movable := m.visitIndex(visit)
	if !movable {
		return nil
	}
	prices := m.pricing()
	tours := prices.tours
	own := slices.IndexFunc(tours, func(t tourEval) bool { return slices.Contains(t.order, v) })

	var swaps []Swap
	for n, tour := range tours {
		for _, other := range collections.Without(tour.order, v) {
			changed := []tourEval{m.exchange(tour, v, other)}
			if own >= 0 && own != n {
				changed = append(changed, m.exchange(tours[own], other, v))
			}
			revised := prices.revise(changed...)
			added := prices.added(revised)
			swaps = append(swaps, Swap{
				Other:   m.visits[other],
				Nurse:   m.duties[n].Nurse,
				Fits:    prices.breakNoMore(revised),
				Driving: inMinutes(added.driving),
				Price:   inMinutes(added.total),
				Riskier: inMinutes(added.risk) >= noticeableRisk,
			})
		}
	}
	slices.SortStableFunc(swaps, func(a, b Swap) int {
		return cmp.Or(collections.CompareBools(b.Fits, a.Fits), cmp.Compare(a.Price, b.Price))
	})
	return swaps
}

// exchange evaluates a tour in which incoming takes the position of outgoing. If the tour holds both, they trade.
func (m *DayModel) exchange(tour tourEval, incoming, outgoing model.VisitIndex) tourEval {
	order := slices.Clone(tour.order)
	for i, v := range order {
		switch v {
		case incoming:
			order[i] = outgoing
		case outgoing:
			order[i] = incoming
		}
	}
	return m.evaluate(tour.nurse, order, visitKey(m.visits[incoming].Visit.ID))
}
