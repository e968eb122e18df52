package care

import (
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
)

// ErasePatient removes a patient and her visits, and blanks her in printed plans and in days that are over.
func (e *Edit) ErasePatient(id PatientID) {
	// A printing outlives an Undo, so it may hold her under an id that she no longer has.
	identity := e.Clinic.Patients[id].Identity()
	isHer := func(p Patient) bool {
		return p.ID == id || p.ID != 0 && e.Clinic.Patients[p.ID].ID == 0 && p.Identity() == identity
	}
	write(e.Clinic.Patients, &e.change.Before.Patients, &e.change.After.Patients, id, nil)
	for _, date := range e.Clinic.datesBefore(math.MaxInt) {
		encounters := slices.Concat(e.Clinic.Days[date].Encounters, e.Clinic.Printings[date].Encounters, e.Clinic.Closed[date].Encounters)
		if !slices.ContainsFunc(encounters, func(met Encounter) bool {
			_, known := e.Clinic.Patients[met.Patient]
			return !known
		}) {
			continue
		}
		_, standing := e.Clinic.AsPrinted(date)
		day := e.Clinic.StoredDay(date)
		if standing && !e.Clinic.Over(date) {
			// The day stops standing as printed, so that the nurse's sheet is seen to differ.
			standing = false
			day.Reopened++
		}
		day.Visits = slices.DeleteFunc(slices.Clone(day.Visits), func(v Visit) bool { return v.Patient == id })
		e.storeDay(day)
		var blanked *Board
		if closed, exists := e.Clinic.Closed[date]; exists {
			blanked = new(closed.Open().blanked(isHer))
		}
		e.storeClosedBoard(date, blanked)
		all := slices.Clone(e.Clinic.Printed(date))
		for i := range all {
			all[i].Board = all[i].Board.blanked(isHer)
			if standing && i == len(all)-1 {
				all[i].Of = day.fingerprint()
			}
		}
		if len(all) > 0 {
			e.storePrintings(date, all)
		}
	}
}

// withDetails returns a board in which each call is changed.
func (b Board) withDetails(change func(*VisitDetail)) Board {
	b.Tours = slices.Clone(b.Tours)
	b.Unplaced = slices.Clone(b.Unplaced)
	for t := range b.Tours {
		b.Tours[t].Stops = slices.Clone(b.Tours[t].Stops)
		for i := range b.Tours[t].Stops {
			change(&b.Tours[t].Stops[i].Detail)
		}
		b.Tours[t].Removed = slices.Clone(b.Tours[t].Removed)
		for i := range b.Tours[t].Removed {
			change(&b.Tours[t].Removed[i].Detail)
		}
	}
	for i := range b.Unplaced {
		change(&b.Unplaced[i].VisitDetail)
	}
	return b
}

// WithInitials returns a board on which "Marie-Ève Côté" is "M. È. C.".
func (b *Board) WithInitials() *Board {
	return new(b.withDetails(func(c *VisitDetail) {
		var initials []string
		for word := range strings.FieldsFuncSeq(c.Patient.Name, func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' && r != '’' }) {
			initials = append(initials, strings.ToUpper(string([]rune(word)[0]))+".")
		}
		c.Patient.Name = strings.Join(initials, " ")
	}))
}

// blanked keeps the times of a patient's stops, and nothing of who, where or what for.
func (b Board) blanked(isHer func(Patient) bool) Board {
	b = b.withDetails(func(c *VisitDetail) {
		if isHer(c.Patient) {
			*c = VisitDetail{Visit: Visit{ID: c.Visit.ID, Task: Task{Duration: c.Visit.Duration, Window: AnyTime}}, Erased: true}
		}
	})
	for _, tour := range b.Tours {
		at := tour.Start
		for i, stop := range tour.Stops {
			if stop.Detail.Erased {
				tour.Stops[i].Position = at
			}
			at = tour.Stops[i].Position
		}
		for i, stop := range tour.Removed {
			if stop.Detail.Erased {
				tour.Removed[i].Position = tour.Start
			}
		}
	}
	return b
}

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
