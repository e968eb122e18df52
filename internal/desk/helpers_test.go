package desk_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/internal/routesheet"
	"tournee/internal/store"
	"tournee/internal/workbook"
	"tournee/solver"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	// date is the day that a test desk opens on. Its clock says the afternoon before.
	date = clinics.Date
	// sampleVisits is the number of visits in the sample day.
	sampleVisits = 92
)

var (
	// endlessSearch runs until it is stopped.
	endlessSearch = solver.Options{Iterations: 1_000_000_000, Workers: 2}
	// tinySearch is enough for a day of two visits.
	tinySearch = solver.Options{Iterations: 20, Workers: 1}

	shortTask = care.Task{Duration: 5, Window: care.AnyTime}
	dailyCare = care.Recurrence{Task: shortTask, Rule: care.RecurrenceRule{Every: 1}}
)

// testDesk is a desk that belongs to the test's goroutine.
type testDesk struct {
	*desk.Desk
	t testing.TB
	// uiQueue holds what the desk has sent to OnUI. It runs only when the test says so.
	uiQueue chan func()
	// searchErr is the error that the latest search ended with.
	searchErr error
}

func newDesk(t testing.TB, clinic *care.Clinic, file *store.File) *testDesk {
	return newDeskWithClock(t, clinic, file, clinics.Now)
}

func newDeskWithClock(t testing.TB, clinic *care.Clinic, file *store.File, now func() time.Time) *testDesk {
	queue := make(chan func(), 1000)
	env := desk.Env{OnUI: func(job func()) { queue <- job }, Now: now}
	d := &testDesk{Desk: fixture.Must(desk.New(clinic, file, date, env)), t: t, uiQueue: queue}
	d.WatchesPlans = true
	// Some tests close the desk themselves, or remove its folder.
	t.Cleanup(func() { _ = d.Close() })
	return d
}

// emptyDesk has a new clinic, and no file.
func emptyDesk(t *testing.T) *testDesk { return newDesk(t, planning.NewClinic(), nil) }

// emptySavedDesk has a new clinic, with a file in a folder of its own.
func emptySavedDesk(t *testing.T) *testDesk {
	file, clinic, err := store.Create(filepath.Join(t.TempDir(), "data", "clinic.tournee"), nil, clinics.Now)
	fixture.OK(t, err)
	return newDesk(t, clinic, file)
}

// sampleDesk has imported the sample day, and has no file.
func sampleDesk(t *testing.T) *testDesk {
	d := emptyDesk(t)
	d.importSample()
	return d
}

// savedDesk has imported and planned the sample day, and has a file.
func savedDesk(t *testing.T) *testDesk {
	d := emptySavedDesk(t)
	d.importSample()
	d.plan(clinics.Quick)
	return d
}

// smallDesk has 30 visits and 6 nurses of the sample, and no history. One nurse works from home and has a maximum load.
func smallDesk(t *testing.T) *testDesk {
	list := clinics.SampleList()
	list.Visits = list.Visits[:30]
	list.Nurses = list.Nurses[:6]
	clinic := clinics.Of(list)
	clinic.Edit(func(e *care.Edit) {
		nurse := e.Clinic.NurseList()[0]
		nurse.Home = list.Visits[0].Home
		nurse.StartsAtHome = true
		nurse.EndsAtHome = true
		nurse.MaxLoad = 12
		e.PutNurse(nurse)
	})
	return newDesk(t, clinic, nil)
}

// threeDayDesk has Aline see Ann and Bea on date and the two days after, while Berthe has no tour. The two patients
// share a home, 10 minutes from the clinic.
func threeDayDesk(t *testing.T) (d *testDesk, aline, berthe care.NurseID) {
	d = emptyDesk(t)
	d.importCSV(
		desk.Intake{},
		"Clinic,Latitude,Longitude\nOurs,46,-72",
		"Nurse no.,Name\n1,Aline\n2,Berthe",
		"Name,Latitude,Longitude,Duration,Days,Follow-up nurse,From\n"+
			"Ann,46.04,-72,30,every day,1,\n"+
			"Bea,46.04,-72,30,every day,1,11:00",
	)
	for _, day := range []care.Date{date + 2, date + 1, date} {
		d.goTo(day)
		d.plan(tinySearch)
	}
	nurses := d.Clinic().NurseList()
	return d, nurses[0].ID, nurses[1].ID
}

// markAway gives a nurse an absence.
func markAway(nurse care.NurseID, first, last care.Date) func(*care.Edit) {
	return func(e *care.Edit) { e.PutAbsence(nurse, care.Absence{}, care.Absence{First: first, Last: last}) }
}

func removeFirstNurse(e *care.Edit) { e.RemoveNurse(e.Clinic.NurseList()[0].ID) }

func (d *testDesk) do(edit func(*care.Edit)) {
	d.t.Helper()
	fixture.OK(d.t, d.Do(desk.Command{Name: "command.visit", Edit: edit}))
}

func (d *testDesk) goTo(day care.Date) {
	d.t.Helper()
	fixture.OK(d.t, d.GoTo(day))
}

func (d *testDesk) importSample() {
	d.t.Helper()
	_, err := d.Import(workbook.Sample(i18n.English), desk.Intake{})
	fixture.OK(d.t, err)
}

