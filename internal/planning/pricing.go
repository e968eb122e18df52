package planning

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// pricing prices changes to some tours against the whole plan, since links and fair loads tie the tours together.
type pricing struct {
	model *DayModel
	// moved is the visit that is to be inserted, if there is one.
	moved model.VisitID
	// tours holds each nurse's tour, less that visit, and presentTours each as it is.
	tours, presentTours []tourEval
	// present is the cost of the plan as it is, with the visit wherever it may be.
	present planCost
}

// planCost is what some tours cost together. Unserved visits are not part of it.
type planCost struct {
	driving, uneven, risk model.Cost
	// total is the expected cost, of which the others are parts.
	total model.Cost
}

// pricing starts from the plan as it is.
func (m *DayModel) pricing() pricing { return m.pricingOfPlan(m.day.Plan) }

func (m *DayModel) pricingOfPlan(plan *care.Plan) pricing {
	p := pricing{model: m, tours: make([]tourEval, len(m.duties))}
	for n := range model.NurseIndex(len(p.tours)) {
		p.tours[n] = m.evaluate(n, m.order(plan, n), "")
	}
	p.tours = p.revise(p.tours...)
	p.presentTours = p.tours
	p.present = p.costOf(p.tours)
	return p
}

// pricingOf starts from the plan less one visit.
func (m *DayModel) pricingOf(v model.VisitIndex) pricing {
	return m.pricing().without(v)
}

func (p pricing) without(v model.VisitIndex) pricing {
	m := p.model
	p.moved = visitKey(m.visits[v].Visit.ID)
	// The tour of a partner changes too, since it no longer counts as left alone.
	var changed []tourEval
	for _, tour := range p.tours {
		isLinked := func(end model.LinkEnd) bool { return slices.Contains(tour.order, end.Other) }
		if slices.Contains(tour.order, v) || slices.ContainsFunc(m.rules.Links(v), isLinked) {
			changed = append(changed, m.evaluate(tour.nurse, collections.Without(tour.order, v), ""))
		}
	}
	p.tours = p.replaced(p.revise(changed...))
	return p
}

// added is what the plan costs more once some nurses have these tours.
func (p pricing) added(changed revision) planCost {
	after := p.costOf(p.replaced(changed))
	return planCost{
		driving: after.driving - p.present.driving,
		uneven:  after.uneven - p.present.uneven,
		risk:    after.risk - p.present.risk,
		total:   after.total - p.present.total,
	}
}

func (p pricing) costOf(tours []tourEval) planCost {
	rules := p.model.rules
	var cost planCost
	var shares []model.Share
	for _, tour := range tours {
		cost.driving += tour.report.Parts.Travel
		cost.risk += tour.report.Risk
		cost.total += tour.expectedCost()
		if share, counts := rules.Share(tour.nurse, tour.busy(rules)); counts && tour.isUsed() {
			shares = append(shares, share)
		}
	}
	cost.uneven, _ = rules.Unevenness(shares)
	cost.total += cost.uneven
	return cost
}
