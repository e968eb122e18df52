package desk

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/store"
)

// File is where the clinic is saved, or nil. Its records change through the desk only.
func (d *Desk) File() *store.File { return d.saver.file }

// Close ends any search, backs up the work that was done, and frees the file.
func (d *Desk) Close() error {
	d.abandonSearch()
	if d.File() == nil {
		return nil
	}
	return d.File().Close()
}

// RunMaintenance makes the day's backup, saves the days that have ended, and erases those that are older than the
// clinic keeps.
func (d *Desk) RunMaintenance() error {
	d.saver.backUpDaily()
	// Days that were closed while the map could not be opened wait for the map, unless a change needs them saved.
	if !d.saver.lacksKeptMap() {
		// A full disk must not keep the user from reading. The next change reports it.
		_ = d.saver.saveClosedDays()
	}

	expired := d.clinic.Expired(d.clinic.Settings.KeepMonths)
	if len(expired) == 0 {
		return nil
	}
	// A wrong clock may have made these days expire, so a restore is allowed to bring them back. If the clock was
	// right, the next maintenance erases them again.
	return d.erase(false, func(e *care.Edit) { e.EraseDays(expired...) })
}

// saver writes a clinic's changes to its file, and backs the file up.
type saver struct {
	clinic *care.Clinic
	// file is nil for a clinic that is not saved.
	file            *store.File
	today           func() care.Date
	onBackupFailure func(error)

	// backedUpOn is the day of the last try at a daily backup.
	backedUpOn care.Date
	// unsaved holds the days that were closed in memory, and are not yet written to the file.
	unsaved care.Change
}

// save writes a change, after the closing of days that is still to be written.
func (s *saver) save(change care.Change) error {
	if s.file != nil {
		s.backUpDaily()
		if err := s.file.Save(s.unsaved.Then(change), s.clinic.LastID); err != nil {
			return i18n.NotSaved{Cause: err}
		}
	}
	s.unsaved = care.Change{}
	return nil
}

// saveClosedDays writes the days that were closed. If only the date of the closing has moved, that can wait for the
// next change.
func (s *saver) saveClosedDays() error {
	if closing := s.unsaved.After; len(closing.Days)+len(closing.Closed) == 0 {
		return nil
	}
	return s.save(care.Change{})
}

// backUpDaily tries once a day, so that a full disk is not reported at every change.
func (s *saver) backUpDaily() {
	today := s.today()
	if s.file == nil || s.backedUpOn == today {
		return
	}
	s.backedUpOn = today
	if err := s.file.BackUpDaily(); err != nil {
		s.onBackupFailure(err)
	}
}

// lacksKeptMap reports whether the clinic has a map that could not be opened.
func (s *saver) lacksKeptMap() bool {
	return s.file != nil && s.clinic.Map == nil && store.Exists(store.MapPath(s.file.Path()))
}