func (d *testDesk) importCSV(intake desk.Intake, tables ...string) {
	d.t.Helper()
	_, err := d.Import(clinics.Read(tables...), intake)
	fixture.OK(d.t, err)
}

// setClock moves the desk's clock to an hour of a day.
func (d *testDesk) setClock(day care.Date, hour int) {
	midnight := day.Time()
	now := time.Date(midnight.Year(), midnight.Month(), midnight.Day(), hour, 0, 0, 0, time.Local)
	d.Now = func() time.Time { return now }
}

// restart closes the desk, and opens its file again.
func (d *testDesk) restart() *testDesk {
	d.t.Helper()
	fixture.OK(d.t, d.Close())
	file, clinic, err := store.Open(d.File().Path(), nil, clinics.Now)
	fixture.OK(d.t, err)
	return newDeskWithClock(d.t, clinic, file, d.Now)
}

// runUntil runs what the desk sends to OnUI, until a condition holds.
func (d *testDesk) runUntil(condition func() bool) {
	for !condition() {
		job := <-d.uiQueue
		job()
	}
}

// waitForSearch returns the error that the search ends with.
func (d *testDesk) waitForSearch() error {
	d.runUntil(func() bool {
		_, running := d.Planning()
		return !running
	})
	return d.searchErr
}

func (d *testDesk) startPlan(options solver.Options) error {
	return d.Plan(d.t.Context(), options, func(err error) { d.searchErr = err })
}

// plan plans the day that is shown, and waits for the result.
func (d *testDesk) plan(options solver.Options) {
	d.t.Helper()
	fixture.OK(d.t, d.startPlan(options))
	fixture.OK(d.t, d.waitForSearch())
}

// planIfPossible is like plan, but reports false for a day that has no nurse or no visit left.
func (d *testDesk) planIfPossible(options solver.Options) (planned bool) {
	d.t.Helper()
	if _, err := d.DayModel().Problem(); err != nil {
		return false
	}
	d.plan(options)
	return true
}

// ask waits for the answer to a scenario.
func (d *testDesk) ask(scenario planning.Scenario) desk.Answer {
	d.t.Helper()
	var answer desk.Answer
	options := solver.Options{Iterations: 200, Workers: 1}
	fixture.OK(d.t, d.Ask(d.t.Context(), options, scenario, func(a desk.Answer, err error) {
		answer = a
		d.searchErr = err
	}))
	fixture.OK(d.t, d.waitForSearch())
	return answer
}

// mendAll repairs each day that needs it, and waits for the results.
func (d *testDesk) mendAll() []desk.Mended {
	var dates []care.Date
	for _, impact := range d.ToMend() {
		dates = append(dates, impact.Date)
	}
	var results []desk.Mended
	d.Mend(d.t.Context(), tinySearch, dates, func(all []desk.Mended) { results = all })
	d.runUntil(func() bool { return results != nil })
	return results
}

// printSheets hands out the sheets of all nurses but some, and returns the text of each page.
func (d *testDesk) printSheets(without ...care.NurseID) []string {
	d.t.Helper()
	path := filepath.Join(d.t.TempDir(), "sheets.pdf")
	_, err := d.Print(path, i18n.English, routesheet.Options{NoLaboratory: true, Without: without})
	fixture.OK(d.t, err)
	return fixture.Pages(d.t, path)
}

// boardJSON is all that the window shows of a day's plan. The desk stays on its own day.
func (d *testDesk) boardJSON(day care.Date) string {
	d.t.Helper()
	current := d.Date()
	d.goTo(day)
	text := fixture.Must(json.MarshalIndent(d.Board(), "", " "))
	d.goTo(current)
	return string(text)
}

// dump is all that the clinic holds, as text.
func (d *testDesk) dump() string { return clinics.Dump(d.Clinic()) }

// checkClinic compares the clinic with an earlier dump.
func (d *testDesk) checkClinic(when, want string) {
	d.t.Helper()
	if got := d.dump(); got != want {
		d.t.Errorf("%s, the clinic differs at %s", when, firstDifference(got, want))
	}
}

// checkBoard compares a day's board with an earlier boardJSON.
func (d *testDesk) checkBoard(day care.Date, want string) {
	d.t.Helper()
	if got := d.boardJSON(day); got != want {
		d.t.Errorf("the board of %s differs at %s", day, firstDifference(got, want))
	}
}

func (d *testDesk) checkNextUndo(want i18n.Key) {
	d.t.Helper()
	if got := d.NextUndo(); got != want {
		d.t.Errorf("the next step to undo is %q; want %q", got, want)
	}
}

// firstDifference describes the first line at which two long texts differ.
func firstDifference(got, want string) string {
	gotLines := strings.Split(got, "\n")
	wantLines := strings.Split(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			return fmt.Sprintf("line %d: got %s; want %s", i+1, gotLines[i], wantLines[i])
		}
	}
	return fmt.Sprintf("the end: got %d lines; want %d", len(gotLines), len(wantLines))
}

// in returns the same desk, reporting to a subtest.
func (d *testDesk) in(t *testing.T) *testDesk {
	return &testDesk{Desk: d.Desk, t: t, uiQueue: d.uiQueue}
}

// skipIfShort keeps a slow test that exercises no concurrency of its own out of the run under the race detector.
func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
}
