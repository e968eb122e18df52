package workbook_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/workbook"
)

// readCSV reads a text as the file list.csv, and verifies it alone.
func readCSV(text string) *workbook.ParsedFiles {
	parsed := workbook.Read(i18n.English, workbook.File{Name: "list.csv", Data: []byte(text)})
	parsed.VerifyAlone()
	return parsed
}

// problemsText gives one line for each problem, with its severity and its place.
func problemsText(parsed *workbook.ParsedFiles) string {
	var lines []string
	for _, problem := range parsed.Problems {
		lines = append(lines, fmt.Sprintf("%s %s: %s", problem.Severity, problem.Where(i18n.English), problem.Message))
	}
	return strings.Join(lines, "\n")
}

func checkProblemCount(t *testing.T, parsed *workbook.ParsedFiles, want int) {
	t.Helper()
	if got := len(parsed.Problems); got != want {
		t.Errorf("got %d problems, want %d:\n%s", got, want, problemsText(parsed))
	}
}

func TestOneListInManyEncodingsAndSeparators(t *testing.T) {
	const (
		french = "Visites du mardi\n\n" +
			"DURÉE;No dossier;Nom;Latitude;Longitude;Prise de sang;De;À;Notes\n" +
			"20 min;00417;Hélène Côté;46,35;-72,55;oui;8h30;10 h;\"Sonner; attendre\"\n"
		english = "file number,patient,lat,lng,minutes,blood,window,comments\n" +
			`"=""00417""",Hélène Côté,46.35,-72.55,20,x,8:30-10:00,Sonner; attendre`
	)
	want := []importer.VisitRow{{
		FileNo: "00417",
		Name:   "Hélène Côté",
		Home:   care.Address{Position: orb.Point{-72.55, 46.35}},
		Task: care.Task{
			Duration: 20,
			Blood:    true,
			Window:   care.Hours{From: care.At(8, 30), To: care.At(10, 0)},
			Notes:    "Sonner; attendre",
		},
	}}
	encode := func(to encoding.Encoding, text string) string { return fixture.Must(to.NewEncoder().String(text)) }
	tests := []struct {
		name, content string
	}{
		{name: "UTF-8", content: french},
		{name: "BOM and CRLF", content: "\ufeff" + strings.ReplaceAll(french, "\n", "\r\n")},
		{name: "Windows", content: encode(charmap.Windows1252, french)},
		{name: "Mac", content: encode(charmap.Macintosh, strings.ReplaceAll(french, "\n", "\r"))},
		{name: "UTF-16", content: encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), french)},
		{name: "English", content: english},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			parsed := readCSV(test.content)
			checkProblemCount(t, parsed, 0)
			for i := range parsed.List.Visits {
				parsed.List.Visits[i].Cells = nil
			}
			if !reflect.DeepEqual(parsed.List.Visits, want) {
				t.Errorf("got %+v\nwant %+v", parsed.List.Visits, want)
			}
		})
	}
}

func TestAllProblemsComeAtOnceWithTheirPlace(t *testing.T) {
	parsed := readCSV(`Name,Latitude,Longitude,Duration,From,To,Blood draw,Colour
Ann,46.30,-72.50,soon,8:00,9:00,no,blue
Bea,46.31,-72.51,20,early,,perhaps
Cy,46.32,-72.52,20,10:00,9:00
Di,-72.53,46.33,20
Ed,46.34,-72.54,20
Flo,46.35,-72.55,20
Gil,0,0,20
Hal,46.36,,20
Ida,46.37,-72.57,
Jo,48.9,-72.57,20
Kim,46.37,-72.57,20,,,,,extra
Ed,46.34,-72.54,20`)
	want := []string{
		"warning list.csv, row 1, column “Colour”: This column is not used",
		"error list.csv, row 2, column “Duration”: “soon”",
		"row 3, column “From”: “early”",
		"row 3, column “Blood draw”: “perhaps”",
		"row 4, column “To”: The end, 9:00, is not after",
		"row 5, column “Latitude”: Latitude and longitude (-72.53 / 46.33) seem to be swapped",
		"row 8, column “Latitude”: The position is 0, 0",
		"row 9, column “Longitude”",
		"row 10, column “Duration”",
		"row 11, column “Latitude”: The position 48.9 / -72.57 is 284 km",
		"row 12: The row has more cells",
		"warning list.csv, row 13: This row repeats row 6",
	}
	fixture.Contains(t, problemsText(parsed), want...)
	checkProblemCount(t, parsed, len(want))
}

// sheet1 is the sheet that a new Excel file has.
const sheet1 = "Sheet1"

