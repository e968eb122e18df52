package solver_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"tournee/internal/fixture"
	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

var thesisMethods = []solver.Method{
	solver.Lau, solver.SolomonTabu,
	solver.MechanismLau, solver.MechanismSolomon,
	solver.ScatterLau, solver.ScatterSolomon,
}

func TestTheThesisMethodsKeepTheRulesRepeatAndStop(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	sizes := []size{
		{visits: 0, nurses: 2},
		{visits: 3, nurses: 0},
		{visits: 1, nurses: 1},
		{visits: 9, nurses: 2},
		{visits: 14, nurses: 5},
	}
	for _, method := range thesisMethods {
		t.Run(string(method), func(t *testing.T) {
			for _, s := range sizes {
				p := fixture.Awkward(random, s.visits, s.nurses)
				if s.nurses > 2 {
					p.Nurses[0].Underway = &model.Underway{}
					p.Nurses[1].Locked = true
				}
				checkRepeatsAndStops(t, p, method)
			}

			plan := solve(t, town(40, 12), solver.Options{Method: method, Iterations: 1})
			if len(plan.Unserved) > 0 {
				t.Errorf("after one iteration, %v are unserved; want a complete plan", plan.Unserved)
			}
		})
	}
}

func checkRepeatsAndStops(t *testing.T, p *model.Problem, method solver.Method) {
	t.Helper()
	options := solver.Options{Method: method, Seed: 4, Iterations: 3000}
	first := solve(t, p, options)
	if again := solve(t, p, options); !reflect.DeepEqual(first, again) {
		t.Errorf("%d visits: one seed gives two plans, which cost %d and %d", len(p.Visits), first.Cost, again.Cost)
	}
	if plan := solveStopped(t, p, solver.Options{Method: method}); len(plan.Unserved) != len(p.Visits) {
		t.Errorf("%d visits: a stopped search leaves %d unserved, want all", len(p.Visits), len(plan.Unserved))
	}
}

func TestExactFindsWhatBruteForceFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for round := range 150 {
		p := fixture.Awkward(random, round%6, 1+round%2)
		if round%4 == 0 {
			p.Nurses[0].Underway = &model.Underway{}
		}
		plan := solve(t, p, solver.Options{Method: solver.Exact})
		if want := optimum(p); plan.Cost != want || !plan.Proven {
			t.Errorf("round %d: got %+v, want a proven cost of %d", round, plan, want)
		}
	}
}

func TestExactRefusesALargeProblem(t *testing.T) {
	_, err := solver.Solve(t.Context(), town(19, 4), solver.Options{Method: solver.Exact})
	if !errors.Is(err, solver.ErrTooLarge) {
		t.Errorf("19 visits give %v, want ErrTooLarge", err)
	}
}

func TestExactFallsBackWhenOutOfTime(t *testing.T) {
	plan := solve(t, town(18, 4), solver.Options{Method: solver.Exact, Time: time.Nanosecond})
	if plan.Proven || len(plan.Unserved) > 0 {
		t.Errorf("got %+v, want a complete plan that is not proven", plan)
	}
}

func TestAutoReachesTheOptimumUnderOptionalRulesWhichOthersRefuse(t *testing.T) {
	skipIfShort(t)
	ruleSets := []fixture.Optional{fixture.FairLoads, fixture.AllOptional, fixture.AllOptional &^ fixture.FairLoads}
	otherMethods := solver.Methods()[1:]
	random := rand.New(rand.NewPCG(7, 8))
	for round := range 60 {
		p := fixture.Awkward(random, 3+round%2, 2)
		fixture.AddOptional(random, p, ruleSets[round%len(ruleSets)])
		plan := solve(t, p, solver.Options{Iterations: 3000, Workers: 2})
		if want := optimum(p); plan.Cost > want {
			t.Errorf("round %d: cost %d, want at most the optimum of %d", round, plan.Cost, want)
		}

		method := otherMethods[round%len(otherMethods)]
		_, err := solver.Solve(t.Context(), p, solver.Options{Method: method})
		if !errors.Is(err, solver.ErrUnsupported) {
			t.Errorf("round %d: %s gives %v, want ErrUnsupported", round, method, err)
		}
	}
}

func BenchmarkMethods(b *testing.B) {
	methods := []solver.Method{
		solver.MechanismLau, solver.MechanismSolomon, solver.ScatterLau, solver.ScatterSolomon, solver.Exact,
	}
	for _, method := range methods {
		for _, homes := range []lab.Homes{lab.Random, lab.Clinic} {
			recipe := lab.Recipe{Homes: homes, Visits: 100, Blood: 50, FollowUps: 2, Seed: 1}
			if method == solver.Exact {
				recipe.Visits = 16
			}
			b.Run(string(method)+"/"+string(homes), func(b *testing.B) {
				p := recipe.Generate()
				for b.Loop() {
					fixture.Must(solver.Solve(b.Context(), p, solver.Options{Method: method}))
				}
			})
		}
	}
}
