package workbook

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// at reads a cell by its name, as what the product would make of it.
func at(s *spreadsheet.Sheet, name, as string) string {
	column, row, _ := excelize.CellNameToCoordinates(name)
	i, found := s.Find(row)
	if !found || column > len(s.Rows[i].Cells) {
		return ""
	}
	c := s.Rows[i].Cells[column-1]
	switch as {
	case "date":
		date, _ := parse.CellDate(c, s.Date1904, parse.AnyOrder)
		return date.String()
	case "time":
		clock, _ := parse.CellClock(c)
		return clock.String()
	case "hidden":
		return fmt.Sprint(s.Rows[i].Hidden)
	case "stored":
		return c.Stored
	}
	return c.Shown
}

func TestWorkbooksOfOtherProgramsGiveTheirValues(t *testing.T) {
	for name, checks := range map[string]string{
		"calamine_date_1904.xlsx":               "A1 date 2021-01-01|A3 stored 10.6320601851852",
		"calamine_date_iso.xlsx":                "A1 date 2021-01-01|A2 date 2021-01-01|A2 time 10:10|A3 time 10:10",
		"calamine_errors.xlsx":                  "A1 stored #DIV/0!|A2 stored #NAME?|A3 stored #VALUE!|A4 stored #NULL!|A5 stored #REF!|A6 stored #NUM!|A7 stored #N/A",
		"calamine_date.ods":                     "A1 date 2021-01-01|A2 date 2021-01-01|A2 time 10:10|A3 time 10:10|A4 time 10:10",
		"readxl_datetime-rounding.xlsx":         "A2 date 2016-04-28|A2 time 11:30",
		"readxl_dates-1900-LibreOffice.xlsx":    "A1 date 2000-01-01|B1 date 2000-01-01|C1 date 2000-01-01|D1 date 2000-01-01|E1 date 2000-01-01",
		"readxl_inlineStr.xlsx":                 "E1 text ID|E2 text RQ11610",
		"readxl_iris-google-doc.xlsx":           "A2 text 5.1|E151 text virginica",
		"readxl_nonstandard-xml-ns-prefix.xlsx": "A1 text a|A3 text 2|B2 text 3",
		"readxl_deaths.xlsx":                    "A5 text Name|A6 text David Bowie|E6 date 1947-01-08",
		"roo_time-test.xlsx":                    "B1 time 12:13|C1 time 15:16|D1 time 23:00",
		"roo_1904_base.xlsx":                    "A1 date 2009-06-15",
		"roo_numbers-export.xlsx":               "A1 text Sheet 1",
		"roo_implicit_coordinates.xlsx":         "A1 text Test|A2 text A2|B2 text B2|C2 text C2",
		"edr_strict_TimeSpan.xlsx":              "A2 time 24:00",
		"edr_backslash.xlsx":                    "A2 text 10x10|J10 text 10x27",
		"edr_agile_AES256_pwd_password.xlsx":    "A1 text Password: password",
		"edr_cp1252.csv":                        "A1 text a|C3 text æøå",
		"edr_utf16le_bom.csv":                   "A1 text a|C3 text ʤ",
	} {
		sheets, failed := openPublic(t, name, "password")
		if failed != nil {
			t.Errorf("%s: %+v", name, failed)
			continue
		}
		for check := range strings.SplitSeq(checks, "|") {
			if c := strings.SplitN(check, " ", 3); at(sheets[0], c[0], c[1]) != c[2] {
				t.Errorf("%s: %s is %q, want %q", name, c[0], at(sheets[0], c[0], c[1]), c[2])
			}
		}
	}
	for name, want := range map[string]i18n.Key{"calamine_date.xlsb": "file.other_format", "readxl_dates-1904.xls": "file.other_format", "edr_agile_AES256_pwd_password.xlsx": "file.wrong_password"} {
		if _, failed := openPublic(t, name, "guess"); failed == nil || failed.Key != want {
			t.Errorf("%s: %+v", name, failed)
		}
	}
	first := func(name string) []*spreadsheet.Sheet {
		sheets, _ := openPublic(t, name, "")
		return sheets
	}
	merged := first("calamine_merge_cells.xlsx")[0]
	if at(merged, "A1", "text")+at(merged, "A2", "text")+at(merged, "B2", "text") != "Row MergeColumn MergeChunk Merged" {
		t.Errorf("merges: %+v", merged.Rows)
	}
	if trailing, hidden := first("edr_trailing_blank_rows.xlsx")[0], first("edr_CollapsedHide.xlsx")[0]; len(trailing.Rows) != 1 || at(hidden, "A4", "hidden") != "true" {
		t.Errorf("%d rows; hidden: %+v", len(trailing.Rows), hidden.Rows)
	}
	if formula := at(first("excelize_Book1.xlsx")[1], "E11", "stored"); !strings.HasPrefix(formula, "=") {
		t.Errorf("a formula without a result is read as %q", formula)
	}
}

