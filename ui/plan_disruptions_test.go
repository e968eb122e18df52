package ui

import (
	"reflect"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
)

func TestASickCallInMidMorningReprintsOnlyWhatChanged(t *testing.T) {
	u, _ := planned(t)
	u.tap("Print route sheets")
	u.tap("Print")
	first := u.session.desk.Board()
	sick := first.Tours[1]

	u.tap("Nurse is absent…")
	u.fill("Nurse", sick.Nurse.Name, "It is now", "9:20")
	u.tap("She made her visits until now")
	u.tap("Share out her visits")
	u.waits()
	u.sees("What has changed", sick.Nurse.Name)
	u.tap("Keep the new plan")

	changed := u.session.desk.PrintStatus().Changed
	u.tap("Reprint…")
	u.tap("Laboratory’s list")
	u.tap("Print")
	pages := fixture.Pages(t, u.opened)
	if len(pages) != 1+len(changed) {
		t.Errorf("printed %d pages, want %d for %s", len(pages), 1+len(changed), nurseLabels(changed))
	}
	if len(changed) > len(first.Tours)/2 {
		t.Errorf("%d of %d tours changed, want at most half", len(changed), len(first.Tours))
	}
	if !strings.Contains(strings.Join(pages, ""), "version 2") {
		t.Error(`no page says "version 2"`)
	}
	if unplaced := len(u.session.desk.Board().Unplaced); unplaced > 0 {
		t.Errorf("%d visits are unplaced, want none", unplaced)
	}
	after, _ := u.session.desk.Board().Tour(sick.Nurse.ID)
	if after.Stops[0].Start != sick.Stops[0].Start || after.Visits() >= sick.Visits() {
		t.Errorf("the sick nurse's tour is %+v, want the same start and fewer than %d visits", after, sick.Visits())
	}

	u.tap("Undo")
	if changes := u.session.desk.Board().DiffFrom(first); !reflect.DeepEqual(changes, first.DiffFrom(first)) {
		t.Errorf("after undoing, the plan differs by %+v, want no change", changes)
	}
}

func TestAnUrgentVisitACancellationAndTheQuestions(t *testing.T) {
	u, p := planned(t)
	u.tap("Add an urgent visit…")
	u.types("sizerin")
	u.press(fyne.KeyReturn)
	u.fill("Duration", "30")
	u.fill("Care", "IV therapy")
	u.tap("Add")
	u.sees("Who could take it?", "30 min")
	u.tap("What would help?")
	u.tap("Do this")
	u.sees("93 of 93 visits")

	u.tap("Visit cancelled…")
	u.tap("Cancel the visit")
	u.sees("92 of 92 visits")

	for _, stop := range u.session.desk.Board().Tours[0].Stops {
		if id := stop.Detail.Visit.ID; stop.Detail.Patient.FollowUp != 0 {
			u.window.editor.move(id, u.session.desk.DayModel().InsertionOptions(id)[1])
			break
		}
	}
	u.tap("Why not her own nurse?")
	u.tap("Give it to her")

	p.choose(care.Selection{Nurse: p.selected.Nurse})
	u.tap("Can I do without her?")
	u.waits()
	u.sees("With their own nurse", "is no longer pinned", "Leave the plan as it is")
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
