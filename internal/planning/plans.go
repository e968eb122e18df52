package planning

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// PlanOf turns a plan of the solver into the clinic's form: for each nurse, the visits that have begun and then the
// solver's order.
func (m *DayModel) PlanOf(solved model.Plan) *care.Plan {
	plan := &care.Plan{Orders: map[care.NurseID][]care.VisitID{}}
	for _, tour := range solved.Tours {
		n, _ := m.rules.Nurse(tour.Nurse)
		nurse := m.duties[n].Nurse.ID
		order := m.day.Begun[nurse].Visits()
		for _, stop := range tour.Stops {
			if v, isVisit := m.rules.Visit(stop.Visit); isVisit {
				order = append(order, m.visits[v].Visit.ID)
			}
		}
		if len(order) > 0 {
			plan.Orders[nurse] = order
		}
	}
	return plan
}

// Timed is what has not begun of the day's plan, in the solver's form. [DayModel.Problem] must succeed.
func (m *DayModel) Timed() model.Plan { return m.timed(m.day.Plan) }

func (m *DayModel) timed(plan *care.Plan) model.Plan {
	orders := make([][]model.VisitIndex, len(m.duties))
	for n := range orders {
		orders[n] = m.order(plan, model.NurseIndex(n))
	}
	return m.rules.Plan(orders)
}

// order gives a nurse's visits in a plan, less those that have begun or are no longer due.
func (m *DayModel) order(plan *care.Plan, n model.NurseIndex) []model.VisitIndex {
	if m.duties[n].Leaving {
		return nil
	}
	var order []model.VisitIndex
	for _, id := range plan.Order(m.duties[n].Nurse.ID) {
		if v, known := m.visitIndex(id); known {
			order = append(order, v)
		}
	}
	return order
}

// ImportedPlanOrdered is the plan that came with the day's list, or nil. If the list gave no order, each tour gets a
// good one, so that a comparison does not count the order of the rows against the user's plan.
func (m *DayModel) ImportedPlanOrdered() *care.Plan {
	imported := m.day.ImportedPlan
	if imported == nil || !imported.Unordered || m.rules == nil || len(m.unlocated) > 0 {
		return imported
	}
	plan := &care.Plan{Orders: collections.CloneMap(imported.Orders)}
	for n := range model.NurseIndex(len(m.duties)) {
		var ids []care.VisitID
		for _, v := range m.improveOrder(n, m.order(imported, n)) {
			ids = append(ids, m.visits[v].Visit.ID)
		}
		if ids != nil {
			plan.Orders[m.duties[n].Nurse.ID] = ids
		}
	}
	return plan
}

// improveOrder moves each visit to its best position, a few times over. A very long order would take too long, and
// stays as it is.
func (m *DayModel) improveOrder(n model.NurseIndex, order []model.VisitIndex) []model.VisitIndex {
	const passes, longest = 3, 30
	if len(order) > longest {
		return order
	}
	for range passes {
		for _, v := range slices.Clone(order) {
			order = m.insertBestAlone(tourEval{nurse: n, order: collections.Without(order, v)}, v).order
		}
	}
	return order
}
