package atlas_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/osm"

	"tournee/assets"
	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/town"
)

// The metres from the middle of one stub of a block to the middle of the other.
const (
	direct = 1200 // along the south side
	around = 3200 // by the other three sides
)

func checkLength(t *testing.T, what string, got care.Trip, wantMetres float64) {
	t.Helper()
	if !got.Found || math.Abs(float64(got.Metres)-wantMetres) >= 10 {
		t.Errorf("%s: got %+v, want %v m", what, got, wantMetres)
	}
}

func TestTagsDecideTheRouteAndTheSpeed(t *testing.T) {
	tests := []struct {
		// tags are those of the block's south side.
		tags       string
		east, west float64
		// kmPerHour is the speed eastwards on the south side, or 0 if it is not driven.
		kmPerHour float64
	}{
		{tags: "highway=primary", east: direct, west: direct, kmPerHour: 65},
		{tags: "highway=secondary_link", east: direct, west: direct, kmPerHour: 25},
		{tags: "highway=living_street", east: direct, west: direct, kmPerHour: 10},
		{tags: "highway=tertiary,maxspeed=70", east: direct, west: direct, kmPerHour: 56},
		{tags: "highway=tertiary,maxspeed=25 mph", east: direct, west: direct, kmPerHour: 32.18},
		{tags: "highway=tertiary,maxspeed=CA:urban", east: direct, west: direct, kmPerHour: 40},
		{tags: "highway=primary,oneway=yes", east: direct, west: around, kmPerHour: 65},
		{tags: "highway=primary,oneway=-1", east: around, west: direct},
		{tags: "highway=primary,junction=roundabout", east: direct, west: around, kmPerHour: 65},
		{tags: "highway=motorway", east: direct, west: around, kmPerHour: 90},
		{tags: "highway=motorway,oneway=no", east: direct, west: direct, kmPerHour: 90},
		{tags: "highway=primary,access=no", east: around, west: around},
		{tags: "highway=primary,access=no,motorcar=yes", east: direct, west: direct, kmPerHour: 65},
		{tags: "highway=primary,motor_vehicle=destination", east: around, west: around},
		{tags: "highway=primary,access=private", east: around, west: around},
		{tags: "highway=footway", east: around, west: around},
		{tags: "highway=track,name=Forest", east: around, west: around},
	}
	for _, test := range tests {
		t.Run(test.tags, func(t *testing.T) {
			b := newBlock()
			b.Way(southSide, strings.FieldsFunc(test.tags, func(r rune) bool { return r == ',' || r == '=' })...)
			m := b.toMap()

			east := m.Trip(at(-100, 20), at(1100, -20))
			west := m.Trip(at(1100, -20), at(-100, 20))
			checkLength(t, "eastwards", east, test.east)
			checkLength(t, "westwards", west, test.west)

			if test.kmPerHour > 0 {
				const secondsOnStubs = 200 / (25 / 3.6)
				want := secondsOnStubs + 1000/(test.kmPerHour/3.6)
				if math.Abs(east.Time.Seconds()-want) > 1 {
					t.Errorf("eastwards takes %v, want %.0f s", east.Time, want)
				}
			}
		})
	}
}

// splitBlock is a block whose south side is two ways.
type splitBlock struct {
	block
	corner, westHalf, eastHalf osm.Member
}

func newSplitBlock() splitBlock {
	b := splitBlock{block: newBlock()}
	b.corner = b.Node(orb.Point{})
	// The west half is slow, so that a U-turn on it is never quicker than going around.
	b.westHalf = b.Way(southSide[:2], "highway", "living_street")
	b.eastHalf = b.Way(southSide[1:], "highway", "residential")
	return b
}

func addRestriction(b *town.Builder, kind string, from, via, to osm.Member, moreTags ...string) {
	members := osm.Members{withRole(from, "from"), withRole(via, "via"), withRole(to, "to")}
	b.Relation(members, append([]string{"type", "restriction", "restriction", kind}, moreTags...)...)
}

