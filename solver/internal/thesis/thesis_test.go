package thesis

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

// street has the clinic at 0, and a visit at each of some distances along one line. Nurses cost 100.
func street(nurses int, at ...model.Time) *model.Problem {
	p := new(model.Problem)
	for n := range nurses {
		p.Nurses = append(p.Nurses, model.Nurse{ID: model.NurseID(fmt.Sprint("N", n)), Cost: 100})
	}
	places := append([]model.Time{0}, at...)
	for i, a := range places {
		var row []model.Time
		for _, b := range places {
			row = append(row, max(a-b, b-a))
		}
		p.Travel = append(p.Travel, row)
		if i > 0 {
			p.Visits = append(p.Visits, model.Visit{ID: model.VisitID(fmt.Sprint("V", i-1)), Place: model.Place(i), Load: 1, UnservedCost: 1_000_000})
		}
	}
	return p
}

func searchOf(t *testing.T, p *model.Problem) *search {
	return newSearch(t.Context(), fixture.Must(model.NewRules(p)), Config{})
}

func (s *search) whole() scope { return scope{s.FreeNurses, s.OpenVisits} }

func sameVisits(t *testing.T, got, want plan) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b []model.VisitIndex) bool { return slices.Equal(slices.Sorted(slices.Values(a)), b) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAVisitMayNotGoBackForItsTenureUnlessThatBeatsTheBest(t *testing.T) {
	// Two nurses and one visit: the only cheap move hands it over, and the next would hand it back.
	p := street(2, 5)
	p.Nurses[1].Cost = 107
	s := searchOf(t, p)
	search := s.newTabu(plan{{0}, nil}, s.whole(), pricing{})
	tenure := search.list.tenure
	search.step()
	if search.cost != 7 || search.tourOf[0] != 1 {
		t.Fatalf("the first move costs %d", search.cost)
	}
	for iteration := 2; iteration <= 2+tenure; iteration++ {
		search.list.iteration = iteration
		if m, _ := search.bestMove(&search.list, -7); (m.to == 0) != (iteration > 1+tenure) {
			t.Errorf("with a tenure of %d, iteration %d moves to %d", tenure, iteration, m.to)
		}
	}
	search.list.iteration = 2
	if m, _ := search.bestMove(&search.list, -6); m.to != 0 || m.change != -7 {
		t.Errorf("a tabu move that would beat the best by 1 is passed over for %+v", m)
	}
}

func TestTenureIsRedrawnAfterTwentyIdleIterationsAndAHundredEndTheSearch(t *testing.T) {
	p := street(12, slices.Repeat([]model.Time{0}, 12)...)
	start := make(plan, 12)
	for n := range start {
		start[n] = []model.VisitIndex{model.VisitIndex(n)}
		p.Nurses[n].Cost = 0
	}
	s := searchOf(t, p)
	drawn := map[int]bool{}
	search := s.newTabu(start, s.whole(), pricing{})
	for range 2000 {
		before := search.list.tenure
		search.step()
		if search.list.tenure != before && search.idle%20 != 0 {
			t.Fatalf("redrawn after %d idle iterations", search.idle)
		}
		drawn[search.list.tenure] = true
	}
	if !reflect.DeepEqual(drawn, map[int]bool{5: true, 6: true, 7: true, 8: true, 9: true, 10: true}) {
		t.Errorf("tenures: %v", drawn)
	}
	s.iterations = 0
	s.improve(start, s.whole())
	if s.iterations != 100 {
		t.Errorf("%d iterations from the best plan", s.iterations)
	}
}

// The estimates are a short cut: the move must be the best of all, as the plain costs of whole plans give it.
func TestTheBestMoveIsThatOfTheWholeNeighbourhood(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		s := searchOf(t, fixture.Awkward(random, 8, 3))
		search := s.newTabu(make(plan, 3), s.whole(), pricing{})
		open := newTabuList(8, 4)
		for range 12 {
			now := plan{search.tours[0].Visits, search.tours[1].Visits, search.tours[2].Visits}
			least := impossible / 2
			try := func(change func(p plan)) {
				p := plan{slices.Clone(now[0]), slices.Clone(now[1]), slices.Clone(now[2]), s.missing(now, s.OpenVisits)}
				change(p)
				least = min(least, s.cost(p[:3])-s.cost(now))
			}
			all := append(slices.Clone(now), s.missing(now, s.OpenVisits))
			for a := range all {
				for b := range all {
					for i := 0; i < len(all[a]) && a != b; i++ {
						for j := range len(all[b]) + 1 {
							try(func(p plan) { p[a], p[b] = slices.Delete(p[a], i, i+1), slices.Insert(p[b], j, all[a][i]) })
							if j < len(all[b]) {
								try(func(p plan) { p[a][i], p[b][j] = p[b][j], p[a][i] })
							}
						}
					}
				}
			}
			if m, _ := search.bestMove(&open, 0); m.change != least {
				t.Fatalf("%+v, but the best changes the cost by %d", m, least)
			}
			search.step()
		}
	}
}

