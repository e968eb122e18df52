package atlas_test

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/osm"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/town"
)

func geocode(m *atlas.Map, text string) care.GeocodeResult {
	return m.Geocode(care.Address{Street: text})
}

// isPrecise reports whether a match is used without asking the user to check it.
func isPrecise(match care.Match) bool { return match == care.House || match == care.Interpolated }

func checkNotPrecise(t *testing.T, m *atlas.Map, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if got := geocode(m, text); isPrecise(got.Match) {
			t.Errorf("%q: got the match %s with %s, want a less certain one", text, got.Match, got.Candidates[0])
		}
	}
}

// checkMatch allows the position an error of some metres.
func checkMatch(t *testing.T, m *atlas.Map, text string, want care.Match, position orb.Point, metres float64) {
	t.Helper()
	got := geocode(m, text)
	if got.Match != want || geo.Distance(got.Position, position) > metres {
		t.Errorf("%q: got %s at %.0f, want %s at %.0f",
			text, got.Match, town.Plane.Project(got.Position), want, town.Plane.Project(position))
	}
}

// twoVillages is a map of Saint-Élie, at the origin, and of Obertal, 6 km to the east. Both have a Rue Principale.
func twoVillages() *atlas.Map {
	b := newBlock()
	b.addVillage(orb.Point{}, "Saint-Élie")
	b.addHouse(orb.Point{100, 0}, "10", "Boulevard de l'Église", "addr:postcode", "G0X 2N0")
	b.addHouse(orb.Point{200, 0}, "20", "Boulevard de l'Église")
	b.addHouse(orb.Point{0, 300}, "5", "Rue Principale")
	b.addHouse(orb.Point{0, 600}, "820", "East 41st Avenue")
	b.addHouse(orb.Point{900, 600}, "820", "West 41st Avenue")
	b.addHouse(orb.Point{0, 800}, "101", "3e Rang")
	b.addHouse(orb.Point{1000, 800}, "201", "3e Rang")
	b.Way(orb.LineString{{0, 800}, {1000, 800}}, "addr:interpolation", "odd")
	b.Way(orb.LineString{{0, 1000}, {0, 1200}}, "highway", "residential", "name", "Chemin du Lac")

	b.addVillage(orb.Point{6000, 0}, "Obertal")
	b.addHouse(orb.Point{6000, 300}, "5", "Rue Principale", "addr:city", "Obertal", "addr:postcode", "9999")
	b.addHouse(orb.Point{6000, 400}, "7", "Rue Principale", "addr:city", "Obertal")
	building := orb.LineString{{6090, -10}, {6110, -10}, {6110, 10}, {6090, 10}, {6090, -10}}
	b.Way(building, "building", "yes", "addr:housenumber", "12 A", "addr:street", "Mühlestrasse")
	return b.toMap()
}

func TestAddressesAsTheyAreTyped(t *testing.T) {
	tests := []struct {
		name         string
		texts        []string
		wantMatch    care.Match
		wantPosition orb.Point
	}{
		{
			name: "French spellings and flats",
			texts: []string{
				"10, boul. de l'Église",
				"10 BD EGLISE ST-ELIE",
				"Boulevard de l'Eglise 10, app. 3",
				"3-10 boul de l eglise, St Elie QC G0X2N0",
				"app. 4, 10 boulevard de l'Egilse",
				"10 boul. de l'Église #2",
				"10 boulevard de l'église, 2e étage",
				"Résidence Bel-Âge, 10 boul. de l'Église, Saint-Élie",
			},
			wantMatch:    care.House,
			wantPosition: at(100, 0),
		},
		{
			name: "German spellings",
			texts: []string{
				"Mühlestr. 12a",
				"Muehle Strasse 12 A, 9999 Obertal",
				"MUHLESTRAßE 12A OBERTAL",
				"Mühlestr.12a",
			},
			wantMatch:    care.House,
			wantPosition: at(6100, 0),
		},
		{
			name:         "town that the house lies in",
			texts:        []string{"5 rue Principale, Saint-Élie", "5, r. Principale, Saint-Elis"},
			wantMatch:    care.House,
			wantPosition: at(0, 300),
		},
		{
			name:         "town or postcode that the house names",
			texts:        []string{"Rue Principale 5, Obertal", "Rue Principale 5, 9999"},
			wantMatch:    care.House,
			wantPosition: at(6000, 300),
		},
		{
			name:         "compass point",
			texts:        []string{"820 E 41st Ave", "820 41 Avenue East", "112-820 e. 41st av."},
			wantMatch:    care.House,
			wantPosition: at(0, 600),
		},
		{
			name:         "in a range",
			texts:        []string{"151, 3e rang", "151 troisième Rang", "151 3ième rg"},
			wantMatch:    care.Interpolated,
			wantPosition: at(500, 800),
		},
		{
			name:         "between neighbours",
			texts:        []string{"14 boul. de l'Église"},
			wantMatch:    care.Interpolated,
			wantPosition: at(140, 0),
		},
		{
			name:         "street without houses",
			texts:        []string{"44 ch. du Lac", "chemin du Lac, Saint-Élie"},
			wantMatch:    care.Street,
			wantPosition: at(0, 1100),
		},
		{
			name:         "number only in another town",
			texts:        []string{"7 rue Principale, Saint-Élie"},
			wantMatch:    care.Street,
			wantPosition: at(0, 300),
		},
		{
			name:         "only the postcode is known",
			texts:        []string{"3 impasse Inconnue, G0X 2N0"},
			wantMatch:    care.Postcode,
			wantPosition: at(100, 0),
		},
		{
			name: "two places or a contradiction",
			texts: []string{
				"5 rue Principale",
				"7 rue Principale",
				"820 41st Ave",
				"10 rue de l'Église",
				"10 boul. de l'Église, Montréal",
				"10 boul. de l'Église, Obertal",
			},
			wantMatch: care.Ambiguous,
		},
		{
			name:      "unknown",
			texts:     []string{"151, 4e rang", "1 rue Inconnue", ",,,", "12"},
			wantMatch: care.NoMatch,
		},
	}
	m := twoVillages()
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			for _, text := range test.texts {
				checkMatch(t, m, text, test.wantMatch, test.wantPosition, 3)
			}
		})
	}
}