func TestRestrictionsBarriersAndClosures(t *testing.T) {
	tests := []struct {
		name       string
		change     func(b splitBlock)
		closed     []orb.Point
		east, west float64
	}{
		{
			name: "forbidden turn",
			change: func(b splitBlock) {
				addRestriction(b.Builder, "no_straight_on", b.westStub, b.corner, b.westHalf)
			},
			east: around,
			west: direct,
		},
		{
			name: "mandatory turn",
			change: func(b splitBlock) {
				addRestriction(b.Builder, "only_left_turn", b.westStub, b.corner, b.threeSides)
			},
			east: around,
			west: direct,
		},
		{
			name: "restriction via a way",
			change: func(b splitBlock) {
				addRestriction(b.Builder, "no_straight_on", b.westStub, b.westHalf, b.eastHalf)
			},
			east: around,
			west: direct,
		},
		{
			name: "restriction that excepts cars",
			change: func(b splitBlock) {
				addRestriction(b.Builder, "no_straight_on", b.westStub, b.corner, b.westHalf, "except", "psv;motorcar")
			},
			east: direct,
			west: direct,
		},
		{
			name:   "bollard",
			change: func(b splitBlock) { b.Node(orb.Point{500, 0}, "barrier", "bollard") },
			east:   around,
			west:   around,
		},
		{name: "closure", closed: []orb.Point{at(700, 0)}, east: around, west: around},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			b := newSplitBlock()
			if test.change != nil {
				test.change(b)
			}

			trips := b.toMap().Trips([]orb.Point{at(-100, 0), at(1100, 0)}, test.closed)
			checkLength(t, "eastwards", trips[0][1], test.east)
			checkLength(t, "westwards", trips[1][0], test.west)
		})
	}
}

// The ways first, second and third follow each other. A restriction that starts on the second must also bind a car
// that comes from the first, and so is in the middle of another restriction.
func TestRestrictionsThatOverlap(t *testing.T) {
	b := new(town.Builder)
	oneWay := func(line ...orb.Point) osm.Member { return b.Way(line, "highway", "primary", "oneway", "yes") }
	first := oneWay(orb.Point{0, 0}, orb.Point{200, 0})
	second := oneWay(orb.Point{200, 0}, orb.Point{400, 0})
	third := oneWay(orb.Point{400, 0}, orb.Point{600, 0})
	rightTurn := oneWay(orb.Point{400, 0}, orb.Point{400, -500}, orb.Point{0, -500})
	leftTurn := oneWay(orb.Point{600, 0}, orb.Point{600, 400})
	oneWay(orb.Point{600, 0}, orb.Point{3000, 0}, orb.Point{3000, 400}, orb.Point{600, 400}) // the detour
	b.Way(orb.LineString{{600, 400}, {600, 600}}, "highway", "primary")
	b.Way(orb.LineString{{600, 600}, {-300, 600}, {-300, -500}, {0, -500}}, "highway", "primary")
	b.Way(orb.LineString{{0, -500}, {0, 0}}, "highway", "primary")
	addRestriction(b, "no_right_turn", first, second, rightTurn)
	addRestriction(b, "no_left_turn", second, third, leftTurn)

	m := mapOf(b)
	fromFirst := m.Trip(at(100, 0), at(600, 500))
	fromSecond := m.Trip(at(300, 0), at(600, 500))
	if fromFirst.Metres < fromSecond.Metres {
		t.Errorf("from the first way: %.0f m, want at least the second's %.0f m", fromFirst.Metres, fromSecond.Metres)
	}
}

