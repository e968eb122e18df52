package desk_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/solver"
)

// repairSearch moves as few visits as it can.
var repairSearch = solver.Options{Iterations: 20, Workers: 1, Keep: solver.KeepNurses}

// startReplan returns a function that waits for the result.
func (d *testDesk) startReplan(options solver.Options, since desk.Checkpoint) (wait func() (desk.Replanned, error)) {
	d.t.Helper()
	var result desk.Replanned
	fixture.OK(d.t, d.Replan(d.t.Context(), options, since, func(r desk.Replanned, err error) {
		result = r
		d.searchErr = err
	}))
	return func() (desk.Replanned, error) {
		err := d.waitForSearch()
		return result, err
	}
}

func (d *testDesk) replanSince(options solver.Options, since desk.Checkpoint) desk.Replanned {
	d.t.Helper()
	wait := d.startReplan(options, since)
	result, err := wait()
	fixture.OK(d.t, err)
	return result
}

func TestOneUndoAfterReplanGoesBackToTheCheckpoint(t *testing.T) {
	const earlierStep i18n.Key = "command.attendance"
	// Aline is the first nurse. Without Aline, the search gives both visits to Berthe.
	alineAbsent := func(e *care.Edit) { e.MarkAbsent(date, e.Clinic.NurseList()[0].ID, false) }
	// A new telephone number leaves the search nothing to do.
	newPhone := func(number string) func(*care.Edit) {
		return func(e *care.Edit) {
			patient := e.Clinic.PatientList()[0]
			patient.Phone = number
			e.PutPatient(patient)
		}
	}

	for _, tc := range []struct {
		name string
		// earlier is done before the checkpoint, and between after it.
		earlier, between func(*care.Edit)
		wantNurse        string
		wantUndo         i18n.Key
	}{
		{
			name:      "a command and the new plan",
			earlier:   newPhone("555-0100"),
			between:   alineAbsent,
			wantNurse: "Berthe",
			wantUndo:  "command.visit",
		},
		{
			name:      "no command",
			earlier:   alineAbsent,
			wantNurse: "Berthe",
			wantUndo:  "command.plan",
		},
		{
			name:      "a command that changed nothing",
			earlier:   alineAbsent,
			between:   func(*care.Edit) {},
			wantNurse: "Berthe",
			wantUndo:  "command.plan",
		},
		{
			name:      "a search that changed nothing",
			earlier:   newPhone("555-0100"),
			between:   newPhone("555-0199"),
			wantNurse: "Aline",
			wantUndo:  "command.visit",
		},
	} {
		t.Run(tc.name, func(t *testing.T) {
			d, _, _ := threeDayDesk(t)
			fixture.OK(t, d.Do(desk.Command{Name: earlierStep, Edit: tc.earlier}))
			atCheckpoint := d.dump()
			since := d.Checkpoint()
			if tc.between != nil {
				d.do(tc.between)
			}

			result := d.replanSince(repairSearch, since)

			if !result.Changed {
				t.Error("Changed is false; want true")
			}
			if tours := d.Board().Tours; len(tours) != 1 || tours[0].Nurse.Name != tc.wantNurse {
				t.Fatalf("the tours are %+v; want only that of %s", tours, tc.wantNurse)
			}
			d.checkNextUndo(tc.wantUndo)
			replanned := d.dump()

			fixture.OK(t, d.Undo())
			d.checkClinic("after one Undo", atCheckpoint)
			d.checkNextUndo(earlierStep)

			fixture.OK(t, d.Redo())
			d.checkClinic("after one Redo", replanned)
		})
	}
}

func TestReplanReportsTheMovesSinceTheCheckpoint(t *testing.T) {
	d, aline, berthe := threeDayDesk(t)
	since := d.Checkpoint()
	d.do(markAway(aline, date, date))

	result := d.replanSince(repairSearch, since)

	// Compared with the day as the search found it, the visits would come from no nurse.
	checkMoves(t, result.Changes.Moves, 2, aline, berthe)
	if result.Unplaced != 0 {
		t.Errorf("Unplaced is %d; want 0", result.Unplaced)
	}
	if result.Elsewhere || result.Stopped {
		t.Errorf("Elsewhere is %v and Stopped %v; want neither", result.Elsewhere, result.Stopped)
	}
}

