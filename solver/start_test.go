package solver_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

func TestAnyStartGivesAFeasiblePlanAndAFeasibleOneIsNeverMadeWorse(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	for round := range 40 {
		p := fixture.Awkward(random, 14, 4)
		good := solve(t, p, solver.Options{Iterations: 300, Workers: 1})
		// The foreign plan is another problem's, and has each tour twice.
		foreign := solve(t, fixture.Awkward(random, 18, 6), solver.Options{Iterations: 20, Workers: 1})
		foreign.Tours = append(foreign.Tours, foreign.Tours...)

		for _, keep := range []solver.Keep{solver.KeepNothing, solver.KeepNurses, solver.KeepTours} {
			options := solver.Options{Iterations: 20, Workers: 2, From: &good, Keep: keep}
			finished := solve(t, p, options)
			stopped := solveStopped(t, p, options)
			if max(finished.Cost, stopped.Cost) > good.Cost {
				t.Errorf("round %d, keep %d: cost %d, or %d if stopped; want at most the start's %d",
					round, keep, finished.Cost, stopped.Cost, good.Cost)
			}

			if keep != solver.KeepTours {
				options.From = &foreign
				solve(t, p, options)
			}
		}
	}
}

func TestRepairingAFeasiblePlanChangesNothingHoweverPoorItIs(t *testing.T) {
	p := town(12, 12)
	poor := compile(p).Plan([][]model.VisitIndex{{3, 0}, {1}, {2}, {4}, {5}, {7, 6}, {8}, {9}, {10}, {11}})

	repaired := solve(t, p, solver.Options{Iterations: 2000, Workers: 2, From: &poor, Keep: solver.KeepNurses})
	if !reflect.DeepEqual(repaired, poor) {
		t.Errorf("got %v, want the start, %v", visitsByNurse(repaired), visitsByNurse(poor))
	}
}

func TestInsertingOnlyKeepsEachVisitsNurseAndOrder(t *testing.T) {
	p := town(30, 8)
	p.Visits[1].Window = &model.Span{To: 1} // makes N0's tour infeasible
	start := compile(p).Plan([][]model.VisitIndex{{0, 1}, {4, 3, 2}, {5}})

	options := solver.Options{Iterations: 200, Workers: 2, From: &start, Keep: solver.KeepTours}
	plan := fixture.Must(solver.Solve(t.Context(), p, options))
	after := visitsByNurse(plan)
	for nurse, before := range visitsByNurse(start) {
		isNew := func(v model.VisitID) bool { return !slices.Contains(before, v) }
		if kept := slices.DeleteFunc(slices.Clone(after[nurse]), isNew); !slices.Equal(kept, before) {
			t.Errorf("%s keeps %v, want %v", nurse, kept, before)
		}
	}
	if len(plan.Unserved) > 0 {
		t.Errorf("%v are unserved, want none", plan.Unserved)
	}
	if len(after["N0"]) != 2 {
		t.Errorf("the infeasible tour has %v, want only its own two visits", after["N0"])
	}
}