func openPublic(t *testing.T, name, password string) ([]*spreadsheet.Sheet, *spreadsheet.Fault) {
	return spreadsheet.Open(name, fixture.Must(os.ReadFile(fixture.Data(t, "public/workbooks/"+name)[0])), openOptions(password))
}

// typedList has real times, dates and numbers, a merge, and texts that a converter could spoil.
func typedList(t testing.TB, rows int) []byte {
	b := spreadsheet.NewWriter()
	var entries [][]spreadsheet.Entry
	for i := range rows {
		entries = append(entries, []spreadsheet.Entry{
			spreadsheet.TextEntry(fmt.Sprintf("%06d", i)), spreadsheet.TextEntry(fmt.Sprint("=Zoé <O’Neil> & ", i)), spreadsheet.NumberEntry(46.123456), spreadsheet.NumberEntry(-72.5), spreadsheet.NumberEntry(20), spreadsheet.ClockEntry(care.At(8, 10)), spreadsheet.TextEntry("oui"), spreadsheet.TextEntry("Nord"), spreadsheet.TextEntry("a \"b\"; c\nd"),
		})
	}
	b.AddSheet("Visites", headings(i18n.French, colFileNo, colName, colLatitude, colLongitude, colDuration, colFrom, colBlood, colSector, colNotes), entries)
	var file bytes.Buffer
	fixture.OK(t, b.Finish(&file))
	return file.Bytes()
}

func TestAListSavedByLibreOfficeInEachFormatReadsTheSame(t *testing.T) {
	folder := t.TempDir()
	source := filepath.Join(folder, "list.xlsx")
	fixture.OK(t, os.WriteFile(source, typedList(t, 3), 0o600))
	want := ReadFiles(i18n.English, source).List.Visits
	for _, format := range []string{"xlsx", "ods", "fods", "html", "csv:Text - txt - csv (StarCalc):59,34,76"} {
		if r := ReadFiles(i18n.English, fixture.Convert(t, source, format)); len(want) != 3 || !reflect.DeepEqual(r.List.Visits, want) || len(r.Problems) > 0 {
			t.Errorf("%s: %+v\n%+v", format, r.List.Visits, r.Problems)
		}
	}
	// Our writer's text is text to LibreOffice, and its times are times.
	fixture.Contains(t, string(fixture.Must(os.ReadFile(filepath.Join(folder, "out", "list.fods")))), `office:time-value="PT08H10M00S"`, `<text:p>=Zoé`)
}

