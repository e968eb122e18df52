package main

import (
	"strings"
	"testing"

	"tournee/internal/fixture"
)

func TestHerPlanAgainstOurs(t *testing.T) {
	base := []string{write(t, "c.csv", "Clinic,Latitude,Longitude\nOurs,46,-72"), write(t, "n.csv", "Name,Status,Sector\nAline,regular,N\nBea,on call,S")}
	compare := func(visits string) string {
		out, _ := cli(t, exitDone, append([]string{"compare", "--iterations=300", write(t, "v.csv", visits)}, base...)...)
		return strings.Join(strings.Fields(out), " ")
	}
	// In her order, the draw comes after three hours of care.
	const list = "Name,Latitude,Longitude,Duration,Blood draw,Sector,Assigned nurse,Order\nAnn,46.01,-72,180,no,N,Aline,1\nCy,46.01,-72,10,yes,N,Aline,2\nDi,46.01,-72,10,no,N,Bea,1"
	fixture.Contains(t, compare(list), "Nurses 2 1 On call 1 0", "Out of sector 1 0 Late samples 1 0")
	fixture.Contains(t, compare(strings.Replace(list, "Order", "Phone", 1)), "Late samples 0 0")
	_, messages := cli(t, exitFaults, "compare", "--sample")
	fixture.Contains(t, messages, "Assigned nurse")
}

func TestAGeneratedProblemIsProvenOrRefused(t *testing.T) {
	small, _ := cli(t, exitDone, "generate", "--homes=mixed", "--visits=8")
	out, _ := cli(t, exitDone, "solve", write(t, "p.json", small), "--method=exact")
	fixture.Contains(t, out, `"proven": true`)
	out, _ = cli(t, exitDone, "lp", write(t, "p.json", small))
	fixture.Contains(t, out, "Minimize", "Binaries")
	large, _ := cli(t, exitDone, "generate")
	_, messages := cli(t, exitFaults, "solve", write(t, "p.json", large), "--method=exact")
	fixture.Contains(t, messages, "18 visits")
	cli(t, exitUsage, "generate", "--blood=101")
}
