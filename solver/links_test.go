package solver_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

func TestAutoReachesTheOptimumWithLinksWindowsMeetingsAndDraws(t *testing.T) {
	skipIfShort(t)
	random := rand.New(rand.NewPCG(18, 3))
	for round := range 60 {
		p := fixture.Awkward(random, 4, 2)
		fixture.AddWindows(random, p)
		fixture.AddLinks(random, p, 1+round%3, 40)
		if round >= 20 {
			fixture.AddMeetings(random, p)
			fixture.AddOverlapRules(random, p, round%2)
		}
		plan := solve(t, p, solver.Options{Iterations: 2000, Workers: 1})
		if want := optimum(p); plan.Cost > want {
			t.Errorf("round %d: cost %d, want the optimum of %d", round, plan.Cost, want)
		}
	}
}

func TestLinksHoldUnderEveryOtherRule(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 4))
	served := 0
	for round := range 40 {
		p := fixture.Awkward(random, 14, 4)
		if round%2 == 0 {
			fixture.AddOptional(random, p, fixture.Optional(random.IntN(int(fixture.AllOptional)+1)))
		} else {
			p.Cutoffs = nil
		}
		if round%3 == 0 {
			p = withLatePrices(p)
		}
		p.Costs.Latest = model.Cost(round % 4 / 3)
		fixture.AddWindows(random, p)
		if round%5 > 0 {
			fixture.AddLinks(random, p, 6, 40)
		}
		fixture.AddOverlapRules(random, p, 4)
		if round%4 < 2 {
			fixture.AddMeetings(random, p)
		}

		// solve fails the test for any breach.
		plan := solve(t, p, solver.Options{Iterations: 200, Workers: 2, Seed: uint64(round)})
		served += len(p.Visits) - len(plan.Unserved)
	}
	if served < 40*7 {
		t.Errorf("only %d visits are made, which tests little", served)
	}
}

// linkedTown has three visits for two nurses, and three pairs of visits an hour apart.
func linkedTown() *model.Problem {
	p := town(30, 7)
	for i := range 6 {
		first, second := &p.Visits[2*i], &p.Visits[2*i+1]
		second.Place = first.Place
		second.Blood = false
		link := model.Link{First: first.ID, Second: second.ID, Gap: &model.Span{From: 3600, To: 5400}}
		if i < 3 {
			link.Gap = &model.Span{}
			link.Nurses = model.DifferentNurses
			link.Both = true
		}
		p.Links = append(p.Links, link)
	}
	return p
}

func TestLinksHoldInEveryWayOfPlanningAgain(t *testing.T) {
	p := linkedTown()
	budget := solver.Options{Iterations: 600, Workers: 2}
	first := solve(t, p, budget)
	orders := visitsByNurse(first)
	nurseOf := func(id model.VisitID) int {
		return slices.IndexFunc(p.Nurses, func(n model.Nurse) bool { return slices.Contains(orders[n.ID], id) })
	}

	// One nurse of a pair is off, and the other's tour is locked in one case.
	off, partner := nurseOf(p.Links[0].First), nurseOf(p.Links[0].Second)
	for name, keep := range map[string]solver.Keep{
		"afresh": solver.KeepNothing, "mend": solver.KeepNurses, "insert": solver.KeepTours, "lock": solver.KeepNurses,
	} {
		t.Run(name, func(t *testing.T) {
			sick := *p
			sick.Nurses = slices.Clone(p.Nurses)
			if name == "lock" {
				sick.Nurses[partner].Locked = true
				sick.Nurses[partner].LockedVisits = orders[p.Nurses[partner].ID]
			}
			sick.Nurses = slices.Delete(sick.Nurses, off, off+1)

			options := budget
			options.From = &first
			options.Keep = keep
			if plan := solve(t, &sick, options); len(plan.Unserved) > 0 {
				t.Errorf("the plan leaves out %v, want none", plan.Unserved)
			}
		})
	}
}

func TestTheOtherMethodsRefuseLinksAndSeveralWindows(t *testing.T) {
	withWindows := town(5, 2)
	withWindows.Visits[0].Windows = []model.Span{{From: 0, To: 1}, {From: 30000, To: 40000}}
	for _, p := range []*model.Problem{linkedTown(), withWindows} {
		_, err := solver.Solve(t.Context(), p, solver.Options{Method: solver.Lau})
		if !errors.Is(err, solver.ErrUnsupported) {
			t.Errorf("got %v, want ErrUnsupported", err)
		}
	}
}

// Two visits to one patient need different nurses, and have the same window.
func TestEveryMethodKeepsAPatientsVisitsApart(t *testing.T) {
	p := town(6, 3)
	for i := range 2 {
		p.Visits[i] = model.Visit{
			ID:           p.Visits[i].ID,
			Place:        1,
			Duration:     1800,
			Window:       &model.Span{From: 9 * 3600, To: 10 * 3600},
			PinnedTo:     p.Nurses[i].ID,
			UnservedCost: 1e6,
		}
	}
	p.Links = []model.Link{{First: p.Visits[0].ID, Second: p.Visits[1].ID, Apart: true}}

	for _, method := range []solver.Method{solver.Auto, solver.Lau, solver.Exact} {
		// solve fails the test for an overlap.
		if plan := solve(t, p, solver.Options{Method: method, Iterations: 300}); len(plan.Unserved) > 0 {
			t.Errorf("%s leaves out %v, want none", method, plan.Unserved)
		}
	}
}
