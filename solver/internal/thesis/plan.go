package thesis

import (
	"cmp"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// impossible is the cost of what the rules refuse. A few may be added without overflow.
const impossible model.Cost = 1 << 60

func (s *search) works(p plan, n model.NurseIndex) bool { return len(p[n]) > 0 || s.Nurses[n].Underway }

// tourCost is an order's driving, continuity and sectors, without the wage.
func (s *search) tourCost(n model.NurseIndex, order []model.VisitIndex) (cost model.Cost) {
	if len(order) == 0 && !s.Nurses[n].Underway {
		return 0
	}
	for _, v := range order {
		if s.Visits[v].Assignment[n] == instance.Forbidden {
			return impossible
		}
		cost += s.Visits[v].Assignment[n]
	}
	quote, legal := s.memo.Quote(n, order)
	if !legal {
		return impossible
	}
	return cost + quote.Cost()
}

func (s *search) cost(p plan) (cost model.Cost) {
	for _, n := range s.FreeNurses {
		if s.works(p, n) {
			cost += s.tourCost(n, p[n]) + s.Nurses[n].FixedCost
		}
	}
	for _, v := range s.missing(p, s.OpenVisits) {
		cost += s.Visits[v].Unserved
	}
	return cost
}

// missing lists those of some visits that are in no tour.
func (s *search) missing(p plan, visits []model.VisitIndex) []model.VisitIndex {
	served := make([]bool, len(s.Visits))
	for _, order := range p {
		for _, v := range order {
			served[v] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(visits), func(v model.VisitIndex) bool { return served[v] })
}

func (s *search) working(p plan, nurses []model.NurseIndex) []model.NurseIndex {
	return slices.DeleteFunc(slices.Clone(nurses), func(n model.NurseIndex) bool { return !s.works(p, n) })
}

// spliced is an order with some visits in the place of order[from:to]. It is good until the next call.
func (s *search) spliced(order []model.VisitIndex, from, to int, visits ...model.VisitIndex) []model.VisitIndex {
	s.tried = append(append(append(s.tried[:0], order[:from]...), visits...), order[to:]...)
	return s.tried
}

// cheapestPosition gives the cost of an order with the visit at its best, which may be impossible.
func (s *search) cheapestPosition(n model.NurseIndex, order []model.VisitIndex, v model.VisitIndex) (position int, cost model.Cost) {
	cost = impossible
	for i := range len(order) + 1 {
		if c := s.tourCost(n, s.spliced(order, i, i, v)); c < cost {
			position, cost = i, c
		}
	}
	return position, cost
}

// insert gives a visit to the one of some nurses whose tour it makes least dearer, if any can take it.
func (s *search) insert(p plan, v model.VisitIndex, nurses []model.NurseIndex) bool {
	taker := instance.Nobody
	at := 0
	least := impossible / 2
	for _, n := range nurses {
		if position, cost := s.cheapestPosition(n, p[n], v); cost-s.tourCost(n, p[n]) < least {
			taker, at, least = n, position, cost-s.tourCost(n, p[n])
		}
	}
	if taker != instance.Nobody {
		p[taker] = slices.Clone(s.spliced(p[taker], at, at, v))
	}
	return taker != instance.Nobody
}

// inTurn orders nurses as they are called on: those under way, regular ones by falling length of their
// follow-up list with ties at random, and then those on call (3.4.4).
func (s *search) inTurn(nurses []model.NurseIndex) []model.NurseIndex {
	nurses = slices.Clone(nurses)
	s.random.Shuffle(len(nurses), func(i, j int) { nurses[i], nurses[j] = nurses[j], nurses[i] })
	rank := func(n model.NurseIndex) int {
		switch {
		case s.Nurses[n].Underway:
			return 0
		case s.onCall(n):
			return 2
		}
		return 1
	}
	slices.SortStableFunc(nurses, func(a, b model.NurseIndex) int {
		return cmp.Or(rank(a)-rank(b), len(s.Nurses[b].PreferredVisits)-len(s.Nurses[a].PreferredVisits))
	})
	return nurses
}

func (s *search) onCall(n model.NurseIndex) bool { return s.Rules.Problem().Nurses[n].OnCall }

func (s *search) canMake(n model.NurseIndex, v model.VisitIndex) bool {
	return s.tourCost(n, s.spliced(nil, 0, 0, v)) < impossible
}
