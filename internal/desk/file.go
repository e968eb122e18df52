package desk

import (
	"tournee/internal/care"
	"tournee/internal/store"
)

// File is where the clinic is kept, or nil. Its records change through the desk only.
func (d *Desk) File() *store.File { return d.file }

// Close ends any search, backs up the work that was done, and frees the file.
func (d *Desk) Close() error {
	if d.abandonSearch(); d.file == nil {
		return nil
	}
	return d.file.Close()
}

// Tend makes the day's backup, and then erases the days that are older than the clinic keeps.
func (d *Desk) Tend() error {
	if d.backUpDaily(); len(d.clinic.Expired(d.clinic.Settings.KeepMonths)) == 0 {
		return nil
	}
	return d.erase(false, (*care.Edit).EraseExpired)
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
	return d.erase(backups, func(e *care.Edit) {
		for _, id := range ids {
			e.ErasePatient(id)
		}
	})
}

// KeepDays erases the days older than so many months, now and at each opening. 0 keeps them all.
func (d *Desk) KeepDays(backups bool, months int) error {
	return d.erase(backups, func(e *care.Edit) {
		s := e.Settings
		s.KeepMonths = months
		e.PutSettings(s)
		e.EraseExpired()
	})
}

// erase also forgets the history, whose steps hold what is erased.
func (d *Desk) erase(backups bool, edit func(*care.Edit)) error {
	if err := d.settle(d.edit(edit), d.date); err != nil {
		return err
	}
	d.forgetHistory()
	defer d.OnChange()
	if backups && d.file != nil {
		return d.file.RenewBackups()
	}
	return nil
}
