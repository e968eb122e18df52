package auto

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// region is some tours that lie together, with the unserved visits and the idle nurses that suit them.
type region struct {
	nurses []model.NurseIndex
	visits []model.VisitIndex
}

// splitter cuts a plan into regions by recursive bisection. It keeps each tour whole.
type splitter struct {
	inst   *instance.Instance
	orders [][]model.VisitIndex
	random *rand.Rand
}

// split gives each nurse and each visit of a region to one of at most count smaller regions.
func (s splitter) split(whole region, count int) []region {
	if count == 1 || len(whole.visits) == 0 {
		return []region{whole}
	}
	halves := s.bisect(whole, float64(count/2)/float64(count))
	first := s.split(halves[0], count/2)
	second := s.split(halves[1], count-count/2)
	return append(first, second...)
}

// bisect cuts a region across a random axis. The first half gets about the given share of the served visits.
func (s splitter) bisect(whole region, share float64) (halves [2]region) {
	positionOf := s.randomAxis(whole.visits)
	isIdle := func(n model.NurseIndex) bool { return len(s.orders[n]) == 0 }
	working := slices.DeleteFunc(slices.Clone(whole.nurses), isIdle)
	slices.SortStableFunc(working, func(m, n model.NurseIndex) int {
		return cmp.Compare(positionOf(s.orders[m]...), positionOf(s.orders[n]...))
	})
	served := 0
	for _, n := range working {
		served += len(s.orders[n])
	}

	// Tours fill the first half in their order along the axis. The last one in it marks the border.
	sideOf := map[model.VisitIndex]int{}
	border := 0.0
	for _, n := range working {
		side := 1
		if float64(len(sideOf)) < share*float64(served) {
			side = 0
			border = positionOf(s.orders[n]...)
		}
		halves[side].nurses = append(halves[side].nurses, n)
		for _, v := range s.orders[n] {
			sideOf[v] = side
		}
	}

	// A served visit goes with its tour, and an unserved one to its side of the border.
	for _, v := range whole.visits {
		if _, isServed := sideOf[v]; !isServed && positionOf(v) > border {
			sideOf[v] = 1
		}
		side := sideOf[v]
		halves[side].visits = append(halves[side].visits, v)
	}

	for _, n := range whole.nurses {
		if isIdle(n) {
			side := sideOf[s.pickSuitableVisit(n, whole.visits)]
			halves[side].nurses = append(halves[side].nurses, n)
		}
	}
	return halves
}

// randomAxis draws two visits that are far apart. It returns a function that gives the mean position of some visits
// on the axis between those two. It goes by travel times, since a problem need not have coordinates.
func (s splitter) randomAxis(visits []model.VisitIndex) func(...model.VisitIndex) float64 {
	const tries = 3
	inst := s.inst
	a := inst.Visits[pick(s.random, visits)].Place
	b := a
	for range tries {
		other := inst.Visits[pick(s.random, visits)].Place
		if inst.Travel(a, other) > inst.Travel(a, b) {
			b = other
		}
	}

	return func(some ...model.VisitIndex) float64 {
		sum := 0.0
		for _, v := range some {
			place := inst.Visits[v].Place
			sum += float64(inst.Travel(a, place) - inst.Travel(b, place))
		}
		return sum / float64(len(some))
	}
}

// pickSuitableVisit draws a visit for an idle nurse: one that prefers her, or else one that is cheap to assign to her.
func (s splitter) pickSuitableVisit(n model.NurseIndex, visits []model.VisitIndex) model.VisitIndex {
	const tries = 30
	if preferred := s.inst.Nurses[n].PreferredVisits; len(preferred) > 0 {
		if v := pick(s.random, preferred); slices.Contains(visits, v) {
			return v
		}
	}

	best := pick(s.random, visits)
	least := anyCost
	for range tries {
		v := pick(s.random, visits)
		if cost := s.inst.Visits[v].Assignment[n]; cost != forbidden && cost < least {
			best, least = v, cost
		}
	}
	return best
}
