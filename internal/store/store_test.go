package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
)

func TestWhatIsSavedOpensWhole(t *testing.T) {
	for name, key := range testKeys {
		t.Run(name, func(t *testing.T) {
			c := createFilled(t, key)
			c.edit(func(e *care.Edit) { e.RemoveNurse(e.Clinic.NurseList()[1].ID) })
			c.checkReopens()
		})
	}
}

func TestOtherFilesAreRefusedUntouched(t *testing.T) {
	c := createFilled(t, nil)
	checkRefused(t, c.path, nil, ErrInUse)
	c.edit(addNurse)
	c.checkReopens()

	if _, _, err := Create(c.path, nil, clinics.Now); !errors.Is(err, fs.ErrExist) {
		t.Errorf("creating over a clinic gives %v; want %v", err, fs.ErrExist)
	}

	tamper(t, c.path, `PRAGMA application_id = 5`)
	checkRefused(t, c.path, nil, ErrNotClinic)
}

func TestAFailedSaveIsReportedAndSavingResumes(t *testing.T) {
	c := createFilled(t, nil)
	checkSaveFails := func(want error) {
		t.Helper()
		change := c.clinic.Edit(func(e *care.Edit) {
			importer.Apply(e, clinics.SampleList(), importer.Options{Date: clinics.Date})
		})
		if err := c.Save(change, c.clinic.LastID); !errors.Is(err, want) {
			t.Errorf("saving gives %v; want %v", err, want)
		}
		c.clinic.Apply(change.Reversed())
	}

	fixture.OK(t, c.conn.Exec(`PRAGMA max_page_count = 1`))
	checkSaveFails(syscall.ENOSPC)
	c.edit(addNurse)
	if runtime.GOOS == "windows" {
		return // an open file cannot be moved there
	}

	folder := filepath.Dir(c.path)
	fixture.OK(t, os.Rename(folder, folder+" gone"))
	checkSaveFails(ErrUnreachable)
	fixture.OK(t, os.Rename(folder+" gone", folder))
	c.edit(addNurse)
	c.checkReopens()

	other := open(t, c.path, nil)
	other.edit(addNurse)
	other.disconnect()
	checkSaveFails(ErrChangedElsewhere)
}

func TestSavesAskForAFullSync(t *testing.T) {
	if on := fixture.Must(queryInt(create(t, nil).conn, `PRAGMA fullfsync`)); on != 1 {
		t.Errorf("fullfsync is %d; want 1, without which macOS keeps a save in the disk's cache", on)
	}
}

func TestMovingTakesTheBackupsAndReplacesNothing(t *testing.T) {
	c := createFilled(t, testKey)
	occupied := createFilled(t, nil)
	fixture.OK(t, c.BackUp())
	if err := c.MoveTo(filepath.Dir(occupied.path)); !errors.Is(err, fs.ErrExist) {
		t.Errorf("moving onto another clinic gives %v; want %v", err, fs.ErrExist)
	}

	oldFolder := filepath.Dir(c.path)
	fixture.OK(t, c.MoveTo(t.TempDir()))

	if left := fixture.Must(os.ReadDir(oldFolder)); len(left) > 0 {
		t.Errorf("%v is left behind; want nothing", left)
	}
	if backups := Backups(c.path); len(backups) != 1 {
		t.Errorf("the moved clinic has the backups %v; want one", backups)
	}
	c.edit(addNurse)
	c.checkReopens()
	occupied.checkReopens()
}

func TestACopyThatCannotBeRenamedLeavesNoTemporaryFile(t *testing.T) {
	folder := t.TempDir()
	source := filepath.Join(folder, "source")
	target := filepath.Join(folder, "target")
	writeBytes(t, source, []byte(secretName))
	fixture.OK(t, os.Mkdir(target, 0o700))

	err := copyFile(source, target, ownerOnly())

	if files := filesIn(folder); err == nil || len(files) != 1 {
		t.Errorf("copying over a folder gives %v and leaves %v; want an error, and only the source", err, files)
	}
}
