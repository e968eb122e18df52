package desk

import (
	"tournee/internal/care"
	"tournee/internal/i18n"
)

// ErasePatients removes patients for good. With renewBackups, one new backup replaces all the others.
func (d *Desk) ErasePatients(renewBackups bool, ids ...care.PatientID) error {
	if d.File() != nil {
		if err := d.File().NoteErasedPatients(d.clinic, ids); err != nil {
			return i18n.NotSaved{Cause: err}
		}
	}
	return d.erase(renewBackups, func(e *care.Edit) {
		for _, id := range ids {
			e.ErasePatient(id)
		}
	})
}

// KeepDays erases the days older than so many months, now and at each opening. 0 keeps them all.
func (d *Desk) KeepDays(renewBackups bool, months int) error {
	d.readClock()
	expired := d.clinic.Expired(months)
	if d.File() != nil {
		if err := d.File().NoteErasedDays(months, expired); err != nil {
			return i18n.NotSaved{Cause: err}
		}
	}
	return d.erase(renewBackups, func(e *care.Edit) {
		s := e.Clinic.Settings
		s.KeepMonths = months
		e.PutSettings(s)
		e.EraseDays(expired...)
	})
}

// erase also forgets the history and the watched boards, which hold what is erased.
func (d *Desk) erase(renewBackups bool, edit func(*care.Edit)) error {
	change := d.edit(edit)
	if err := d.commit(change, d.shown.date); err != nil {
		return err
	}
	d.history = history{added: d.history.added}
	d.lastHandOut = nil
	d.watcher.forgetBoards()

	defer d.OnChange()
	if renewBackups && d.File() != nil {
		return d.File().RenewBackups()
	}
	return nil
}
