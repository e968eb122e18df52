package desk_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/routesheet"
)

// callsDesk has four visits of 20 minutes in one street, 10 minutes from the clinic.
func callsDesk(t *testing.T) *testDesk {
	return newDesk(t, clinics.OneStreet(t, "Aline,regular\nBerthe,regular",
		"Ann,20,,,,,,Aline", "Bea,20,,,,,,Aline", "Cy,20,,,,,,Berthe", "Di,20,,,,,,Berthe"), nil)
}

// printCalls hands out the sheets with a call list, and returns the text of that list.
func (d *testDesk) printCalls() string {
	path := filepath.Join(d.t.TempDir(), "sheets.pdf")
	fixture.Must(d.Print(path, i18n.English, routesheet.Options{CallList: true}))
	pages := fixture.Pages(d.t, path)
	return strings.Join(strings.Fields(pages[len(pages)-1]), " ")
}

func (d *testDesk) checkCalls(want string) {
	d.t.Helper()
	var lines []string
	for _, call := range care.CallList(d.Clinic(), d.Board()) {
		line := fmt.Sprint(call.Detail.Patient.Name, " ", call.Between.From, " ", call.Mark)
		lines = append(lines, strings.TrimSpace(line))
	}
	if got := strings.Join(lines, ", "); got != want {
		d.t.Errorf("the calls are\n got %s\nwant %s", got, want)
	}
}

func TestTheCallListGivesQuarterHours(t *testing.T) {
	// The second visits start between 8:22 and 8:40, 9 times in 10.
	fixture.Contains(t, callsDesk(t).printCalls(), "Call list", "Ann Aline 8:00 to 8:15", "Di Berthe 8:15 to 8:45")
}

func TestTheCallListMarksWhoMustBeCalledAgain(t *testing.T) {
	d := callsDesk(t)
	d.printCalls()
	visit := func(name string) care.VisitID { return clinics.VisitTo(d.Clinic(), name) }

	// Two minutes more for Ann move Bea, but not out of the time that was announced.
	d.do(func(e *care.Edit) {
		e.ChangeVisits(clinics.Date, []care.VisitID{visit("Ann")}, func(v *care.Visit) { v.Duration += 2 })
	})
	d.checkCalls("Ann 08:00, Bea 08:15, Cy 08:00, Di 08:15")

	// Sheets without a call list tell no patient anything.
	d.do(func(e *care.Edit) { e.CancelVisits(clinics.Date, true, visit("Cy")) })
	d.printSheets()
	d.do(func(e *care.Edit) {
		e.MoveVisit(clinics.Date, visit("Bea"), care.InsertionPoint{Nurse: clinics.Nurse(e.Clinic, "Berthe")})
	})
	const marked = "Ann 08:00, Bea 08:15 other_nurse, Cy 00:00 off, Di 08:00 other_time"
	d.checkCalls(marked)
	fixture.Contains(t, d.printCalls(), "3 to call again", "No longer planned", "1 visit as announced")

	// A second copy has the same marks, and the next change starts afresh.
	d.checkCalls(marked)
	d.do(func(e *care.Edit) { e.CancelVisits(clinics.Date, true, visit("Ann")) })
	d.checkCalls("Ann 00:00 off, Bea 08:15, Di 08:00")
}

func TestTheCallListTellsAnUnplacedVisitFromOneThatIsOff(t *testing.T) {
	d := callsDesk(t)
	d.printCalls()
	aline := clinics.Nurse(d.Clinic(), "Aline")
	bea, _ := d.Board().Detail(clinics.VisitTo(d.Clinic(), "Bea"))
	di := clinics.VisitTo(d.Clinic(), "Di")

	// Bea's visit is entered again as it was, which is no news to the patient.
	d.do(func(e *care.Edit) {
		e.CancelVisits(clinics.Date, true, bea.Visit.ID)
		again := e.AddVisit(clinics.Date, bea.Patient.ID, bea.Visit.Task)
		e.MoveVisit(clinics.Date, again, care.InsertionPoint{Nurse: aline})
		e.TakeOff(clinics.Date, di)
	})
	d.checkCalls("Ann 08:00, Bea 08:15, Cy 08:00, Di 00:00 unplaced")
	fixture.Contains(t, d.printCalls(), "Still to place")

	d.do(func(e *care.Edit) { e.MoveVisit(clinics.Date, di, care.InsertionPoint{Nurse: aline}) })
	d.checkCalls("Ann 08:00, Bea 08:15, Cy 08:00, Di 08:30 other_time")
}

func TestAnErasedPatientLeavesTheCallLists(t *testing.T) {
	d := callsDesk(t)
	d.printCalls()
	cy, _ := d.Board().Detail(clinics.VisitTo(d.Clinic(), "Cy"))
	d.do(func(e *care.Edit) { e.CancelVisits(clinics.Date, true, cy.Visit.ID) })
	d.printCalls()

	fixture.OK(t, d.ErasePatients(false, cy.Patient.ID))

	if strings.Contains(d.dump(), `"Cy"`) || strings.Contains(d.printCalls(), "Cy") {
		t.Error("the patient's name is still stored or printed")
	}
}
