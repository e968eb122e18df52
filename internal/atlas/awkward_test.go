package atlas_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/osm"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/town"
)

func door(s *town.Builder, x, y float64, n, street string, more ...string) osm.Member {
	return s.Node(orb.Point{x, y}, append([]string{"addr:housenumber", n, "addr:street", street}, more...)...)
}
func notSure(t *testing.T, m *atlas.Map, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if f := m.Geocode(care.Address{Street: text}); f.Match == care.House || f.Match == care.Interpolated {
			t.Errorf("%q: %s at %.0f = %s", text, f.Match, town.Plane.Project(f.Position), f.Candidates[0])
		}
	}
}
func withCSV(t *testing.T, m *atlas.Map, text string) *atlas.Map {
	m, _, err := m.WithAddresses(t.Context(), section([]byte(text)), quietly)
	fixture.OK(t, err)
	return m
}
func ll(x, y float64) string {
	p := at(x, y)
	return fmt.Sprintf("%.7f,%.7f", p[0], p[1])
}

const rqa = "numero_municipal,numero_municipal_suffixe,odonyme_recompose_normal,code_postal,nom_municipalite,longitude,latitude,date_fin\n"

func TestAHouseInAnotherTownIsNeverSure(t *testing.T) {
	s, _ := block()
	s.Node(orb.Point{}, "place", "village", "name", "Aubry")
	s.Node(orb.Point{2500, 0}, "place", "village", "name", "Belcourt")
	s.Node(orb.Point{9000, 0}, "place", "village", "name", "Cerisy")
	door(s, 0, 100, "5", "Rue de l'Église", "addr:city", "Aubry", "addr:postcode", "01210")
	notSure(t, mapOf(s), "5 rue de l'Église, Belcourt", "5 rue de l'Église, 01210 Cerisy", "5 rue de l'Église, 01210 Ornex", "5 rue de l'Église, 75011", "5 rue de l'Église, H2X 1Y4")
}

func TestHalfNumbersAndFlatsAfterTheNumber(t *testing.T) {
	s, _ := block()
	door(s, 300, 300, "121", "Rue Hart")
	m := withCSV(t, mapOf(s), rqa+"12,1/2,Rue Hart,,Ville,"+ll(0, 100)+",\n")
	if f := m.Geocode(care.Address{Street: "121 rue Hart"}); geo.Distance(f.Position, at(300, 300)) > 5 {
		t.Errorf("121: %s %.0f", f.Match, town.Plane.Project(f.Position))
	}
	notSure(t, m, "2 rue Hart")
	s, _ = block()
	door(s, 900, 900, "2", "Rue Hart")
	door(s, 0, 0, "412", "Rue Hart")
	s.Node(orb.Point{}, "place", "village", "name", "Aubry")
	for _, text := range []string{"412 1/2 rue Hart, Aubry", "412½ rue Hart, Aubry", "412-2 rue Hart, Aubry", "412-2, rue Hart"} {
		if f := mapOf(s).Geocode(care.Address{Street: text}); f.Match == care.House && geo.Distance(f.Position, at(0, 0)) > 5 {
			t.Errorf("%s: %s", text, f.Candidates[0])
		}
	}
}

func TestAShortNameAllowsNoSlip(t *testing.T) {
	s, _ := block()
	s.Node(orb.Point{}, "place", "village", "name", "Aubry")
	door(s, 0, 100, "5", "Avenue A")
	door(s, 0, 200, "5", "Rue des Pins")
	door(s, 0, 300, "5", "Rue Roy")
	door(s, 0, 400, "5", "Rue Saint-Louis")
	door(s, 0, 500, "5", "Rue Notre-Dame")
	door(s, 0, 600, "5", "Rue du Lac")
	door(s, 0, 700, "5", "Bergstrasse")
	notSure(t, mapOf(s), "5 avenue B, Aubry", "5 rue du Bac, Aubry", "Burgstrasse 5, Aubry", "5 petite rue du Lac, Aubry")
}

