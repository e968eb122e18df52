package model

import "slices"

// Check judges a plan as it is written, times included. It gives the plan's true cost and every rule that it breaks.
func (r *Rules) Check(plan Plan) Report {
	report := Report{Timings: make([][]Timing, len(plan.Tours))}
	r.checkCoverage(&report, plan)
	covered := len(report.Breaches) == 0

	var shares []Share
	for t, tour := range plan.Tours {
		n, known := r.nurseIndex[tour.Nurse]
		if !known || !r.isTour(tour) || !r.knowsVisits(tour) {
			continue
		}
		busy := r.checkTour(&report, t, n, tour)
		if share, counts := r.Share(n, busy); counts {
			shares = append(shares, share)
		}
	}
	report.Parts.Uneven, _ = r.Unevenness(shares)
	r.checkAcrossTours(&report, plan)

	// The cost of a plan that misses, repeats or invents something means nothing, so it is not compared.
	if covered && plan.Cost != report.Parts.Total() {
		report.Breaches = append(report.Breaches, Breach{Rule: WrongCost, Stop: NoStop})
	}
	return report
}

// isTour is false for an entry without stops, which sends nobody out and costs nothing, unless its nurse is under way.
func (r *Rules) isTour(tour Tour) bool {
	n, known := r.nurseIndex[tour.Nurse]
	return len(tour.Stops) > 0 || known && r.problem.Nurses[n].Underway != nil
}

// knowsVisits says whether every visit of the tour is in the problem.
func (r *Rules) knowsVisits(tour Tour) bool {
	return !slices.ContainsFunc(tour.Stops, func(s Stop) bool {
		return !s.Dropoff && !r.hasVisit(s.Visit)
	})
}

// coverageChecker checks the rules that do not depend on times: each visit appears once, each nurse at most once,
// nurses under way have a tour, and locked nurses keep their visits.
type coverageChecker struct {
	rules  *Rules
	report *Report
	// appearances counts how often the plan names each visit.
	appearances []int
	// orders has an entry for each nurse who has a tour.
	orders map[NurseID][]VisitID
}

// checkCoverage adds the breaches of coverage, and the cost of the unserved visits, to the report.
func (r *Rules) checkCoverage(report *Report, plan Plan) {
	c := coverageChecker{
		rules:       r,
		report:      report,
		appearances: make([]int, len(r.visits)),
		orders:      make(map[NurseID][]VisitID),
	}
	for _, tour := range plan.Tours {
		if r.isTour(tour) {
			c.countTour(tour)
		}
	}
	for _, id := range plan.Unserved {
		c.countVisit(id)
		if v, known := r.visitIndex[id]; known {
			report.Parts.Unserved += r.problem.Visits[v].UnservedCost
		}
	}
	c.checkVisits()
	c.checkNurses()
}

func (c *coverageChecker) countTour(tour Tour) {
	if _, known := c.rules.nurseIndex[tour.Nurse]; !known {
		c.breach(UnknownNurse, tour.Nurse, "")
	} else if _, twice := c.orders[tour.Nurse]; twice {
		c.breach(NurseRepeated, tour.Nurse, "")
	}
	var order []VisitID
	for _, stop := range tour.Stops {
		if !stop.Dropoff {
			c.countVisit(stop.Visit)
			order = append(order, stop.Visit)
		}
	}
	c.orders[tour.Nurse] = order
}

func (c *coverageChecker) countVisit(id VisitID) {
	if v, known := c.rules.visitIndex[id]; known {
		c.appearances[v]++
	} else {
		c.breach(UnknownVisit, "", id)
	}
}

func (c *coverageChecker) checkVisits() {
	for v, count := range c.appearances {
		id := c.rules.problem.Visits[v].ID
		if count == 0 {
			c.breach(VisitMissing, "", id)
		} else if count > 1 {
			c.breach(VisitRepeated, "", id)
		}
	}
}

func (c *coverageChecker) checkNurses() {
	for _, nurse := range c.rules.problem.Nurses {
		order, hasTour := c.orders[nurse.ID]
		if nurse.Underway != nil && !hasTour {
			c.breach(TourMissing, nurse.ID, "")
		}
		if nurse.Locked && !slices.Equal(order, nurse.LockedVisits) {
			c.breach(LockBroken, nurse.ID, "")
		}
	}
}

func (c *coverageChecker) breach(rule Rule, n NurseID, v VisitID) {
	c.report.Breaches = append(c.report.Breaches, Breach{Rule: rule, Nurse: n, Visit: v, Stop: NoStop})
}
