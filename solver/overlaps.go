package solver

// A patient's visits must not overlap. They share a place, so a good plan nearly always gives them to one nurse, or
// has them hours apart. If a problem has no other link, the search therefore ignores the rule, which keeps it fast and
// lets every method take the problem. The few overlaps that waiting cannot undo are mended afterwards.

import (
	"context"
	"slices"

	"tournee/solver/internal/auto"
	"tournee/solver/model"
)

// withoutLoneOverlapRules drops the links of a problem in which all of them only keep visits apart.
func withoutLoneOverlapRules(rules *model.Rules) (*model.Rules, error) {
	p := *rules.Problem()
	saysMore := func(link model.Link) bool { return !link.Apart || link.Gap != nil || link.Nurses != "" || link.Both }
	if len(p.Links) == 0 || slices.ContainsFunc(p.Links, saysMore) {
		return rules, nil
	}
	p.Links = nil
	return model.NewRules(&p)
}

// mendOverlaps runs a short search under all the rules, if some visits of the orders cannot be timed apart.
func mendOverlaps(
	ctx context.Context, rules *model.Rules, orders [][]model.VisitIndex, search auto.Config, keep Keep,
) ([][]model.VisitIndex, error) {
	const steps = 3000
	if len(brokenLinks(rules, rules.Plan(orders))) == 0 || ctx.Err() != nil {
		return orders, nil
	}
	searchRules, err := rulesForSearch(rules, search.Start, keep)
	if err != nil {
		return nil, err
	}
	config := auto.Config{Iterations: steps, Workers: 1, Seed: search.Seed, Start: orders, Mode: auto.Repair}
	if keep == KeepTours {
		config.Start = search.Start
		config.Mode = auto.InsertOnly
	}
	mended := auto.Search(ctx, searchRules, config)
	if ctx.Err() != nil {
		// A search that is stopped may not have loaded the orders yet.
		return orders, nil
	}
	return mended, nil
}
