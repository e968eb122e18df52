package auto

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/model"
)

func TestRegionsShareOutEveryNurseAndVisitAndKeepToursWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for round := 1; round < 40; round++ {
		w := workerWithFirstPlan(t, fixture.Awkward(random, 30, 2+round%9))
		orders := w.current.snapshot().orders
		whole := region{nurses: w.inst.FreeNurses, visits: w.inst.OpenVisits}
		parts := splitter{inst: w.inst, orders: orders, random: random}.split(whole, 1+round%7)

		var union region
		for _, part := range parts {
			isOutside := func(v model.VisitIndex) bool { return !slices.Contains(part.visits, v) }
			for _, n := range part.nurses {
				if slices.ContainsFunc(orders[n], isOutside) {
					t.Fatalf("round %d: tour %v is not within its region, %v", round, orders[n], part.visits)
				}
			}
			union.nurses = append(union.nurses, part.nurses...)
			union.visits = append(union.visits, part.visits...)
		}

		slices.Sort(union.nurses)
		slices.Sort(union.visits)
		if !slices.Equal(union.nurses, whole.nurses) || !slices.Equal(union.visits, whole.visits) {
			t.Fatalf("round %d: the regions hold %+v, want %+v", round, union, whole)
		}
	}
}
