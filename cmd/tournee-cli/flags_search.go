package main

import (
	"slices"
	"strconv"
	"time"

	"tournee/solver"
)

// searchFlags set the solver's options. The pointers are nil for flags that are not given.
type searchFlags struct {
	Method     solver.Method  `help:"${help_method}" default:"auto" placeholder:"M"`
	Time       *time.Duration `help:"${help_time}" xor:"budget" placeholder:"5s"`
	Iterations *int           `help:"${help_iterations}" xor:"budget" placeholder:"N"`
	Seed       int64          `help:"${help_seed}" default:"1" placeholder:"N"`
	Workers    *int           `help:"${help_workers}" placeholder:"N"`

	First      solver.First      `help:"${help_first}" enum:"farthest,least-urgent,random" default:"farthest"`
	Selection  solver.Selection  `help:"${help_selection}" enum:"tournament,roulette,random" default:"tournament"`
	Duplicates solver.Duplicates `help:"${help_duplicates}" enum:"first,cheapest,follow-up" default:"first"`
	Elite      int               `help:"${help_elite}" default:"5" placeholder:"N"`
	Diverse    int               `help:"${help_diverse}" default:"5" placeholder:"N"`
}

// solverOptions checks the flags, and turns them into options.
func (f searchFlags) solverOptions(c *console) (solver.Options, error) {
	if err := f.validate(c); err != nil {
		return solver.Options{}, err
	}
	return solver.Options{
		Method:     f.Method,
		Time:       valueOrZero(f.Time),
		Iterations: valueOrZero(f.Iterations),
		Seed:       uint64(f.Seed),
		Workers:    valueOrZero(f.Workers),
		Tuning: solver.Tuning{
			First:      f.First,
			Selection:  f.Selection,
			Duplicates: f.Duplicates,
			Elite:      f.Elite,
			Diverse:    f.Diverse,
		},
	}, nil
}

func (f searchFlags) validate(c *console) error {
	l := c.language
	switch {
	case min(f.Elite, f.Diverse) < 1 || max(f.Elite, f.Diverse) > solver.MaxPool:
		return outOfRange(c, "--elite, --diverse", 1, solver.MaxPool)
	case !slices.Contains(solver.Methods(), f.Method):
		return usageError(l.T("cli.unknown_method", "name", string(f.Method)))
	case f.Time != nil && *f.Time <= 0:
		return usageError(l.T("cli.not_positive", "flag", "--time"))
	case f.Iterations != nil && *f.Iterations <= 0:
		return usageError(l.T("cli.not_positive", "flag", "--iterations"))
	case f.Workers != nil && *f.Workers <= 0:
		return usageError(l.T("cli.not_positive", "flag", "--workers"))
	case f.Workers != nil && *f.Workers > solver.MaxWorkers:
		return usageError(l.T("cli.too_many_workers", "limit", strconv.Itoa(solver.MaxWorkers)))
	}
	return nil
}

func valueOrZero[T any](pointer *T) T {
	if pointer == nil {
		var zero T
		return zero
	}
	return *pointer
}
