package ui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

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
		t.Error("the day counts as printed; want it not to, since no viewer opened")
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

func TestNoBannerSpeaksOfZeroSheets(t *testing.T) {
	u := withDailyCare(t)
	u.prints()
	u.session.do("command.add_visit", func(e *care.Edit) {
		bath := care.Task{Care: "Bath", Duration: 5, Window: care.AnyTime}
		e.AddVisit(clinics.Date, e.Clinic.PatientList()[1].ID, bath)
	})
	u.sees("1 visit not placed")
	u.doesNotSee("0 sheets")
}

func TestWithoutAViewerTheUserIsToldWhereTheSheetsAre(t *testing.T) {
	u, _ := planned(t)
	u.session.env.open = func(_ string, failed func()) { failed() }
	u.tap("Print route sheets")
	u.tap("Print")
	u.sees("No program could open", "Copy the path")
}

func TestAPossibleDoubleDoseNeedsAnAnswerBeforePrinting(t *testing.T) {
	tests := []struct {
		answer     string
		wantVisits int
	}{
		{answer: "Both are needed", wantVisits: 3},
		{answer: "Cancel this one", wantVisits: 2},
	}
	for _, test := range tests {
		t.Run(test.answer, func(t *testing.T) {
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
			u.tap(test.answer)
			u.tap("Print")

			u.doesNotSee("Same care twice")
			if got := u.session.desk.Board().Summary().Placed; got != test.wantVisits {
				t.Errorf("%d visits are placed; want %d", got, test.wantVisits)
			}
			if !u.session.wasPrinted() {
				t.Error("the day does not count as printed; want it to")
			}
		})
	}
}
