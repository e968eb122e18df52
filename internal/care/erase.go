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
	identity := e.Patients[id].Identity()
	isHer := func(p Patient) bool {
		return p.ID == id || p.ID != 0 && e.Patients[p.ID].ID == 0 && p.Identity() == identity
	}
	write(e.Patients, &e.change.Before.Patients, &e.change.After.Patients, id, nil)
	for _, date := range e.datesBefore(math.MaxInt) {
		encounters := slices.Concat(e.Days[date].Encounters, e.Printings[date].Encounters, e.Closed[date].Encounters)
		if !slices.ContainsFunc(encounters, func(met Encounter) bool {
			_, known := e.Patients[met.Patient]
			return !known
		}) {
			continue
		}
		_, standing := e.AsPrinted(date)
		day := e.storedDay(date)
		if standing && !e.Over(date) {
			// The day stops standing as printed, so that the nurse's sheet is seen to differ.
			standing = false
			day.Reopened++
		}
		day.Visits = slices.DeleteFunc(slices.Clone(day.Visits), func(v Visit) bool { return v.Patient == id })
		e.fileDay(day)
		var blanked *Board
		if closed, exists := e.Closed[date]; exists {
			blanked = new(closed.Open().blanked(isHer))
		}
		e.fileClosed(date, blanked)
		all := slices.Clone(e.Printed(date))
		for i := range all {
			all[i].Board = all[i].Board.blanked(isHer)
			if standing && i == len(all)-1 {
				all[i].Of = day.fingerprint()
			}
		}
		if len(all) > 0 {
			e.filePrintings(date, all)
		}
	}
}

// withCalls returns a board in which each call is changed.
func (b Board) withCalls(change func(*Call)) Board {
	b.Tours = slices.Clone(b.Tours)
	b.Unplaced = slices.Clone(b.Unplaced)
	for t := range b.Tours {
		b.Tours[t].Stops = slices.Clone(b.Tours[t].Stops)
		for i := range b.Tours[t].Stops {
			change(&b.Tours[t].Stops[i].Call)
		}
		b.Tours[t].Removed = slices.Clone(b.Tours[t].Removed)
		for i := range b.Tours[t].Removed {
			change(&b.Tours[t].Removed[i].Call)
		}
	}
	for i := range b.Unplaced {
		change(&b.Unplaced[i].Call)
	}
	return b
}

// WithInitials returns a board on which "Marie-Ève Côté" is "M. È. C.".
func (b *Board) WithInitials() *Board {
	return new(b.withCalls(func(c *Call) {
		var initials []string
		for word := range strings.FieldsFuncSeq(c.Patient.Name, func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' && r != '’' }) {
			initials = append(initials, strings.ToUpper(string([]rune(word)[0]))+".")
		}
		c.Patient.Name = strings.Join(initials, " ")
	}))
}

// blanked keeps the times of a patient's stops, and nothing of who, where or what for.
func (b Board) blanked(isHer func(Patient) bool) Board {
	b = b.withCalls(func(c *Call) {
		if isHer(c.Patient) {
			*c = Call{Visit: Visit{ID: c.Visit.ID, Task: Task{Duration: c.Visit.Duration, Window: AnyTime}}, Erased: true}
		}
	})
	for _, tour := range b.Tours {
		at := tour.Start
		for i, stop := range tour.Stops {
			if stop.Call.Erased {
				tour.Stops[i].Position = at
			}
			at = tour.Stops[i].Position
		}
		for i, stop := range tour.Removed {
			if stop.Call.Erased {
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
		e.fileClosed(date, nil)
		write(e.Days, &e.change.Before.Days, &e.change.After.Days, date, nil)
		write(e.Printings, &e.change.Before.Printings, &e.change.After.Printings, date, nil)
	}
}
