package solver

// This file holds what KeepNurses does before and after the search.

import (
	"math"
	"slices"

	"tournee/solver/model"
)

// withChangeCosts returns a copy of the problem whose costs rank the aims of a repair. Serving a visit outweighs many
// changes of nurse, and one change outweighs a nurse's fixed cost.
func withChangeCosts(problem *model.Problem, start [][]model.VisitIndex) *model.Problem {
	p := *problem
	p.Visits = slices.Clone(p.Visits)
	var maxFixedCost model.Cost
	for _, nurse := range p.Nurses {
		maxFixedCost = max(maxFixedCost, nurse.Cost)
	}
	p.Costs.Change = changeCost(&p, maxFixedCost)

	// A visit that is not worth one more nurse is not worth a change either, so it keeps its low cost.
	p.ScaleUnservedCosts(func(lowest, highest model.Cost) float64 { return unservedCostFactor(&p, lowest, highest) })

	for i := range p.Visits {
		p.Visits[i].PlannedWith = ""
	}
	for n, order := range start {
		for _, v := range order {
			visit := &p.Visits[v]
			visit.PlannedWith = p.Nurses[n].ID
			// To lose a planned visit is a change for the patient too.
			visit.UnservedCost = min(visit.UnservedCost+p.Costs.Change, model.MaxAmount)
		}
	}
	return &p
}

// changeCost is more than a change of nurse is likely to save: a fixed cost, the costs of a poor assignment, and a few
// mean round trips from the clinic.
func changeCost(p *model.Problem, maxFixedCost model.Cost) model.Cost {
	const trips = 4
	var allRoundTrips model.Cost
	for _, visit := range p.Visits {
		allRoundTrips += model.Cost(p.Travel[model.Clinic][visit.Place] + p.Travel[visit.Place][model.Clinic])
	}
	driving := trips * allRoundTrips / model.Cost(max(len(p.Visits), 1))
	return min(1+maxFixedCost+p.Costs.Continuity+p.Costs.FarSector+driving, model.MaxAmount)
}

// unservedCostFactor makes the lowest unserved cost outweigh ten changes of nurse, and the highest outweigh two changes
// for each visit of the day.
func unservedCostFactor(p *model.Problem, lowest, highest model.Cost) float64 {
	const minChanges = 10
	forLowest := minChanges / float64(lowest)
	forHighest := float64(2*len(p.Visits)) / float64(highest)
	return max(1, float64(p.Costs.Change)*max(forLowest, forHighest))
}

// restoreOrders puts the visits that each nurse keeps back in their order of the start, if the nurse's new visits then
// still fit and the tour is hardly likelier to run late. A nurse whose visits are the same then needs no new route
// sheet.
func restoreOrders(rules *model.Rules, orders, start [][]model.VisitIndex) {
	scheduler := rules.NewScheduler()
	// A new sheet is worth more than 1 chance in 50 of a late sample.
	costs := rules.Problem().Costs
	tolerance := max(costs.LateSample, costs.LateVisit) / 50
	for i, order := range orders {
		n := model.NurseIndex(i)
		restored := intersection(start[n], order)
		if slices.Equal(restored, intersection(order, start[n])) {
			continue
		}
		for _, v := range order {
			if !slices.Contains(restored, v) {
				restored = insertCheapest(scheduler, n, restored, v)
			}
		}
		found, _ := scheduler.Quote(n, order)
		quote, feasible := scheduler.Quote(n, restored)
		if feasible && len(restored) == len(order) && quote.Risk <= found.Risk+tolerance {
			orders[n] = restored
		}
	}
}

// intersection lists the visits that are in both a and b, in the order of a.
func intersection(a, b []model.VisitIndex) []model.VisitIndex {
	return slices.DeleteFunc(slices.Clone(a), func(v model.VisitIndex) bool { return !slices.Contains(b, v) })
}

// insertCheapest returns the order with the visit in its cheapest feasible position, or unchanged if there is none.
func insertCheapest(
	scheduler *model.Scheduler, n model.NurseIndex, order []model.VisitIndex, v model.VisitIndex,
) []model.VisitIndex {
	best := order
	least := model.Cost(math.MaxInt64)
	for position := range len(order) + 1 {
		candidate := slices.Insert(slices.Clone(order), position, v)
		if quote, feasible := scheduler.Quote(n, candidate); feasible && quote.Cost() < least {
			best = candidate
			least = quote.Cost()
		}
	}
	return best
}
