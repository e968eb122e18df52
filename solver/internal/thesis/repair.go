package thesis

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

// Duplicates says which of the chosen tours keeps a visit that several have.
type Duplicates int

// The modes 1, 2 and 3 of 4.2.4.
const (
	FirstTour Duplicates = iota
	CheapestPlan
	OwnNurse
)

func (s *search) isOwn(n model.NurseIndex, v model.VisitIndex) bool {
	problem := s.Rules.Problem()
	return problem.Visits[v].FollowUp == problem.Nurses[n].ID
}

func (s *search) withoutDuplicates(chosen []choice) plan {
	holders := map[model.VisitIndex][]choice{}
	for _, c := range chosen {
		for _, v := range c.tour() {
			holders[v] = append(holders[v], c)
		}
	}
	keeps := func(c choice, v model.VisitIndex) bool {
		switch all := holders[v]; {
		case len(all) == 1 || s.Duplicates == FirstTour:
			return c == all[0]
		case s.Duplicates == CheapestPlan:
			return c == slices.MinFunc(all, func(a, b choice) int { return byCost(a.source, b.source) })
		}
		return s.isOwn(c.nurse, v)
	}
	p := slices.Clone(s.LockedOrders)
	for _, c := range chosen {
		order := slices.DeleteFunc(slices.Clone(c.tour()), func(v model.VisitIndex) bool { return !keeps(c, v) })
		// Travel may break the triangle inequality, so a tour can be late for having lost a visit.
		for s.tourCost(c.nurse, order) >= impossible {
			order = order[:len(order)-1]
		}
		p[c.nurse] = order
	}
	return p
}

// insertMissing gives each visit to its follow-up nurse, else to a nurse of its sector, else to any who works, else to a new one.
func (s *search) insertMissing(p plan) {
	problem := s.Rules.Problem()
	missing := s.missing(p, s.OpenVisits)
	turns := s.inTurn(s.FreeNurses)
	s.random.Shuffle(len(missing), func(i, j int) { missing[i], missing[j] = missing[j], missing[i] })
	slices.SortStableFunc(missing, func(a, b model.VisitIndex) int { return cmp.Compare(s.Visits[b].Unserved, s.Visits[a].Unserved) })
	for _, v := range missing {
		if s.ctx.Err() != nil && len(s.OpenVisits) > quickToComplete {
			return
		}
		working := s.working(p, s.FreeNurses)
		among := func(fits func(model.NurseIndex) bool) []model.NurseIndex {
			return slices.DeleteFunc(slices.Clone(working), func(n model.NurseIndex) bool { return !fits(n) })
		}
		switch {
		case s.insert(p, v, among(func(n model.NurseIndex) bool { return s.isOwn(n, v) })):
		case s.insert(p, v, among(func(n model.NurseIndex) bool { return problem.Nurses[n].Sector == problem.Visits[v].Sector })):
		case s.insert(p, v, working):
		default:
			if i := slices.IndexFunc(turns, func(n model.NurseIndex) bool { return !s.works(p, n) && s.canMake(n, v) }); i >= 0 {
				p[turns[i]] = []model.VisitIndex{v}
			}
		}
	}
}

// quickToComplete is the most visits that are still all placed after a Stop.
const quickToComplete = 300
