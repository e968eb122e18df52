package workbook_test

import (
	"bytes"
	"testing"

	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/workbook"
)

var (
	bothLanguages   = []*i18n.Language{i18n.English, i18n.French}
	importOptions   = importer.Options{Date: clinics.Date}
	requireComplete = workbook.VerifyOptions{Import: importOptions, RequireComplete: true}
)

// visitsWithNurses names an unknown nurse, and one of the sample clinic.
const visitsWithNurses = `Name,Latitude,Longitude,Duration,Follow-up nurse
Ann,46.9,-71.9,20,Nobody Known
Bea,46.9,-71.9,20,301
`

func TestMissingTablesAreNamed(t *testing.T) {
	parsed := readCSV(visitsWithNurses)
	parsed.Verify(planning.NewClinic(), requireComplete)
	if !parsed.Incomplete {
		t.Error("Incomplete is false, so no blank workbook would be offered")
	}
	fixture.Contains(t, problemsText(parsed), "The nurses are missing", "The clinic is missing")
}

func TestAnUnknownNurseIsNamed(t *testing.T) {
	parsed := readCSV(visitsWithNurses)
	parsed.Verify(clinics.Of(clinics.SampleList()), requireComplete)
	checkProblemCount(t, parsed, 1)
	fixture.Contains(t, problemsText(parsed), "row 2, column “Follow-up nurse”: “Nobody Known”")
}

func TestTheSampleReadsCleanly(t *testing.T) {
	type counts struct {
		visits, nurses, onCall int
	}
	want := counts{visits: 92, nurses: 26, onCall: 12}
	for _, l := range bothLanguages {
		t.Run(l.Code(), func(t *testing.T) {
			sample := workbook.Sample(l)
			sample.Verify(planning.NewClinic(), requireComplete)
			checkProblemCount(t, sample, 0)

			got := counts{visits: len(sample.List.Visits), nurses: len(sample.List.Nurses)}
			for _, nurse := range sample.List.Nurses {
				if nurse.OnCall {
					got.onCall++
				}
			}
			if got != want {
				t.Errorf("got %+v, want %+v", got, want)
			}
		})
	}
}

func TestTheBlankWorkbookReadsCleanly(t *testing.T) {
	for _, l := range bothLanguages {
		t.Run(l.Code(), func(t *testing.T) {
			var blank bytes.Buffer
			fixture.OK(t, workbook.WriteBlank(&blank, l))
			checkProblemCount(t, workbook.Read(l, workbook.File{Name: "blank.xlsx", Data: blank.Bytes()}), 0)
		})
	}
}