var markups = map[string]string{
	"HTML": `<html><style>td{}</style><table><tr><td><table><tr><td colspan=3>Report</table><table>
		<tr><th>Sector<th>Name<th>Duration<th>From<tr><td rowspan=2>North<td>Zo&eacute;&nbsp;<b>A</b><td x:num="20">20.00<td>8:10
		<tr style="display: none"><td>Bea</td><td>0:20</td><td>8h10</td></tr></table></table>`,
	"Excel 2003": `<?xml version="1.0" encoding="windows-1252"?><Workbook xmlns:ss="s"><Worksheet ss:Name="A"><Table>
		<Row><Cell><Data>Sector</Data></Cell><Cell><Data>Name</Data></Cell><Cell><Data>Duration</Data></Cell><Cell ss:Index="5"><Data>From</Data></Cell></Row>
		<Row ss:Index="4"><Cell ss:MergeDown="1"><Data>North</Data></Cell><Cell><Data>Zo` + "\xe9" + ` <B>A</B></Data><Comment><Data>no</Data></Comment></Cell>
		<Cell ss:MergeAcross="1"><Data ss:Type="Number">20</Data></Cell><Cell><Data ss:Type="DateTime">1899-12-31T08:10:00.000</Data></Cell></Row>
		<Row ss:Hidden="1"><Cell ss:Index="2"><Data>Bea</Data></Cell><Cell><Data>20</Data></Cell><Cell/><Cell><Data>8:10</Data></Cell></Row></Table></Worksheet></Workbook>`,
	"report": "Visits\nSector;Name;Duration;From\nNorth;Zoé A;20;8:10\nPage 1\nVisits\nSector;Name;Duration;From\nNorth;Bea;20;0810\nTotal;;40",
}

func TestWhatReportingSystemsSaveAsXLS(t *testing.T) {
	for name, text := range markups {
		r := Read(i18n.English, File{"report.xls", []byte(text)})
		var got string
		for _, v := range r.List.Visits {
			got += fmt.Sprintln(v.Sector, v.Name, v.Duration, v.Window.From)
		}
		if got != "North Zoé A 20 08:10\nNorth Bea 20 08:10\n" || r.Failed() || r.Hidden != (name != "report") {
			t.Errorf("%s: %s%+v", name, got, r.Problems)
		}
		r.Choose(func(c *Choices) { c.SkipHidden = true })
		if r.Hidden && len(r.List.Visits) != 1 {
			t.Errorf("%s: the hidden row is not skipped", name)
		}
		if cut := Read(i18n.English, File{"cut.xls", []byte(text[:len(text)-20])}); name != "report" && !cut.Failed() {
			t.Errorf("%s is accepted though cut short", name)
		}
	}
}

func TestDatesWindowsAndPasswordsAreAskedAbout(t *testing.T) {
	const list = "Name,Duration,Date,From,To\nAnn,20,03/04/2027,2:00,3:00\n"
	r := Read(i18n.English, File{"a", []byte(list)}, File{"b", []byte("Name,Status\nAline,regular")})
	if !r.Ambiguous || !r.Failed() {
		t.Errorf("%+v", r.List.Visits)
	}
	r.Choose(func(c *Choices) { c.DateOrder = parse.MonthFirst })
	r.VerifyAlone()
	if r.List.Visits[0].Date.String() != "2027-03-04" || len(r.Problems) != 1 || !strings.Contains(r.Problems[0].Message, "no nurse’s shift") {
		t.Errorf("%+v", r.Problems)
	}
	r = Read(i18n.English, File{"a", []byte(list + "Bea,20,13/04/2027\nCy,20")})
	if r.List.Visits[0].Date.String() != "2027-04-03" || len(r.Problems) != 2 {
		t.Errorf("with a date that shows the order, and a row without one: %+v", r.Problems)
	}
	r = Read(i18n.English, File{"locked", fixture.Must(excelize.Encrypt(typedList(t, 2), &excelize.Options{Password: "été"}))})
	if len(r.Locked) != 1 {
		t.Fatalf("%+v", r.Problems)
	}
	r.Choose(func(c *Choices) { c.Passwords["locked"] = "été" })
	if len(r.List.Visits) != 2 {
		t.Errorf("%+v", r.Problems)
	}
}

func zipped(parts map[string]string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range parts {
		fixture.Must(fixture.Must(archive.Create(name)).Write([]byte(content)))
	}
	return fixture.Must(&file, archive.Close()).Bytes()
}

