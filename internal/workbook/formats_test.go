package workbook

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// readString reads one file, in any format, without verifying it.
func readString(content string) *ParsedFiles {
	return Read(i18n.English, File{Name: "list", Data: []byte(content)})
}

// xlsxList writes visits that have real times and numbers, and texts that a converter could spoil.
func xlsxList(t testing.TB, visits int) []byte {
	headings := headingsOf(i18n.French,
		colFileNo, colName, colLatitude, colLongitude, colDuration, colFrom, colBlood, colSector, colNotes)
	var rows [][]spreadsheet.Entry
	for i := range visits {
		rows = append(rows, []spreadsheet.Entry{
			spreadsheet.TextEntry(fmt.Sprintf("%06d", i)),
			spreadsheet.TextEntry(fmt.Sprint("=Zoé <O’Neil> & ", i)),
			spreadsheet.NumberEntry(46.123456),
			spreadsheet.NumberEntry(-72.5),
			spreadsheet.NumberEntry(20),
			spreadsheet.ClockEntry(care.At(8, 10)),
			spreadsheet.TextEntry("oui"),
			spreadsheet.TextEntry("Nord"),
			spreadsheet.TextEntry("a \"b\"; c\nd"),
		})
	}

	book := spreadsheet.NewWriter()
	book.AddSheet("Visites", headings, rows)
	var file bytes.Buffer
	fixture.OK(t, book.Finish(&file))
	return file.Bytes()
}

func TestAListSavedByLibreOfficeInEachFormatReadsTheSame(t *testing.T) {
	fixture.Need(t, "soffice")
	folder := t.TempDir()
	original := filepath.Join(folder, "list.xlsx")
	fixture.OK(t, os.WriteFile(original, xlsxList(t, 3), 0o600))
	want := ReadFiles(i18n.English, original).List.Visits
	if len(want) != 3 {
		t.Fatalf("the original has %d visits, want 3", len(want))
	}

	formats := []string{"xlsx", "xls", "ods", "fods", "html", "csv:Text - txt - csv (StarCalc):59,34,76"}
	for _, format := range formats {
		extension, _, _ := strings.Cut(format, ":")
		t.Run(extension, func(t *testing.T) {
			parsed := ReadFiles(i18n.English, fixture.Convert(t, original, format))
			if !reflect.DeepEqual(parsed.List.Visits, want) {
				t.Errorf("got %+v\nwant %+v", parsed.List.Visits, want)
			}
			if len(parsed.Problems) > 0 {
				t.Errorf("got the problems %+v, want none", parsed.Problems)
			}
		})
	}

	// LibreOffice must take the writer's texts for texts, and its times for times.
	fods := fixture.Must(os.ReadFile(filepath.Join(folder, "out", "list.fods")))
	fixture.Contains(t, string(fods), `office:time-value="PT08H10M00S"`, `<text:p>=Zoé`)
}

// reportFiles hold the same two visits, in the formats that reporting systems save as ".xls".
var reportFiles = []struct {
	name    string
	content string
	// isMarkup says that the format hides the second visit's row, and that it shows when a file is cut short.
	isMarkup bool
}{
	{
		name:     "HTML",
		isMarkup: true,
		content: `<html><style>td{}</style><table><tr><td><table><tr><td colspan=3>Report</table><table>
			<tr><th>Sector<th>Name<th>Duration<th>From` +
			`<tr><td rowspan=2>North<td>Zo&eacute;&nbsp;<b>A</b><td x:num="20">20.00<td>8:10
			<tr style="display: none"><td>Bea</td><td>0:20</td><td>8h10</td></tr></table></table>`,
	},
	{
		name:     "Excel 2003",
		isMarkup: true,
		content: `<?xml version="1.0" encoding="windows-1252"?><Workbook xmlns:ss="s"><Worksheet ss:Name="A"><Table>
			<Row>
				<Cell><Data>Sector</Data></Cell>
				<Cell><Data>Name</Data></Cell>
				<Cell><Data>Duration</Data></Cell>
				<Cell ss:Index="5"><Data>From</Data></Cell>
			</Row>
			<Row ss:Index="4">
				<Cell ss:MergeDown="1"><Data>North</Data></Cell>
				<Cell><Data>Zo` + "\xe9" + ` <B>A</B></Data><Comment><Data>no</Data></Comment></Cell>
				<Cell ss:MergeAcross="1"><Data ss:Type="Number">20</Data></Cell>
				<Cell><Data ss:Type="DateTime">1899-12-31T08:10:00.000</Data></Cell>
			</Row>
			<Row ss:Hidden="1">
				<Cell ss:Index="2"><Data>Bea</Data></Cell>
				<Cell><Data>20</Data></Cell>
				<Cell/>
				<Cell><Data>8:10</Data></Cell>
			</Row></Table></Worksheet></Workbook>`,
	},
	{
		name: "text in pages",
		content: "Visits\nSector;Name;Duration;From\nNorth;Zoé A;20;8:10\nPage 1\n" +
			"Visits\nSector;Name;Duration;From\nNorth;Bea;20;0810\nTotal;;40",
	},
}

