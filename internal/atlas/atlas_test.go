package atlas_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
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

func section(data []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
}

func quietly(float64) {}

func extract(data []byte, area atlas.Area) (*atlas.Map, error) {
	return atlas.Extract(context.Background(), section(data), "test", area, quietly)
}

func written(s *town.Builder) []byte {
	var file bytes.Buffer
	return fixture.Must(&file, s.Write(&file)).Bytes()
}

func mapOf(s *town.Builder) *atlas.Map { return fixture.Must(extract(written(s), atlas.Area{})) }

func shared(t testing.TB, name string) []byte {
	return fixture.Must(os.ReadFile(fixture.Data(t, "maps/"+name)[0]))
}

// at is so many metres east and north of the origin.
func at(east, north float64) orb.Point { return town.Plane.Position(orb.Point{east, north}) }

// block is a square of 1 km, with a stub off the two southern corners. Its south side is left to the test.
func block() (s *town.Builder, westStub osm.Member) {
	s = new(town.Builder)
	s.Way(orb.LineString{{0, 0}, {0, 1000}, {1000, 1000}, {1000, 0}}, "highway", "residential")
	s.Way(orb.LineString{{1000, 0}, {1200, 0}}, "highway", "residential")
	return s, s.Way(orb.LineString{{-200, 0}, {0, 0}}, "highway", "residential")
}

var south = orb.LineString{{0, 0}, {500, 0}, {1000, 0}}

func near(got care.Trip, metres float64) bool {
	return got.Found && math.Abs(float64(got.Metres)-metres) < 10
}

func TestTagsDecideTheWayAndTheSpeed(t *testing.T) {
	const direct, around = 1200, 3200
	for _, c := range []struct {
		tags       []string
		east, west float64
		kmPerHour  float64
	}{
		{[]string{"highway", "primary"}, direct, direct, 65},
		{[]string{"highway", "secondary_link"}, direct, direct, 25},
		{[]string{"highway", "living_street"}, direct, direct, 10},
		{[]string{"highway", "tertiary", "maxspeed", "70"}, direct, direct, 56},
		{[]string{"highway", "tertiary", "maxspeed", "25 mph"}, direct, direct, 32.18},
		{[]string{"highway", "tertiary", "maxspeed", "CA:urban"}, direct, direct, 40},
		{[]string{"highway", "primary", "oneway", "yes"}, direct, around, 65},
		{[]string{"highway", "primary", "oneway", "-1"}, around, direct, 0},
		{[]string{"highway", "primary", "junction", "roundabout"}, direct, around, 65},
		{[]string{"highway", "motorway"}, direct, around, 90},
		{[]string{"highway", "motorway", "oneway", "no"}, direct, direct, 90},
		{[]string{"highway", "primary", "access", "no"}, around, around, 0},
		{[]string{"highway", "primary", "access", "no", "motorcar", "yes"}, direct, direct, 65},
		{[]string{"highway", "primary", "motor_vehicle", "destination"}, around, around, 0},
		{[]string{"highway", "primary", "access", "private"}, around, around, 0},
		{[]string{"highway", "footway"}, around, around, 0},
		{[]string{"highway", "track", "name", "Forest"}, around, around, 0},
	} {
		s, _ := block()
		s.Way(south, c.tags...)
		m := mapOf(s)
		east := m.Trip(at(-100, 20), at(1100, -20))
		west := m.Trip(at(1100, -20), at(-100, 20))
		if !near(east, c.east) || !near(west, c.west) {
			t.Errorf("%v: east %+v, west %+v", c.tags, east, west)
		}
		if want := 200/(25/3.6) + 1000/(c.kmPerHour/3.6); c.kmPerHour > 0 && math.Abs(east.Time.Seconds()-want) > 1 {
			t.Errorf("%v: %v, want %.0f s", c.tags, east.Time, want)
		}
	}
}

func role(m osm.Member, role string) osm.Member {
	m.Role = role
	return m
}

