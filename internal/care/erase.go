package care

import (
	"maps"
	"slices"
)

// ErasePatient removes a patient and her visits, and blanks her in printed plans.
func (e *Edit) ErasePatient(id PatientID) {
	write(e.Patients, &e.change.Before.Patients, &e.change.After.Patients, id, nil)
	for _, date := range e.datesBefore(1 << 30) {
		inDay, printed := e.Days[date].concerns(id), e.Printings[date].concerns(id)
		if !inDay && !printed {
			continue
		}
		_, standing := e.AsPrinted(date)
		day := e.storedDay(date)
		day.Visits = slices.DeleteFunc(slices.Clone(day.Visits), func(v Visit) bool { return v.Patient == id })
		e.fileDay(day)
		all := slices.Clone(e.Printed(date))
		for i := range all {
			if all[i].Board = all[i].Board.blanked(id); standing && i == len(all)-1 {
				all[i].Of = day.fingerprint()
			}
		}
		if len(all) > 0 {
			e.filePrintings(date, all)
		}
	}
}

// blanked keeps the times of a patient's stops, and nothing of who, where or what for.
func (b Board) blanked(patient PatientID) Board {
	blank := func(c Call) Call {
		return Call{Visit: Visit{ID: c.Visit.ID, Task: Task{Duration: c.Visit.Duration, Window: AnyTime}}, Erased: true}
	}
	b.Tours, b.Unplaced = slices.Clone(b.Tours), slices.Clone(b.Unplaced)
	for t, tour := range b.Tours {
		stops, at := slices.Clone(tour.Stops), tour.Start
		for i, stop := range stops {
			if stop.Call.Patient.ID == patient {
				stops[i].Call, stops[i].Position = blank(stop.Call), at
			}
			at = stops[i].Position
		}
		b.Tours[t].Stops = stops
	}
	for i, u := range b.Unplaced {
		if u.Patient.ID == patient {
			b.Unplaced[i] = Unplaced{blank(u.Call), NotPlanned}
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
	return c.datesBefore(DateOf(c.Today.Time().AddDate(0, -months, 0)))
}

// EraseExpired removes the days that are older than the clinic keeps, with their printed plans.
func (e *Edit) EraseExpired() {
	for _, date := range e.Expired(e.Settings.KeepMonths) {
		write(e.Days, &e.change.Before.Days, &e.change.After.Days, date, nil)
		write(e.Printings, &e.change.Before.Printings, &e.change.After.Printings, date, nil)
	}
}