func TestWaysOfWritingInEachCountry(t *testing.T) {
	for _, c := range [][3]string{
		{"1200", "Route 138", "1200 route 138|1200, rte 138, Aubry|1200 Route 138 Aubry QC"},
		{"12", "Rue du 8 Mai 1945", "12 rue du 8 mai 1945|12 rue du Huit Mai 1945, Aubry"},
		{"12 bis", "Rue Victor Hugo", "12 bis rue Victor Hugo|12 bis rue Victor Hugo Bât A, Aubry|12 bis rue Victor Hugo, Bât. A|12 bis rue Victor Hugo RDC, Aubry"},
		{"12", "Rue du Faubourg Saint-Antoine", "12 rue du Fbg St-Antoine, Aubry|12 rue du Fg Saint Antoine, Aubry"},
		{"12", "Avenue du Président Wilson", "12 av du Pdt Wilson, Aubry"},
		{"12", "Résidence des Lilas", "12 rés. des Lilas, Aubry"},
		{"12", "Lotissement les Prés", "12 lot. les Prés, Aubry"},
		{"120", "Rue Notre-Dame Est", "120 rue Notre-Dame E., Aubry|120 Notre Dame Est app 3|120, rue N.-D. Est, Aubry|120 est, rue Notre-Dame, Aubry|120 rue Notre-Dame Est, Aubry (Québec) G9A 1Y1|120 rue Notre-Dame Est, C.P. 45, Aubry|120 rue Notre-Dame Est sous-sol, Aubry"},
		{"120", "Chemin Sainte-Foy", "120 ch Ste-Foy|120 ch. Ste-Foy, app. 3|120 Ch Sainte Foy Aubry"},
		{"120", "4e Rang", "120 rang 4|120, 4e rang|120 4ème rang|120, 4 ième rang, Aubry"},
		{"120", "6e Avenue", "120 sixième avenue|120 6th Avenue|120 Sixth Ave"},
		{"120", "1re Avenue", "120 1ère avenue|120 1iere avenue|120 1ière Avenue, Aubry"},
		{"120", "Main Street", "120 Main St|120 Main St, Aubry, British Columbia|120 Main St, Aubry, B.C.|120 Main St RR 2, Aubry|Unit 4, 120 Main St|120 Main St. Apt. 4B|120 Main St Bsmt, Aubry"},
		{"120", "St. Clair Avenue West", "120 St Clair Ave W|120 Saint Clair Av West"},
		{"5", "Bahnhofstraße", "Bahnhofstr. 5, 1. OG|Bahnhofstr. 5 2. Stock|Bahnhofstr. 5 EG, Aubry|Bahnhofstr 5, D-12345 Aubry|Bahnhofstr. 5, 12345 Aubry|Bahnhofstrase 5"},
		{"5", "Marktplatz", "Marktpl. 5|Markt Platz 5"},
		{"5", "Bürgermeister-Müller-Straße", "Bgm.-Müller-Str. 5"},
		{"12", "Rue de la Gare", "12 rue de la gare Aubry"},
	} {
		s, _ := block()
		s.Node(orb.Point{}, "place", "village", "name", "Aubry")
		door(s, 0, 100, c[0], c[1])
		m := mapOf(s)
		for text := range strings.SplitSeq(c[2], "|") {
			if f := m.Geocode(care.Address{Street: text}); f.Match != care.House {
				t.Errorf("%q (%s): %s", text, c[1], f.Match)
			}
		}
	}
}

func TestAStreetNamedByARelation(t *testing.T) {
	s, _ := block()
	w := s.Way(south, "highway", "residential", "name", "Rue Pasteur")
	h := s.Node(orb.Point{900, 20}, "addr:housenumber", "12")
	w.Role, h.Role = "street", "house"
	s.Relation(osm.Members{w, h}, "type", "associatedStreet", "name", "Rue Pasteur")
	if f := mapOf(s).Geocode(care.Address{Street: "12 rue Pasteur"}); f.Match != care.House {
		t.Error(f.Match)
	}
}

func TestATownOnTheOtherShoreHasItsRoads(t *testing.T) {
	s, _ := block()
	s.Way(south, "highway", "residential")
	for _, north := range []float64{0, 5000} {
		s.Way(orb.LineString{{1200, north}, {9000, north}, {20_000 + north, north}}, "highway", "primary")
		s.Way(orb.LineString{{9000, north}, {9000, north + 100}}, "highway", "primary")
	}
	m := fixture.Must(extract(written(s), atlas.Area{Centre: at(0, 0)}))
	if trip := m.Trip(at(0, 10), at(1000, 900)); !trip.Found {
		t.Error("no road in the clinic's own town")
	}
}

func TestRestrictionsThatOverlap(t *testing.T) {
	s := new(town.Builder)
	way := func(role string, line ...orb.Point) osm.Member {
		m := s.Way(line, "highway", "primary", "oneway", "yes")
		m.Role = role
		return m
	}
	as := func(m osm.Member, role string) osm.Member {
		m.Role = role
		return m
	}
	a := way("from", orb.Point{0, 0}, orb.Point{200, 0})
	b := way("via", orb.Point{200, 0}, orb.Point{400, 0})
	c := way("via", orb.Point{400, 0}, orb.Point{600, 0})
	x := way("to", orb.Point{400, 0}, orb.Point{400, -500}, orb.Point{0, -500})
	d := way("to", orb.Point{600, 0}, orb.Point{600, 400})
	way("", orb.Point{600, 0}, orb.Point{3000, 0}, orb.Point{3000, 400}, orb.Point{600, 400})
	s.Way(orb.LineString{{600, 400}, {600, 600}}, "highway", "primary")
	s.Way(orb.LineString{{600, 600}, {-300, 600}, {-300, -500}, {0, -500}}, "highway", "primary")
	s.Way(orb.LineString{{0, -500}, {0, 0}}, "highway", "primary")
	s.Relation(osm.Members{a, b, x}, "type", "restriction", "restriction", "no_right_turn")
	s.Relation(osm.Members{as(b, "from"), c, d}, "type", "restriction", "restriction", "no_left_turn")
	m := mapOf(s)
	fromA := m.Trip(at(100, 0), at(600, 500))
	fromB := m.Trip(at(300, 0), at(600, 500))
	if fromA.Metres < fromB.Metres {
		t.Errorf("from A %.0f m, from B further on %.0f m", fromA.Metres, fromB.Metres)
	}
}

func TestAHomeUnderABridge(t *testing.T) {
	s, _ := block()
	s.Way(south, "highway", "residential")
	s.Way(orb.LineString{{0, 1000}, {500, 1000.5}, {500, -2000}}, "highway", "trunk", "bridge", "yes", "layer", "1")
	if trip := mapOf(s).Trip(at(100, 0), at(510, 20)); !near(trip, 410) {
		t.Errorf("%.0f m, want 410", trip.Metres)
	}
}
