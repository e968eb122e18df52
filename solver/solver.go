// Package solver plans a day of home visits. The problem, the plan and the rules between them are
// in [tournee/solver/model].
package solver

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"tournee/solver/internal/auto"
	"tournee/solver/model"
)

// Method names a way of searching.
type Method string

// Auto is the default search: ruin and recreate under simulated annealing, with a phase that
// releases nurses and a recombination of the tours that it meets.
const Auto Method = "auto"

// Methods lists the methods that [Solve] knows.
func Methods() []Method { return []Method{Auto} }

// MaxWorkers bounds Options.Workers.
const MaxWorkers = 256

// Options steer a search. The zero value runs [Auto] on every core, for a time that suits the size
// of the problem.
type Options struct {
	Method Method
	// Time bounds the search. A first plan is completed however short it is.
	Time time.Duration
	// Iterations bounds the search by each worker's steps instead. The same problem, Seed, Workers
	// and Iterations give the same plan.
	Iterations int
	Seed       uint64
	Workers    int
	// OnProgress hears of each better plan, and now and then of the time gone by. Calls come from
	// the search's goroutines, one at a time, and end before Solve returns. It should return quickly.
	OnProgress func(Progress)
}

// Progress is the state of a running search.
type Progress struct {
	// Done is the share of the time or iterations that is spent, from 0 to 1.
	Done float64
	// Better is a plan that costs less than all before it, or nil.
	Better *model.Plan
}

// Solve returns the best plan that it finds. When ctx ends it stops at once, and returns the best
// plan so far with no error; visits that it had no time to place are then unserved. The plan is
// legal, save for locked tours and for samples under way that can no longer be on time.
func Solve(ctx context.Context, problem *model.Problem, options Options) (model.Plan, error) {
	began := time.Now()
	if err := options.validate(); err != nil {
		return model.Plan{}, err
	}
	rules, err := model.NewRules(problem)
	if err != nil {
		return model.Plan{}, err
	}
	config := auto.Config{
		Began: began, Time: options.Time, Iterations: options.Iterations,
		Seed: options.Seed, Workers: options.Workers,
	}
	if config.Workers == 0 {
		config.Workers = min(runtime.GOMAXPROCS(0), MaxWorkers)
	}
	if config.Time == 0 && config.Iterations == 0 {
		config.Time = usualTime(len(problem.Visits))
	}
	if options.OnProgress != nil {
		config.Report = func(done float64, better *model.Plan) { options.OnProgress(Progress{done, better}) }
	}
	return auto.Search(ctx, rules, config), nil
}

// usualTime is 5 s for an ordinary day of 90 visits.
func usualTime(visits int) time.Duration {
	return min(max(5*time.Second*time.Duration(visits)/90, 200*time.Millisecond), 30*time.Second)
}

func (o Options) validate() error {
	switch {
	case o.Method != "" && o.Method != Auto:
		return fmt.Errorf("unknown method %q", o.Method)
	case o.Time < 0 || o.Iterations < 0:
		return errors.New("time and iterations cannot be negative")
	case o.Time > 0 && o.Iterations > 0:
		return errors.New("time and iterations exclude each other")
	case o.Workers < 0 || o.Workers > MaxWorkers:
		return fmt.Errorf("workers must be at most %d, and not negative", MaxWorkers)
	}
	return nil
}
