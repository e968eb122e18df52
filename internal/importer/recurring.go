package importer

import (
	"cmp"
	"slices"

	"tournee/internal/care"
)

// importRecurring replaces the recurring care that lists gave the patients whom the roster names. The care of a patient
// whom it leaves out goes on: a short list must not leave anybody unseen.
func (m *merger) importRecurring(roster []VisitRow) {
	patientOf := func(r RowResult) care.PatientID { return r.Patient }
	for _, group := range groupRows(m.result.Roster, patientOf) {
		var rows []VisitRow
		var results []RowResult
		for _, i := range group.indexes {
			if roster[i].Rule != nil {
				rows = append(rows, roster[i])
				results = append(results, m.result.Roster[i])
			}
		}
		// A table without the column of days is about patients only.
		mayRemove := roster[0].Cells.present(care.FieldDays)
		p := m.clinic.Patients[group.key]
		p.Recurring = m.mergeRecurring(p, rows, results, mayRemove)
		m.edit.PutPatient(p)
	}
}

// mergeRecurring gives a patient's recurring care once each row is merged into it. With mayRemove, the care that an
// earlier list gave and these rows lack is left out.
func (m *merger) mergeRecurring(
	p care.Patient, rows []VisitRow, results []RowResult, mayRemove bool,
) []care.Recurrence {
	existing := make([]existingTask, len(p.Recurring))
	for j, r := range p.Recurring {
		var lastImported *care.Task
		if r.LastImported != nil {
			lastImported = &r.LastImported.Task
		}
		existing[j] = m.existing(p.ID, r.Task, lastImported)
	}

	matches := matchTasks(results, existing)
	merged := slices.Clone(p.Recurring)
	var positions []int
	for i, j := range matches {
		if j == noMatch {
			j = len(merged)
			merged = append(merged, care.Recurrence{Task: blankTask})
		}
		m.mergeRecurrence(&merged[j], results[i].Task, rows[i])
		positions = append(positions, j)
	}
	var tasks []*care.Task
	for _, j := range positions {
		tasks = append(tasks, &merged[j].Task)
	}
	numberRows(tasks, positions)

	var kept []care.Recurrence
	for j, r := range merged {
		unlisted := j < len(existing) && existing[j].replaceable && !slices.Contains(matches, j)
		if !unlisted || !mayRemove {
			kept = append(kept, r)
		}
	}
	return kept
}

func (m *merger) mergeRecurrence(r *care.Recurrence, task care.Task, row VisitRow) {
	base := cmp.Or(r.LastImported, &care.Recurrence{Task: blankTask})
	ruleProvided := func(f care.Field) bool { return row.Cells.present(f) || f == care.FieldFirstDay && row.Date != 0 }
	baseTask, _ := taskFields.merge(&r.Task, &base.Task, task, providedFields(task, row.Cells), preferList)
	baseRule, _ := ruleFields.merge(&r.Rule, &base.Rule, *row.Rule, ruleProvided, preferList)
	r.LastImported = &care.Recurrence{Task: *baseTask, Rule: *baseRule}

	// "Every 3 days" needs a day to count from.
	if r.Rule.Every > 1 && r.Rule.First == 0 {
		r.Rule.First = m.options.Date
	}
}
