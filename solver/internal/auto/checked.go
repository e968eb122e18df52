//go:build checked

package auto

import (
	"fmt"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// checkQuote panics unless the quote that the search predicted for a tour is the one that the rules give.
func (s *workingSolution) checkQuote(n model.NurseIndex) {
	tour := &s.tours[n]
	if s.joint != nil {
		// A tour's cost then depends on the others. checkTotals compares the sum.
		return
	}
	quote, late, ok := s.inst.Rules.NewScheduler().QuoteLate(n, tour.Visits, s.inst.MaxLateness)
	want := instance.Quote{Quote: quote, Late: late}
	if tour.Working && (!ok || tour.Quote != want) {
		panic(fmt.Sprintf("nurse %d: the search expects %+v, and the rules give %+v, late by %d, accepted %v",
			n, tour.Quote, quote, late, ok))
	}
}

// checkTotals panics unless the running totals are the sums over the tours.
func (s *workingSolution) checkTotals() {
	var want totals
	for _, n := range s.inst.FreeNurses {
		tour := &s.tours[n]
		for _, v := range tour.Visits {
			cost, allowed := s.inst.Rules.Assignment(n, v)
			want.assignmentCost += cost
			if !allowed || s.nurseOf[v] != n {
				panic(fmt.Sprintf("visit %d is wrongly with nurse %d", v, n))
			}
		}
		if tour.Working {
			want.routeCost += tour.Cost()
			want.riskCost += riskCost(tour.Quote)
			want.lateness += tour.Late
			want.fixedCost += s.inst.Rules.Problem().Nurses[n].Cost
			want.tourCount++
		}
	}
	want.jointCost = s.jointCost
	s.checkJointCost()
	if s.totals != want {
		panic(fmt.Sprintf("the search counts %+v, and the rules %+v", s.totals, want))
	}
}

// checkJointCost panics unless times that are exact cost what they do when they are worked out afresh.
func (s *workingSolution) checkJointCost() {
	if s.joint == nil || !s.isExact() {
		return
	}
	fresh := newJointScheduler(s.inst)
	for _, n := range s.inst.FreeNurses {
		fresh.Set(n, s.tours[n].Visits)
	}
	if _, settled := fresh.Resettle(s.inst.MaxLateness); !settled || fresh.Cost() != s.routeCost+s.jointCost {
		panic(fmt.Sprintf("the search expects %d, and the links give %d, settled %v",
			s.routeCost+s.jointCost, fresh.Cost(), settled))
	}
}
