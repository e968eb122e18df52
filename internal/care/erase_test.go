package care_test

import (
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestErasingAPatientLeavesNoTraceAndTheRestWhole(t *testing.T) {
	c := clinics.Small(t, clinics.BeaRow+"00417,Zéphyrine,77 Secret Lane,46.0123,-72.0456,Rare care,20,,1")
	patient := clinics.Patient(c, "Zéphyrine")
	board := c.Versioned(clinics.Planned(c))
	c.Edit(func(e *care.Edit) { e.RecordPrinting(board, clinics.Now()) })

	// An import that is undone after printing, and made again, gives the patient a second id.
	underOtherID := care.VisitDetail{Patient: patient}
	underOtherID.Patient.ID = 9999
	earlier := &care.Board{Date: today, Unplaced: []care.Unplaced{{VisitDetail: underOtherID}}}
	c.Edit(func(e *care.Edit) { e.RecordPrinting(earlier, clinics.Now()) })
	c.Today = tuesday + 1

	c.Edit(func(e *care.Edit) { e.ErasePatient(patient.ID) })

	dump := clinics.Dump(c)
	for _, trace := range []string{"00417", "Zéphyrine", "Secret", "46.0123", "Rare care"} {
		if strings.Contains(dump, trace) {
			t.Errorf("%q is still there", trace)
		}
	}
	printing, current := c.AsPrinted(tuesday)
	if !current {
		t.Error("the day is not shown as printed any more")
	}
	tour := printing.Board.Tours[0]
	if want := board.Tours[0].Back(); tour.Back() != want || tour.Visits() != 2 {
		t.Errorf("the printed tour has %d visits and ends at %s; want 2, and %s", tour.Visits(), tour.Back(), want)
	}
	if got := len(c.Day(tuesday).Visits); got != 1 {
		t.Errorf("the day has %d visits; want only Bea's", got)
	}
}
