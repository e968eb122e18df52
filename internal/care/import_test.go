package care_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/workbook"
)

const (
	today      = clinics.Date - 1
	tuesday    = clinics.Date
	clinicRows = "Clinic,Latitude,Longitude,Cut-offs\nOurs,46,-72,10:00"
	nurseRows  = "Nurse no.,Name,Status\n1,Aline,regular\n2,Berthe,regular"
	visitHead  = "File no.,Name,Address,Latitude,Longitude,Care,Duration,From,Follow-up nurse\n"
	ann        = "007,Ann,1 Main,46.01,-72,Dressing,20,8:00,1\n"
	annAgain   = "007,Ann,1 Main,46.01,-72,Dressing,20,11:00,1\n"
	bea        = "008,Bea,2 Main,46.02,-72,Injection,10,,\n"
)

// take imports tables for Tuesday, and tells the differences.
func take(t *testing.T, c *care.Clinic, adding bool, tables ...string) (told string, change care.Change) {
	t.Helper()
	r := clinics.Read(tables...)
	r.Verify(c, workbook.VerifyOptions{Import: importer.Options{Date: tuesday}})
	if r.Failed() {
		t.Fatalf("%+v", r.Problems)
	}
	var lines []string
	change = c.Edit(func(e *care.Edit) {
		for _, d := range importer.Apply(e, r.List, importer.Options{Date: tuesday, Adding: adding}).Differences {
			lines = append(lines, strings.TrimSuffix(fmt.Sprint(d.Kind, " ", d.About, " ", d.Who, " ", d.Fields), " []"))
		}
	})
	return strings.Join(lines, "; "), change
}

func started(t *testing.T, visits string) *care.Clinic {
	c := planning.NewClinic()
	c.Today = today
	take(t, c, false, clinicRows, nurseRows, visitHead+visits)
	return c
}

func expect(t *testing.T, c *care.Clinic, want string, tables ...string) {
	t.Helper()
	if told, _ := take(t, c, false, tables...); told != want {
		t.Errorf("got  %s\nwant %s", told, want)
	}
	if told, change := take(t, c, false, tables...); !change.Empty() || told != "" {
		t.Errorf("the same list again changes %s: %+v", told, change.After)
	}
}

func patient(c *care.Clinic, name string) care.Patient {
	return c.PatientList()[slices.IndexFunc(c.PatientList(), func(p care.Patient) bool { return p.Name == name })]
}

func nurse(c *care.Clinic, name string) care.NurseID { return c.NurseDirectory().Find(name)[0] }

func TestACorrectedListTellsWhatIsNewChangedAndGone(t *testing.T) {
	c := started(t, ann+annAgain+bea)
	before := c.Day(tuesday).Visits
	expect(t, c, "changed patient Anne [name]; gone visit Bea; changed visit Anne [duration]; new visit Cy; new patient Cy",
		visitHead+"7,Anne,1 Main,46.01,-72,Dressing,30,11:00,1\n7,Anne,1 Main,46.01,-72,Dressing,20,8:00,1\n009,Cy,3 Main,46.03,-72,Draw,10,,")
	if after := c.Day(tuesday).Visits; after[0].ID != before[0].ID || after[1].ID != before[1].ID || after[1].Duration != 30 || patient(c, "Anne").FileNo != "007" {
		t.Errorf("%+v", after)
	}
}

