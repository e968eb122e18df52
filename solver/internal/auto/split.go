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

// splitter cuts a plan into regions.
type splitter struct {
	day    *instance.Instance
	orders [][]model.VisitIndex
	random *rand.Rand
}

// split gives each nurse and each visit of a region to one of so many smaller ones.
func (s splitter) split(whole region, count int) []region {
	if count == 1 || len(whole.visits) == 0 {
		return []region{whole}
	}
	halves := s.halve(whole, float64(count/2)/float64(count))
	return append(s.split(halves[0], count/2), s.split(halves[1], count-count/2)...)
}

// halve cuts across a line drawn at random. The first half gets about that share of the served visits.
func (s splitter) halve(whole region, share float64) (halves [2]region) {
	along := s.axis(whole.visits)
	working := slices.DeleteFunc(slices.Clone(whole.nurses), func(n model.NurseIndex) bool { return len(s.orders[n]) == 0 })
	slices.SortStableFunc(working, func(m, n model.NurseIndex) int { return cmp.Compare(along(s.orders[m]...), along(s.orders[n]...)) })
	served := 0
	for _, n := range working {
		served += len(s.orders[n])
	}
	sideOf := map[model.VisitIndex]int{}
	border := 0.0
	for _, n := range working {
		side := 1
		if float64(len(sideOf)) < share*float64(served) {
			side, border = 0, along(s.orders[n]...)
		}
		halves[side].nurses = append(halves[side].nurses, n)
		for _, v := range s.orders[n] {
			sideOf[v] = side
		}
	}
	for _, v := range whole.visits {
		if _, isServed := sideOf[v]; !isServed && along(v) > border {
			sideOf[v] = 1
		}
		halves[sideOf[v]].visits = append(halves[sideOf[v]].visits, v)
	}
	for _, n := range whole.nurses {
		if len(s.orders[n]) == 0 {
			side := sideOf[s.suiting(n, whole.visits)]
			halves[side].nurses = append(halves[side].nurses, n)
		}
	}
	return halves
}

// axis measures where some visits lie, on average, between two that are far apart.
func (s splitter) axis(visits []model.VisitIndex) func(...model.VisitIndex) float64 {
	const tries = 3
	d := s.day
	a := d.Visits[pick(s.random, visits)].Place
	b := a
	for range tries {
		if other := d.Visits[pick(s.random, visits)].Place; d.Travel(a, other) > d.Travel(a, b) {
			b = other
		}
	}
	return func(some ...model.VisitIndex) (sum float64) {
		for _, v := range some {
			sum += float64(d.Travel(a, d.Visits[v].Place) - d.Travel(b, d.Visits[v].Place))
		}
		return sum / float64(len(some))
	}
}

// suiting draws a visit that an idle nurse would do well to make: one of her own patients, or else of her sector.
func (s splitter) suiting(n model.NurseIndex, visits []model.VisitIndex) model.VisitIndex {
	const tries = 30
	if own := s.day.Nurses[n].PreferredVisits; len(own) > 0 {
		if v := pick(s.random, own); slices.Contains(visits, v) {
			return v
		}
	}
	best := pick(s.random, visits)
	least := anyCost
	for range tries {
		v := pick(s.random, visits)
		if cost := s.day.Visits[v].Assignment[n]; cost != forbidden && cost < least {
			best, least = v, cost
		}
	}
	return best
}
