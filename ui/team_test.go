package ui

import (
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
)

func TestBreaksOvertimeAndPreferredTimesFromTheFormsToThePlan(t *testing.T) {
	u := launch(t, t.TempDir())
	u.drops("Clinic,Latitude,Longitude\nOurs,46,-72", "Name,Status\nAline,regular", "Care,Usual duration,Blood draw,Sample keeps\nGas,10,yes,30",
		"Name,Latitude,Longitude,Duration,Care,Preferred time\nAnn,46.01,-72,10,Gas,\nBea,46.01,-72,200,,8:00-8:10")
	u.press(fyne.KeyReturn, fyne.KeyReturn)
	u.window.nav.show(settingsTab)
	editTeam(u.session)
	u.fill("Break", "30")
	u.tap("OK")
	u.sees("must be filled in")
	u.press(fyne.KeyEscape)
	settings := u.session.clinic().Settings
	settings.WorkRules = care.WorkRules{Break: care.Break{Length: 30, Window: care.Hours{From: care.At(8, 1), To: care.At(9, 0)}}, Overtime: 30}
	putSettings(u.session, settings)
	u.sees("A break of 30 min", "Up to 30 min of overtime")
	u.plans()
	// Four drives of 4 minutes, a drop-off of 3, 210 of care and the break make 259.
	u.window.nav.current().(*planScreen).choose(care.Selection{Nurse: u.session.desk.Board().Tours[0].Nurse.ID})
	u.sees("2 of 2 visits", "19 min of overtime", "Break until", "by 8:34", "16 min to spare", "preferably")
}

func TestOptionsAndProposedSectors(t *testing.T) {
	u := inSample(t)
	u.window.planner.showOptions()
	u.waits()
	u.sees("Fewest nurses", "Most even", "Loads")
	u.tap("Use this plan")
	u.sees("92 of 92 visits")

	before := u.session.clinic().PatientList()
	u.window.nav.show(sectorsTab)
	u.tap("Propose sectors…")
	u.fill("Sectors", "5")
	u.tap("Propose")
	for !u.session.isPlanning() {
		(<-u.jobs)()
	}
	u.waits()
	u.sees("Sector ", "with today’s sectors", "with the new ones")
	u.tap("Take these sectors")
	staffed := map[care.SectorID]bool{}
	for _, n := range u.session.clinic().Nurses {
		staffed[n.Sector] = true
	}
	for i, p := range u.session.clinic().PatientList() {
		if p.FollowUp != before[i].FollowUp || !staffed[p.Sector] || len(staffed) != 5 || len(u.session.clinic().Sectors) != 5 {
			t.Fatalf("%+v, with nurses in %v", p, staffed)
		}
	}
}
