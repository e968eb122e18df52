package solver_test

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"go.uber.org/goleak"

	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func town(visits, nurses int) *model.Problem {
	return fixture.Town(rand.New(rand.NewPCG(7, 8)), visits, nurses)
}

func solve(t *testing.T, p *model.Problem, options solver.Options) model.Plan {
	t.Helper()
	plan := fixture.Must(solver.Solve(t.Context(), p, options))
	if breaches := fixture.Must(model.NewRules(p)).Check(plan).Breaches; len(breaches) > 0 {
		t.Fatalf("breaches: %+v", breaches)
	}
	return plan
}

// padded says that a tour has a cheaper order. Even loads can reward that, and the search does not seek it.
func padded(rules *model.Rules, orders [][]model.VisitIndex) (found bool) {
	scheduler := rules.NewScheduler()
	for n, order := range orders {
		own, _ := scheduler.Quote(model.NurseIndex(n), order)
		var try func(done, left []model.VisitIndex)
		try = func(done, left []model.VisitIndex) {
			if quote, legal := scheduler.Quote(model.NurseIndex(n), done); len(left) == 0 && legal && !slices.Equal(done, order) && quote.Cost() <= own.Cost() {
				found = true
			}
			for i, v := range left {
				try(append(done, v), slices.Delete(slices.Clone(left), i, i+1))
			}
		}
		try(nil, order)
	}
	return found
}

// optimum tries every way of sharing and ordering the visits.
func optimum(p *model.Problem) model.Cost {
	rules := fixture.Must(model.NewRules(p))
	orders := make([][]model.VisitIndex, len(p.Nurses))
	best := model.Cost(math.MaxInt64)
	var place func(v model.VisitIndex)
	place = func(v model.VisitIndex) {
		if int(v) == len(p.Visits) {
			if plan := rules.Plan(orders); plan.Cost < best && len(rules.Check(plan).Breaches) == 0 && (p.Costs.Uneven == 0 || !padded(rules, orders)) {
				best = plan.Cost
			}
			return
		}
		place(v + 1)
		for n, order := range orders {
			for i := range len(order) + 1 {
				orders[n] = slices.Insert(slices.Clone(order), i, v)
				place(v + 1)
			}
			orders[n] = order
		}
	}
	place(0)
	return best
}

func TestSmallProblemsReachTheOptimum(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	random := rand.New(rand.NewPCG(9, 10))
	for round := range 120 {
		p := fixture.Awkward(random, 3+round%3, 1+round%2)
		if round%4 == 0 {
			p.Nurses[0].Underway = &model.Underway{}
			p.Visits[0].Avoid = []model.NurseID{"N0"}
			p.Costs.Change = 15
			p.Visits[1].PlannedWith = "N0"
		}
		if got, want := solve(t, p, solver.Options{Iterations: 4000, Workers: 2}).Cost, optimum(p); got != want {
			t.Errorf("round %d: cost %d, optimum %d", round, got, want)
		}
	}
}

func TestLargerAwkwardProblemsStayLegal(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for _, size := range [][2]int{{0, 2}, {3, 0}, {1, 1}, {30, 3}, {30, 9}, {260, 70}} {
		solve(t, fixture.Awkward(random, size[0], size[1]), solver.Options{Iterations: 500, Workers: 3})
	}
}

func TestSeedWorkersAndIterationsFixThePlan(t *testing.T) {
	// The larger day is solved region by region.
	for _, p := range []*model.Problem{town(60, 14), town(250, 60)} {
		options := solver.Options{Iterations: 1500, Workers: 3, Seed: 5}
		first := solve(t, p, options)
		options.OnProgress = func(solver.Progress) {}
		if again := solve(t, p, options); !reflect.DeepEqual(first, again) {
			t.Errorf("cost %d, then %d", first.Cost, again.Cost)
		}
		options.Seed++
		if reflect.DeepEqual(first, solve(t, p, options)) {
			t.Error("the seed makes no difference")
		}
	}
}

// The five visits of an address, with the drive there and back, fill a shift exactly.
func TestALargeDayGetsNoNurseTooMany(t *testing.T) {
	const tours, perTour = 40, 5
	p := &model.Problem{Travel: make([][]model.Time, tours+1)}
	for a := range p.Travel {
		p.Travel[a] = slices.Repeat([]model.Time{50}, tours+1)
		p.Travel[a][a] = 0
	}
	for v := range tours * perTour {
		p.Visits = append(p.Visits, model.Visit{ID: model.VisitID(strconv.Itoa(v)), Place: model.Place(1 + v%tours), Duration: 100, UnservedCost: 100_000})
	}
	for n := range tours + 10 {
		p.Nurses = append(p.Nurses, model.Nurse{ID: model.NurseID(strconv.Itoa(n)), Cost: 1000, Shift: &model.Span{To: 600}})
	}
	if plan := solve(t, p, solver.Options{Iterations: 20_000, Workers: 2}); plan.Cost != tours*1100 {
		t.Errorf("%d tours at %d, want %d at 1,100 each", len(plan.Tours), plan.Cost, tours)
	}
}

