package atlas_test

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/care"
)

// pineStreets is a map of Aubry, where each street has a number 1234 and a number 4 that could be taken for a flat.
func pineStreets() *atlas.Map {
	b := newBlock()
	b.addVillage(orb.Point{}, "Aubry")
	b.addVillage(orb.Point{20_000, 0}, "Belcourt")
	for i, street := range []string{"Rue des Pins", "Pine Street", "Résidence du Parc", "4e Avenue"} {
		north := 200 * float64(i)
		b.addHouse(orb.Point{0, north}, "4", street, "addr:city", "Aubry", "addr:postcode", "G0X 2N0")
		b.addHouse(orb.Point{500, north}, "1234", street, "addr:city", "Aubry", "addr:postcode", "G0X 2N1")
	}
	return b.toMap()
}

func TestWhateverStandsAroundAnAddress(t *testing.T) {
	before := []string{
		"Résidence du Parc, ", "Manoir Belcourt, ", "Le Bellevue, ", "Chez Mme Givre, ", "c/o Ida Givre, ",
		"CHSLD Saint-Joseph - ", "Sunrise Towers ", "Résidence 2000, ", "Tour 2, ", "app. 4, ", "Apt 4 - ", "4-", "#4 ",
		"2204-", "4, ", "Unit 4B, ", "Bât. B, 2e étage, ", "Les Jardins de Belcourt, log. 4, ",
	}
	after := []string{
		", app. 4", ", apt 4", " log. 4", " lgt 4", " appt 4B", " app4", ", app. no 4", " apt #4", " #4", " n° 4", " 4",
		", 4", " - app. 4", " (app. 4)", ", app. B-12", ", unité 1204", " Ste 200", " chambre 12 lit 2", ", B",
		", 2nd floor", ", deuxième étage", ", rez-de-chaussée", ", P.O. Box 45", ", sous-sol",
		", Résidence du Parc", ", app. 4, Résidence du Parc", ", apt 4, Maple Lodge", " - Résidence du Soleil",
		" résidence Belcourt", ", Centre d'hébergement Belcourt", " (porte arrière)", ", back door, buzzer 4321",
		", code 1204", ", chez sa fille", ", tél. 819-555-0100", " à l'arrière", ", lower level", ", Place du Marché",
		", Canada", ", upper", ", côté nord", ", côté gauche", ", Résidence de France", ", Manoir Ontario",
	}
	m := pineStreets()
	addresses := map[string]orb.Point{
		"1234, rue des Pins": at(500, 0),
		"1234 rue des Pins":  at(500, 0),
		"1234 Pine St":       at(500, 200),
	}
	for address, want := range addresses {
		for _, town := range []string{"", ", Aubry", ", Aubry QC G0X 2N1"} {
			for _, text := range before {
				checkMatch(t, m, text+address+town, care.House, want, 3)
			}
			for _, text := range after {
				checkMatch(t, m, address+text+town, care.House, want, 3)
			}
		}
	}
	checkMatch(t, m, "1234 app. 4 rue des Pins", care.House, at(500, 0), 3)
	checkMatch(t, m, "1234 Pine St Sunrise Manor", care.House, at(500, 200), 3)
	checkMatch(t, m, "1234 rue des Pins résidence du Soleil Aubry", care.House, at(500, 0), 3)
	checkMatch(t, m, "Tour 4, rue des Pins 1234, Aubry", care.House, at(500, 0), 3)
	checkMatch(t, m, "1234 rue des Pins, Le Bellevue, G0X 2N1", care.House, at(500, 0), 3)
	checkMatch(t, m, "1234 rue des Pins, Les Quatre Grands Vents", care.Ambiguous, orb.Point{}, 0)
	checkMatch(t, m, "Four Pine Street", care.House, at(0, 200), 3)
}

