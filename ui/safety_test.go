package ui

import (
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

const safetyNurses = "Nurse no.,Name\n1,Aline\n2,Noëlla Givre\n3,Urbain Roche"

// importing opens the import screen of a new clinic on a list.
func importing(t *testing.T, list string) *user {
	u := launch(t, t.TempDir())
	u.drops("Clinic,Latitude,Longitude\nOurs,46,-72", safetyNurses, list)
	return u
}

// withDailyCare has a plan in which Aline sees Ann and Bea.
func withDailyCare(t *testing.T) *user {
	u := importing(t, "Name,Latitude,Longitude,Care,Duration,Days,Follow-up nurse,From,To\n"+
		"Ann,46.01,-72,Insulin,10,every day,1,11:30,11:30\nBea,46.02,-72,Dressing,20,every day,1,,")
	u.tap("Import")
	u.tap("Create the clinic")
	u.plans()
	return u
}

func (u *user) prints() {
	u.tap("Print route sheets")
	u.tap("Print")
}

func (u *user) doesNotSee(text string) {
	u.t.Helper()
	if strings.Contains(u.text(), text) {
		u.t.Errorf("%q is shown in: %s", text, u.text())
	}
}

func (u *user) setsClock(now time.Time) {
	u.session.env.now = func() time.Time { return now }
	u.session.desk.Now = u.session.env.now
}

func TestTheImportScreenShowsWhichCaresItTookForDraws(t *testing.T) {
	u := importing(t, "Name,Latitude,Longitude,Care,Duration\n"+
		"Ann,46.01,-72,Prélèvement INR,10\nBea,46.02,-72,Blood pressure,10\nCy,46.02,-72,Bilan,10")
	u.sees("taken for blood draws: Prélèvement INR")

	u.tap("Which cares are blood draws?")
	u.tap("Bilan")
	u.tap("OK")
	u.sees("taken for blood draws: Prélèvement INR, Bilan")
	u.tap("Import")
	u.tap("Create the clinic")

	if visits := u.session.desk.Day().Visits; !visits[0].Blood || visits[1].Blood || !visits[2].Blood {
		t.Errorf("got %+v; want draws for Ann and Cy only", visits)
	}
}

func TestTypingTheNameOfADrawTicksItsBox(t *testing.T) {
	u := withDailyCare(t)
	addVisit(u.session, u.session.clinic().PatientList()[1].ID, func(care.VisitID) {})
	u.fill("Care", "Prise de sang", "Duration", "10")
	u.tap("Add")
	if added := u.session.desk.Day().Visits[2]; !added.Blood {
		t.Errorf("got %+v; want a draw", added)
	}
}

func TestAPossibleDoubleDoseNeedsHerAnswerBeforePrinting(t *testing.T) {
	for answer, visits := range map[string]int{"Both are needed": 3, "Cancel this one": 2} {
		t.Run(answer, func(t *testing.T) {
			u := withDailyCare(t)
			addVisit(u.session, u.session.clinic().PatientList()[0].ID, func(care.VisitID) {})
			u.fill("Care", "Insuline", "Duration", "10")
			u.tap("Add")
			u.window.planner.placeRest()
			u.waits()
			u.tap("Keep the new plan")
			u.sees("Ann · Same care twice")

			u.tap("Print route sheets")
			u.sees("needs your answer", "Recurring care", "Added by hand")
			u.press(fyne.KeyReturn)
			u.doesNotSee("Route sheets")
			u.tap("Print route sheets")
			u.tap(answer)
			u.tap("Print")

			u.doesNotSee("Same care twice")
			if got := u.session.desk.Board().Summary().Placed; got != visits || !u.session.wasPrinted() {
				t.Errorf("%d visits, printed %v; want %d, printed", got, u.session.wasPrinted(), visits)
			}
		})
	}
}

func TestSavingAPDFHandsNoSheetOut(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	cancelVisits(u.session, true, u.session.desk.Day().Visits[1].ID)
	u.sees("1 sheet differs")

	u.session.app.Preferences().SetString(folderPreference, t.TempDir())
	u.window.printer.savePlan()
	u.tap("Use this folder")
	u.sees("1 sheet differs", "does not count as printing")

	u.tap("They are handed out")
	u.doesNotSee("differs")
}

func TestSheetsThatNoViewerOpensAreNotHandedOut(t *testing.T) {
	u := withDailyCare(t)
	u.session.env.open = func(_ string, failed func()) { failed() }
	u.prints()
	u.sees("do not count as printed")
	if u.session.wasPrinted() {
		t.Error("the day counts as printed")
	}
}

func TestAReprintSaysWhatWasTakenAway(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	cancelVisits(u.session, true, u.session.desk.Day().Visits[1].ID)
	u.prints()
	fixture.Contains(t, fixture.Pages(t, u.opened)[1], "version 2", "Do not make this visit: Bea · Dressing · was at")
}

func TestAReprintMarksAVisitWhoseNotesHaveChanged(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	changeVisit(u.session, u.session.desk.Day().Visits[0].ID)
	u.fill("Notes", "8 units, not 14")
	u.tap("OK")
	u.prints()
	if sheet := fixture.Pages(t, u.opened)[1]; strings.Count(sheet, "CHANGED") != 1 {
		t.Errorf("want one visit marked as changed in: %s", sheet)
	}
}

func TestErasingAPatientOfAPrintedDaySaysWhoseSheetDiffers(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	u.window.eraser.askToErase(u.session.clinic().PatientList()[:1])
	u.sees("Visits are planned on Tuesday 22 December")
	u.tap("Erase for good")
	u.sees("1 sheet differs")
}

func TestAPrintedDayUnderWayIsNotReplannedIntoThePast(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	insulin := u.session.desk.Day().Visits[0].ID
	u.setsClock(time.Date(2026, 12, 22, 11, 35, 0, 0, time.Local))

	u.window.editor.whoCouldTake(insulin)

	u.sees("This visit has begun", "It is now 11:35")
	u.doesNotSee("Give it to her")
}

func TestNoStripSpeaksOfZeroSheets(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	u.session.do("command.add_visit", func(e *care.Edit) {
		e.AddVisit(clinics.Date, e.Clinic.PatientList()[1].ID, care.Task{Care: "Bath", Duration: 5, Window: care.AnyTime})
	})
	u.sees("1 visit not placed")
	u.doesNotSee("0 sheets")
}

func TestTypingInADropDownFindsTheWholeName(t *testing.T) {
	for typed, want := range map[string]string{
		"Urbain": "Urbain Roche", "urbain r": "Urbain Roche", "Roche": "Urbain Roche", "noel": "Noëlla Givre",
		"nn": "Noëlla Givre", "Ursule": "Aline",
	} {
		t.Run(typed, func(t *testing.T) {
			u := withDailyCare(t)
			patient := u.session.clinic().PatientList()[0].ID
			chooseFollowUp(u.session, []care.PatientID{patient})
			u.types(typed)
			u.press(fyne.KeyReturn)
			if got := u.session.clinic().Nurses[u.session.clinic().Patients[patient].FollowUp].Name; got != want {
				t.Errorf("her nurse is %q; want %q", got, want)
			}
		})
	}
}

func TestRemovingANurseFromAPrintedDaySaysThatItStaysAsPrinted(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	u.window.nav.show(nursesTab)
	u.types("aline")
	u.tap("Remove from the staff")
	u.sees("Tuesday 22 December (2 visits to place, still as printed)")

	u.tap("Mend it")
	u.waits()
	u.tap("Keep the new plan")
	u.sees("2 of 2 visits", "2 sheets differ")
}

func TestAnAbsenceWithALastDayOffersToMendTheOtherDays(t *testing.T) {
	u := withDailyCare(t)
	for range 2 {
		u.window.nav.dayAfter()
		u.plans()
	}
	u.window.nav.goTo(clinics.Date)

	u.tap("Nurse is absent…")
	u.fill("Nurse", "Aline", "Away until", "2026-12-30")
	u.tap("Share out her visits")
	u.waits()
	u.tap("Keep the new plan")
	u.sees("2 planned days need mending: Wednesday 23 December (2 visits to place), Thursday 24 December")
	u.tap("Mend them")
	u.waits()
	u.sees("Wednesday 23 December 2026", "2 visits are assigned differently")
	u.tap("Keep the new plan")

	u.doesNotSee("mending")
	u.window.nav.goTo(clinics.Date + 2)
	u.sees("2 of 2 visits")
}

func TestATourThatHasBegunIsNotEmptiedFromTheNursesTab(t *testing.T) {
	for _, button := range []string{"Off this day", "Remove from the staff"} {
		t.Run(button, func(t *testing.T) {
			u := withDailyCare(t)
			u.setsClock(time.Date(2026, 12, 22, 11, 45, 0, 0, time.Local))
			u.window.nav.show(nursesTab)
			u.types("aline")
			u.tap(button)
			u.sees("Not yet")
			if placed := u.session.desk.Board().Summary().Placed; placed != 2 {
				t.Errorf("%d visits are placed; want both, since they are made", placed)
			}
		})
	}
}

func TestVisitingHoursAreSetInSettings(t *testing.T) {
	u := withDailyCare(t)
	u.window.nav.show(settingsTab)
	u.sees("Visiting hours: 7:00 to 18:00")
	editClinic(u.session)
	u.fill("Visiting hours", "9:00")
	u.tap("OK")
	u.sees("Visiting hours: 9:00 to 18:00", "This affects the plan of Tuesday 22 December")
}
