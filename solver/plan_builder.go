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
	if b.planToBeat != nil && b.costsNoMore(*b.planToBeat, plan) {
		return *b.planToBeat
	}
	return plan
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
	return b.rules.Plan(orders)
}

// costsNoMore compares two plans. Their risk counts only if they leave out as much, since no visit is left out to
// avoid a risk.
func (b *planBuilder) costsNoMore(plan, other model.Plan) bool {
	if !b.rules.PricesLateness() {
		return plan.Cost <= other.Cost
	}
	report := b.rules.Check(plan)
	otherReport := b.rules.Check(other)
	if report.Parts.Unserved != otherReport.Parts.Unserved {
		return plan.Cost <= other.Cost
	}
	return plan.Cost+report.Risk <= other.Cost+otherReport.Risk
}
