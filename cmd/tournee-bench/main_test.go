package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"tournee/internal/fixture"
)

func written(folder, name string) string {
	return string(fixture.Must(os.ReadFile(filepath.Join(folder, name))))
}

func TestTheThesisExperimentsWriteTablesAndAPlot(t *testing.T) {
	out := t.TempDir()
	fixture.OK(t, run(t.Context(), strings.Fields("thesis --seeds 1 --parallel 2 --sizes 2 --scale 1 --out "+out), io.Discard))
	fixture.Contains(t, written(out, "thesis.md"), "| exact |", "8 of 8 |", "| scatter-solomon, pools of 20 |", "All sectors, 2 visits")
	fixture.Contains(t, written(out, "thesis.svg"), "mechanism-lau")
}

// One customer lies 5 away. The peer's plan costs 10.0, as ours must, and the best known is said to be 8.
func TestAPeerIsCheckedAndMeasuredLikeUs(t *testing.T) {
	data := t.TempDir()
	set := filepath.Join(data, "public", "solomon")
	fixture.OK(t, os.MkdirAll(set, 0o700))
	for name, text := range map[string]string{
		"bks.csv": "instance,trunc1_best\nT1,8", "T1.txt": "T1\nVEHICLE\n1 10\n0 0 0 0 0 99 0\n1 3 4 1 0 99 0",
		"peer": `echo '{"format":"tournee-plan/1","cost":100,"tours":[{"nurse":"N1","back":100,"stops":[{"visit":"1","start":'$1'}]}]}'`,
	} {
		fixture.OK(t, os.WriteFile(filepath.Join(set, name), []byte(text), 0o600))
	}
	args := "engine --only solomon --scale 1 --data " + data + " --out " + data + " --peer sh," + filepath.Join(set, "peer")
	fixture.OK(t, run(t.Context(), strings.Fields(args+",50"), io.Discard))
	fixture.Contains(t, written(data, "engine.md"), "| auto, 1 × 50ms | 25.000 |", "| peer, 50ms | 25.000 |")
	if err := run(t.Context(), strings.Fields(args+",49"), io.Discard); err == nil || !strings.Contains(err.Error(), "breaks a rule") {
		t.Errorf("a plan that arrives too soon: %v", err)
	}
}

func TestPromisedCommandsAndFlags(t *testing.T) {
	fixture.Promised(t, "tournee-bench.txt", fixture.Grammar(kong.Must(new(commands), kong.Name("tournee-bench")).Model.Node))
}
