package model

import "slices"

// Plan is a solution: it gives each visit of a problem to a tour, or lists it as unserved.
type Plan struct {
	Cost     Cost      `json:"cost"`
	Tours    []Tour    `json:"tours"`
	Unserved []VisitID `json:"unserved"`
	// Proven says that no plan costs less.
	Proven bool `json:"proven,omitempty"`
}

// Tour is a route with its times: one nurse's day.
type Tour struct {
	Nurse NurseID `json:"nurse"`
	Leave Time    `json:"leave"`
	Back  Time    `json:"back"`
	// Break is when the break starts. It is nil if the nurse has none, or takes it after the tour.
	Break *Time  `json:"break,omitempty"`
	Stops []Stop `json:"stops"`
}

// Stop is a visit, or a drop-off of samples whose Start is the arrival at the clinic.
type Stop struct {
	Visit   VisitID `json:"visit,omitempty"`
	Dropoff bool    `json:"dropoff,omitempty"`
	Start   Time    `json:"start"`
}

// Plan times orders[n], the visits of nurse n in order, with the best drop-offs and waits. Visits
// in no order are unserved. An order that cannot be legal gets the schedule that is least late;
// [Rules.Check] then names its breaches, and the links that cannot hold.
// Here and elsewhere, an index that is not the problem's panics.
func (r *Rules) Plan(orders [][]VisitIndex) Plan {
	// Visits that only have to be apart mostly are already.
	if !slices.ContainsFunc(r.problem.Links, func(link Link) bool { return link.Gap != nil }) {
		plan, report := r.planWith(r.NewScheduler(), orders)
		if !slices.ContainsFunc(report.Breaches, func(b Breach) bool { return b.Rule == Overlapping }) {
			return plan
		}
	}
	plan, _ := r.planWith(r.linkedScheduler(orders[:min(len(orders), len(r.nurses))]), orders)
	return plan
}

func (r *Rules) planWith(scheduler *Scheduler, orders [][]VisitIndex) (Plan, Report) {
	plan := Plan{Tours: []Tour{}, Unserved: []VisitID{}}
	served := make([]bool, len(r.visits))
	for n := range r.nurses {
		var order []VisitIndex
		if n < len(orders) {
			order = orders[n]
		}
		if len(order) == 0 && r.problem.Nurses[n].Underway == nil {
			continue
		}
		plan.Tours = append(plan.Tours, scheduler.tour(NurseIndex(n), order))
		for _, v := range order {
			served[v] = true
		}
	}
	for v, visit := range r.problem.Visits {
		if !served[v] {
			plan.Unserved = append(plan.Unserved, visit.ID)
		}
	}
	report := r.Check(plan)
	plan.Cost = report.Parts.Total()
	return plan, report
}

// Try schedules one nurse's order and checks that tour alone, without its links. The report has one list of timings,
// and no breach if the tour is legal. An empty order is no tour, and costs nothing, unless the nurse is under way.
func (r *Rules) Try(n NurseIndex, order []VisitIndex) (Tour, Report) {
	tour := r.NewScheduler().tour(n, order)
	return tour, r.reportOn(n, tour)
}

// CheckTour is the report of [Rules.Try] for a tour that has its times already, such as one of a plan. It is empty for
// a tour that names an unknown nurse or visit.
func (r *Rules) CheckTour(tour Tour) Report {
	n, known := r.nurseIndex[tour.Nurse]
	if !known || !r.knowsVisits(tour) {
		return Report{Timings: make([][]Timing, 1)}
	}
	return r.reportOn(n, tour)
}

func (r *Rules) reportOn(n NurseIndex, tour Tour) Report {
	report := Report{Timings: make([][]Timing, 1)}
	if r.isTour(tour) {
		r.checkTour(&report, 0, n, tour)
	}
	return report
}