func TestAHomeIsSnappedToASuitableRoad(t *testing.T) {
	b := newBlock()
	b.Way(southSide, "highway", "residential")
	b.Way(orb.LineString{{500, 0}, {500, -400}}, "highway", "service", "access", "private")
	b.Way(orb.LineString{{0, 1000}, {0, 1300}, {1000, 1300}, {1000, 1000}}, "highway", "motorway")
	b.Way(orb.LineString{{300, 200}, {300, 300}}, "highway", "residential")
	m := b.toMap()

	tests := []struct {
		name       string
		home       orb.Point
		wantMetres float64
	}{
		{name: "at the end of a private road", home: at(510, -400), wantMetres: 900},
		{name: "beside a motorway", home: at(400, 1290), wantMetres: 1400},
		{name: "on an isolated street", home: at(300, 200), wantMetres: 300},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			checkLength(t, "to the home", m.Trip(at(0, 0), test.home), test.wantMetres)
			checkLength(t, "from the home", m.Trip(test.home, at(0, 0)), test.wantMetres)
		})
	}

	t.Run("off the map", func(t *testing.T) {
		if trip := m.Trip(at(0, 0), at(5000, 5000)); trip.Found {
			t.Errorf("got the trip %+v, want none", trip)
		}
		if path := m.Path(at(5000, 5000), at(0, 0), nil); path != nil {
			t.Errorf("got the path %v, want none", path)
		}
	})
}

func TestAHomeUnderABridgeIsSnappedToTheStreet(t *testing.T) {
	b := newBlock()
	b.Way(southSide, "highway", "residential")
	b.Way(orb.LineString{{0, 1000}, {500, 1000.5}, {500, -2000}}, "highway", "trunk", "bridge", "yes", "layer", "1")
	checkLength(t, "to the home", b.toMap().Trip(at(100, 0), at(510, 20)), 410)
}

// The map has two large networks that are not connected, and the clinic is in the smaller.
func TestATownOnTheOtherShoreHasItsRoads(t *testing.T) {
	b := newBlock()
	b.Way(southSide, "highway", "residential")
	for _, north := range []float64{0, 5000} {
		b.Way(orb.LineString{{1200, north}, {9000, north}, {20_000 + north, north}}, "highway", "primary")
		b.Way(orb.LineString{{9000, north}, {9000, north + 100}}, "highway", "primary")
	}

	m := fixture.Must(extract(pbfOf(b.Builder), atlas.Area{Centre: at(0, 0)}))
	if trip := m.Trip(at(0, 10), at(1000, 900)); !trip.Found {
		t.Error("got no trip within the clinic's own town, want one")
	}
}

// A matrix that grows by a few places searches backwards for them, and must give what single searches do.
func TestMatricesAgreeWithSingleTripsAndTheirPaths(t *testing.T) {
	t.Run("town", func(t *testing.T) { checkGrownMatrix(t, extractAll(assets.Town)) })
	t.Run("geneva", func(t *testing.T) { checkGrownMatrix(t, extractAll(referenceFile(t, "geneva.osm.pbf"))) })
}

func checkGrownMatrix(t *testing.T, m *atlas.Map) {
	places := randomPlaces(rand.New(rand.NewPCG(1, 2)), m, 30)
	m.Trips(places[:20], nil)

	for from, row := range m.Trips(places, nil) {
		for to, got := range row {
			want := m.Trip(places[from], places[to])
			if got.Found != want.Found || (got.Time-want.Time).Abs() > 5*time.Millisecond {
				t.Fatalf("%d to %d: the matrix has %+v, want %+v", from, to, got, want)
			}
			if !want.Found || from == to {
				continue
			}

			// A path's ends are the places themselves, which are off the road.
			path := m.Path(places[from], places[to], nil)
			gotMetres := geo.Length(path[1 : len(path)-1])
			wantMetres := float64(want.Metres)
			if math.Abs(gotMetres-wantMetres) > 5+0.005*wantMetres {
				t.Fatalf("%d to %d: the path is %.0f m long, want %.0f", from, to, gotMetres, wantMetres)
			}
		}
	}
}
