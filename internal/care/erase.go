package care

import (
	"maps"
	"math"
	"slices"
)

// ErasePatient removes a patient with all visits, and leaves a blank in printed plans and in days that are over.
func (e *Edit) ErasePatient(id PatientID) {
	x := erasure{clinic: e.Clinic, id: id, identity: e.Clinic.Patients[id].Identity()}
	write(e.Clinic.Patients, &e.change.Before.Patients, &e.change.After.Patients, id, nil)
	for _, date := range e.Clinic.datesBefore(math.MaxInt) {
		if x.mayConcern(date) {
			x.applyToDay(e, date)
		}
	}
}

// erasure finds the traces of a patient who has been removed from a clinic.
type erasure struct {
	clinic   *Clinic
	id       PatientID
	identity Identity
}

// matches says that a patient on a board is the one to erase. A printing outlives an Undo, so it may hold the patient
// under an id that the clinic does not know.
func (x erasure) matches(p Patient) bool {
	unknown := p.ID != 0 && x.clinic.Patients[p.ID].ID == 0
	return p.ID == x.id || unknown && p.Identity() == x.identity
}

// mayConcern says that a day, its printings or its closed board name a patient who is not in the clinic.
func (x erasure) mayConcern(date Date) bool {
	c := x.clinic
	encounters := slices.Concat(c.Days[date].Encounters, c.Printings[date].Encounters, c.Closed[date].Encounters)
	return slices.ContainsFunc(encounters, func(e Encounter) bool {
		_, known := c.Patients[e.Patient]
		return !known
	})
}

// applyToDay removes the patient's visits from a day, and blanks the patient in its closed board and its printings.
func (x erasure) applyToDay(e *Edit, date Date) {
	_, asPrinted := e.Clinic.AsPrinted(date)
	day := e.Clinic.StoredDay(date)
	if asPrinted && !e.Clinic.Over(date) {
		// The day stops being shown as printed, so that the nurse's sheet is seen to differ.
		asPrinted = false
		day.Reopened++
	}
	day.Visits = slices.DeleteFunc(slices.Clone(day.Visits), func(v Visit) bool { return v.Patient == x.id })
	e.storeDay(day)

	// The board is stored even if it is nil, so that correctClosedBoards does not recompute it when the edit ends.
	var blanked *Board
	if closed, exists := e.Clinic.Closed[date]; exists {
		blanked = new(closed.Open().blanked(x.matches))
	}
	e.storeClosedBoard(date, blanked)

	printings := slices.Clone(e.Clinic.Printed(date))
	if len(printings) == 0 {
		return
	}
	for i := range printings {
		printings[i].Board = printings[i].Board.blanked(x.matches)
	}
	if asPrinted {
		printings[len(printings)-1].Of = day.fingerprint()
	}
	e.storePrintings(date, printings)
}

// blanked keeps the times of a patient's stops, and nothing of who, where or what for.
func (b Board) blanked(isErased func(Patient) bool) Board {
	b = b.withDetails(func(d *VisitDetail) {
		if isErased(d.Patient) {
			task := Task{Duration: d.Visit.Duration, Window: AnyTime}
			*d = VisitDetail{Visit: Visit{ID: d.Visit.ID, Task: task}, Erased: true}
		}
	})
	// A position would give the home away, so an erased stop takes that of the one before.
	for _, tour := range b.Tours {
		previous := tour.Start
		for i, stop := range tour.Stops {
			if stop.Detail.Erased {
				tour.Stops[i].Position = previous
			}
			previous = tour.Stops[i].Position
		}
		for i, stop := range tour.Removed {
			if stop.Detail.Erased {
				tour.Removed[i].Position = tour.Start
			}
		}
	}
	return b
}

// datesBefore lists, in order, the earlier dates that have a stored day or a printing.
func (c *Clinic) datesBefore(limit Date) []Date {
	dates := slices.AppendSeq(slices.Collect(maps.Keys(c.Days)), maps.Keys(c.Printings))
	slices.Sort(dates)
	return slices.DeleteFunc(slices.Compact(dates), func(date Date) bool { return date >= limit })
}

// Expired lists the stored days that are older than so many months. With 0, none is.
func (c *Clinic) Expired(months int) []Date {
	if months == 0 {
		return nil
	}
	// AddDate turns 31 February into March.
	limit := c.Today.Time().AddDate(0, -months, 0)
	if limit.Day() != c.Today.Time().Day() {
		limit = limit.AddDate(0, 0, -limit.Day())
	}
	return c.datesBefore(DateOf(limit))
}

// EraseDays removes days, with their printed plans.
func (e *Edit) EraseDays(dates ...Date) {
	for _, date := range dates {
		e.storeClosedBoard(date, nil)
		write(e.Clinic.Days, &e.change.Before.Days, &e.change.After.Days, date, nil)
		write(e.Clinic.Printings, &e.change.Before.Printings, &e.change.After.Printings, date, nil)
	}
}
