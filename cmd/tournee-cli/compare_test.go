package main

import (
	"strings"
	"testing"

	"tournee/internal/fixture"
)

func TestTheImportedPlanAgainstOurs(t *testing.T) {
	clinic := tempFile(t, "c.csv", "Clinic,Latitude,Longitude", "Ours,46,-72")
	nurses := tempFile(t, "n.csv", "Name,Status,Sector", "Aline,regular,N", "Bea,on call,S")
	compare := func(visits string) string {
		out, _ := runCLI(t, exitDone, "compare", "--iterations=300", tempFile(t, "v.csv", visits), clinic, nurses)
		return strings.Join(strings.Fields(out), " ")
	}

	// In the list's order, the draw comes after three hours of care.
	const ordered = "Name,Latitude,Longitude,Duration,Blood draw,Sector,Assigned nurse,Order\n" +
		"Ann,46.01,-72,180,no,N,Aline,1\n" +
		"Cy,46.01,-72,10,yes,N,Aline,2\n" +
		"Di,46.01,-72,10,no,N,Bea,1"
	fixture.Contains(t, compare(ordered),
		"Nurses 2 1 On call 1 0", "Out of sector 1 0 Late samples 1.0 on average 0.0 on average")

	unordered := strings.Replace(ordered, "Order", "Phone", 1)
	fixture.Contains(t, compare(unordered), "Late samples 0.0 on average 0.0 on average")
}

func TestCompareNeedsAListWithAssignedNurses(t *testing.T) {
	_, messages := runCLI(t, exitFaults, "compare", "--sample")
	fixture.Contains(t, messages, "Assigned nurse")
}