func TestHerOwnEditsOutliveAnImport(t *testing.T) {
	c := started(t, ann+bea)
	c.Edit(func(e *care.Edit) {
		visits := e.Clinic.Day(tuesday).Visits
		p := patient(c, "Ann")
		s := e.Clinic.Settings
		n := e.Clinic.Nurses[nurse(c, "Aline")]
		task := visits[0].Task
		task.Duration, task.Notes = 45, "Dog"
		e.ChangeVisit(tuesday, visits[0].ID, task)
		e.CancelVisits(tuesday, true, visits[1].ID)
		e.AddVisit(tuesday, p.ID, care.Task{Care: "Extra", Duration: 5, Window: care.AnyTime})
		p.FollowUp = nurse(c, "Berthe")
		p.Home.Position[1] = 46.011
		s.Cutoffs = nil
		n.OnCall = true
		e.PutPatient(p)
		e.PutSettings(s)
		e.SetAttendance(tuesday, care.Attendance{}, e.PutNurse(n))
	})
	expect(t, c, "", clinicRows, nurseRows, visitHead+ann+bea)
	expect(t, c, "changed visit Ann [window]; kept visit Ann [duration]", visitHead+"007,Ann,1 Main,46.01,-72,Dressing,25,9:00,1\n"+bea)
	if due := c.Day(tuesday).Due(); len(due) != 2 || due[0].Duration != 45 || due[0].Notes != "Dog" || due[0].Window.From != care.At(9, 0) || due[0].Elsewhere.Located() {
		t.Errorf("%+v", due)
	}
	expect(t, c, "changed patient Ann [address]", visitHead+"007,Ann,9 New Road,46.05,-72,Dressing,25,9:00,1\n"+bea)
	if p := patient(c, "Ann"); p.Home.Position[1] != 46.05 || p.FollowUp != nurse(c, "Berthe") {
		t.Errorf("after she moved: %+v", p)
	}
}

func TestOneNumberUnderTwoNamesHidesNobody(t *testing.T) {
	c := started(t, ann)
	expect(t, c, "new visit Zoe; new patient Zoe", visitHead+"007,Zoe,5 Main,46.04,-72,Dressing,20,8:00,\n"+ann)
}

func TestAddingKeepsWhatEarlierListsGave(t *testing.T) {
	c := started(t, ann+bea)
	if told, _ := take(t, c, true, "File no.,Care,Duration\n7,Draw,10", "Nurse no.,Name\n3,Carla"); told != "new visit Ann; new nurse Carla" {
		t.Error(told)
	}
	expect(t, c, "changed nurse Berthe [working]; changed nurse Carla [working]", "Nurse no.,Working\n1,\n3,no")
}

func TestTheStandingListGivesRecurringCareAndADaysListDoesNotDoubleIt(t *testing.T) {
	const head = "File no.,Name,Latitude,Longitude,Care,Duration,Days\n"
	c := started(t, bea)
	expect(t, c, "new visit Ann; new patient Ann; new recurring Ann; new recurring Ann; new patient Cy",
		head+"7,Ann,46.01,-72,Dressing,20,\"Tue, Thu\"\n7,Ann,46.01,-72,Draw,10,Wed\n9,Cy,46.03,-72,,,")
	expect(t, c, "changed visit Ann [duration]", "File no.,Care,Duration\n7,Dressing,25\n8,Injection,10")
	expect(t, c, "gone recurring Ann; changed recurring Ann [days first_day]", head+"7,Ann,46.01,-72,Dressing,20,every 2 days")
	expect(t, c, "changed patient Ann [phone]", "File no.,Name,Phone\n7,Ann,555")
	if due := c.Day(tuesday + 2).Due(); len(due) != 1 || due[0].Duration != 20 || len(c.Day(tuesday+1).Due()) != 0 {
		t.Errorf("Thursday has %+v", due)
	}
}

func TestAListNeverRevivesOrRemovesWhatIsHers(t *testing.T) {
	c := started(t, bea)
	take(t, c, false, "File no.,Name,Latitude,Longitude,Care,Duration,Days\n7,Ann,46.01,-72,Dressing,20,Tue")
	c.Edit(func(e *care.Edit) {
		e.AddVisit(tuesday, patient(c, "Bea").ID, care.Task{Care: "Extra", Duration: 5, Window: care.AnyTime})
	})
	take(t, c, false, "File no.,Care,Duration\n7,Dressing,20\n8,Extra,5\n8,Injection,10")
	c.Edit(func(e *care.Edit) { e.CancelVisits(tuesday, true, patient(c, "Ann").Recurring[0].ID) })
	expect(t, c, "", visitHead+bea)
	if len(c.Day(tuesday).Due()) != 2 {
		t.Errorf("%+v", c.Day(tuesday).Due())
	}
}

