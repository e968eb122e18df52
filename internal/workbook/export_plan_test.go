package workbook_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/xuri/excelize/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/workbook"
)

// planWorkbook plans a list, and writes the plan.
func planWorkbook(t *testing.T, list importer.List) *bytes.Buffer {
	var file bytes.Buffer
	fixture.OK(t, workbook.WritePlan(&file, clinics.Planned(clinics.Of(list)), i18n.English))
	return &file
}

func TestLibreOfficeOpensThePlanWithItsValues(t *testing.T) {
	list := clinics.SampleList()
	list.Visits = list.Visits[:1]
	visit := &list.Visits[0]
	visit.Name = "=1+1"
	visit.FileNo = "00417"
	visit.Window = care.Hours{From: care.At(9, 5), To: care.At(9, 5)}
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	fixture.OK(t, os.WriteFile(path, planWorkbook(t, list).Bytes(), 0o600))

	const csvAsShown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true"
	converted := fixture.Must(os.ReadFile(fixture.Convert(t, path, csvAsShown)))
	fixture.Contains(t, string(converted), "9:05", ",00417,=1+1,")
}

func TestThePlanWorkbookHoldsEachVisitAsText(t *testing.T) {
	list := clinics.SampleList()
	list.Visits[0].Name = `=HYPERLINK("x")`
	list.Visits[0].FileNo = "00417"
	file := fixture.Must(excelize.OpenReader(planWorkbook(t, list)))

	type patient struct {
		fileNo, name string
	}
	surplus := map[patient]int{}
	for i, row := range fixture.Must(file.GetRows("Tours")) {
		// The first row holds the headings, and a stop that is not a visit has no patient.
		if who := (patient{fileNo: row[4], name: row[5]}); i > 0 && who != (patient{}) {
			surplus[who]++
		}
		if formula := fixture.Must(file.GetCellFormula("Tours", fmt.Sprint("F", i+1))); formula != "" {
			t.Errorf("the name on row %d became the formula %s", i+1, formula)
		}
	}

	for _, visit := range list.Visits {
		surplus[patient{fileNo: visit.FileNo, name: visit.Name}]--
	}
	for who, count := range surplus {
		if count != 0 {
			t.Errorf("the rows of %+v differ from the list's by %+d", who, count)
		}
	}
}

func TestThePlanWorkbookIsReadBackAsThatPlan(t *testing.T) {
	list := clinics.SampleList()
	list.Visits[0].PatientNotes = "Ring twice"
	list.Visits[0].Cells[care.FieldPatientNotes] = true
	clinic := clinics.Of(list)
	board := clinics.Planned(clinic)
	for _, l := range []*i18n.Language{i18n.English, i18n.French} {
		var file bytes.Buffer
		fixture.OK(t, workbook.WritePlan(&file, board, l))

		parsed := workbook.Read(l, workbook.File{Name: "plan.xlsx", Data: file.Bytes()})
		result := parsed.Verify(clinic, workbook.VerifyOptions{Import: importer.Options{Date: board.Date}})

		checkProblemCount(t, parsed, 0)
		if got, want := len(parsed.List.Visits), board.Summary().Visits; got != want || len(parsed.List.Nurses) > 0 {
			t.Errorf("got %d visits and %d nurses, want %d visits alone", got, len(parsed.List.Nurses), want)
		}
		for _, d := range result.Differences {
			if d.About != importer.AboutPlan {
				t.Fatalf("reading it back would change %s in %v: %+v", d.Who, d.Fields, d)
			}
		}
	}
}
