package thesis

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

func TestAVisitMayNotGoBackForItsTenureUnlessThatBeatsTheBest(t *testing.T) {
	// Two nurses and one visit: the only cheap move hands it over, and the next would hand it back.
	p := street(2, 5)
	p.Nurses[1].Cost = 107
	s := searchOf(t, p)
	tabu := newTabuSearch(s, plan{{0}, nil}, s.wholeProblem(), trueCosts)
	tenure := tabu.list.tenure

	tabu.step()
	if tour := tabu.neighbourhood.tourOf[0]; tabu.cost != 7 || tour != 1 {
		t.Fatalf("the first move goes to tour %d and costs %d, want tour 1 and 7", tour, tabu.cost)
	}

	for iteration := 2; iteration <= 2+tenure; iteration++ {
		tabu.list.iteration = iteration
		m, _ := tabu.neighbourhood.bestMove(&tabu.list, -7)
		if goesBack, want := m.to == 0, iteration > 1+tenure; goesBack != want {
			t.Errorf("tenure %d, iteration %d: the visit goes back: %v, want %v", tenure, iteration, goesBack, want)
		}
	}

	tabu.list.iteration = 2
	if m, _ := tabu.neighbourhood.bestMove(&tabu.list, -6); m.to != 0 || m.delta != -7 {
		t.Errorf("the best move is %+v, want the tabu move to tour 0, which beats the best plan by 1", m)
	}
}

func TestTenureIsRedrawnAfterTwentyIdleIterationsAndAHundredEndTheSearch(t *testing.T) {
	// Every plan costs nothing, so no iteration finds a better one.
	p := street(12, slices.Repeat([]model.Time{0}, 12)...)
	start := make(plan, 12)
	for n := range start {
		start[n] = []model.VisitIndex{model.VisitIndex(n)}
		p.Nurses[n].Cost = 0
	}
	s := searchOf(t, p)

	drawn := map[int]bool{}
	tabu := newTabuSearch(s, start, s.wholeProblem(), trueCosts)
	for range 2000 {
		before := tabu.list.tenure
		tabu.step()
		if tabu.list.tenure != before && tabu.sinceBest%20 != 0 {
			t.Fatalf("the tenure was redrawn after %d idle iterations, want a multiple of 20", tabu.sinceBest)
		}
		drawn[tabu.list.tenure] = true
	}
	if got, want := slices.Sorted(maps.Keys(drawn)), []int{5, 6, 7, 8, 9, 10}; !slices.Equal(got, want) {
		t.Errorf("the tenures drawn are %v, want %v", got, want)
	}

	s.iterations = 0
	s.improve(start, s.wholeProblem())
	if s.iterations != 100 {
		t.Errorf("the search ends %d iterations after the best plan, want 100", s.iterations)
	}
}

// The estimates are only a short cut: the move must be the best of all, as the costs of whole plans give it.
func TestTheBestMoveIsThatOfTheWholeNeighbourhood(t *testing.T) {
	const visits, nurses = 8, 3
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 60 {
		s := searchOf(t, fixture.Awkward(random, visits, nurses))
		tabu := newTabuSearch(s, make(plan, nurses), s.wholeProblem(), trueCosts)
		nothingTabu := newTabuList(visits, nurses+1)
		for step := range 12 {
			var current plan
			for _, tour := range tabu.neighbourhood.tours {
				current = append(current, tour.Visits)
			}
			want := feasibleLimit
			for _, neighbour := range allNeighbours(s, current) {
				want = min(want, s.cost(neighbour[:nurses])-s.cost(current))
			}
			if m, _ := tabu.neighbourhood.bestMove(&nothingTabu, 0); m.delta != want {
				t.Fatalf("round %d, step %d: the best move is %+v, want a delta of %d", round, step, m, want)
			}
			tabu.step()
		}
	}
}

// allNeighbours lists every plan that is one move away. Each has the holding list as one more tour.
func allNeighbours(s *search, current plan) (neighbours []plan) {
	tours := append(slices.Clone(current), s.unserved(current, s.inst.OpenVisits))
	for from := range tours {
		for to := range tours {
			if from != to {
				neighbours = append(neighbours, movesBetween(tours, from, to)...)
			}
		}
	}
	return neighbours
}

// movesBetween lists the results of every relocation from one tour to another, and of every exchange between them.
func movesBetween(tours plan, from, to int) (results []plan) {
	newResult := func() plan {
		p := slices.Clone(tours)
		p[from] = slices.Clone(p[from])
		p[to] = slices.Clone(p[to])
		return p
	}
	for i, v := range tours[from] {
		for j := range len(tours[to]) + 1 {
			p := newResult()
			p[from] = slices.Delete(p[from], i, i+1)
			p[to] = slices.Insert(p[to], j, v)
			results = append(results, p)
		}
		for j, other := range tours[to] {
			p := newResult()
			p[from][i] = other
			p[to][j] = v
			results = append(results, p)
		}
	}
	return results
}
