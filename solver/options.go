package solver

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"tournee/solver/internal/auto"
	"tournee/solver/model"
)

// MaxWorkers bounds Options.Workers.
const MaxWorkers = 256

// Options are the settings of a search. The zero value runs [Auto] on every core, until more time is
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
	// Workers is the number of goroutines that search, or 0 for one on each core. Only [Auto] uses it.
	Workers int
	// From is a plan to start from. It may be infeasible, and may name nurses and visits that are gone. If it is
	// feasible, the result costs no more.
	From *model.Plan
	// Keep says how much of From must stay. Only [Auto] can keep anything.
	Keep Keep
	// OnProgress is called with each better plan, and now and then with only the share of the budget spent. Calls come
	// from the search's goroutines, one at a time, and end before Solve returns. It should return quickly.
	OnProgress func(Progress)
}

// Progress is the state of a running search.
type Progress struct {
	// Done is the share of the time or iterations that is spent, from 0 to 1.
	Done float64
	// Better is a plan that beats all before it, or nil. Under [KeepNurses], fewer changes count before a lower cost.
	Better *model.Plan
}

func (o Options) isAuto() bool { return o.Method == "" || o.Method == Auto }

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

var autoModes = map[Keep]auto.Mode{
	KeepNothing: auto.Full,
	KeepNurses:  auto.Repair,
	KeepTours:   auto.InsertOnly,
}

// budget fills in the default workers. It leaves the time and the iterations as they are given.
func (o Options) budget(began time.Time) auto.Config {
	return auto.Config{
		Began:      began,
		Time:       o.Time,
		Iterations: o.Iterations,
		Seed:       o.Seed,
		Workers:    cmp.Or(o.Workers, min(runtime.GOMAXPROCS(0), MaxWorkers)),
	}
}

// autoConfig fills in the default budget. The other methods take their budget from its result too.
func (o Options) autoConfig(rules *model.Rules, began time.Time) auto.Config {
	problem := rules.Problem()
	config := o.budget(began)
	config.Mode = autoModes[o.Keep]
	if o.Time > 0 || o.Iterations > 0 || !o.isAuto() {
		return config
	}

	if o.Keep == KeepNothing {
		config.Time = timeForSize(7*time.Second, len(problem.Visits))
		config.Patience = 0.45
		if rules.PricesLateness() {
			// Small gains in risk keep coming, so patience seldom ends such a search.
			config.Time = timeForSize(5*time.Second, len(problem.Visits))
		}
	} else {
		// The user is often on the phone while a plan is repaired, so that is quick unless nurses are short.
		config.Time = timeForSize(5*time.Second, len(problem.Visits))
		config.EasyTime = config.Time / 7
	}
	return config
}

// timeForSize scales the time that an ordinary day gets in proportion to the number of visits, within limits.
func timeForSize(ordinaryTime time.Duration, visits int) time.Duration {
	const (
		ordinaryVisits = 90
		shortest       = 200 * time.Millisecond
		longest        = 30 * time.Second
	)
	scaled := ordinaryTime * time.Duration(visits) / ordinaryVisits
	return min(max(scaled, shortest), longest)
}

// reporter adapts OnProgress to the searches, which report orders and not plans. It is nil if OnProgress is.
func (o Options) reporter(plans *planBuilder) func(done float64, better [][]model.VisitIndex) {
	if o.OnProgress == nil {
		return nil
	}
	return func(done float64, better [][]model.VisitIndex) {
		progress := Progress{Done: done}
		if better != nil {
			progress.Better = new(plans.build(better))
		}
		o.OnProgress(progress)
	}
}
