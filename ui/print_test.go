package ui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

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

func TestNoStripSpeaksOfZeroSheets(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	u.session.do("command.add_visit", func(e *care.Edit) {
		e.AddVisit(clinics.Date, e.Clinic.PatientList()[1].ID, care.Task{Care: "Bath", Duration: 5, Window: care.AnyTime})
	})
	u.sees("1 visit not placed")
	u.doesNotSee("0 sheets")
}

func TestWithoutAViewerSheIsToldWhereTheSheetsAre(t *testing.T) {
	u, _ := planned(t)
	u.session.env.open = func(_ string, failed func()) { failed() }
	u.tap("Print route sheets")
	u.tap("Print")
	u.sees("No program could open", "Copy the path")
}
