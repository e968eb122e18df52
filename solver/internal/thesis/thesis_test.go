package thesis

import (
	"fmt"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

// street has the clinic at 0, and a visit of load 1 at each of the given distances along one line. Nurses cost 100.
func street(nurses int, distances ...model.Time) *model.Problem {
	p := new(model.Problem)
	for n := range nurses {
		p.Nurses = append(p.Nurses, model.Nurse{ID: model.NurseID(fmt.Sprint("N", n)), Cost: 100})
	}
	for v := range distances {
		id := model.VisitID(fmt.Sprint("V", v))
		p.Visits = append(p.Visits, model.Visit{ID: id, Place: model.Place(v + 1), Load: 1, UnservedCost: 1_000_000})
	}
	places := append([]model.Time{0}, distances...)
	for _, a := range places {
		var row []model.Time
		for _, b := range places {
			row = append(row, max(a-b, b-a))
		}
		p.Travel = append(p.Travel, row)
	}
	return p
}

func searchOf(t *testing.T, p *model.Problem) *search {
	return newSearch(t.Context(), fixture.Must(model.NewRules(p)), Config{})
}

// checkVisits compares each nurse's visits, whatever their order. Those of want must be sorted.
func checkVisits(t *testing.T, got, want plan) {
	t.Helper()
	sameVisits := func(a, b []model.VisitIndex) bool { return slices.Equal(slices.Sorted(slices.Values(a)), b) }
	if !slices.EqualFunc(got, want, sameVisits) {
		t.Errorf("the tours are %v, want %v in any order", got, want)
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

	seeds := []struct {
		name  string
		first First
		want  model.VisitIndex
	}{
		{name: "farthest seed", first: Farthest, want: 0},
		{name: "least urgent seed", first: LeastUrgent, want: 2},
	}
	for _, test := range seeds {
		t.Run(test.name, func(t *testing.T) {
			if got, _ := s.seedVisit(0, s.inst.OpenVisits, test.first); got != test.want {
				t.Errorf("the tour starts with visit %d, want %d", got, test.want)
			}
		})
	}

	// Beside the visit at 10, c2 is 6 − 12, 4 − 0 and 7 − 0. With the "+ c1" that the thesis prints, the visit at −6
	// would win.
	if got, _, _ := s.nextVisit(0, []model.VisitIndex{0}, s.inst.OpenVisits[1:]); got != 3 {
		t.Errorf("the next visit is %d, want 3", got)
	}

	built := make(plan, 2)
	s.solomon(built, s.wholeProblem(), Farthest)
	checkVisits(t, built, plan{{0, 3}, {1, 2}})
}

func TestLauAddsNursesByTheirListsAndLeavesNoServableVisit(t *testing.T) {
	// The last visit costs more to reach than the holding list's price.
	p := street(4, 1, 2, 3, 50_000)
	p.Visits[0].FollowUp = "N2"
	p.Visits[1].FollowUp = "N2"
	p.Visits[2].FollowUp = "N3"
	p.Nurses[0].OnCall = true
	s := searchOf(t, p)

	if got, want := s.callOrder(s.inst.FreeNurses), []model.NurseIndex{2, 3, 1, 0}; !slices.Equal(got, want) {
		t.Errorf("nurses are called in the order %v, want %v", got, want)
	}

	built := make(plan, 4)
	s.lau(built, subproblem{nurses: s.inst.FreeNurses, visits: s.inst.OpenVisits[:3]})
	checkVisits(t, built, plan{nil, nil, {0, 1, 2}, nil})

	s.lau(built, s.wholeProblem())
	if unserved := s.unserved(built, s.inst.OpenVisits); len(unserved) > 0 {
		t.Errorf("the plan %v leaves out %v, want every visit served", built, unserved)
	}
}

func TestMinimiseFleetTakesTheUnservedThenOnCallNursesEvenAtALoss(t *testing.T) {
	p := street(3, 1, 1, 1, 1, 1, 1)
	p.Costs.Continuity = 5000
	p.Visits[3].FollowUp = "N2"
	p.Nurses[2].OnCall = true
	for n := range p.Nurses {
		p.Nurses[n].MaxLoad = 3
	}
	// There is room to free one nurse. The second has fewest visits, but the third is on call.
	built := plan{{0, 1}, {2}, {3, 4}}

	searchOf(t, p).minimiseFleet(built)

	checkVisits(t, built, plan{{0, 1, 5}, {2, 3, 4}, nil})
}
