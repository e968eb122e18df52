// Package solver plans a day of home visits: which nurse makes which, in what order, and when she brings
// her blood samples back to the clinic.
//
// State the day as a [model.Problem], or read one with [model.ReadProblem], and call [Solve]. The zero [Options]
// suit daily use. For a result that repeats, set Seed, Workers and Iterations. To change a plan
// as little as possible after a sick call, pass it as From with [KeepNurses].
//
// The rules are all in [tournee/solver/model], whose [model.Rules.Check] judges a plan from any source.
// Neither package needs a third-party module or cgo.
package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"tournee/solver/internal/auto"
	"tournee/solver/internal/thesis"
	"tournee/solver/model"
)

// MaxWorkers bounds Options.Workers.
const MaxWorkers = 256

// Options steer a search. The zero value runs [Auto] on every core, until more time is
// unlikely to help: about 5 s for 90 visits, and never over 30 s.
type Options struct {
	Method Method
	Tuning Tuning
	// Time bounds the search. A first plan is completed however short it is. Without it or Iterations, each
	// method ends by its own rule.
	Time time.Duration
	// Iterations bounds the search by each worker's steps instead, or by those of the thesis's tabu search. The
	// same problem, Seed, Workers and Iterations give the same plan.
	Iterations int
	Seed       uint64
	// Workers counts for [Auto] only.
	Workers int
	// From is a plan to start from. It may be illegal, and may name nurses and visits that are gone. If it is
	// legal, the result costs no more.
	From *model.Plan
	// Keep needs [Auto].
	Keep Keep
	// OnProgress hears of each better plan, and now and then of the time gone by. Calls come from
	// the search's goroutines, one at a time, and end before Solve returns. It should return quickly.
	OnProgress func(Progress)
}

// Progress is the state of a running search.
type Progress struct {
	// Done is the share of the time or iterations that is spent, from 0 to 1.
	Done float64
	// Better is a plan that beats all before it, or nil. Under [KeepNurses] that is by its changes first.
	Better *model.Plan
}

// Solve returns the best plan that it finds. When ctx ends it stops at once, and returns the best
// plan so far with no error; visits that it had no time to place are then unserved. The plan is
// legal, save for locked tours, for those that [KeepTours] keeps, and for a nurse under way who is late
// even if she drives straight back, as she then does.
//
// A panic on one of its goroutines, such as in OnProgress, happens again on the caller's.
func Solve(ctx context.Context, problem *model.Problem, options Options) (model.Plan, error) {
	began := time.Now()
	if err := options.validate(); err != nil {
		return model.Plan{}, err
	}
	rules, err := model.NewRules(problem)
	if err != nil {
		return model.Plan{}, err
	}
	if !options.isAuto() && !rules.Plain() {
		return model.Plan{}, fmt.Errorf("%w: %s knows no breaks, overtime, preferred times, samples that spoil or fair loads", ErrUnsupported, options.Method)
	}
	config := options.config(problem, began)
	searched := rules
	var start [][]model.VisitIndex
	if options.From != nil {
		start = ordersOf(rules, options.From)
		config.Start = start
	}
	switch options.Keep {
	case KeepNurses:
		searched, err = model.NewRules(priceChanges(rules, start))
	case KeepTours:
		searched, err = model.NewRules(lockIllegal(rules, start))
	}
	if err != nil {
		return model.Plan{}, err
	}
	finish := finisher(rules, start, options.Keep)
	if options.OnProgress != nil {
		config.Report = func(done float64, better [][]model.VisitIndex) {
			progress := Progress{Done: done}
			if better != nil {
				progress.Better = new(finish(better))
			}
			options.OnProgress(progress)
		}
	}
	if options.Method == Exact {
		return prove(ctx, rules, config, finish)
	}
	if published, is := thesisMethods[options.Method]; is {
		return finish(thesis.Search(ctx, rules, options.thesisConfig(published, config))), nil
	}
	return finish(auto.Search(ctx, searched, config)), nil
}

// finisher times a search's orders by the problem's own rules, and gives the start if that is better.
func finisher(rules *model.Rules, start [][]model.VisitIndex, keep Keep) func([][]model.VisitIndex) model.Plan {
	if start == nil {
		return rules.Plan
	}
	first := rules.Plan(start)
	sound := true
	for n, order := range start {
		sound = sound && (keep == KeepTours || len(order) == 0 || rules.Problem().Nurses[n].Locked || isLegal(rules, n, order))
	}
	return func(orders [][]model.VisitIndex) model.Plan {
		if keep == KeepNurses {
			orders = slices.Clone(orders)
			restoreOrders(rules, orders, start)
		}
		if plan := rules.Plan(orders); !sound || plan.Cost < first.Cost {
			return plan
		}
		return first
	}
}

func (o Options) config(problem *model.Problem, began time.Time) auto.Config {
	config := auto.Config{
		Began: began, Time: o.Time, Iterations: o.Iterations, Seed: o.Seed, Workers: cmp.Or(o.Workers, min(runtime.GOMAXPROCS(0), MaxWorkers)),
		Mode: [...]auto.Mode{KeepNothing: auto.Afresh, KeepNurses: auto.Mend, KeepTours: auto.Fill}[o.Keep],
	}
	if o.Time == 0 && o.Iterations == 0 && o.isAuto() {
		if o.Keep == KeepNothing {
			config.Time = scaled(7*time.Second, len(problem.Visits))
			config.Patience = 0.45
		} else {
			// She waits for a mend with the phone in her hand.
			config.Time = scaled(5*time.Second, len(problem.Visits))
			config.EasyTime = config.Time / 7
		}
	}
	return config
}

// scaled fits to a day the time that an ordinary one of 90 visits gets.
func scaled(ordinary time.Duration, visits int) time.Duration {
	return min(max(ordinary*time.Duration(visits)/90, 200*time.Millisecond), 30*time.Second)
}

func (o Options) validate() error {
	switch {
	case !o.isAuto() && !slices.Contains(Methods(), o.Method):
		return fmt.Errorf("unknown method %q", o.Method)
	case o.Keep < KeepNothing || o.Keep > KeepTours || o.Keep != KeepNothing && o.From == nil:
		return errors.New("keep must be one of its constants, and needs a plan to start from")
	case o.Keep != KeepNothing && !o.isAuto():
		return fmt.Errorf("%w: %s cannot keep a plan", ErrUnsupported, o.Method)
	case o.Time < 0 || o.Iterations < 0:
		return errors.New("time and iterations cannot be negative")
	case o.Time > 0 && o.Iterations > 0:
		return errors.New("time and iterations exclude each other")
	case o.Workers < 0 || o.Workers > MaxWorkers:
		return fmt.Errorf("workers must be at most %d, and not negative", MaxWorkers)
	}
	return o.Tuning.validate()
}
