package auto

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tournee/internal/fixture"
	"tournee/solver/internal/layout"
	"tournee/solver/model"
)

func workerOn(t *testing.T, p *model.Problem) *worker {
	d := layout.NewDay(t.Context(), fixture.Must(model.NewRules(p)))
	w := newWorker(&run{Config: Config{Iterations: math.MaxInt32}, ctx: t.Context(), day: d}, 0)
	w.placeAll(true)
	w.resetPrices(pricing{base: 100})
	return w
}

func TestTheDraftsCostIsTheModelsAfterEveryStep(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 20 {
		w := workerOn(t, fixture.Awkward(random, 25, 2+round%5))
		for step := range 200 {
			w.step(30)
			plan := w.day.Rules.Plan(w.solution().orders)
			if breaches := w.day.Rules.Check(plan).Breaches; plan.Cost != w.cost() || len(breaches) > 0 {
				t.Fatalf("round %d, step %d: draft %d, model %d, %+v", round, step, w.cost(), plan.Cost, breaches)
			}
		}
	}
}

func TestTheBoundNeverRefusesALegalInsertion(t *testing.T) {
	random, legalOnes := rand.New(rand.NewPCG(2, 2)), 0
	for range 300 {
		w := workerOn(t, fixture.Awkward(random, 12, 3))
		for _, n := range w.day.Free {
			tour := &w.tours[n]
			for _, v := range w.day.Open {
				for i := range tour.Gaps {
					driving, legal := w.memo.Quote(n, slices.Insert(slices.Clone(tour.Visits), i, v))
					detour, fits := tour.Gaps[i].Detour(&w.day.Visits[v])
					if legal && (!fits || tour.Floor+detour > driving.Driving) {
						t.Fatalf("driving %d, but the bound is %d and fits is %v", driving, tour.Floor+detour, fits)
					} else if legal {
						legalOnes++
					}
				}
			}
		}
	}
	if legalOnes < 1000 {
		t.Errorf("only %d legal insertions were tried", legalOnes)
	}
}

func TestRecombiningTakesTheBestHalfOfTwoPlans(t *testing.T) {
	// Four pairs of neighbours, far apart. Each plan has two pairs right and two crossed.
	p := &model.Problem{}
	for a := range 9 {
		row := slices.Repeat([]model.Time{50}, 9)
		for b := range row {
			if a == 0 || b == 0 || (a-1)/2 == (b-1)/2 {
				row[b] = 10
			}
		}
		p.Travel = append(p.Travel, row)
		if a > 0 {
			p.Visits = append(p.Visits, model.Visit{ID: model.VisitID(rune('a' + a)), Place: model.Place(a), Load: 1, UnservedCost: 1000})
		}
	}
	for n := range 4 {
		p.Nurses = append(p.Nurses, model.Nurse{ID: model.NurseID(rune('A' + n)), MaxLoad: 2})
	}
	w, shared := workerOn(t, p), new(pool)
	w.load([][]model.VisitIndex{{0, 1}, {2, 3}, {4, 6}, {5, 7}})
	for _, n := range w.day.Free {
		shared.add(w.column(n))
	}
	w.load([][]model.VisitIndex{{0, 2}, {1, 3}, {4, 5}, {6, 7}})
	if w.recombine(w.solution(), shared, 100_000); w.cost() != 120 {
		t.Errorf("cost %d, want four tours of 30", w.cost())
	}
}
