package desk_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/town"
)

// In the sample's town, the Avenue du Crépuscule has the numbers 361 and 362, and there is no rue Inconnue.

const (
	// visitHeadings start a list of one day's visits, and patientHeadings one of recurring care.
	visitHeadings   = "File no.,Name,Address,Duration\n"
	patientHeadings = "File no.,Name,Address,Duration,Days\n"
	// otherPatient is a list for tests that import Ann only once the map is there.
	otherPatient = visitHeadings + "9,Zed,362 av. du Crépuscule,20"
)

// userPin is where the user places a home on the map.
var userPin = town.Plane.Position(orb.Point{500, 500})

func (d *testDesk) pinOnMap(address care.Address) {
	d.t.Helper()
	d.do(func(e *care.Edit) { e.ConfirmAddress(address, care.Address{Position: userPin}) })
}

func (d *testDesk) patientHome(name string) care.Address {
	d.t.Helper()
	patients := d.Clinic().PatientList()
	i := slices.IndexFunc(patients, func(p care.Patient) bool { return p.Name == name })
	if i < 0 {
		d.t.Fatalf("no patient is named %s", name)
	}
	return patients[i].Home
}

func (d *testDesk) checkAllVerified(when string) {
	d.t.Helper()
	if got := d.Clinic().UnverifiedAddresses(); len(got) > 0 {
		d.t.Errorf("%s, the unverified addresses are %+v; want none", when, got)
	}
}

func TestAPinHoldsUntilTheAddressChanges(t *testing.T) {
	const (
		annsRow   = "1,Ann,361 av. du Crépuscule,20\n"
		firstList = visitHeadings + annsRow + "2,Bea,1 rue Inconnue,20"
		afterMove = visitHeadings + annsRow + "2,Bea,362 av. du Crépuscule,20"
	)
	d := townDesk(t, firstList)
	if got := d.patientHome("Ann").Match; got != care.House {
		t.Fatalf("Ann's home has the match %q; want %q", got, care.House)
	}
	unverified := d.Clinic().UnverifiedAddresses()
	if len(unverified) != 1 || unverified[0].Who != "Bea" {
		t.Fatalf("the unverified addresses are %+v; want only Bea's", unverified)
	}
	d.pinOnMap(unverified[0].Address)

	d.importCSV(desk.Intake{}, firstList)
	if got := d.patientHome("Bea"); got.Position != userPin || got.Match != care.Chosen {
		t.Errorf("after the same list, Bea's home is %#v; want it as chosen, at %v", got, userPin)
	}
	d.checkAllVerified("after the same list")

	d.importCSV(desk.Intake{}, afterMove)
	if got := d.patientHome("Bea"); got.Position == userPin || got.Match != care.House {
		t.Errorf("after the move, Bea's home is %#v; want it at the new house", got)
	}

	revision := d.Revision()
	d.importCSV(desk.Intake{}, afterMove)
	if got := d.patientHome("Bea"); !got.Located() {
		t.Errorf("after the new list twice, Bea's home is %#v; want a position", got)
	}
	if got := d.Revision(); got != revision {
		t.Errorf("after the new list twice, the revision is %d; want still %d", got, revision)
	}
}

func TestAPinOutlastsEachKindOfList(t *testing.T) {
	const (
		exactPatient = patientHeadings + "1,Ann,361 av. du Crépuscule,20,Mon"
		roughPatient = patientHeadings + "1,Ann,av. du Crépuscule,20,Mon"
		roughVisit   = visitHeadings + "1,Ann,av. du Crépuscule,20"
	)
	for _, tc := range []struct {
		name         string
		first, later string
	}{
		{name: "patient list with an exact address", first: exactPatient, later: exactPatient},
		{name: "patient list with a rough address", first: roughPatient, later: roughPatient},
		{name: "visit list with a rough address", first: roughVisit, later: roughVisit},
		{name: "visit list and then patient list", first: roughVisit, later: roughPatient},
		{
			name:  "postal code added",
			first: visitHeadings + "1,Ann,1 rue Inconnue,20",
			later: "File no.,Name,Address,Postal code,Duration\n1,Ann,1 rue Inconnue,G0X 1A0,20",
		},
	} {
		t.Run(tc.name, func(t *testing.T) {
			d := townDesk(t, otherPatient)
			d.importCSV(lenient, tc.first)
			d.pinOnMap(d.patientHome("Ann"))

			for i := range 2 {
				d.importCSV(lenient, tc.later)
				if got := d.patientHome("Ann"); got.Position != userPin {
					t.Fatalf("after import %d, Ann's home is %#v; want it at %v", i+1, got, userPin)
				}
			}
		})
	}
}

func TestThePinOfAVisitElsewhereIsRemembered(t *testing.T) {
	const (
		atHome    = "1,Ann,361 av. du Crépuscule,20"
		elsewhere = "1,Ann,1 rue Inconnue,30"
		sameDay   = visitHeadings + atHome + "\n" + elsewhere
		nextDay   = "File no.,Name,Address,Duration,Date\n" + atHome + ",2026-12-23\n" + elsewhere + ",2026-12-23"
	)
	d := townDesk(t, sameDay)
	d.pinOnMap(d.Clinic().UnverifiedAddresses()[0].Address)

	d.importCSV(lenient, sameDay)
	d.checkAllVerified("after the same list")

	d.importCSV(lenient, nextDay)
	d.checkAllVerified("after the next day's list")
}