func TestInsertionI1(t *testing.T) {
	p := street(2, 10, -6, 4, 7)
	p.Visits[0].Window = &model.Span{To: 90}
	p.Visits[1].Window = &model.Span{To: 80}
	p.Visits[3].Window = &model.Span{To: 70}
	p.Nurses[0].MaxLoad = 2
	p.Nurses[1].OnCall = true
	s := searchOf(t, p)
	for first, want := range map[First]model.VisitIndex{Farthest: 0, LeastUrgent: 2} {
		if got, _ := s.firstVisit(0, s.OpenVisits, first); got != want {
			t.Errorf("choice %d starts with %d", first, got)
		}
	}
	// Beside the visit at 10, c2 is 6 − 12, 4 − 0 and 7 − 0. With the printed "+ c1", the visit at −6 would win.
	if got, _, _ := s.nextVisit(0, []model.VisitIndex{0}, s.OpenVisits[1:]); got != 3 {
		t.Errorf("the next visit is %d", got)
	}
	built := make(plan, 2)
	s.solomon(built, s.whole(), Farthest)
	sameVisits(t, built, plan{{0, 3}, {1, 2}})
}

func TestLauAddsNursesByTheirListsAndLeavesNoServableVisit(t *testing.T) {
	// The last visit is dearer to reach than the holding list's price.
	p := street(4, 1, 2, 3, 50_000)
	p.Visits[0].FollowUp = "N2"
	p.Visits[1].FollowUp = "N2"
	p.Visits[2].FollowUp = "N3"
	p.Nurses[0].OnCall = true
	s := searchOf(t, p)
	built := make(plan, 4)
	if got := s.inTurn(s.FreeNurses); !slices.Equal(got, []model.NurseIndex{2, 3, 1, 0}) {
		t.Errorf("in turn: %v", got)
	}
	s.lau(built, scope{s.FreeNurses, s.OpenVisits[:3]})
	sameVisits(t, built, plan{nil, nil, {0, 1, 2}, nil})
	s.lau(built, s.whole())
	if len(s.missing(built, s.OpenVisits)) > 0 {
		t.Errorf("left out: %v", built)
	}
}

func TestReleaseTakesTheUnservedThenOnCallNursesEvenAtALoss(t *testing.T) {
	p := street(3, 1, 1, 1, 1, 1, 1)
	p.Costs.Continuity = 5000
	p.Visits[3].FollowUp = "N2"
	p.Nurses[2].OnCall = true
	p.Nurses[0].MaxLoad = 3
	p.Nurses[1].MaxLoad = 3
	p.Nurses[2].MaxLoad = 3
	// There is room to free one nurse. The second has fewest visits, but the third is on call.
	built := plan{{0, 1}, {2}, {3, 4}}
	searchOf(t, p).release(built)
	sameVisits(t, built, plan{{0, 1, 5}, {2, 3, 4}, nil})
}