func TestRestrictionsBarriersAndClosures(t *testing.T) {
	from := at(-100, 0)
	to := at(1100, 0)
	for name, c := range map[string]struct {
		lay        func(s *town.Builder, stub, first, second osm.Member)
		closed     []orb.Point
		east, west float64
	}{
		"no turn": {east: 3200, west: 1200, lay: func(s *town.Builder, stub, first, _ osm.Member) {
			s.Relation(osm.Members{role(stub, "from"), role(s.Node(orb.Point{}), "via"), role(first, "to")}, "restriction", "no_straight_on")
		}},
		"only one turn": {east: 3200, west: 1200, lay: func(s *town.Builder, stub, _, _ osm.Member) {
			s.Relation(osm.Members{role(stub, "from"), role(s.Node(orb.Point{}), "via"), {Type: osm.TypeWay, Ref: 1, Role: "to"}}, "restriction", "only_left_turn")
		}},
		"over a way": {east: 3200, west: 1200, lay: func(s *town.Builder, stub, first, second osm.Member) {
			s.Relation(osm.Members{role(stub, "from"), role(first, "via"), role(second, "to")}, "restriction", "no_straight_on")
		}},
		"not for cars": {east: 1200, west: 1200, lay: func(s *town.Builder, stub, first, _ osm.Member) {
			s.Relation(osm.Members{role(stub, "from"), role(s.Node(orb.Point{}), "via"), role(first, "to")}, "restriction", "no_straight_on", "except", "psv;motorcar")
		}},
		"bollard": {east: 3200, west: 3200, lay: func(s *town.Builder, _, _, _ osm.Member) { s.Node(orb.Point{500, 0}, "barrier", "bollard") }},
		"closed":  {east: 3200, west: 3200, closed: []orb.Point{at(700, 0)}, lay: func(*town.Builder, osm.Member, osm.Member, osm.Member) {}},
	} {
		s, stub := block()
		// The first half is slow, so that turning back along it never pays.
		c.lay(s, stub, s.Way(south[:2], "highway", "living_street"), s.Way(south[1:], "highway", "residential"))
		m := mapOf(s)
		if trips := m.Trips([]orb.Point{from, to}, c.closed); !near(trips[0][1], c.east) || !near(trips[1][0], c.west) {
			t.Errorf("%s: %+v", name, trips)
		}
	}
}

func TestAHomeJoinsAFittingRoad(t *testing.T) {
	s, _ := block()
	s.Way(south, "highway", "residential")
	s.Way(orb.LineString{{500, 0}, {500, -400}}, "highway", "service", "access", "private")
	s.Way(orb.LineString{{0, 1000}, {0, 1300}, {1000, 1300}, {1000, 1000}}, "highway", "motorway")
	s.Way(orb.LineString{{300, 200}, {300, 300}}, "highway", "residential")
	m := mapOf(s)
	for home, metres := range map[orb.Point]float64{at(510, -400): 900, at(400, 1290): 1400, at(300, 200): 300} {
		if out, back := m.Trip(at(0, 0), home), m.Trip(home, at(0, 0)); !near(out, metres) || !near(back, metres) {
			t.Errorf("%+v and %+v, want %v m", out, back, metres)
		}
	}
	if trip := m.Trip(at(0, 0), at(5000, 5000)); trip.Found || m.Path(at(5000, 5000), at(0, 0), nil) != nil {
		t.Errorf("off the map: %+v", trip)
	}
}

func somePlaces(random *rand.Rand, m *atlas.Map, count int) (places []orb.Point) {
	roads := m.Features(m.Bound(), atlas.Street)
	for len(places) < count {
		if f := roads[random.IntN(len(roads))]; f.Shape == atlas.Road {
			places = append(places, orb.Point{f.Line[0][0] + random.Float64()/2000, f.Line[0][1] + random.Float64()/2000})
		}
	}
	return places
}