func TestWhatStandsAroundAnAddressHidesNoContradiction(t *testing.T) {
	m := pineStreets()
	checkNotPrecise(t, m,
		"Résidence du Soleil, 1234 rue des Pins, Montréal",
		"1234 rue des Pins, app. 4, Belcourt",
		"1234 rue des Pins app. 4 Montréal",
		"1234 rue des Pins, Résidence du Soleil, Château-Richer",
		"1234 rue des Pins, porte arrière Belcourt",
		"4 rue des Pins 1234, Aubry",
		"1234-4 rue des Pins, Aubry",
		"1234 4 rue des Pins, Aubry",
		"4 rue des Pins, 1234 Pine St, Aubry",
		"Résidence du Parc, 4 rue Inconnue, Aubry",
		"Résidence du Parc, 4 Inconnue, Aubry",
		"4-1234 rue Inconnue, Aubry",
		"1234 Pine Lodge Road, Aubry",
		"app. 4, rue des Pins, Aubry",
		"12 1/4 rue des Pins, Aubry",
		"1234 Pine St or 4 rue des Pins",
		"1234 Pine St and 4 rue des Pins, Aubry",
		"1234 or 4 Pine St",
		"4 ou 1234 rue des Pins, Aubry",
		"1234 Pine St, Lower Brumeville",
		"1234 Pine St, Bell Island",
		"1234 rue des Pins, Côte Saint Brume",
		"1234 rue des Pins, Château Brume, QC",
		"1234 Pine St, Givre Mountain House AB",
	)
	b := newBlock()
	b.addVillage(orb.Point{}, "Aubry")
	b.addHouse(orb.Point{}, "4", "Rue des Pins")
	checkNotPrecise(t, b.toMap(), "4 rue des Pins, 99300 Château Brume")

	elsewhere := care.Address{Street: "1234 rue des Pins", City: "Château Richer"}
	if got := m.Geocode(elsewhere); isPrecise(got.Match) {
		t.Errorf("%v: got the match %s, want a less certain one", elsewhere, got.Match)
	}
}

func TestNumbersInTheNameOfAStreet(t *testing.T) {
	// Each is one street, in two spellings.
	pairs := [][2]string{
		{"Rue des Quarante-Deux Marches", "rue des 42 Marches"},
		{"Rue du Onze-Novembre", "rue du 11 Novembre"},
		{"Place du Dix-Neuf Mars", "place du 19 mars"},
		{"Allée des Quatre-Vingt-Dix-Sept Chênes", "allée des 97 Chênes"},
		{"Rue des Soixante et Onze", "rue des 71"},
		{"Chemin des Mille-Îles", "chemin des 1000 Îles"},
		{"Vingt-et-Unième Avenue", "21e avenue"},
		{"Douzième Rang", "Rang XII"},
		{"Twenty-Third Street", "23rd St"},
		{"One Hundred and Twelfth Avenue", "112 Ave"},
		{"Fortieth Line", "40th Line"},
		{"Seven Oaks Drive", "7 Oaks Dr"},
		{"Boulevard Pie-IX", "boul. Pie 9"},
		{"Rue Charles V", "rue Charles Cinq"},
		{"Rue du Pont-Neuf", "rue du Pontneuf"},
	}
	for side := range 2 {
		b := newBlock()
		for i, pair := range pairs {
			b.addHouse(orb.Point{200 * float64(i), 0}, "5", pair[side])
		}
		m := b.toMap()
		for i, pair := range pairs {
			checkMatch(t, m, "5, "+pair[1-side], care.House, at(200*float64(i), 0), 3)
		}
		checkNotPrecise(t, m, "5 rue des 43 Marches", "5 boulevard Pie-XI", "5 place du Six-Neuf Mars")
	}
}

