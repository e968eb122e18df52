package auto

import (
	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// objective says how the cost that a phase minimises differs from the true cost of a plan.
//
// A step minimises tourCosts + imbalanceCost + the penalties of the unserved visits.
// The true cost, by which solutions are recorded and compared, is workingSolution.cost.
type objective struct {
	maxTours int
	// unusedNurseCharge is paid for each tour short of maxTours. Without it, the search would empty a tour, and pay
	// the penalties of its visits with the fixed cost saved.
	unusedNurseCharge model.Cost
	// ignoreAssignment drops the costs of continuity and sectors, which stand in the way of full tours.
	ignoreAssignment bool
	// ignoreImbalance drops the cost of uneven loads, which keeps light tours from emptying.
	ignoreImbalance bool
	// ignoreRisk drops the cost of running late on the road, which stands in the way of full tours too.
	ignoreRisk bool
}

// routeCost is what a tour's quote adds to the objective.
func (o objective) routeCost(quote instance.Quote) model.Cost {
	if o.ignoreRisk {
		return quote.Cost() - riskCost(quote)
	}
	return quote.Cost()
}

// riskCost is the part of a quote that is due to the price of lateness: the risk, and the driving that lowers it.
func riskCost(quote instance.Quote) model.Cost { return quote.Risk + model.Cost(quote.Precaution) }

// tourCosts is the part of the objective that is a sum over the tours. Recreating assumes that it does not fall as
// visits are inserted.
func (w *worker) tourCosts() model.Cost {
	cur := w.current
	unusedNurses := model.Cost(w.objective.maxTours - cur.tourCount)
	cost := cur.routeCost + cur.jointCost + cur.latenessCost(cur.lateness) + cur.fixedCost
	cost += unusedNurses * w.objective.unusedNurseCharge
	if !w.objective.ignoreAssignment {
		cost += cur.assignmentCost
	}
	if w.objective.ignoreRisk {
		cost -= cur.riskCost
	}
	return cost
}

// imbalanceCost is the part of the objective that couples tours. It may fall as visits are inserted, so it is counted
// only before and after a whole step.
func (w *worker) imbalanceCost() model.Cost {
	if w.objective.ignoreImbalance {
		return 0
	}
	return w.current.measureImbalance()
}

// penaltyFor is what the search pays for leaving these visits out.
func (w *worker) penaltyFor(visits []model.VisitIndex) model.Cost {
	var sum model.Cost
	for _, v := range visits {
		sum += w.unservedPenalty[v]
	}
	return sum
}

// atTourLimit reports whether the objective forbids another tour.
func (w *worker) atTourLimit() bool { return w.current.tourCount >= w.objective.maxTours }
