package main

import (
	"encoding/json"
	"math"
	"os/exec"
	"path/filepath"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/lab"
)

func simulate(t *testing.T, problem, plan string) (late lab.Lateness) {
	t.Helper()
	out, _ := runCLI(t, exitDone, "simulate", problem, plan)
	fixture.OK(t, json.Unmarshal([]byte(out), &late))
	return late
}

func TestPlanKeepsSamplesOnTimeByDefault(t *testing.T) {
	folder := t.TempDir()
	out, _ := runCLI(t, exitDone, "plan", "--sample", "--out", folder, "--iterations", "8000", "--workers", "2")

	fixture.Contains(t, out, "92 of 92 visits", "samples: all on time")
	late := simulate(t, filepath.Join(folder, "problem.json"), filepath.Join(folder, "plan.json"))
	if late.Samples.Count == 0 || late.Samples.LatePercent > 1.5 || late.Windows.LatePercent > 2 {
		t.Errorf("the plan fares %+v; want at most 1.5 %% of samples and 2 %% of visits late", late)
	}
}

func TestSimulateAgreesWithAnIndependentProgram(t *testing.T) {
	problem := fixture.Data(t, "problems/clinic/day-92.json")[0]
	solved, _ := runCLI(t, exitDone, "solve", problem, "--iterations", "2000", "--workers", "1")
	plan := tempFile(t, "plan.json", solved)

	var want lab.Lateness
	fixture.Need(t, "python3")
	out := fixture.Must(exec.Command("python3", fixture.Data(t, "tools/simulate-plan")[0], problem, plan).Output())
	fixture.OK(t, json.Unmarshal(out, &want))

	got := simulate(t, problem, plan)
	for kind, pair := range map[string][2]lab.LateTally{
		"samples": {got.Samples, want.Samples},
		"windows": {got.Windows, want.Windows},
		"returns": {got.Returns, want.Returns},
	} {
		got, want := pair[0], pair[1]
		near := math.Abs(got.LatePercent-want.LatePercent) < 1 && math.Abs(got.WorstPercent-want.WorstPercent) < 2.5
		if got.Count != want.Count || !near {
			t.Errorf("the %s fare %+v; want %+v", kind, got, want)
		}
	}
}

func TestSimulateRefusesAPlanOfAnotherProblem(t *testing.T) {
	problem := tempFile(t, "problem.json", `{"format": "tournee-problem/1", "travel": [[0]], "nurses": [{"id": "N1"}]}`)
	plan := tempFile(t, "plan.json",
		`{"format": "tournee-plan/1", "tours": [{"nurse": "N1", "stops": [{"visit": "V9"}]}]}`)

	out, messages := runCLI(t, exitFaults, "simulate", problem, plan)

	fixture.Contains(t, messages, "V9")
	if out != "" {
		t.Errorf("it printed %q", out)
	}
}
