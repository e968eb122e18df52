package thesis

import (
	"slices"

	"tournee/solver/model"
)

// The parameters of 5.1.2.
const (
	shortestTenure, longestTenure = 5, 10
	redrawAfter                   = 20
	stopAfter                     = 100
)

const reportEvery = 50

// tabuList is the table of 3.3.1.2: for each visit and tour, the last iteration at which the visit may not go back there.
type tabuList struct {
	until     [][]int
	iteration int
	tenure    int
}

func newTabuList(visits, tours int) tabuList {
	l := tabuList{until: make([][]int, visits), iteration: 1}
	for v := range l.until {
		l.until[v] = make([]int, tours)
	}
	return l
}

func (l *tabuList) leave(v, tour int)        { l.until[v][tour] = l.iteration + l.tenure }
func (l *tabuList) forbids(v, tour int) bool { return l.until[v][tour] >= l.iteration }

// tabu is the search of 3.3 at work on a scope.
type tabu struct {
	neighbourhood
	list tabuList
	// cost and best count from that of the first plan.
	cost, best model.Cost
	// idle counts the iterations since the best plan.
	idle int
}

// improve runs the tabu search at the true costs. The unserved visits are its holding list, and idle nurses take
// part only while that holds any.
func (s *search) improve(p plan, part scope) {
	if !slices.ContainsFunc(s.missing(p, part.visits), func(v model.VisitIndex) bool { return s.Visits[v].FeasibleAlone }) {
		part.nurses = s.working(p, part.nurses)
	}
	s.tabuSearch(p, part, pricing{})
}

// tabuSearch leaves in p the best plan that it meets.
func (s *search) tabuSearch(p plan, part scope, prices pricing) {
	if s.over() {
		return
	}
	t := s.newTabu(p, part, prices)
	for t.idle < stopAfter && !s.over() && t.step() {
		if s.iterations%reportEvery == 0 {
			s.report(nil)
		}
		if t.idle == 0 {
			for i, n := range part.nurses {
				p[n] = slices.Clone(t.tours[i].Visits)
			}
		}
	}
}

func (s *search) newTabu(p plan, part scope, prices pricing) *tabu {
	t := &tabu{neighbourhood: s.newNeighbourhood(p, part, prices), list: newTabuList(len(part.visits), len(part.nurses)+1)}
	t.drawTenure()
	return t
}

func (t *tabu) drawTenure() {
	t.list.tenure = shortestTenure + t.random.IntN(longestTenure-shortestTenure+1)
}

// step makes the best move that is not tabu, or that beats the best plan (3.3.1.3). It is false if there is none.
func (t *tabu) step() bool {
	m, found := t.bestMove(&t.list, t.best-t.cost)
	if !found {
		return false
	}
	t.list.leave(m.visit, t.tourOf[m.visit])
	if m.other != none {
		t.list.leave(m.other, m.to)
	}
	t.apply(m)
	t.cost += m.change
	t.list.iteration++
	t.iterations++
	t.idle++
	if t.cost < t.best {
		t.best, t.idle = t.cost, 0
	} else if t.idle%redrawAfter == 0 {
		t.drawTenure()
	}
	return true
}