func TestOtherNamesOfAStreet(t *testing.T) {
	b := newBlock()
	b.addVillage(orb.Point{}, "Aubry")
	addStreet := func(north float64, name string, tags ...string) {
		line := orb.LineString{{2000, north}, {2400, north}}
		b.Way(line, append([]string{"highway", "residential", "name", name}, tags...)...)
		b.addHouse(orb.Point{2200, north + 10}, "7", name, "addr:city", "Aubry")
	}
	addStreet(0, "Rue Neuve", "old_name", "Rue du Moulin;Rue Basse", "name:en", "New Street")
	addStreet(2000, "Chemin du Roy", "ref", "138", "alt_name", "Chemin de la Côte")
	addStreet(4000, "Grande Rue", "ref", "D 12")
	addStreet(6000, "Rue Basse")
	// Only the west end of this street had the old name.
	addStreet(8000, "Rue Longue", "old_name", "Rue Courte")
	b.Way(orb.LineString{{2400, 8000}, {2900, 8000}}, "highway", "residential", "name", "Rue Longue")
	b.addHouse(orb.Point{2800, 8010}, "91", "Rue Longue", "addr:city", "Aubry")
	b.addHouse(orb.Point{2300, 2010}, "9", "Route 138", "addr:city", "Aubry")
	m := b.toMap()

	for text, north := range map[string]float64{
		"7 rue du Moulin": 0, "7 New St": 0,
		"7 ch. de la Côte": 2000, "7 route 138": 2000, "7, rte 138, Aubry": 2000, "7 Hwy 138": 2000,
		"7 D12": 4000, "7 RD 12": 4000, "7 route départementale 12": 4000,
		"7 rue Basse, Aubry": 6000, "7 rue Courte": 8000,
	} {
		checkMatch(t, m, text, care.House, at(2200, north+10), 3)
	}
	checkMatch(t, m, "9 chemin du Roy", care.House, at(2300, 2010), 3)
	checkNotPrecise(t, m, "91 rue Courte", "7 route 139")
	if got := geocode(m, "7 rue du Moulin").Candidates[0].Street; got != "7 Rue Neuve" {
		t.Errorf("an old name is shown as %q, want today's", got)
	}
}

// longBlock has roads as far as 9 km to the east, and no place.
func longBlock() block {
	b := newBlock()
	b.Way(orb.LineString{{1200, 0}, {9000, 0}}, "highway", "primary")
	return b
}

// addressRows returns the lines of a file. Each row has "@" in place of its position, which follows it.
func addressRows(header, separator string, rows map[string]orb.Point) string {
	lines := []string{header}
	for row, position := range rows {
		lines = append(lines, strings.Replace(row, "@", lonLat(position, separator), 1))
	}
	return strings.Join(lines, "\n")
}

func TestOneAddressInTwoFormerTowns(t *testing.T) {
	west := at(100, 0)
	east := at(8000, 0)
	files := map[string]string{
		"BAN": addressRows("numero;nom_voie;code_postal;nom_commune;nom_ancienne_commune;lon;lat", ";",
			map[string]orb.Point{
				"3;Rue Haute;99200;Mont-Uni;Aubry;@":               west,
				"3;Rue Haute - Belcourt;99200;Mont-Uni;Belcourt;@": east,
				"5;Rue Haute;99200;Mont-Uni;Aubry;@":               at(130, 0),
			}),
		"BAL": addressRows("numero;voie_nom;commune_nom;commune_deleguee_nom;long;lat", ";", map[string]orb.Point{
			"3;Rue Haute;Mont-Uni;Aubry;@":    west,
			"3;Rue Haute;Mont-Uni;Belcourt;@": east,
			"5;Rue Haute;Mont-Uni;Aubry;@":    at(130, 0),
		}),
		"brackets": addressRows("NUMBER,STREET,CITY,LON,LAT", ",", map[string]orb.Point{
			"3,Rue Haute (Aubry),Mont-Uni,@":    west,
			"3,Rue Haute,Mont-Uni (Belcourt),@": east,
			"5,Rue Haute (Aubry),Mont-Uni,@":    at(130, 0),
		}),
	}
	spellings := []string{", ?", ", ?, 99200 Mont-Uni", " (?), Mont-Uni", ", Mont-Uni (?)", " ? Mont-Uni"}
	for name, file := range files {
		t.Run(name, func(t *testing.T) {
			m, _ := addAddresses(t, longBlock().toMap(), file)
			checkNotPrecise(t, m, "3 rue Haute", "3 rue Haute, 99200 Mont-Uni", "5 rue Haute, Belcourt, Mont-Uni")
			checkMatch(t, m, "5 rue Haute, Mont-Uni", care.House, at(130, 0), 3)
			for village, want := range map[string]orb.Point{"Aubry": west, "Belcourt": east} {
				for _, towns := range spellings {
					checkMatch(t, m, "3 rue Haute"+strings.Replace(towns, "?", village, 1), care.House, want, 3)
				}
			}

			choices := geocode(m, "3 rue Haute, Mont-Uni").Candidates
			if len(choices) != 2 || choices[0].String() == choices[1].String() {
				t.Errorf("got the candidates %v, want two that can be told apart", choices)
			}
		})
	}
}