// A table that grows by a few places searches backwards for them, and must give what single searches do.
func TestTablesAgreeWithSingleTripsAndTheirPaths(t *testing.T) {
	for name, data := range map[string]func(*testing.T) []byte{
		"town": func(*testing.T) []byte { return assets.Town }, "geneva": func(t *testing.T) []byte { return shared(t, "geneva.osm.pbf") },
	} {
		t.Run(name, func(t *testing.T) {
			m := fixture.Must(extract(data(t), atlas.Area{}))
			places := somePlaces(rand.New(rand.NewPCG(1, 2)), m, 30)
			m.Trips(places[:20], nil)
			for a, row := range m.Trips(places, nil) {
				for b, got := range row {
					want := m.Trip(places[a], places[b])
					path := m.Path(places[a], places[b], nil)
					if got.Found != want.Found || (got.Time-want.Time).Abs() > 5*time.Millisecond {
						t.Fatalf("%d to %d: %+v, want %+v", a, b, got, want)
					}
					if want.Found && a != b && math.Abs(geo.Length(path[1:len(path)-1])-float64(want.Metres)) > 5+0.005*float64(want.Metres) {
						t.Fatalf("%d to %d: a path of %.0f m for %+v", a, b, geo.Length(path), want)
					}
				}
			}
		})
	}
}

func TestAFileThatGivesNoMapSaysWhy(t *testing.T) {
	bare := new(town.Builder)
	bare.Node(orb.Point{})
	spoiled := bytes.Clone(assets.Town)
	spoiled[len(spoiled)/2] ^= 0xff
	for name, c := range map[string]struct {
		data []byte
		area atlas.Area
		want error
	}{
		"empty": {want: atlas.ErrNotAMap}, "XML": {data: []byte(`<?xml version="1.0"?><osm>`), want: atlas.ErrNotAMap},
		"spoiled": {data: spoiled, want: atlas.ErrTruncated}, "no roads": {data: written(bare), want: atlas.ErrNoRoads},
		"far away":   {assets.Town, atlas.Area{Centre: orb.Point{9, 47}}, atlas.ErrElsewhere},
		"next to it": {assets.Town, atlas.Area{Centre: at(25_000, 0)}, atlas.ErrElsewhere},
	} {
		if _, err := extract(c.data, c.area); !errors.Is(err, c.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
	s, _ := block()
	for whole, length := written(s), 0; length < len(whole); length++ {
		if _, err := extract(whole[:length], atlas.Area{}); err == nil {
			t.Errorf("a map cut after %d bytes of %d loads", length, len(whole))
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := atlas.Extract(ctx, section(assets.Town), "", atlas.Area{}, func(float64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestOnlyTheAreaIsKeptAndItOpensAgain(t *testing.T) {
	s, _ := block()
	s.Node(orb.Point{}, "place", "village", "name", "Sainte-Ici")
	s.Way(orb.LineString{{1200, 0}, {2200, 0}, {90_000, 0}, {91_000, 0}}, "highway", "primary")
	for _, area := range []atlas.Area{{Centre: at(0, 0)}, {Town: "ste ici"}} {
		var file bytes.Buffer
		fixture.OK(t, fixture.Must(extract(written(s), area)).Write(&file))
		if km := fixture.Must(atlas.Read(bytes.NewReader(file.Bytes()))).Stats().Kilometres; math.Abs(km-4.4) > 0.05 {
			t.Errorf("%+v keeps %.1f km", area, km)
		}
		if _, err := atlas.Read(bytes.NewReader(file.Bytes()[:file.Len()-1])); !errors.Is(err, atlas.ErrDamaged) {
			t.Errorf("cut short: %v", err)
		}
	}
}

func TestTheSampleMapIsWhatItsProgramWrites(t *testing.T) {
	if got, want := fixture.Must(extract(assets.Town, atlas.Area{})).Stats(), mapOf(town.Sample()).Stats(); got.Addresses != want.Addresses || math.Abs(got.Kilometres-want.Kilometres) > 0.1 {
		t.Errorf("%+v, want %+v: run go generate ./assets", got, want)
	}
}
