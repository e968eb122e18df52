package ui

import (
	"testing"

	"fyne.io/fyne/v2"
)

func TestACorrectedListIsShownBeforeItAppliesAndNeverEntersTheSample(t *testing.T) {
	u := withOwnClinic(t, t.TempDir())
	u.window.clinics.openSample()
	u.drops("File no.,Duration\n1,30")
	u.sees("1 gone · 1 changed", "Bea Birch", "20 min, becomes 30 min")
	if len(u.session.desk.Day().Visits) != 2 {
		t.Fatalf("before she accepts, the day has %d visits", len(u.session.desk.Day().Visits))
	}
	u.tap("Import")
	u.sees("1 visit to plan")
	u.tap("Undo")
	u.sees("2 visits to plan")
}

func TestSheMendsSkipsAndNamesOnTheImportScreen(t *testing.T) {
	const list = "Qui,Latitude,Longitude,Duration,Date\nAnn,46.01,-72,soon,01/02/2027\nBea,46.02,-72,0:20,01/02/2027\nCy,46.03,,5,01/02/2027\nTotal,,,25"
	u := launch(t, t.TempDir())
	u.drops(list)
	u.sees("4 rows", "no known headings")
	u.tap("Qui: not read")
	u.fill("Means", "Name")
	u.tap("OK")
	u.sees("4 rows: 0 visits, 3 with faults, 1 passed over", "either way round", "20 min")
	u.tap("Day first (03/04 is 3 April)")
	for _, mend := range []func(){func() { u.fill("Duration", "15") }, func() { u.tap("Skip this row") }} {
		u.tap("Mend the first fault…")
		mend()
		u.tap("OK")
	}
	u.sees("4 rows: 2 visits, 1 skipped, 1 passed over", "The nurses are missing", "Get a blank workbook…")
	u.tap("Import")
	if u.window.clinics.lastUsedPath() != "" {
		t.Error("something was stored before she accepted")
	}
	u.tap("Create the clinic")
	u.sees("Monday 1 February 2027", "The clinic has no position")
	if u.session.desk.Day().Visits[0].Duration != 15 {
		t.Errorf("%+v", u.session.desk.Day())
	}
	u.session.app.Clipboard().SetContent("Qui\tLatitude\tLongitude\tDuration\tDate\r\nDi\t46,04\t-72\t10\t\r\n")
	u.window.lists.pasteList()
	u.sees("1 row: 1 visit", "Di")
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

func TestAnOrdinaryListIsImportedAndPlannedInOneClick(t *testing.T) {
	u := launch(t, t.TempDir())
	u.drops("Clinic,Latitude,Longitude\nOurs,46,-72", "Nurse no.,Name\n1,Aline")
	u.tap("Import")
	u.press(fyne.KeyReturn)
	u.drops("Name,Latitude,Longitude,Duration\nAnn,46.01,-72,20")
	u.tap("Import and plan")
	u.waits()
	if u.session.desk.Board().Summary().Placed != 1 {
		t.Errorf("%+v", u.session.desk.Board().Summary())
	}
}
