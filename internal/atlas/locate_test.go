package atlas_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/town"
)

func villages() *atlas.Map {
	s, _ := block()
	tags := func(number, street string, more ...string) []string {
		return append([]string{"addr:housenumber", number, "addr:street", street}, more...)
	}
	s.Node(orb.Point{}, "place", "village", "name", "Saint-Élie")
	s.Node(orb.Point{6000, 0}, "place", "village", "name", "Obertal")
	s.Node(orb.Point{100, 0}, tags("10", "Boulevard de l'Église", "addr:postcode", "G0X 2N0")...)
	s.Node(orb.Point{200, 0}, tags("20", "Boulevard de l'Église")...)
	s.Node(orb.Point{0, 300}, tags("5", "Rue Principale")...)
	s.Node(orb.Point{6000, 300}, tags("5", "Rue Principale", "addr:city", "Obertal", "addr:postcode", "9999")...)
	s.Node(orb.Point{6000, 400}, tags("7", "Rue Principale", "addr:city", "Obertal")...)
	s.Way(orb.LineString{{6090, -10}, {6110, -10}, {6110, 10}, {6090, 10}, {6090, -10}}, tags("12 A", "Mühlestrasse", "building", "yes")...)
	s.Node(orb.Point{0, 600}, tags("820", "East 41st Avenue")...)
	s.Node(orb.Point{900, 600}, tags("820", "West 41st Avenue")...)
	s.Node(orb.Point{0, 800}, tags("101", "3e Rang")...)
	s.Node(orb.Point{1000, 800}, tags("201", "3e Rang")...)
	s.Way(orb.LineString{{0, 800}, {1000, 800}}, "addr:interpolation", "odd")
	s.Way(orb.LineString{{0, 1000}, {0, 1200}}, "highway", "residential", "name", "Chemin du Lac")
	return mapOf(s)
}

func TestAddressesAsTheyAreTyped(t *testing.T) {
	m := villages()
	for want, texts := range map[care.Address]string{
		{Match: care.House, Position: at(100, 0)}: "10, boul. de l'Église|10 BD EGLISE ST-ELIE|Boulevard de l'Eglise 10, app. 3|3-10 boul de l eglise, St Elie QC G0X2N0|" +
			"app. 4, 10 boulevard de l'Egilse|10 boul. de l'Église #2|10 boulevard de l'église, 2e étage|Résidence Bel-Âge, 10 boul. de l'Église, Saint-Élie",
		{Match: care.House, Position: at(6100, 0)}:         "Mühlestr. 12a|Muehle Strasse 12 A, 9999 Obertal|MUHLESTRAßE 12A OBERTAL|Mühlestr.12a",
		{Match: care.House, Position: at(0, 300)}:          "5 rue Principale, Saint-Élie|5, r. Principale, Saint-Elis",
		{Match: care.House, Position: at(6000, 300)}:       "Rue Principale 5, Obertal|Rue Principale 5, 9999",
		{Match: care.House, Position: at(0, 600)}:          "820 E 41st Ave|820 41 Avenue East|112-820 e. 41st av.",
		{Match: care.Interpolated, Position: at(500, 800)}: "151, 3e rang|151 troisième Rang|151 3ième rg",
		{Match: care.Interpolated, Position: at(140, 0)}:   "14 boul. de l'Église",
		{Match: care.Street, Position: at(0, 1100)}:        "44 ch. du Lac|chemin du Lac, Saint-Élie",
		{Match: care.Street, Position: at(0, 300)}:         "7 rue Principale, Saint-Élie",
		{Match: care.Postcode, Position: at(100, 0)}:       "3 impasse Inconnue, G0X 2N0",
		{Match: care.Ambiguous}:                            "5 rue Principale|7 rue Principale|820 41st Ave|10 rue de l'Église|10 boul. de l'Église, Montréal|10 boul. de l'Église, Obertal",
		{Match: care.NoMatch}:                              "151, 4e rang|1 rue Inconnue|,,,|12",
	} {
		for text := range strings.FieldsFuncSeq(texts, func(r rune) bool { return r == '|' }) {
			if got := m.Geocode(care.Address{Street: text}); got.Match != want.Match || geo.Distance(got.Position, want.Position) > 3 {
				t.Errorf("%q: %s at %.0f, want %s", text, got.Match, town.Plane.Project(got.Position), want.Match)
			}
		}
	}
	if f := m.Geocode(care.Address{Street: "5 rue Principale"}); len(f.Candidates) != 2 || f.Candidates[0].City == f.Candidates[1].City {
		t.Errorf("candidates: %v", f.Candidates)
	}
}