func TestDistanceAndPools(t *testing.T) {
	a := newFinished(plan{{0, 1, 2}, {3}}, 10)
	b := newFinished(plan{{3}, {0, 2, 1}}, 20)
	// 0-1, 1-2, 2-clinic against 0-2, 2-1, 1-clinic.
	if got := distance(a, b); got != 6 {
		t.Errorf("distance %d", got)
	}
	sameCost := newFinished(plan{{0, 1, 2, 3}}, 10)
	near := newFinished(plan{{0, 1}, {2}, {3}}, 30)
	far := newFinished(plan{{2, 3, 1, 0}}, 40)
	m := newPools([]*finished{far, b, a, near, sameCost}, 2, 1)
	check := func(elite, diverse []*finished) {
		t.Helper()
		if !slices.Equal(m.elite, elite) || !slices.Equal(m.diverse, diverse) {
			t.Errorf("elite %v %v, diverse %v", m.elite[0], m.elite[1], m.diverse[0])
		}
	}
	check([]*finished{a, b}, []*finished{far})
	m.update(near)
	check([]*finished{a, b}, []*finished{far})
	better := newFinished(near.plan, 5)
	m.update(better)
	check([]*finished{better, a}, []*finished{far})
	m.diverse[0] = sameCost
	m.update(far)
	check([]*finished{better, a}, []*finished{far})
}

func TestEachSelectionHasItsOdds(t *testing.T) {
	// Over every pair of draws, in 36ths: a tournament of two takes the fittest in 5 of 9, and the least fit in 1.
	for how, want := range map[Selection][3]int{Tournament: {4, 20, 12}, Roulette: {6, 18, 12}, AnyTour: {12, 12, 12}} {
		var got [3]int
		for pair := range 36 {
			draws := []int{pair / 6, pair % 6}
			got[how.pick([]int{1, 3, 2}, func(below int) (drawn int) {
				drawn, draws = draws[0]%below, draws[1:]
				return drawn
			})]++
		}
		if got != want {
			t.Errorf("selection %d: %v", how, got)
		}
	}
}

func TestFourToursInFiveComeFromTheElite(t *testing.T) {
	s := searchOf(t, street(1, 1))
	elite := 0
	m := &pools{elite: []*finished{newFinished(plan{{0}}, 1)}, diverse: []*finished{newFinished(plan{{0}}, 2)}}
	s.best = m.elite[0]
	for range 2000 {
		if s.choose(m)[0].source == s.best {
			elite++
		}
	}
	if elite < 1540 || elite > 1660 {
		t.Errorf("%d of 2000", elite)
	}
}

func TestEachWayWithDuplicatesAndTheRepair(t *testing.T) {
	p := street(4, 1, 2, 3, 4)
	p.Visits[0].FollowUp = "N2"
	p.Visits[1].FollowUp = "N3"
	s := searchOf(t, p)
	dear := newFinished(plan{{0, 1}, nil, {0, 2}}, 9)
	cheap := newFinished(plan{nil, {0, 1}}, 8)
	for mode, want := range map[Duplicates]plan{FirstTour: {{0, 1}, nil, {2}, nil}, CheapestPlan: {nil, {0, 1}, {2}, nil}, OwnNurse: {nil, nil, {0, 2}, nil}} {
		s.Duplicates = mode
		sameVisits(t, s.withoutDuplicates([]choice{{0, dear}, {1, cheap}, {2, dear}}), want)
	}

	p = street(4, 1, 1, 1, 1, 1, 1, 1)
	p.Visits[3].FollowUp = "N1"
	p.Visits[3].Sector = "A"
	p.Visits[4].Sector = "A"
	p.Nurses[2].Sector = "A"
	p.Visits[5].Sector = "B"
	p.Visits[6].Skills = []model.Skill{"IV"}
	p.Nurses[3].Skills = []model.Skill{"IV"}
	repaired := plan{{0}, {1}, {2}, nil}
	searchOf(t, p).insertMissing(repaired)
	sameVisits(t, repaired, plan{{0, 5}, {1, 3}, {2, 4}, {6}})
}
