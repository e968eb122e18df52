package importer_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
)

const statusHeader = "File no.,Name,Latitude,Longitude,Care,Duration,Status\n"

func statusRow(careName, status string) string {
	return "007,Ann,46.01,-72," + careName + ",20," + status + "\n"
}

func withDailyCare(t *testing.T) *care.Clinic {
	const roster = "File no.,Name,Latitude,Longitude,Care,Duration,Days\n" +
		"007,Ann,46.01,-72,Dressing,20,daily\n007,Ann,46.01,-72,Insulin,20,daily"
	return clinics.FromTables(t, clinics.ClinicTable, clinics.NurseTable, roster)
}

func checkDue(t *testing.T, c *care.Clinic, date care.Date, want string) {
	t.Helper()
	got := ""
	for _, v := range c.Day(date).Due() {
		got += v.Care + " "
	}
	if got != want {
		t.Errorf("the visits of %s are %q; want %q", date, got, want)
	}
}

func TestAListCancelsARecurringVisitAndBringsItBack(t *testing.T) {
	c := withDailyCare(t)

	result, _ := clinics.Import(t, c, statusHeader+statusRow("Insulin", "Cancelled"))
	checkDue(t, c, clinics.Date, "Dressing ")
	checkDue(t, c, clinics.Date+1, "Dressing Insulin ")
	if d := result.Differences; len(d) != 1 || d[0].Kind != importer.Gone {
		t.Errorf("the import reports %+v; want one visit gone", d)
	}

	clinics.Import(t, c, statusHeader+statusRow("Insulin", "Scheduled"))
	checkDue(t, c, clinics.Date, "Dressing Insulin ")
}

func TestAVisitThatTheUserBroughtBackIsNotCancelledAgain(t *testing.T) {
	c := withDailyCare(t)
	list := statusHeader + statusRow("Insulin", "Cancelled")
	clinics.Import(t, c, list)
	c.Edit(func(e *care.Edit) { e.CancelVisits(clinics.Date, false, c.Day(clinics.Date).Visits[1].ID) })

	clinics.Import(t, c, list)

	checkDue(t, c, clinics.Date, "Dressing Insulin ")
}

func TestAListThatOnlyAddsStillCancels(t *testing.T) {
	c := clinics.FromTables(t, statusHeader+statusRow("Dressing", "")+statusRow("Insulin", ""))
	clinics.Add(t, c, statusHeader+statusRow("Dressing", "On hold"))
	checkDue(t, c, clinics.Date, "Insulin ")
}

func TestAVisitThatIsMadeIsNeitherAddedNorRemoved(t *testing.T) {
	c := clinics.FromTables(t, statusHeader+statusRow("Dressing", ""))
	clinics.Import(t, c, statusHeader+statusRow("Dressing", "Done")+statusRow("IV", "Done")+statusRow("Insulin", ""))
	checkDue(t, c, clinics.Date, "Dressing Insulin ")
}

func TestAStatusStopsRecurringCareAndMakesNoPatient(t *testing.T) {
	c := withDailyCare(t)
	clinics.Import(t, c, "File no.,Name,Care,Days,Status\n007,Ann,Dressing,daily,Discharged\n008,Bea,IV,daily,Inactive")
	checkDue(t, c, clinics.Date+1, "Insulin ")
	if len(c.Patients) != 1 {
		t.Errorf("the clinic has %d patients; want only Ann", len(c.Patients))
	}
}

func TestANurseMayBeNamedInPart(t *testing.T) {
	c := clinics.FromTables(t, "Nurse no.,Name\n11,Aline Saule\n12,Anne Saule\n13,Berthe Orme")
	for text, want := range map[string]string{
		"Berthe": "13", "Orme, B. (RN)": "13", "11 - Saule": "11", "A. Saule": "", "B. O.": "", "Berthe Pin": "",
	} {
		if got := c.Nurses[c.NurseDirectory().Meant(text)].No; got != want {
			t.Errorf("%q is taken for the nurse %q; want %q", text, got, want)
		}
	}
}

func TestARowCancelsOnlyWhatItSurelyMeans(t *testing.T) {
	const roster = "File no.,Name,Latitude,Longitude,Care,Duration,Days,Window\n" +
		"007,Ann,46.01,-72,Insulin,20,daily,8:00\n007,Ann,46.01,-72,Insulin,20,daily,16:00"
	tests := []struct {
		row, want string
		outcome   importer.WithdrawalOutcome
	}{
		{row: "Insulin,16:00,Cancelled", want: "Insulin IV "},
		{row: "Insulin,supper,Cancelled", want: "Insulin Insulin IV ", outcome: importer.OtherVisitStays},
		{row: "Dressing,,Cancelled", want: "Insulin Insulin IV ", outcome: importer.OtherVisitStays},
		{row: "Insulin,,In hospital", want: "IV ", outcome: importer.RecurringGoesOn},
	}
	for _, test := range tests {
		t.Run(test.row, func(t *testing.T) {
			c := clinics.FromTables(t, roster, statusHeader+"008,Bea,46.02,-72,IV,20,")
			result, _ := clinics.Import(t, c, "File no.,Care,Window,Status\n007,"+test.row)
			checkDue(t, c, clinics.Date, test.want)
			if result.Withdrawn[0] != test.outcome {
				t.Errorf("the outcome is %v; want %v", result.Withdrawn[0], test.outcome)
			}
		})
	}
}
