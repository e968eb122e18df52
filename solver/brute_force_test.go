package solver_test

import (
	"math"
	"slices"

	"tournee/solver/model"
)

// optimum finds the least cost by trying every assignment and order of the visits.
func optimum(p *model.Problem) model.Cost {
	rules := compile(p)
	best := model.Cost(math.MaxInt64)
	scheduler := rules.NewScheduler()
	forAllOrders(p, func(orders [][]model.VisitIndex) {
		if len(p.Links) > 0 && !feasibleAlone(scheduler, orders) {
			return
		}
		if plan := rules.Plan(orders); plan.Cost < best && isAcceptable(rules, plan, orders) {
			best = plan.Cost
		}
	})
	return best
}

func forAllOrders(p *model.Problem, try func(orders [][]model.VisitIndex)) {
	orders := make([][]model.VisitIndex, len(p.Nurses))

	// tryFrom leaves visit v unserved, and then puts it in each position of each tour.
	var tryFrom func(v model.VisitIndex)
	tryFrom = func(v model.VisitIndex) {
		if int(v) == len(p.Visits) {
			try(orders)
			return
		}
		tryFrom(v + 1)
		for n, order := range orders {
			for i := range len(order) + 1 {
				orders[n] = slices.Insert(slices.Clone(order), i, v)
				tryFrom(v + 1)
			}
			orders[n] = order
		}
	}
	tryFrom(0)
}

// feasibleAlone spares the slow timing of linked tours that fail even without their links.
func feasibleAlone(scheduler *model.Scheduler, orders [][]model.VisitIndex) bool {
	for n, order := range orders {
		if _, feasible := scheduler.Quote(model.NurseIndex(n), order); !feasible && len(order) > 0 {
			return false
		}
	}
	return true
}

// isAcceptable refuses an infeasible plan, and one that may even out the loads by needless driving. The cost of uneven
// loads can reward that, but the search does not seek it.
func isAcceptable(rules *model.Rules, plan model.Plan, orders [][]model.VisitIndex) bool {
	if len(rules.Check(plan).Breaches) > 0 {
		return false
	}
	if rules.Problem().Costs.Uneven == 0 {
		return true
	}
	scheduler := rules.NewScheduler()
	for n, order := range orders {
		if hasOtherOrderAsCheap(scheduler, model.NurseIndex(n), order) {
			return false
		}
	}
	return true
}

func hasOtherOrderAsCheap(scheduler *model.Scheduler, n model.NurseIndex, order []model.VisitIndex) bool {
	own, _ := scheduler.Quote(n, order)
	return slices.ContainsFunc(permutations(order), func(other []model.VisitIndex) bool {
		quote, feasible := scheduler.Quote(n, other)
		return feasible && quote.Cost() <= own.Cost() && !slices.Equal(other, order)
	})
}

func permutations(visits []model.VisitIndex) [][]model.VisitIndex {
	if len(visits) == 0 {
		return [][]model.VisitIndex{nil}
	}
	var all [][]model.VisitIndex
	for _, rest := range permutations(visits[1:]) {
		for i := range len(rest) + 1 {
			all = append(all, slices.Insert(slices.Clone(rest), i, visits[0]))
		}
	}
	return all
}
