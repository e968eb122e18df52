package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tournee/solver/internal/auto"
	"tournee/solver/internal/exact"
	"tournee/solver/internal/thesis"
	"tournee/solver/model"
)

// Method names a way of searching. docs/methods.md describes each.
type Method string

// The methods. All but the first and the last are those of Elbenani's thesis (2007).
const (
	// Auto is the default: ruin and recreate under simulated annealing, with a phase that releases nurses and
	// a recombination of the tours that it meets.
	Auto             Method = "auto"
	Lau              Method = "lau"
	SolomonTabu      Method = "solomon-tabu"
	MechanismLau     Method = "mechanism-lau"
	MechanismSolomon Method = "mechanism-solomon"
	ScatterLau       Method = "scatter-lau"
	ScatterSolomon   Method = "scatter-solomon"
	// Exact sets Plan.Proven, unless it is stopped, runs out of time or has no legal plan to give.
	Exact Method = "exact"
)

// Methods lists the methods that [Solve] knows.
func Methods() []Method {
	return []Method{Auto, Lau, SolomonTabu, MechanismLau, MechanismSolomon, ScatterLau, ScatterSolomon, Exact}
}

// The largest problem that [Exact] tries. Locked tours do not count.
const (
	MaxExactVisits = exact.MaxVisits
	MaxExactNurses = exact.MaxNurses
)

// Why a method refuses a problem.
var (
	ErrTooLarge    = errors.New("the problem is too large for this method")
	ErrUnsupported = errors.New("the method does not support this")
)

var thesisMethods = map[Method]thesis.Config{
	Lau: {Builder: thesis.Lau}, SolomonTabu: {Builder: thesis.SolomonTabu},
	MechanismLau: {Builder: thesis.Lau, Level: thesis.Mechanism}, MechanismSolomon: {Builder: thesis.SolomonTabu, Level: thesis.Mechanism},
	ScatterLau: {Builder: thesis.Lau, Level: thesis.Scatter}, ScatterSolomon: {Builder: thesis.SolomonTabu, Level: thesis.Scatter},
}

// Tuning holds the choices of the thesis's methods. Each zero value is the first of its list, or a pool of 5.
type Tuning struct {
	// First starts each tour of Solomon's insertion. Scatter search always draws it at random.
	First      First
	Selection  Selection
	Duplicates Duplicates
	// Elite and Diverse are the sizes of scatter search's pools.
	Elite, Diverse int
}

// The size of a pool.
const (
	UsualPool = 5
	MaxPool   = 100
)

type (
	// First is one of [Firsts].
	First string
	// Selection is one of [Selections]: how scatter search picks a nurse's tour from a pool.
	Selection string
	// Duplicates is one of [DuplicateModes]: which tour keeps a visit that several have.
	Duplicates string
)

// Firsts lists the visits that may start a tour.
func Firsts() []First { return []First{"farthest", "least-urgent", "random"} }

// Selections lists the ways of picking a tour.
func Selections() []Selection { return []Selection{"tournament", "roulette", "random"} }

// DuplicateModes lists the thesis's modes 1, 2 and 3.
func DuplicateModes() []Duplicates { return []Duplicates{"first", "cheapest", "follow-up"} }

// rank is a choice's place in its list, 0 if it is empty, and -1 if it is unknown.
func rank[C ~string](list []C, choice C) int { return slices.Index(list, cmp.Or(choice, list[0])) }

func (t Tuning) validate() error {
	switch {
	case min(rank(Firsts(), t.First), rank(Selections(), t.Selection), rank(DuplicateModes(), t.Duplicates)) < 0:
		return fmt.Errorf("unknown choice in %+v", t)
	case min(t.Elite, t.Diverse) < 0 || max(t.Elite, t.Diverse) > MaxPool:
		return fmt.Errorf("a pool holds from 1 to %d plans", MaxPool)
	}
	return nil
}

func (o Options) isAuto() bool { return o.Method == "" || o.Method == Auto }

func (o Options) thesisConfig(c thesis.Config, budget auto.Config) thesis.Config {
	t := o.Tuning
	c.First, c.Selection, c.Duplicates = thesis.First(rank(Firsts(), t.First)), thesis.Selection(rank(Selections(), t.Selection)), thesis.Duplicates(rank(DuplicateModes(), t.Duplicates))
	c.Elite = cmp.Or(t.Elite, UsualPool)
	c.Diverse = cmp.Or(t.Diverse, UsualPool)
	c.Began = budget.Began
	c.Time = budget.Time
	c.Iterations = budget.Iterations
	c.Seed = budget.Seed
	c.Report = budget.Report
	return c
}

// prove first has a short search make the plan to fall back on.
func prove(ctx context.Context, rules *model.Rules, config auto.Config, finish func([][]model.VisitIndex) model.Plan) (model.Plan, error) {
	p := rules.Problem()
	visits := len(p.Visits)
	nurses := len(p.Nurses)
	for _, n := range p.Nurses {
		if n.Locked {
			visits = visits - len(n.LockedVisits)
			nurses = nurses - 1
		}
	}
	if visits > MaxExactVisits || nurses > MaxExactNurses {
		return model.Plan{}, fmt.Errorf("%w: exact takes up to %d visits and %d nurses", ErrTooLarge, MaxExactVisits, MaxExactNurses)
	}
	proving := ctx
	if config.Time > 0 {
		var cancel context.CancelFunc
		proving, cancel = context.WithDeadline(ctx, config.Began.Add(config.Time))
		defer cancel()
	}
	const fallbackSteps = 1000
	config.Time = 0
	config.Iterations = fallbackSteps
	config.Workers = 1
	fallback := auto.Search(ctx, rules, config)
	orders := exact.Search(proving, rules)
	if orders == nil {
		return finish(fallback), nil
	}
	plan := rules.Plan(orders)
	plan.Proven = len(rules.Check(plan).Breaches) == 0
	return plan, nil
}
