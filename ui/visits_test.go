package ui

import (
	"fmt"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestUnservedVisitsAndOverlapsAreNoticed(t *testing.T) {
	u := withOwnClinic(t, t.TempDir())
	u.window.nav.show(visitsTab)
	u.tap("New visit…")
	u.types("ash")
	u.press(fyne.KeyReturn)
	u.fill("Duration", "10 h")
	u.tap("Add")
	u.sees("Same care twice", "may get the same care twice")
	u.plans()

	u.session.env.now = func() time.Time { return clinics.Now().AddDate(0, 0, 1) }
	u.session.desk.Now = u.session.env.now
	u.window.nav.dayAfter()
	u.tap("Bring to this day…")
	u.tap("OK")
	if due := u.session.desk.Day().Due(); len(due) != 1 || due[0].Duration != 600 {
		t.Errorf("the visits due are %+v; want only the one of 10 hours", due)
	}
	u.doesNotSee("left unserved")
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

func TestAVisitTakesOtherWindowsBesideItsFirst(t *testing.T) {
	u := withDailyCare(t)
	addVisit(u.session, u.session.clinic().PatientList()[1].ID, func(care.VisitID) {})
	u.fill("Duration", "10", "Starts from", "8:00", "Starts from", "9:00", "Starts from", "13h-12h")
	u.tap("Add")
	u.sees("“13h-12h” ends before")

	u.fill("Starts from", "8:00", "Starts from", "9:00", "Starts from", "after 13:00 or at 11:00")
	u.tap("Add")
	want := "[{08:00 09:00} {11:00 11:00} {13:00 24:00}]"
	if got := fmt.Sprint(u.session.desk.Day().Visits[2].Windows()); got != want {
		t.Errorf("its windows are %s; want %s", got, want)
	}
}
