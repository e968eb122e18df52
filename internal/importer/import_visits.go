package importer

import (
	"cmp"
	"math"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// known is a visit or some recurring care that a row may be about.
type known struct {
	patient care.PatientID
	// task is what lists last said, if listed, and otherwise what she entered.
	task   care.Task
	listed bool
}

// pair gives the index of what each row is about, or -1. Within one patient it matches by care and
// window together, then by care, then by window, and last the only ones that are left. What no list has
// given is matched only by its care.
func pair(rows []RowResult, old []known) []int {
	pairs := slices.Repeat([]int{-1}, len(rows))
	taken := make([]bool, len(old))
	of := map[care.PatientID][]int{}
	for j, k := range old {
		of[k.patient] = append(of[k.patient], j)
	}
	sameCare := func(t care.Task, k known) bool { return care.Fold(t.Care) == care.Fold(k.task.Care) }
	for _, fits := range []func(care.Task, known) bool{
		func(t care.Task, k known) bool { return k.listed && care.Same(t, k.task) },
		func(t care.Task, k known) bool { return sameCare(t, k) && t.Window == k.task.Window },
		func(t care.Task, k known) bool {
			return sameCare(t, k) && (k.listed || t.Window.Overlaps(k.task.Window))
		},
		func(t care.Task, k known) bool {
			return k.listed && t.Window == k.task.Window && t.Window != care.AnyTime
		},
		func(_ care.Task, k known) bool { return k.listed && len(of[k.patient]) == 1 },
	} {
		for i, row := range rows {
			for _, j := range of[row.Patient] {
				if pairs[i] < 0 && !taken[j] && fits(row.Task, old[j]) {
					pairs[i], taken[j] = j, true
				}
			}
		}
	}
	return pairs
}

func (im *importer) importVisits(all []VisitRow, date care.Date) {
	var rows []VisitRow
	var placings []RowResult
	for i, row := range all {
		if row.on(im.options.Date) == date {
			rows = append(rows, row)
			placings = append(placings, im.result.Visits[i])
		}
	}
	im.edit.ChangeDay(date, func(day *care.Day) {
		old := make([]known, len(day.Visits))
		for j, v := range day.Visits {
			// A list that adds is about other care than the earlier ones, unless it names the same.
			old[j] = known{v.Patient, *cmp.Or(v.LastImported, &v.Task), v.LastImported != nil && !im.options.Adding}
		}
		ids := make([]care.VisitID, len(rows))
		met := map[care.VisitID]bool{}
		for i, j := range pair(placings, old) {
			if j < 0 {
				j, day.Visits = len(day.Visits), append(day.Visits, care.Visit{ID: care.VisitID(im.edit.NewID()), Patient: placings[i].Patient, Task: blankTask})
			}
			im.mergeVisit(&day.Visits[j], placings[i].Task, rows[i].Cells, date)
			ids[i] = day.Visits[j].ID
			met[day.Visits[j].ID] = true
		}
		for i, v := range day.Visits {
			// What is hers as well as the list's goes back to being hers alone.
			if !met[v.ID] && !im.options.Adding && (v.ByHand || v.Recurring && (v.Edited || v.Cancelled) || v.MovedTo != 0) {
				day.Visits[i].LastImported = nil
			}
		}
		day.Visits = slices.DeleteFunc(day.Visits, func(v care.Visit) bool { return v.LastImported != nil && !met[v.ID] && !im.options.Adding })
		im.planByHand(day, rows, ids)
	})
}

var blankTask = care.Task{Window: care.AnyTime}

// saidOf knows the fields that a row has a column for, or that its kind of care fills.
func saidOf(task care.Task, cells Cells) func(care.Field) bool {
	filled := taskParts.differing(task, blankTask)
	return func(f care.Field) bool { return cells.present(f) || slices.Contains(filled, f) }
}

func (im *importer) mergeVisit(v *care.Visit, now care.Task, cells Cells, date care.Date) {
	last := cmp.Or(v.LastImported, &blankTask)
	if v.FollowsRecurrence() {
		// The list overrules the recurring care where it says something.
		taskParts.merge(&v.Task, last, now, saidOf(now, cells), false)
	}
	for on, id := range im.clinic.MovesOf(*v) {
		if on != date && !im.clinic.Over(on) { // the day of date is being changed already
			im.edit.ChangeVisits(on, []care.VisitID{id}, func(moved *care.Visit) { taskParts.merge(&moved.Task, last, now, saidOf(now, cells), true) })
		}
	}
	var kept []care.Field
	v.LastImported, kept = taskParts.merge(&v.Task, last, now, saidOf(now, cells), true)
	if len(kept) > 0 {
		who := im.clinic.Patients[v.Patient].Label()
		im.result.Differences = append(im.result.Differences, Difference{Kind: Kept, About: AboutVisit, Who: who, Date: date, Fields: kept, Before: v.Task, After: now})
	}
}

// planByHand takes the plan that a list holds, unless it is the one that the last list held. Rows
// without an order follow the others.
func (im *importer) planByHand(day *care.Day, rows []VisitRow, visits []care.VisitID) {
	plan := &care.Plan{Orders: map[care.NurseID][]care.VisitID{}}
	rank := map[care.VisitID]int{}
	for i, row := range rows {
		if nurse := im.nurses.Only(row.Assigned); nurse != 0 {
			plan.Orders[nurse], rank[visits[i]] = append(plan.Orders[nurse], visits[i]), *cmp.Or(row.Order, new(math.MaxInt))
		}
	}
	plan.Unordered = !slices.ContainsFunc(rows, func(row VisitRow) bool { return row.Order != nil })
	for _, order := range plan.Orders {
		slices.SortStableFunc(order, func(a, b care.VisitID) int { return cmp.Compare(rank[a], rank[b]) })
	}
	switch {
	case len(plan.Orders) == 0 || care.Same(plan, day.ImportedPlan):
	case !im.options.Adding:
		day.Plan, day.ImportedPlan = plan, plan
	default:
		// What an earlier list gave the same nurse stays where she has put it since.
		news := plan
		for nurse, order := range plan.Orders {
			news = news.Without(slices.DeleteFunc(slices.Clone(order), func(v care.VisitID) bool {
				return !day.HasBegun(v) && !slices.Contains(day.ImportedPlan.Order(nurse), v)
			})...)
		}
		day.Plan, day.ImportedPlan = mergedPlans(day.Plan, news), mergedPlans(day.ImportedPlan, plan)
	}
}

// mergedPlans puts the visits of another plan at the end of their nurses' tours, unless they are in them.
func mergedPlans(p, other *care.Plan) *care.Plan {
	if p == nil {
		return other
	}
	sum := p.Without()
	for nurse, order := range other.Orders {
		sum = sum.WithOrder(nurse, slices.Concat(sum.Order(nurse), collections.Without(order, sum.Order(nurse)...)))
	}
	sum.Unordered = p.Unordered
	return sum
}

// importRecurring replaces the recurring care that lists gave the patients whom this one names. The
// care of a patient whom it leaves out goes on: a short list must not leave anybody unseen.
func (im *importer) importRecurring(rows []VisitRow) {
	var patients []care.PatientID
	of := map[care.PatientID][]int{}
	for i, placing := range im.result.Roster {
		if _, met := of[placing.Patient]; !met {
			patients = append(patients, placing.Patient)
			of[placing.Patient] = nil
		}
		if rows[i].Rule != nil {
			of[placing.Patient] = append(of[placing.Patient], i)
		}
	}
	for _, id := range patients {
		p := im.clinic.Patients[id]
		var old []known
		var placings []RowResult
		for _, r := range p.Recurring {
			old = append(old, known{id, cmp.Or(r.LastImported, &r).Task, r.LastImported != nil && !im.options.Adding})
		}
		for _, i := range of[id] {
			placings = append(placings, im.result.Roster[i])
		}
		pairs := pair(placings, old)
		recurring := slices.Clone(p.Recurring)
		for k, j := range pairs {
			if j < 0 {
				j = len(recurring)
				recurring = append(recurring, care.Recurrence{Task: blankTask})
			}
			im.mergeRecurrence(&recurring[j], placings[k].Task, rows[of[id][k]])
		}
		p.Recurring = nil
		for j, r := range recurring {
			// A table without the column of days is about patients only.
			if j >= len(old) || !old[j].listed || slices.Contains(pairs, j) || !rows[0].Cells.present(care.FieldDays) {
				p.Recurring = append(p.Recurring, r)
			}
		}
		im.edit.PutPatient(p)
	}
}

func (im *importer) mergeRecurrence(r *care.Recurrence, task care.Task, row VisitRow) {
	last := cmp.Or(r.LastImported, &care.Recurrence{Task: blankTask})
	listedTask, _ := taskParts.merge(&r.Task, &last.Task, task, saidOf(task, row.Cells), false)
	listedRhythm, _ := rhythmParts.merge(&r.Rule, &last.Rule, *row.Rule, func(f care.Field) bool {
		return row.Cells.present(f) || f == care.FieldFirstDay && row.Date != 0
	}, false)
	r.LastImported = &care.Recurrence{Task: *listedTask, Rule: *listedRhythm}
	if r.Rule.Every > 1 && r.Rule.First == 0 {
		r.Rule.First = im.options.Date
	}
}
