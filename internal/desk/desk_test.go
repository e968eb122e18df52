package desk_test

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"tournee/internal/care"
	"tournee/internal/crash"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/internal/store"
	"tournee/internal/workbook"
	"tournee/solver"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// office is a desk whose window is the test's goroutine.
type office struct {
	*desk.Desk
	t       testing.TB
	jobs    chan func()
	outcome error
}

var endless = solver.Options{Iterations: 1_000_000_000, Workers: 2}

func newOffice(t testing.TB, clinic *care.Clinic, file *store.File) *office {
	return newOfficeAt(t, clinic, file, clinics.Now)
}

func newOfficeAt(t testing.TB, clinic *care.Clinic, file *store.File, now func() time.Time) *office {
	o := &office{t: t, jobs: make(chan func(), 1000)}
	o.Desk = fixture.Must(desk.New(clinic, file, clinics.Date, desk.Env{OnUI: func(job func()) { o.jobs <- job }, Now: now}))
	o.WatchesPlans = true
	t.Cleanup(func() { _ = o.Close() })
	return o
}

func sampleOffice(t *testing.T) *office {
	o := newOffice(t, planning.NewClinic(), nil)
	fixture.Must(o.Import(workbook.Sample(i18n.English), desk.Intake{}))
	return o
}

func (o *office) do(edit func(*care.Edit)) {
	fixture.OK(o.t, o.Do(desk.Command{Name: "command.visit", Edit: edit}))
}

func (o *office) start(options solver.Options) {
	fixture.OK(o.t, o.Plan(o.t.Context(), options, func(err error) { o.outcome = err }))
}

func (o *office) workUntil(condition func() bool) {
	for !condition() {
		(<-o.jobs)()
	}
}

func (o *office) finish() error {
	o.workUntil(func() bool {
		_, running := o.Planning()
		return !running
	})
	return o.outcome
}

func TestUndoAndRedoWalkThroughImportAndPlan(t *testing.T) {
	o := sampleOffice(t)
	imported := o.Board()
	o.start(clinics.Quick)
	fixture.OK(t, o.finish())
	planned := o.Board()
	if s := planned.Summary(); s.Placed != 92 || s.Breaches > 0 {
		t.Fatalf("%+v", s)
	}
	fixture.OK(t, errors.Join(o.GoTo(clinics.Date+3), o.Undo()))
	if !reflect.DeepEqual(o.Board(), imported) {
		t.Error("one undo does not show the unplanned day")
	}
	fixture.OK(t, o.Undo())
	if o.NextUndo() != "" || len(o.Clinic().Patients)+len(o.Clinic().Nurses)+o.Board().Summary().Visits > 0 {
		t.Error("two undos leave something")
	}
	fixture.OK(t, errors.Join(o.Redo(), o.Redo()))
	if !reflect.DeepEqual(o.Board(), planned) {
		t.Error("redoing does not give the plan back")
	}
}

func TestAFaultyListChangesNothing(t *testing.T) {
	o := sampleOffice(t)
	_, err := o.Import(clinics.Read("Name,Latitude,Longitude,Duration\nAnn,46.9,-71.9,20\nBea,46.9,-71.9,long"), desk.Intake{})
	if !errors.Is(err, desk.ErrFaultyList) || o.Board().Summary().Visits != 92 || len(o.Day().Visits) != 92 {
		t.Errorf("%v, and %d visits", err, len(o.Day().Visits))
	}
}

func TestToursShowWhileTheSearchRunsAndStopKeepsThem(t *testing.T) {
	o := sampleOffice(t)
	o.start(endless)
	o.workUntil(func() bool { return o.Board().Summary().Placed == 92 })
	if err := o.Plan(t.Context(), endless, nil); !errors.Is(err, desk.ErrBusy) || o.Clinic().Day(clinics.Date).Plan != nil {
		t.Errorf("a second search gives %v, or a preview was stored", err)
	}
	o.Stop()
	fixture.OK(t, o.finish())
	if o.Board().Summary().Placed != 92 || o.NextUndo() != "command.plan" {
		t.Errorf("after Stop: %+v", o.Board().Summary())
	}
}

func TestAResultForOlderDataIsDropped(t *testing.T) {
	o := sampleOffice(t)
	o.start(endless)
	o.do(func(e *care.Edit) { e.PutNurse(care.Nurse{Name: "Newcomer"}) })
	if err := o.finish(); !errors.Is(err, desk.ErrOutdated) || o.Board().Planned {
		t.Errorf("got %v", err)
	}
}

func TestClosingEndsTheSearch(t *testing.T) {
	o := sampleOffice(t)
	o.start(endless)
	fixture.OK(t, o.Close())
	for len(o.jobs) > 0 {
		(<-o.jobs)()
	}
	if o.Board().Planned {
		t.Error("a closed desk took a result")
	}
}

func TestABlankWorkbookNeverReplacesAFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "clinic.xlsx")
	fixture.OK(t, os.WriteFile(path, []byte("hers"), 0o600))
	if saved := fixture.Must(desk.SaveBlank(path, i18n.English)); filepath.Base(saved) != "clinic (2).xlsx" || string(fixture.Must(os.ReadFile(path))) != "hers" {
		t.Errorf("saved as %s", saved)
	}
}

// BenchmarkFirstPlan runs from "Plan the day" to a complete plan of the sample on the board.
func BenchmarkFirstPlan(b *testing.B) {
	for b.Loop() {
		jobs := make(chan func(), 1000)
		d := fixture.Must(desk.New(clinics.Of(clinics.SampleList()), nil, clinics.Date, desk.Env{OnUI: func(job func()) { jobs <- job }, Now: clinics.Now}))
		fixture.OK(b, d.Plan(b.Context(), solver.Options{}, nil))
		for d.Board().Summary().Placed < 92 {
			(<-jobs)()
		}
		fixture.OK(b, d.Close())
	}
}

func TestTheFirstCommandAfterMidnightKnowsTheDate(t *testing.T) {
	o := sampleOffice(t)
	o.Now = func() time.Time { return clinics.Now().AddDate(0, 0, 1) }
	o.do(func(e *care.Edit) {
		if e.Clinic.Today != care.DateOf(o.Now()) {
			t.Errorf("the command takes %v for today", e.Clinic.Today)
		}
	})
}

func TestAPanicInTheSearchLeavesThePlanAsItWas(t *testing.T) {
	o := sampleOffice(t)
	before := clinics.Dump(o.Clinic())
	onUI := o.OnUI
	var once sync.Once
	o.OnUI = func(job func()) { // first called by a worker, with a preview
		once.Do(func() { panic("a worker fails") })
		onUI(job)
	}
	o.start(clinics.Quick)
	o.workUntil(func() bool { return o.outcome != nil })
	if _, is := errors.AsType[*crash.Panic](o.outcome); !is || clinics.Dump(o.Clinic()) != before {
		t.Errorf("the search ends with %v, or changed the clinic", o.outcome)
	}
	o.start(clinics.Quick)
	o.workUntil(func() bool { return o.Board().Planned && o.NextUndo() == "command.plan" })
	if o.outcome != nil {
		t.Error(o.outcome)
	}
}