func TestOfficialAddressFiles(t *testing.T) {
	want := at(0, 1150)
	place := strings.NewReplacer("$lon", strconv.FormatFloat(want.Lon(), 'f', 7, 64), "$lat", strconv.FormatFloat(want.Lat(), 'f', 7, 64))
	for file, count := range map[string]atlas.AddressCounts{
		"\ufeffnumero_municipal,numero_municipal_suffixe,odonyme_recompose_normal,code_postal,nom_municipalite,longitude,latitude,date_fin\r\n" +
			"44,B,Chemin du Lac,G0X2N1,Saint-Élie,-71.9,46.9,2020-01-01\r\n44,B,Chemin du Lac,G0X2N1,Saint-Élie,$lon,$lat,\r\n": {Kept: 1, Ended: 1},
		"id;numero;rep;nom_voie;code_postal;nom_commune;lon;lat\nx;44;b;Chemin du Lac;1;Saint-\xc9lie;$lon;$lat\ny;1;;Rue A;1;Paris;2.3;48.8": {Kept: 1, Elsewhere: 1},
		"LON,LAT,NUMBER,STREET,UNIT,CITY,POSTCODE\n$lon,$lat,44B,CH DU LAC,,,\n,,1,X,,,":                                                      {Kept: 1, Unreadable: 1, FirstUnreadable: 3},
	} {
		m, added, err := villages().WithAddresses(t.Context(), section([]byte(place.Replace(file))), quietly)
		fixture.OK(t, err)
		got := villages().KeepingAddressesOf(m).Geocode(care.Address{Street: "44 B, chemin du Lac", City: "St-Élie"})
		if added != count || got.Match != care.House || geo.Distance(got.Position, want) > 1 {
			t.Errorf("%.20s: %+v, %+v", file, added, got)
		}
	}
	if _, _, err := villages().WithAddresses(t.Context(), section([]byte("Name,Address\n")), quietly); !errors.Is(err, atlas.ErrNotAddresses) {
		t.Error(err)
	}
}

func sharedRows(t *testing.T, name string) [][]string {
	return fixture.Must(csv.NewReader(bytes.NewReader(shared(t, name))).ReadAll())[1:]
}

func figure(text string) float64 { return fixture.Must(strconv.ParseFloat(text, 64)) }

func TestRealMapsAgainstKnownPositionsAndAnotherRouter(t *testing.T) {
	for _, name := range []string{"liechtenstein", "geneva"} {
		m := fixture.Must(extract(shared(t, name+".osm.pbf"), atlas.Area{}))
		found := 0
		wrong := 0
		addresses := sharedRows(t, name+"-addresses.csv")
		for _, row := range addresses {
			f := m.Geocode(care.Address{Street: row[0]})
			if off := geo.Distance(f.Position, orb.Point{figure(row[2]), figure(row[1])}); off <= 50 {
				found++
			} else if off > 250 && (f.Match == care.House || f.Match == care.Interpolated) {
				wrong++
			}
		}
		var metres, times []float64
		for _, row := range sharedRows(t, name+"-travel.csv") {
			trip := m.Trip(orb.Point{figure(row[1]), figure(row[0])}, orb.Point{figure(row[3]), figure(row[2])})
			metres, times = append(metres, float64(trip.Metres)/figure(row[5])), append(times, trip.Time.Seconds()/figure(row[4]))
		}
		slices.Sort(metres)
		slices.Sort(times)
		middle := len(metres) / 2
		distance, time := metres[middle], times[middle]
		alike := len(slices.DeleteFunc(metres, func(ratio float64) bool { return ratio < 0.85 || ratio > 1.15 }))
		if 100*found < 97*len(addresses) || wrong > 0 || distance < 0.97 || distance > 1.03 || time < 0.85 || time > 1.25 || 10*alike < 9*len(times) {
			t.Errorf("%s: %d found, %d wrong; median ratios %.3f and %.3f; %d alike", name, found, wrong, distance, time, alike)
		}
	}
	for _, name := range []string{"vancouver", "montreal-est-roads", "quebec-interpolation-sample"} {
		if facts := fixture.Must(extract(shared(t, name+".osm.pbf"), atlas.Area{})).Stats(); facts.Kilometres < 5 {
			t.Errorf("%s: %+v", name, facts)
		}
	}
}

func TestSectorsInGeoJSON(t *testing.T) {
	shapes := []care.Shape{{Name: "Nord", Outline: orb.MultiPolygon{{{at(0, 0), at(9, 0), at(0, 9), at(0, 0)}}}}}
	var file bytes.Buffer
	fixture.OK(t, atlas.WriteShapes(&file, shapes))
	text := file.String()
	if got := fixture.Must(atlas.ReadShapes(&file, at(0, 0))); got[0].Name != "Nord" || !got[0].Outline.Equal(shapes[0].Outline) {
		t.Errorf("%+v", got)
	}
	for text, want := range map[string]error{
		"[]": atlas.ErrNotShapes, strings.Replace(text, `"name"`, `"id"`, 1): atlas.ErrShapeUnnamed, strings.ReplaceAll(text, "-71", "71"): atlas.ErrShapeFar,
		`{"type":"FeatureCollection","features":[{"type":"Feature","geometry":null}]}`: atlas.ErrNotShapes,
	} {
		if _, err := atlas.ReadShapes(strings.NewReader(text), at(0, 0)); !errors.Is(err, want) {
			t.Errorf("%.30s: %v", text, err)
		}
	}
}

func TestFlatsAreOneHouseButVillagesAreNot(t *testing.T) {
	file := "LON,LAT,NUMBER,STREET,UNIT,CITY,POSTCODE\n"
	for flat, p := range []orb.Point{villages().Bound().Min, villages().Bound().Min, villages().Bound().Max} {
		file += fmt.Sprintf("%f,%f,12,RUE HAUTE,%d,,\n", p[0], p[1], flat)
	}
	m, added, err := villages().WithAddresses(t.Context(), section([]byte(file)), quietly)
	fixture.OK(t, err)
	if added.Kept != 2 || m.Geocode(care.Address{Street: "12 rue Haute"}).Match == care.House {
		t.Errorf("%+v, %+v", added, m.Geocode(care.Address{Street: "12 rue Haute"}))
	}
}
