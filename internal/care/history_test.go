package care_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestTheNurseWhoSawAPatientMostIsSuggested(t *testing.T) {
	c := clinics.Small(t, clinics.AnnRow+clinics.BeaRow)
	bea := clinics.Patient(c, "Bea").ID
	aline := clinics.Nurse(c, "Aline")
	berthe := clinics.Nurse(c, "Berthe")
	c.Edit(func(e *care.Edit) {
		for i, nurse := range []care.NurseID{berthe, berthe, aline} {
			date := today - 5 + care.Date(i)
			visit := e.AddVisit(date, bea, care.Task{Duration: 5})
			e.PutPlan(date, &care.Plan{Orders: map[care.NurseID][]care.VisitID{nurse: {visit}}})
		}
	})

	suggestions := c.Suggestions(bea, clinics.Patient(c, "Ann").ID)
	if s := suggestions[bea]; len(suggestions) != 1 || s.Nurse != berthe || s.Visits != 2 {
		t.Errorf("suggested %+v; want only Berthe for Bea, after 2 visits", suggestions)
	}

	past, count := c.PastVisits(bea, 2)
	if count != 3 || len(past) != 2 || past[0].Nurse.ID != aline {
		t.Errorf("of %d past visits, got %+v; want the last 2 of 3, and Aline's first", count, past)
	}

	workload := c.Workload(today-4, c.SectorMap())
	if got := workload.Care[bea]; got != 20 {
		t.Errorf("Bea's care in the week is %d minutes; want 20", got)
	}
	if got := workload.Working[aline]; got != 3*240 {
		t.Errorf("Aline works %d minutes in the week; want three shifts of 240", got)
	}
}
