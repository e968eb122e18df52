package store

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
)

// erasures lists what was erased from a clinic, so that a restore does not bring it back. It lies with the backups,
// where it outlives a damaged file. It holds ids and dates only, and so is not encrypted.
type erasures struct {
	Patients []care.PatientID `json:"patients"`
	Days     []care.Date      `json:"days"`
	// KeepMonths is the age at which days are erased, if the user has chosen one since the list began.
	KeepMonths *int `json:"keep_months,omitempty"`
}

func erasuresPath(path string) string { return filepath.Join(backupFolder(path), "erased.json") }

func readErasures(path string) (erasures, error) {
	listPath := erasuresPath(path)
	data, err := os.ReadFile(listPath)
	if errors.Is(err, fs.ErrNotExist) {
		return erasures{}, nil
	}
	if err != nil {
		return erasures{}, wrapErr(listPath, err)
	}

	var erased erasures
	if err := json.Unmarshal(data, &erased); err != nil {
		return erasures{}, wrapErr(listPath, fmt.Errorf("%w: %w", ErrErasures, err))
	}
	return erased, nil
}

// NoteErasedPatients records that some of a clinic's patients are about to be erased, so that [Restore] leaves
// them out.
func (f *File) NoteErasedPatients(clinic *care.Clinic, ids []care.PatientID) error {
	return f.changeErasures(func(erased *erasures) {
		erased.Patients = sortedUnion(erased.Patients, ids, f.earlierIDs(clinic, ids))
	})
}

// NoteErasedDays records the age at which the user has chosen to erase days, and the days that are erased at once.
func (f *File) NoteErasedDays(keepMonths int, days []care.Date) error {
	return f.changeErasures(func(erased *erasures) {
		erased.Days = sortedUnion(erased.Days, days)
		erased.KeepMonths = &keepMonths
	})
}

func sortedUnion[T cmp.Ordered](lists ...[]T) []T {
	all := slices.Concat(lists...)
	slices.Sort(all)
	return slices.Compact(all)
}

func (f *File) changeErasures(change func(*erasures)) error {
	if err := f.ensureConnected(); err != nil {
		return err
	}
	erased, err := readErasures(f.path)
	if err != nil {
		return err
	}

	change(&erased)

	if err := makeFolder(backupFolder(f.path), f.access); err != nil {
		return err
	}
	return writeFile(erasuresPath(f.path), f.access, func(w io.Writer) error {
		return json.NewEncoder(w).Encode(erased)
	})
}

// earlierIDs gives the other ids that some patients have in the backups. A patient who was entered again after an Undo
// or a restore has several.
func (f *File) earlierIDs(clinic *care.Clinic, patients []care.PatientID) []care.PatientID {
	wanted := map[care.Identity]bool{}
	for _, id := range patients {
		wanted[clinic.Patients[id].Identity()] = true
	}

	var ids []care.PatientID
	collect := func(row *sqlite3.Stmt) error {
		var p care.Patient
		if err := json.Unmarshal(row.ColumnRawBlob(0), &p); err != nil {
			return err
		}
		if _, present := clinic.Patients[p.ID]; !present && wanted[p.Identity()] {
			ids = append(ids, p.ID)
		}
		return nil
	}
	for _, backup := range Backups(f.path) {
		// The error does not matter: a backup that cannot be read cannot be restored either.
		_ = backup.read(f.key, func(conn *sqlite3.Conn) error {
			return query(conn, `SELECT document FROM records WHERE kind = 'patient'`, collect)
		})
	}
	return ids
}

// without leaves out what a clinic still holds, such as a patient whose erasure could not be saved.
func (e erasures) without(clinic *care.Clinic) erasures {
	e.Patients = slices.DeleteFunc(e.Patients, func(id care.PatientID) bool { return clinic.Patients[id].ID != 0 })
	e.Days = slices.DeleteFunc(e.Days, func(date care.Date) bool { return clinic.Days[date].Open != nil })
	e.KeepMonths = &clinic.Settings.KeepMonths
	return e
}

// apply erases from a clinic all that is listed, and keeps the ids of erased patients from being used again.
func (e erasures) apply(edit *care.Edit) {
	if e.KeepMonths != nil {
		settings := edit.Clinic.Settings
		settings.KeepMonths = *e.KeepMonths
		edit.PutSettings(settings)
	}
	edit.EraseDays(e.Days...)
	for _, id := range e.Patients {
		if _, exists := edit.Clinic.Patients[id]; exists {
			edit.ErasePatient(id)
		}
		edit.Clinic.LastID = max(edit.Clinic.LastID, int64(id))
	}
}
