package planning

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/solver/model"
)

// ImportedPlanOrdered is the plan that the day's list held, or nil. Tours that it gave no order get a good one, so that a
// comparison does not blame her for the order of the rows.
func (w *DayModel) ImportedPlanOrdered() *care.Plan {
	listed := w.day.ImportedPlan
	if listed == nil || !listed.Unordered || w.rules == nil || len(w.unlocated) > 0 {
		return listed
	}
	plan := &care.Plan{Orders: collections.CloneMap(listed.Orders)}
	for n, duty := range w.duties {
		var ids []care.VisitID
		for _, v := range w.bestOrder(model.NurseIndex(n), w.order(listed, model.NurseIndex(n))) {
			ids = append(ids, w.visits[v].Visit.ID)
		}
		if ids != nil {
			plan.Orders[duty.Nurse.ID] = ids
		}
	}
	return plan
}

// bestOrder moves each visit to its best place, a few times over.
func (w *DayModel) bestOrder(n model.NurseIndex, order []model.VisitIndex) []model.VisitIndex {
	const passes, longest = 3, 30
	for pass := 0; pass < passes && len(order) <= longest; pass++ {
		for _, v := range slices.Clone(order) {
			order = w.tryBest(trial{nurse: n, order: collections.Without(order, v)}, v).order
		}
	}
	return order
}
