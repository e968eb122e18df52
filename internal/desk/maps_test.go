package desk_test

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/internal/town"
	"tournee/solver/model"
)

// lenient imports homes that have no position yet.
var lenient = desk.Intake{Lenient: true}

// townDesk has a file, the sample's map, a clinic in that town with a cut-off at 10:00, one nurse, and some visits.
func townDesk(t *testing.T, visits string) *testDesk {
	const (
		clinic = "Clinic,Address,City,Cut-offs\nOurs,\"351, av. du Crépuscule\",Val-Fictif,10:00"
		nurses = "Name,Status\nAline,regular"
	)
	d := emptySavedDesk(t)
	d.WatchesPlans = false
	t.Cleanup(func() { fixture.OK(t, d.Close()) })
	d.importCSV(lenient, clinic, nurses, visits)
	fixture.OK(t, d.UseMap(desk.SampleMap()))
	return d
}

// firstDrive is the time from the clinic to the first visit, without parking.
func (d *testDesk) firstDrive() care.Minutes {
	seconds := fixture.Must(d.DayModel().Problem()).Travel[0][1]
	return care.Minutes(seconds/60) - d.Clinic().Settings.Driving.Parking
}

func TestSnowAMarginAClosedBridgeAndAHomeOffTheMap(t *testing.T) {
	d := townDesk(t, "Name,Address,Latitude,Longitude,Duration\n"+
		"South,241 av. du Crépuscule,,,20\n"+
		"Away,,47.1,-71.9,20")
	usual := d.firstDrive()

	d.do(func(e *care.Edit) { e.SlowDown(date, 100) })
	if got := d.firstDrive(); got < 2*usual-1 || got > 2*usual {
		t.Errorf("at half the speed, the drive takes %d minutes; want twice %d, less rounding", got, usual)
	}
	fixture.OK(t, d.Undo())

	bridge, _, _ := d.Map().RoadAt(town.Plane.Position(orb.Point{-100, -1600}), 150)
	d.do(func(e *care.Edit) {
		settings := e.Clinic.Settings
		settings.Margin = 10
		settings.Closures = []care.Closure{{At: bridge, First: date, Last: date}}
		e.PutSettings(settings)

		nurse := e.Clinic.NurseList()[0].ID
		visits := e.Clinic.Day(date).Visits
		e.PutPlan(date, &care.Plan{Orders: map[care.NurseID][]care.VisitID{nurse: {visits[0].ID, visits[1].ID}}})
	})

	// The next bridge is 4.5 km along the river.
	if got := d.firstDrive(); got < usual+8 {
		t.Errorf("without the bridge, the drive takes %d minutes; want at least %d", got, usual+8)
	}
	if closed := d.Clinic().Settings.Closed(date + 1); len(closed) > 0 {
		t.Errorf("the next day has the closures %v; want none", closed)
	}
	cutoffs := fixture.Must(d.DayModel().Problem()).Cutoffs
	if want := []model.Time{9*3600 + 50*60}; !slices.Equal(cutoffs, want) {
		t.Errorf("the cut-offs are %v; want %v, which is 10:00 less the margin", cutoffs, want)
	}
	var offRoad []bool
	for _, stop := range d.Board().Tours[0].Stops {
		offRoad = append(offRoad, stop.OffRoad)
	}
	if want := []bool{false, true, true}; !slices.Equal(offRoad, want) {
		t.Errorf("the drives off the road are %v; want %v, to and from the home off the map", offRoad, want)
	}
}

func TestAClosureNeverShortensADrive(t *testing.T) {
	d := townDesk(t, "Name,Address,Duration\nSouth,241 av. du Crépuscule,20")
	from := d.Clinic().Settings.Address.Position
	to := d.patientHome("South").Position

	for closures := range 12 {
		path := d.Map().Path(from, to, d.Clinic().Settings.Closed(date))
		if path == nil {
			break
		}
		before := d.firstDrive()
		lastRoad := orb.MultiPoint{path[len(path)-3], path[len(path)-2]}
		closure := care.Closure{At: lastRoad.Bound().Center(), First: date}

		d.do(func(e *care.Edit) {
			settings := e.Clinic.Settings
			settings.Closures = append(slices.Clone(settings.Closures), closure)
			e.PutSettings(settings)
		})

		if got := d.firstDrive(); got < before {
			t.Errorf("with %d closures, the drive takes %d minutes; want at least %d", closures+1, got, before)
		}
	}
}

func TestAMapThatCannotBeReadIsNotCalledDamaged(t *testing.T) {
	_, err := desk.ReadMap(t.Context(), t.TempDir(), atlas.Area{}, func(float64) {})

	fixture.Contains(t, i18n.English.Error(err), "is a folder")
}

func TestTheMapMovesWithTheClinicFile(t *testing.T) {
	d := townDesk(t, visitHeadings+"1,Ann,361 av. du Crépuscule,20")
	fixture.OK(t, d.File().MoveTo(t.TempDir()))
	reopened := planning.NewClinic()

	fixture.OK(t, desk.OpenKeptMap(reopened, d.File()))

	kept, hasMap := reopened.Map.(*atlas.Map)
	if !hasMap {
		t.Fatal("the moved clinic has no map; want the sample's")
	}
	if got, want := kept.Stats(), desk.SampleMap().Stats(); got != want {
		t.Errorf("the moved clinic's map has %+v; want %+v", got, want)
	}
}
