package desk

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// readClock closes the days that have ended, since the window may have been open all night. It comes before every
// change. What it closes is no step to undo, and is saved with the next change at the latest.
func (d *Desk) readClock() {
	d.clinic.SetClock(d.Now())
	closing := d.clinic.Edit((*care.Edit).CloseDays)
	if closing.Empty() {
		return
	}
	d.unsaved = d.unsaved.Then(closing)
	d.done = stepsAfterClosing(d.done, closing)
	d.undone = stepsAfterClosing(d.undone, closing)
}

// HasSetOut says that by the plan and the clock a nurse has begun today's tour, and that today is not over.
func (d *Desk) HasSetOut(nurse care.NurseID) bool {
	d.readClock()
	return d.clinic.HasSetOut(nurse)
}

// stepsAfterClosing keeps Undo and Redo from reaching into a day that has ended since their step.
func stepsAfterClosing(steps []step, closing care.Change) []step {
	visited := map[care.PatientID]bool{}
	for _, day := range closing.After.Days {
		for _, encounter := range day.Encounters {
			visited[encounter.Patient] = true
		}
	}
	for i, s := range slices.Backward(steps) {
		for id, undone := range s.change.Before.Patients {
			if undone == nil && visited[id] {
				return steps[i+1:] // it would leave that day a visit to nobody
			}
		}
		for date := range s.change.After.Days {
			_, closed := closing.After.Closed[date]
			passed := closing.Before.ClosedUntil != nil && date >= *closing.Before.ClosedUntil
			if closed || passed && date < *closing.After.ClosedUntil {
				return steps[i+1:]
			}
		}
	}
	return steps
}

// save writes a change, after the closing of days that is still to be written.
func (d *Desk) save(change care.Change) error {
	if d.file != nil {
		d.backUpDaily()
		if err := d.file.Save(d.unsaved.Then(change), d.clinic.LastID); err != nil {
			return i18n.NotSaved{Cause: err}
		}
	}
	d.unsaved = care.Change{}
	return nil
}

// saveClosedDays writes the days that were closed. The date of the closing alone can wait for the next change.
func (d *Desk) saveClosedDays() error {
	if closing := d.unsaved.After; len(closing.Days)+len(closing.Closed) == 0 {
		return nil
	}
	return d.save(care.Change{})
}