func TestAnAddressInTwoTownsHasACandidateInEach(t *testing.T) {
	got := geocode(twoVillages(), "5 rue Principale").Candidates
	if len(got) != 2 || got[0].City == got[1].City {
		t.Errorf("got the candidates %v, want one in each village", got)
	}
}

func TestSpellingsOfEachCountry(t *testing.T) {
	tests := []struct {
		// number and street are as the map has them, and texts as users type them.
		number, street string
		texts          []string
	}{
		{
			number: "1200",
			street: "Route 138",
			texts:  []string{"1200 route 138", "1200, rte 138, Aubry", "1200 Route 138 Aubry QC"},
		},
		{
			number: "12",
			street: "Rue du 8 Mai 1945",
			texts:  []string{"12 rue du 8 mai 1945", "12 rue du Huit Mai 1945, Aubry"},
		},
		{
			number: "12 bis",
			street: "Rue Victor Hugo",
			texts: []string{
				"12 bis rue Victor Hugo",
				"12 bis rue Victor Hugo Bât A, Aubry",
				"12 bis rue Victor Hugo, Bât. A",
				"12 bis rue Victor Hugo RDC, Aubry",
			},
		},
		{
			number: "12",
			street: "Rue du Faubourg Saint-Antoine",
			texts:  []string{"12 rue du Fbg St-Antoine, Aubry", "12 rue du Fg Saint Antoine, Aubry"},
		},
		{
			number: "12",
			street: "Avenue du Président Wilson",
			texts:  []string{"12 av du Pdt Wilson, Aubry"},
		},
		{
			number: "12",
			street: "Résidence des Lilas",
			texts:  []string{"12 rés. des Lilas, Aubry"},
		},
		{
			number: "12",
			street: "Lotissement les Prés",
			texts:  []string{"12 lot. les Prés, Aubry"},
		},
		{
			number: "120",
			street: "Rue Notre-Dame Est",
			texts: []string{
				"120 rue Notre-Dame E., Aubry",
				"120 Notre Dame Est app 3",
				"120, rue N.-D. Est, Aubry",
				"120 est, rue Notre-Dame, Aubry",
				"120 rue Notre-Dame Est, Aubry (Québec) G9A 1Y1",
				"120 rue Notre-Dame Est, C.P. 45, Aubry",
				"120 rue Notre-Dame Est sous-sol, Aubry",
			},
		},
		{
			number: "120",
			street: "Chemin Sainte-Foy",
			texts:  []string{"120 ch Ste-Foy", "120 ch. Ste-Foy, app. 3", "120 Ch Sainte Foy Aubry"},
		},
		{
			number: "120",
			street: "4e Rang",
			texts:  []string{"120 rang 4", "120, 4e rang", "120 4ème rang", "120, 4 ième rang, Aubry"},
		},
		{
			number: "120",
			street: "6e Avenue",
			texts:  []string{"120 sixième avenue", "120 6th Avenue", "120 Sixth Ave"},
		},
		{
			number: "120",
			street: "1re Avenue",
			texts:  []string{"120 1ère avenue", "120 1iere avenue", "120 1ière Avenue, Aubry"},
		},
		{
			number: "120",
			street: "Main Street",
			texts: []string{
				"120 Main St",
				"120 Main St, Aubry, British Columbia",
				"120 Main St, Aubry, B.C.",
				"120 Main St RR 2, Aubry",
				"Unit 4, 120 Main St",
				"120 Main St. Apt. 4B",
				"120 Main St Bsmt, Aubry",
			},
		},
		{
			number: "120",
			street: "St. Clair Avenue West",
			texts:  []string{"120 St Clair Ave W", "120 Saint Clair Av West"},
		},
		{
			number: "5",
			street: "Bahnhofstraße",
			texts: []string{
				"Bahnhofstr. 5, 1. OG",
				"Bahnhofstr. 5 2. Stock",
				"Bahnhofstr. 5 EG, Aubry",
				"Bahnhofstr 5, D-12345 Aubry",
				"Bahnhofstr. 5, 12345 Aubry",
				"Bahnhofstrase 5",
			},
		},
		{
			number: "5",
			street: "Marktplatz",
			texts:  []string{"Marktpl. 5", "Markt Platz 5"},
		},
		{
			number: "5",
			street: "Bürgermeister-Müller-Straße",
			texts:  []string{"Bgm.-Müller-Str. 5"},
		},
		{
			number: "12",
			street: "Rue de la Gare",
			texts:  []string{"12 rue de la gare Aubry"},
		},
	}
	for _, test := range tests {
		t.Run(test.street, func(t *testing.T) {
			b := newBlock()
			b.addVillage(orb.Point{}, "Aubry")
			b.addHouse(orb.Point{0, 100}, test.number, test.street)
			m := b.toMap()
			for _, text := range test.texts {
				checkMatch(t, m, text, care.House, at(0, 100), 3)
			}
		})
	}
}

