package desk_test

import (
	"errors"
	"reflect"
	"testing"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

func TestUndoAndRedoWalkThroughImportAndPlan(t *testing.T) {
	d := sampleDesk(t)
	imported := d.Board()
	d.plan(clinics.Quick)
	planned := d.Board()
	if s := planned.Summary(); s.Placed != sampleVisits || s.Breaches > 0 {
		t.Fatalf("the plan has %d visits and %d breaches; want %d and none", s.Placed, s.Breaches, sampleVisits)
	}

	d.goTo(date + 3)
	fixture.OK(t, d.Undo())
	if !reflect.DeepEqual(d.Board(), imported) {
		t.Errorf("one Undo shows %s with %+v; want the unplanned day", d.Date(), d.Board().Summary())
	}

	fixture.OK(t, d.Undo())
	d.checkNextUndo("")
	patients := len(d.Clinic().Patients)
	nurses := len(d.Clinic().Nurses)
	visits := d.Board().Summary().Visits
	if patients+nurses+visits > 0 {
		t.Errorf("two Undos leave %d patients, %d nurses and %d visits; want none", patients, nurses, visits)
	}

	fixture.OK(t, d.Redo())
	fixture.OK(t, d.Redo())
	if !reflect.DeepEqual(d.Board(), planned) {
		t.Errorf("two Redos show %+v; want the plan back, %+v", d.Board().Summary(), planned.Summary())
	}
}

func TestUndoDoesNotReachIntoADayThatHasEnded(t *testing.T) {
	d := savedDesk(t)
	want := d.boardJSON(date)
	d.setClock(date+1, 0)

	if err := d.Undo(); !errors.Is(err, desk.ErrDayEnded) {
		t.Errorf("Undo gives %v; want %v", err, desk.ErrDayEnded)
	}
	d.checkBoard(date, want)
}

func TestUndoLeavesNoPastVisitWithoutItsPatient(t *testing.T) {
	d := emptyDesk(t)
	d.do(func(e *care.Edit) { e.PutPatient(care.Patient{Name: "Ann"}.WithRecurrence(dailyCare)) })
	d.setClock(date+1, 9)

	if err := d.Undo(); !errors.Is(err, desk.ErrDayEnded) {
		t.Errorf("Undo gives %v; want %v, since Ann was due a visit yesterday", err, desk.ErrDayEnded)
	}
	if got := len(d.Clinic().Patients); got != 1 {
		t.Errorf("%d patients are left; want Ann", got)
	}
}
