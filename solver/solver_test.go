package solver_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

func TestSmallProblemsReachTheOptimum(t *testing.T) {
	skipIfShort(t)
	random := rand.New(rand.NewPCG(9, 10))
	for round := range 120 {
		p := fixture.Awkward(random, 3+round%3, 1+round%2)
		if round%4 == 0 {
			p.Nurses[0].Underway = &model.Underway{}
			p.Visits[0].Avoid = []model.NurseID{"N0"}
			p.Costs.Change = 15
			p.Visits[1].PlannedWith = "N0"
		}
		plan := solve(t, p, solver.Options{Iterations: 4000, Workers: 2})
		if want := optimum(p); plan.Cost != want {
			t.Errorf("round %d: cost %d, want the optimum of %d", round, plan.Cost, want)
		}
	}
}

func TestLargerAwkwardProblemsStayFeasible(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	sizes := []size{
		{visits: 0, nurses: 2},
		{visits: 3, nurses: 0},
		{visits: 1, nurses: 1},
		{visits: 30, nurses: 3},
		{visits: 30, nurses: 9},
		{visits: 260, nurses: 70},
	}
	for _, s := range sizes {
		p := fixture.Awkward(random, s.visits, s.nurses)
		t.Run(fmt.Sprintf("%+v", s), func(t *testing.T) {
			solve(t, p, solver.Options{Iterations: 500, Workers: 3})
		})
	}
}

func TestSeedWorkersAndIterationsFixThePlan(t *testing.T) {
	tests := []struct {
		name    string
		problem *model.Problem
	}{
		{name: "searched whole", problem: town(60, 14)},
		{name: "searched by region", problem: town(250, 60)},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			options := solver.Options{Iterations: 1500, Workers: 3, Seed: 5}
			first := solve(t, test.problem, options)

			options.OnProgress = func(solver.Progress) {}
			if again := solve(t, test.problem, options); !reflect.DeepEqual(first, again) {
				t.Errorf("one seed gives two plans, which cost %d and %d", first.Cost, again.Cost)
			}

			options.Seed++
			if other := solve(t, test.problem, options); reflect.DeepEqual(first, other) {
				t.Error("two seeds give the same plan")
			}
		})
	}
}

func TestALargeDayGetsNoNurseTooMany(t *testing.T) {
	// The five visits of an address, with the drive there and back, fill a shift exactly.
	const tours, visitsPerTour, costPerTour = 40, 5, 1100
	p := &model.Problem{Travel: make([][]model.Time, tours+1)}
	for place := range p.Travel {
		p.Travel[place] = slices.Repeat([]model.Time{50}, tours+1)
		p.Travel[place][place] = 0
	}
	for v := range tours * visitsPerTour {
		p.Visits = append(p.Visits, model.Visit{
			ID:           model.VisitID(strconv.Itoa(v)),
			Place:        model.Place(1 + v%tours),
			Duration:     100,
			UnservedCost: 100_000,
		})
	}
	for n := range tours + 10 {
		id := model.NurseID(strconv.Itoa(n))
		p.Nurses = append(p.Nurses, model.Nurse{ID: id, Cost: 1000, Shift: &model.Span{To: 600}})
	}

	plan := solve(t, p, solver.Options{Iterations: 20_000, Workers: 2})
	if plan.Cost != tours*costPerTour {
		t.Errorf("%d tours cost %d, want %d at %d each", len(plan.Tours), plan.Cost, tours, costPerTour)
	}
}

func TestEvenLoadsDoNotKeepALargeDayFromFewNurses(t *testing.T) {
	skipIfShort(t)
	p := town(300, 80)
	options := solver.Options{Iterations: 60_000, Workers: 2}
	without := len(solve(t, p, options).Tours)

	p.Costs.Uneven = 100
	if with := len(solve(t, p, options).Tours); with > without+1 {
		t.Errorf("even loads take %d nurses, want at most %d", with, without+1)
	}
}

func TestVisitsThatCannotWaitAreServedFirst(t *testing.T) {
	const urgent = 14
	p := town(40, 3)
	for v := urgent; v < len(p.Visits); v++ {
		p.Visits[v].UnservedCost = canWaitCost
	}

	plan := solve(t, p, solver.Options{Iterations: 2000, Workers: 2})
	for _, v := range p.Visits[:urgent] {
		if slices.Contains(plan.Unserved, v.ID) {
			t.Errorf("%s cannot wait, and is left out", v.ID)
		}
	}
	if len(plan.Tours) != 3 || len(plan.Unserved) == 0 || len(plan.Unserved) > 20 {
		t.Errorf("%d tours leave out %d visits; want 3 tours, and 1 to 20", len(plan.Tours), len(plan.Unserved))
	}
}

func TestALockedTourIsKeptEvenWhenInfeasible(t *testing.T) {
	p := town(20, 6)
	p.Nurses[0].Locked = true
	p.Nurses[0].LockedVisits = []model.VisitID{"V3", "V1"}
	p.Nurses[1].Locked = true
	p.Visits[1].Window = &model.Span{From: 0, To: 1}

	plan := fixture.Must(solver.Solve(t.Context(), p, solver.Options{Iterations: 500}))
	breaches := compile(p).Check(plan).Breaches
	if len(breaches) != 1 || breaches[0].Rule != model.AfterWindow || breaches[0].Nurse != "N0" {
		t.Errorf("breaches %+v, want only a late visit of N0", breaches)
	}
	if len(plan.Unserved) > 0 {
		t.Errorf("%v are unserved, want none", plan.Unserved)
	}
}

func TestWrongOptionsAreRefused(t *testing.T) {
	tests := []struct {
		name    string
		options solver.Options
	}{
		{name: "unknown method", options: solver.Options{Method: "magic"}},
		{name: "negative time", options: solver.Options{Time: -1}},
		{name: "time and iterations", options: solver.Options{Time: 1, Iterations: 1}},
		{name: "negative workers", options: solver.Options{Workers: -1}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if _, err := solver.Solve(t.Context(), town(2, 1), test.options); err == nil {
				t.Errorf("%+v is accepted, want an error", test.options)
			}
		})
	}
}
