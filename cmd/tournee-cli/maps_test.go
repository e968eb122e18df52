package main

import (
	"strings"
	"testing"

	"tournee/assets"
	"tournee/internal/fixture"
)

func TestLocateAndTravelAddTheirColumns(t *testing.T) {
	town := write(t, "town.osm.pbf", string(assets.Town))
	out, _ := cli(t, exitDone, "locate", "--map", town, write(t, "a.csv", "id;Address\n=1+1;351 av. du Crepuscule\n2;nowhere"))
	fixture.Contains(t, out, "id,Address,found_lat,found_lon,match\n'=1+1,351 av. du Crepuscule,46.89", ",house\n2,nowhere,,,none\n")
	out, _ = cli(t, exitDone, "travel", "--map", town, write(t, "t.csv", "lat1,lon1,lat2,lon2\n46.9,-71.9,46.9,-71.9\n46.9,-71.9,47.5,-71.9"))
	fixture.Contains(t, out, "found_seconds,found_metres\n46.9,-71.9,46.9,-71.9,0,0\n46.9,-71.9,47.5,-71.9,,\n")
	_, messages := cli(t, exitFaults, "travel", "--map", town, write(t, "t.csv", "lat1,lon1,lat2,lon2\n46.9,west,46.9,-71.9"))
	fixture.Contains(t, messages, "t.csv, row 2, column “lon1”", "west")
	_, messages = cli(t, exitFaults, "locate", "--map", write(t, "cut.pbf", string(assets.Town[:5000])), write(t, "a.csv", "address\nx"))
	fixture.Contains(t, messages, "cut.pbf", "incomplete")
}

func TestAListOfAddressesGoesToRouteSheets(t *testing.T) {
	list := fixture.Data(t, "days/liechtenstein-addresses-only.xlsx")[0]
	osm := fixture.Data(t, "maps/liechtenstein.osm.pbf")[0]
	data := t.TempDir()
	_, messages := cli(t, exitFaults, "plan", list, "--out", t.TempDir())
	fixture.Contains(t, messages, "load a map")
	cli(t, exitDone, "import", list, "--map", osm, "--data", data, "--date=2099-01-05")
	folder := t.TempDir()
	out, _ := cli(t, exitDone, "plan", "--data", data, "--date=2099-01-05", "--iterations=1500", "--out", folder)
	fixture.Contains(t, out, "92 of 92 visits", "by road")
	fixture.Contains(t, strings.Join(fixture.Pages(t, folder+"/route-sheets.pdf"), " "), "© OpenStreetMap contributors", "Triesenberg")
	independentCheck(t, folder+"/problem.json", folder+"/plan.json")
}
