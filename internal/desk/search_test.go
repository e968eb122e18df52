package desk_test

import (
	"errors"
	"sync"
	"testing"

	"tournee/internal/care"
	"tournee/internal/crash"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

func TestToursShowWhileTheSearchRunsAndStopKeepsThem(t *testing.T) {
	d := sampleDesk(t)
	fixture.OK(t, d.startPlan(endlessSearch))
	d.runUntil(func() bool { return d.Board().Summary().Placed == sampleVisits })
	if err := d.Plan(t.Context(), endlessSearch, nil); !errors.Is(err, desk.ErrBusy) {
		t.Errorf("a second search gives %v; want %v", err, desk.ErrBusy)
	}
	if d.Day().Plan != nil {
		t.Error("the day has a plan during the search; want the preview only on the board")
	}

	d.Stop()

	fixture.OK(t, d.waitForSearch())
	if got := d.Board().Summary().Placed; got != sampleVisits {
		t.Errorf("after Stop, %d visits are placed; want %d", got, sampleVisits)
	}
	d.checkNextUndo("command.plan")
}

func TestAResultForOlderDataIsDropped(t *testing.T) {
	d := sampleDesk(t)
	fixture.OK(t, d.startPlan(endlessSearch))

	d.do(func(e *care.Edit) { e.PutNurse(care.Nurse{Name: "Newcomer"}) })

	if err := d.waitForSearch(); !errors.Is(err, desk.ErrOutdated) {
		t.Errorf("the search ends with %v; want %v", err, desk.ErrOutdated)
	}
	if d.Board().Planned {
		t.Error("the day is planned; want the result dropped")
	}
}

func TestClosingEndsTheSearch(t *testing.T) {
	d := sampleDesk(t)
	fixture.OK(t, d.startPlan(endlessSearch))

	fixture.OK(t, d.Close())

	d.runUntil(func() bool { return len(d.uiQueue) == 0 })
	if d.Board().Planned {
		t.Error("the day is planned; want a closed desk to take no result")
	}
}

func TestAPanicInTheSearchLeavesThePlanAsItWas(t *testing.T) {
	d := sampleDesk(t)
	before := d.dump()
	// The first call of OnUI comes from a worker of the search, with a preview.
	onUI := d.OnUI
	var once sync.Once
	d.OnUI = func(job func()) {
		once.Do(func() { panic("a worker fails") })
		onUI(job)
	}

	fixture.OK(t, d.startPlan(clinics.Quick))

	err := d.waitForSearch()
	if _, isPanic := errors.AsType[*crash.Panic](err); !isPanic {
		t.Errorf("the search ends with %v; want the panic", err)
	}
	d.checkClinic("after the panic", before)

	d.plan(clinics.Quick)
	if !d.Board().Planned {
		t.Error("the day is not planned; want the next search to work")
	}
	d.checkNextUndo("command.plan")
}
