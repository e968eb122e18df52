package care

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/paulmach/orb/geo"

	"tournee/internal/collections"
)

// doseInterval is the gap between the windows of two visits of the same care from which both count as intended.
const doseInterval Minutes = 2 * 60

// Repeat is two visits that may give one patient the same care twice.
// The earlier one comes first, and an unplaced one last.
type Repeat struct{ First, Second Placement }

// PairKey identifies two visits with their care and windows, so that an answer about them lapses if those change.
type PairKey string

func pairKey(a, b Visit) PairKey {
	if b.ID < a.ID {
		a, b = b, a
	}
	a.Task = a.asListed()
	b.Task = b.asListed()
	text := fmt.Sprintln(a.ID, Fold(a.Care), a.Window, b.ID, Fold(b.Care), b.Window)
	// Stored answers about visits with one window each must keep their keys.
	if a.Several != nil || b.Several != nil {
		text += fmt.Sprintln(a.Several, b.Several)
	}
	return PairKey(fmt.Sprintf("%.6x", sha256.Sum256([]byte(text))))
}

// Repeats lists the possible double doses that the user has not answered.
func (b *Board) Repeats() []Repeat { return b.pairsOfOnePatient(mayRepeat) }

// pairsOfOnePatient pairs each visit with the first earlier one to the same patient with which it meets a condition.
func (b *Board) pairsOfOnePatient(condition func(a, b VisitDetail) bool) (pairs []Repeat) {
	placements := b.placements()
	earlier := map[string][]*Placement{}
	for i := range placements {
		second := &placements[i]
		if second.Erased {
			continue
		}
		name := foldName(second.Patient.Label())
		for _, first := range earlier[name] {
			if samePerson(first.Patient, second.Patient) && condition(first.VisitDetail, second.VisitDetail) {
				pairs = append(pairs, repeatOf(*first, *second))
				break
			}
		}
		earlier[name] = append(earlier[name], second)
	}
	return pairs
}

func repeatOf(a, b Placement) Repeat {
	if b.Nurse.ID != 0 && b.Start < a.Start {
		return Repeat{First: b, Second: a}
	}
	return Repeat{First: a, Second: b}
}

// mayRepeat says that two visits may be the same care, close in time, and that the user has not confirmed both.
func mayRepeat(a, b VisitDetail) bool {
	key := pairKey(a.Visit, b.Visit)
	confirmed := slices.Contains(a.Visit.Confirmed, key) || slices.Contains(b.Visit.Confirmed, key)
	areClose := a.StartWindows().Widened(doseInterval - 1).Overlaps(b.StartWindows()...)
	return !confirmed && areClose && !areSpaced(a, b) && SameCare(a.Visit.Task, b.Visit.Task)
}

// areSpaced says that gaps keep two visits apart, so both are meant.
func areSpaced(a, b VisitDetail) bool { return a.firstDose() == b.firstDose() }

// overlapUnderOtherNames says that two visits overlap in time and name different care. Only a nurse can tell whether
// the two names mean the same care.
func overlapUnderOtherNames(a, b VisitDetail) bool {
	timed := a.Visit.IsTimed() && b.Visit.IsTimed()
	alike := a.Visit.Blood == b.Visit.Blood && !SameCare(a.Visit.Task, b.Visit.Task)
	return timed && alike && !areSpaced(a, b) && a.Visit.StartWindows().Overlaps(b.Visit.StartWindows()...)
}

// samePerson says whether two patients of one name are one person. A patient may have been entered twice, such as once
// by hand and once by a list.
func samePerson(a, namesake Patient) bool {
	const sameHome = 100 // metres
	switch {
	case a.ID == namesake.ID:
		return true
	case a.Home.Street != "" && Fold(a.Home.Street) == Fold(namesake.Home.Street):
		return true
	}
	return a.Home.Located() && geo.Distance(a.Home.Position, namesake.Home.Position) < sameHome
}

// Repeated finds the visits of [Board.Repeats].
func (b *Board) Repeated() map[VisitID]bool {
	repeated := map[VisitID]bool{}
	for _, r := range b.Repeats() {
		repeated[r.First.Visit.ID] = true
		repeated[r.Second.Visit.ID] = true
	}
	return repeated
}

// MarkRepeats marks the stops of possible double doses, so that the nurses' sheets warn of them too.
func (b *Board) MarkRepeats() {
	repeated := b.Repeated()
	for _, tour := range b.Tours {
		for i, stop := range tour.Stops {
			tour.Stops[i].Repeated = repeated[stop.Detail.Visit.ID]
		}
	}
}

// ConfirmBoth records that two visits of the same care are both needed. If both come from recurring care, that
// holds for its other days too.
func (e *Edit) ConfirmBoth(date Date, first, second VisitID) {
	day := e.Clinic.Day(date)
	a, _ := day.Visit(first)
	b, _ := day.Visit(second)
	key := pairKey(a, b)
	if a.Recurring && b.Recurring {
		patient := e.Clinic.Patients[a.Patient]
		if r, found := patient.Recurrence(first); found {
			r.Confirmed = collections.With(r.Confirmed, key)
			e.PutPatient(patient.WithRecurrence(r))
		}
	}
	e.ChangeVisits(date, []VisitID{first}, func(v *Visit) { v.Confirmed = collections.With(v.Confirmed, key) })
}
