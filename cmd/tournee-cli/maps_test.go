package main

import (
	"path/filepath"
	"strings"
	"testing"

	"tournee/assets"
	"tournee/internal/fixture"
)

var sampleTown = filepath.Join(sampleFolder, "town.osm.pbf")

func TestLocateAddsItsColumns(t *testing.T) {
	addresses := tempFile(t, "a.csv", "id;Address", "=1+1;351 av. du Crepuscule", "2;nowhere")

	out, _ := runCLI(t, exitDone, "locate", "--map", sampleTown, addresses)

	fixture.Contains(t, out,
		"id,Address,found_lat,found_lon,match\n'=1+1,351 av. du Crepuscule,46.89",
		",house\n2,nowhere,,,none\n",
	)
}

func TestLocateRefusesAnIncompleteMap(t *testing.T) {
	cut := tempFile(t, "cut.pbf", string(assets.Town[:5000]))

	_, messages := runCLI(t, exitFaults, "locate", "--map", cut, tempFile(t, "a.csv", "address", "x"))

	fixture.Contains(t, messages, "cut.pbf", "incomplete")
}

func TestTravelAddsItsColumns(t *testing.T) {
	trips := tempFile(t, "t.csv", "lat1,lon1,lat2,lon2", "46.9,-71.9,46.9,-71.9", "46.9,-71.9,47.5,-71.9")

	out, _ := runCLI(t, exitDone, "travel", "--map", sampleTown, trips)

	fixture.Contains(t, out, "found_seconds,found_metres\n46.9,-71.9,46.9,-71.9,0,0\n46.9,-71.9,47.5,-71.9,,\n")
}

func TestTravelNamesACellThatIsNoCoordinate(t *testing.T) {
	trips := tempFile(t, "t.csv", "lat1,lon1,lat2,lon2", "46.9,west,46.9,-71.9")

	_, messages := runCLI(t, exitFaults, "travel", "--map", sampleTown, trips)

	fixture.Contains(t, messages, "t.csv, row 2, column “lon1”", "west")
}

func TestAListOfAddressesGoesToRouteSheets(t *testing.T) {
	list := fixture.Data(t, "days/liechtenstein-addresses-only.xlsx")[0]
	osm := fixture.Data(t, "maps/liechtenstein.osm.pbf")[0]
	_, messages := runCLI(t, exitFaults, "plan", list, "--out", t.TempDir())
	fixture.Contains(t, messages, "load a map")

	data := t.TempDir()
	folder := t.TempDir()
	runCLI(t, exitDone, "import", list, "--map", osm, "--data", data, "--date=2099-01-05")
	out, _ := runCLI(t, exitDone, "plan", "--data", data, "--date=2099-01-05", "--iterations=1500", "--out", folder)

	fixture.Contains(t, out, "92 of 92 visits", "by road")
	fixture.Contains(t, strings.Join(sheetPages(t, folder), " "), "© OpenStreetMap contributors", "Triesenberg")
	checkIndependently(t, folder)
}
