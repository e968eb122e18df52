package store

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

func TestAnErasedPatientLeavesTheFileAtOnceAndTheBackupsIfAsked(t *testing.T) {
	c := createFilled(t, nil)
	fixture.OK(t, c.BackUp())

	c.edit(func(e *care.Edit) { e.ErasePatient(e.Clinic.PatientList()[0].ID) })

	want := []string{filepath.Base(Backups(c.path)[0].Path)}
	if found := filesContaining(t, c, secretName); !slices.Equal(found, want) {
		t.Errorf("the erased patient is in %v; want only %v", found, want)
	}

	fixture.OK(t, c.RenewBackups())

	if found := filesContaining(t, c, secretName); len(found) > 0 {
		t.Errorf("after renewing the backups the patient is in %v; want no file", found)
	}
	if backups := Backups(c.path); len(backups) != 1 {
		t.Errorf("the backups are %v; want one", backups)
	}
}

func TestDailyBackupsArePrunedOverAYear(t *testing.T) {
	c := createFilled(t, nil)
	for day := range 500 {
		c.now = func() time.Time { return clinics.Now().AddDate(0, 0, day-499) }
		fixture.OK(t, c.BackUpDaily())
		fixture.OK(t, c.BackUpDaily()) // the second call of a day adds none
	}

	var dates []string
	for _, b := range Backups(c.path) {
		dates = append(dates, b.At.Format("1/2"))
	}
	const want = "12/21 12/20 12/19 12/18 12/17 12/16 12/15 12/14 12/13 12/12 12/11 12/10 12/9 12/8 " +
		"12/6 11/30 11/29 11/22 11/15 11/8 10/31 9/30 8/31 7/31 6/30 5/31 4/30 3/31 2/28 1/31"
	if got := strings.Join(dates, " "); got != want {
		t.Errorf("the backups are of\n%s\nwant\n%s", got, want)
	}
}

func TestBackupsSurviveMishaps(t *testing.T) {
	c := createFilled(t, nil)
	fixture.OK(t, c.BackUp())
	backup := Backups(c.path)[0]
	plain := readBytes(backup.Path)

	// The user opens a backup as a clinic.
	checkRefused(t, backup.Path, nil, ErrIsBackup)

	// A crash while a passphrase is set leaves the backup in plain text.
	fixture.OK(t, c.SetKey(testKey))
	writeBytes(t, backup.Path, plain)
	c.disconnect()
	c = open(t, c.path, testKey)
	if found := filesContaining(t, c, secretName); len(found) > 0 {
		t.Errorf("%v stays in plain text; want all encrypted", found)
	}

	// The file is damaged while it is open.
	file := fixture.Must(os.OpenFile(c.path, os.O_WRONLY, 0))
	fixture.Must(file.WriteAt([]byte("rot"), 2*blockSize))
	fixture.OK(t, file.Close())
	if err := c.RenewBackups(); !errors.Is(err, ErrDamaged) {
		t.Errorf("renewing the backups from a damaged file gives %v; want %v", err, ErrDamaged)
	}
	if err := backup.Check(testKey); err != nil {
		t.Errorf("the good backup gives %v; want it kept", err)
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
			c := createFilled(t, nil)
			for _, now := range []time.Time{first, second} {
				c.now = func() time.Time { return now }
				fixture.OK(t, c.BackUp())
			}
			// Format 1 names its backups by the local time alone.
			format1 := filepath.Join(backupFolder(c.path), "2027-01-01_090000.000_routine"+Extension)
			fixture.OK(t, copyFile(c.path, format1, ownerOnly()))

			all := Backups(c.path)

			if len(all) != 3 || !all[0].At.Equal(second) || !all[1].At.Equal(first) || all[2].Path != format1 {
				t.Errorf("got %+v; want the one of %v first, and that of format 1 last", all, second)
			}
		})
	}
}
