package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tournee/internal/fixture"
)

func readText(folder, name string) string {
	return string(fixture.Must(os.ReadFile(filepath.Join(folder, name))))
}

func writeText(t *testing.T, folder, name, text string) {
	t.Helper()
	fixture.OK(t, os.MkdirAll(folder, 0o700))
	fixture.OK(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
}

func runLine(t *testing.T, line string) error {
	return run(t.Context(), strings.Fields(line), io.Discard)
}

func TestTheThesisExperimentsWriteTablesAndAPlot(t *testing.T) {
	out := t.TempDir()
	fixture.OK(t, runLine(t, "thesis --seeds 1 --parallel 2 --sizes 2 --scale 1 --out "+out))

	tables := readText(out, "thesis.md")
	fixture.Contains(t, tables, "| exact |", "8 of 8 |", "| scatter-solomon, pools of 20 |", "All sectors, 2 visits")
	fixture.Contains(t, readText(out, "thesis.svg"), "mechanism-lau")
}

func TestAPeerIsCheckedAndMeasuredLikeOurSolver(t *testing.T) {
	// One customer lies 5 away, so every feasible plan costs 10.0. The best known is said to be 8, a gap of 25 %.
	data := t.TempDir()
	set := filepath.Join(data, "public", "solomon")
	writeText(t, set, "bks.csv", "instance,trunc1_best\nT1,8")
	writeText(t, set, "T1.txt", "T1\nVEHICLE\n1 10\n0 0 0 0 0 99 0\n1 3 4 1 0 99 0")
	// The peer starts the visit at the time that its first argument gives.
	const tour = `{"nurse":"N1","back":100,"stops":[{"visit":"1","start":'$1'}]}`
	writeText(t, set, "peer", `echo '{"format":"tournee-plan/1","cost":100,"tours":[`+tour+`]}'`)
	line := "engine --only solomon --scale 1 --data " + data + " --out " + data + " --peer sh," + set + "/peer"

	fixture.OK(t, runLine(t, line+",50"))
	fixture.Contains(t, readText(data, "engine.md"), "| auto, 1 × 50ms | 25.000 |", "| peer, 50ms | 25.000 |")

	err := runLine(t, line+",49")
	if err == nil || !strings.Contains(err.Error(), "breaks a rule") {
		t.Errorf("a visit that starts before the nurse can arrive gives %v, want a broken rule", err)
	}
}

func TestABestKnownCostThatIsNotANumberIsAnError(t *testing.T) {
	data := t.TempDir()
	table := "problem,cost,nurses,unserved\nno-blood/a.json,unknown,2,0"
	writeText(t, filepath.Join(data, "problems"), "best-known.csv", table)

	err := runLine(t, "engine --only no-blood --data "+data+" --out "+data)
	if err == nil || !strings.Contains(err.Error(), "best-known.csv, row 2") {
		t.Errorf("got %v, want an error that names row 2", err)
	}
}

func TestAWeekIsMeasuredAgainstDayByDayAndAPublishedCost(t *testing.T) {
	// Both customers lie 5 away. The first is seen on the first day, which the second may share: 10 in all.
	data := t.TempDir()
	set := filepath.Join(data, "public", "pvrp")
	writeText(t, set, "bks.csv", "instance,best_cost\nT1,8")
	writeText(t, set, "T1.txt", "1 1 2 2\n0 9\n0 9\n0 0 0 0 0 0 0\n1 3 4 0 1 1 1 2\n2 3 4 0 1 1 2 1 2\n")

	fixture.OK(t, runLine(t, "week --patients 6 --scale 1 --data "+data+" --out "+data))
	tables := readText(data, "week.md")
	fixture.Contains(t, tables, "| 6 | day by day |", "| 6 | whole week |", "| T1 | 10.00 | 8 | 25.00 |")
}

func TestPromisedCommandsAndFlags(t *testing.T) {
	fixture.Promised(t, "tournee-bench.txt", fixture.Grammar(newParser().Model.Node))
}

func TestTheRoadExperimentWritesTablesAndPlans(t *testing.T) {
	out := t.TempDir()
	// One nurse draws a sample and makes a long visit. Driving on would reach the clinic at the cut-off, to the second.
	writeText(t, out, "day.json", `{"format": "tournee-problem/1", "cutoffs": [36000],
		"travel": [[0, 600], [600, 0]], "nurses": [{"id": "N", "shift": [28800, 43200]}],
		"visits": [
			{"id": "draw", "place": 1, "duration": 600, "blood": true, "window": [0, 30600], "unserved_cost": 99999},
			{"id": "long", "place": 1, "duration": 5400, "unserved_cost": 99999}]}`)

	fixture.OK(t, runLine(t, "road --days 0 --iterations 50 --out "+out+" "+filepath.Join(out, "day.json")))

	// A return in between doubles the driving, and is what every margin leads to as well.
	fixture.Contains(t, readText(out, "road.md"), "| 0.00 | 0.0 | 0.00 | +100.00 | +0 | 0 |", "| day.json | +0.00 |")
	fixture.Contains(t, readText(out, "day-1-priced.json"), `"dropoff": true`)
}
