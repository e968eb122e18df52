package importer

import (
	"slices"

	"tournee/internal/care"
)

// numberRows records the order of a patient's rows in their tasks, where a gap needs it. The records keep the order in
// which they were first imported, and a later list may put a new row above an old one. positions are those of the
// records.
func numberRows(tasks []*care.Task, positions []int) {
	hasGap := slices.ContainsFunc(tasks, func(t *care.Task) bool { return t.After != care.Gap{} })
	isNeeded := hasGap && !slices.IsSorted(positions)
	for i, task := range tasks {
		task.Row = 0
		if isNeeded {
			task.Row = i + 1
		}
	}
}

// numberVisitRows is numberRows for each patient of a day's rows, whose visits are at some positions.
func numberVisitRows(day *care.Day, results []RowResult, positions []int) {
	for _, group := range groupRows(results, func(r RowResult) care.PatientID { return r.Patient }) {
		var tasks []*care.Task
		var own []int
		for _, i := range group.indexes {
			tasks = append(tasks, &day.Visits[positions[i]].Task)
			own = append(own, positions[i])
		}
		numberRows(tasks, own)
	}
}
