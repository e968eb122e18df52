package store

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

// erase notes the erasure of a patient and of some days, and then makes it, as the desk does.
func (c testClinic) erase(patient care.Patient, days ...care.Date) {
	c.t.Helper()
	fixture.OK(c.t, c.NoteErasedPatients(c.clinic, []care.PatientID{patient.ID}))
	fixture.OK(c.t, c.NoteErasedDays(0, days))
	c.edit(func(e *care.Edit) {
		e.ErasePatient(patient.ID)
		e.EraseDays(days...)
	})
}

func TestADamagedFileIsSetAsideAndTheLastGoodBackupRestored(t *testing.T) {
	for damageName, damage := range map[string]func([]byte) []byte{
		"emptied": func([]byte) []byte { return nil },
		"cut":     func(b []byte) []byte { return b[:len(b)-5000] },
		"first page": func(b []byte) []byte {
			b[3] ^= 1
			return b
		},
		"one bit": func(b []byte) []byte {
			b[max(bytes.Index(b, []byte(secretName)), blockSize)] ^= 1
			return b
		},
	} {
		for keyName, key := range testKeys {
			t.Run(damageName+", "+keyName, func(t *testing.T) {
				c := createFilled(t, key)
				fixture.OK(t, c.Close())
				// Both the file and its latest backup are damaged.
				damaged := damage(readBytes(c.path))
				writeBytes(t, c.path, damaged)
				writeBytes(t, nextCopyPath(c.path, time.Now().AddDate(9, 0, 0), string(Routine)), damaged)
				checkRefused(t, c.path, key, ErrDamaged)

				fixture.OK(t, Restore(c.path, fixture.Must(LastGood(c.path, key)), key, clinics.Now))

				c.checkReopens()
				aside := fixture.Must(filepath.Glob(backupFolder(c.path) + "/*damaged*"))
				if len(aside) != 1 || !bytes.Equal(readBytes(aside[0]), damaged) {
					t.Errorf("%v is set aside; want one file, with the damaged bytes", aside)
				}
			})
		}
	}
}

func TestRestoringKeepsWhatItReplaces(t *testing.T) {
	c := createFilled(t, testKey)
	fixture.OK(t, c.BackUp())
	c.edit(addNurse)
	if err := Restore(c.path, Backups(c.path)[0], testKey, clinics.Now); !errors.Is(err, ErrInUse) {
		t.Errorf("restoring an open clinic gives %v; want %v", err, ErrInUse)
	}
	c.disconnect()

	// The first restore drops the third nurse. The second restores the backup that the first made.
	later := func() time.Time { return clinics.Now().Add(time.Hour) }
	for i, want := range []int{2, 3} {
		fixture.OK(t, Restore(c.path, Backups(c.path)[0], testKey, later))
		restored := open(t, c.path, testKey)
		restored.disconnect()
		if got := len(restored.clinic.Nurses); got != want {
			t.Errorf("restore %d gives %d nurses; want %d", i+1, got, want)
		}
	}
}

func TestARestoreBringsBackNothingThatWasErased(t *testing.T) {
	for _, test := range []struct {
		name    string
		key     Key
		damaged bool
	}{
		{name: "plain"},
		{name: "encrypted", key: testKey},
		{name: "from a damaged file", damaged: true},
	} {
		t.Run(test.name, func(t *testing.T) {
			c := createFilled(t, test.key)
			fixture.OK(t, c.BackUp())
			backup := Backups(c.path)[0]
			patients := len(c.clinic.Patients)
			c.erase(c.clinic.PatientList()[0], clinics.Date+1)
			c.edit(addNurse)
			c.disconnect()
			if test.damaged {
				fixture.OK(t, os.Truncate(c.path, 5000))
			}

			fixture.OK(t, Restore(c.path, backup, test.key, clinics.Now))

			clinic := open(t, c.path, test.key).clinic
			if strings.Contains(clinics.Dump(clinic), secretName) || len(clinic.Patients) != patients-1 {
				t.Errorf("%d patients of %d are back; want all but the erased one", len(clinic.Patients), patients)
			}
			if _, back := clinic.Days[clinics.Date+1]; back {
				t.Error("the erased day is back")
			}
			if len(clinic.Nurses) != 2 {
				t.Errorf("%d nurses; want the backup's 2", len(clinic.Nurses))
			}
			if bytes.Contains(readBytes(c.path), []byte(secretName)) {
				t.Error("the erased name is in the bytes of the restored file")
			}
		})
	}
}

func TestAnErasedPatientStaysErasedUnderAnEarlierID(t *testing.T) {
	c := createFilled(t, nil)
	patient := care.Patient{FileNo: "77", Name: "Entered Twice"}
	firstEntry := c.clinic.Edit(func(e *care.Edit) { e.PutPatient(patient) })
	fixture.OK(t, c.Save(firstEntry, c.clinic.LastID))
	fixture.OK(t, c.BackUp())
	backup := Backups(c.path)[0]

	// The entry is undone, and made again under a new id, which is then erased.
	c.clinic.Apply(firstEntry.Reversed())
	fixture.OK(t, c.Save(firstEntry.Reversed(), c.clinic.LastID))
	c.edit(func(e *care.Edit) { patient.ID = e.PutPatient(patient) })
	c.erase(patient)
	c.disconnect()

	fixture.OK(t, Restore(c.path, backup, nil, clinics.Now))

	restored := open(t, c.path, nil).clinic
	if strings.Contains(clinics.Dump(restored), patient.Name) {
		t.Error("the erased patient is back")
	}
	if restored.LastID < int64(patient.ID) {
		t.Errorf("the last id is %d; want at least the erased patient's, %d", restored.LastID, patient.ID)
	}
}

func TestABackupOfFormat1IsRestoredWithoutWhatWasErased(t *testing.T) {
	c := open(t, copyFixture(t, 1, testKey), testKey)
	c.erase(c.clinic.PatientList()[0])
	c.disconnect()

	fixture.OK(t, Restore(c.path, Backups(c.path)[0], testKey, clinics.Now))

	if dump := clinics.Dump(open(t, c.path, testKey).clinic); strings.Contains(dump, secretName) {
		t.Error("the erased patient is back")
	}
}
