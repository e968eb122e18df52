package solver

import (
	"context"
	"slices"

	"tournee/solver/internal/auto"
	"tournee/solver/model"
)

// withVisitsAboveRisk returns a copy of the problem in which a visit that is worth a nurse is also worth any risk that
// it may bring to a tour.
func withVisitsAboveRisk(problem *model.Problem) *model.Problem {
	// Few tours have more stops than this.
	const longTour = 20
	p := *problem
	p.Visits = slices.Clone(p.Visits)
	worstRisk := longTour * (p.Costs.LateSample + p.Costs.LateVisit)
	p.ScaleUnservedCosts(func(lowest, _ model.Cost) float64 { return float64(2 + worstRisk/lowest) })
	return &p
}

// withoutLatenessCosts returns a copy of the problem for the methods that ignore the price of lateness.
func withoutLatenessCosts(problem *model.Problem) *model.Problem {
	p := *problem
	p.Costs.LateSample = 0
	p.Costs.LateVisit = 0
	return &p
}

// placeDespiteRisk adds to some orders the unserved visits that are worth their cost, whatever risk they bring. It is
// for the visits that withVisitsAboveRisk leaves alone, since they are not worth a nurse.
func placeDespiteRisk(
	ctx context.Context, rules *model.Rules, orders [][]model.VisitIndex,
) ([][]model.VisitIndex, error) {
	served := 0
	for _, order := range orders {
		served += len(order)
	}
	if !rules.PricesLateness() || served == len(rules.Problem().Visits) || ctx.Err() != nil {
		return orders, nil
	}

	unpriced, err := model.NewRules(withoutLatenessCosts(rules.Problem()))
	if err != nil {
		return nil, err
	}
	// The insertion is brief, and would lose the orders if it were stopped.
	config := auto.Config{Iterations: 1, Workers: 1, Start: orders, Mode: auto.InsertOnly}
	return auto.Search(context.WithoutCancel(ctx), unpriced, config), nil
}
