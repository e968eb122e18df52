package main

import (
	"bytes"
	"regexp"
	"strings"
	"testing"
)

var english = regexp.MustCompile(`(?i)(^|\s)(the|is|but|must|of|for|expected|unexpected|unknown|missing|can't|usage|show|run|did|try)[\s:]`)

func TestHelpAndErrorsSpeakFrench(t *testing.T) {
	problem := func(keys string) string { return write(t, "p.json", `{"format":"tournee-problem/1",`+keys+`}`) }
	for _, args := range [][]string{
		{"--help"}, {"plan", "--help"}, {"solve", "--help"}, {}, {"plna"}, {"zzzzzz"}, {"solve"}, {"check", "a"}, {"plan", "--sample"}, {"solve", "a", "b"},
		{"solve", "a", "--sed=1"}, {"solve", "a", "--seed"}, {"solve", "a", "--seed=x"}, {"solve", "a", "--seed", "-1"}, {"solve", "a", "--time=5"}, {"solve", "a", "--keep=x"},
		{"solve", "a", "--time=1s", "--iterations=1"}, {"solve", "a", "--first=x"}, {"plan", "--out=x", "--date=demain"}, {"plan", "--out"}, {"solve", "a", "-z"},
		{"solve", "absent.json"}, {"solve", write(t, "p.json", "{")}, {"solve", problem(`"travel":[[0,-1]]`)}, {"solve", problem(`"x":1`)},
		{"solve", problem(`"travel":[[0]],"visits":[{"window":[9,1]},{"place":4}]`)}, {"solve", problem(`"travel":[[0]],"visits":[{"place":"a"}]`)},
	} {
		var said bytes.Buffer
		run(t.Context(), append([]string{"--lang=fr"}, args...), &said, &said)
		if said.Len() == 0 || english.MatchString(said.String()) {
			t.Errorf("%s: %q in: %s", strings.Join(args, " "), english.FindString(said.String()), &said)
		}
	}
}
