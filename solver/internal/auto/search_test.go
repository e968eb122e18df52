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

func workerOn(t *testing.T, p *model.Problem) *worker {
	d := instance.New(t.Context(), fixture.Must(model.NewRules(p)))
	d.MaxLateness = 15
	w := newWorker(&run{Config: Config{Iterations: math.MaxInt32}, ctx: t.Context(), day: d}, 0)
	w.placeAll(true)
	w.setPrices(func(*instance.Visit) float64 { return 100 })
	return w
}

func TestTheDraftsCostIsTheModelsAfterEveryStep(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	late := 0
	for round := range 20 {
		w := workerOn(t, fixture.Awkward(random, 25, 2+round%5))
		for step := range 200 {
			// Tours may run late for a few steps, and must then be made legal.
			w.fine = float64(step % 2)
			for range 3 {
				w.step(30)
				late += min(1, int(w.late))
			}
			w.tighten()
			plan := w.day.Rules.Plan(w.solution().orders)
			if breaches := w.day.Rules.Check(plan).Breaches; plan.Cost != w.cost() || len(breaches) > 0 {
				t.Fatalf("round %d, step %d: draft %d, model %d, %+v", round, step, w.cost(), plan.Cost, breaches)
			}
		}
	}
	if late < 100 {
		t.Errorf("only %d drafts were late", late)
	}
}

func TestTheBoundNeverRefusesALegalInsertion(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	legalOnes := 0
	for range 300 {
		w := workerOn(t, fixture.Awkward(random, 12, 3))
		for _, n := range w.day.FreeNurses {
			tour := &w.tours[n]
			for _, v := range w.day.OpenVisits {
				for i := range tour.Gaps {
					driving, legal := w.memo.QuoteLate(n, slices.Insert(slices.Clone(tour.Visits), i, v))
					detour, fits := tour.Gaps[i].Detour(&w.day.Visits[v])
					if legal && (!fits || tour.DrivingLowerBound+detour > driving.Driving) {
						t.Fatalf("driving %d, but the bound is %d and fits is %v", driving, tour.DrivingLowerBound+detour, fits)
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
	w := workerOn(t, p)
	shared := new(pool)
	w.load([][]model.VisitIndex{{0, 1}, {2, 3}, {4, 6}, {5, 7}})
	for _, n := range w.day.FreeNurses {
		shared.add(w.column(n))
	}
	w.load([][]model.VisitIndex{{0, 2}, {1, 3}, {4, 5}, {6, 7}})
	w.recombine(w.solution(), shared, 100_000)
	if w.cost() != 120 {
		t.Errorf("cost %d, want four tours of 30", w.cost())
	}
}

func TestRegionsShareOutEveryNurseAndVisitAndKeepToursWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for count := 1; count < 40; count++ {
		w := workerOn(t, fixture.Awkward(random, 30, 2+count%9))
		orders := w.solution().orders
		var all region
		for _, part := range (splitter{w.day, orders, random}).split(region{w.day.FreeNurses, w.day.OpenVisits}, 1+count%7) {
			for _, n := range part.nurses {
				if slices.ContainsFunc(orders[n], func(v model.VisitIndex) bool { return !slices.Contains(part.visits, v) }) {
					t.Fatalf("tour %v is not within %v", orders[n], part.visits)
				}
			}
			all = region{append(all.nurses, part.nurses...), append(all.visits, part.visits...)}
		}
		if !slices.Equal(slices.Sorted(slices.Values(all.nurses)), w.day.FreeNurses) || !slices.Equal(slices.Sorted(slices.Values(all.visits)), w.day.OpenVisits) {
			t.Fatalf("the regions hold %+v", all)
		}
	}
}

func TestASearchEndsEarlyOnlyIfItHasPatience(t *testing.T) {
	rules := fixture.Must(model.NewRules(fixture.Awkward(rand.New(rand.NewPCG(4, 4)), 6, 2)))
	spent := func(patience float64) (share float64) {
		Search(t.Context(), rules, Config{Iterations: 80_000, Workers: 1, Patience: patience, Report: func(done float64, _ [][]model.VisitIndex) { share = done }})
		return share
	}
	if patient, whole := spent(0.3), spent(0); patient < 0.3 || patient > 0.5 || whole < 0.95 {
		t.Errorf("it spent %.2f of the budget with a patience of 0.3, and %.2f without", patient, whole)
	}
}

func TestTriageUsesUpNoPatience(t *testing.T) {
	p := fixture.Town(rand.New(rand.NewPCG(7, 8)), 40, 14)
	for v := range 2 {
		p.Visits[v].PinnedTo = "N0"
		p.Visits[v].Window = &model.Span{From: 32400, To: 32400}
	}
	rules := fixture.Must(model.NewRules(p))
	spent := 0.0
	start := Search(t.Context(), rules, Config{Iterations: 3000, Workers: 1})
	Search(t.Context(), rules, Config{Iterations: 20_000, Workers: 1, Start: start, Patience: 0.3, Report: func(done float64, _ [][]model.VisitIndex) { spent = done }})
	if spent < triageEnds+0.25 {
		t.Errorf("it ended at %.2f of the budget", spent)
	}
}
