package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tournee/internal/fixture"
)

// sampleFolder holds the sample clinic.
var sampleFolder = filepath.Join(fixture.Root(), "assets", "sample")

func sampleFile(name string) string { return filepath.Join(sampleFolder, "en", name) }

// referenceDays names the workbooks in the folder "days" of the reference data.
var referenceDays = []string{"liechtenstein", "trois-rivieres"}

// runCLI runs a command in English, and ends the test unless it exits with the given status.
func runCLI(t *testing.T, status int, args ...string) (out, messages string) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	got := run(t.Context(), append([]string{"--lang=en"}, args...), &stdout, &stderr)
	if got != status {
		t.Fatalf("%v: exit status %d, want %d\n%s", args, got, status, &stderr)
	}
	return stdout.String(), stderr.String()
}

// tempFile writes some lines to a file in a new folder, and gives its path.
func tempFile(t *testing.T, name string, lines ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	fixture.OK(t, os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o600))
	return path
}

// jsonObject is decoded without the command's own types, so that the tests see the keys that other programs see.
type jsonObject = map[string]any

// readResult is the output of the command read.
type readResult struct {
	Visits   []jsonObject `json:"visits"`
	Patients []jsonObject `json:"patients"`
	Problems []jsonObject `json:"problems"`
}

func runRead(t *testing.T, status int, files ...string) readResult {
	t.Helper()
	out, _ := runCLI(t, status, append([]string{"read"}, files...)...)
	var result readResult
	fixture.OK(t, json.Unmarshal([]byte(out), &result))
	return result
}

// sheetPages gives the text of the route sheets in a folder that plan has written.
func sheetPages(t *testing.T, folder string) []string {
	t.Helper()
	return fixture.Pages(t, filepath.Join(folder, "route-sheets.pdf"))
}

// checkIndependently gives the problem and the plan in a folder to the checker of the reference data.
func checkIndependently(t *testing.T, folder string) {
	t.Helper()
	fixture.Need(t, "python3")
	checker := fixture.Data(t, "tools/check-plan")[0]
	problem := filepath.Join(folder, "problem.json")
	plan := filepath.Join(folder, "plan.json")
	if out, err := exec.Command("python3", "-S", checker, problem, plan).CombinedOutput(); err != nil {
		t.Errorf("the independent checker refuses %s: %s", plan, out)
	}
}
