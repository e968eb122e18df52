// Package exact proves the optimum of a small problem: it finds each nurse's best tour for every set of visits,
// and then the best way to share the visits among the nurses.
package exact

import (
	"context"
	"math/bits"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// The largest problem that is tried. Time grows as 3 to the power of the visits.
const (
	MaxVisits = 18
	MaxNurses = 64
)

const impossible model.Cost = 1 << 60

// tour is the best order of a set of visits, as bits of the day's open ones.
type tour struct {
	set     uint
	driving model.Time
	order   []model.VisitIndex
}

// Search returns the orders of the cheapest plan, or nil if ctx or its memory ran out.
func Search(ctx context.Context, rules *model.Rules) [][]model.VisitIndex {
	d := instance.New(ctx, rules)
	all := uint(1)<<len(d.OpenVisits) - 1
	// least[set] is what the nurses so far need to make exactly those visits.
	least := slices.Repeat([]model.Cost{impossible}, int(all)+1)
	least[0] = 0
	chosen := make([][]*tour, len(d.FreeNurses))
	known := map[model.NurseIndex][]tour{}
	for k, n := range d.FreeNurses {
		twin := d.FreeNurses[slices.IndexFunc(d.FreeNurses, func(other model.NurseIndex) bool { return rules.Alike(n, other) })]
		if twin == n {
			whole := rules.NewScheduler().EachSubset(ctx, n, d.OpenVisits, func(set uint, driving model.Time, order []model.VisitIndex) {
				known[n] = append(known[n], tour{set, driving, slices.Clone(order)})
			})
			if !whole {
				return nil
			}
		}
		least, chosen[k] = addNurse(ctx, d, n, known[twin], least)
		if ctx.Err() != nil {
			return nil
		}
	}
	served := uint(0)
	best := impossible
	for set, cost := range least {
		for left := all &^ uint(set); left != 0; left &= left - 1 {
			cost += d.Visits[d.OpenVisits[bits.TrailingZeros(left)]].Unserved
		}
		if cost < best {
			served = uint(set)
			best = cost
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	orders := slices.Clone(d.LockedOrders)
	for k, n := range slices.Backward(d.FreeNurses) {
		if t := chosen[k][served]; t != nil {
			orders[n], served = t.order, served&^t.set
		}
	}
	return orders
}

// addNurse gives the least costs with one more nurse, and the tour that she then has for each set, if any.
func addNurse(ctx context.Context, d *instance.Instance, n model.NurseIndex, tours []tour, before []model.Cost) (least []model.Cost, chosen []*tour) {
	least, chosen = slices.Clone(before), make([]*tour, len(before))
	if d.Nurses[n].Underway {
		least = slices.Repeat([]model.Cost{impossible}, len(before))
	}
	for i, t := range tours {
		cost := costOf(d, n, t)
		if cost == impossible || ctx.Err() != nil {
			continue
		}
		rest := uint(len(before)-1) &^ t.set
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

func costOf(d *instance.Instance, n model.NurseIndex, t tour) model.Cost {
	cost := d.Nurses[n].FixedCost + model.Cost(t.driving)
	for _, v := range t.order {
		if d.Visits[v].Assignment[n] == instance.Forbidden {
			return impossible
		}
		cost += d.Visits[v].Assignment[n]
	}
	return cost
}
