package solver

import (
	"context"
	"fmt"

	"tournee/solver/internal/auto"
	"tournee/solver/internal/exact"
	"tournee/solver/model"
)

// The largest problem that [Exact] tries. Locked tours do not count.
const (
	MaxExactVisits = exact.MaxVisits
	MaxExactNurses = exact.MaxNurses
)

// searchExactly runs the method Exact. If that does not finish, it returns the orders of a short heuristic search.
func searchExactly(
	ctx context.Context, rules *model.Rules, config auto.Config,
) (orders [][]model.VisitIndex, isOptimal bool, err error) {
	if err := checkSizeForExact(rules.Problem()); err != nil {
		return nil, false, err
	}
	exactCtx := ctx
	if config.Time > 0 {
		var cancel context.CancelFunc
		exactCtx, cancel = context.WithDeadline(ctx, config.Began.Add(config.Time))
		defer cancel()
	}

	// The fallback comes first and ignores the time limit, so that there is a complete plan however short that is.
	const fallbackSteps = 1000
	config.Time = 0
	config.Iterations = fallbackSteps
	config.Workers = 1
	fallback := auto.Search(ctx, rules, config)

	orders = exact.Search(exactCtx, rules)
	if orders == nil {
		return fallback, false, nil
	}
	return orders, true, nil
}

func checkSizeForExact(p *model.Problem) error {
	visits := len(p.Visits)
	nurses := len(p.Nurses)
	for _, nurse := range p.Nurses {
		if nurse.Locked {
			visits -= len(nurse.LockedVisits)
			nurses--
		}
	}
	if visits > MaxExactVisits || nurses > MaxExactNurses {
		return fmt.Errorf("%w: exact takes up to %d visits and %d nurses", ErrTooLarge, MaxExactVisits, MaxExactNurses)
	}
	return nil
}
