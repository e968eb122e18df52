package ui

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
)

func TestHomesInABoxJoinASector(t *testing.T) {
	u := inSample(t)
	chart := u.window.nav.show(sectorsTab).(*sectorsScreen).chart
	chart.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(2000, 2000)}, Dragged: fyne.NewDelta(2000, 2000)})
	chart.DragEnd()
	u.tap("Put in a sector…")
	u.fill("Sector", "Hills")
	u.tap("OK")
	if slices.ContainsFunc(u.session.clinic().PatientList(), func(p care.Patient) bool { return p.Sector != u.session.clinic().SectorNamed("Hills") }) {
		t.Error("a home was left out")
	}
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
