package model

import "math"

// This file holds the soft costs: uneven loads, overtime, and starts outside preferred windows.

// Share is a nurse's utilisation: the part of the shift that care and driving take, in thousandths. Meetings and time
// off are not part of the shift here.
type Share int64

// Share is the utilisation of a nurse who is busy for so long. A nurse who has no shift, is under way or is locked
// does not count.
func (r *Rules) Share(n NurseIndex, busy Time) (share Share, counts bool) {
	const (
		wholeShift = 1000
		maxShare   = 10 * wholeShift
	)
	nurse := &r.problem.Nurses[n]
	if nurse.Shift == nil || nurse.Underway != nil || nurse.Locked {
		return 0, false
	}
	available := nurse.Shift.length() - r.nurses[n].taken
	if available == 0 {
		return 0, false
	}
	return Share(min(busy*wholeShift/available, maxShare)), true
}

// Unevenness is the imbalance penalty for the shares of the working nurses, and their mean. Each nurse pays
// [Rules.Excess] over the mean. Those under it pay nothing, since a penalty there would reward needless driving.
func (r *Rules) Unevenness(shares []Share) (cost Cost, mean Share) {
	for _, share := range shares {
		mean += share
	}
	mean /= Share(max(len(shares), 1))
	for _, share := range shares {
		cost += r.Excess(share, mean)
	}
	return cost, mean
}

// Excess is one nurse's part of the imbalance penalty: Costs.Uneven times the square of the percentage points by which
// the share is over the mean.
func (r *Rules) Excess(share, mean Share) Cost {
	over := Cost(max(0, share-mean))
	return r.problem.Costs.Uneven * over * over / 100
}

// linearPenalty is a soft time window. A time within free costs nothing, and each unit before or after it costs rate.
// The penalty is convex, which the timetable relies on. The zero value costs nothing at any time.
type linearPenalty struct {
	free Span
	rate Cost
}

// cost is the penalty at time t. The distance from the window is capped, so that sums cannot overflow.
func (p linearPenalty) cost(t Time) Cost {
	return p.rate * Cost(min(max(0, p.free.From-t, t-p.free.To), maxDuration))
}

// slope is what each unit of delay from t adds to the penalty, and for how many units that holds.
func (p linearPenalty) slope(t Time) (rate Cost, lasts Time) {
	switch {
	case t < p.free.From:
		return -p.rate, p.free.From - t
	case t < p.free.To:
		return 0, p.free.To - t
	}
	return p.rate, maxInstant
}

// preferredTimePenalty prices the start of a visit.
func (r *Rules) preferredTimePenalty(v VisitIndex) linearPenalty {
	return linearPenalty{free: spanOrAlways(r.problem.Visits[v].Preferred), rate: r.problem.Costs.OutsidePreferred}
}

// latestCost prices the most by which any visit starts after its preferred window.
func (r *Rules) latestCost(mostLate Time) Cost {
	return r.problem.Costs.Latest * Cost(min(mostLate, maxDuration))
}

// overtimePenalty prices the end of a tour.
func (r *Rules) overtimePenalty(n *compiledNurse) linearPenalty {
	return linearPenalty{free: Span{From: 0, To: n.regularShiftEnd}, rate: r.problem.Costs.Overtime}
}

// ScaleUnservedCosts multiplies the unserved cost of each visit that is worth more than any nurse's fixed cost, up to
// [MaxAmount]. A caller that adds a new cost uses it so that no such visit is left out to save that cost. factor is
// given the lowest and the highest of those unserved costs, and is not called if there are none.
func (p *Problem) ScaleUnservedCosts(factor func(lowest, highest Cost) float64) {
	var dearestNurse Cost
	for _, nurse := range p.Nurses {
		dearestNurse = max(dearestNurse, nurse.Cost)
	}

	var scaled []*Visit
	lowest := Cost(math.MaxInt64)
	highest := Cost(0)
	for i := range p.Visits {
		if visit := &p.Visits[i]; visit.UnservedCost > dearestNurse {
			scaled = append(scaled, visit)
			lowest = min(lowest, visit.UnservedCost)
			highest = max(highest, visit.UnservedCost)
		}
	}
	if len(scaled) == 0 {
		return
	}

	by := factor(lowest, highest)
	for _, visit := range scaled {
		visit.UnservedCost = Cost(min(float64(visit.UnservedCost)*by, MaxAmount))
	}
}
