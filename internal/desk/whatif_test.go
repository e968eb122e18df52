package desk_test

import (
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/planning"
)

func TestAScenarioChangesNothingUntilItsAnswerIsAdopted(t *testing.T) {
	list := clinics.SampleList()
	list.Nurses = list.Nurses[5:]
	clinic := clinics.Of(list)
	board := clinics.Planned(clinic)
	d := newDesk(t, clinic, nil)
	before := d.dump()
	nurse := board.Tours[len(board.Tours)-1].Nurse
	if !nurse.OnCall {
		t.Fatalf("the last tour is that of %s; want one of a nurse on call", nurse.Name)
	}

	answer := d.ask(planning.WithoutNurse(board, nurse.ID))

	d.checkClinic("after asking", before)
	if got, want := answer.Changes.After.OnCall, answer.Changes.Before.OnCall-1; got != want {
		t.Errorf("the answer calls in %d nurses; want %d", got, want)
	}
	if len(answer.Changes.Moves) == 0 {
		t.Errorf("the answer moves no visit; want those of %s moved", nurse.Name)
	}

	fixture.OK(t, d.Do(answer.Adopt))

	if _, hasTour := d.Board().Tour(nurse.ID); hasTour {
		t.Errorf("%s has a tour in the adopted plan; want none", nurse.Name)
	}
	if got, want := d.Board().Summary(), answer.Changes.After; got != want {
		t.Errorf("the adopted plan has %+v; want the answer's %+v", got, want)
	}
	if !clinic.Attendance(nurse, d.Day()).Working {
		t.Errorf("%s is off the day; want the nurse still available", nurse.Name)
	}
}
