package thesis

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

// Tours that come from different solutions repeat some visits and miss others. This file makes a plan of them (4.2.4).

// Duplicates says which tour keeps a visit that several of the chosen tours have: modes 1, 2 and 3 of 4.2.4.
type Duplicates int

const (
	// FirstTour leaves the visit in the tour that was chosen first.
	FirstTour Duplicates = iota
	// CheapestPlan leaves it in the tour that comes from the cheapest solution.
	CheapestPlan
	// OwnNurse leaves it only with the patient's follow-up nurse, and so perhaps in no tour.
	OwnNurse
)

// maxVisitsToComplete is the size of the largest problem whose plan is still completed after the search is cancelled.
// A larger one would keep the user waiting.
const maxVisitsToComplete = 300

func (s *search) isFollowUp(n model.NurseIndex, v model.VisitIndex) bool {
	return s.problem.Visits[v].FollowUp == s.problem.Nurses[n].ID
}

// withoutDuplicates makes a plan of the chosen tours, in which no visit appears twice.
func (s *search) withoutDuplicates(chosen []pooledTour) plan {
	holders := map[model.VisitIndex][]pooledTour{}
	for _, tour := range chosen {
		for _, v := range tour.order() {
			holders[v] = append(holders[v], tour)
		}
	}

	p := s.emptyPlan()
	for _, tour := range chosen {
		order := filter(tour.order(), func(v model.VisitIndex) bool { return s.keepsVisit(tour, v, holders[v]) })
		// Travel may break the triangle inequality, so a tour can become late by losing a visit.
		for s.tourCost(tour.nurse, order) >= infeasible {
			order = order[:len(order)-1]
		}
		p[tour.nurse] = order
	}
	return p
}

// keepsVisit says whether a tour keeps a visit. holders lists every chosen tour that has it.
func (s *search) keepsVisit(tour pooledTour, v model.VisitIndex, holders []pooledTour) bool {
	switch {
	case len(holders) == 1 || s.config.Duplicates == FirstTour:
		return tour == holders[0]
	case s.config.Duplicates == CheapestPlan:
		return tour == slices.MinFunc(holders, func(a, b pooledTour) int { return byCost(a.source, b.source) })
	}
	return s.isFollowUp(tour.nurse, v)
}

// insertMissing inserts the unserved visits, beginning with those that cost most to leave out. A visit that fits in
// no tour starts a new one.
func (s *search) insertMissing(p plan) {
	missing := s.unserved(p, s.inst.OpenVisits)
	callOrder := s.callOrder(s.inst.FreeNurses)
	shuffle(s.random, missing)
	slices.SortStableFunc(missing, func(a, b model.VisitIndex) int {
		return cmp.Compare(s.inst.Visits[b].Unserved, s.inst.Visits[a].Unserved)
	})

	for _, v := range missing {
		if s.ctx.Err() != nil && len(s.inst.OpenVisits) > maxVisitsToComplete {
			return
		}
		inserted := s.insertByPreference(p, v)
		if inserted {
			continue
		}
		canStart := func(n model.NurseIndex) bool { return !s.works(p, n) && s.canServeAlone(n, v) }
		if i := slices.IndexFunc(callOrder, canStart); i >= 0 {
			p[callOrder[i]] = []model.VisitIndex{v}
		}
	}
}

// insertByPreference gives a visit to a nurse who has a tour: its follow-up nurse, else one of its sector, else any.
func (s *search) insertByPreference(p plan, v model.VisitIndex) (inserted bool) {
	working := s.working(p, s.inst.FreeNurses)
	sector := s.problem.Visits[v].Sector
	followUp := filter(working, func(n model.NurseIndex) bool { return s.isFollowUp(n, v) })
	sameSector := filter(working, func(n model.NurseIndex) bool { return s.problem.Nurses[n].Sector == sector })
	for _, nurses := range [][]model.NurseIndex{followUp, sameSector, working} {
		inserted = s.insertCheapest(p, v, nurses)
		if inserted {
			return true
		}
	}
	return false
}
