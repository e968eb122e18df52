package care_test

import (
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
)

func TestNeighboursAreProposedOnceThenKept(t *testing.T) {
	c := withVisitTable(t, "Name,Latitude,Longitude,Duration,Sector\n"+
		"A,46,-72.1,5,West\n"+
		"B,46,-72.01,5,Middle\n"+
		"C,46,-71.9,5,East")
	west := c.SectorNamed("west")
	middle := c.SectorNamed("middle")
	east := c.SectorNamed("east")
	clinics.Planned(c)

	c.Edit(func(e *care.Edit) { e.PutPatient(care.Patient{Home: clinics.HomeAt(6, 0), Sector: west}) })

	sectors := c.SectorMap()
	if got := sectors.Neighbours(west); !slices.Equal(got, []care.SectorID{middle}) {
		t.Errorf("West's neighbours are %v; want still only Middle (%d)", got, middle)
	}
	if got := sectors.Touching(west); !slices.Contains(got, east) {
		t.Errorf("West touches %v; want East (%d) among them", got, east)
	}

	c.Edit(func(e *care.Edit) { e.MergeSectors(west, middle) })

	if len(c.Sectors) != 2 {
		t.Errorf("after the merge, the sectors are %+v; want two", c.Sectors)
	}
	if got := clinics.Patient(c, "B").Sector; got != west {
		t.Errorf("after the merge, B is in sector %d; want West (%d)", got, west)
	}
	if got := c.SectorMap().Neighbours(east); !slices.Equal(got, []care.SectorID{west}) {
		t.Errorf("after the merge, East's neighbours are %v; want West (%d)", got, west)
	}
}
