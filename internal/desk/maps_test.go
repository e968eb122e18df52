package desk_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/internal/routesheet"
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

func TestTheSheetSaysWhenToTakeAFerry(t *testing.T) {
	island := new(town.Builder)
	island.Way(orb.LineString{{0, 0}, {500, 0}, {2000, 0}}, "highway", "residential")
	island.Way(orb.LineString{{500, 0}, {500, 400}}, "route", "ferry", "motorcar", "yes", "duration", "00:10")
	island.Way(orb.LineString{{500, 400}, {0, 400}}, "highway", "residential")
	var file bytes.Buffer
	fixture.OK(t, island.Write(&file))
	source := io.NewSectionReader(bytes.NewReader(file.Bytes()), 0, int64(file.Len()))

	d := emptySavedDesk(t)
	t.Cleanup(func() { fixture.OK(t, d.Close()) })
	d.importCSV(lenient, "Clinic,Address,Latitude,Longitude\nOurs,1 rue A,46.9,-71.9", "Name,Status\nAline,regular",
		"Name,Address,Latitude,Longitude,Duration\nAnn,2 rue B,46.9036,-71.9,20")
	fixture.OK(t, d.UseMap(fixture.Must(atlas.Extract(t.Context(), source, "", atlas.Area{}, func(float64) {}))))
	d.do(func(e *care.Edit) {
		visits := []care.VisitID{e.Clinic.Day(date).Visits[0].ID}
		e.PutPlan(date, &care.Plan{Orders: map[care.NurseID][]care.VisitID{e.Clinic.NurseList()[0].ID: visits}})
	})

	// The crossing and the wait take 25 minutes, 1 km of streets takes 2.4, and parking 2.
	if got := d.Board().Tours[0].Stops[0].Drive; got != 30 {
		t.Errorf("the drive takes %d minutes; want 30", got)
	}
	d.do(func(e *care.Edit) { e.SetNow(d.Board(), d.Board().Tours[0].Stops[0].Start) })

	var pdf bytes.Buffer
	fixture.Must(routesheet.Write(&pdf, d.Board(), i18n.English, routesheet.Options{NoLaboratory: true}))
	path := filepath.Join(t.TempDir(), "sheets.pdf")
	fixture.OK(t, os.WriteFile(path, pdf.Bytes(), 0o600))
	if sheet := fixture.Pages(t, path)[1]; strings.Count(sheet, "Take the ferry: 25 min") != 2 {
		t.Errorf("the sheet is %q; want the ferry there and back", sheet)
	}
}
