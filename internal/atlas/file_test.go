package atlas_test

import (
	"bytes"
	"compress/gzip"
	"encoding/gob"
	"errors"
	"os"
	"testing"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/fixture"
)

func reopened(t *testing.T, m *atlas.Map) *atlas.Map {
	t.Helper()
	var file bytes.Buffer
	fixture.OK(t, m.Write(&file))
	return fixture.Must(atlas.Read(&file))
}

// The released program wrote the fixture. It is a block with a forbidden turn onto its south side, a river, a village,
// a range of numbers and one official address.
func TestAMapOfFormat1OpensWhole(t *testing.T) {
	released := fixture.Must(atlas.Read(bytes.NewReader(fixture.Must(os.ReadFile("testdata/format-1.tournee-map")))))
	for name, m := range map[string]*atlas.Map{"as released": released, "saved again": reopened(t, released)} {
		t.Run(name, func(t *testing.T) {
			checkLength(t, "eastwards", m.Trip(at(-100, 0), at(1100, 0)), around)
			checkLength(t, "westwards", m.Trip(at(1100, 0), at(-100, 0)), direct)
			checkMatch(t, m, "81 rue du Tour, Aubry", care.House, at(900, 1010), 3)
			checkMatch(t, m, "41 rue du Tour", care.Interpolated, at(500, 1010), 3)
			checkMatch(t, m, "30 rue Basse, Belcourt", care.House, at(300, 20), 3)
			if trip := m.Trip(at(0, 0), at(500, -400)); trip.Found {
				t.Errorf("across the river: got %+v, want no trip", trip)
			}
			if !m.Outdated() || !m.AddressesOutdated() {
				t.Error("the map or its addresses are said to be up to date, want both outdated")
			}
		})
	}

	reloaded := reopened(t, newBlock().toMap().KeepingAddressesOf(released))
	if reloaded.Outdated() || !reloaded.AddressesOutdated() {
		t.Error("after loading the map again, want only its addresses outdated")
	}
	file := addressRows("NUMBER,STREET,LON,LAT", ",", map[string]orb.Point{"3,Rue Haute,@": at(100, 0)})
	if m, _ := addAddresses(t, reloaded, file); reopened(t, m).AddressesOutdated() {
		t.Error("after adding an address file, its addresses are outdated")
	}
}

func TestAKeptMapThatMakesNoSenseIsDamaged(t *testing.T) {
	type road struct {
		Line [][2]int32
		Name int32
	}
	type contents struct {
		Names []string
		Roads []road
	}
	for name, r := range map[string]road{"no line": {}, "no such name": {Line: [][2]int32{{0, 0}, {9, 9}}, Name: 7}} {
		file := bytes.NewBufferString("tournee-map/1\n")
		compressor := gzip.NewWriter(file)
		fixture.OK(t, gob.NewEncoder(compressor).Encode(contents{Names: []string{""}, Roads: []road{r}}))
		fixture.OK(t, compressor.Close())
		if _, err := atlas.Read(file); !errors.Is(err, atlas.ErrDamaged) {
			t.Errorf("%s: got error %v, want %v", name, err, atlas.ErrDamaged)
		}
	}
}
