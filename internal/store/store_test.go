package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
)

const secretName = "Zéphyrine"

var testKey = Key(bytes.Repeat([]byte{7}, 32))

type kept struct {
	*File
	t      testing.TB
	clinic *care.Clinic
}

func create(t testing.TB, key Key) kept {
	f, clinic, err := Create(filepath.Join(t.TempDir(), "new folder", "clinic"+Extension), key, clinics.Now)
	fixture.OK(t, err)
	t.Cleanup(f.disconnect)
	return kept{f, t, clinic}
}

func open(t testing.TB, path string, key Key) kept {
	t.Helper()
	f, clinic, err := Open(path, key, clinics.Now)
	fixture.OK(t, err)
	t.Cleanup(f.disconnect)
	return kept{f, t, clinic}
}

func (k kept) try(edit func(*care.Edit)) error {
	change := k.clinic.Edit(edit)
	return k.Save(change, k.clinic.LastID)
}

func (k kept) do(edit func(*care.Edit)) {
	k.t.Helper()
	fixture.OK(k.t, k.try(edit))
}

func addNurse(e *care.Edit) { e.PutNurse(care.Nurse{Name: "Newcomer"}) }

// filled has something in each kind of record.
func filled(t testing.TB, key Key) kept {
	k := create(t, key)
	k.do(clinics.Fill)
	k.do(func(e *care.Edit) {
		importer.Apply(e, clinics.Read("File no.,Name,Latitude,Longitude,Care,Duration,Assigned nurse\n5,Listed Lise,46.91,-71.91,Draw,,42\n6,Moved Max,46.92,-71.91,,15,",
			"Nurse no.,Working\n42,yes", "Clinic,Cut-offs\n=Clinic,9:45").List, importer.Options{Date: clinics.Date})
		e.MoveVisits(clinics.Date, clinics.Date+1, e.Clinic.Day(clinics.Date).Visits[4].ID)
		e.RecordPrinting(e.Clinic.Versioned(clinics.Board(e.Clinic)), clinics.Now().UTC())
		e.Clinic.SetClock(clinics.Now().AddDate(0, 0, 2))
		e.CloseDays()
	})
	return k
}

func (k kept) reopensWhole() {
	k.t.Helper()
	fixture.OK(k.t, k.Close())
	again := open(k.t, k.path, k.key)
	if got, want := clinics.Dump(again.clinic), clinics.Dump(k.clinic); got != want || again.clinic.LastID != k.clinic.LastID {
		k.t.Errorf("got %s\nwant %s", got, want)
	}
	again.disconnect()
}

func refused(t *testing.T, path string, key Key, want error) {
	t.Helper()
	before := fixture.Must(os.ReadFile(path))
	f, _, err := Open(path, key, clinics.Now)
	if err == nil {
		f.disconnect()
	}
	if !errors.Is(err, want) || !bytes.Equal(before, fixture.Must(os.ReadFile(path))) {
		t.Errorf("got %v, want %v and the file untouched", err, want)
	}
}

func tamper(t *testing.T, path, sql string) {
	conn := fixture.Must(dial(path, nil, false))
	fixture.OK(t, errors.Join(conn.Exec(sql), conn.Close()))
}

// holding lists the files of a clinic's folder in whose bytes a text is found.
func holding(t *testing.T, k kept, text string) (found []string) {
	fixture.OK(t, filepath.WalkDir(filepath.Dir(k.path), func(path string, entry fs.DirEntry, err error) error {
		if info := fixture.Must(entry.Info()); runtime.GOOS != "windows" && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has the mode %v", path, info.Mode())
		}
		if !entry.IsDir() && bytes.Contains(fixture.Must(os.ReadFile(path)), []byte(text)) {
			found = append(found, filepath.Base(path))
		}
		return err
	}))
	return found
}

func TestWhatIsSavedOpensWhole(t *testing.T) {
	for _, key := range []Key{nil, testKey} {
		k := filled(t, key)
		k.do(func(e *care.Edit) { e.RemoveNurse(e.Clinic.NurseList()[1].ID) })
		k.reopensWhole()
	}
}

func TestOtherFilesAreRefusedUntouched(t *testing.T) {
	k := filled(t, nil)
	refused(t, k.path, nil, ErrInUse)
	k.do(addNurse)
	k.reopensWhole()
	if _, _, err := Create(k.path, nil, clinics.Now); !errors.Is(err, fs.ErrExist) {
		t.Errorf("creating over a clinic: %v", err)
	}
	tamper(t, k.path, `PRAGMA application_id = 5`)
	refused(t, k.path, nil, ErrNotClinic)
}

