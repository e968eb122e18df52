package auto

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// workerWithFirstPlan returns a worker that holds a greedy plan, and whose budget does not run out.
func workerWithFirstPlan(t *testing.T, p *model.Problem) *worker {
	inst := instance.New(t.Context(), fixture.Must(model.NewRules(p)))
	inst.MaxLateness = 15
	w := newWorker(&run{Config: Config{Iterations: math.MaxInt32}, ctx: t.Context(), inst: inst}, 0)
	w.insertUnservedAtAnyCost()
	w.setUnservedPenalties(func(*instance.Visit) float64 { return 100 })
	return w
}

func TestTheWorkingSolutionsCostIsTheModelsAfterEveryStep(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	lateSteps := 0
	for round := range 20 {
		w := workerWithFirstPlan(t, fixture.Awkward(random, 25, 2+round%5))
		cur, rules := w.current, w.inst.Rules
		for turn := range 200 {
			// In every other turn, tours may end late for a few steps, and must then be made feasible.
			cur.latenessPenalty = float64(turn % 2)
			for range 3 {
				w.step(30)
				if cur.lateness > 0 {
					lateSteps++
				}
			}
			cur.forbidLateness()

			plan := rules.Plan(cur.snapshot().orders)
			if breaches := rules.Check(plan).Breaches; plan.Cost != cur.cost() || len(breaches) > 0 {
				t.Fatalf("round %d, turn %d: cost %d and breaches %+v; want the model's cost of %d, and none",
					round, turn, cur.cost(), breaches, plan.Cost)
			}
		}
	}
	if lateSteps < 100 {
		t.Errorf("%d steps left a tour late, want at least 100", lateSteps)
	}
}

func TestTheBoundNeverRefusesAFeasibleInsertion(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	feasible := 0
	for range 300 {
		w := workerWithFirstPlan(t, fixture.Awkward(random, 12, 3))
		for _, n := range w.inst.FreeNurses {
			for _, v := range w.inst.OpenVisits {
				feasible += checkInsertionBounds(t, w.current, n, v)
			}
		}
	}
	if feasible < 1000 {
		t.Errorf("%d feasible insertions were tried, want at least 1000", feasible)
	}
}

// checkInsertionBounds compares each gap of a tour with the scheduler, and counts those in which the visit fits.
func checkInsertionBounds(t *testing.T, s *workingSolution, n model.NurseIndex, v model.VisitIndex) (feasible int) {
	t.Helper()
	tour := &s.tours[n]
	for i := range tour.Gaps {
		order := slices.Insert(slices.Clone(tour.Visits), i, v)
		quote, ok := s.memo.QuoteLate(n, order)
		if !ok {
			continue
		}
		feasible++
		detour, fits := tour.Gaps[i].Detour(&s.inst.Visits[v])
		if bound := tour.DrivingLowerBound + detour; !fits || bound > quote.Driving {
			t.Fatalf("visit %d in %v: fits is %v and the bound is %d; want true, and at most %d",
				v, order, fits, bound, quote.Driving)
		}
	}
	return feasible
}
