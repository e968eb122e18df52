package desk

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/store"
)

// File is where the clinic is saved, or nil. Its records change through the desk only.
func (d *Desk) File() *store.File { return d.file }

// Close ends any search, backs up the work that was done, and frees the file.
func (d *Desk) Close() error {
	d.abandonSearch()
	if d.file == nil {
		return nil
	}
	return d.file.Close()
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

// saveClosedDays writes the days that were closed. If only the date of the closing has moved, that can wait for the
// next change.
func (d *Desk) saveClosedDays() error {
	if closing := d.unsaved.After; len(closing.Days)+len(closing.Closed) == 0 {
		return nil
	}
	return d.save(care.Change{})
}

// RunMaintenance makes the day's backup, saves the days that have ended, and erases those that are older than the
// clinic keeps.
func (d *Desk) RunMaintenance() error {
	d.backUpDaily()
	// Days that were closed while the map could not be opened wait for the map, unless a change needs them saved.
	if !d.lacksKeptMap() {
		// A full disk must not keep the user from reading. The next change reports it.
		_ = d.saveClosedDays()
	}

	expired := d.clinic.Expired(d.clinic.Settings.KeepMonths)
	if len(expired) == 0 {
		return nil
	}
	// A restore may bring these days back, since a wrong clock may have expired them. With a right one, they go again.
	return d.erase(false, func(e *care.Edit) { e.EraseDays(expired...) })
}

// backUpDaily tries once a day, so that a full disk is not reported at every change.
func (d *Desk) backUpDaily() {
	today := care.DateOf(d.Now())
	if d.file == nil || d.backedUpOn == today {
		return
	}
	d.backedUpOn = today
	if err := d.file.BackUpDaily(); err != nil {
		d.OnBackupFailure(err)
	}
}
