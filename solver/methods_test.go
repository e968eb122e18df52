package solver_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"tournee/internal/fixture"
	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

var published = solver.Methods()[1:7]

func TestThePublishedMethodsKeepTheRulesRepeatAndStop(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for _, method := range published {
		for _, size := range [][2]int{{0, 2}, {3, 0}, {1, 1}, {9, 2}, {14, 5}} {
			p := fixture.Awkward(random, size[0], size[1])
			options := solver.Options{Method: method, Seed: 4, Iterations: 3000}
			if size[1] > 2 {
				p.Nurses[0].Underway = &model.Underway{}
				p.Nurses[1].Locked = true
			}
			if first := solve(t, p, options); !reflect.DeepEqual(first, solve(t, p, options)) {
				t.Errorf("%s does not repeat", method)
			}
			if plan := fixture.Must(solver.Solve(stopped, p, solver.Options{Method: method})); len(plan.Unserved) != size[0] {
				t.Errorf("%s goes on after a stop", method)
			}
		}
		if plan := solve(t, town(40, 12), solver.Options{Method: method, Iterations: 1}); len(plan.Unserved) > 0 {
			t.Errorf("%s leaves a first plan incomplete", method)
		}
	}
}

func TestExactFindsWhatBruteForceFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for round := range 150 {
		p := fixture.Awkward(random, round%6, 1+round%2)
		if round%4 == 0 {
			p.Nurses[0].Underway = &model.Underway{}
		}
		if plan, want := solve(t, p, solver.Options{Method: solver.Exact}), optimum(p); plan.Cost != want || !plan.Proven {
			t.Errorf("round %d: %+v, optimum %d", round, plan, want)
		}
	}
	if _, err := solver.Solve(t.Context(), town(19, 4), solver.Options{Method: solver.Exact}); !errors.Is(err, solver.ErrTooLarge) {
		t.Errorf("19 visits: %v", err)
	}
	if plan := solve(t, town(18, 4), solver.Options{Method: solver.Exact, Time: time.Nanosecond}); plan.Proven || len(plan.Unserved) > 0 {
		t.Errorf("out of time: %+v", plan)
	}
}

func TestExactProvesTheReferenceOptima(t *testing.T) {
	for _, r := range suite(t, "tiny") {
		if plan := solve(t, r.problem, solver.Options{Method: solver.Exact}); plan.Cost != r.best || !plan.Proven {
			t.Errorf("%s: cost %d, optimum %d", r.name, plan.Cost, r.best)
		}
	}
}

func BenchmarkMethods(b *testing.B) {
	for _, method := range slices.Concat(published[2:], []solver.Method{solver.Exact}) {
		for _, homes := range []lab.Homes{lab.Random, lab.Clinic} {
			recipe := lab.Recipe{Homes: homes, Visits: 100, Blood: 50, FollowUps: 2, Seed: 1}
			if method == solver.Exact {
				recipe.Visits = 16
			}
			b.Run(string(method)+"/"+string(homes), func(b *testing.B) {
				for p := recipe.Generate(); b.Loop(); {
					fixture.Must(solver.Solve(b.Context(), p, solver.Options{Method: method}))
				}
			})
		}
	}
}

func TestAutoReachesTheOptimumUnderOptionalRulesWhichOthersRefuse(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	random := rand.New(rand.NewPCG(7, 8))
	for round := range 60 {
		p := fixture.Awkward(random, 3+round%2, 2)
		fixture.AddOptional(random, p, []fixture.Optional{fixture.FairLoads, fixture.AllOptional, fixture.AllOptional &^ fixture.FairLoads}[round%3])
		if got, want := solve(t, p, solver.Options{Iterations: 3000, Workers: 2}).Cost, optimum(p); got > want {
			t.Errorf("round %d: cost %d, optimum %d", round, got, want)
		}
		if _, err := solver.Solve(t.Context(), p, solver.Options{Method: solver.Methods()[1+round%7]}); !errors.Is(err, solver.ErrUnsupported) {
			t.Errorf("round %d: %v", round, err)
		}
	}
}
