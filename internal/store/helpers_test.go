package store

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
)

// secretName is the name of the first patient of [createFilled].
const secretName = "Zéphyrine"

var testKey = Key(bytes.Repeat([]byte{7}, keySize))

// testKeys names the two kinds of file, for subtests.
var testKeys = map[string]Key{"plain": nil, "encrypted": testKey}

// testClinic is an open file with the clinic that it holds.
type testClinic struct {
	*File
	t      testing.TB
	clinic *care.Clinic
}

func create(t testing.TB, key Key) testClinic {
	t.Helper()
	f, clinic, err := Create(filepath.Join(t.TempDir(), "new folder", "clinic"+Extension), key, clinics.Now)
	fixture.OK(t, err)
	t.Cleanup(f.disconnect)
	return testClinic{File: f, t: t, clinic: clinic}
}

// createFilled makes a clinic that has every kind of record.
func createFilled(t testing.TB, key Key) testClinic {
	t.Helper()
	lists := clinics.Read(
		"File no.,Name,Latitude,Longitude,Care,Duration,Assigned nurse\n"+
			"5,Listed Lise,46.91,-71.91,Draw,,42\n"+
			"6,Moved Max,46.92,-71.91,,15,",
		"Nurse no.,Working\n42,yes",
		"Clinic,Cut-offs\n=Clinic,9:45",
	)

	c := create(t, key)
	c.edit(clinics.Fill)
	c.edit(func(e *care.Edit) {
		importer.Apply(e, lists.List, importer.Options{Date: clinics.Date})
		e.MoveVisits(clinics.Date, clinics.Date+1, e.Clinic.Day(clinics.Date).Visits[4].ID)
		e.RecordPrinting(e.Clinic.Versioned(clinics.Board(e.Clinic)), clinics.Now().UTC())
		e.Clinic.SetClock(clinics.Now().AddDate(0, 0, 2))
		e.CloseDays()
	})
	return c
}

func open(t testing.TB, path string, key Key) testClinic {
	t.Helper()
	f, clinic, err := Open(path, key, clinics.Now)
	fixture.OK(t, err)
	t.Cleanup(f.disconnect)
	return testClinic{File: f, t: t, clinic: clinic}
}

// edit changes the clinic, and saves the change.
func (c testClinic) edit(edit func(*care.Edit)) {
	c.t.Helper()
	change := c.clinic.Edit(edit)
	fixture.OK(c.t, c.Save(change, c.clinic.LastID))
}

func addNurse(e *care.Edit) { e.PutNurse(care.Nurse{Name: "Newcomer"}) }

// checkReopens closes the file, and checks that opening it gives the same clinic.
func (c testClinic) checkReopens() {
	c.t.Helper()
	fixture.OK(c.t, c.Close())
	reopened := open(c.t, c.path, c.key)
	defer reopened.disconnect()

	if got, want := clinics.Dump(reopened.clinic), clinics.Dump(c.clinic); got != want {
		c.t.Errorf("the reopened clinic is %s\nwant %s", got, want)
	}
	if got, want := reopened.clinic.LastID, c.clinic.LastID; got != want {
		c.t.Errorf("the reopened clinic's last id is %d; want %d", got, want)
	}
}

// checkRefused checks that opening a file fails with an error, and leaves the file untouched.
func checkRefused(t *testing.T, path string, key Key, want error) {
	t.Helper()
	before := readBytes(path)
	f, _, err := Open(path, key, clinics.Now)
	if err == nil {
		f.disconnect()
	}

	if !errors.Is(err, want) {
		t.Errorf("opening gives %v; want %v", err, want)
	}
	if !bytes.Equal(before, readBytes(path)) {
		t.Error("opening changed the file; want it untouched")
	}
}

func readBytes(path string) []byte { return fixture.Must(os.ReadFile(path)) }

func writeBytes(t *testing.T, path string, content []byte) {
	t.Helper()
	fixture.OK(t, os.WriteFile(path, content, 0o600))
}

// tamper runs SQL on a closed file that has no key.
func tamper(t *testing.T, path, sql string) {
	t.Helper()
	conn := fixture.Must(openConn(path, nil, readWrite))
	fixture.OK(t, errors.Join(conn.Exec(sql), conn.Close()))
}

// filesContaining lists the files under a clinic's folder whose bytes hold a text. It also checks that each file and
// folder there is private to the user.
func filesContaining(t *testing.T, c testClinic, text string) []string {
	t.Helper()
	var found []string
	fixture.OK(t, filepath.Walk(filepath.Dir(c.path), func(path string, info fs.FileInfo, err error) error {
		if err != nil {
			return err
		}
		if runtime.GOOS != "windows" && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has the mode %v; want one for its owner only", path, info.Mode())
		}
		if !info.IsDir() && bytes.Contains(readBytes(path), []byte(text)) {
			found = append(found, filepath.Base(path))
		}
		return nil
	}))
	return found
}
