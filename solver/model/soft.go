package model

// Share is the part of her shift that a nurse's care and driving take, in thousandths.
type Share int64

// Share is that of so much care and driving. A nurse who has no shift, is under way or is locked has none.
func (r *Rules) Share(n NurseIndex, busy Time) (share Share, counts bool) {
	const whole, most = 1000, 10_000
	nurse := &r.problem.Nurses[n]
	if nurse.Shift == nil || nurse.Shift.To == nurse.Shift.From || nurse.Underway != nil || nurse.Locked {
		return 0, false
	}
	return Share(min(busy*whole/(nurse.Shift.To-nurse.Shift.From), most)), true
}

// Unevenness prices the shares of the working nurses: each pays [Rules.Excess] over their mean, which it also returns.
// Those under the mean pay nothing, since that would reward idle driving.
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

// Excess is Costs.Uneven times the square of the percentage points by which a share is over the mean.
func (r *Rules) Excess(share, mean Share) Cost {
	over := Cost(max(0, share-mean))
	return r.problem.Costs.Uneven * over * over / 100
}

// slope is the price of a time outside a span.
type slope struct {
	free Span
	rate Cost
}

func (s slope) cost(t Time) Cost {
	return s.rate * Cost(min(max(0, s.free.From-t, t-s.free.To), maxDuration))
}

// rise is what one unit later adds, and until how much later that holds.
func (s slope) rise(t Time) (rate Cost, lasts Time) {
	switch {
	case t < s.free.From:
		return -s.rate, s.free.From - t
	case t < s.free.To:
		return 0, s.free.To - t
	}
	return s.rate, maxInstant
}

func (r *Rules) preference(v VisitIndex) slope {
	return slope{orAlways(r.problem.Visits[v].Preferred), r.problem.Costs.OutsidePreferred}
}

func (r *Rules) overtime(n *nurseRule) slope {
	return slope{Span{0, n.paidUntil}, r.problem.Costs.Overtime}
}
