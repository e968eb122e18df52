package thesis

import (
	"slices"
	"testing"

	"tournee/solver/model"
)

func TestDistanceAndPools(t *testing.T) {
	a := newSolution(plan{{0, 1, 2}, {3}}, 10)
	b := newSolution(plan{{3}, {0, 2, 1}}, 20)
	// 0-1, 1-2, 2-clinic against 0-2, 2-1, 1-clinic.
	if got := distance(a, b); got != 6 {
		t.Errorf("the distance is %d, want 6", got)
	}

	sameCost := newSolution(plan{{0, 1, 2, 3}}, 10)
	near := newSolution(plan{{0, 1}, {2}, {3}}, 30)
	far := newSolution(plan{{2, 3, 1, 0}}, 40)
	m := newPools([]*solution{far, b, a, near, sameCost}, 2, 1)
	check := func(when string, wantElite ...*solution) {
		t.Helper()
		wantDiverse := []*solution{far}
		if !slices.Equal(m.elite, wantElite) || !slices.Equal(m.diverse, wantDiverse) {
			t.Errorf("%s: elite %v and diverse %v, want %v and %v",
				when, plansOf(m.elite), plansOf(m.diverse), plansOf(wantElite), plansOf(wantDiverse))
		}
	}
	check("at first", a, b)

	m.update(near)
	check("after a solution that is neither cheap nor far", a, b)

	cheaper := newSolution(near.plan, 5)
	m.update(cheaper)
	check("after a cheaper solution", cheaper, a)

	m.diverse[0] = sameCost
	m.update(far)
	check("after a farther solution", cheaper, a)
}

func plansOf(pool []*solution) (plans []plan) {
	for _, member := range pool {
		plans = append(plans, member.plan)
	}
	return plans
}

func TestEachSelectionHasItsOdds(t *testing.T) {
	fitness := []int{1, 3, 2}
	// want counts the picks over all 36 pairs of draws from 0 to 5. A tournament of two takes the fittest in 5 cases of
	// 9, and the least fit in 1.
	tests := []struct {
		name string
		how  Selection
		want [3]int
	}{
		{name: "tournament", how: Tournament, want: [3]int{4, 20, 12}},
		{name: "roulette", how: Roulette, want: [3]int{6, 18, 12}},
		{name: "any tour", how: AnyTour, want: [3]int{12, 12, 12}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			var got [3]int
			for pair := range 36 {
				draws := []int{pair / 6, pair % 6}
				intN := func(n int) int {
					drawn := draws[0] % n
					draws = draws[1:]
					return drawn
				}
				got[test.how.pick(fitness, intN)]++
			}
			if got != test.want {
				t.Errorf("the tours are picked %v times, want %v", got, test.want)
			}
		})
	}
}

func TestFourToursInFiveComeFromTheElite(t *testing.T) {
	s := searchOf(t, street(1, 1))
	s.best = newSolution(plan{{0}}, 1)
	m := &pools{elite: []*solution{s.best}, diverse: []*solution{newSolution(plan{{0}}, 2)}}

	fromElite := 0
	for range 2000 {
		if s.chooseTours(m)[0].source == s.best {
			fromElite++
		}
	}
	if fromElite < 1540 || fromElite > 1660 {
		t.Errorf("%d tours of 2000 come from the elite, want 1540 to 1660", fromElite)
	}
}

func TestEachModeDecidesWhoKeepsADuplicate(t *testing.T) {
	p := street(4, 1, 2, 3, 4)
	p.Visits[0].FollowUp = "N2"
	p.Visits[1].FollowUp = "N3"
	costly := newSolution(plan{{0, 1}, nil, {0, 2}}, 9)
	cheap := newSolution(plan{nil, {0, 1}}, 8)
	chosen := []pooledTour{{nurse: 0, source: costly}, {nurse: 1, source: cheap}, {nurse: 2, source: costly}}

	tests := []struct {
		name string
		mode Duplicates
		want plan
	}{
		{name: "first tour", mode: FirstTour, want: plan{{0, 1}, nil, {2}, nil}},
		{name: "cheapest plan", mode: CheapestPlan, want: plan{nil, {0, 1}, {2}, nil}},
		{name: "own nurse", mode: OwnNurse, want: plan{nil, nil, {0, 2}, nil}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			s := searchOf(t, p)
			s.config.Duplicates = test.mode
			checkVisits(t, s.withoutDuplicates(chosen), test.want)
		})
	}
}

func TestMissingVisitsGoToTheirNurseThenTheirSectorThenAnyTourThenANewOne(t *testing.T) {
	p := street(4, 1, 1, 1, 1, 1, 1, 1)
	p.Visits[3].FollowUp = "N1"
	p.Visits[3].Sector = "A"
	p.Visits[4].Sector = "A"
	p.Nurses[2].Sector = "A"
	p.Visits[5].Sector = "B"
	p.Visits[6].Skills = []model.Skill{"IV"}
	p.Nurses[3].Skills = []model.Skill{"IV"}
	repaired := plan{{0}, {1}, {2}, nil}

	searchOf(t, p).insertMissing(repaired)

	checkVisits(t, repaired, plan{{0, 5}, {1, 3}, {2, 4}, {6}})
}
