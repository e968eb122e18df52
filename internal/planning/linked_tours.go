package planning

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

// This file judges a change to some tours together with the tours that links tie to them.

// revision holds the tours that a change replaces. Those that the change itself names come first.
type revision []tourEval

// revise times some changed tours together with all that are linked to them, before the change or after it.
func (p pricing) revise(changed ...tourEval) revision {
	rules := p.model.rules
	tours := p.replaced(changed)
	nurses, hasLinks := p.linkedNurses(changed, tours)
	if !hasLinks {
		return changed
	}

	orders := make([][]model.VisitIndex, len(tours))
	for _, n := range nurses {
		orders[n] = tours[n].order
	}
	plan := rules.Plan(orders)
	linkBreaches := slices.DeleteFunc(rules.Check(plan).Breaches, func(b model.Breach) bool {
		// The other part of a visit that is being placed can only come next.
		awaitsMoved := b.Rule == model.MadeAlone && p.moved != "" && (b.Visit == p.moved || b.Other == p.moved)
		return b.Other == "" || awaitsMoved
	})

	var revised revision
	for _, n := range nurses {
		id := rules.Problem().Nurses[n].ID
		i := slices.IndexFunc(plan.Tours, func(t model.Tour) bool { return t.Nurse == id })
		if i < 0 {
			revised = append(revised, tours[n])
			continue
		}
		t := judged(n, tours[n].order, plan.Tours[i], rules.CheckTour(plan.Tours[i]), tours[n].moved)
		t.addLinkBreaches(linkBreaches)
		revised = append(revised, t)
	}
	return revised
}

func (t *tourEval) addLinkBreaches(breaches []model.Breach) {
	for _, b := range breaches {
		if b.Nurse == t.timed.Nurse {
			t.report.Breaches = append(t.report.Breaches, b)
			t.links = t.links.plus(violations{count: 1, size: b.By})
		}
	}
}

// linkedNurses lists the changed tours' nurses, and then those whom links reach from them. after holds every tour.
func (p pricing) linkedNurses(changed, after []tourEval) (nurses []model.NurseIndex, hasLinks bool) {
	rules := p.model.rules
	if !rules.CouplesTimes() {
		return nil, false
	}
	for _, t := range changed {
		nurses = append(nurses, t.nurse)
	}
	for i := 0; i < len(nurses); i++ {
		for _, v := range slices.Concat(p.tours[nurses[i]].order, after[nurses[i]].order) {
			for _, end := range rules.Links(v) {
				hasLinks = true
				other := slices.IndexFunc(after, func(t tourEval) bool { return slices.Contains(t.order, end.Other) })
				if n := model.NurseIndex(other); other >= 0 && !slices.Contains(nurses, n) {
					nurses = append(nurses, n)
				}
			}
		}
	}
	return nurses, hasLinks
}

// replaced is every nurse's tour once some are replaced.
func (p pricing) replaced(changed []tourEval) []tourEval {
	tours := slices.Clone(p.tours)
	for _, tour := range changed {
		tours[tour.nurse] = tour
	}
	return tours
}

// worsening is how much more some tours break and cost than those that they replace.
type worsening struct {
	violations violations
	cost       model.Cost
}

func (w worsening) compare(other worsening) int {
	return cmp.Or(w.violations.compare(other.violations), cmp.Compare(w.cost, other.cost))
}

func (p pricing) worsening(r revision) (w worsening) {
	for _, t := range r {
		old := p.tours[t.nurse]
		w.violations = w.violations.plus(t.violations).plus(t.links).minus(old.violations).minus(old.links)
		w.cost += t.expectedCost() - old.expectedCost()
	}
	return w
}

// breakNoMore reports whether each revised tour breaks no more rules than the one that it replaces. Broken links are
// counted over them all, since a link is not one tour's.
func (p pricing) breakNoMore(r revision) bool {
	var links violations
	for _, t := range r {
		old := p.tours[t.nurse]
		if !t.noWorseThan(old) {
			return false
		}
		links = links.plus(t.links).minus(old.links)
	}
	return links.count <= 0 && links.size <= 0
}

// insertBest puts a visit in a nurse's tour where the plan breaks least, and then where it costs least. Links can only
// make a position worse, so they are looked at for the best positions only.
func (p pricing) insertBest(n model.NurseIndex, v model.VisitIndex) revision {
	base := p.tours[n]
	alone := make([]tourEval, len(base.order)+1)
	for position := range alone {
		alone[position] = p.model.insertAt(base, v, position)
	}
	slices.SortStableFunc(alone, tourEval.compare)

	best := p.revise(alone[0])
	for _, t := range alone[1:] {
		t.links = base.links
		if p.worsening(revision{t}).compare(p.worsening(best)) >= 0 {
			break
		}
		if r := p.revise(t); p.worsening(r).compare(p.worsening(best)) < 0 {
			best = r
		}
	}
	return best
}
