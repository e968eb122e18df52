package care

import (
	"cmp"
	"math"
	"slices"
)

// SequencesOf gives, for each patient who has several of some visits, their indexes in the order of the day. Second
// parts are left out. Cancelled visits are not, so that a cancellation does not change the order of the others.
//
// Visits go in the order in which they were entered, except where their windows say otherwise.
func SequencesOf(details []VisitDetail) (sequences [][]int) {
	byPatient := map[PatientID][]int{}
	var patients []PatientID
	for i := range details {
		visit := &details[i].Visit
		if visit.ID.IsSecond() {
			continue
		}
		byPatient[visit.Patient] = append(byPatient[visit.Patient], i)
		if len(byPatient[visit.Patient]) == 2 {
			patients = append(patients, visit.Patient)
		}
	}

	for _, patient := range patients {
		sequences = append(sequences, inDayOrder(details, byPatient[patient]))
	}
	return sequences
}

// inDayOrder sorts the indexes of one patient's visits.
func inDayOrder(details []VisitDetail, indexes []int) (sequence []int) {
	slices.SortFunc(indexes, func(a, b int) int { return compareEntry(details[a].Visit, details[b].Visit) })
	for _, i := range indexes {
		comesLater := func(other int) bool { return details[i].Visit.goesBefore(details[other].Visit.Task) }
		position := slices.IndexFunc(sequence, comesLater)
		if position < 0 {
			position = len(sequence)
		}
		sequence = slices.Insert(sequence, position, i)
	}

	// If only the first visit has a gap, it was entered too soon, since a gap needs a visit before it.
	hasGap := func(i int) bool { return details[i].Visit.After != Gap{} }
	first, second := details[sequence[0]].Visit, details[sequence[1]].Visit
	canFollow := first.Window.To >= second.Window.From+Clock(max(first.After.Least, second.Duration))
	if hasGap(sequence[0]) && !slices.ContainsFunc(sequence[1:], hasGap) && canFollow {
		sequence[0], sequence[1] = sequence[1], sequence[0]
	}
	return sequence
}

// goesBefore says that the windows put a task before one that was entered earlier.
func (t Task) goesBefore(earlier Task) bool {
	if t.HasNoWindow() || earlier.HasNoWindow() {
		return false
	}
	opensSooner := t.Window.From < earlier.Window.From
	return opensSooner && (t.After == Gap{} || t.Window.To <= earlier.Window.From)
}

// compareEntry orders two visits of a patient as their rows were, and those that no list gave as they were added.
func compareEntry(a, b Visit) int {
	return cmp.Or(cmp.Compare(cmp.Or(a.Row, math.MaxInt), cmp.Or(b.Row, math.MaxInt)), cmp.Compare(a.ID, b.ID))
}

// setPrevious gives each visit of a sequence that has a gap the visit from which that counts, unless it is cancelled.
func setPrevious(details []VisitDetail, sequence []int) {
	for position, i := range sequence {
		detail := &details[i]
		if position == 0 || detail.Visit.After == (Gap{}) {
			continue
		}
		previous := details[previousOf(details, sequence[:position], detail.Visit)]
		if previous.Visit.Cancelled {
			continue
		}
		detail.Previous = Previous{Visit: previous.Visit.ID, Care: previous.Visit.Care}
		if detail.Visit.After.Least > 0 {
			detail.Previous.First = previous.firstDose()
		}
	}
}

// previousOf picks the last of a patient's earlier visits. It passes over other care that was entered later, so that a
// dressing which is added between two doses does not take the place of the first.
func previousOf(details []VisitDetail, earlier []int, visit Visit) int {
	for _, i := range slices.Backward(earlier) {
		if other := details[i].Visit; compareEntry(other, visit) < 0 || SameCare(other.Task, visit.Task) {
			return i
		}
	}
	return earlier[len(earlier)-1]
}

// firstDose is the same for visits that a chain of gaps keeps apart.
func (d VisitDetail) firstDose() VisitID { return cmp.Or(d.Previous.First, d.Visit.ID) }
