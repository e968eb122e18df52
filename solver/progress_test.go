package solver_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"testing"
	"time"

	"tournee/internal/crash"
	"tournee/internal/fixture"
	"tournee/solver"
	"tournee/solver/model"
)

func TestEachReportedPlanIsBetterAndTheLastIsReturned(t *testing.T) {
	var costs []model.Cost
	var done []float64
	record := func(progress solver.Progress) {
		done = append(done, progress.Done)
		if progress.Better != nil {
			costs = append(costs, progress.Better.Cost)
		}
	}
	plan := solve(t, town(50, 12), solver.Options{Iterations: 6000, Workers: 2, OnProgress: record})

	if len(costs) < 3 || costs[len(costs)-1] != plan.Cost {
		t.Errorf("the reported costs are %v; want at least 3, and the returned %d last", costs, plan.Cost)
	}
	for i := 1; i < len(costs); i++ {
		if costs[i] >= costs[i-1] {
			t.Errorf("%d is reported after %d, want a lower cost", costs[i], costs[i-1])
		}
	}
	if !slices.IsSorted(done) || done[len(done)-1] < 0.9 {
		t.Errorf("the progress is %v, want it to rise to 0.9 or more", done)
	}
}

func TestStoppingReturnsTheBestPlanSoFar(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var costs []model.Cost
	stopAtThirdPlan := func(progress solver.Progress) {
		if progress.Better != nil {
			costs = append(costs, progress.Better.Cost)
		}
		if len(costs) == 3 {
			stop()
		}
	}

	p := town(50, 12)
	options := solver.Options{Iterations: 1_000_000_000, Workers: 2, OnProgress: stopAtThirdPlan}
	plan := fixture.Must(solver.Solve(ctx, p, options))
	breaches := compile(p).Check(plan).Breaches
	if want := costs[len(costs)-1]; plan.Cost != want || len(breaches) > 0 {
		t.Errorf("cost %d and breaches %+v; want the last reported cost of %d, and none", plan.Cost, breaches, want)
	}

	if early := solveStopped(t, p, solver.Options{}); len(early.Unserved) != 50 {
		t.Errorf("a search stopped before it began gives %+v, want all 50 visits unserved", early)
	}
}

func TestEveryPhaseEndsWhenStopped(t *testing.T) {
	for _, nurses := range []int{3, 12} {
		for _, stopAt := range []float64{0, 0.01, 0.1, 0.3, 0.45, 0.6, 0.8} {
			t.Run(fmt.Sprintf("%d nurses at %v", nurses, stopAt), func(t *testing.T) {
				// A phase that ignored the stop would go on reporting each hundredth of the budget.
				if reports := reportsAfterStop(t, town(30, nurses), stopAt); reports > 1 {
					t.Errorf("%d reports of progress follow the stop, want at most 1", reports)
				}
			})
		}
	}
}

// reportsAfterStop stops a search at the given progress, and counts the later reports that bring no plan.
func reportsAfterStop(t *testing.T, p *model.Problem, stopAt float64) (reports int) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	onProgress := func(progress solver.Progress) {
		if ctx.Err() != nil && progress.Better == nil {
			reports++
		}
		if progress.Done >= stopAt {
			stop()
		}
	}
	fixture.Must(solver.Solve(ctx, p, solver.Options{Iterations: 8000, Workers: 1, OnProgress: onProgress}))
	return reports
}

//go:noinline
func readMissingTour(progress solver.Progress) {
	if plan := progress.Better; plan != nil {
		_ = plan.Tours[99]
	}
}

func TestAWorkersPanicReachesTheCallerWithItsOrigin(t *testing.T) {
	options := solver.Options{Iterations: 100, Workers: 2, OnProgress: readMissingTour}
	err := crash.Catch(func() error {
		_, err := solver.Solve(t.Context(), town(10, 3), options)
		return err
	})

	caught, ok := errors.AsType[*crash.Panic](err)
	if !ok {
		t.Fatalf("got %v, want a *crash.Panic", err)
	}
	fixture.Contains(t, caught.Report(), "index out of range", "readMissingTour")
}

// BenchmarkStop stops searches at moments spread over a second, and reports the longest wait for Solve to return.
func BenchmarkStop(b *testing.B) {
	for _, visits := range []int{92, 1000} {
		b.Run(strconv.Itoa(visits), func(b *testing.B) {
			p := town(visits, visits/4)
			var longest time.Duration
			for b.Loop() {
				for after := time.Millisecond; after < time.Second; after = after*5/4 + time.Millisecond {
					ctx, cancel := context.WithTimeout(b.Context(), after)
					fixture.Must(solver.Solve(ctx, p, solver.Options{Time: time.Second}))
					stoppedAt, _ := ctx.Deadline()
					longest = max(longest, time.Since(stoppedAt))
					cancel()
				}
			}
			b.ReportMetric(longest.Seconds()*1000, "longest-ms")
		})
	}
}
