package model

// Plan gives each visit of a problem to a tour, or lists it as unserved.
type Plan struct {
	Cost     Cost      `json:"cost"`
	Tours    []Tour    `json:"tours"`
	Unserved []VisitID `json:"unserved"`
}

// Tour is one nurse's day.
type Tour struct {
	Nurse NurseID `json:"nurse"`
	Leave Time    `json:"leave"`
	Back  Time    `json:"back"`
	Stops []Stop  `json:"stops"`
}

// Stop is a visit, or a drop-off of samples whose Start is the arrival at the clinic.
type Stop struct {
	Visit   VisitID `json:"visit,omitempty"`
	Dropoff bool    `json:"dropoff,omitempty"`
	Start   Time    `json:"start"`
}

// Plan times orders[n], the visits of nurse n in order, with the best drop-offs and waits. Visits
// in no order are unserved. An order that cannot be legal gets the schedule that is least late;
// [Rules.Check] then names its breaches.
func (r *Rules) Plan(orders [][]VisitIndex) Plan {
	plan := Plan{Tours: []Tour{}, Unserved: []VisitID{}}
	served := make([]bool, len(r.visits))
	scheduler := r.NewScheduler()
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
	plan.Cost = r.Check(plan).Parts.Total()
	return plan
}

// Try gives the breaches of one nurse's order at its best schedule, and none if it is legal.
func (r *Rules) Try(n NurseIndex, order []VisitIndex) []Breach {
	w := walk{rules: r, report: new(Report), index: n, tour: r.NewScheduler().tour(n, order)}
	w.run()
	return w.report.Breaches
}
