package auto

import "tournee/solver/internal/instance"

// maximiseCoverage is for a day that is short of nurses. It finds the highest cost among the unserved visits, and
// packs in as many visits of that cost as it can. Cheaper visits make room meanwhile, and long ones give way to
// short ones.
func (w *worker) maximiseCoverage(from *solution, until float64) {
	cur := w.current
	cur.load(from.orders)
	w.objective = objective{
		maxTours:          len(w.inst.FreeNurses),
		unusedNurseCharge: cur.highestFixedCost(),
		ignoreAssignment:  true,
		ignoreImbalance:   true,
		ignoreRisk:        true,
	}

	leg := w.inst.MeanDepotLeg
	highest := cur.highestUnservedCost()
	w.setUnservedPenalties(func(v *instance.Visit) float64 {
		switch {
		case v.Unserved < highest:
			return 0
		case v.Unserved > highest:
			return trueCost
		default:
			return max(6*leg-float64(v.Duration), 3*leg)
		}
	})
	w.cool(leg, 0.1*leg, until, func() bool { return cur.highestUnservedCost() >= highest })
	w.insertUnserved()
}