// newExcelFile writes rows of texts and numbers in sheet1.
func newExcelFile(t *testing.T, rows [][]any) *excelize.File {
	file := excelize.NewFile()
	for i, row := range rows {
		fixture.OK(t, file.SetSheetRow(sheet1, fmt.Sprint("A", i+1), &row))
	}
	return file
}

func setNumberFormat(t *testing.T, file *excelize.File, firstCell, lastCell string, style excelize.Style) {
	fixture.OK(t, file.SetCellStyle(sheet1, firstCell, lastCell, fixture.Must(file.NewStyle(&style))))
}

func readExcelFile(file *excelize.File) *workbook.ParsedFiles {
	data := fixture.Must(file.WriteToBuffer()).Bytes()
	return workbook.Read(i18n.English, workbook.File{Name: "list.xlsx", Data: data})
}

var twoExcelVisits = [][]any{
	{"File no.", "Name", "Latitude", "Longitude", "Duration", "Sector"},
	{417, "Ann", 45.764043, 4.835659, 20, "North"},
	{418, "Bea", 45.7, 4.8, 15},
}

func TestExcelCellsAreReadForWhatTheyHold(t *testing.T) {
	const twoDecimals = 2
	file := newExcelFile(t, twoExcelVisits)
	setNumberFormat(t, file, "A2", "A3", excelize.Style{CustomNumFmt: new("00000")})
	setNumberFormat(t, file, "C2", "D3", excelize.Style{NumFmt: twoDecimals})
	fixture.OK(t, file.SetRowVisible(sheet1, 3, false))
	fixture.OK(t, file.MergeCell(sheet1, "F2", "F3"))

	parsed := readExcelFile(file)
	visits := parsed.List.Visits
	if len(visits) != 2 {
		t.Fatalf("got %+v, want 2 visits", visits)
	}
	if got := visits[0].FileNo; got != "00417" {
		t.Errorf("got the file number %q, want 00417, with the zeros of its format", got)
	}
	if got := visits[0].Home.Position.Lat(); got != 45.764043 {
		t.Errorf("got the latitude %v, want 45.764043, with the decimals that its format hides", got)
	}
	if got := visits[1].Sector; got != "North" {
		t.Errorf("got the sector %q, want North, from the merged cell", got)
	}
	fixture.Contains(t, problemsText(parsed), "warning list.xlsx, sheet “Sheet1”, row 3: 1 hidden")
}

func TestADurationFormattedAsHoursCountsHours(t *testing.T) {
	file := newExcelFile(t, [][]any{{"Name", "Duration"}, {"Ann", 0.5}, {"Bea", 1}})
	setNumberFormat(t, file, "B2", "B3", excelize.Style{CustomNumFmt: new(`0.00" h"`)})

	visits := readExcelFile(file).List.Visits
	if len(visits) != 2 || visits[0].Duration != 30 || visits[1].Duration != 60 {
		t.Errorf("got %+v, want visits of 30 and 60 minutes", visits)
	}
}

func TestAFormulaWithoutAResultIsAnError(t *testing.T) {
	file := newExcelFile(t, twoExcelVisits)
	fixture.OK(t, file.SetCellFormula(sheet1, "F3", `"No"&"rth"`))

	const want = "error list.xlsx, sheet “Sheet1”, row 3, column “Sector”: The formula"
	fixture.Contains(t, problemsText(readExcelFile(file)), want)
}

func TestRowsAreNeverLostOrInventedSilently(t *testing.T) {
	tests := []struct {
		name, content, want string
	}{
		{
			name:    "footer",
			content: "Name,Status\nAline,regular\nAsk Berthe about Monday",
			want:    "row 3: The row holds only",
		},
		{
			name:    "second table",
			content: "Name,Address,Duration\nAnn,1 Main,20\nNurse no.,Name,Status,Start,End\n1,Aline,regular,8,12",
			want:    "row 3: Another table",
		},
		{
			name: "comma without quotes",
			content: "Name,Duration,Address,City,Notes\nAnn,20,1 Main,Vaduz,\n" +
				"Bea,20,12, Main,Vaduz,\nCy,20,2 Main,Vaduz,",
			want: "row 3: The row has more cells",
		},
		{
			name:    "two stray quotes",
			content: "Name,Duration,Phone,Notes\nAnn,20,1,\"Big dog\nBea,20,2,\nCy,20,3,gauze 4\"\n",
			want:    "row 2: A quotation mark",
		},
		{
			name:    "two windows",
			content: "Name,Duration,Window,From\nAnn,20,8h-9h,8:30",
			want:    "column “Window”: This column says",
		},
		{
			name:    "heading close to a critical one",
			content: "Name,Duration,Blood draw at dawn\nAnn,20,yes",
			want:    "error list.csv, row 1, column “Blood draw at dawn”",
		},
		{
			name:    "cut-offs without a time",
			content: "Clinic,Cut-offs\nOurs,\",\"",
			want:    "column “Cut-offs”",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			fixture.Contains(t, problemsText(readCSV(test.content)), test.want)
		})
	}
}

