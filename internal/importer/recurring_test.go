package importer_test

import (
	"fmt"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestTheRosterGivesRecurringCareAndADaysListDoesNotDoubleIt(t *testing.T) {
	const roster = "File no.,Name,Latitude,Longitude,Care,Duration,Days\n"
	c := clinics.Small(t, bea)

	checkImport(t, c, "new visit Ann; new patient Ann; new recurring Ann; new recurring Ann; new patient Cy",
		roster+"7,Ann,46.01,-72,Dressing,20,\"Tue, Thu\"\n7,Ann,46.01,-72,Draw,10,Wed\n9,Cy,46.03,-72,,,")
	checkImport(t, c, "changed visit Ann [duration]", "File no.,Care,Duration\n7,Dressing,25\n8,Injection,10")
	checkImport(t, c, "gone recurring Ann; changed recurring Ann [days first_day]",
		roster+"7,Ann,46.01,-72,Dressing,20,every 2 days")
	checkImport(t, c, "changed patient Ann [phone]", "File no.,Name,Phone\n7,Ann,555")

	if due := c.Day(tuesday + 1).Due(); len(due) != 0 {
		t.Errorf("Wednesday has %+v; want no visit", due)
	}
	if due := c.Day(tuesday + 2).Due(); len(due) != 1 || due[0].Duration != 20 {
		t.Errorf("Thursday has %+v; want one visit of 20 minutes", due)
	}
}

func TestBlanksOfTheRosterClearOnlyWhatItOnceSaid(t *testing.T) {
	const roster = "File no.,Name,Phone,Follow-up nurse,Care,Duration,Days\n7,Ann,%s,,Draw,10,Wed"
	c := clinics.Small(t, ann)
	draw := care.Recurrence{
		Task: care.Task{Care: "Draw", Duration: 10, Blood: true, Window: care.Hours{To: care.At(9, 0)}},
		Rule: care.RecurrenceRule{Weekdays: []time.Weekday{time.Wednesday}},
	}
	c.Edit(func(e *care.Edit) { e.PutPatient(clinics.Patient(c, "Ann").WithRecurrence(draw)) })

	checkImport(t, c, "changed patient Ann [phone]", fmt.Sprintf(roster, "555"))
	checkImport(t, c, "changed patient Ann [phone]", fmt.Sprintf(roster, ""))
}
