package atlas_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"tournee/assets"
	"tournee/internal/atlas"
	"tournee/internal/fixture"
	"tournee/internal/town"
)

func TestAFileThatGivesNoMapSaysWhy(t *testing.T) {
	roadless := new(town.Builder)
	roadless.Node(orb.Point{})
	corrupt := bytes.Clone(assets.Town)
	corrupt[len(corrupt)/2] ^= 0xff

	tests := []struct {
		name   string
		data   []byte
		centre orb.Point
		want   error
	}{
		{name: "empty", want: atlas.ErrNotAMap},
		{name: "XML", data: []byte(`<?xml version="1.0"?><osm>`), want: atlas.ErrNotAMap},
		{name: "corrupt", data: corrupt, want: atlas.ErrTruncated},
		{name: "no roads", data: pbfOf(roadless), want: atlas.ErrNoRoads},
		{name: "clinic far away", data: assets.Town, centre: orb.Point{9, 47}, want: atlas.ErrElsewhere},
		{name: "clinic beside the map", data: assets.Town, centre: at(25_000, 0), want: atlas.ErrElsewhere},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if _, err := extract(test.data, atlas.Area{Centre: test.centre}); !errors.Is(err, test.want) {
				t.Errorf("got error %v, want %v", err, test.want)
			}
		})
	}
}

func TestAFileCutAtAnyByteIsRefused(t *testing.T) {
	whole := pbfOf(newBlock().Builder)
	for length := range whole {
		if _, err := extract(whole[:length], atlas.Area{}); err == nil {
			t.Errorf("a file cut after %d bytes of %d loads, want an error", length, len(whole))
		}
	}
}

func TestExtractionCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := atlas.Extract(ctx, sectionReader(assets.Town), "", atlas.Area{}, func(float64) { cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v, want %v", err, context.Canceled)
	}
}

func TestOnlyTheAreaIsKeptAndItOpensAgain(t *testing.T) {
	b := newBlock()
	b.addVillage(orb.Point{}, "Sainte-Ici")
	b.Way(orb.LineString{{1200, 0}, {2200, 0}, {90_000, 0}, {91_000, 0}}, "highway", "primary")
	const wantKilometres = 4.4 // the block, and the first kilometre of the long road

	areas := map[string]atlas.Area{
		"by position": {Centre: at(0, 0)},
		"by town":     {Town: "ste ici"},
	}
	for name, area := range areas {
		t.Run(name, func(t *testing.T) {
			var file bytes.Buffer
			m := fixture.Must(extract(pbfOf(b.Builder), area))
			fixture.OK(t, m.Write(&file))
			saved := file.Bytes()

			reopened := fixture.Must(atlas.Read(bytes.NewReader(saved)))
			if got := reopened.Stats().Kilometres; math.Abs(got-wantKilometres) > 0.05 {
				t.Errorf("kept %.1f km of road, want %.1f", got, wantKilometres)
			}
			if _, err := atlas.Read(bytes.NewReader(saved[:len(saved)-1])); !errors.Is(err, atlas.ErrDamaged) {
				t.Errorf("without its last byte: got error %v, want %v", err, atlas.ErrDamaged)
			}
		})
	}
}

func TestTheSampleMapIsWhatItsProgramWrites(t *testing.T) {
	got := extractAll(assets.Town).Stats()
	want := mapOf(town.Sample()).Stats()
	if got.Addresses != want.Addresses || math.Abs(got.Kilometres-want.Kilometres) > 0.1 {
		t.Errorf("the embedded map has %+v, want %+v: run go generate ./assets", got, want)
	}
}

// The maps are random tangles of ways and relations on a few nodes, some of them at the ends of the Earth.
func TestNoMapCausesAPanic(t *testing.T) {
	tagLists := []string{
		"highway=residential|name=Rue A|old_name=Rue B;;(|ref=7", "highway=motorway", "highway=service|name=()",
		"route=ferry|motorcar=yes|duration=24:00", "route=ferry|duration=0", "natural=water", "waterway=river",
		"addr:interpolation=all", "addr:housenumber=1-99999999999999999999|addr:street=Rue A|addr:city=(A)",
		"type=restriction|restriction=only_u_turn", "type=associatedStreet|name=Rue B", "barrier=wall",
		"place=city|name=A (B)", "addr:housenumber=3|addr:street=Rue A",
	}
	points := []orb.Point{{0, 0}, {0, 0.01}, {300, 0}, {0, 300}, {300, 300}, {9e6, 4e6}, {-8e6, -15e6}}
	random := rand.New(rand.NewPCG(3, 4))
	tags := func() []string { return tagList(tagLists[random.IntN(len(tagLists))]) }
	point := func() orb.Point { return points[random.IntN(len(points))] }

	for range 40 {
		b := newBlock()
		members := osm.Members{b.Node(point(), tags()...), b.Node(point(), tags()...)}
		for range 12 {
			members = append(members, b.Way(orb.LineString{point(), point(), point()}[:random.IntN(4)], tags()...))
		}
		for range 4 {
			for i := range members {
				members[i].Role = []string{"", "from", "via", "to", "inner"}[random.IntN(5)]
			}
			b.Relation(slices.Clone(members), tags()...)
		}

		m := reopened(t, b.toMap())
		geocode(m, "2 rue B, A")
		if trip := m.Trips([]orb.Point{at(0, 0), at(300, 300)}, nil)[0][1]; trip.Time < 0 || trip.Ferry > trip.Time {
			t.Errorf("got the trip %+v", trip)
		}
	}
}
