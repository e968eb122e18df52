package solver_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"go.uber.org/goleak"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

// The unserved costs of a visit that can wait, and of one that cannot, as in fixture.Town.
const (
	canWaitCost = 120_000
	urgentCost  = 1_200_000
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// size is that of a generated problem.
type size struct{ visits, nurses int }

// town is always the same ordinary morning, for a given size.
func town(visits, nurses int) *model.Problem {
	return fixture.Town(rand.New(rand.NewPCG(7, 8)), visits, nurses)
}

func compile(p *model.Problem) *model.Rules { return fixture.Must(model.NewRules(p)) }

// solve fails the test unless the plan is feasible.
func solve(t *testing.T, p *model.Problem, options solver.Options) model.Plan {
	t.Helper()
	plan := fixture.Must(solver.Solve(t.Context(), p, options))
	if breaches := compile(p).Check(plan).Breaches; len(breaches) > 0 {
		t.Fatalf("the plan has the breaches %+v, want none", breaches)
	}
	return plan
}

// solveStopped runs a search that is stopped before it begins.
func solveStopped(t *testing.T, p *model.Problem, options solver.Options) model.Plan {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	return fixture.Must(solver.Solve(ctx, p, options))
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
}

func visitsByNurse(plan model.Plan) map[model.NurseID][]model.VisitID {
	orders := map[model.NurseID][]model.VisitID{}
	for _, tour := range plan.Tours {
		for _, stop := range tour.Stops {
			if !stop.Dropoff {
				orders[tour.Nurse] = append(orders[tour.Nurse], stop.Visit)
			}
		}
	}
	return orders
}
