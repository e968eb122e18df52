package importer

import (
	"cmp"
	"math"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// importPlan takes the plan that some rows hold, unless it is the one that the last list held. visits are those of the
// rows.
func (m *merger) importPlan(day *care.Day, rows []VisitRow, visits []care.VisitID) {
	plan := m.planOf(rows, visits)
	if len(plan.Orders) == 0 || care.Same(plan, day.ImportedPlan) {
		return
	}
	if !m.options.Adding {
		day.Plan = plan
		day.ImportedPlan = plan
		return
	}

	// A visit stays where it is if it has begun, or if an earlier list gave it to the same nurse: the user may have
	// moved it since.
	additions := plan
	for nurse, order := range plan.Orders {
		staying := slices.DeleteFunc(slices.Clone(order), func(v care.VisitID) bool {
			return !day.HasBegun(v) && !slices.Contains(day.ImportedPlan.Order(nurse), v)
		})
		additions = additions.Without(staying...)
	}
	day.Plan = appendPlan(day.Plan, additions)
	day.ImportedPlan = appendPlan(day.ImportedPlan, plan)
}

// planOf reads the nurse and the order of each row. Rows without an order follow the others.
func (m *merger) planOf(rows []VisitRow, visits []care.VisitID) *care.Plan {
	plan := &care.Plan{
		Orders:    map[care.NurseID][]care.VisitID{},
		Unordered: !slices.ContainsFunc(rows, func(row VisitRow) bool { return row.Order != nil }),
	}
	rank := map[care.VisitID]int{}
	assign := func(visit care.VisitID, name string, order *int) {
		if nurse := m.nurses.Meant(name); nurse != 0 {
			plan.Orders[nurse] = append(plan.Orders[nurse], visit)
			rank[visit] = *cmp.Or(order, new(math.MaxInt))
		}
	}
	for i, row := range rows {
		assign(visits[i], row.Assigned, row.Order)
		assign(visits[i].OtherPart(), row.SecondAssigned, row.SecondOrder)
	}
	for _, order := range plan.Orders {
		slices.SortStableFunc(order, func(a, b care.VisitID) int { return cmp.Compare(rank[a], rank[b]) })
	}
	return plan
}

// appendPlan puts the visits of another plan at the end of their nurses' tours, unless they are in those tours already.
func appendPlan(plan, other *care.Plan) *care.Plan {
	if plan == nil {
		return other
	}
	joined := plan.Without()
	for nurse, visits := range other.Orders {
		order := joined.Order(nurse)
		joined = joined.WithOrder(nurse, slices.Concat(order, collections.Without(visits, order...)))
	}
	joined.Unordered = plan.Unordered
	return joined
}
