package solver

import (
	"context"
	"math"
	"slices"
	"time"

	"tournee/solver/internal/auto"
	"tournee/solver/model"
)

// withVisitsAboveRisk returns a copy of the problem in which a visit that is worth a nurse is also worth any risk that
// it may bring to a tour.
func withVisitsAboveRisk(problem *model.Problem) *model.Problem {
	// Few tours have more stops than this.
	const longTour = 20
	p := *problem
	p.Visits = slices.Clone(p.Visits)
	worstRisk := longTour * (p.Costs.LateSample + p.Costs.LateVisit)
	p.ScaleUnservedCosts(func(lowest, _ model.Cost) float64 { return float64(2 + worstRisk/lowest) })
	return &p
}

// withoutLatenessCosts returns a copy of the problem for the methods that ignore the price of lateness.
func withoutLatenessCosts(problem *model.Problem) *model.Problem {
	p := *problem
	p.Costs.LateSample = 0
	p.Costs.LateVisit = 0
	return &p
}

// withLinkMargins gives the rules under which a search keeps margins at linked visits, with and without the price of
// lateness, which looks at each tour alone. placeDespiteRisk then adds any visit that fits only without the margins.
func withLinkMargins(rules *model.Rules) (priced, unpriced *model.Rules, err error) {
	p := *rules.Problem()
	p.Links = rules.CautiousLinks()
	p.Visits = cautiousVisits(&p)
	priced, err = model.NewRules(&p)
	if err != nil {
		return nil, nil, err
	}
	unpriced, err = model.NewRules(withoutLatenessCosts(&p))
	return priced, unpriced, err
}

// cautiousVisits closes the window of each visit for two nurses early: by a third of it, and at most by the visit's
// length. Either nurse's delay makes such a visit late.
func cautiousVisits(p *model.Problem) []model.Visit {
	paired := map[model.VisitID]bool{}
	for _, link := range p.Links {
		if link.Gap != nil && *link.Gap == (model.Span{}) {
			paired[link.First] = true
			paired[link.Second] = true
		}
	}
	visits := slices.Clone(p.Visits)
	for i, visit := range visits {
		if paired[visit.ID] && visit.Window != nil && visit.Preferred == nil {
			margin := min((visit.Window.To-visit.Window.From)/3, visit.Duration)
			visits[i].Window = &model.Span{From: visit.Window.From, To: visit.Window.To - margin}
		}
	}
	return visits
}

// placeDespiteRisk adds to some orders the unserved visits that are worth their cost, whatever risk they bring. It is
// for the visits that withVisitsAboveRisk leaves alone, since they are not worth a nurse.
func placeDespiteRisk(ctx context.Context, unpriced *model.Rules, orders [][]model.VisitIndex) [][]model.VisitIndex {
	if countVisits(orders) == len(unpriced.Problem().Visits) || ctx.Err() != nil {
		return orders
	}
	// The insertion is brief, and would lose the orders if it were stopped.
	config := auto.Config{Iterations: 1, Workers: 1, Start: orders, Mode: auto.InsertOnly}
	return auto.Search(context.WithoutCancel(ctx), unpriced, config)
}

// searchWithLateness runs the default search under rules that price lateness.
//
// Such a search takes twice as long for each step, and would often miss the fewest nurses. So a full one
// first spends a little of its budget without the price, and goes on from that plan.
func searchWithLateness(ctx context.Context, rules *model.Rules, config auto.Config) ([][]model.VisitIndex, error) {
	const packingShare = 0.2

	unpriced, err := model.NewRules(withoutLatenessCosts(rules.Problem()))
	if err != nil {
		return nil, err
	}
	packingRules := unpriced
	if len(rules.Problem().Links) > 0 && config.Mode != auto.InsertOnly {
		rules, packingRules, err = withLinkMargins(rules)
		if err != nil {
			return nil, err
		}
	}
	if config.Mode == auto.Full {
		packing := partOf(config, 0, packingShare)
		packing.Patience = 0
		packed := auto.Search(ctx, packingRules, packing)
		if ctx.Err() != nil {
			return packed, nil
		}
		config = partOf(config, packingShare, 1)
		config.Packed = packed
	}

	// A search that is stopped while it compiles its problem has no plan of its own.
	orders := auto.Search(ctx, rules, config)
	if ctx.Err() != nil && countVisits(orders) < countVisits(config.Packed) {
		return config.Packed, nil
	}
	return placeDespiteRisk(ctx, unpriced, orders), nil
}

// partOf gives a search the part of a budget between two shares of it.
func partOf(whole auto.Config, from, to float64) auto.Config {
	part := whole
	part.Began = whole.Began.Add(time.Duration(from * float64(whole.Time)))
	part.Time = time.Duration((to - from) * float64(whole.Time))
	part.Iterations = int(math.Ceil((to - from) * float64(whole.Iterations)))
	if whole.Report != nil {
		part.Report = func(done float64, better [][]model.VisitIndex) { whole.Report(from+done*(to-from), better) }
	}
	return part
}

func countVisits(orders [][]model.VisitIndex) int {
	count := 0
	for _, order := range orders {
		count += len(order)
	}
	return count
}
