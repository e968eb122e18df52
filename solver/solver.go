// Package solver plans a day of home visits: which nurse makes which visits, in what order, and when blood samples
// are brought back to the clinic.
//
// State the day as a [model.Problem], or read one with [model.ReadProblem], and call [Solve]. The zero [Options]
// suit daily use. For a result that repeats, set Seed, Workers and Iterations. To change a plan
// as little as possible after a sick call, pass it as From with [KeepNurses]. [SolveWeek] plans several days
// together.
//
// The rules are all in [tournee/solver/model], whose [model.Rules.Check] judges a plan from any source.
// Neither package needs a third-party module or cgo. docs/solver.md explains how the search works.
package solver

import (
	"context"
	"fmt"
	"time"

	"tournee/solver/internal/auto"
	"tournee/solver/internal/thesis"
	"tournee/solver/model"
)

// Solve returns the best plan that it finds. When ctx ends, it stops at once and returns the best plan so far with no
// error. Visits that it had no time to insert are then unserved.
//
// The plan is feasible, with three exceptions: locked tours, the tours that [KeepTours] keeps, and the tour of a nurse
// under way who cannot be back in time. Such a nurse gets no more visits. A link of a visit in one of those tours may
// be broken too, if the search finds no way to keep it.
//
// A panic on one of the search's goroutines, such as in OnProgress, is raised again on the caller's.
func Solve(ctx context.Context, problem *model.Problem, options Options) (model.Plan, error) {
	began := time.Now()
	if err := options.validate(); err != nil {
		return model.Plan{}, err
	}
	rules, err := model.NewRules(problem)
	if err == nil && !options.isAuto() && rules.PricesLateness() {
		rules, err = model.NewRules(withoutLatenessCosts(problem))
	}
	if err != nil {
		return model.Plan{}, err
	}
	relaxed, err := withoutLoneOverlapRules(rules)
	if err != nil {
		return model.Plan{}, err
	}
	if !options.isAuto() && !relaxed.Plain() {
		const optionalRules = "breaks, overtime, preferred times, samples that spoil, fair loads, " +
			"several windows, links, meetings or split shifts"
		return model.Plan{}, fmt.Errorf("%w: %s knows no %s", ErrUnsupported, options.Method, optionalRules)
	}

	start := startingOrders(rules, options.From)
	plans := newPlanBuilder(rules, start, options.Keep)
	config := options.autoConfig(rules, began)
	config.Start = start
	config.Report = options.reporter(plans)

	var orders [][]model.VisitIndex
	isOptimal := false
	switch {
	case options.isAuto():
		orders, err = searchAuto(ctx, relaxed, config, options.Keep)
	case options.Method == Exact:
		orders, isOptimal, err = searchExactly(ctx, relaxed, config)
	default:
		orders = thesis.Search(ctx, relaxed, options.thesisConfig(config))
	}
	if err != nil {
		return model.Plan{}, err
	}

	if isOptimal {
		plan := rules.Plan(orders)
		plan.Proven = plan.Cost == relaxed.Plan(orders).Cost && len(rules.Check(plan).Breaches) == 0
		if len(brokenLinks(rules, plan)) == 0 {
			return plan, nil
		}
	}
	if relaxed != rules {
		orders, err = mendOverlaps(ctx, rules, orders, config, options.Keep)
	}
	if err != nil {
		return model.Plan{}, err
	}
	return plans.build(orders), nil
}

// searchAuto runs the default search, from config.Start if there is one.
func searchAuto(ctx context.Context, rules *model.Rules, config auto.Config, keep Keep) ([][]model.VisitIndex, error) {
	searchRules, err := rulesForSearch(rules, config.Start, keep)
	if err != nil {
		return nil, err
	}
	if keep == KeepTours && rules.CouplesTimes() {
		searchRules, err = withUnloadableToursLocked(ctx, searchRules, config.Start)
	}
	if err != nil {
		return nil, err
	}
	if rules.PricesLateness() {
		return searchWithLateness(ctx, searchRules, config)
	}
	return auto.Search(ctx, searchRules, config), nil
}
