package desk_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/internal/store"
	"tournee/internal/town"
)

const (
	townClinic = "Clinic,Address,City,Cut-offs\nOurs,\"351, av. du Crépuscule\",Val-Fictif,10:00"
	townNurse  = "Name,Status\nAline,regular"
)

func deskInTown(t *testing.T, visits string) *desk.Desk {
	file, clinic, err := store.Create(filepath.Join(t.TempDir(), "clinic.tournee"), nil, clinics.Now)
	fixture.OK(t, err)
	d := fixture.Must(desk.New(clinic, file, clinics.Date, desk.Env{Now: clinics.Now}))
	t.Cleanup(func() { fixture.OK(t, d.Close()) })
	fixture.Must(d.Import(clinics.Read(townClinic, townNurse, visits), desk.Intake{Lenient: true}))
	fixture.OK(t, d.UseMap(desk.SampleMap()))
	return d
}

func change(t *testing.T, d *desk.Desk, edit func(*care.Edit)) {
	fixture.OK(t, d.Do(desk.Command{Name: "command.plan", Edit: edit}))
}

func TestHerPinHoldsUntilTheAddressChanges(t *testing.T) {
	const head = "File no.,Name,Address,Duration\n1,Ann,361 av. du Crépuscule,20\n2,Bea,"
	d := deskInTown(t, head+"1 rue Inconnue,20")
	doubts := d.Clinic().UnverifiedAddresses()
	pin := town.Plane.Position(orb.Point{500, 500})
	if len(doubts) != 1 || doubts[0].Who != "Bea" || d.Clinic().PatientList()[0].Home.Match != care.House {
		t.Fatalf("%+v", doubts)
	}
	change(t, d, func(e *care.Edit) { e.ConfirmAddress(doubts[0].Address, care.Address{Position: pin}) })
	home := func(address string) care.Address {
		fixture.Must(d.Import(clinics.Read(head+address+",20"), desk.Intake{}))
		return d.Clinic().PatientList()[1].Home
	}
	if got := home("1 rue Inconnue"); got.Position != pin || got.Match != care.Chosen || len(d.Clinic().UnverifiedAddresses()) > 0 {
		t.Errorf("the same list again: %#v", got)
	}
	if got := home("362 av. du Crépuscule"); got.Position == pin || got.Match != care.House {
		t.Errorf("a new address: %#v", got)
	}
	if revision := d.Revision(); !home("362 av. du Crépuscule").Located() || d.Revision() != revision {
		t.Error("the same list twice changes something")
	}
	folder := t.TempDir()
	reopened := planning.NewClinic()
	fixture.OK(t, d.File().MoveTo(folder))
	fixture.OK(t, desk.OpenKeptMap(reopened, d.File()))
	if reopened.Map.(*atlas.Map).Stats() != desk.SampleMap().Stats() {
		t.Error("the map did not move with the clinic")
	}
}

func TestSnowAMarginAClosedBridgeAndAHomeOffTheMap(t *testing.T) {
	d := deskInTown(t, "Name,Address,Latitude,Longitude,Duration\nSouth,241 av. du Crépuscule,,,20\nAway,,47.1,-71.9,20")
	drive := func() int { return int(fixture.Must(d.DayModel().Problem()).Travel[0][1])/60 - 2 }
	usual := drive()
	change(t, d, func(e *care.Edit) { e.SlowDown(clinics.Date, 100) })
	if got := drive(); got < 2*usual-1 || got > 2*usual {
		t.Errorf("%d minutes take %d at half the speed", usual, got)
	}
	fixture.OK(t, d.Undo())
	bridge, _, _ := d.Map().RoadAt(town.Plane.Position(orb.Point{-100, -1600}), 150)
	change(t, d, func(e *care.Edit) {
		s := e.Clinic.Settings
		s.Margin = 10
		s.Closures = []care.Closure{{At: bridge, First: clinics.Date, Last: clinics.Date}}
		e.PutSettings(s)
		e.PutPlan(clinics.Date, &care.Plan{Orders: map[care.NurseID][]care.VisitID{e.Clinic.NurseList()[0].ID: {e.Clinic.Day(clinics.Date).Visits[0].ID, e.Clinic.Day(clinics.Date).Visits[1].ID}}})
	})
	// The next bridge is 4.5 km along the river.
	if got, cutoffs := drive(), fixture.Must(d.DayModel().Problem()).Cutoffs; got < usual+8 || len(cutoffs) != 1 || cutoffs[0] != (9*60+50)*60 {
		t.Errorf("%d minutes take %d without the bridge; cut-offs %v", usual, got, cutoffs)
	}
	var offRoad []bool
	for _, stop := range d.Board().Tours[0].Stops {
		offRoad = append(offRoad, stop.OffRoad)
	}
	if !slices.Equal(offRoad, []bool{false, true, true}) || len(d.Clinic().Settings.Closed(clinics.Date+1)) > 0 {
		t.Errorf("off the road: %v", offRoad)
	}
}

func TestAMapThatCannotBeReadIsNotCalledDamaged(t *testing.T) {
	_, err := desk.ReadMap(t.Context(), t.TempDir(), atlas.Area{}, func(float64) {})
	fixture.Contains(t, i18n.English.Error(err), "is a folder")
}

func TestTheStreetThatHasTheNumberIsSuggestedFirst(t *testing.T) {
	found := desk.SampleMap().Geocode(care.Address{Street: "532, route du Redoux", City: "Val-Fictif"})
	if found.Match != care.Ambiguous || found.Candidates[0].Street != "532 Chemin du Redoux" {
		t.Errorf("%+v", found)
	}
}