func TestAPinSparesHomesThatHaveTheirOwnCoordinates(t *testing.T) {
	d := townDesk(t, "File no.,Name,Address,Latitude,Longitude,Duration\n"+
		"1,Ann,Rang Inconnu,,,20\n"+
		"2,Bea,Rang Inconnu,46.91,-71.91,20")

	d.pinOnMap(d.Clinic().UnverifiedAddresses()[0].Address)

	if got, want := d.patientHome("Bea").Position, (orb.Point{-71.91, 46.91}); got != want {
		t.Errorf("Bea's home is at %v; want the list's %v", got, want)
	}
}

func TestAMoveOffTheMapDropsThePosition(t *testing.T) {
	listAt := func(address string) string { return "File no.,Name,Address,City,Duration\n1,Ann," + address + ",20" }
	for _, tc := range []struct {
		name     string
		from, to string
	}{
		{name: "to another town", from: "361 av. du Crépuscule,Val-Fictif", to: "361 av. du Crépuscule,Montréal"},
		{name: "to another town, never found", from: "1 rue Inconnue,Val-Fictif", to: "1 rue Inconnue,Montréal"},
		{name: "to an unknown street", from: "361 av. du Crépuscule,Val-Fictif", to: "1 rue Inconnue,Val-Fictif"},
	} {
		for _, pinned := range []bool{false, true} {
			t.Run(fmt.Sprintf("%s, pinned %v", tc.name, pinned), func(t *testing.T) {
				d := townDesk(t, otherPatient)
				d.importCSV(lenient, listAt(tc.from))
				if pinned {
					d.pinOnMap(d.patientHome("Ann"))
				}

				d.importCSV(lenient, listAt(tc.to))

				if got := d.patientHome("Ann"); got.Located() {
					t.Errorf("Ann's home is %#v; want no position", got)
				}
			})
		}
	}
}

func TestCoordinatesInAListBeatARoughMatch(t *testing.T) {
	const withCoordinates = "File no.,Name,Address,Latitude,Longitude,Duration\n1,Ann,av. du Crépuscule,46.91,-71.91,20"
	d := townDesk(t, visitHeadings+"1,Ann,av. du Crépuscule,20")

	d.importCSV(desk.Intake{}, withCoordinates)

	home := d.patientHome("Ann")
	if want := (orb.Point{-71.91, 46.91}); home.Position != want {
		t.Errorf("Ann's home is at %v; want the list's %v", home.Position, want)
	}
	if home.Match != "" {
		t.Errorf("Ann's home has the match %q; want none", home.Match)
	}
}

func TestAnOfficialFileMovesKnownHomes(t *testing.T) {
	d := townDesk(t, visitHeadings+"1,Ann,361 av. du Crépuscule,20")
	home := d.patientHome("Ann")
	row := fmt.Sprintf("%f,%f,361,Avenue du Crépuscule,,\n", home.Position.Lon()+0.005, home.Position.Lat())
	text := strings.NewReader("LON,LAT,NUMBER,STREET,CITY,POSTCODE\n" + row)
	official, _, err := d.Map().WithAddresses(t.Context(), io.NewSectionReader(text, 0, text.Size()), func(float64) {})
	fixture.OK(t, err)

	fixture.OK(t, d.UseMap(official))

	if got, want := d.patientHome("Ann").Position, official.Geocode(home).Position; got != want {
		t.Errorf("Ann's home is at %v; want the official %v", got, want)
	}
}

func TestTheStreetThatHasTheNumberIsSuggestedFirst(t *testing.T) {
	found := desk.SampleMap().Geocode(care.Address{Street: "532, route du Redoux", City: "Val-Fictif"})

	if found.Match != care.Ambiguous {
		t.Fatalf("the match is %q; want %q", found.Match, care.Ambiguous)
	}
	if got, want := found.Candidates[0].Street, "532 Chemin du Redoux"; got != want {
		t.Errorf("the first candidate is %q; want %q", got, want)
	}
}

func TestARetypedAddressOutlastsTheListThatMistypesIt(t *testing.T) {
	for _, list := range []string{
		visitHeadings + "1,Ann,361 av. du Crpscl,20",
		visitHeadings + "1,Ann,av. du Crépuscule,20",
		"Name,Address,Duration\nAnn,361 av. du Crpscl,20",
	} {
		d := townDesk(t, list)
		typed := care.Address{Street: "361 av. du Crépuscule"}
		d.do(func(e *care.Edit) { care.RetypeAddress(e, d.patientHome("Ann"), typed) })

		d.importCSV(lenient, list)

		if got := d.patientHome("Ann"); got.Street != typed.Street || got.Match != care.House {
			t.Errorf("after %q, Ann's home is %#v; want the retyped house", list, got)
		}
		d.checkAllVerified("after the same list")
	}
}

func TestAHomeIsListedForCheckingOnceTheMapHasItsAddressTwice(t *testing.T) {
	d := townDesk(t, visitHeadings+"1,Ann,361 av. du Crépuscule,20")
	home := d.patientHome("Ann").Position
	file := "LON,LAT,NUMBER,STREET\n"
	for _, east := range []float64{0, 0.005} {
		file += fmt.Sprintf("%f,%f,361,Avenue du Crépuscule\n", home.Lon()+east, home.Lat())
	}
	text := strings.NewReader(file)
	official, _, err := d.Map().WithAddresses(t.Context(), io.NewSectionReader(text, 0, text.Size()), func(float64) {})
	fixture.OK(t, err)

	fixture.OK(t, d.UseMap(official))

	if got := d.Clinic().UnverifiedAddresses(); len(got) != 1 || got[0].Address.Position != home {
		t.Errorf("the unverified addresses are %+v; want Ann's, where it was", got)
	}
}
