package desk_test

import (
	"errors"
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/routesheet"
)

func TestAPrintedPlanStaysAsPrinted(t *testing.T) {
	d := savedDesk(t)
	firstPages := d.printSheets()
	tour := d.Board().Tours[0]
	d.do(func(e *care.Edit) {
		patient := e.Clinic.Patients[tour.Stops[0].Detail.Patient.ID]
		patient.Name = "Renamed Since"
		e.PutPatient(patient)
	})

	d = d.restart()
	if status := d.PrintStatus(); !status.Standing || !status.Pending {
		t.Fatalf("after the renaming, the status is %+v; want Standing and Pending", status)
	}
	if pages := d.printSheets(); !slices.Equal(pages, firstPages) {
		t.Fatalf("printing again gives\n%q\nwant the same pages\n%q", pages, firstPages)
	}

	d.do(func(e *care.Edit) { e.Reopen(date) })
	if changed := d.PrintStatus().Changed; len(changed) != 1 || changed[0].ID != tour.Nurse.ID {
		t.Errorf("after reopening, the sheets of %+v differ; want only that of %s", changed, tour.Nurse.Name)
	}

	pages := d.printSheets(otherNurses(d.Board(), tour.Nurse.ID)...)
	if len(pages) != 2 {
		t.Fatalf("printing one sheet gives %d pages; want the overview and the sheet", len(pages))
	}
	fixture.Contains(t, pages[1], "Renamed Since", "version 2")
	if got := d.PrintStatus().Sheets(); got > 0 {
		t.Errorf("%d sheets still differ; want none", got)
	}

	fixture.OK(t, d.Undo())
	if got := len(d.Clinic().Printed(date)); got != 2 {
		t.Errorf("after Undo, the day has %d printings; want both", got)
	}
}

// otherNurses lists the nurses who have a tour, but for one.
func otherNurses(board *care.Board, nurse care.NurseID) []care.NurseID {
	var others []care.NurseID
	for _, tour := range board.Tours {
		if tour.Nurse.ID != nurse {
			others = append(others, tour.Nurse.ID)
		}
	}
	return others
}

func TestAPrintedDayDoesNotRecordTheTourOfANurseWhoWasAway(t *testing.T) {
	d := savedDesk(t)
	tour := d.Board().Tours[0]
	fixture.OK(t, d.HandOut(routesheet.Options{}))
	d.do(markAway(tour.Nurse.ID, date, date))
	d.setClock(date+1, 9)

	results := d.mendAll()

	if err := results[0].Err; !errors.Is(err, desk.ErrDayOver) {
		t.Errorf("repairing yesterday gives %v; want %v", err, desk.ErrDayOver)
	}
	d.goTo(date)
	if got := len(d.Board().Unplaced); got != tour.Visits() {
		t.Errorf("%d visits are unplaced; want the absent nurse's %d", got, tour.Visits())
	}
	if _, left := d.Clinic().LeftOver(date + 1); len(left) != tour.Visits() {
		t.Errorf("%d visits are left over; want the absent nurse's %d", len(left), tour.Visits())
	}
}
