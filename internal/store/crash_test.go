package store

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

const victimVariable, crowd = "TOURNEE_TEST_VICTIM", 12

// rewrite puts a number in many records, over many pages.
func rewrite(e *care.Edit, number int) {
	e.PutSettings(care.Settings{KeepMonths: number})
	for id := range care.PatientID(crowd) {
		e.PutPatient(care.Patient{ID: id + 1, FileNo: fmt.Sprint(number), Notes: strings.Repeat("x", 500+number%7*900)})
	}
	e.PutDay(care.Day{Date: clinics.Date, Reopened: number})
}

// TestMain turns the test program into one that saves until it is killed, if it is given a file.
func TestMain(m *testing.M) {
	path := os.Getenv(victimVariable)
	if path == "" {
		os.Exit(m.Run())
	}
	var key Key
	if Encrypted(path) {
		key = testKey
	}
	if os.Getenv(stallVariable) != "" {
		stallInMigration()
	}
	if os.Getenv(onlyOpenVariable) != "" {
		fmt.Println("opening")
		if _, _, err := Open(path, key, time.Now); err != nil {
			panic(err)
		}
		return
	}
	f, clinic, err := Open(path, key, time.Now)
	for err == nil {
		fmt.Println(clinic.Settings.KeepMonths)
		err = f.Save(clinic.Edit(func(e *care.Edit) { rewrite(e, e.Clinic.Settings.KeepMonths+1) }), 0)
	}
	panic(err)
}

func TestAKilledWriterLosesNoAcknowledgedChangeAndLeavesNoHalf(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	interrupted := 0
	for _, key := range []Key{nil, testKey} {
		k := create(t, key)
		k.do(func(e *care.Edit) { rewrite(e, 1) })
		k.disconnect()
		for kill := range 100 {
			victim := exec.Command(os.Args[0])
			victim.Env = append(os.Environ(), victimVariable+"="+k.path)
			victim.Stderr = os.Stderr
			output := bufio.NewReader(fixture.Must(victim.StdoutPipe()))
			fixture.OK(t, victim.Start())
			var acknowledged int
			fixture.Must(fmt.Fscanln(output, &acknowledged))
			time.Sleep(time.Duration(random.IntN(20_000)) * time.Microsecond)
			fixture.OK(t, victim.Process.Kill())
			for line := range strings.Lines(string(fixture.Must(io.ReadAll(output)))) {
				fixture.Must(fmt.Sscan(line, &acknowledged))
			}
			_ = victim.Wait()

			if info, err := os.Stat(k.path + journalSuffix); err == nil && info.Size() > 0 {
				interrupted++
			}
			// A mistyped passphrase must not cost the journal.
			if _, _, err := Open(k.path, make(Key, 32), time.Now); key != nil && !errors.Is(err, ErrPassphrase) {
				t.Fatalf("kill %d, wrong key: %v", kill, err)
			}
			after := open(t, k.path, key)
			after.disconnect()
			number := after.clinic.Settings.KeepMonths
			if number != acknowledged && number != acknowledged+1 || !after.clinic.Edit(func(e *care.Edit) { rewrite(e, number) }).Empty() {
				t.Fatalf("kill %d: %d was acknowledged, and the file holds %d, or half of it", kill, acknowledged, number)
			}
		}
	}
	t.Logf("%d of 200 kills fell inside a save", interrupted)
	if interrupted < 10 {
		t.Error("too few to show anything")
	}
}
