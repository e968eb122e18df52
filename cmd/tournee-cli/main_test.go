package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"tournee/assets"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
)

// cli runs a command in English, and fails the test on another exit status.
func cli(t *testing.T, status int, args ...string) (out, messages string) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if got := run(t.Context(), append([]string{"--lang=en"}, args...), &stdout, &stderr); got != status {
		t.Fatalf("%v: exit status %d, want %d\n%s", args, got, status, &stderr)
	}
	return stdout.String(), stderr.String()
}

func write(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	fixture.OK(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func read(t *testing.T, status int, files ...string) (output map[string]any) {
	out, _ := cli(t, status, append([]string{"read"}, files...)...)
	fixture.OK(t, json.Unmarshal([]byte(out), &output))
	return output
}

func independentCheck(t *testing.T, problem, plan string) {
	t.Helper()
	fixture.Need(t, "python3")
	if out, err := exec.Command("python3", "-S", fixture.Data(t, "tools/check-plan")[0], problem, plan).CombinedOutput(); err != nil {
		t.Errorf("%s: %s", problem, out)
	}
}

// planAndReadBack plans some files, and finds each of their visits once in the PDF.
func planAndReadBack(t *testing.T, files ...string) (folder string) {
	folder = filepath.Join(t.TempDir(), "new folder")
	out, _ := cli(t, exitDone, append([]string{"plan", "--out", folder, "--date=2026-12-22", "--iterations=1500"}, files...)...)
	fixture.Contains(t, out, "Tuesday 22 December 2026", "estimates")
	printed := strings.Join(fixture.Pages(t, filepath.Join(folder, "route-sheets.pdf")), " ")
	visits := map[string]int{}
	for _, v := range read(t, exitDone, files...)["visits"].([]any) {
		visits[v.(map[string]any)["file_no"].(string)]++
		if name := v.(map[string]any)["name"].(string); strings.Contains(out+string(fixture.Must(os.ReadFile(filepath.Join(folder, "problem.json")))), name) {
			t.Errorf("%s is named in the output or the problem file", name)
		}
	}
	for number, want := range visits {
		if got := strings.Count(printed, "file "+number+" "); got != want {
			t.Errorf("file %s is printed %d times, want %d", number, got, want)
		}
	}
	out, _ = cli(t, exitDone, "check", filepath.Join(folder, "problem.json"), filepath.Join(folder, "plan.json"))
	fixture.Contains(t, out, "keeps every rule")
	fixture.Must(os.Stat(filepath.Join(folder, "plan.xlsx")))
	return folder
}

func TestPlanPrintsEachVisitOfTheSampleOnce(t *testing.T) {
	planAndReadBack(t, fixture.Must(filepath.Glob("../../assets/sample/fr/*.csv"))...)
}

func TestPlanOfTheReferenceDays(t *testing.T) {
	for _, name := range []string{"liechtenstein", "trois-rivieres"} {
		folder := planAndReadBack(t, fixture.Data(t, "days/"+name+".xlsx")...)
		independentCheck(t, filepath.Join(folder, "problem.json"), filepath.Join(folder, "plan.json"))
	}
}

func TestReadGivesOneListHoweverItWasSaved(t *testing.T) {
	expected := fixture.Data(t, "days/as-saved/expected.json")[0]
	var want []map[string]any
	fixture.OK(t, json.Unmarshal(fixture.Must(os.ReadFile(expected)), &want))
	for _, path := range fixture.Data(t, "days/as-saved/*.[xct]*") {
		if filepath.Base(path) == "excel-97.xls" {
			_, refusal := cli(t, exitFaults, "read", path)
			fixture.Contains(t, refusal, "save it as .xlsx")
			continue
		}
		got := read(t, exitDone, path)["visits"].([]any)
		if len(got) != len(want) {
			t.Fatalf("%s: %d visits, want %d", path, len(got), len(want))
		}
		for i := range want {
			for _, key := range strings.Fields("file_no name address lat lon duration_min blood from to sector follow_up can_wait") {
				if value := got[i].(map[string]any)[key]; !reflect.DeepEqual(value, want[i][key]) {
					t.Errorf("%s, visit %d: %s is %v, want %v", filepath.Base(path), i, key, value, want[i][key])
				}
			}
		}
	}
}

func TestReadPrintsWhatItUnderstoodBesideTheFaults(t *testing.T) {
	got := read(t, exitFaults, write(t, "v.csv", "Nom;Durée;De\nAnn;20;8h30\nBea;vingt;\n"))
	visit := map[string]any{"name": "Ann", "duration_min": 20.0, "from": "08:30", "blood": false, "can_wait": false}
	problem := got["problems"].([]any)[0].(map[string]any)
	if !reflect.DeepEqual(got["visits"], []any{visit}) || problem["row"] != 3.0 || problem["column"] != "Durée" || problem["severity"] != "error" {
		t.Errorf("%v", got)
	}
}

const smallProblem = `{"format": "tournee-problem/1", "nurses": [{"id": "N1", "cost": 100, "shift": [0, 500]}],
	"visits": [{"id": "V1", "place": 1, "duration": 10, "window": [0, 50], "unserved_cost": 1000}], "travel": [[0, 7], [9, 0]]}`

func TestSolveThenCheck(t *testing.T) {
	problem := write(t, "problem.json", smallProblem)
	plan, messages := cli(t, exitDone, "solve", problem, "--iterations=10")
	out, _ := cli(t, exitDone, "check", problem, write(t, "plan.json", plan))
	fixture.Contains(t, out, "cost 116", "travel=16 nurses=100")
	if messages != "" {
		t.Errorf("away from a terminal it wrote %q", messages)
	}
	out, _ = cli(t, exitFaults, "check", problem, write(t, "late.json",
		`{"format": "tournee-plan/1", "cost": 5, "tours": [{"nurse": "N1", "leave": 0, "back": 90, "stops": [{"visit": "V1", "start": 60}]}]}`))
	fixture.Contains(t, out, "after its window (nurse N1, stop 1, visit V1, at 60, by 10)", "stated 5")
}

func TestImportThenPlanFromTheClinicsFile(t *testing.T) {
	t.Setenv(passphraseVariable, "un secret d’été")
	data := filepath.Join(t.TempDir(), "a #1 100%+ clinic?.db")
	out := t.TempDir()
	standing := write(t, "patients.csv", "File no.,Name,Latitude,Longitude,Care,Duration,Days\n1,Ann Monday,46.91,-71.9,Injection,,Mon\n2,Bea Second,46.92,-71.9,,20,every 2 days")
	cli(t, exitFaults, "import", standing, "--data", data)
	cli(t, exitFaults, "plan", "--data", data, "--out", out)
	load := []string{"import", standing, "../../assets/sample/en/nurses.csv", "../../assets/sample/en/clinic.csv", "../../assets/sample/en/care.csv", "--data", data, "--date=2026-11-02"}
	stdout, _ := cli(t, exitDone, load...)
	fixture.Contains(t, stdout, "new", "Monday 2 November 2026 · 2 visits")
	stdout, _ = cli(t, exitDone, load...)
	fixture.Contains(t, stdout, "changes nothing")
	for date, want := range map[string]string{"2026-11-04": "Bea Second", "2026-11-09": "Ann Monday"} {
		stdout, _ = cli(t, exitDone, "plan", "--data", data, "--date", date, "--out", out, "--iterations=10")
		fixture.Contains(t, stdout+fixture.Pages(t, filepath.Join(out, "route-sheets.pdf"))[1], "1 of 1 visit", want)
	}
	cli(t, exitDone, "export", filepath.Join(out, "clinic.xlsx"), "--data", data)
	if patients := read(t, exitDone, filepath.Join(out, "clinic.xlsx"))["patients"].([]any); len(patients) != 2 || patients[0].(map[string]any)["duration_min"] != 15.0 {
		t.Errorf("%v", patients)
	}
	for passphrase, want := range map[string]string{"guess": "not the right one", "": "has a passphrase"} {
		t.Setenv(passphraseVariable, passphrase)
		_, stderr := cli(t, exitFaults, "plan", "--data", data, "--out", out)
		fixture.Contains(t, stderr, want)
	}
}

func TestExitStatusAndMessages(t *testing.T) {
	problem := write(t, "problem.json", smallProblem)
	input := write(t, "plan.xlsx", "")
	out := t.TempDir()
	for _, c := range []struct {
		status int
		want   string
		args   []string
	}{
		{exitDone, assets.Version, []string{"--version"}},
		{exitDone, "Durée de la recherche", []string{"solve", "--help", "--lang", "fr"}},
		{exitUsage, "--help", nil},
		{exitUsage, "--out", []string{"plan", "--sample"}},
		{exitUsage, "or else --sample", []string{"plan", "--out", out}},
		{exitUsage, "YYYY-MM-DD", []string{"plan", "--sample", "--out", out, "--date", "22/12"}},
		{exitUsage, "no method “magic”", []string{"solve", problem, "--method", "magic"}},
		{exitUsage, "--time must be above zero", []string{"solve", problem, "--time", "0s"}},
		{exitUsage, "--iterations", []string{"solve", problem, "--time", "1s", "--iterations", "5"}},
		{exitUsage, "written over", []string{"plan", input, "--out", filepath.Dir(input)}},
		{exitFaults, "gone.json: there is no such file", []string{"solve", "gone.json"}},
		{exitFaults, `bad.json`, []string{"solve", write(t, "bad.json", `{"format": "tournee-problem/1", "nurse": []}`)}},
		{exitFaults, "tournee-cli blank", []string{"plan", "../../assets/sample/en/visits.csv", "--out", out}},
		{exitFaults, "not a folder", []string{"plan", "--sample", "--out", filepath.Join(problem, "x")}},
	} {
		stdout, stderr := cli(t, c.status, c.args...)
		fixture.Contains(t, stdout+stderr, c.want)
	}
}

func TestPromisedCommandsAndFlags(t *testing.T) {
	fixture.Promised(t, "tournee-cli.txt", fixture.Grammar(newParser(i18n.English, io.Discard).Model.Node))
}
