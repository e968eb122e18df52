package crash_test

import (
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"

	"tournee/internal/crash"
	"tournee/internal/fixture"
)

const patient = "Jeanne Inventée"

//go:noinline
func visit(name string, turn int) byte {
	if turn < 0 {
		panic(errors.New(name + "\nof(12)\nrue des Lilas"))
	}
	return name[turn]
}

func holdsNoData(t *testing.T, report string) {
	t.Helper()
	fixture.Contains(t, report, "crash_test.visit\tcrash_test.go:")
	for _, secret := range []string{"Jeanne", "Lilas", "0x", fixture.Root()} {
		if strings.Contains(report, secret) {
			t.Errorf("%q is in the report:\n%s", secret, report)
		}
	}
}

func TestAWorkersPanicReachesItsCallerWithoutData(t *testing.T) {
	for turn, want := range map[int]string{-1: "*errors.errorString", 99: "index out of range [99]"} {
		caught, is := errors.AsType[*crash.Panic](crash.Catch(func() error {
			var workers crash.Group
			workers.Go(func() { visit(patient, 0) })
			workers.Go(func() { visit(patient, turn) })
			workers.Wait()
			return nil
		}))
		if !is {
			t.Fatal("nothing was caught")
		}
		fixture.Contains(t, caught.Report(), want)
		holdsNoData(t, caught.Report())
	}
}

func TestTheRuntimesLastWordsAreScrubbed(t *testing.T) {
	if os.Getenv("CRASH") != "" {
		var workers crash.Group
		workers.Go(func() { visit(patient, -1) })
		workers.Wait()
	}
	t.Setenv("CRASH", "now")
	output, _ := exec.Command(os.Args[0], "-test.run", t.Name()).CombinedOutput()
	fixture.Contains(t, string(output), patient)
	holdsNoData(t, crash.Scrub(output))
}
