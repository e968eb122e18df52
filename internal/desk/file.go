package desk

import (
	"tournee/internal/care"
	"tournee/internal/store"
	"tournee/internal/words"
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

// Tend makes the day's backup, saves the days that have ended, and erases those that are older than the clinic keeps.
func (d *Desk) Tend() error {
	d.backUpDaily()
	_ = d.saveClosedDays() // a full disk must not keep the user from reading; the next change saves them or says why not
	expired := d.clinic.Expired(d.clinic.Settings.KeepMonths)
	if len(expired) == 0 {
		return nil
	}
	return d.erase(false, nil, expired, func(*care.Edit) {})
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
	var patients []care.Patient
	for _, id := range ids {
		patients = append(patients, d.clinic.Patients[id])
	}
	return d.erase(backups, patients, nil, func(*care.Edit) {})
}

// KeepDays erases the days older than so many months, now and at each opening. 0 keeps them all.
func (d *Desk) KeepDays(backups bool, months int) error {
	d.readClock()
	return d.erase(backups, nil, d.clinic.Expired(months), func(e *care.Edit) {
		s := e.Settings
		s.KeepMonths = months
		e.PutSettings(s)
	})
}

// erase also forgets the history, whose steps hold what is erased.
func (d *Desk) erase(backups bool, patients []care.Patient, days []care.Date, also func(*care.Edit)) error {
	if d.file != nil && len(patients)+len(days) > 0 {
		if err := d.file.NoteErasure(patients, days); err != nil {
			return words.NotSaved{Cause: err}
		}
	}
	change := d.edit(func(e *care.Edit) {
		also(e)
		e.EraseDays(days...)
		for _, p := range patients {
			e.ErasePatient(p.ID)
		}
	})
	if err := d.settle(change, d.date); err != nil {
		return err
	}
	d.forgetHistory()
	defer d.OnChange()
	if backups && d.file != nil {
		return d.file.RenewBackups()
	}
	return nil
}
