package desk

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/store"
)

// File is where the clinic is kept, or nil. Its records change through the desk only.
func (d *Desk) File() *store.File { return d.file }

// Close ends any search, backs up the work that was done, and frees the file.
func (d *Desk) Close() error {
	d.abandonSearch()
	if d.file == nil {
		return nil
	}
	return d.file.Close()
}

// RunMaintenance makes the day's backup, saves the days that have ended, and erases those that are older than the clinic keeps.
func (d *Desk) RunMaintenance() error {
	d.backUpDaily()
	// Days that were closed without their map are saved only if a change needs it. Otherwise they wait for the map.
	if !d.lacksKeptMap() {
		_ = d.saveClosedDays() // a full disk must not keep the user from reading; the next change says so
	}
	expired := d.clinic.Expired(d.clinic.Settings.KeepMonths)
	if len(expired) == 0 {
		return nil
	}
	// This is not noted against restores, since a wrong clock may have caused it. If it is right, it happens again.
	return d.erase(false, func(e *care.Edit) { e.EraseDays(expired...) })
}

// backUpDaily tries once a day, so that a full disk is not reported at every change.
func (d *Desk) backUpDaily() {
	today := care.DateOf(d.Now())
	if d.file == nil || d.tended == today {
		return
	}
	d.tended = today
	if err := d.file.BackUpDaily(); err != nil {
		d.OnBackupFailure(err)
	}
}

// ErasePatients removes patients for good. With backups, those are replaced by a new one.
func (d *Desk) ErasePatients(backups bool, ids ...care.PatientID) error {
	if d.file != nil {
		if err := d.file.NoteErasedPatients(d.clinic, ids); err != nil {
			return i18n.NotSaved{Cause: err}
		}
	}
	return d.erase(backups, func(e *care.Edit) {
		for _, id := range ids {
			e.ErasePatient(id)
		}
	})
}

// KeepDays erases the days older than so many months, now and at each opening. 0 keeps them all.
func (d *Desk) KeepDays(backups bool, months int) error {
	d.readClock()
	expired := d.clinic.Expired(months)
	if d.file != nil {
		if err := d.file.NoteErasedDays(months, expired); err != nil {
			return i18n.NotSaved{Cause: err}
		}
	}
	return d.erase(backups, func(e *care.Edit) {
		s := e.Clinic.Settings
		s.KeepMonths = months
		e.PutSettings(s)
		e.EraseDays(expired...)
	})
}

// erase also forgets the history, whose steps hold what is erased.
func (d *Desk) erase(backups bool, edit func(*care.Edit)) error {
	if err := d.commit(d.edit(edit), d.date); err != nil {
		return err
	}
	d.forgetHistory()
	defer d.OnChange()
	if backups && d.file != nil {
		return d.file.RenewBackups()
	}
	return nil
}
