package model

import "slices"

// Check judges a plan as it is written, times included.
func (r *Rules) Check(plan Plan) Report {
	report := Report{Timings: make([][]Timing, len(plan.Tours))}
	r.checkCover(&report, plan)
	covered := len(report.Breaches) == 0
	var shares []Share
	for t, tour := range plan.Tours {
		if n, ok := r.nurseIndex[tour.Nurse]; ok && r.isTour(tour) && r.knowsVisits(tour) {
			w := walk{rules: r, report: &report, index: n, tour: tour}
			report.Timings[t] = w.run()
			if share, counts := r.Share(n, w.busy); counts {
				shares = append(shares, share)
			}
		}
	}
	report.Parts.Uneven, _ = r.Unevenness(shares)
	if covered && plan.Cost != report.Parts.Total() {
		report.Breaches = append(report.Breaches, Breach{Rule: WrongCost, Stop: NoStop})
	}
	return report
}

// isTour is false for an entry without stops, which sends nobody out and costs nothing.
func (r *Rules) isTour(tour Tour) bool {
	n, known := r.nurseIndex[tour.Nurse]
	return len(tour.Stops) > 0 || known && r.problem.Nurses[n].Underway != nil
}

func (r *Rules) knowsVisits(tour Tour) bool {
	return !slices.ContainsFunc(tour.Stops, func(s Stop) bool {
		_, known := r.visitIndex[s.Visit]
		return !s.Dropoff && !known
	})
}

func (r *Rules) checkCover(report *Report, plan Plan) {
	breach := func(rule Rule, n NurseID, v VisitID) {
		report.Breaches = append(report.Breaches, Breach{Rule: rule, Nurse: n, Visit: v, Stop: NoStop})
	}
	seen := make([]int, len(r.visits))
	see := func(id VisitID) {
		if v, known := r.visitIndex[id]; known {
			seen[v]++
		} else {
			breach(UnknownVisit, "", id)
		}
	}
	orders := make(map[NurseID][]VisitID)
	for _, tour := range plan.Tours {
		if !r.isTour(tour) {
			continue
		}
		if _, known := r.nurseIndex[tour.Nurse]; !known {
			breach(UnknownNurse, tour.Nurse, "")
		} else if _, twice := orders[tour.Nurse]; twice {
			breach(NurseRepeated, tour.Nurse, "")
		}
		var order []VisitID
		for _, stop := range tour.Stops {
			if !stop.Dropoff {
				see(stop.Visit)
				order = append(order, stop.Visit)
			}
		}
		orders[tour.Nurse] = order
	}
	for _, id := range plan.Unserved {
		see(id)
		if v, known := r.visitIndex[id]; known {
			report.Parts.Unserved += r.problem.Visits[v].UnservedCost
		}
	}
	for v, times := range seen {
		if times == 0 {
			breach(VisitMissing, "", r.problem.Visits[v].ID)
		} else if times > 1 {
			breach(VisitRepeated, "", r.problem.Visits[v].ID)
		}
	}
	for _, nurse := range r.problem.Nurses {
		order, out := orders[nurse.ID]
		if nurse.Underway != nil && !out {
			breach(TourMissing, nurse.ID, "")
		}
		if nurse.Locked && !slices.Equal(order, nurse.LockedVisits) {
			breach(LockBroken, nurse.ID, "")
		}
	}
}
