package store

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

// These variables turn the test program into a child process that works on a clinic's file until it is killed.
const (
	childPathVariable = "TOURNEE_TEST_CHILD_PATH"
	childTaskVariable = "TOURNEE_TEST_CHILD_TASK"
)

// childTask is what a child process does with its file.
type childTask string

const (
	// saveForever saves one version after another, and prints the number of each once it is saved.
	saveForever childTask = "save"
	// stallInUpgrade prints a line and hangs in the middle of an upgrade, with its pages on the disk.
	stallInUpgrade childTask = "stall"
	// openOnce prints a line, opens the file, and ends.
	openOnce childTask = "open"
)

func TestMain(m *testing.M) {
	path := os.Getenv(childPathVariable)
	if path == "" {
		os.Exit(m.Run())
	}
	if err := runChild(childTask(os.Getenv(childTaskVariable)), path); err != nil {
		panic(err)
	}
}

func runChild(task childTask, path string) error {
	var key Key
	if Encrypted(path) {
		key = testKey
	}
	if task == stallInUpgrade {
		stallLastMigration()
	}
	if task == openOnce {
		fmt.Println("opening")
	}

	f, clinic, err := Open(path, key, time.Now)
	if err != nil || task != saveForever {
		return err
	}
	for {
		version := clinic.Settings.KeepMonths
		fmt.Println(version)
		if err := f.Save(clinic.Edit(writeVersion(version+1)), 0); err != nil {
			return err
		}
	}
}

func stallLastMigration() {
	last := len(migrations) - 1
	step := migrations[last]
	migrations[last] = func(conn *sqlite3.Conn) error {
		if err := errors.Join(step(conn), conn.CacheFlush()); err != nil {
			return err
		}
		fmt.Println("migrating")
		time.Sleep(time.Hour)
		return nil
	}
}

// writeVersion is an edit that puts one number in many records, over many pages. KeepMonths gives it back.
func writeVersion(version int) func(*care.Edit) {
	const patients = 12
	return func(e *care.Edit) {
		e.PutSettings(care.Settings{KeepMonths: version})
		notes := strings.Repeat("x", 500+version%7*900)
		for id := range care.PatientID(patients) {
			e.PutPatient(care.Patient{ID: id + 1, FileNo: fmt.Sprint(version), Notes: notes})
		}
		e.PutDay(care.Day{Date: clinics.Date, Reopened: version})
	}
}

// startChild returns a running child process, and its standard output.
func startChild(t *testing.T, task childTask, path string) (*exec.Cmd, *bufio.Reader) {
	t.Helper()
	child := exec.Command(os.Args[0])
	child.Env = append(os.Environ(), childPathVariable+"="+path, childTaskVariable+"="+string(task))
	child.Stderr = os.Stderr
	output := bufio.NewReader(fixture.Must(child.StdoutPipe()))
	fixture.OK(t, child.Start())
	return child, output
}

// killWriter lets a child process save for a while, kills it, and returns the last version that it acknowledged.
func killWriter(t *testing.T, path string, after time.Duration) int {
	t.Helper()
	child, output := startChild(t, saveForever, path)
	var acknowledged int
	fixture.Must(fmt.Fscanln(output, &acknowledged))

	time.Sleep(after)
	fixture.OK(t, child.Process.Kill())

	for line := range strings.Lines(string(fixture.Must(io.ReadAll(output)))) {
		fixture.Must(fmt.Sscan(line, &acknowledged))
	}
	_ = child.Wait() // it reports the kill
	return acknowledged
}

func TestAKilledWriterLosesNoAcknowledgedChangeAndLeavesNoHalf(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	interrupted := 0
	for name, key := range testKeys {
		c := create(t, key)
		c.edit(writeVersion(1))
		c.disconnect()

		for kill := range 100 {
			acknowledged := killWriter(t, c.path, time.Duration(random.IntN(20_000))*time.Microsecond)
			if info, err := os.Stat(c.path + journalSuffix); err == nil && info.Size() > 0 {
				interrupted++
			}

			// A mistyped passphrase must not cost the journal.
			_, _, err := Open(c.path, make(Key, keySize), time.Now)
			if key != nil && !errors.Is(err, ErrPassphrase) {
				t.Fatalf("%s, kill %d: a wrong key gives %v; want %v", name, kill, err, ErrPassphrase)
			}

			after := open(t, c.path, key)
			after.disconnect()
			version := after.clinic.Settings.KeepMonths
			if version != acknowledged && version != acknowledged+1 {
				t.Fatalf("%s, kill %d: the file has version %d; want %d or the next", name, kill, version, acknowledged)
			}
			if missing := after.clinic.Edit(writeVersion(version)); !missing.Empty() {
				t.Fatalf("%s, kill %d: the file has only part of version %d", name, kill, version)
			}
		}
	}

	t.Logf("%d of 200 kills fell inside a save", interrupted)
	if interrupted < 10 {
		t.Error("too few kills fell inside a save to show anything; want at least 10")
	}
}

func TestAKillInTheMiddleOfTheUpgradeLosesNothing(t *testing.T) {
	for name, key := range testKeys {
		t.Run(name, func(t *testing.T) {
			path := copyFixture(t, 1, key)
			before := readBytes(path)

			child, output := startChild(t, stallInUpgrade, path)
			fixture.Contains(t, fixture.Must(output.ReadString('\n')), "migrating")
			fixture.OK(t, child.Process.Kill())
			_ = child.Wait() // it reports the kill
			if bytes.Equal(before, readBytes(path)) {
				t.Fatal("the kill came before anything was written")
			}

			open(t, path, key).checkHoldsFixture(1)
		})
	}
}

func TestAKillAtAnyMomentOfTheFirstOpeningLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for name, key := range testKeys {
		t.Run(name, func(t *testing.T) {
			format1 := readBytes(copyFixture(t, 1, key))
			for range 25 {
				path := filepath.Join(t.TempDir(), "old")
				writeBytes(t, path, format1)

				child, output := startChild(t, openOnce, path)
				fixture.Must(output.ReadString('\n'))
				time.Sleep(time.Duration(random.IntN(15_000)) * time.Microsecond)
				_ = child.Process.Kill() // it may have ended
				_ = child.Wait()

				c := open(t, path, key)
				c.checkHoldsFixture(1)
				c.disconnect()
			}
		})
	}
}
