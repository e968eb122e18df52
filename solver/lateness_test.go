package solver_test

import (
	"fmt"
	"reflect"
	"testing"

	"tournee/internal/lab"
	"tournee/solver"
	"tournee/solver/model"
)

func withLatePrices(problem *model.Problem) *model.Problem {
	p := *problem
	p.Costs.LateSample = 18000
	p.Costs.LateVisit = 6000
	return &p
}

func TestAPriceOnLatenessLowersTheSimulatedCost(t *testing.T) {
	plain := lab.Recipe{Homes: lab.Clinic, Visits: 30, Blood: 40, FollowUps: 2, Seed: 5}.Generate()
	priced := withLatePrices(plain)
	options := solver.Options{Iterations: 1500, Workers: 2, Seed: 1}
	expectedCost := func(plan model.Plan) float64 {
		return float64(plan.Cost) + lab.Simulate(compile(priced), plan, 4000).Cost(priced.Costs)
	}

	tight := solve(t, plain, options)
	careful := solve(t, priced, options)

	if got, without := expectedCost(careful), expectedCost(tight); got > 0.95*without || len(careful.Unserved) > 0 {
		t.Errorf("the plan is expected to cost %.0f, and leaves out %v; want 5 %% under %.0f",
			got, careful.Unserved, without)
	}

	// As a start, the tight plan costs less, and must still lose.
	options.From = &tight
	if got := expectedCost(solve(t, priced, options)); got > 0.95*expectedCost(tight) {
		t.Errorf("from the tight plan, the result is expected to cost %.0f", got)
	}
}

func TestNoVisitIsLeftOutToAvoidARisk(t *testing.T) {
	// Both visits must start to the minute, so the second is late half the time. That costs far more than leaving it
	// out.
	at := func(t model.Time) *model.Span { return &model.Span{From: t, To: t} }
	p := withLatePrices(&model.Problem{
		Travel: model.Matrix{{0, 60}, {60, 0}},
		Nurses: []model.Nurse{{ID: "N", Cost: 100}},
		Visits: []model.Visit{
			{ID: "a", Place: 1, Duration: 1800, Window: at(600), UnservedCost: 500},
			{ID: "b", Place: 1, Duration: 1800, Window: at(2400), UnservedCost: 500},
		},
	})

	for _, other := range []model.Cost{100, 5000} {
		t.Run(fmt.Sprint("with a nurse of ", other, " who cannot help"), func(t *testing.T) {
			p.Nurses = append(p.Nurses[:1], model.Nurse{ID: "off", Cost: other, Shift: at(0)})
			if plan := solve(t, p, solver.Options{Iterations: 200, Workers: 1}); len(plan.Unserved) > 0 {
				t.Errorf("%v are left out", plan.Unserved)
			}
		})
	}
}

func TestTheOtherMethodsIgnoreThePriceOfLateness(t *testing.T) {
	plain := lab.Recipe{Homes: lab.Clinic, Visits: 10, Blood: 40, FollowUps: 2, Seed: 5}.Generate()
	for _, method := range []solver.Method{solver.Lau, solver.MechanismSolomon, solver.Exact} {
		t.Run(string(method), func(t *testing.T) {
			options := solver.Options{Method: method, Iterations: 5, Workers: 1, Seed: 1}
			want := solve(t, plain, options)
			if got := solve(t, withLatePrices(plain), options); !reflect.DeepEqual(got, want) {
				t.Errorf("got %+v; want %+v", got, want)
			}
		})
	}
}

// BenchmarkStepsWithAPriceOnLateness compares 20,000 steps of one worker on an ordinary day.
func BenchmarkStepsWithAPriceOnLateness(b *testing.B) {
	plain := lab.Recipe{Homes: lab.Clinic, Visits: 90, Blood: 40, FollowUps: 2, Seed: 5}.Generate()
	withBreaks := lab.Recipe{Homes: lab.Clinic, Visits: 90, Blood: 40, FollowUps: 2, Seed: 5}.Generate()
	for i := range withBreaks.Nurses {
		withBreaks.Nurses[i].Break = &model.Break{Duration: 900, Window: model.Span{From: 34200, To: 38700}}
	}
	problems := map[string]*model.Problem{
		"without":         plain,
		"with":            withLatePrices(plain),
		"breaks, without": withBreaks,
		"breaks, with":    withLatePrices(withBreaks),
	}
	for name, p := range problems {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := solver.Solve(b.Context(), p, solver.Options{Iterations: 20_000, Workers: 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
