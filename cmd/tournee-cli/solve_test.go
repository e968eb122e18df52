package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tournee/internal/fixture"
)

const smallProblem = `{
	"format": "tournee-problem/1",
	"nurses": [{"id": "N1", "cost": 100, "shift": [0, 500]}],
	"visits": [{"id": "V1", "place": 1, "duration": 10, "window": [0, 50], "unserved_cost": 1000}],
	"travel": [[0, 7], [9, 0]]
}`

func TestSolveThenCheck(t *testing.T) {
	problem := tempFile(t, "problem.json", smallProblem)

	plan, messages := runCLI(t, exitDone, "solve", problem, "--iterations=10")
	out, _ := runCLI(t, exitDone, "check", problem, tempFile(t, "plan.json", plan))

	fixture.Contains(t, out, "cost 116", "travel=16 nurses=100")
	if messages != "" {
		t.Errorf("away from a terminal, solve writes %q; want no progress bar", messages)
	}
}

func TestCheckNamesEachBreach(t *testing.T) {
	const latePlan = `{
		"format": "tournee-plan/1",
		"cost": 5,
		"tours": [{"nurse": "N1", "leave": 0, "back": 90, "stops": [{"visit": "V1", "start": 60}]}]
	}`
	problem := tempFile(t, "problem.json", smallProblem)

	out, _ := runCLI(t, exitFaults, "check", problem, tempFile(t, "late.json", latePlan))

	fixture.Contains(t, out, "after its window (nurse N1, stop 1, visit V1, at 60, by 10)", "stated 5")
}

func TestAGeneratedProblemIsProvenOrRefused(t *testing.T) {
	small, _ := runCLI(t, exitDone, "generate", "--homes=mixed", "--visits=8")
	smallPath := tempFile(t, "p.json", small)
	out, _ := runCLI(t, exitDone, "solve", smallPath, "--method=exact")
	fixture.Contains(t, out, `"proven": true`)
	out, _ = runCLI(t, exitDone, "lp", smallPath)
	fixture.Contains(t, out, "Minimize", "Binaries")

	large, _ := runCLI(t, exitDone, "generate")
	_, messages := runCLI(t, exitFaults, "solve", tempFile(t, "p.json", large), "--method=exact")
	fixture.Contains(t, messages, "18 visits")

	runCLI(t, exitUsage, "generate", "--blood=101")
}

func TestAGeneratedWeekIsSolvedAndChecked(t *testing.T) {
	generated, _ := runCLI(t, exitDone, "generate", "--homes=clinic", "--visits=20", "--week")
	week := tempFile(t, "problem.json", generated)
	plan, _ := runCLI(t, exitDone, "solve", week, "--iterations=200")
	planPath := filepath.Join(filepath.Dir(week), "plan.json")
	fixture.OK(t, os.WriteFile(planPath, []byte(plan), 0o600))

	out, _ := runCLI(t, exitDone, "check", week, planPath)
	fixture.Contains(t, out, "day 4: cost", "new faces:", "nurse-days:", "keeps every rule")
	checkIndependently(t, filepath.Dir(week))

	changed := tempFile(t, "changed.json", strings.Replace(plan, `"nurse": "`, `"nurse": "no `, 1))
	out, _ = runCLI(t, exitFaults, "check", week, changed)
	fixture.Contains(t, out, "day 0: breach:")
	runCLI(t, exitDone, "solve", week, "--iterations=1", "--from", changed)

	_, messages := runCLI(t, exitUsage, "solve", week, "--method=exact")
	fixture.Contains(t, messages, "auto only")
	_, messages = runCLI(t, exitFaults, "lp", week)
	fixture.Contains(t, messages, `format is "tournee-week/1"`)
}