func TestReplanCountsTheVisitsThatAreLeftOut(t *testing.T) {
	d, _, _ := threeDayDesk(t)
	// A shift lasts four hours.
	fiveHours := care.Task{Duration: 300, Window: care.AnyTime}
	d.do(func(e *care.Edit) { e.AddVisit(date, e.Clinic.PatientList()[0].ID, fiveHours) })

	result := d.replanSince(repairSearch, d.Checkpoint())

	if result.Unplaced != 1 {
		t.Errorf("Unplaced is %d; want 1", result.Unplaced)
	}
}

func TestAReplanThatFindsNothingBetterAddsNoStep(t *testing.T) {
	d, _, berthe := threeDayDesk(t)
	beforeCommand := d.dump()
	d.do(markAway(berthe, date+9, date+9))

	result := d.replanSince(tinySearch, d.Checkpoint())

	if result.Changed {
		t.Error("Changed is true; want false")
	}
	if changed := slices.Concat(result.Changes.Moves, result.Changes.Retimed); len(changed) > 0 {
		t.Errorf("the changed visits are %+v; want none", changed)
	}
	fixture.OK(t, d.Undo())
	d.checkClinic("after one Undo", beforeCommand)
}

func TestAReplanThatEndsOnAnotherDayStillPlansItsOwn(t *testing.T) {
	d, aline, berthe := threeDayDesk(t)
	atCheckpoint := d.dump()
	since := d.Checkpoint()
	d.do(markAway(aline, date, date))
	wait := d.startReplan(repairSearch, since)

	d.goTo(date + 1)
	result, err := wait()

	fixture.OK(t, err)
	if want := (desk.Replanned{Elsewhere: true}); !reflect.DeepEqual(result, want) {
		t.Errorf("got %+v; want only Elsewhere", result)
	}
	if d.Date() != date+1 {
		t.Errorf("the desk shows %s; want still %s", d.Date(), date+1)
	}
	if got := d.Clinic().Day(date).Plan.Order(berthe); len(got) != 2 {
		t.Errorf("on the replanned day, Berthe has the visits %v; want both", got)
	}
	fixture.OK(t, d.Undo())
	d.checkClinic("after one Undo", atCheckpoint)
}

func TestAnOutdatedReplanJoinsNoSteps(t *testing.T) {
	d, aline, berthe := threeDayDesk(t)
	since := d.Checkpoint()
	d.do(markAway(aline, date, date))
	atStart := d.dump()
	wait := d.startReplan(repairSearch, since)

	d.do(markAway(berthe, date+9, date+9))
	_, err := wait()

	if !errors.Is(err, desk.ErrOutdated) {
		t.Errorf("the search ends with %v; want %v", err, desk.ErrOutdated)
	}
	fixture.OK(t, d.Undo())
	d.checkClinic("after one Undo", atStart)
}

func TestReplanSaysHowTheSearchEnded(t *testing.T) {
	d, _, _ := threeDayDesk(t)

	wait := d.startReplan(endlessSearch, d.Checkpoint())
	d.Stop()
	stopped, err := wait()
	fixture.OK(t, err)
	if !stopped.Stopped || stopped.Proven {
		t.Errorf("after Stop, Stopped is %v and Proven %v; want only Stopped", stopped.Stopped, stopped.Proven)
	}

	exactMethod := solver.Options{Method: solver.Exact, Iterations: 20, Workers: 1}
	if d.replanSince(exactMethod, d.Checkpoint()).Proven {
		t.Error("a plan is called the best, though the exact method ignores the price of lateness")
	}

	d.do(func(e *care.Edit) {
		settings := e.Clinic.Settings
		settings.Caution = care.Tight
		e.PutSettings(settings)
	})
	exact := d.replanSince(exactMethod, d.Checkpoint())
	if exact.Stopped || !exact.Proven {
		t.Errorf("with the exact method, Stopped is %v and Proven %v; want only Proven", exact.Stopped, exact.Proven)
	}
}
