package ui

import (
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