func TestBlanksOfTheStandingListClearOnlyWhatItOnceSaid(t *testing.T) {
	const standing = "File no.,Name,Phone,Follow-up nurse,Care,Duration,Days\n7,Ann,%s,,Draw,10,Wed"
	c := started(t, ann)
	c.Edit(func(e *care.Edit) {
		task := care.Task{Care: "Draw", Duration: 10, Blood: true, Window: care.Hours{To: care.At(9, 0)}}
		e.PutPatient(patient(c, "Ann").WithRecurrence(care.Recurrence{Task: task, Rule: care.RecurrenceRule{Weekdays: care.Week[2:3]}}))
	})
	expect(t, c, "changed patient Ann [phone]", fmt.Sprintf(standing, "555"))
	expect(t, c, "changed patient Ann [phone]", fmt.Sprintf(standing, ""))
}

func TestNamesakesAndRenamedSectorsAreNotMixedUp(t *testing.T) {
	const list = "File no.,Name,Address,Latitude,Longitude,Duration,Sector\n"
	c := started(t, "")
	take(t, c, false, list+"5,Marie,1 rue A,46.01,-72,10,Nord\n6,Luc,2 rue A,46.02,-72,10,Sud")
	c.Edit(func(e *care.Edit) {
		e.MergeSectors(e.PutSector(care.Sector{ID: e.Clinic.SectorNamed("Nord"), Name: "Rive nord"}), e.Clinic.SectorNamed("Sud"))
	})
	expect(t, c, "new visit Marie; new patient Marie", list+"5,Marie,1 rue A,46.01,-72,10,Nord\n6,Luc,2 rue A,46.02,-72,10,Sud\n,Marie,99 rue B,46.05,-72,10,")
}

func TestAListThatAddsKeepsThePlan(t *testing.T) {
	c := started(t, ann+bea)
	const head = "File no.,Care,Duration,Assigned to\n"
	take(t, c, false, head+"7,Dressing,20,1\n8,Injection,10,2")
	for range 2 {
		take(t, c, true, head+"8,Draw,10,1")
		if orders := c.Day(tuesday).Plan.Orders; len(orders[nurse(c, "Aline")]) != 2 || len(orders[nurse(c, "Berthe")]) != 1 {
			t.Errorf("the tours are %v", orders)
		}
	}
	c.Edit(func(e *care.Edit) { e.TakeOff(tuesday, e.Clinic.Day(tuesday).Plan.Orders[nurse(c, "Aline")][1]) })
	take(t, c, true, head+"8,Draw,10,1")
	if len(c.Day(tuesday).Plan.Orders[nurse(c, "Aline")]) != 1 {
		t.Error("the same list again undoes her move")
	}
}

func TestLigaturesAreTheirLetters(t *testing.T) {
	c := started(t, ",Eva Lebœuf,1 Main,46.01,-72,Dressing,20,,")
	take(t, c, false, visitHead+",Eva LEBOEUF,1 Main,46.01,-72,Dressing,20,,")
	if len(c.Patients) != 1 {
		t.Errorf("%d patients", len(c.Patients))
	}
}

func TestAMovedVisitIsDueOnceAndACancelledOneNever(t *testing.T) {
	c := started(t, ann+bea)
	due := func(want string) {
		t.Helper()
		if got := fmt.Sprint(len(c.Day(tuesday).Due()), len(c.Day(tuesday+1).Due()), len(c.Day(tuesday+2).Due())); got != want {
			t.Errorf("due: %s, want %s", got, want)
		}
	}
	moved := c.Day(tuesday).Visits[0].ID
	cancelled := c.Day(tuesday).Visits[1].ID
	c.Edit(func(e *care.Edit) {
		e.CancelVisits(tuesday, true, cancelled)
		e.MoveVisits(tuesday, tuesday+1, moved, cancelled)
	})
	due("0 1 0")
	c.Edit(func(e *care.Edit) { e.MoveVisits(tuesday+1, tuesday+2, e.Clinic.Day(tuesday + 1).Visits[0].ID) })
	due("0 0 1")
	c.Edit(func(e *care.Edit) { e.CancelVisits(tuesday, false, moved) })
	due("1 0 0")
}

func TestAnAbsenceLeavesTheOthersTheirRank(t *testing.T) {
	c := started(t, ann)
	c.Edit(func(e *care.Edit) { e.SetAttendance(tuesday, care.Attendance{}, nurse(c, "Aline")) })
	if idle := fixture.Must(planning.NewDayModel(c, tuesday)).Board().Idle; len(idle) != 1 || idle[0].Rank != 1 {
		t.Errorf("%+v", idle)
	}
}