func TestAHouseInAnotherTownIsNeverCertain(t *testing.T) {
	b := newBlock()
	b.addVillage(orb.Point{}, "Aubry")
	b.addVillage(orb.Point{2500, 0}, "Belcourt")
	b.addVillage(orb.Point{9000, 0}, "Cerisy")
	b.addHouse(orb.Point{0, 100}, "5", "Rue de l'Église", "addr:city", "Aubry", "addr:postcode", "01210")

	checkNotPrecise(t, b.toMap(),
		"5 rue de l'Église, Belcourt",
		"5 rue de l'Église, 01210 Cerisy",
		"5 rue de l'Église, 01210 Ornex",
		"5 rue de l'Église, 75011",
		"5 rue de l'Église, H2X 1Y4",
	)
}

func TestAHalfNumberIsNotAnotherNumber(t *testing.T) {
	b := newBlock()
	b.addHouse(orb.Point{300, 300}, "121", "Rue Hart")
	m, _ := addAddresses(t, b.toMap(), rqaHeader+"\n12,1/2,Rue Hart,,Ville,"+lonLat(at(0, 100), ",")+",\n")

	checkMatch(t, m, "121 rue Hart", care.House, at(300, 300), 5)
	checkNotPrecise(t, m, "2 rue Hart")
}

func TestAHalfOrAFlatAfterTheNumberIsNotTheHouse(t *testing.T) {
	b := newBlock()
	b.addVillage(orb.Point{}, "Aubry")
	b.addHouse(orb.Point{900, 900}, "2", "Rue Hart")
	b.addHouse(orb.Point{0, 0}, "412", "Rue Hart")
	m := b.toMap()

	texts := []string{"412 1/2 rue Hart, Aubry", "412½ rue Hart, Aubry", "412-2 rue Hart, Aubry", "412-2, rue Hart"}
	for _, text := range texts {
		if got := geocode(m, text); got.Match == care.House && geo.Distance(got.Position, at(0, 0)) > 5 {
			t.Errorf("%q: got the house %s, want number 412 or a less certain match", text, got.Candidates[0])
		}
	}
}

func TestAShortNameAllowsNoTypo(t *testing.T) {
	b := newBlock()
	b.addVillage(orb.Point{}, "Aubry")
	streets := []string{
		"Avenue A", "Rue des Pins", "Rue Roy", "Rue Saint-Louis", "Rue Notre-Dame", "Rue du Lac", "Bergstrasse",
	}
	for i, street := range streets {
		b.addHouse(orb.Point{0, 100 * float64(i+1)}, "5", street)
	}

	checkNotPrecise(t, b.toMap(),
		"5 avenue B, Aubry",
		"5 rue du Bac, Aubry",
		"Burgstrasse 5, Aubry",
		"5 petite rue du Lac, Aubry",
	)
}

func TestAStreetNamedByARelation(t *testing.T) {
	b := newBlock()
	street := b.Way(southSide, "highway", "residential", "name", "Rue Pasteur")
	house := b.Node(orb.Point{900, 20}, "addr:housenumber", "12")
	members := osm.Members{withRole(street, "street"), withRole(house, "house")}
	b.Relation(members, "type", "associatedStreet", "name", "Rue Pasteur")

	checkMatch(t, b.toMap(), "12 rue Pasteur", care.House, at(900, 20), 3)
}
