package planning

import (
	"math"
	"slices"

	"tournee/internal/care"
	"tournee/solver/model"
)

// pricing prices the places of one visit against the whole plan, since fair loads tie the tours together.
type pricing struct {
	rules *model.Rules
	// rest holds each nurse's tour without the visit.
	rest []trial
	now  planCost
}

// planCost is what some tours cost together. Unserved visits are not part of it.
type planCost struct{ driving, uneven, total model.Cost }

func (w *DayModel) pricingOf(v model.VisitIndex) pricing {
	p := pricing{rules: w.rules}
	var now []trial
	for n := range model.NurseIndex(len(w.duties)) {
		tour := w.tourWithout(n)
		now = append(now, tour)
		if slices.Contains(tour.order, v) {
			tour = w.tourWithout(n, v)
		}
		p.rest = append(p.rest, tour)
	}
	p.now = p.costOf(now)
	return p
}

// added is what the plan costs more once a nurse has this tour, which holds the visit.
func (p pricing) added(tour trial) planCost {
	tours := slices.Clone(p.rest)
	tours[tour.nurse] = tour
	after := p.costOf(tours)
	return planCost{after.driving - p.now.driving, after.uneven - p.now.uneven, after.total - p.now.total}
}

func (p pricing) costOf(tours []trial) (cost planCost) {
	var shares []model.Share
	for _, tour := range tours {
		cost.driving += tour.report.Parts.Travel
		cost.total += tour.report.Parts.Total()
		if share, counts := p.rules.Share(tour.nurse, tour.busy(p.rules)); counts && tour.goesOut() {
			shares = append(shares, share)
		}
	}
	cost.uneven, _ = p.rules.Unevenness(shares)
	cost.total += cost.uneven
	return cost
}

// busy is the time that the tour's care and driving take.
func (t trial) busy(rules *model.Rules) model.Time {
	busy := model.Time(t.report.Parts.Travel)
	for _, v := range t.order {
		busy += rules.Problem().Visits[v].Duration
	}
	return busy
}

func (t trial) goesOut() bool { return t.report.Timings[0] != nil }

// inMinutes rounds a cost to minutes of driving.
func inMinutes(cost model.Cost) care.Minutes {
	return care.Minutes(math.Round(float64(cost) / float64(minute)))
}
