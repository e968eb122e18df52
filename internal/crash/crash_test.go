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

// letterAt panics at an index out of range. At a negative one, its error holds data that looks like a stack frame.
//
//go:noinline
func letterAt(name string, index int) byte {
	if index < 0 {
		panic(errors.New(name + "\nof(12)\nrue des Lilas"))
	}
	return name[index]
}

func checkNamesTheCallButNoData(t *testing.T, report string) {
	t.Helper()
	fixture.Contains(t, report, "crash_test.letterAt\tcrash_test.go:")
	for _, secret := range []string{"Jeanne", "Lilas", "0x", fixture.Root()} {
		if strings.Contains(report, secret) {
			t.Errorf("%q is in the report:\n%s", secret, report)
		}
	}
}

func TestAWorkersPanicReachesItsCallerWithoutData(t *testing.T) {
	tests := []struct {
		name  string
		index int
		want  string
	}{
		{name: "the program's own panic", index: -1, want: "*errors.errorString"},
		{name: "a runtime error", index: 99, want: "index out of range [99]"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			err := crash.Catch(func() error {
				var workers crash.Group
				workers.Go(func() { letterAt(patient, 0) })
				workers.Go(func() { letterAt(patient, test.index) })
				workers.Wait()
				return nil
			})

			caught, ok := errors.AsType[*crash.Panic](err)
			if !ok {
				t.Fatalf("got %v, want a *crash.Panic", err)
			}
			fixture.Contains(t, caught.Report(), test.want)
			checkNamesTheCallButNoData(t, caught.Report())
		})
	}
}

func TestTheRuntimesCrashOutputIsScrubbed(t *testing.T) {
	// The test runs itself again as a child process, which crashes here.
	if os.Getenv("CRASH") != "" {
		var workers crash.Group
		workers.Go(func() { letterAt(patient, -1) })
		workers.Wait()
	}

	t.Setenv("CRASH", "now")
	output, _ := exec.Command(os.Args[0], "-test.run", t.Name()).CombinedOutput()
	fixture.Contains(t, string(output), patient)
	checkNamesTheCallButNoData(t, crash.Scrub(output))
}
