package main

import (
	"os"
	"path/filepath"
	"testing"

	"tournee/assets"
	"tournee/internal/fixture"
)

func TestThePackagesVersionIsThePrograms(t *testing.T) {
	metadata := fixture.Must(os.ReadFile(filepath.Join(fixture.Root(), "FyneApp.toml")))
	fixture.Contains(t, string(metadata), `Version = "`+assets.Version+`"`)
}
