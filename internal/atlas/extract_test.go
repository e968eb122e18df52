package atlas_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"testing"

	"github.com/paulmach/orb"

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
