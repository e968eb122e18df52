package main

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"

	"tournee/internal/fixture"
)

func checkSectors(t *testing.T, list string, flags ...string) {
	out, _ := cli(t, exitDone, append([]string{"sectors", list, "--count=4"}, flags...)...)
	sectors := fixture.Must(geojson.UnmarshalFeatureCollection([]byte(out))).Features
	holders := func(at orb.Point) (found []int) {
		for i, s := range sectors {
			if planar.PolygonContains(s.Geometry.(orb.Polygon), at) {
				found = append(found, i)
			}
		}
		return found
	}
	var care [4]float64
	var bound orb.MultiPoint
	for _, row := range read(t, exitDone, list)["visits"].([]any) {
		v := row.(map[string]any)
		bound = append(bound, orb.Point{v["lon"].(float64), v["lat"].(float64)})
		in := holders(bound[len(bound)-1])
		if len(in) != 1 {
			t.Fatalf("%s: a home is in the sectors %v", list, in)
		}
		care[in[0]] += v["duration_min"].(float64)
	}
	for i, minutes := range care {
		if math.Abs(4*minutes/(care[0]+care[1]+care[2]+care[3])-1) > 0.15 || !strings.HasPrefix(sectors[i].Properties.MustString("name"), "Sector") {
			t.Errorf("%s: minutes of care %v", list, care)
		}
	}
	for b, i := bound.Bound(), 0; i < 2500; i++ {
		if at := (orb.Point{b.Left() + (b.Right()-b.Left())*float64(i%50)/50, b.Bottom() + (b.Top()-b.Bottom())*float64(i/50)/50}); len(holders(at)) > 1 {
			t.Fatalf("%s: sectors overlap at %v", list, at)
		}
	}
}

func TestProposedSectorsAreConnectedEvenAndHoldEachHomeOnce(t *testing.T) {
	sample := filepath.Join(fixture.Root(), "assets", "sample")
	checkSectors(t, filepath.Join(sample, "en", "visits.csv"), "--map", filepath.Join(sample, "town.osm.pbf"))
	_, messages := cli(t, exitFaults, "sectors", "--count=2", write(t, "v.csv", "Name,Latitude,Longitude,Duration\nAnn,46,-72,20"))
	fixture.Contains(t, messages, "fewer homes")
	for _, name := range []string{"liechtenstein", "trois-rivieres"} {
		checkSectors(t, fixture.Data(t, "days/"+name+".xlsx")[0])
	}
}
