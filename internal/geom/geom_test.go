package geom_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"tournee/internal/geom"
)

func TestThePlaneKeepsDistancesAndPositions(t *testing.T) {
	plane := geom.Plane{Origin: orb.Point{-72.5, 46.3}}
	position := orb.Point{-72.45, 46.33}
	point := plane.Project(position)
	want := geo.DistanceHaversine(plane.Origin, position)
	if got := math.Hypot(point[0], point[1]); math.Abs(got-want) > want/1000 {
		t.Errorf("the point is %.1f m from the origin, want %.1f", got, want)
	}
	if got := plane.Position(point); geo.DistanceHaversine(got, position) > 0.01 {
		t.Errorf("the point comes back as %v, want %v", got, position)
	}
}

func TestCellsTileTheHullAndHoldThePointsNearestTheirSite(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var sites geom.Sites
	for i := range 30 {
		at := orb.Point{5000 * random.Float64(), 5000 * random.Float64()}
		sites = append(sites, geom.Site{At: at, Label: geom.Label(i + 1)})
	}
	hull, _ := sites.Hull()
	area := 0.0
	for i, site := range sites {
		centre, cellArea := planar.CentroidArea(sites.Cell(i, hull).Ring())
		area += cellArea
		if got := sites.Nearest(centre); got != site.Label {
			t.Errorf("the centre of cell %d is nearest to site %d", site.Label, got)
		}
	}
	if want := planar.Area(hull.Ring()); math.Abs(area-want) > 1 {
		t.Errorf("the cells cover %.0f m², want the hull's %.0f", area, want)
	}
}

func TestTraceFindsAHole(t *testing.T) {
	sides := []orb.LineString{
		{{0, 0}, {30, 0}}, {{10, 10}, {10, 20}}, {{30, 30}, {0, 30}}, {{20, 20}, {20, 10}},
		{{30, 0}, {30, 30}}, {{10, 20}, {20, 20}}, {{0, 30}, {0, 0}}, {{20, 10}, {10, 10}},
	}
	outline := geom.Trace(sides)
	if len(outline) != 1 || planar.Area(outline) != 800 {
		t.Errorf("got %v, want a square of 900 m² with a hole of 100", outline)
	}
}
