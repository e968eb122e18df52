package planning

import (
	"slices"

	"tournee/solver/model"
)

// pricing prices the insertions of one visit against the whole plan, since fair loads tie the tours together.
type pricing struct {
	rules *model.Rules
	// without holds each nurse's tour without the visit.
	without []tourEval
	// present is the cost of the plan as it is, with the visit wherever it may be.
	present planCost
}

// planCost is what some tours cost together. Unserved visits are not part of it.
type planCost struct {
	driving, uneven, total model.Cost
}

func (m *DayModel) pricingOf(v model.VisitIndex) pricing {
	p := pricing{rules: m.rules, without: m.tours()}
	p.present = p.costOf(p.without)
	for n, tour := range p.without {
		if slices.Contains(tour.order, v) {
			p.without[n] = m.tourWithout(tour.nurse, v)
		}
	}
	return p
}

// added is what the plan costs more once a nurse has this tour, which holds the visit.
func (p pricing) added(tour tourEval) planCost {
	tours := slices.Clone(p.without)
	tours[tour.nurse] = tour
	after := p.costOf(tours)
	return planCost{
		driving: after.driving - p.present.driving,
		uneven:  after.uneven - p.present.uneven,
		total:   after.total - p.present.total,
	}
}

func (p pricing) costOf(tours []tourEval) planCost {
	var cost planCost
	var shares []model.Share
	for _, tour := range tours {
		cost.driving += tour.report.Parts.Travel
		cost.total += tour.report.Parts.Total()
		if share, counts := p.rules.Share(tour.nurse, tour.busy(p.rules)); counts && tour.isUsed() {
			shares = append(shares, share)
		}
	}
	cost.uneven, _ = p.rules.Unevenness(shares)
	cost.total += cost.uneven
	return cost
}
