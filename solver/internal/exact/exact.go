// Package exact finds the proven optimum of a small problem by dynamic programming over sets of visits.
//
// It first finds each nurse's best tour for every set of visits. It then adds the nurses one by one, and keeps for
// each set the least cost at which the nurses so far can make exactly those visits. A set is a bit mask, in which bit i
// stands for the instance's OpenVisits[i].
package exact

import (
	"context"
	"math/bits"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// The size of the largest problem that is tried. Time grows as 3 to the power of the number of visits.
const (
	MaxVisits = 18
	MaxNurses = 64
)

// infeasible is the cost of what the rules refuse. Two may be added together without overflow.
const infeasible model.Cost = 1 << 60

// tour is the order of a set of visits in which one nurse drives least.
type tour struct {
	set     uint
	driving model.Time
	order   []model.VisitIndex
}

// Search returns each nurse's order of visits in the cheapest plan, or nil if ctx ended or its memory ran out first.
// The rules must be [model.Rules.Plain].
func Search(ctx context.Context, rules *model.Rules) [][]model.VisitIndex {
	inst := instance.New(ctx, rules)
	// least[set] is the least cost at which the nurses so far can make exactly those visits.
	least := slices.Repeat([]model.Cost{infeasible}, 1<<len(inst.OpenVisits))
	least[0] = 0
	// chosen[k][set] is the tour of the k-th free nurse in least[set], just after that nurse is added.
	chosen := make([][]*tour, len(inst.FreeNurses))
	toursOf := map[model.NurseIndex][]tour{}
	for k, n := range inst.FreeNurses {
		// Nurses who are alike have the same best tours, so only the first of them needs to list them.
		first := firstAlike(inst, n)
		if first == n {
			tours, complete := bestTours(ctx, inst, n)
			if !complete {
				return nil
			}
			toursOf[n] = tours
		}
		least, chosen[k] = addNurse(ctx, inst, n, toursOf[first], least)
		if ctx.Err() != nil {
			return nil
		}
	}

	served := bestServedSet(inst, least)
	if ctx.Err() != nil {
		return nil
	}
	orders := slices.Clone(inst.LockedOrders)
	for k, n := range slices.Backward(inst.FreeNurses) {
		if t := chosen[k][served]; t != nil {
			orders[n] = t.order
			served &^= t.set
		}
	}
	return orders
}

// firstAlike is the first free nurse whose schedules are the same as those of n. It may be n.
func firstAlike(inst *instance.Instance, n model.NurseIndex) model.NurseIndex {
	alike := func(other model.NurseIndex) bool { return inst.Rules.Alike(n, other) }
	return inst.FreeNurses[slices.IndexFunc(inst.FreeNurses, alike)]
}

// bestTours lists a tour for each set of visits that fits in the nurse's day, whoever may make them.
func bestTours(ctx context.Context, inst *instance.Instance, n model.NurseIndex) (tours []tour, complete bool) {
	collect := func(set uint, driving model.Time, order []model.VisitIndex) {
		tours = append(tours, tour{set: set, driving: driving, order: slices.Clone(order)})
	}
	complete = inst.Rules.NewScheduler().EachSubset(ctx, n, inst.OpenVisits, collect)
	return tours, complete
}

// addNurse takes the least cost of each set without nurse n. It returns the least cost with that nurse, and the tour
// that the nurse then has, which is nil if the nurse is better left at home.
func addNurse(
	ctx context.Context, inst *instance.Instance, n model.NurseIndex, tours []tour, before []model.Cost,
) (least []model.Cost, chosen []*tour) {
	if inst.Nurses[n].Underway {
		// A nurse under way must have a tour, if only an empty one.
		least = slices.Repeat([]model.Cost{infeasible}, len(before))
	} else {
		least = slices.Clone(before)
	}
	chosen = make([]*tour, len(before))

	allVisits := uint(len(before) - 1)
	for i, t := range tours {
		cost := tourCost(inst, n, t)
		if cost == infeasible || ctx.Err() != nil {
			continue
		}
		// The earlier nurses make some subset of the other visits. This loop goes through those, down to the empty one.
		rest := allVisits &^ t.set
		for others := rest; ; others = (others - 1) & rest {
			if total := before[others] + cost; total < least[others|t.set] {
				least[others|t.set] = total
				chosen[others|t.set] = &tours[i]
			}
			if others == 0 {
				break
			}
		}
	}
	return least, chosen
}

// tourCost is the whole cost of giving the tour to the nurse. It is infeasible if the nurse may not make some visit.
func tourCost(inst *instance.Instance, n model.NurseIndex, t tour) model.Cost {
	cost := inst.Nurses[n].FixedCost + model.Cost(t.driving)
	for _, v := range t.order {
		assignment := inst.Visits[v].Assignment[n]
		if assignment == instance.Forbidden {
			return infeasible
		}
		cost += assignment
	}
	return cost
}

// bestServedSet is the set that costs least once the visits outside it are paid for as unserved.
func bestServedSet(inst *instance.Instance, least []model.Cost) (served uint) {
	allVisits := uint(len(least) - 1)
	bestCost := infeasible
	for set, cost := range least {
		for unserved := allVisits &^ uint(set); unserved != 0; unserved &= unserved - 1 {
			v := inst.OpenVisits[bits.TrailingZeros(unserved)]
			cost += inst.Visits[v].Unserved
		}
		if cost < bestCost {
			served = uint(set)
			bestCost = cost
		}
	}
	return served
}
