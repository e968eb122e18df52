package importer_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestACorrectedListTellsWhatIsNewChangedAndGone(t *testing.T) {
	c := clinics.Small(t, ann+"007,Ann,1 Main,46.01,-72,Dressing,20,11:00,1\n"+bea)
	before := c.Day(tuesday).Visits

	checkImport(t, c,
		"changed patient Anne [name]; gone visit Bea; changed visit Anne [duration]; new visit Cy; new patient Cy",
		header+
			"7,Anne,1 Main,46.01,-72,Dressing,30,11:00,1\n"+
			"7,Anne,1 Main,46.01,-72,Dressing,20,8:00,1\n"+
			"009,Cy,3 Main,46.03,-72,Draw,10,,")

	after := c.Day(tuesday).Visits
	if after[0].ID != before[0].ID || after[1].ID != before[1].ID || after[1].Duration != 30 {
		t.Errorf("the visits are %+v; want the first two to keep their ids, and the second to last 30 minutes", after)
	}
	if got := clinics.Patient(c, "Anne").FileNo; got != "007" {
		t.Errorf("the file number is %q; want it to keep its zeros", got)
	}
}

// editEachKindOfRecord changes Ann's visit and record, Bea's visit, the settings and a nurse.
func editEachKindOfRecord(e *care.Edit) {
	c := e.Clinic
	patient := clinics.Patient(c, "Ann")
	visits := c.Day(tuesday).Visits
	task := visits[0].Task
	task.Duration = 45
	task.Notes = "Dog"
	e.ChangeVisit(tuesday, visits[0].ID, task)
	e.CancelVisits(tuesday, true, visits[1].ID)
	e.AddVisit(tuesday, patient.ID, care.Task{Care: "Extra", Duration: 5, Window: care.AnyTime})

	patient.FollowUp = clinics.Nurse(c, "Berthe")
	patient.Home.Position[1] = 46.011
	e.PutPatient(patient)

	settings := c.Settings
	settings.Cutoffs = nil
	e.PutSettings(settings)

	aline := c.Nurses[clinics.Nurse(c, "Aline")]
	aline.OnCall = true
	e.PutNurse(aline)
	e.SetAttendance(tuesday, care.Attendance{}, aline.ID)
}

func TestTheUsersOwnEditsOutliveAnImport(t *testing.T) {
	c := clinics.Small(t, ann+bea)
	c.Edit(editEachKindOfRecord)

	checkImport(t, c, "", clinics.ClinicTable, clinics.NurseTable, header+ann+bea)

	checkImport(t, c, "changed visit Ann [window]; kept visit Ann [duration]",
		header+"007,Ann,1 Main,46.01,-72,Dressing,25,9:00,1\n"+bea)
	due := c.Day(tuesday).Due()
	if len(due) != 2 {
		t.Fatalf("due: %+v; want Ann's two visits", due)
	}
	if v := due[0]; v.Duration != 45 || v.Notes != "Dog" || v.Window.From != care.At(9, 0) || v.Elsewhere.Located() {
		t.Errorf("the visit is %+v; want the user's 45 minutes and note, from the list's 9:00, at home", v.Task)
	}

	checkImport(t, c, "changed patient Ann [address]", header+"007,Ann,9 New Road,46.05,-72,Dressing,25,9:00,1\n"+bea)
	if p := clinics.Patient(c, "Ann"); p.Home.Position.Lat() != 46.05 || p.FollowUp != clinics.Nurse(c, "Berthe") {
		t.Errorf("after moving, Ann is %+v; want the new home, and still Berthe as follow-up nurse", p)
	}
}

func TestAddingKeepsWhatEarlierListsGave(t *testing.T) {
	c := clinics.Small(t, ann+bea)

	result, _ := clinics.Add(t, c, "File no.,Care,Duration\n7,Draw,10", "Nurse no.,Name\n3,Carla")

	if got, want := differences(result), "new visit Ann; new nurse Carla"; got != want {
		t.Errorf("the differences are %q; want %q", got, want)
	}
	checkImport(t, c, "changed nurse Berthe [working]; changed nurse Carla [working]", "Nurse no.,Working\n1,\n3,no")
}

func TestAListNeverRevivesOrRemovesWhatIsTheUsers(t *testing.T) {
	c := clinics.Small(t, bea)
	clinics.Import(t, c, "File no.,Name,Latitude,Longitude,Care,Duration,Days\n7,Ann,46.01,-72,Dressing,20,Tue")
	c.Edit(func(e *care.Edit) {
		e.AddVisit(tuesday, clinics.Patient(c, "Bea").ID, care.Task{Care: "Extra", Duration: 5, Window: care.AnyTime})
	})
	clinics.Import(t, c, "File no.,Care,Duration\n7,Dressing,20\n8,Extra,5\n8,Injection,10")
	c.Edit(func(e *care.Edit) { e.CancelVisits(tuesday, true, clinics.Patient(c, "Ann").Recurring[0].ID) })

	checkImport(t, c, "", header+bea)

	if due := c.Day(tuesday).Due(); len(due) != 2 {
		t.Errorf("due: %+v; want Bea's two visits", due)
	}
}
