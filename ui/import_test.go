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
	if got := len(u.session.desk.Day().Visits); got != 2 {
		t.Fatalf("before the user accepts, the day has %d visits; want 2", got)
	}

	u.tap("Import")
	u.sees("1 visit to plan")
	u.tap("Undo")
	u.sees("2 visits to plan")
}

func TestCellsAreCorrectedRowsSkippedAndColumnsNamedOnTheImportScreen(t *testing.T) {
	u := launch(t, t.TempDir())
	u.drops("Qui,Latitude,Longitude,Duration,Date\n" +
		"Ann,46.01,-72,soon,01/02/2027\n" +
		"Bea,46.02,-72,0:20,01/02/2027\n" +
		"Cy,46.03,,5,01/02/2027\n" +
		"Total,,,25")
	u.sees("No column gives the patient’s name", "Ann · Bea · Cy")

	u.fill("Qui", "Name")
	u.tap("OK")
	u.sees("4 rows: 0 visits, 3 with faults, 1 passed over", "either way round", "20 min")

	u.tap("Day first (03/04 is 3 April)")
	u.tap("Mend the first fault…")
	u.fill("Duration", "15")
	u.tap("OK")
	u.tap("Mend the first fault…")
	u.tap("Skip this row")
	u.tap("OK")
	u.sees("4 rows: 2 visits, 1 skipped, 1 passed over", "The nurses are missing", "Get a blank workbook…")

	u.tap("Import")
	if path := u.window.clinics.lastUsedPath(); path != "" {
		t.Errorf("a clinic is stored at %q; want none until the user creates it", path)
	}
	u.tap("Create the clinic")
	u.sees("Monday 1 February 2027", "The clinic has no position")
	if got := u.session.desk.Day().Visits[0].Duration; got != 15 {
		t.Errorf("Ann's visit lasts %v minutes; want the corrected 15", got)
	}

	// The meaning of "Qui" is remembered for the next list.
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
	u.drops(clinicRows, "Nurse no.,Name\n1,Aline")
	u.tap("Import")
	u.press(fyne.KeyReturn)

	u.drops("Name,Latitude,Longitude,Duration\nAnn,46.01,-72,20")
	u.tap("Import and plan")
	u.waits()
	if summary := u.session.desk.Board().Summary(); summary.Placed != 1 {
		t.Errorf("got %+v; want 1 visit placed", summary)
	}
}

func TestAnExportIsAskedAboutOnceOnOneScreen(t *testing.T) {
	const headings = "Client,Lat,Lng,Créno,Visit status,Service\n"
	u := withOwnClinic(t, t.TempDir())
	u.drops(headings + "Eve,46.01,-72,8h-9h,Pending,IV\nTom,46.02,-72,PM,Cancelled,IV\nIda,46.02,-72,tôt,Booked,IV")
	u.sees("Status “Pending”", "Row 2 · Eve")

	u.fill("Status “Pending”", "To be made")
	u.fill("Créno", "Window")
	u.fill("Duration, where none is given", "25")
	u.tap("OK")
	u.tap("Mend the first fault…")
	u.fill("Créno", "before 9")
	u.tap("OK")
	u.sees("3 rows: 2 visits, 1 cancelled or on hold")
	u.tap("Import")

	u.drops(headings + "Zoe,46.01,-72,tôt,Pending,IV")
	u.tap("Import")
	visits := u.session.desk.Day().Visits
	if len(visits) != 1 || visits[0].Duration != 25 || visits[0].Window.To.String() != "09:00" {
		t.Errorf("got %+v; want one visit of 25 minutes, by 9:00", visits)
	}
}
