package store

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

func (k kept) erase(patient care.Patient, days ...care.Date) {
	k.t.Helper()
	fixture.OK(k.t, k.NoteErasedPatients(k.clinic, []care.PatientID{patient.ID}))
	fixture.OK(k.t, k.NoteErasedDays(0, days))
	k.do(func(e *care.Edit) {
		e.ErasePatient(patient.ID)
		e.EraseDays(days...)
	})
}

func TestARestoreBringsBackNothingThatWasErased(t *testing.T) {
	cases := map[string]struct {
		key     Key
		damaged bool
	}{"plain": {}, "encrypted": {key: testKey}, "from a damaged file": {damaged: true}}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			k := filled(t, c.key)
			fixture.OK(t, k.BackUp())
			backup := Backups(k.path)[0]
			patients := len(k.clinic.Patients)
			k.erase(k.clinic.PatientList()[0], clinics.Date+1)
			k.do(addNurse)
			k.disconnect()
			if c.damaged {
				fixture.OK(t, os.Truncate(k.path, 5000))
			}

			fixture.OK(t, Restore(k.path, backup, c.key, clinics.Now))

			clinic := open(t, k.path, c.key).clinic
			if strings.Contains(clinics.Dump(clinic), secretName) || len(clinic.Patients) != patients-1 {
				t.Errorf("%d patients of %d are back; want all but the erased one", len(clinic.Patients), patients)
			}
			if _, back := clinic.Days[clinics.Date+1]; back || len(clinic.Nurses) != 2 {
				t.Errorf("the erased day is back: %v; %d nurses, want the backup's 2", back, len(clinic.Nurses))
			}
			if raw := string(fixture.Must(os.ReadFile(k.path))); strings.Contains(raw, secretName) {
				t.Error("the erased name is in the bytes of the restored file")
			}
		})
	}
}

func TestAnErasedPatientStaysErasedUnderAnEarlierID(t *testing.T) {
	k := filled(t, nil)
	patient := care.Patient{FileNo: "77", Name: "Entered Twice"}
	first := k.clinic.Edit(func(e *care.Edit) { e.PutPatient(patient) })
	fixture.OK(t, k.Save(first, k.clinic.LastID))
	fixture.OK(t, k.BackUp())
	backup := Backups(k.path)[0]
	k.clinic.Apply(first.Reversed())
	fixture.OK(t, k.Save(first.Reversed(), k.clinic.LastID))
	k.do(func(e *care.Edit) { patient.ID = e.PutPatient(patient) })
	k.erase(patient)
	k.disconnect()

	fixture.OK(t, Restore(k.path, backup, nil, clinics.Now))

	restored := open(t, k.path, nil).clinic
	if strings.Contains(clinics.Dump(restored), patient.Name) || restored.LastID < int64(patient.ID) {
		t.Errorf("she is back, or the last id %d would let her id %d be used again", restored.LastID, patient.ID)
	}
}

func TestABackupOfFormat1IsRestoredWithoutWhatWasErased(t *testing.T) {
	k := open(t, released(t, 1, testKey), testKey)
	k.erase(k.clinic.PatientList()[0])
	k.disconnect()

	fixture.OK(t, Restore(k.path, Backups(k.path)[0], testKey, clinics.Now))

	if dump := clinics.Dump(open(t, k.path, testKey).clinic); strings.Contains(dump, secretName) {
		t.Error("the erased patient is back")
	}
}

func TestTheLatestBackupComesFirstWhateverTheClockSaid(t *testing.T) {
	paris := time.FixedZone("Paris", 3600)
	montreal := time.FixedZone("Montréal", -5*3600)
	first := time.Date(2026, 12, 21, 16, 0, 0, 0, paris)
	for name, second := range map[string]time.Time{
		"another zone":     first.Add(time.Hour).In(montreal),
		"a clock set back": first.Add(-48 * time.Hour),
	} {
		t.Run(name, func(t *testing.T) {
			k := filled(t, nil)
			for _, now := range []time.Time{first, second} {
				k.now = func() time.Time { return now }
				fixture.OK(t, k.BackUp())
			}
			// The release named its backups by the local time alone.
			old := filepath.Join(backupFolder(k.path), "2027-01-01_090000.000_routine"+Extension)
			fixture.OK(t, copyFile(k.path, old, ownerOnly()))

			all := Backups(k.path)

			if len(all) != 3 || !all[0].At.Equal(second) || !all[1].At.Equal(first) || all[2].Path != old {
				t.Errorf("got %+v; want the one of %v first, and the release's last", all, second)
			}
		})
	}
}

func TestSavesAskForAFullSync(t *testing.T) {
	if on := fixture.Must(integer(create(t, nil).conn, `PRAGMA fullfsync`)); on != 1 {
		t.Errorf("fullfsync is %d; want 1, without which macOS keeps a save in the disk's cache", on)
	}
}
