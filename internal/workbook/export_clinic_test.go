package workbook_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/planning"
	"tournee/internal/workbook"
)

// byName prints every standing field, with names in the place of ids.
func byName(c *care.Clinic) string {
	var lines []string
	line := func(parts ...any) { lines = append(lines, fmt.Sprintf("%+v", parts)) }
	settings := c.Settings
	settings.LastImported = nil
	line(settings)
	for _, s := range c.Sectors {
		line(s.Name, s.NeighboursConfirmed)
		for _, other := range s.Neighbours {
			line(s.Name, "next to", c.Sectors[other].Name)
		}
	}
	for _, n := range c.Nurses {
		for _, a := range n.Absences {
			line(n.Name, a.First, a.Last, c.Nurses[a.Cover].Name)
		}
		sector := c.Sectors[n.Sector].Name
		n.ID = 0
		n.Sector = 0
		n.Absences = nil
		n.LastImported = nil
		line(string(fixture.Must(json.Marshal(n))), sector)
	}
	for _, p := range c.Patients {
		for _, r := range p.Recurring {
			line(p.Name, r.Task, r.Elsewhere.Position, r.Rule)
		}
		for _, nurse := range p.Avoid {
			line(p.Name, "avoids", c.Nurses[nurse].Name)
		}
		names := c.Sectors[p.Sector].Name + c.Nurses[p.FollowUp].Name
		p.ID = 0
		p.Sector = 0
		p.FollowUp = 0
		p.Avoid = nil
		p.Recurring = nil
		p.LastImportedRoster = nil
		line(p, p.Home.Position, names)
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func TestAnExportedClinicImportsWithNothingLost(t *testing.T) {
	for _, l := range []*i18n.Language{i18n.English, i18n.French} {
		clinic := planning.NewClinic()
		clinic.Edit(clinics.Fill)
		var file bytes.Buffer
		fixture.OK(t, workbook.WriteClinic(&file, clinic, l))
		r := workbook.Read(l, workbook.File{Name: "clinic.xlsx", Data: file.Bytes()})
		if outcome := r.Verify(clinic, workbook.VerifyOptions{Import: intake}); r.Failed() || len(r.Problems) != 1 || len(outcome.Differences) > 0 {
			t.Errorf("into its own clinic it would change %+v\n%s", outcome.Differences, problems(r))
		}
		if got, want := byName(clinics.Of(r.List)), byName(clinic); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
