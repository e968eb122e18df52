package thesis

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

// First says which visit starts a tour.
type First int

// The choices of 3.5.
const (
	Farthest First = iota
	LeastUrgent
	AnyFirst
)

// solomon is the sequential insertion I1 (3.5.1): it fills one nurse's tour before it starts the next.
func (s *search) solomon(p plan, sector scope, first First) {
	left := slices.Clone(sector.visits)
	for _, n := range s.inTurn(sector.nurses) {
		v, found := s.firstVisit(n, left, first)
		for at := 0; found && !s.over(); v, at, found = s.nextVisit(n, p[n], left) {
			p[n] = slices.Clone(s.spliced(p[n], at, at, v))
			left = slices.DeleteFunc(left, func(other model.VisitIndex) bool { return other == v })
		}
	}
}

func (s *search) fromClinic(v model.VisitIndex) model.Time {
	return s.Rules.Problem().Travel[model.Clinic][s.Visits[v].Place]
}

func (s *search) firstVisit(n model.NurseIndex, left []model.VisitIndex, first First) (v model.VisitIndex, found bool) {
	possible := slices.DeleteFunc(slices.Clone(left), func(v model.VisitIndex) bool { return !s.canMake(n, v) })
	switch {
	case len(possible) == 0:
		return 0, false
	case first == AnyFirst:
		return possible[s.random.IntN(len(possible))], true
	case first == LeastUrgent:
		return slices.MaxFunc(possible, func(a, b model.VisitIndex) int { return cmp.Compare(s.Visits[a].Window.To, s.Visits[b].Window.To) }), true
	}
	return slices.MaxFunc(possible, func(a, b model.VisitIndex) int { return cmp.Compare(s.fromClinic(a), s.fromClinic(b)) }), true
}

// nextVisit has the greatest c2 = λ·d − c1, where d is its distance from the clinic and c1 its least detour.
// With μ = λ = δ = 1, delay plays no part. A return with samples counts in the detour.
func (s *search) nextVisit(n model.NurseIndex, order, left []model.VisitIndex) (best model.VisitIndex, at int, found bool) {
	before := s.tourCost(n, order)
	greatest := -impossible
	for _, v := range left {
		position, cost := s.cheapestPosition(n, order, v)
		c1 := cost - before - s.Visits[v].Assignment[n]
		if c2 := model.Cost(s.fromClinic(v)) - c1; cost < impossible && c2 > greatest {
			best = v
			at = position
			found = true
			greatest = c2
		}
	}
	return best, at, found
}