func TestCareNamedTotalIsNotATotalRow(t *testing.T) {
	parsed := readCSV(`Care,File no.,Name,Latitude,Duration
Total parenteral nutrition,1,Ann,,45
Total parenteral nutrition,2,,,45
Total,,2 visits,92.7,90`)
	if got := len(parsed.List.Visits); got != 2 {
		t.Errorf("got %d visits, want 2", got)
	}
	checkProblemCount(t, parsed, 0)
}

func TestATableIsKnownByItsColumns(t *testing.T) {
	type records struct {
		visits, roster, nurses int
		hasClinic              bool
	}
	tests := []struct {
		name, content string
		want          records
	}{
		{
			name:    "clinic with a patient's columns",
			content: "Clinique,Adresse,Téléphone,Latitude,Longitude\nCLSC,1 rue Haute,555,46.3,-72.5",
			want:    records{hasClinic: true},
		},
		{
			name:    "clinic with only a position",
			content: "Clinic,Latitude,Longitude\nOurs,46.3,-72.5",
			want:    records{hasClinic: true},
		},
		{
			name:    "nurses with a patient's columns",
			content: "Nurse no.,Name,Phone,Address,Sector,Start,End\n1,Aline,555,1 Main,North,8,12",
			want:    records{nurses: 1},
		},
		{
			name:    "patients without care",
			content: "File no.,Name,Address\n1,Ann,1 Main",
			want:    records{roster: 1},
		},
		{
			name:    "visits with a nurse's column",
			content: "Name,Status,Duration\nAnn,new,20",
			want:    records{visits: 1},
		},
		{
			name:    "patients with days, with nothing, and with one visit",
			content: "Nom,Durée,Jours\nAnn,20,\"lun, mer\"\nBea,,\nCy,15,",
			want:    records{visits: 1, roster: 3},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			parsed := readCSV(test.content)
			got := records{
				visits:    len(parsed.List.Visits),
				roster:    len(parsed.List.Roster),
				nurses:    len(parsed.List.Nurses),
				hasClinic: parsed.List.Clinic != nil,
			}
			if got != test.want || parsed.Failed() {
				t.Errorf("got %+v, want %+v and no error\n%s", got, test.want, problemsText(parsed))
			}
		})
	}
}

func TestFilesThatHoldNoListAreRefusedByName(t *testing.T) {
	tests := []struct {
		name, content, want string
	}{
		{name: "Cyrillic code page", content: "Name,Duration\n\xcb\xe5\xef\xe8,20", want: "UTF-8"},
		{name: "dashes for a name", content: "Name,Status\n---,regular", want: "row 2"},
		{name: "empty", content: "", want: "No table"},
		{name: "prose", content: "just some words", want: "No table"},
		{name: "PDF", content: "%PDF-1.7", want: "neither an Excel"},
		{name: "zip cut short", content: "PK\x03\x04 cut short", want: "damaged"},
		{name: "unclosed quote", content: "Name,Duration\n\"Ann,20\nBea,20\n", want: "row 2: A quotation mark"},
		{name: "too large", content: strings.Repeat("x", 20<<20+1), want: "over 20 MB"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			fixture.Contains(t, problemsText(readCSV(test.content)), "error list.csv", test.want)
		})
	}
}

func TestAMissingFileIsAProblem(t *testing.T) {
	parsed := workbook.ReadFiles(i18n.English, "nowhere.xlsx")
	fixture.Contains(t, problemsText(parsed), "nowhere.xlsx: there is no such file")
}

func TestFilesOfOneNameAreToldApart(t *testing.T) {
	sound := filepath.Join(t.TempDir(), "visits.csv")
	faulty := filepath.Join(t.TempDir(), "visits.csv")
	fixture.OK(t, os.WriteFile(sound, []byte("Name,Duration\nAnn,20"), 0o600))
	fixture.OK(t, os.WriteFile(faulty, []byte("Name,Duration\nBea,long"), 0o600))

	parsed := workbook.ReadFiles(i18n.English, sound, faulty)
	previews := parsed.Previews()
	problem := parsed.Problems[0]
	if previews[0].Contains(problem) || !previews[1].Contains(problem) {
		t.Errorf("%+v should be about the second file only", problem)
	}
}