func TestNoNameIsInAnyFileOfAnEncryptedClinic(t *testing.T) {
	k := filled(t, nil)
	fixture.OK(t, k.BackUp())
	if len(holding(t, k, secretName)) != 2 {
		t.Fatal("without a passphrase, the file and its backup must show the name")
	}
	for _, key := range []Key{KeyOf("first"), testKey} {
		old := k.key
		fixture.OK(t, k.SetKey(key))
		k.do(addNurse)
		fixture.OK(t, k.BackUp())
		// In the middle of a save, the journal holds every page that changes.
		fixture.OK(t, k.conn.Exec(`BEGIN; UPDATE records SET checksum = 0`))
		fixture.OK(t, k.conn.CacheFlush())
		if found := holding(t, k, secretName); len(found) > 0 || fixture.Must(os.Stat(k.path+journalSuffix)).Size() < blockSize {
			t.Errorf("the name is in %v, or there is no journal", found)
		}
		fixture.OK(t, k.conn.Exec(`ROLLBACK`))
		refused(t, k.path, old, ErrPassphrase)
		for _, b := range Backups(k.path) {
			fixture.OK(t, b.Check(key))
		}
	}
	fixture.OK(t, k.SetKey(nil))
	k.reopensWhole()
}

func TestAnErasedPatientLeavesTheFileAtOnceAndTheBackupsIfAsked(t *testing.T) {
	k := filled(t, nil)
	fixture.OK(t, k.BackUp())
	k.do(func(e *care.Edit) { e.ErasePatient(e.Clinic.PatientList()[0].ID) })
	if found := holding(t, k, secretName); len(found) != 1 || found[0] != filepath.Base(Backups(k.path)[0].Path) {
		t.Errorf("she is in %v", found)
	}
	fixture.OK(t, k.RenewBackups())
	if len(holding(t, k, secretName)) > 0 || len(Backups(k.path)) != 1 {
		t.Errorf("she is in %v", holding(t, k, secretName))
	}
}

func TestADamagedFileIsSetAsideAndTheLastGoodBackupRestored(t *testing.T) {
	for name, spoil := range map[string]func([]byte) []byte{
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
		for _, key := range []Key{nil, testKey} {
			t.Run(fmt.Sprint(name, len(key)), func(t *testing.T) {
				k := filled(t, key)
				fixture.OK(t, k.Close())
				damaged := spoil(fixture.Must(os.ReadFile(k.path)))
				fixture.OK(t, errors.Join(os.WriteFile(k.path, damaged, 0o600), os.WriteFile(copyPath(k.path, time.Now().AddDate(9, 0, 0), string(Routine)), damaged, 0o600)))
				refused(t, k.path, key, ErrDamaged)
				fixture.OK(t, Restore(k.path, fixture.Must(LastGood(k.path, key)), key, clinics.Now))
				k.reopensWhole()
				if aside := fixture.Must(filepath.Glob(backupFolder(k.path) + "/*damaged*")); len(aside) != 1 || !bytes.Equal(fixture.Must(os.ReadFile(aside[0])), damaged) {
					t.Errorf("set aside: %v", aside)
				}
			})
		}
	}
}

func TestRestoringKeepsWhatItReplaces(t *testing.T) {
	k := filled(t, testKey)
	fixture.OK(t, k.BackUp())
	k.do(addNurse)
	if err := Restore(k.path, Backups(k.path)[0], testKey, clinics.Now); !errors.Is(err, ErrInUse) {
		t.Errorf("restoring an open clinic: %v", err)
	}
	k.disconnect()
	later := func() time.Time { return clinics.Now().Add(time.Hour) }
	for _, nurses := range []int{2, 3} {
		fixture.OK(t, Restore(k.path, Backups(k.path)[0], testKey, later))
		restored := open(t, k.path, testKey)
		restored.disconnect()
		if len(restored.clinic.Nurses) != nurses {
			t.Errorf("%d nurses, want %d", len(restored.clinic.Nurses), nurses)
		}
	}
}

