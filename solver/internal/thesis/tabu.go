package thesis

import (
	"slices"

	"tournee/solver/model"
)

// The parameters of 5.1.2. The tenure is the number of iterations for which a move stays tabu.
const (
	minTenure = 5
	maxTenure = 10
	// After so many iterations without a better plan, the tenure is drawn again, or the search ends.
	redrawTenureAfter = 20
	stopAfter         = 100
)

// reportEvery is the number of iterations between two reports of progress.
const reportEvery = 50

// tabuList is the table of 3.3.1.2, which keeps a visit from going back to a tour that it has just left.
type tabuList struct {
	// until holds, for each visit and tour, the last iteration at which the visit may not join the tour.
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

func (l *tabuList) forbidReturn(v, tour int) { l.until[v][tour] = l.iteration + l.tenure }
func (l *tabuList) forbids(v, tour int) bool { return l.until[v][tour] >= l.iteration }

// tabuSearch is the search of 3.3, at work on a subproblem.
type tabuSearch struct {
	search        *search
	neighbourhood *neighbourhood
	list          tabuList
	// cost and bestCost are relative to the cost of the first plan.
	cost, bestCost model.Cost
	// sinceBest counts the iterations since the best plan was found.
	sinceBest int
}

// improve runs the tabu search at the true costs. The unserved visits are its holding list. Nurses without a tour take
// part only if someone could make one of those visits.
func (s *search) improve(p plan, part subproblem) {
	servable := func(v model.VisitIndex) bool { return s.inst.Visits[v].FeasibleAlone }
	if !slices.ContainsFunc(s.unserved(p, part.visits), servable) {
		part.nurses = s.working(p, part.nurses)
	}
	s.runTabu(p, part, trueCosts)
}

// runTabu runs a tabu search from p, and leaves in p the best plan that it meets. See neighbourhood.holdingPrice.
func (s *search) runTabu(p plan, part subproblem, holdingPrice model.Cost) {
	if s.stopped() {
		return
	}
	t := newTabuSearch(s, p, part, holdingPrice)
	for t.sinceBest < stopAfter && !s.stopped() {
		moved := t.step()
		if !moved {
			return
		}
		if s.iterations%reportEvery == 0 {
			s.report(nil)
		}
		if t.sinceBest == 0 {
			for i, n := range part.nurses {
				p[n] = slices.Clone(t.neighbourhood.tours[i].Visits)
			}
		}
	}
}

func newTabuSearch(s *search, p plan, part subproblem, holdingPrice model.Cost) *tabuSearch {
	t := &tabuSearch{
		search:        s,
		neighbourhood: newNeighbourhood(s, p, part, holdingPrice),
		list:          newTabuList(len(part.visits), len(part.nurses)+1),
	}
	t.drawTenure()
	return t
}

func (t *tabuSearch) drawTenure() {
	t.list.tenure = minTenure + t.search.random.IntN(maxTenure-minTenure+1)
}

// step makes the best move that is not tabu, or that beats the best plan (3.3.1.3), if there is any.
func (t *tabuSearch) step() (moved bool) {
	m, found := t.neighbourhood.bestMove(&t.list, t.bestCost-t.cost)
	if !found {
		return false
	}
	t.list.forbidReturn(m.visit, t.neighbourhood.tourOf[m.visit])
	if m.other != none {
		t.list.forbidReturn(m.other, m.to)
	}
	t.neighbourhood.apply(m)
	t.cost += m.delta

	t.list.iteration++
	t.search.iterations++
	t.sinceBest++
	if t.cost < t.bestCost {
		t.bestCost = t.cost
		t.sinceBest = 0
	} else if t.sinceBest%redrawTenureAfter == 0 {
		t.drawTenure()
	}
	return true
}