func TestWhatReportingSystemsSaveAsXLS(t *testing.T) {
	const want = "North Zoé A 20 08:10\nNorth Bea 20 08:10\n"
	for _, file := range reportFiles {
		t.Run(file.name, func(t *testing.T) {
			parsed := readString(file.content)
			var got string
			for _, visit := range parsed.List.Visits {
				got += fmt.Sprintln(visit.Sector, visit.Name, visit.Duration, visit.Window.From)
			}
			if got != want || parsed.Failed() {
				t.Errorf("got %q and the problems %+v, want %q and no error", got, parsed.Problems, want)
			}
			if parsed.Hidden != file.isMarkup {
				t.Errorf("Hidden is %v, want %v", parsed.Hidden, file.isMarkup)
			}
			if !file.isMarkup {
				return
			}

			parsed.Choose(func(choices *Choices) { choices.SkipHidden = true })
			if len(parsed.List.Visits) != 1 {
				t.Errorf("got %d visits with the hidden row skipped, want 1", len(parsed.List.Visits))
			}
			if cut := readString(file.content[:len(file.content)-20]); !cut.Failed() {
				t.Error("the file is accepted though it is cut short")
			}
		})
	}
}

func TestWhatCouldBeMisreadIsPointedOut(t *testing.T) {
	const (
		csvHead  = "Name,Duration,Notes\n"
		htmlHead = "<table><tr><th>Name<th>Duration<th>Notes"
		// largeODS has 1,800,000 cells, which is within the limit of a file.
		largeODS = `<office:document><table><table-row number-rows-repeated="9000">` +
			`<table-cell number-columns-repeated="200"><p>x</p></table-cell></table-row></table></office:document>`
	)
	tests := []struct {
		name, content, want string
	}{
		{name: "ditto marks", content: csvHead + "Ann,20,\"\n\nBea,20,\"\n", want: "quotation mark"},
		{
			name:    "bare and unclosed quotes",
			content: csvHead + "Ann 5\" tall,20,\"open\nBea,20,x\n",
			want:    "quotation mark",
		},
		{name: "data above the headings", content: "Ann,20,x\n" + csvHead + "Bea,20,x", want: "above the headings"},
		{
			name:    "most rows shifted",
			content: "Name,Duration,Address,City,Notes\nA,20,1,Elm,X,\nB,20,2,Oak,X,\nC,20,Ash,X,",
			want:    "more cells",
		},
		{name: "year of two digits", content: "Name,Duration,Date\nAnn,20,26-12-22", want: "26-12-22"},
		{
			name:    "inferred order of dates",
			content: "Name,Duration,Date\nAnn,20,03/04/2027\nBea,20,13/04/2027",
			want:    "3 April 2027",
		},
		{
			name:    "one visit over two rows",
			content: htmlHead + "<tr><td rowspan=2>Ann<td rowspan=2>20<td>a<tr><td>b</table>",
			want:    "merged",
		},
		{name: "row hidden by attribute", content: htmlHead + "<tr hidden><td>Ann<td>20</table>", want: "hidden"},
		{
			name:    "row hidden by style",
			content: htmlHead + "<tr style='DISPLAY: NONE'><td>Ann<td>20</table>",
			want:    "hidden",
		},
		{
			name:    "row hidden by class",
			content: "<style>.a, tr.b {display:none}</style>" + htmlHead + "<tr class='x b'><td>Ann<td>20</table>",
			want:    "hidden",
		},
		{
			name: "hidden sheet",
			content: `<Workbook><Worksheet><Table>
				<Row><Cell><Data>Name</Data></Cell><Cell><Data>Duration</Data></Cell></Row>
				<Row><Cell><Data>Ann</Data></Cell><Cell><Data>20</Data></Cell></Row>
				</Table><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>`,
			want: "hidden",
		},
		{name: "too many cells in two sheets", content: largeODS + largeODS, want: "2500000 cells"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			fixture.Contains(t, fmt.Sprint(readString(test.content).Problems), test.want)
		})
	}
}

func odsRow(cells ...string) string {
	row := "<table-row>"
	for _, cell := range cells {
		row += "<table-cell><p>" + cell + "</p></table-cell>"
	}
	return row + "</table-row>"
}

func TestACellKeepsAllItsTextAndNoOther(t *testing.T) {
	const htmlUpToNotes = "<table><tr><th>Name<th>Duration<th>Notes<tr><td>Ann<td>20<td>"
	tests := []struct {
		name, content, wantNotes string
	}{
		{
			name:      "table in an HTML cell",
			content:   htmlUpToNotes + "<table><tr><td>dog<tr><td>stairs</table></table>",
			wantNotes: "dog\nstairs",
		},
		{
			name:      "blocks in an HTML cell",
			content:   htmlUpToNotes + "dog<div>stairs</div><ul><li>a<li>b</ul></table>",
			wantNotes: "dog\nstairs\na\nb",
		},
		{
			name:      "lines and commas in a CSV field",
			content:   "Name,Duration,Notes\nAnn,20,\"dog\nring, knock, wait\"",
			wantNotes: "dog\nring, knock, wait",
		},
		{
			name: "drawing in an OpenDocument cell",
			content: "<office:document><table>" +
				odsRow("Name", "Duration", "Notes") +
				odsRow("Ann", "20", "dog<draw:frame><p>logo</p></draw:frame>") +
				"</table></office:document>",
			wantNotes: "dog",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			parsed := readString(test.content)
			if len(parsed.List.Visits) != 1 || len(parsed.Problems) > 0 {
				t.Fatalf("got %+v and the problems %+v, want one visit and none", parsed.List.Visits, parsed.Problems)
			}
			if got := parsed.List.Visits[0].Notes; got != test.wantNotes {
				t.Errorf("got the notes %q, want %q", got, test.wantNotes)
			}
		})
	}
}