func TestOneBackupADayThinsOutOverAYear(t *testing.T) {
	k := filled(t, nil)
	for day := range 500 {
		k.now = func() time.Time { return clinics.Now().AddDate(0, 0, day-499) }
		fixture.OK(t, errors.Join(k.BackUpDaily(), k.BackUpDaily()))
	}
	var got string
	for _, b := range Backups(k.path) {
		got += b.At.Format(" 1/2")
	}
	const want = " 12/21 12/20 12/19 12/18 12/17 12/16 12/15 12/14 12/13 12/12 12/11 12/10 12/9 12/8 12/6 11/30 11/29 11/22 11/15 11/8" +
		" 10/31 9/30 8/31 7/31 6/30 5/31 4/30 3/31 2/28 1/31"
	if got != want {
		t.Error(got)
	}
}

func TestAFailedSaveIsToldAndSavingResumes(t *testing.T) {
	k := filled(t, nil)
	fails := func(want error) {
		t.Helper()
		change := k.clinic.Edit(func(e *care.Edit) { importer.Apply(e, clinics.SampleList(), importer.Options{Date: clinics.Date}) })
		if err := k.Save(change, k.clinic.LastID); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
		k.clinic.Apply(change.Reversed())
	}
	fixture.OK(t, k.conn.Exec(`PRAGMA max_page_count = 1`))
	fails(syscall.ENOSPC)
	k.do(addNurse)
	if runtime.GOOS == "windows" {
		return // where an open file cannot be moved
	}
	folder := filepath.Dir(k.path)
	fixture.OK(t, os.Rename(folder, folder+" gone"))
	fails(ErrUnreachable)
	fixture.OK(t, os.Rename(folder+" gone", folder))
	k.do(addNurse)
	k.reopensWhole()
	other := open(t, k.path, nil)
	other.do(addNurse)
	other.disconnect()
	fails(ErrChangedElsewhere)
}

func TestMovingTakesTheBackupsAndReplacesNothing(t *testing.T) {
	k := filled(t, testKey)
	occupied := filled(t, nil)
	fixture.OK(t, k.BackUp())
	if err := k.MoveTo(filepath.Dir(occupied.path)); !errors.Is(err, fs.ErrExist) {
		t.Errorf("moving onto another clinic: %v", err)
	}
	old := filepath.Dir(k.path)
	fixture.OK(t, k.MoveTo(t.TempDir()))
	if left := fixture.Must(os.ReadDir(old)); len(left) > 0 || len(Backups(k.path)) != 1 {
		t.Errorf("left behind: %v", left)
	}
	k.do(addNurse)
	k.reopensWhole()
	occupied.reopensWhole()
}

func TestBackupsSurviveMishaps(t *testing.T) {
	k := filled(t, nil)
	fixture.OK(t, k.BackUp())
	backup := Backups(k.path)[0]
	plain := fixture.Must(os.ReadFile(backup.Path))
	refused(t, backup.Path, nil, ErrIsBackup)

	fixture.OK(t, errors.Join(k.SetKey(testKey), os.WriteFile(backup.Path, plain, 0o600))) // as if it had crashed half way
	k.disconnect()
	k = open(t, k.path, testKey)
	if len(holding(t, k, secretName)) > 0 {
		t.Error("a backup stays in plain text")
	}
	file := fixture.Must(os.OpenFile(k.path, os.O_WRONLY, 0))
	fixture.Must(file.WriteAt([]byte("rot"), 2*blockSize))
	fixture.OK(t, file.Close())
	if err := k.RenewBackups(); !errors.Is(err, ErrDamaged) || backup.Check(testKey) != nil {
		t.Errorf("renewing from a damaged file gives %v, or lost the good backup", err)
	}
}

func TestAChangeOfPassphraseThatWasCutShortIsFinished(t *testing.T) {
	k := filled(t, testKey)
	newKey := Key(bytes.Repeat([]byte{9}, 32))
	fixture.OK(t, k.BackUp())
	backup := Backups(k.path)[0]
	old := fixture.Must(os.ReadFile(backup.Path))
	fixture.OK(t, errors.Join(k.SetKey(newKey), os.Rename(backup.Path, backup.Path+draftMark+"1"), os.WriteFile(backup.Path, old, 0o600)))
	fixture.OK(t, os.WriteFile(backup.Path+draftMark+"0", fixture.Must(os.ReadFile(backup.Path + draftMark + "1"))[:blockSize], 0o600)) // half written
	k.disconnect()
	open(t, k.path, newKey)
	if backup.Check(newKey) != nil || backup.Check(testKey) == nil {
		t.Error("the backup keeps the old passphrase")
	}
}
