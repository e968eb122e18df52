package solver

import (
	"slices"

	"tournee/solver/model"
)

// planBuilder turns the orders that a search finds into the plan that the caller gets. It goes by the problem's own
// rules, whatever those of the search were.
type planBuilder struct {
	rules *model.Rules
	start [][]model.VisitIndex
	keep  Keep
	// planToBeat is the start as a plan, if there is one and it is an acceptable result.
	planToBeat *model.Plan
}

func newPlanBuilder(rules *model.Rules, start [][]model.VisitIndex, keep Keep) *planBuilder {
	b := &planBuilder{rules: rules, start: start, keep: keep}
	if start == nil {
		return b
	}
	plan := rules.Plan(start)
	if keep == KeepTours || len(nursesWithInfeasibleTours(rules, start)) == 0 && len(brokenLinks(rules, plan)) == 0 {
		b.planToBeat = &plan
	}
	return b
}

// build schedules the orders. It returns the start instead if that is acceptable and costs no more.
func (b *planBuilder) build(orders [][]model.VisitIndex) model.Plan {
	plan := b.schedule(orders)
	if b.planToBeat != nil && (b.dropsKeptVisit(plan) || b.costsNoMore(*b.planToBeat, plan)) {
		return *b.planToBeat
	}
	return plan
}

// dropsKeptVisit reports whether a plan leaves out a visit that KeepTours must keep.
func (b *planBuilder) dropsKeptVisit(plan model.Plan) bool {
	wasServed := func(id model.VisitID) bool { return !slices.Contains(b.planToBeat.Unserved, id) }
	return b.keep == KeepTours && slices.ContainsFunc(plan.Unserved, wasServed)
}

// schedule gives the orders of a repair back their first sequence, unless that breaks a link.
func (b *planBuilder) schedule(orders [][]model.VisitIndex) model.Plan {
	if b.keep == KeepNurses {
		// The search still uses its own slice.
		restored := slices.Clone(orders)
		restoreOrders(b.rules, restored, b.start)
		if plan := b.rules.Plan(restored); len(brokenLinks(b.rules, plan)) == 0 {
			return plan
		}
	}
	return b.scheduleLinks(orders)
}

// scheduleLinks leaves out the visits whose links the plan would break. A search times its tours step by step, and in
// rare cases those times are not found again from the orders alone.
func (b *planBuilder) scheduleLinks(orders [][]model.VisitIndex) model.Plan {
	for {
		plan := b.rules.Plan(orders)
		n, v, found := b.removableVisit(orders, brokenLinks(b.rules, plan))
		if !found {
			return plan
		}
		orders = slices.Clone(orders)
		orders[n] = slices.DeleteFunc(slices.Clone(orders[n]), func(other model.VisitIndex) bool { return other == v })
	}
}

// removableVisit finds a served visit of a broken link that is neither locked nor to be kept.
func (b *planBuilder) removableVisit(
	orders [][]model.VisitIndex, broken []model.Breach,
) (n model.NurseIndex, v model.VisitIndex, found bool) {
	for _, breach := range broken {
		for _, id := range []model.VisitID{breach.Visit, breach.Other} {
			n = nurseOf(b.rules, orders, id)
			v, _ = b.rules.Visit(id)
			if n < 0 || b.rules.Problem().Nurses[n].Locked {
				continue
			}
			if b.keep != KeepTours || !slices.Contains(b.start[n], v) {
				return n, v, true
			}
		}
	}
	return 0, 0, false
}

func (b *planBuilder) costsNoMore(plan, other model.Plan) bool {
	if !b.rules.PricesLateness() {
		return plan.Cost <= other.Cost
	}
	return !scoreOf(other.Cost, b.rules.Check(other)).beats(scoreOf(plan.Cost, b.rules.Check(plan)))
}