func TestASureAnswerIsNoPickBetweenTwoPlaces(t *testing.T) {
	b := longBlock()
	b.Node(orb.Point{4000, 0}, "place", "town", "name", "Mont-Uni")
	b.addHouse(orb.Point{0, 500}, "8", "Rue des Prés")
	b.Way(orb.LineString{{8000, 0}, {8000, 400}}, "highway", "residential", "name", "Rue des Prés")
	b.Way(orb.LineString{{0, 900}, {5000, 900}}, "highway", "residential", "name", "Rue Longue")
	b.addHouse(orb.Point{4900, 900}, "6", "Rue Longue")
	b.addHouse(orb.Point{0, 700}, "8", "Rue Martel")
	b.addHouse(orb.Point{900, 700}, "8", "Rue du Cartel")
	m, _ := addAddresses(t, b.toMap(), addressRows("NUMBER,STREET,CITY,POSTCODE,LON,LAT", ",", map[string]orb.Point{
		"3,Rue Haute,Mont-Uni,99200,@":   at(100, 0),
		"3,Rue Haute,Mont-Uni,99200, @":  at(8000, 0),
		"6,Rue Longue,Mont-Uni,99200,@":  at(100, 900),
		"10,Rue Basse,Mont-Uni,99200,@":  at(100, 300),
		"14,Rue Basse,Mont-Uni,99200,@":  at(140, 300),
		"10,Rue Basse,Mont-Uni,99200, @": at(600, 300),
		"14,Rue Basse,Mont-Uni,99200, @": at(640, 300),
	}))

	for _, text := range []string{"3 rue Haute", "12 rue Basse", "6 rue Longue", "8 rue des Prés", "8 rue Bartel"} {
		checkMatch(t, m, text+", Mont-Uni", care.Ambiguous, orb.Point{}, 0)
	}
}

func TestTheQualityOfAPositionAndTheSuffixOfANumber(t *testing.T) {
	const header = "numero_municipal,numero_municipal_suffixe,odonyme_recompose_normal,nom_municipalite," +
		"qualite_positionnement_geometrique,etat,longitude,latitude"
	b := longBlock()
	b.addVillage(orb.Point{}, "Aubry")
	b.addHouse(orb.Point{300, 0}, "25", "Rue Hart")
	m, counts := addAddresses(t, b.toMap(), addressRows(header, ",", map[string]orb.Point{
		"21,,Rue Hart,Aubry,Incertaine,Certifiée,@":   at(5000, 0),
		"21,,Rue Hart,Aubry,Bâtiment,Certifiée,@":     at(100, 0),
		"21,,Rue Hart,Aubry,Centre lot,Certifiée,@":   at(100, 400),
		"25,,Rue Hart,Aubry,Incertaine,Certifiée,@":   at(5000, 0),
		"81,,Rue Hart,Aubry,Incertaine,Certifiée,@":   at(5000, 0),
		"85,,Rue Hart,Aubry,Incertaine,Certifiée,@":   at(5010, 0),
		"40,,Rue Hart,Aubry,Front lot,Certifiée,@":    at(500, 0),
		"60,,Rue Hart,Aubry,Bâtiment,Retirée,@":       at(600, 0),
		"412,2,Rue Hart,Aubry,Bâtiment,Certifiée,@":   at(800, 0),
		"512,1/4,Rue Hart,Aubry,Bâtiment,Certifiée,@": at(1000, 0),
	}))
	if counts.Ended != 1 {
		t.Errorf("%d rows are no longer in use, want 1", counts.Ended)
	}

	checkMatch(t, m, "21 rue Hart, Aubry", care.House, at(100, 0), 3)
	checkMatch(t, m, "25 rue Hart", care.House, at(300, 0), 3)
	checkMatch(t, m, "40 rue Hart", care.House, at(500, 0), 3)
	checkMatch(t, m, "81 rue Hart, Aubry", care.Street, at(5000, 0), 3)
	checkMatch(t, m, "412 rue Hart", care.House, at(800, 0), 3)
	checkMatch(t, m, "412-2 rue Hart", care.House, at(800, 0), 3)
	checkMatch(t, m, "512 1/4 rue Hart", care.House, at(1000, 0), 3)
	checkNotPrecise(t, m, "83 rue Hart", "4122 rue Hart", "2 rue Hart", "4 rue Hart", "5121 rue Hart", "60 rue Hart")
}

