package atlas_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"tournee/internal/addressfile"
	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/fixture"
)

const (
	rqaHeader = "numero_municipal,numero_municipal_suffixe,odonyme_recompose_normal,code_postal,nom_municipalite," +
		"longitude,latitude,date_fin"
	openAddressesHeader = "LON,LAT,NUMBER,STREET,UNIT,CITY,POSTCODE"
)

// lonLat returns a position as two cells of a CSV file.
func lonLat(p orb.Point, separator string) string {
	return fmt.Sprintf("%.7f%s%.7f", p.Lon(), separator, p.Lat())
}

func addAddresses(t *testing.T, m *atlas.Map, file string) (*atlas.Map, atlas.AddressCounts) {
	t.Helper()
	m, counts, err := m.WithAddresses(t.Context(), sectionReader([]byte(file)), ignoreProgress)
	fixture.OK(t, err)
	return m, counts
}

func TestOfficialAddressFiles(t *testing.T) {
	home := at(0, 1150)
	tests := []struct {
		name string
		file string
		want atlas.AddressCounts
	}{
		{
			name: "RQA with a byte order mark and an ended row",
			file: "\ufeff" + rqaHeader + "\r\n" +
				"44,B,Chemin du Lac,G0X2N1,Saint-Élie,-71.9,46.9,2020-01-01\r\n" +
				"44,B,Chemin du Lac,G0X2N1,Saint-Élie," + lonLat(home, ",") + ",\r\n",
			want: atlas.AddressCounts{Kept: 1, Ended: 1},
		},
		{
			name: "BAN in Windows-1252 with a row off the map",
			file: "id;numero;rep;nom_voie;code_postal;nom_commune;lon;lat\n" +
				"x;44;b;Chemin du Lac;1;Saint-\xc9lie;" + lonLat(home, ";") + "\n" +
				"y;1;;Rue A;1;Paris;2.3;48.8",
			want: atlas.AddressCounts{Kept: 1, Elsewhere: 1},
		},
		{
			name: "OpenAddresses with a row that has no position",
			file: openAddressesHeader + "\n" +
				lonLat(home, ",") + ",44B,CH DU LAC,,,\n" +
				",,1,X,,,",
			want: atlas.AddressCounts{Kept: 1, Unreadable: 1, FirstUnreadable: 3},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			m, counts := addAddresses(t, twoVillages(), test.file)
			if counts != test.want {
				t.Errorf("got the counts %+v, want %+v", counts, test.want)
			}

			reloaded := twoVillages().KeepingAddressesOf(m)
			got := reloaded.Geocode(care.Address{Street: "44 B, chemin du Lac", City: "St-Élie"})
			if got.Match != care.House || geo.Distance(got.Position, home) > 1 {
				t.Errorf("on a reloaded map: got %+v, want the house at %v", got, home)
			}
		})
	}
}

func TestAnotherKindOfCSVIsRefused(t *testing.T) {
	_, _, err := twoVillages().WithAddresses(t.Context(), sectionReader([]byte("Name,Address\n")), ignoreProgress)
	if !errors.Is(err, addressfile.ErrOtherFormat) {
		t.Errorf("got error %v, want %v", err, addressfile.ErrOtherFormat)
	}
}

// The file has one address three times, with no town: twice at one position, and once far from it.
func TestFlatsAreOneHouseButVillagesAreNot(t *testing.T) {
	m := twoVillages()
	file := openAddressesHeader + "\n"
	for flat, p := range []orb.Point{m.Bound().Min, m.Bound().Min, m.Bound().Max} {
		file += fmt.Sprintf("%s,12,RUE HAUTE,%d,,\n", lonLat(p, ","), flat)
	}

	m, counts := addAddresses(t, m, file)
	if counts.Kept != 2 {
		t.Errorf("kept %d houses, want 2", counts.Kept)
	}
	checkNotPrecise(t, m, "12 rue Haute")
}
