package desk

import "tournee/internal/care"

// readClock closes the days that have ended, since the window may have been open all night. It comes before every
// change. What it closes is no step to undo, and is saved with the next change at the latest.
func (d *Desk) readClock() {
	d.clinic.SetClock(d.Now())
	closing := d.clinic.Edit((*care.Edit).CloseDays)
	if closing.Empty() {
		return
	}
	d.saver.unsaved = d.saver.unsaved.Then(closing)
	d.history.dropClosed(closing)
}

// SetOutOn lists the days that are not over, and whose tour a nurse has begun by the plan and the clock.
func (d *Desk) SetOutOn(nurse care.NurseID) []care.Date {
	d.readClock()
	return d.clinic.SetOutOn(nurse)
}
