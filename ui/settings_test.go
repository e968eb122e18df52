package ui

import (
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
)

func TestVisitingHoursAreSetInSettings(t *testing.T) {
	u := withDailyCare(t)
	u.window.nav.show(settingsTab)
	u.sees("Visiting hours: 7:00 to 18:00")
	editClinic(u.session)
	u.fill("Visiting hours", "9:00")
	u.tap("OK")
	u.sees("Visiting hours: 9:00 to 18:00", "This affects the plan of Tuesday 22 December")
}

func TestBreaksOvertimeAndPreferredTimesFromTheFormsToThePlan(t *testing.T) {
	u := launch(t, t.TempDir())
	u.drops(
		"Clinic,Latitude,Longitude\nOurs,46,-72",
		"Name,Status\nAline,regular",
		"Care,Usual duration,Blood draw,Sample keeps\nGas,10,yes,30",
		"Name,Latitude,Longitude,Duration,Care,Preferred time\nAnn,46.01,-72,10,Gas,\nBea,46.01,-72,200,,8:00-8:10")
	u.press(fyne.KeyReturn, fyne.KeyReturn)

	// A break needs its window.
	u.window.nav.show(settingsTab)
	editWorkRules(u.session)
	u.fill("Break", "30")
	u.tap("OK")
	u.sees("must be filled in")
	u.press(fyne.KeyEscape)

	settings := u.session.clinic().Settings
	settings.WorkRules = care.WorkRules{
		Break:    care.Break{Length: 30, Window: care.Hours{From: care.At(8, 1), To: care.At(9, 0)}},
		Overtime: 30,
	}
	putSettings(u.session, settings)
	u.sees("A break of 30 min", "Up to 30 min of overtime")

	u.plans()
	// Four drives of 4 minutes, a drop-off of 3, 210 of care and the break make 259.
	u.window.nav.current().(*planScreen).choose(care.Selection{Nurse: u.session.desk.Board().Tours[0].Nurse.ID})
	u.sees("2 of 2 visits", "19 min of overtime", "Break until", "by 8:34", "Likely there", "preferably")
}
