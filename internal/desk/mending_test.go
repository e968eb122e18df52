package desk_test

import (
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/routesheet"
)

// checkMoves wants so many visits to have gone from one nurse to another, and no other move.
func checkMoves(t *testing.T, moves []care.Move, count int, from, to care.NurseID) {
	t.Helper()
	if len(moves) != count {
		t.Errorf("got the moves %+v; want %d", moves, count)
	}
	for _, move := range moves {
		if move.From.ID != from || move.To.ID != to {
			t.Errorf("%s went from nurse %d to %d; want from %d to %d",
				move.Detail.Patient.Name, move.From.ID, move.To.ID, from, to)
		}
	}
}

func TestAnAbsenceNamesThePlannedDaysAndTheyAreMendedInOneStep(t *testing.T) {
	d, aline, berthe := threeDayDesk(t)
	printedDay := date + 1
	pinnedDay := date + 2
	d.do(func(e *care.Edit) { e.Pin(pinnedDay, aline, e.Clinic.Day(pinnedDay).Visits[0].ID) })
	d.goTo(printedDay)
	fixture.OK(t, d.HandOut(routesheet.Options{}))
	d.goTo(date)

	d.do(markAway(aline, date+1, date+9))

	if got, want := d.Affected(), []care.Date{printedDay, pinnedDay}; !slices.Equal(got, want) {
		t.Fatalf("the affected days are %v; want %v", got, want)
	}
	impacts := d.ToMend()
	if len(impacts) != 2 {
		t.Fatalf("the days to mend are %+v; want 2", impacts)
	}
	if !impacts[0].Pending {
		t.Errorf("the printed day has %+v; want Pending", impacts[0])
	}
	if impacts[1].Pending || impacts[1].Unplaced != 2 {
		t.Errorf("the other day has %+v; want 2 unplaced visits, and not Pending", impacts[1])
	}

	results := d.mendAll()

	for i, wantReprint := range []int{2, 0} {
		result := results[i]
		fixture.OK(t, result.Err)
		checkMoves(t, result.Changes.Moves, 2, aline, berthe)
		if result.Reprint != wantReprint {
			t.Errorf("%s has %d sheets to print again; want %d", result.Date, result.Reprint, wantReprint)
		}
	}
	if got := d.ToMend(); len(got) > 0 {
		t.Errorf("after the repair, the days to mend are %+v; want none", got)
	}

	fixture.OK(t, d.Undo())
	if got := d.ToMend(); len(got) != 2 {
		t.Errorf("after one Undo, the days to mend are %+v; want both again", got)
	}
	fixture.OK(t, d.Undo())
	if got := d.ToMend(); len(got) > 0 {
		t.Errorf("without the absence, the days to mend are %+v; want none", got)
	}
}

func TestAMendOfTodayLeavesWhatIsAlreadyMade(t *testing.T) {
	d, aline, _ := threeDayDesk(t)
	d.setClock(date, 10)
	d.do(func(e *care.Edit) {
		for _, patient := range e.Clinic.PatientList() {
			patient.FollowUp = 0
			patient.Avoid = []care.NurseID{aline}
			e.PutPatient(patient)
		}
	})

	moves := d.mendAll()[0].Changes.Moves

	if len(moves) != 1 || moves[0].Detail.Patient.Name != "Bea" {
		t.Errorf("got the moves %+v; want only Bea's, since Ann was seen at 8:10", moves)
	}
}

func TestAMendGivesAVisitToItsNewFollowUpNurse(t *testing.T) {
	d, aline, berthe := threeDayDesk(t)
	ann := d.Day().Visits[0].Patient
	bea := d.Day().Visits[1].Patient
	d.do(func(e *care.Edit) {
		extra := e.AddVisit(date, bea, shortTask)
		e.MoveVisit(date, extra, care.InsertionPoint{Nurse: berthe})
	})
	d.do(func(e *care.Edit) { e.SetFollowUp(berthe, ann) })

	results := d.mendAll()

	if len(results) != 1 {
		t.Fatalf("%d days were repaired; want only the one on which Berthe has a tour", len(results))
	}
	checkMoves(t, results[0].Changes.Moves, 1, aline, berthe)
}