func TestEvenLoadsDoNotKeepALargeDayFromFewNurses(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	p := town(300, 80)
	options := solver.Options{Iterations: 60_000, Workers: 2}
	plain := len(solve(t, p, options).Tours)
	p.Costs.Uneven = 100
	if len(solve(t, p, options).Tours) > plain+1 {
		t.Errorf("even loads take more than %d nurses", plain+1)
	}
}

func TestEachReportedPlanIsBetterAndTheLastIsReturned(t *testing.T) {
	var costs []model.Cost
	var done []float64
	plan := solve(t, town(50, 12), solver.Options{Iterations: 6000, Workers: 2, OnProgress: func(p solver.Progress) {
		done = append(done, p.Done)
		if p.Better != nil {
			costs = append(costs, -p.Better.Cost)
		}
	}})
	if len(costs) < 3 || !slices.IsSorted(costs) || len(slices.Compact(slices.Clone(costs))) != len(costs) || -costs[len(costs)-1] != plan.Cost {
		t.Errorf("reported %v, returned %d", costs, plan.Cost)
	}
	if !slices.IsSorted(done) || done[len(done)-1] < 0.9 {
		t.Errorf("progress went %v", done)
	}
}

func TestStoppingReturnsTheBestPlanSoFar(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	p := town(50, 12)
	reports := 0
	last := model.Cost(0)
	plan := fixture.Must(solver.Solve(ctx, p, solver.Options{Iterations: 1_000_000_000, Workers: 2, OnProgress: func(p solver.Progress) {
		if p.Better != nil {
			reports, last = reports+1, p.Better.Cost
			if reports == 3 {
				stop()
			}
		}
	}}))
	if plan.Cost != last || len(fixture.Must(model.NewRules(p)).Check(plan).Breaches) > 0 {
		t.Errorf("returned %d after reporting %d", plan.Cost, last)
	}
	if early := fixture.Must(solver.Solve(ctx, p, solver.Options{})); len(early.Unserved) != 50 {
		t.Errorf("a search stopped before it began gave %+v", early)
	}
}

// A stop that went unheard would let the steps run on, and the progress with them.
func TestAStopIsHeardInEveryPhase(t *testing.T) {
	for _, nurses := range []int{3, 12} {
		for _, at := range []float64{0, 0.01, 0.1, 0.3, 0.45, 0.6, 0.8} {
			ctx, stop := context.WithCancel(t.Context())
			after := 0
			fixture.Must(solver.Solve(ctx, town(30, nurses), solver.Options{Iterations: 8000, Workers: 1, OnProgress: func(p solver.Progress) {
				if ctx.Err() != nil && p.Better == nil {
					after++
				}
				if p.Done >= at {
					stop()
				}
			}}))
			stop()
			if after > 1 {
				t.Errorf("%d nurses, stopped at %v: %d more hundredths went by", nurses, at, after)
			}
		}
	}
}

func TestWhatCannotWaitGoesFirst(t *testing.T) {
	p := town(40, 3)
	for v := 14; v < len(p.Visits); v++ {
		p.Visits[v].UnservedCost = 120_000
	}
	plan := solve(t, p, solver.Options{Iterations: 2000, Workers: 2})
	for _, v := range p.Visits[:14] {
		if slices.Contains(plan.Unserved, v.ID) {
			t.Errorf("%s cannot wait, and is left out", v.ID)
		}
	}
	if len(plan.Tours) != 3 || len(plan.Unserved) == 0 || len(plan.Unserved) > 20 {
		t.Errorf("%d tours leave out %d", len(plan.Tours), len(plan.Unserved))
	}
}

func TestALockedTourIsKeptEvenWhenIllegal(t *testing.T) {
	p := town(20, 6)
	p.Nurses[0].Locked = true
	p.Nurses[0].LockedVisits = []model.VisitID{"V3", "V1"}
	p.Nurses[1].Locked = true
	p.Visits[1].Window = &model.Span{From: 0, To: 1}
	plan := fixture.Must(solver.Solve(t.Context(), p, solver.Options{Iterations: 500}))
	breaches := fixture.Must(model.NewRules(p)).Check(plan).Breaches
	if len(breaches) != 1 || breaches[0].Rule != model.AfterWindow || breaches[0].Nurse != "N0" || len(plan.Unserved) > 0 {
		t.Errorf("breaches %+v, unserved %v", breaches, plan.Unserved)
	}
}

func TestWrongOptionsAreRefused(t *testing.T) {
	for _, options := range []solver.Options{{Method: "magic"}, {Time: -1}, {Time: 1, Iterations: 1}, {Workers: -1}} {
		if _, err := solver.Solve(t.Context(), town(2, 1), options); err == nil {
			t.Errorf("%+v was accepted", options)
		}
	}
}
