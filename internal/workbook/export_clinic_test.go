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
	"tournee/internal/planning"
	"tournee/internal/workbook"
)

// dumpClinic prints every field that an export must keep. Names replace ids, which an import assigns anew.
func dumpClinic(clinic *care.Clinic) string {
	var lines []string
	addLine := func(parts ...any) { lines = append(lines, fmt.Sprintf("%+v", parts)) }

	settings := clinic.Settings
	settings.LastImported = nil
	settings.Meetings = nil
	addLine(settings)
	for _, meeting := range clinic.Settings.Meetings {
		for _, id := range meeting.Nurses {
			addLine(meeting.Name, clinic.Nurses[id].Name)
		}
		meeting.Nurses = nil
		addLine(meeting, meeting.Address.Position)
	}

	for _, sector := range clinic.Sectors {
		addLine(sector.Name, sector.NeighboursConfirmed)
		for _, neighbour := range sector.Neighbours {
			addLine(sector.Name, "next to", clinic.Sectors[neighbour].Name)
		}
	}

	for _, nurse := range clinic.Nurses {
		for _, absence := range nurse.Absences {
			addLine(nurse.Name, absence.First, absence.Last, clinic.Nurses[absence.Cover].Name)
		}
		sectorName := clinic.Sectors[nurse.Sector].Name
		nurse.ID = 0
		nurse.Sector = 0
		nurse.Absences = nil
		nurse.LastImported = nil
		// JSON prints the values behind the nurse's pointers.
		addLine(string(fixture.Must(json.Marshal(nurse))), sectorName)
	}

	for _, patient := range clinic.Patients {
		for _, recurrence := range patient.Recurring {
			addLine(patient.Name, recurrence.Task, recurrence.Elsewhere.Position, recurrence.Rule)
		}
		for _, avoided := range patient.Avoid {
			addLine(patient.Name, "avoids", clinic.Nurses[avoided].Name)
		}
		sectorName := clinic.Sectors[patient.Sector].Name
		followUpName := clinic.Nurses[patient.FollowUp].Name
		patient.ID = 0
		patient.Sector = 0
		patient.FollowUp = 0
		patient.Avoid = nil
		patient.Recurring = nil
		patient.LastImportedRoster = nil
		addLine(patient, patient.Home.Position, sectorName, followUpName)
	}

	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func TestAnExportedClinicImportsWithNothingLost(t *testing.T) {
	for _, l := range bothLanguages {
		t.Run(l.Code(), func(t *testing.T) {
			clinic := planning.NewClinic()
			clinic.Edit(clinics.Fill)
			var file bytes.Buffer
			fixture.OK(t, workbook.WriteClinic(&file, clinic, l))

			parsed := workbook.Read(l, workbook.File{Name: "clinic.xlsx", Data: file.Bytes()})
			result := parsed.Verify(clinic, workbook.VerifyOptions{Import: importOptions})
			if parsed.Failed() || len(parsed.Problems) != 1 {
				t.Errorf("want one warning and no error, got:\n%s", problemsText(parsed))
			}
			if len(result.Differences) > 0 {
				t.Errorf("an import into its own clinic would change %+v", result.Differences)
			}

			got := dumpClinic(clinics.Of(parsed.List))
			if want := dumpClinic(clinic); got != want {
				t.Errorf("an import into a new clinic gives\n%s\nwant\n%s", got, want)
			}
		})
	}
}
