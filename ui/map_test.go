package ui

import (
	"os"
	"testing"

	"fyne.io/fyne/v2"

	"tournee/assets"
	"tournee/internal/fixture"
)

func TestFromAddressesAloneToAPlanByRoad(t *testing.T) {
	home := t.TempDir()
	u := launch(t, home)
	u.drops(
		"Clinic,Address,City\nOurs,351 av. du Crépuscule,Val-Fictif",
		"Name,Status\nAline,regular",
		"Name,Address,Duration\nAnn,361 av. du Crépuscule,20\nBea,241 boul. du Crépuscule,20")
	u.press(fyne.KeyReturn, fyne.KeyReturn)
	u.sees("3 addresses have no position", "Load a map…")

	// A truncated file leaves the first map in place.
	u.loads(assets.Town)
	u.loads(assets.Town[:999])
	u.sees("Nothing was loaded", "incomplete")
	u.tap("Close")
	u.sees("1 thing to check: 1 unsure address")

	u.tap("Addresses to check…")
	u.sees("Bea", "Not sure", "241 Avenue du Crépuscule")
	u.tap("Keep this position")
	u.sees("Every address is placed")
	u.tap("Close")

	u.plans()
	askSlower(u.session)
	u.fill("Driving", "50 % slower")
	u.tap("OK")

	u.window.close()
	launch(t, home).sees("2 of 2 visits", "50 % slower", "by road")
}

func TestAMistypedAddressIsRetypedWhereItIsChecked(t *testing.T) {
	u := launch(t, t.TempDir())
	u.drops(
		"Clinic,Address,City\nOurs,351 av. du Crépuscule,Val-Fictif",
		"Name,Status\nAline,regular",
		"Name,Address,Duration\nAnn,1 rue Inconnue,20\nBea,361 av. du Crpscl,20")
	u.press(fyne.KeyReturn, fyne.KeyReturn)
	u.loads(assets.Town)
	u.tap("Addresses to check…")

	u.press(fyne.KeyDown)
	u.tap("Retype the address…")
	u.fill("Address", "361 boul. du Crépuscule")
	u.tap("Look it up")
	u.sees("What the map suggests for “361 boul. du Crépuscule”")

	u.tap("Retype the address…")
	u.fill("Address", "361 av. du Crépuscule")
	u.tap("Look it up")
	u.sees("What the map suggests for “1 rue Inconnue”")
	u.doesNotSee("Bea")
}

func TestAMapOfTheReleaseIsWorthLoadingAgain(t *testing.T) {
	u := launch(t, t.TempDir())
	u.drops("Clinic,Address,City\nOurs,1 rue du Tour,Aubry", "Name,Status\nAline,regular")
	u.press(fyne.KeyReturn, fyne.KeyReturn)

	u.loads(fixture.Must(os.ReadFile("../internal/atlas/testdata/format-1.tournee-map")))
	u.sees("Load the map again")
	u.loads(assets.Town)
	u.doesNotSee("Load the map again")
	u.sees("Add the address file again")
	u.tap("Later")
	u.doesNotSee("Add the address file again")
}
