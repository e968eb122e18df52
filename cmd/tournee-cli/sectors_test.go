package main

import (
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"

	"tournee/internal/fixture"
)

// sectorsAt gives the indexes of the sectors that hold a point. Each must be one polygon, and so connected.
func sectorsAt(sectors []*geojson.Feature, point orb.Point) []int {
	var found []int
	for i, sector := range sectors {
		if planar.PolygonContains(sector.Geometry.(orb.Polygon), point) {
			found = append(found, i)
		}
	}
	return found
}

// checkProposedSectors asks for four sectors. Each home must be in one, and they must have about as much care each.
func checkProposedSectors(t *testing.T, list string, flags ...string) {
	t.Helper()
	out, _ := runCLI(t, exitDone, append([]string{"sectors", list, "--count=4"}, flags...)...)
	sectors := fixture.Must(geojson.UnmarshalFeatureCollection([]byte(out))).Features

	var homes orb.MultiPoint
	var minutes [4]float64
	var total float64
	for _, visit := range runRead(t, exitDone, list).Visits {
		home := orb.Point{visit["lon"].(float64), visit["lat"].(float64)}
		holders := sectorsAt(sectors, home)
		if len(holders) != 1 {
			t.Fatalf("the home at %v is in the sectors %v; want exactly one", home, holders)
		}
		duration := visit["duration_min"].(float64)
		homes = append(homes, home)
		minutes[holders[0]] += duration
		total += duration
	}

	mean := total / float64(len(minutes))
	for i, got := range minutes {
		name := sectors[i].Properties.MustString("name")
		if !strings.HasPrefix(name, "Sector") {
			t.Errorf("sector %d is named %q; want a name that starts with Sector", i, name)
		}
		if math.Abs(got/mean-1) > 0.15 {
			t.Errorf("%s has %.0f minutes of care; want %.0f, within 15 %%", name, got, mean)
		}
	}
	checkNoOverlap(t, sectors, homes.Bound())
}

// checkNoOverlap tries a grid of points over an area.
func checkNoOverlap(t *testing.T, sectors []*geojson.Feature, area orb.Bound) {
	t.Helper()
	const steps = 50
	for row := range steps {
		for column := range steps {
			point := orb.Point{
				area.Left() + (area.Right()-area.Left())*float64(column)/steps,
				area.Bottom() + (area.Top()-area.Bottom())*float64(row)/steps,
			}
			if holders := sectorsAt(sectors, point); len(holders) > 1 {
				t.Fatalf("the sectors %v overlap at %v", holders, point)
			}
		}
	}
}

func TestProposedSectorsAreConnectedEvenAndHoldEachHomeOnce(t *testing.T) {
	t.Run("sample", func(t *testing.T) {
		checkProposedSectors(t, sampleFile("visits.csv"), "--map", sampleTown)
	})
	for _, name := range referenceDays {
		t.Run(name, func(t *testing.T) {
			checkProposedSectors(t, fixture.Data(t, "days/"+name+".xlsx")[0])
		})
	}
}

func TestMoreSectorsThanHomesAreRefused(t *testing.T) {
	list := tempFile(t, "v.csv", "Name,Latitude,Longitude,Duration", "Ann,46,-72,20")

	_, messages := runCLI(t, exitFaults, "sectors", "--count=2", list)

	fixture.Contains(t, messages, "fewer homes")
}
