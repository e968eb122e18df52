package importer

import (
	"cmp"
	"slices"

	"tournee/internal/care"
)

// blankTask is the task of a new visit, before a row fills it.
var blankTask = care.Task{Window: care.AnyTime}

// taskOf fills in what a row leaves to its kind of care. home is what the list gives as the patient's.
func (m *merger) taskOf(row VisitRow, home care.Address) care.Task {
	task := row.Task
	kind := m.clinic.Settings.Kind(row.Care)
	task.Duration = cmp.Or(task.Duration, kind.Duration, row.DefaultDuration)
	if !row.Cells.filled(care.FieldSkills) && len(task.Skills) == 0 {
		task.Skills = kind.Skills
	}
	if !row.Cells.filled(care.FieldBlood) {
		task.Blood = task.Blood || kind.Blood || m.draws[care.Fold(row.Care)]
	}
	task.Second = secondNurseOf(row, kind.Second)
	if row.Home.FilledFrom(home) != home {
		address := withChosenPosition(m.clinic, row.Home, row.dateOr(m.options.Date))
		task.Elsewhere = m.clinic.Geocoded(address)
	}
	return task
}

// secondNurseOf fills in what a row leaves to its kind of care about a second nurse.
func secondNurseOf(row VisitRow, ofKind care.SecondNurse) care.SecondNurse {
	second := row.Second
	second.Needed = second.Needed || ofKind.Needed && !row.Cells.filled(care.FieldNursesNeeded)
	if !second.Needed {
		return care.SecondNurse{}
	}
	if !row.Cells.filled(care.FieldSecondSkills) {
		second.Skills = ofKind.Skills
	}
	second.Stay = cmp.Or(second.Stay, ofKind.Stay)
	return second
}

// withChosenPosition gives the address of a visit away from home the position that the user chose for it in the weeks
// up to a date, if it has none.
func withChosenPosition(c *care.Clinic, a care.Address, date care.Date) care.Address {
	const weeks = 5
	if a.Located() {
		return a
	}
	for back := range care.Date(7 * weeks) {
		for _, v := range c.StoredDay(date - back).Visits {
			if known := v.Elsewhere; known.Match == care.Chosen && a.FilledFrom(known) == known {
				return known
			}
		}
	}
	return a
}

// providedFields knows the fields of a task that a row has a column for, or that its kind of care fills.
func providedFields(task care.Task, cells Cells) func(care.Field) bool {
	filled := taskFields.differing(task, blankTask)
	return func(f care.Field) bool { return cells.present(f) || slices.Contains(filled, f) }
}

// importDays imports the visits of each of the list's days.
func (m *merger) importDays(list List) {
	dates := list.Dates(m.options.Date)
	withdrawn := m.findWithdrawn(list.Withdrawn)
	m.stopRecurring(withdrawn)
	for _, date := range dates {
		// A list of several days stays in use for some time, and must not rewrite those that have gone by.
		_, stored := m.clinic.Days[date]
		if stored && m.clinic.Over(date) && len(dates) > 1 && date != m.options.Date {
			m.result.PastDays = append(m.result.PastDays, date)
		} else {
			m.importDay(list.Visits, withdrawn, date)
		}
	}
}

// importDay imports those of all the list's visits that fall on a date.
func (m *merger) importDay(all []VisitRow, withdrawn []withdrawal, date care.Date) {
	var rows []VisitRow
	var results []RowResult
	for i, row := range all {
		if row.dateOr(m.options.Date) == date {
			rows = append(rows, row)
			results = append(results, m.result.Visits[i])
		}
	}
	withdrawn = slices.DeleteFunc(slices.Clone(withdrawn), func(w withdrawal) bool {
		return w.Rule != nil || w.dateOr(m.options.Date) != date
	})
	m.edit.ChangeDay(date, func(day *care.Day) {
		ids := m.mergeVisits(day, rows, results, withdrawn)
		kept := m.withdrawVisits(day, withdrawn, ids)
		// A list that only cancels visits says nothing of the others.
		if !m.options.Adding && len(rows) > 0 {
			removeUnlisted(day, slices.Concat(ids, kept))
		}
		m.importPlan(day, rows, ids)
	})
}

// mergeVisits merges each row into its visit of the day, or into a new one. It returns the rows' visits.
// A visit that a withdrawn row names is not turned into another care.
func (m *merger) mergeVisits(
	day *care.Day, rows []VisitRow, results []RowResult, withdrawn []withdrawal,
) []care.VisitID {
	existing := make([]existingTask, len(day.Visits))
	for j, v := range day.Visits {
		existing[j] = m.existing(v.Patient, v.Task, v.LastImported)
		if slices.ContainsFunc(withdrawn, func(w withdrawal) bool { return w.names(v) }) {
			existing[j].replaceable = false
		}
	}
	ids := make([]care.VisitID, len(rows))
	positions := make([]int, len(rows))
	for i, j := range matchTasks(results, existing) {
		if j == noMatch {
			j = len(day.Visits)
			id := care.VisitID(m.edit.NewID())
			day.Visits = append(day.Visits, care.Visit{ID: id, Patient: results[i].Patient, Task: blankTask})
		}
		m.mergeVisit(&day.Visits[j], results[i].Task, rows[i].Cells, day.Date)
		ids[i] = day.Visits[j].ID
		positions[i] = j
	}
	numberVisitRows(day, results, positions)
	return ids
}

func (m *merger) mergeVisit(v *care.Visit, incoming care.Task, cells Cells, date care.Date) {
	if v.CancelledByList {
		v.CancelledByList = false
		v.Cancelled = v.MovedTo != 0
	}

	base := cmp.Or(v.LastImported, &blankTask)
	provided := providedFields(incoming, cells)
	if v.FollowsRecurrence() {
		// The list overrules the recurring care where it says something.
		taskFields.merge(&v.Task, base, incoming, provided, preferList)
	}
	for movedTo, movedAs := range m.clinic.MovesOf(*v) {
		// The day of date is being changed already.
		if movedTo == date || m.clinic.Over(movedTo) {
			continue
		}
		m.edit.ChangeVisits(movedTo, []care.VisitID{movedAs}, func(moved *care.Visit) {
			taskFields.merge(&moved.Task, base, incoming, provided, preferLocal)
		})
	}

	newBase, kept := taskFields.merge(&v.Task, base, incoming, provided, preferLocal)
	v.LastImported = newBase
	if len(kept) > 0 {
		m.report(Difference{
			Kind:   Kept,
			About:  AboutVisit,
			Who:    m.clinic.Patients[v.Patient].Label(),
			Date:   date,
			Fields: kept,
			Before: v.Task,
			After:  incoming,
		})
	}
}

// removeUnlisted removes the visits that an earlier list gave and this one lacks. One that is also the user's own
// stays, and forgets the list.
func removeUnlisted(day *care.Day, listed []care.VisitID) {
	isListed := map[care.VisitID]bool{}
	for _, id := range listed {
		isListed[id] = true
	}
	for i, v := range day.Visits {
		usersOwn := v.ByHand || v.MovedTo != 0 || v.Recurring && (v.Edited || v.Cancelled)
		if usersOwn && !isListed[v.ID] {
			day.Visits[i].LastImported = nil
		}
	}
	day.Visits = slices.DeleteFunc(day.Visits, func(v care.Visit) bool {
		return v.LastImported != nil && !isListed[v.ID]
	})
}
