package solver

import (
	"math"
	"slices"

	"tournee/solver/model"
)

// Keep says how much of a starting plan a search must keep.
type Keep int

// The ways of starting from a plan.
const (
	// KeepNothing searches freely. The start is only the plan to beat.
	KeepNothing Keep = iota
	// KeepNurses mends: it serves all that it can, with as few visits changing nurse as it can, and only
	// then looks at the cost. The visits that a nurse keeps stay in their order where they can.
	KeepNurses
	// KeepTours only adds what is unserved. Every visit keeps its nurse and its turn, even in an illegal tour.
	KeepTours
)

// ordersOf keeps what a plan says of the problem's own nurses and visits, each visit once. A locked
// nurse gets her locked visits.
func ordersOf(rules *model.Rules, plan *model.Plan) [][]model.VisitIndex {
	p := rules.Problem()
	orders := make([][]model.VisitIndex, len(p.Nurses))
	given := make([]bool, len(p.Visits))
	give := func(n model.NurseIndex, id model.VisitID) {
		if v, known := rules.Visit(id); known && !given[v] {
			orders[n] = append(orders[n], v)
			given[v] = true
		}
	}
	for n, nurse := range p.Nurses {
		for _, id := range nurse.LockedVisits {
			give(model.NurseIndex(n), id)
		}
	}
	for _, tour := range plan.Tours {
		if n, known := rules.Nurse(tour.Nurse); known && !p.Nurses[n].Locked {
			for _, stop := range tour.Stops {
				if !stop.Dropoff {
					give(n, stop.Visit)
				}
			}
		}
	}
	return orders
}

func isLegal(rules *model.Rules, n int, order []model.VisitIndex) bool {
	_, report := rules.Try(model.NurseIndex(n), order)
	return len(report.Breaches) == 0
}

// lockIllegal gives a problem in which the search leaves alone the tours that break a rule.
func lockIllegal(rules *model.Rules, orders [][]model.VisitIndex) *model.Problem {
	p := *rules.Problem()
	p.Nurses = slices.Clone(p.Nurses)
	for n, order := range orders {
		if nurse := &p.Nurses[n]; !nurse.Locked && len(order) > 0 && !isLegal(rules, n, order) {
			nurse.Locked = true
			for _, v := range order {
				nurse.LockedVisits = append(nurse.LockedVisits, p.Visits[v].ID)
			}
		}
	}
	return &p
}

// priceChanges gives a problem in which a change of nurse outweighs a nurse's wage, and serving a
// visit outweighs many changes.
func priceChanges(rules *model.Rules, orders [][]model.VisitIndex) *model.Problem {
	// The visits that are dearest to leave out outweigh changing them all, and the cheapest ten changes.
	const leastChanges = 10
	p := *rules.Problem()
	p.Visits = slices.Clone(p.Visits)
	var wage, trip model.Cost
	for _, nurse := range p.Nurses {
		wage = max(wage, nurse.Cost)
	}
	for _, v := range p.Visits {
		trip += model.Cost(p.Travel[model.Clinic][v.Place] + p.Travel[v.Place][model.Clinic])
	}
	p.Costs.Change = min(1+wage+p.Costs.Continuity+p.Costs.FarSector+4*trip/model.Cost(max(len(p.Visits), 1)), model.MaxAmount)
	cheapest := model.Cost(model.MaxAmount)
	dearest := model.Cost(1)
	for _, v := range p.Visits {
		if v.UnservedCost > wage {
			cheapest = min(cheapest, v.UnservedCost)
			dearest = max(dearest, v.UnservedCost)
		}
	}
	scale := max(1, float64(p.Costs.Change)*max(leastChanges/float64(cheapest), float64(2*len(p.Visits))/float64(dearest)))
	for i := range p.Visits {
		v := &p.Visits[i]
		// A visit that is not worth a nurse is not worth a change either.
		v.PlannedWith = ""
		if v.UnservedCost > wage {
			v.UnservedCost = model.Cost(min(float64(v.UnservedCost)*scale, model.MaxAmount))
		}
	}
	for n, order := range orders {
		for _, v := range order {
			// Losing her visit is a change for the patient too.
			visit := &p.Visits[v]
			visit.PlannedWith = p.Nurses[n].ID
			visit.UnservedCost = min(visit.UnservedCost+p.Costs.Change, model.MaxAmount)
		}
	}
	return &p
}

// restoreOrders puts the visits that a nurse keeps back in their old order, if her new ones then still fit.
// So a tour that keeps its visits keeps its sheet.
func restoreOrders(rules *model.Rules, orders, start [][]model.VisitIndex) {
	scheduler := rules.NewScheduler()
	for i, order := range orders {
		n := model.NurseIndex(i)
		restored := slices.DeleteFunc(slices.Clone(start[n]), func(v model.VisitIndex) bool { return !slices.Contains(order, v) })
		if slices.Equal(restored, slices.DeleteFunc(slices.Clone(order), func(v model.VisitIndex) bool { return !slices.Contains(restored, v) })) {
			continue
		}
		for _, v := range order {
			if !slices.Contains(restored, v) {
				restored = insertBest(scheduler, n, restored, v)
			}
		}
		if _, legal := scheduler.Quote(n, restored); legal && len(restored) == len(order) {
			orders[n] = restored
		}
	}
}

// insertBest leaves the order as it is if the visit fits nowhere.
func insertBest(scheduler *model.Scheduler, n model.NurseIndex, order []model.VisitIndex, v model.VisitIndex) []model.VisitIndex {
	best := order
	least := model.Cost(math.MaxInt64)
	for position := range len(order) + 1 {
		tried := slices.Insert(slices.Clone(order), position, v)
		if quote, legal := scheduler.Quote(n, tried); legal && quote.Cost() < least {
			best, least = tried, quote.Cost()
		}
	}
	return best
}
