package auto

import "tournee/solver/model"

// cost is the true cost of the solution, less that of the locked tours. It has no penalty in it.
func (s *workingSolution) cost() model.Cost {
	return s.routeCost + s.jointCost + s.assignmentCost + s.fixedCost + s.unservedCost() + s.measureImbalance()
}

// unservedCost is the true cost of the unserved visits.
func (s *workingSolution) unservedCost() model.Cost {
	var cost model.Cost
	for _, v := range s.unserved {
		cost += s.inst.Visits[v].Unserved
	}
	return cost
}

// highestUnservedCost is the highest cost among the unserved visits that some nurse could make.
func (s *workingSolution) highestUnservedCost() model.Cost {
	var highest model.Cost
	for _, v := range s.unserved {
		if visit := &s.inst.Visits[v]; visit.FeasibleAlone {
			highest = max(highest, visit.Unserved)
		}
	}
	return highest
}

// highestFixedCost is the fixed cost of the most expensive nurse who works.
func (s *workingSolution) highestFixedCost() model.Cost {
	var highest model.Cost
	for _, n := range s.inst.FreeNurses {
		if s.tours[n].Working {
			highest = max(highest, s.inst.Nurses[n].FixedCost)
		}
	}
	return highest
}

// idleTime is the part of the working nurses' shifts that is left after care and driving.
func (s *workingSolution) idleTime() (idle model.Time) {
	for _, n := range s.inst.FreeNurses {
		if tour := &s.tours[n]; tour.Working {
			idle += tour.ShiftSlack - tour.Driving
		}
	}
	return idle
}

// latenessCost is the penalty for ending late by the given time.
func (s *workingSolution) latenessCost(late model.Time) model.Cost {
	return model.Cost(s.latenessPenalty * float64(late))
}

// measureImbalance returns the cost of uneven loads. It also updates meanShare, which excessLoadCost goes by.
func (s *workingSolution) measureImbalance() (cost model.Cost) {
	if !s.inst.HasImbalanceCost {
		return 0
	}
	s.shares = append(s.shares[:0], s.inst.OutsideShares...)
	s.shares = s.appendShares(s.shares, s.inst.FreeNurses)
	cost, s.meanShare = s.inst.Rules.Unevenness(s.shares)
	return cost
}

// appendShares appends the utilisation of each of these nurses who works and counts towards the imbalance.
func (s *workingSolution) appendShares(shares []model.Share, nurses []model.NurseIndex) []model.Share {
	for _, n := range nurses {
		tour := &s.tours[n]
		if share, counts := s.inst.Rules.Share(n, tour.ServiceTime+tour.Driving); counts && tour.Working {
			shares = append(shares, share)
		}
	}
	return shares
}

// excessLoadCost is a nurse's part of the imbalance cost, if she is busy with care and driving for the given time.
func (s *workingSolution) excessLoadCost(n model.NurseIndex, busy model.Time) model.Cost {
	share, _ := s.inst.Rules.Share(n, busy)
	return s.inst.Rules.Excess(share, s.meanShare)
}
