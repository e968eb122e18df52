package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tournee/assets"
	"tournee/internal/fixture"
)

// layers lists the packages from the top. Each may import only those below it.
var layers = strings.Fields(`cmd/tournee cmd/tournee-cli cmd/tournee-bench cmd/tournee-town cmd/tournee-dist ui mapview internal/fixture/clinics internal/desk internal/routesheet
	internal/workbook internal/store internal/spool internal/scene internal/atlas internal/town internal/i18n internal/care internal/lab solver solver/internal/auto solver/internal/thesis solver/internal/exact solver/internal/instance internal/fixture solver/model internal/crash assets docs`)

func TestImportsRunDownTheLayers(t *testing.T) {
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "tournee/...")
	for line := range strings.Lines(string(fixture.Must(list.Output()))) {
		paths := strings.Fields(strings.ReplaceAll(line, " tournee/", " ./"))
		name := strings.TrimPrefix(paths[0], "tournee/")
		rank := slices.Index(layers, name)
		if rank < 0 {
			t.Errorf("%s is in no layer", name)
		}
		for _, path := range paths[1:] {
			own, isOwn := strings.CutPrefix(path, "./")
			host, _, _ := strings.Cut(path, "/")
			switch {
			case isOwn && slices.Index(layers, own) <= rank,
				strings.Contains(own, "fixture") && !strings.Contains(name, "fixture"),
				(strings.HasPrefix(name, "solver") || name == "internal/crash") && !isOwn && strings.Contains(host, "."),
				host == "fyne.io" && name != "ui" && name != "mapview",
				name == "internal/care" && slices.Contains([]string{"os", "io", "database"}, host),
				host == "net" && path != "net/url":
				t.Errorf("%s imports %s", name, own)
			}
		}
	}
}

func TestThePackagesVersionIsThePrograms(t *testing.T) {
	fixture.Contains(t, string(fixture.Must(os.ReadFile(filepath.Join(fixture.Root(), "FyneApp.toml")))), `Version = "`+assets.Version+`"`)
}
