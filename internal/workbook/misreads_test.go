package workbook

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/parse"
)

func readOne(text string) *ParsedFiles { return Read(i18n.English, File{"list", []byte(text)}) }

func TestWhatCouldBeMisreadIsPointedOut(t *testing.T) {
	const head, table = "Name,Duration,Notes\n", "<table><tr><th>Name<th>Duration<th>Notes"
	for text, want := range map[string]string{
		head + "Ann,20,\"\n\nBea,20,\"\n":                                                          "quotation mark",
		head + "Ann 5\" tall,20,\"open\nBea,20,x\n":                                                "quotation mark",
		"Ann,20,x\n" + head + "Bea,20,x":                                                           "above the headings",
		"Name,Duration,Address,City,Notes\nA,20,1,Elm,X,\nB,20,2,Oak,X,\nC,20,Ash,X,":              "more cells",
		"Name,Duration,Date\nAnn,20,26-12-22":                                                      "26-12-22",
		"Name,Duration,Date\nAnn,20,03/04/2027\nBea,20,13/04/2027":                                 "3 April 2027",
		table + "<tr><td rowspan=2>Ann<td rowspan=2>20<td>a<tr><td>b</table>":                      "merged",
		table + "<tr hidden><td>Ann<td>20</table>":                                                 "hidden",
		table + "<tr style='DISPLAY: NONE'><td>Ann<td>20</table>":                                  "hidden",
		"<style>.a, tr.b {display:none}</style>" + table + "<tr class='x b'><td>Ann<td>20</table>": "hidden",
		"<Workbook><Worksheet><Table><Row><Cell><Data>Name</Data></Cell><Cell><Data>Duration</Data></Cell></Row><Row><Cell><Data>Ann</Data></Cell><Cell><Data>20</Data></Cell></Row></Table>" +
			"<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>": "hidden",
		strings.Repeat(`<office:document><table><table-row number-rows-repeated="9000"><table-cell number-columns-repeated="200"><p>x</p></table-cell></table-row></table></office:document>`, 2): "2500000 cells",
	} {
		fixture.Contains(t, text[:30]+fmt.Sprint(readOne(text).Problems), want)
	}
}

func TestACellKeepsAllItsTextAndNoOther(t *testing.T) {
	const table = "<table><tr><th>Name<th>Duration<th>Notes<tr><td>Ann<td>20<td>"
	row := func(cells ...string) string {
		return "<table-row><table-cell><p>" + strings.Join(cells, "</p></table-cell><table-cell><p>") + "</p></table-cell></table-row>"
	}
	for text, want := range map[string]string{
		table + "<table><tr><td>dog<tr><td>stairs</table></table>": "dog\nstairs",
		table + "dog<div>stairs</div><ul><li>a<li>b</ul></table>":  "dog\nstairs\na\nb",
		"Name,Duration,Notes\nAnn,20,\"dog\nring, knock, wait\"":   "dog\nring, knock, wait",
		"<office:document><table>" + row("Name", "Duration", "Notes") + row("Ann", "20", "dog<draw:frame><p>logo</p></draw:frame>") + "</table></office:document>": "dog",
	} {
		if r := readOne(text); len(r.List.Visits) != 1 || r.List.Visits[0].Notes != want || len(r.Problems) > 0 {
			t.Errorf("%s: %+v %+v", text, r.List.Visits, r.Problems)
		}
	}
}

func TestHerChoicesLoseAndGuessNothing(t *testing.T) {
	r := readOne("Ann,20,\nBea,30,dog")
	key, layout := r.Previews()[0].ColumnMapping()
	layout.Headless = true
	layout.Columns = map[int]string{0: string(colName), 1: string(colDuration), 2: string(colNotes)}
	r.Choose(func(c *Choices) { c.ColumnMappings = map[string]care.ColumnMapping{key: layout} })
	if len(r.List.Visits) != 2 {
		t.Errorf("without headings: %+v", r.List.Visits)
	}
	r = readOne("Name,Duration,Date\nAnn,20,03/04/2027\nBea,20,13/04/2027")
	r.Choose(func(c *Choices) { c.SkippedRows[CellRef{1, 3, 0}] = true })
	if !r.Ambiguous {
		t.Error("a skipped row settles the order of dates")
	}
	r = readOne("Name,Duration,Date\nAnn,20,26-12-22")
	r.Choose(func(c *Choices) { c.DateOrder = parse.YearFirst })
	if r.List.Visits[0].Date.String() != "2026-12-22" {
		t.Errorf("year first: %+v", r.List.Visits)
	}
	r = readOne("Name,Duration,Address,City,Notes\nA,20,1,Elm,X,\nC,20,Ash,X,")
	r.Choose(func(c *Choices) { c.CellOverrides[CellRef{1, 2, 0}] = "Ann" })
	if !r.Failed() {
		t.Error("mending a name accepts a shifted row")
	}
	r = readOne("Name,Duration,Days,Except on\nAnn,20,Mon,03/04/2027; 05/04/2027")
	asked := r.Ambiguous
	r.Choose(func(c *Choices) { c.DateOrder = parse.DayFirst })
	if !asked || fmt.Sprint(r.List.Roster[0].Rule.Except) != "[2027-04-03 2027-04-05]" {
		t.Errorf("exceptions: %+v", r.Problems)
	}
	keyOf := func(text string) string {
		key, _ := readOne(text).Previews()[0].ColumnMapping()
		return key
	}
	if keyOf("Name,Duration,Time (from)\nA,1,2") == keyOf("Name,Duration,Time (to)\nA,1,2") {
		t.Error("two layouts share a key")
	}
}

func TestFilesOfOneNameAreToldApart(t *testing.T) {
	sound := filepath.Join(t.TempDir(), "visits.csv")
	faulty := filepath.Join(t.TempDir(), "visits.csv")
	fixture.OK(t, errors.Join(os.WriteFile(sound, []byte("Name,Duration\nAnn,20"), 0o600), os.WriteFile(faulty, []byte("Name,Duration\nBea,long"), 0o600)))
	if r := ReadFiles(i18n.English, sound, faulty); r.Previews()[0].Contains(r.Problems[0]) || !r.Previews()[1].Contains(r.Problems[0]) {
		t.Errorf("%+v is laid on the wrong file", r.Problems[0])
	}
}
