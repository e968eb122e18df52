package main

import (
	"io"
	"path/filepath"
	"testing"

	"tournee/assets"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
)

func TestExitStatusAndMessages(t *testing.T) {
	problem := tempFile(t, "problem.json", smallProblem)
	misspelt := tempFile(t, "bad.json", `{"format": "tournee-problem/1", "nurse": []}`)
	input := tempFile(t, "plan.xlsx")
	out := t.TempDir()

	for _, test := range []struct {
		name   string
		args   []string
		status int
		want   string
	}{
		{
			name:   "version",
			args:   []string{"--version"},
			status: exitDone,
			want:   assets.Version,
		},
		{
			name:   "help in French",
			args:   []string{"solve", "--help", "--lang", "fr"},
			status: exitDone,
			want:   "Durée de la recherche",
		},
		{
			name:   "no command",
			status: exitUsage,
			want:   "--help",
		},
		{
			name:   "no output folder",
			args:   []string{"plan", "--sample"},
			status: exitUsage,
			want:   "--out",
		},
		{
			name:   "nothing to plan",
			args:   []string{"plan", "--out", out},
			status: exitUsage,
			want:   "or else --sample",
		},
		{
			name:   "malformed date",
			args:   []string{"plan", "--sample", "--out", out, "--date", "22/12"},
			status: exitUsage,
			want:   "YYYY-MM-DD",
		},
		{
			name:   "unknown method",
			args:   []string{"solve", problem, "--method", "magic"},
			status: exitUsage,
			want:   "no method “magic”",
		},
		{
			name:   "no time",
			args:   []string{"solve", problem, "--time", "0s"},
			status: exitUsage,
			want:   "--time must be above zero",
		},
		{
			name:   "both time and iterations",
			args:   []string{"solve", problem, "--time", "1s", "--iterations", "5"},
			status: exitUsage,
			want:   "--iterations",
		},
		{
			name:   "output over the input",
			args:   []string{"plan", input, "--out", filepath.Dir(input)},
			status: exitUsage,
			want:   "written over",
		},
		{
			name:   "missing file",
			args:   []string{"solve", "gone.json"},
			status: exitFaults,
			want:   "gone.json: there is no such file",
		},
		{
			name:   "unknown key",
			args:   []string{"solve", misspelt},
			status: exitFaults,
			want:   "bad.json",
		},
		{
			name:   "visits without nurses or clinic",
			args:   []string{"plan", sampleFile("visits.csv"), "--out", out},
			status: exitFaults,
			want:   "tournee-cli blank",
		},
		{
			name:   "output folder inside a file",
			args:   []string{"plan", "--sample", "--out", filepath.Join(problem, "x")},
			status: exitFaults,
			want:   "not a folder",
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			stdout, stderr := runCLI(t, test.status, test.args...)
			fixture.Contains(t, stdout+stderr, test.want)
		})
	}
}

func TestPromisedCommandsAndFlags(t *testing.T) {
	fixture.Promised(t, "tournee-cli.txt", fixture.Grammar(newParser(i18n.English, io.Discard).Model.Node))
}
