package thesis

import (
	"cmp"
	"maps"
	"slices"

	"tournee/solver/model"
)

// mechanism is the two-phase method of 4.1. It plans each sector alone, and then improves the whole.
func (s *search) mechanism(first First) *solution {
	p := s.emptyPlan()
	homeSector := func(v model.VisitIndex) model.SectorID { return s.problem.Visits[v].Sector }
	for _, sector := range s.splitBySector(s.wholeProblem(), homeSector) {
		s.build(p, sector, first)
	}
	return s.improveWhole(p)
}

// splitBySector returns a subproblem for each sector, in the order of their ids. Nurses and visits without a sector
// make one of their own.
func (s *search) splitBySector(whole subproblem, sectorOf func(model.VisitIndex) model.SectorID) []subproblem {
	byID := map[model.SectorID]subproblem{}
	for _, n := range whole.nurses {
		id := s.problem.Nurses[n].Sector
		sector := byID[id]
		sector.nurses = append(sector.nurses, n)
		byID[id] = sector
	}
	for _, v := range whole.visits {
		id := sectorOf(v)
		sector := byID[id]
		sector.visits = append(sector.visits, v)
		byID[id] = sector
	}

	var sectors []subproblem
	for _, id := range slices.Sorted(maps.Keys(byID)) {
		sectors = append(sectors, byID[id])
	}
	return sectors
}

// improveWhole is the mechanism's second phase, which ignores the borders of the sectors.
func (s *search) improveWhole(p plan) *solution {
	s.minimiseFleet(p)
	s.improve(p, s.wholeProblem())
	return s.finish(p)
}

// minimiseFleet removes tours, even at a loss, until it can remove none. It begins by inserting the unserved visits,
// which the thesis gives to fictitious nurses.
func (s *search) minimiseFleet(p plan) {
	for _, v := range s.unserved(p, s.inst.OpenVisits) {
		if s.stopped() {
			return
		}
		s.insertCheapest(p, v, s.working(p, s.inst.FreeNurses))
	}
	for removed := true; removed; {
		removed = s.removeOneTour(p)
	}
}

// removeOneTour removes the first tour that it can. It tries nurses on call before regular ones, and short tours
// before long ones.
func (s *search) removeOneTour(p plan) (removed bool) {
	group := func(n model.NurseIndex) int {
		if s.problem.Nurses[n].OnCall {
			return 0
		}
		return 1
	}
	working := s.working(p, s.inst.FreeNurses)
	slices.SortStableFunc(working, func(a, b model.NurseIndex) int {
		return cmp.Or(group(a)-group(b), len(p[a])-len(p[b]))
	})

	for _, n := range working {
		if s.stopped() {
			return false
		}
		if smaller, ok := s.withoutTour(p, n); ok {
			copy(p, smaller)
			return true
		}
	}
	return false
}

// withoutTour returns a copy of the plan in which the nurse's visits have moved to the other tours, if they all fit.
func (s *search) withoutTour(p plan, n model.NurseIndex) (smaller plan, ok bool) {
	if s.inst.Nurses[n].Underway {
		return nil, false
	}
	smaller = slices.Clone(p)
	smaller[n] = nil
	others := s.working(smaller, s.inst.FreeNurses)
	for _, v := range p[n] {
		inserted := s.insertCheapest(smaller, v, others)
		if !inserted {
			return nil, false
		}
	}
	return smaller, true
}