func TestANewerFileCorrectsAnOlderOne(t *testing.T) {
	const header = "NUMBER,STREET,CITY,LON,LAT"
	older := map[string]orb.Point{"3,Rue Haute,Aubry,@": at(100, 0), "3,Rue Haute,Belcourt,@": at(8000, 0)}
	m, _ := addAddresses(t, longBlock().toMap(), addressRows(header, ",", older))
	m, _ = addAddresses(t, m, addressRows(header, ",", map[string]orb.Point{"3,Rue Haute,Aubry,@": at(900, 0)}))

	checkMatch(t, m, "3 rue Haute, Aubry", care.House, at(900, 0), 3)
	checkMatch(t, m, "3 rue Haute, Belcourt", care.House, at(8000, 0), 3)
}

func TestANewerFileDoesNotHideANamesakeOrABetterPosition(t *testing.T) {
	const header = "numero;nom_voie;nom_commune;nom_ancienne_commune;type_position;lon;lat"
	m, _ := addAddresses(t, longBlock().toMap(), addressRows(header, ";", map[string]orb.Point{
		"3;Rue Haute;Mont-Uni;Aubry;entrée;@":    at(100, 0),
		"3;Rue Haute;Mont-Uni;Belcourt;entrée;@": at(8000, 0),
		"8;Rue Basse;Mont-Uni;;entrée;@":         at(500, 0),
	}))
	m, _ = addAddresses(t, m, addressRows(header, ";", map[string]orb.Point{
		"3;Rue Haute;Mont-Uni;;entrée;@":   at(110, 0),
		"8;Rue Basse;Mont-Uni;;inconnue;@": at(3000, 0),
	}))

	checkMatch(t, m, "3 rue Haute, Mont-Uni", care.Ambiguous, orb.Point{}, 0)
	checkMatch(t, m, "3 rue Haute, Belcourt", care.House, at(8000, 0), 3)
	checkMatch(t, m, "8 rue Basse, Mont-Uni", care.House, at(500, 0), 3)
}

func TestAMissingNumberMayBeOnEitherOfTwoNamesakes(t *testing.T) {
	m, _ := addAddresses(t, longBlock().toMap(), addressRows("NUMBER,STREET,CITY,LON,LAT", ",", map[string]orb.Point{
		"32,Elm St (Aubry),Mont-Uni,@":     at(100, 0),
		"30,Elm St (Belcourt),Mont-Uni,@":  at(8000, 0),
		"38,Elm St (Belcourt),Mont-Uni,@":  at(8040, 0),
		"500,Elm St (Belcourt),Mont-Uni,@": at(8400, 0),
		"504,Elm St (Belcourt),Mont-Uni,@": at(8440, 0),
	}))

	checkMatch(t, m, "34 Elm St, Mont-Uni", care.Ambiguous, orb.Point{}, 0)
	checkMatch(t, m, "34 Elm St, Belcourt", care.Interpolated, at(8020, 0), 3)
	checkMatch(t, m, "502 Elm St, Mont-Uni", care.Interpolated, at(8420, 0), 3)
}

// FuzzGeocode checks that any text gets an answer, and that a sure one has its position.
func FuzzGeocode(f *testing.F) {
	f.Add("Tour 2, app. 4-1234 bis, rue des Pins (porte B), G0X 2N1", "Aubry")
	m := pineStreets()
	f.Fuzz(func(t *testing.T, street, city string) {
		if got := m.Geocode(care.Address{Street: street, City: city}); isPrecise(got.Match) && got.Position[0] == 0 {
			t.Errorf("got the match %s without a position", got.Match)
		}
	})
}
