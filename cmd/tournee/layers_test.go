package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"tournee/internal/fixture"
)

// layers lists the packages from the top. Each may import only those below it.
var layers = []string{
	"cmd/tournee",
	"cmd/tournee-cli",
	"cmd/tournee-bench",
	"cmd/tournee-town",
	"cmd/tournee-dist",
	"ui",
	"ui/internal/form",
	"ui/internal/kit",
	"mapview",
	"internal/fixture/clinics",
	"internal/desk",
	"internal/routesheet",
	"internal/workbook",
	"internal/store",
	"internal/spool",
	"internal/scene",
	"internal/atlas",
	"internal/town",
	"internal/pbf",
	"internal/addressfile",
	"internal/heading",
	"internal/parse",
	"internal/spreadsheet",
	"internal/describe",
	"internal/i18n",
	"internal/planning",
	"internal/importer",
	"internal/districting",
	"internal/care",
	"internal/geom",
	"internal/collections",
	"internal/lab",
	"solver",
	"solver/internal/auto",
	"solver/internal/thesis",
	"solver/internal/exact",
	"solver/internal/instance",
	"solver/internal/parallel",
	"internal/fixture",
	"solver/model",
	"internal/crash",
	"assets",
	"docs",
}

// withoutIO are the packages that only compute.
var withoutIO = []string{"internal/care", "internal/planning", "internal/importer", "internal/districting"}

// importFault says why a package may not import a path, or is empty if it may.
func importFault(pkg, path string) string {
	own, isOwn := strings.CutPrefix(path, "tournee/")
	root, _, _ := strings.Cut(path, "/")
	isStandard := !isOwn && !strings.Contains(root, ".")
	switch {
	case isOwn && slices.Index(layers, own) <= slices.Index(layers, pkg):
		return "it is not in a lower layer"
	case isOwn && strings.Contains(own, "fixture") && !strings.Contains(pkg, "fixture"):
		return "fixtures are for tests"
	case isUnder(pkg, "solver") && !isStandard && !isUnder(own, "solver"):
		return "the solver needs only the standard library"
	case root == "fyne.io" && !isUnder(pkg, "ui") && pkg != "mapview":
		return "only the window uses Fyne"
	case slices.Contains(withoutIO, pkg) && slices.Contains([]string{"os", "io", "database"}, root):
		return "this package reads and writes nothing"
	case root == "net" && path != "net/url":
		return "the program never uses the network"
	}
	return ""
}

func isUnder(pkg, parent string) bool {
	return pkg == parent || strings.HasPrefix(pkg, parent+"/")
}

func TestImportsRunDownTheLayers(t *testing.T) {
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "tournee/...")
	for line := range strings.Lines(string(fixture.Must(list.Output()))) {
		paths := strings.Fields(line)
		pkg := strings.TrimPrefix(paths[0], "tournee/")
		if !slices.Contains(layers, pkg) {
			t.Errorf("%s is in no layer", pkg)
		}
		for _, path := range paths[1:] {
			if fault := importFault(pkg, path); fault != "" {
				t.Errorf("%s imports %s, but %s", pkg, path, fault)
			}
		}
	}
}
