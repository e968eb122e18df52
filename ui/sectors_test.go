package ui

import (
	"testing"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
)

func TestHomesInABoxJoinASector(t *testing.T) {
	u := inSample(t)
	chart := u.window.nav.show(sectorsTab).(*sectorsScreen).chart
	chart.Dragged(&fyne.DragEvent{
		PointEvent: fyne.PointEvent{Position: fyne.NewPos(2000, 2000)},
		Dragged:    fyne.NewDelta(2000, 2000),
	})
	chart.DragEnd()

	u.tap("Put in a sector…")
	u.fill("Sector", "Hills")
	u.tap("OK")

	hills := u.session.clinic().SectorNamed("Hills")
	for _, p := range u.session.clinic().PatientList() {
		if p.Sector != hills {
			t.Fatalf("%s is in sector %v; want Hills (%v)", p.Label(), p.Sector, hills)
		}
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
	// The trial plans start once the sectors are drawn.
	for !u.session.isPlanning() {
		u.runNextJob()
	}
	u.waits()
	u.sees("Sector ", "with today’s sectors", "with the new ones")
	u.tap("Take these sectors")

	clinic := u.session.clinic()
	staffed := map[care.SectorID]bool{}
	for _, n := range clinic.Nurses {
		staffed[n.Sector] = true
	}
	if len(clinic.Sectors) != 5 || len(staffed) != 5 {
		t.Fatalf("got %d sectors, %d with nurses; want 5 of each", len(clinic.Sectors), len(staffed))
	}
	for i, p := range clinic.PatientList() {
		if p.FollowUp != before[i].FollowUp {
			t.Fatalf("%s has follow-up nurse %v; want %v, as before", p.Label(), p.FollowUp, before[i].FollowUp)
		}
		if !staffed[p.Sector] {
			t.Fatalf("%s is in sector %v; want one that has a nurse", p.Label(), p.Sector)
		}
	}
}
