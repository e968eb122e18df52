package planning

import (
	"slices"

	"tournee/solver/model"
)

// pricing prices changes to some tours against the whole plan, since fair loads tie the tours together.
type pricing struct {
	rules *model.Rules
	// tours holds each nurse's tour, less the visit that is to be inserted, if there is one.
	tours []tourEval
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
func (m *DayModel) pricing() pricing {
	p := pricing{rules: m.rules, tours: m.tours()}
	p.present = p.costOf(p.tours)
	return p
}

// breakNoMore reports whether each of some tours breaks no more rules than the one that it replaces.
func (p pricing) breakNoMore(changed []tourEval) bool {
	return !slices.ContainsFunc(changed, func(t tourEval) bool { return !t.noWorseThan(p.tours[t.nurse]) })
}

// pricingOf starts from the plan less one visit.
func (m *DayModel) pricingOf(v model.VisitIndex) pricing {
	p := m.pricing()
	for n, tour := range p.tours {
		if slices.Contains(tour.order, v) {
			p.tours[n] = m.tourWithout(tour.nurse, v)
		}
	}
	return p
}

// added is what the plan costs more once some nurses have these tours.
func (p pricing) added(changed ...tourEval) planCost {
	tours := slices.Clone(p.tours)
	for _, tour := range changed {
		tours[tour.nurse] = tour
	}
	after := p.costOf(tours)
	return planCost{
		driving: after.driving - p.present.driving,
		uneven:  after.uneven - p.present.uneven,
		risk:    after.risk - p.present.risk,
		total:   after.total - p.present.total,
	}
}

func (p pricing) costOf(tours []tourEval) planCost {
	var cost planCost
	var shares []model.Share
	for _, tour := range tours {
		cost.driving += tour.report.Parts.Travel
		cost.risk += tour.report.Risk
		cost.total += tour.expectedCost()
		if share, counts := p.rules.Share(tour.nurse, tour.busy(p.rules)); counts && tour.isUsed() {
			shares = append(shares, share)
		}
	}
	cost.uneven, _ = p.rules.Unevenness(shares)
	cost.total += cost.uneven
	return cost
}
