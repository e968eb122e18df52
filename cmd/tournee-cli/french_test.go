package main

import (
	"bytes"
	"regexp"
	"testing"
)

var englishWord = regexp.MustCompile(
	`(?i)(^|\s)(the|is|but|must|of|for|expected|unexpected|unknown|missing|can't|usage|show|run|did|try)[\s:]`)

func TestHelpAndErrorsSpeakFrench(t *testing.T) {
	problem := func(keys string) string { return tempFile(t, "p.json", `{"format":"tournee-problem/1",`+keys+`}`) }
	for name, args := range map[string][]string{
		"help":                 {"--help"},
		"help of plan":         {"plan", "--help"},
		"help of solve":        {"solve", "--help"},
		"no command":           {},
		"misspelt command":     {"plna"},
		"unknown command":      {"zzzzzz"},
		"no argument":          {"solve"},
		"too few arguments":    {"check", "a"},
		"too many arguments":   {"solve", "a", "b"},
		"missing flag":         {"plan", "--sample"},
		"misspelt flag":        {"solve", "a", "--sed=1"},
		"unknown short flag":   {"solve", "a", "-z"},
		"missing number":       {"solve", "a", "--seed"},
		"missing text":         {"plan", "--out"},
		"bad number":           {"solve", "a", "--seed=x"},
		"number like a flag":   {"solve", "a", "--seed", "-1"},
		"bad duration":         {"solve", "a", "--time=5"},
		"bad boolean":          {"solve", "a", "--keep=x"},
		"bad choice":           {"solve", "a", "--first=x"},
		"bad date":             {"plan", "--out=x", "--date=demain"},
		"exclusive flags":      {"solve", "a", "--time=1s", "--iterations=1"},
		"missing file":         {"solve", "absent.json"},
		"unfinished JSON":      {"solve", tempFile(t, "p.json", "{")},
		"bad travel times":     {"solve", problem(`"travel":[[0,-1]]`)},
		"unknown key":          {"solve", problem(`"x":1`)},
		"bad window and place": {"solve", problem(`"travel":[[0]],"visits":[{"window":[9,1]},{"place":4}]`)},
		"wrong type":           {"solve", problem(`"travel":[[0]],"visits":[{"place":"a"}]`)},
	} {
		t.Run(name, func(t *testing.T) {
			var output bytes.Buffer
			run(t.Context(), append([]string{"--lang=fr"}, args...), &output, &output)

			if output.Len() == 0 {
				t.Errorf("%q prints nothing; want a message", args)
			}
			if word := englishWord.FindString(output.String()); word != "" {
				t.Errorf("%q prints the English %q in: %s", args, word, &output)
			}
		})
	}
}