func overLimits() map[string][2]string {
	sheet := func(rows string) string {
		return string(zipped(map[string]string{"xl/worksheets/sheet1.xml": "<sheetData>" + rows + "</sheetData>"}))
	}
	ods := func(repeats string) string {
		return string(zipped(map[string]string{"content.xml": `<?xml?><table><table-row ` + repeats + `><table-cell ` + repeats + `><p>x</p></table-cell></table-row></table>`}))
	}
	return map[string][2]string{
		"unpacked":     {sheet(strings.Repeat(" ", spreadsheet.MaxUnpackedBytes)), "over 100 MB"},
		"xlsx rows":    {sheet(strings.Repeat("<row>"+strings.Repeat("<c><v>1</v></c>", 20)+"</row>", spreadsheet.MaxRows+1)), "100000 rows"},
		"xlsx columns": {sheet(`<row><c r="IW1"><v>1</v></c></row>`), "256 columns"},
		"ods rows":     {ods(`number-rows-repeated="99999999999"`), "100000 rows"},
		"ods columns":  {ods(`number-columns-repeated="99999999999"`), "256 columns"},
		"csv rows":     {"Name,Duration\n" + strings.Repeat("Ann Example,20,a,b,c,d,e,f,g,h,i,j,k,l,m,n\n", spreadsheet.MaxRows), "100000 rows"},
		"csv cells":    {strings.Repeat(strings.Repeat("a,", 200)+"\n", 40_000), "2500000 cells"},
		"csv columns":  {strings.Repeat("a,", 9_000_000), "256 columns"},
		"cell":         {"Name,Duration\n" + strings.Repeat("x", 15<<20) + ",20", "4000 characters"},
	}
}

func TestPastALimitTheRefusalNamesIt(t *testing.T) {
	for name, c := range overLimits() {
		if r := Read(i18n.English, File{name, []byte(c[0])}); !r.Failed() || !strings.Contains(r.Problems[0].Message, c[1]) {
			t.Errorf("%s: %.300v", name, r.Problems)
		}
	}
}

// BenchmarkRefusal also reports all that is allocated, which bounds the memory held.
func BenchmarkRefusal(b *testing.B) {
	for name, c := range overLimits() {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for data := []byte(c[0]); b.Loop(); runtime.GC() {
				Read(i18n.English, File{name, data})
			}
		})
	}
}

func BenchmarkRead(b *testing.B) {
	for _, rows := range []int{9_999, 99_990} {
		data := typedList(b, rows)
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			for b.Loop() {
				r := Read(i18n.English, File{"list.xlsx", data})
				r.VerifyAlone()
				if len(r.List.Visits) != rows {
					b.Fatalf("%.500v", r.Problems)
				}
			}
		})
	}
}

// FuzzRead holds that no file panics, and that no row is lost without a word.
func FuzzRead(f *testing.F) {
	for _, text := range markups {
		f.Add([]byte(text))
	}
	f.Add([]byte(`<office:document><table name="a"><table-row number-rows-repeated="2"><table-cell number-rows-spanned="2" time-value="PT8H"><p>Name</p></table-cell></table-row></table></office:document>`))
	f.Add([]byte("Nom,Jours,Durée,Date,De,Sauf le\nAnn,lun au ven,1h15,3 mars 2027,8h-10h,2027-03-05\n\"a\"\"\",every 2 days,0.5,03/04/27,PM"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, fault := spreadsheet.Open("list", data, openOptions("")); fault != nil && fault.Panic != nil {
			t.Fatal(fault.Panic)
		}
		r := Read(i18n.French, File{"list", data})
		r.VerifyAlone()
		read := len(r.List.Visits) + len(r.List.Roster) + len(r.List.Nurses)
		for _, p := range r.Previews() {
			rows, columns := p.Size()
			for i := range min(rows*columns, 200) {
				p.Cell(i/columns, i%columns)
			}
			p.RowSummary()
			if p.t.kind <= nursesTable && len(p.t.columns) > 0 {
				read -= rows - len(p.t.leftOut)
			}
		}
		if read < 0 && !r.Failed() {
			t.Errorf("%d rows are lost", -read)
		}
	})
}
