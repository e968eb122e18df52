package store

import (
	"encoding/json"
	"errors"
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
}

func erasuresPath(path string) string { return filepath.Join(backupFolder(path), "erased.json") }

func readErasures(path string) (erased erasures, err error) {
	data, err := os.ReadFile(erasuresPath(path))
	if errors.Is(err, fs.ErrNotExist) {
		return erasures{}, nil
	}
	if err == nil && json.Unmarshal(data, &erased) != nil {
		err = ErrErasures
	}
	return erased, about(erasuresPath(path), err)
}

// NoteErasure records that patients and days are about to be erased, so that [Restore] leaves them out.
func (f *File) NoteErasure(patients []care.Patient, days []care.Date) error {
	if err := f.ready(); err != nil {
		return about(f.path, err)
	}
	erased, err := readErasures(f.path)
	if err != nil {
		return err
	}
	erased.Days = append(erased.Days, days...)
	erased.Patients = append(erased.Patients, f.idsOf(patients)...)
	slices.Sort(erased.Days)
	slices.Sort(erased.Patients)
	erased = erasures{slices.Compact(erased.Patients), slices.Compact(erased.Days)}
	if err := makeFolder(backupFolder(f.path), f.access); err != nil {
		return err
	}
	return writeFile(erasuresPath(f.path), f.access, func(w io.Writer) error { return json.NewEncoder(w).Encode(erased) })
}

// idsOf gives the ids of patients, with those that they have in backups. One who was entered again after an Undo
// or a restore has several.
func (f *File) idsOf(patients []care.Patient) (ids []care.PatientID) {
	if len(patients) == 0 {
		return nil
	}
	wanted := map[care.Identity]bool{}
	for _, p := range patients {
		ids = append(ids, p.ID)
		wanted[p.Identity()] = true
	}
	for _, backup := range Backups(f.path) {
		// A backup that cannot be read cannot be restored either.
		_ = backup.read(f.key, func(conn *sqlite3.Conn) error {
			return query(conn, `SELECT document FROM records WHERE kind = 'patient'`, func(row *sqlite3.Stmt) error {
				var p care.Patient
				err := json.Unmarshal(row.ColumnRawBlob(0), &p)
				if err == nil && wanted[p.Identity()] {
					ids = append(ids, p.ID)
				}
				return err
			})
		})
	}
	return ids
}

// without leaves out what a clinic still holds, such as a patient whose erasure could not be saved.
func (e erasures) without(clinic *care.Clinic) erasures {
	return erasures{
		slices.DeleteFunc(e.Patients, func(id care.PatientID) bool { return clinic.Patients[id].ID != 0 }),
		slices.DeleteFunc(e.Days, func(date care.Date) bool { return clinic.Days[date].Open != nil }),
	}
}

func (e erasures) apply(edit *care.Edit) {
	edit.EraseDays(e.Days...)
	for _, id := range e.Patients {
		if _, exists := edit.Patients[id]; exists {
			edit.ErasePatient(id)
		}
		edit.LastID = max(edit.LastID, int64(id))
	}
}
