package solver

import (
	"context"
	"slices"

	"tournee/solver/internal/auto"
	"tournee/solver/model"
)

// Keep says how much of a starting plan a search must keep.
type Keep int

// What a search may keep of a starting plan.
const (
	// KeepNothing searches freely. The start is only the plan to beat.
	KeepNothing Keep = iota
	// KeepNurses repairs with the least disruption. It serves all the visits that it can, then changes the nurse of as
	// few as it can, and only then looks at the cost. The visits that a nurse keeps stay in their order if possible.
	KeepNurses
	// KeepTours only inserts the unserved visits. The others keep their nurse and order, even in an infeasible tour.
	KeepTours
)

// startingOrders reads each nurse's order of visits from a plan, or returns nil without a plan. It drops the nurses and
// visits that the problem lacks, and repeats of a visit. A locked nurse gets the locked visits, whatever the plan says.
func startingOrders(rules *model.Rules, plan *model.Plan) [][]model.VisitIndex {
	if plan == nil {
		return nil
	}
	p := rules.Problem()
	orders := make([][]model.VisitIndex, len(p.Nurses))
	assigned := make([]bool, len(p.Visits))
	assign := func(n model.NurseIndex, id model.VisitID) {
		if v, known := rules.Visit(id); known && !assigned[v] {
			orders[n] = append(orders[n], v)
			assigned[v] = true
		}
	}

	for n, nurse := range p.Nurses {
		for _, id := range nurse.LockedVisits {
			assign(model.NurseIndex(n), id)
		}
	}
	for _, tour := range plan.Tours {
		n, known := rules.Nurse(tour.Nurse)
		if !known || p.Nurses[n].Locked {
			continue
		}
		for _, stop := range tour.Stops {
			if !stop.Dropoff {
				assign(n, stop.Visit)
			}
		}
	}
	return orders
}

// rulesForSearch returns the rules under which a search keeps what it must of the start, and leaves no visit out to
// avoid a risk. They may be those of a changed copy of the problem.
func rulesForSearch(rules *model.Rules, start [][]model.VisitIndex, keep Keep) (*model.Rules, error) {
	problem := rules.Problem()
	switch keep {
	case KeepNurses:
		problem = withChangeCosts(problem, start)
	case KeepTours:
		problem = withInfeasibleToursLocked(rules, start)
	}
	if rules.PricesLateness() {
		problem = withVisitsAboveRisk(problem)
	}
	if problem == rules.Problem() {
		return rules, nil
	}
	return model.NewRules(problem)
}

// withInfeasibleToursLocked returns a copy of the problem in which the search leaves alone the tours that break a rule.
func withInfeasibleToursLocked(rules *model.Rules, orders [][]model.VisitIndex) *model.Problem {
	p := *rules.Problem()
	p.Nurses = slices.Clone(p.Nurses)
	infeasible := nursesWithInfeasibleTours(rules, orders)
	p.Links = slices.Clone(p.Links)
	for _, breach := range brokenLinks(rules, rules.Plan(orders)) {
		if breach.Rule == model.MadeAlone {
			// The visit stays, and the search may add the other.
			dropBoth(p.Links, breach.Visit, breach.Other)
			continue
		}
		infeasible = append(infeasible, nurseOf(rules, orders, breach.Visit), nurseOf(rules, orders, breach.Other))
	}

	lock(&p, infeasible, orders)
	return &p
}

// withUnloadableToursLocked locks the tours from which a search would drop a visit as it loads them. It only ever
// delays a linked visit, and so cannot find the times of every plan whose links hold.
func withUnloadableToursLocked(
	ctx context.Context, rules *model.Rules, start [][]model.VisitIndex,
) (*model.Rules, error) {
	for {
		loaded := auto.Load(ctx, rules, start)
		var losing []model.NurseIndex
		for n, order := range start {
			if len(loaded[n]) < len(order) && !rules.Problem().Nurses[n].Locked {
				losing = append(losing, model.NurseIndex(n))
			}
		}
		if len(losing) == 0 || ctx.Err() != nil {
			return rules, nil
		}

		p := *rules.Problem()
		p.Nurses = slices.Clone(p.Nurses)
		lock(&p, losing, start)
		var err error
		rules, err = model.NewRules(&p)
		if err != nil {
			return nil, err
		}
	}
}

// lock gives some nurses of a problem their orders for good.
func lock(p *model.Problem, nurses []model.NurseIndex, orders [][]model.VisitIndex) {
	for _, n := range nurses {
		nurse := &p.Nurses[n]
		if nurse.Locked {
			continue
		}
		nurse.Locked = true
		for _, v := range orders[n] {
			nurse.LockedVisits = append(nurse.LockedVisits, p.Visits[v].ID)
		}
	}
}

// nursesWithInfeasibleTours ignores locked and empty tours, which no search could make feasible.
func nursesWithInfeasibleTours(rules *model.Rules, orders [][]model.VisitIndex) []model.NurseIndex {
	var nurses []model.NurseIndex
	for i, order := range orders {
		n := model.NurseIndex(i)
		if len(order) == 0 || rules.Problem().Nurses[n].Locked {
			continue
		}
		if _, report := rules.Try(n, order); len(report.Breaches) > 0 {
			nurses = append(nurses, n)
		}
	}
	return nurses
}

// brokenLinks lists the breaches of a plan that are about a link.
func brokenLinks(rules *model.Rules, plan model.Plan) []model.Breach {
	if len(rules.Problem().Links) == 0 {
		return nil
	}
	return slices.DeleteFunc(rules.Check(plan).Breaches, func(b model.Breach) bool { return b.Other == "" })
}

// dropBoth lets two linked visits be made one without the other.
func dropBoth(links []model.Link, a, b model.VisitID) {
	for i, link := range links {
		if link.First == a && link.Second == b || link.First == b && link.Second == a {
			links[i].Both = false
		}
	}
}

// nurseOf finds the nurse who has a visit. It gives -1 for one that is unserved.
func nurseOf(rules *model.Rules, orders [][]model.VisitIndex, id model.VisitID) model.NurseIndex {
	v, _ := rules.Visit(id)
	hasIt := func(order []model.VisitIndex) bool { return slices.Contains(order, v) }
	return model.NurseIndex(slices.IndexFunc(orders, hasIt))
}
