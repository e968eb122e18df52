package atlas_test

import (
	"bytes"
	"context"
	"io"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"tournee/internal/atlas"
	"tournee/internal/fixture"
	"tournee/internal/town"
)

func sectionReader(data []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
}

func ignoreProgress(float64) {}

func extract(data []byte, area atlas.Area) (*atlas.Map, error) {
	return atlas.Extract(context.Background(), sectionReader(data), "test", area, ignoreProgress)
}

// extractAll returns the whole map of an .osm.pbf file that is known to be good.
func extractAll(data []byte) *atlas.Map { return fixture.Must(extract(data, atlas.Area{})) }

func pbfOf(b *town.Builder) []byte {
	var file bytes.Buffer
	err := b.Write(&file)
	return fixture.Must(file.Bytes(), err)
}

func mapOf(b *town.Builder) *atlas.Map { return extractAll(pbfOf(b)) }

// referenceFile reads a file of the reference maps, and skips the test if they are not available.
func referenceFile(t testing.TB, name string) []byte {
	t.Helper()
	return fixture.Must(os.ReadFile(fixture.Data(t, "maps/"+name)[0]))
}

// at returns the position that is so many metres east and north of the origin.
func at(east, north float64) orb.Point { return town.Plane.Position(orb.Point{east, north}) }

// block is a map of three sides of a square of 1 km, whose south-west corner is the origin. A stub of 200 m leads
// outwards from each southern corner. A test may add southSide.
type block struct {
	*town.Builder
	// threeSides runs from the origin, by the north, to the south-east corner.
	threeSides osm.Member
	westStub   osm.Member
}

var southSide = orb.LineString{{0, 0}, {500, 0}, {1000, 0}}

func newBlock() block {
	b := block{Builder: new(town.Builder)}
	b.threeSides = b.Way(orb.LineString{{0, 0}, {0, 1000}, {1000, 1000}, {1000, 0}}, "highway", "residential")
	b.Way(orb.LineString{{1000, 0}, {1200, 0}}, "highway", "residential")
	b.westStub = b.Way(orb.LineString{{-200, 0}, {0, 0}}, "highway", "residential")
	return b
}

func (b block) toMap() *atlas.Map { return mapOf(b.Builder) }

func (b block) addVillage(centre orb.Point, name string) {
	b.Node(centre, "place", "village", "name", name)
}

func (b block) addHouse(p orb.Point, number, street string, moreTags ...string) {
	b.Node(p, append([]string{"addr:housenumber", number, "addr:street", street}, moreTags...)...)
}

func withRole(m osm.Member, role string) osm.Member {
	m.Role = role
	return m
}

// randomPlaces returns positions that are close to a map's streets.
func randomPlaces(random *rand.Rand, m *atlas.Map, count int) []orb.Point {
	const maxOffset = 1.0 / 2000 // degrees
	features := m.Features(m.Bound(), atlas.Street)

	var places []orb.Point
	for len(places) < count {
		f := features[random.IntN(len(features))]
		if f.Shape == atlas.Road {
			start := f.Line[0]
			lon := start.Lon() + random.Float64()*maxOffset
			lat := start.Lat() + random.Float64()*maxOffset
			places = append(places, orb.Point{lon, lat})
		}
	}
	return places
}
