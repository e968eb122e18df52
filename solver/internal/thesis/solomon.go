package thesis

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

// First is the rule that picks the seed of a tour: the first visit that Solomon's insertion puts in it (3.5).
type First int

const (
	// Farthest picks the visit that is farthest from the clinic.
	Farthest First = iota
	// LeastUrgent picks the visit whose window ends last.
	LeastUrgent
	// AnyFirst picks at random.
	AnyFirst
)

// solomon is Solomon's sequential insertion I1 (3.5.1). It fills one nurse's tour before it starts the next.
func (s *search) solomon(p plan, sector subproblem, first First) {
	remaining := slices.Clone(sector.visits)
	for _, n := range s.callOrder(sector.nurses) {
		position := 0
		v, found := s.seedVisit(n, remaining, first)
		for found && !s.stopped() {
			s.insertAt(p, n, position, v)
			remaining = slices.DeleteFunc(remaining, func(other model.VisitIndex) bool { return other == v })
			v, position, found = s.nextVisit(n, p[n], remaining)
		}
	}
}

func (s *search) timeFromClinic(v model.VisitIndex) model.Time {
	return s.problem.Travel[model.Clinic][s.inst.Visits[v].Place]
}

// seedVisit picks the first visit of a tour, among those that the nurse can make.
func (s *search) seedVisit(n model.NurseIndex, remaining []model.VisitIndex, first First) (model.VisitIndex, bool) {
	candidates := filter(remaining, func(v model.VisitIndex) bool { return s.canServeAlone(n, v) })
	if len(candidates) == 0 {
		return 0, false
	}
	if first == AnyFirst {
		return candidates[s.random.IntN(len(candidates))], true
	}
	score := s.timeFromClinic
	if first == LeastUrgent {
		score = func(v model.VisitIndex) model.Time { return s.inst.Visits[v].Window.To }
	}
	return slices.MaxFunc(candidates, func(a, b model.VisitIndex) int { return cmp.Compare(score(a), score(b)) }), true
}

// nextVisit picks the visit to insert next, and its position. It is the one with the greatest c2 = λ·d − c1, where d
// is its distance from the clinic and c1 its least detour. With μ = λ = δ = 1, delay plays no part. A return to the
// clinic with samples counts in the detour.
func (s *search) nextVisit(
	n model.NurseIndex, order, remaining []model.VisitIndex,
) (best model.VisitIndex, bestPosition int, found bool) {
	costBefore := s.tourCost(n, order)
	greatest := -infeasible
	for _, v := range remaining {
		position, cost := s.cheapestPosition(n, order, v)
		c1 := cost - costBefore - s.inst.Visits[v].Assignment[n]
		c2 := model.Cost(s.timeFromClinic(v)) - c1
		if cost < infeasible && c2 > greatest {
			best = v
			bestPosition = position
			found = true
			greatest = c2
		}
	}
	return best, bestPosition, found
}
