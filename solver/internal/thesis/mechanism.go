package thesis

import (
	"cmp"
	"maps"
	"slices"

	"tournee/solver/model"
)

// mechanism solves each sector, and then the whole (4.1).
func (s *search) mechanism(first First) *finished {
	p := slices.Clone(s.LockedOrders)
	problem := s.Rules.Problem()
	for _, sector := range s.sectors(s.FreeNurses, s.OpenVisits, func(v model.VisitIndex) model.SectorID { return problem.Visits[v].Sector }) {
		s.build(p, sector, first)
	}
	return s.improveWhole(p)
}

// sectors groups nurses and visits. Those without a sector make one of their own.
func (s *search) sectors(nurses []model.NurseIndex, visits []model.VisitIndex, sectorOf func(model.VisitIndex) model.SectorID) (all []scope) {
	parts := map[model.SectorID]scope{}
	for _, n := range nurses {
		id := s.Rules.Problem().Nurses[n].Sector
		parts[id] = scope{nurses: append(parts[id].nurses, n)}
	}
	for _, v := range visits {
		part := parts[sectorOf(v)]
		parts[sectorOf(v)] = scope{part.nurses, append(part.visits, v)}
	}
	for _, id := range slices.Sorted(maps.Keys(parts)) {
		all = append(all, parts[id])
	}
	return all
}

// improveWhole is the mechanism's second phase.
func (s *search) improveWhole(p plan) *finished {
	s.release(p)
	s.improve(p, scope{s.FreeNurses, s.OpenVisits})
	return s.finish(p)
}

// release frees nurses, even at a loss, until it can free none. The fictitious ones, whose visits are the unserved,
// come first, then those on call, then regular ones with few visits.
func (s *search) release(p plan) {
	for _, v := range s.missing(p, s.OpenVisits) {
		if s.over() {
			return
		}
		s.insert(p, v, s.working(p, s.FreeNurses))
	}
	regular := func(n model.NurseIndex) int {
		if s.onCall(n) {
			return 0
		}
		return 1
	}
	for released := true; released; {
		working := s.working(p, s.FreeNurses)
		slices.SortStableFunc(working, func(a, b model.NurseIndex) int { return cmp.Or(regular(a)-regular(b), len(p[a])-len(p[b])) })
		released = slices.ContainsFunc(working, func(n model.NurseIndex) bool { return !s.over() && s.releaseNurse(p, n) })
	}
}

// releaseNurse moves all her visits to others who work, or else changes nothing.
func (s *search) releaseNurse(p plan, n model.NurseIndex) bool {
	without := slices.Clone(p)
	without[n] = nil
	if s.works(without, n) {
		return false
	}
	others := s.working(without, s.FreeNurses)
	for _, v := range p[n] {
		if !s.insert(without, v, others) {
			return false
		}
	}
	copy(p, without)
	return true
}
