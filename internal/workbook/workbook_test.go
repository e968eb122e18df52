package workbook_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/workbook"
)

var intake = importer.Options{Date: clinics.Date}

func readText(text string) *workbook.ParsedFiles {
	r := workbook.Read(i18n.English, workbook.File{Name: "list.csv", Data: []byte(text)})
	r.VerifyAlone()
	return r
}

func problems(r *workbook.ParsedFiles) string {
	var lines []string
	for _, p := range r.Problems {
		lines = append(lines, fmt.Sprintf("%s %s: %s", p.Severity, p.Where(i18n.English), p.Message))
	}
	return strings.Join(lines, "\n")
}

// Writer writes rows in a sheet of a new workbook, lets change alter it, and reads it.
func Writer(t *testing.T, rows [][]any, change func(f *excelize.File, sheet string) error) *workbook.ParsedFiles {
	f := excelize.NewFile()
	for i, row := range rows {
		fixture.OK(t, f.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	fixture.OK(t, change(f, "Sheet1"))
	return workbook.Read(i18n.English, workbook.File{Name: "list.xlsx", Data: fixture.Must(f.WriteToBuffer()).Bytes()})
}

func TestOneListInManyEncodingsAndSeparators(t *testing.T) {
	const french = "Visites du mardi\n\nDURÉE;No dossier;Nom;Latitude;Longitude;Prise de sang;De;À;Notes\n" +
		"20 min;00417;Hélène Côté;46,35;-72,55;oui;8h30;10 h;\"Sonner; attendre\"\n"
	want := []importer.VisitRow{{
		FileNo: "00417", Name: "Hélène Côté", Home: care.Address{Position: orb.Point{-72.55, 46.35}},
		Task: care.Task{Duration: 20, Blood: true, Window: care.Hours{From: care.At(8, 30), To: care.At(10, 0)}, Notes: "Sonner; attendre"},
	}}
	for name, text := range map[string]string{
		"UTF-8":        french,
		"BOM and CRLF": "\ufeff" + strings.ReplaceAll(french, "\n", "\r\n"),
		"Windows":      fixture.Must(charmap.Windows1252.NewEncoder().String(french)),
		"Mac":          fixture.Must(charmap.Macintosh.NewEncoder().String(strings.ReplaceAll(french, "\n", "\r"))),
		"UTF-16":       fixture.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(french)),
		"English":      "file number,patient,lat,lng,minutes,blood,window,comments\n=\"00417\",Hélène Côté,46.35,-72.55,20,x,8:30-10:00,Sonner; attendre",
	} {
		r := readText(strings.Replace(text, `="00417"`, `"=""00417"""`, 1))
		for i := range r.List.Visits {
			r.List.Visits[i].Cells = nil
		}
		if !reflect.DeepEqual(r.List.Visits, want) || len(r.Problems) > 0 {
			t.Errorf("%s: %+v\n%s", name, r.List.Visits, problems(r))
		}
	}
}

func TestAllFaultsComeAtOnceWithTheirPlace(t *testing.T) {
	r := readText(`Name,Latitude,Longitude,Duration,From,To,Blood draw,Colour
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
	fixture.Contains(t, problems(r),
		"warning list.csv, row 1, column “Colour”: This column is not used",
		"error list.csv, row 2, column “Duration”: “soon”", "row 3, column “From”: “early”", "row 3, column “Blood draw”: “perhaps”",
		"row 4, column “To”: The end, 9:00, is not after", "row 5, column “Latitude”: Latitude and longitude (-72.53 / 46.33) seem to be swapped",
		"row 8, column “Latitude”: The position is 0, 0", "row 9, column “Longitude”", "row 10, column “Duration”",
		"row 11, column “Latitude”: The position 48.9 / -72.57 is 284 km", "row 12: The row has more cells", "warning list.csv, row 13: This row repeats row 6")
	if len(r.Problems) != 12 {
		t.Error(problems(r))
	}
}

func TestExcelCellsAreReadForWhatTheyHold(t *testing.T) {
	rows := [][]any{{"File no.", "Name", "Latitude", "Longitude", "Duration", "Sector"}, {417, "Ann", 45.764043, 4.835659, 20, "North"}, {418, "Bea", 45.7, 4.8, 15}}
	r := Writer(t, rows, func(f *excelize.File, sheet string) error {
		fixture.OK(t, f.SetCellStyle(sheet, "A2", "A3", fixture.Must(f.NewStyle(&excelize.Style{CustomNumFmt: new("00000")}))))
		fixture.OK(t, f.SetCellStyle(sheet, "C2", "D3", fixture.Must(f.NewStyle(&excelize.Style{NumFmt: 2}))))
		fixture.OK(t, f.SetRowVisible(sheet, 3, false))
		return f.MergeCell(sheet, "F2", "F3")
	})
	if v := r.List.Visits; len(v) != 2 || v[0].FileNo != "00417" || v[0].Home.Position.Lat() != 45.764043 || v[1].Sector != "North" {
		t.Errorf("%+v", v)
	}
	fixture.Contains(t, problems(r), "warning list.xlsx, sheet “Sheet1”, row 3: 1 hidden")
	r = Writer(t, [][]any{{"Name", "Duration"}, {"Ann", 0.5}, {"Bea", 1}}, func(f *excelize.File, sheet string) error {
		return f.SetCellStyle(sheet, "B2", "B3", fixture.Must(f.NewStyle(&excelize.Style{CustomNumFmt: new(`0.00" h"`)})))
	})
	if v := r.List.Visits; len(v) != 2 || v[0].Duration != 30 || v[1].Duration != 60 {
		t.Errorf("hours were read as %+v", v)
	}
	r = Writer(t, rows, func(f *excelize.File, sheet string) error { return f.SetCellFormula(sheet, "F3", `"No"&"rth"`) })
	fixture.Contains(t, problems(r), "error list.xlsx, sheet “Sheet1”, row 3, column “Sector”: The formula")
}

func TestRowsAreNeverLostOrInventedWithoutAWord(t *testing.T) {
	for text, want := range map[string]string{
		"Name,Status\nAline,regular\nPrinted on 21 December":                                                  "row 3: The row holds only",
		"Name,Address,Duration\nAnn,1 Main,20\nNurse no.,Name,Status,Start,End\n1,Aline,regular,8,12":         "row 3: Another table",
		"Name,Duration,Address,City,Notes\nAnn,20,1 Main,Vaduz,\nBea,20,12, Main,Vaduz,\nCy,20,2 Main,Vaduz,": "row 3: The row has more cells",
		"Name,Duration,Phone,Notes\nAnn,20,1,\"Big dog\nBea,20,2,\nCy,20,3,gauze 4\"\n":                       "row 2: A quotation mark",
		"Name,Duration,Window,From\nAnn,20,8h-9h,8:30":                                                        "column “Window”: This column says",
		"Name,Duration,Blood draw required\nAnn,20,yes":                                                       "error list.csv, row 1, column “Blood draw required”",
		"Clinic,Cut-offs\nOurs,\",\"":                                                                         "column “Cut-offs”",
	} {
		fixture.Contains(t, problems(readText(text)), want)
	}
	r := readText("Care,File no.,Name,Latitude,Duration\nTotal parenteral nutrition,1,Ann,,45\nTotal parenteral nutrition,2,,,45\nTotal,,2 visits,92.7,90")
	if len(r.List.Visits) != 2 || len(r.Problems) > 0 {
		t.Errorf("%d visits\n%s", len(r.List.Visits), problems(r))
	}
}

func TestATableIsKnownByItsColumns(t *testing.T) {
	for text, want := range map[string][4]int{
		"Clinique,Adresse,Téléphone,Latitude,Longitude\nCLSC,1 rue Haute,555,46.3,-72.5": {0, 0, 0, 1},
		"Nurse no.,Name,Phone,Address,Sector,Start,End\n1,Aline,555,1 Main,North,8,12":   {0, 0, 1, 0},
		"File no.,Name,Address\n1,Ann,1 Main":                                            {0, 1, 0, 0},
		"Name,Status,Duration\nAnn,new,20":                                               {1, 0, 0, 0},
		"Nom,Durée,Jours\nAnn,20,\"lun, mer\"\nBea,,\nCy,15,":                            {1, 3, 0, 0},
	} {
		r := readText(text)
		got := [4]int{len(r.List.Visits), len(r.List.Roster), len(r.List.Nurses)}
		if r.List.Clinic != nil {
			got[3] = 1
		}
		if got != want || r.Failed() {
			t.Errorf("%s: %v\n%s", text, got, problems(r))
		}
	}
}

func TestFilesThatHoldNoListAreRefusedByName(t *testing.T) {
	for content, want := range map[string]string{
		"Name,Duration\n\xcb\xe5\xef\xe8,20": "UTF-8", "Name,Status\n---,regular": "row 2",
		"": "No table", "just some words": "No table", "%PDF-1.7": "neither an Excel", "PK\x03\x04 cut short": "damaged",
		"Name,Duration\n\"Ann,20\nBea,20\n": "row 2: A quotation mark", strings.Repeat("x", 20<<20+1): "over 20 MB",
	} {
		fixture.Contains(t, problems(readText(content)), "error list.csv", want)
	}
	fixture.Contains(t, problems(workbook.ReadFiles(i18n.English, "nowhere.xlsx")), "nowhere.xlsx: there is no such file")
}

func TestMissingTablesAndUnknownNursesAreNamed(t *testing.T) {
	const visits = "Name,Latitude,Longitude,Duration,Follow-up nurse\nAnn,46.9,-71.9,20,Nobody Known\nBea,46.9,-71.9,20,301\n"
	r := readText(visits)
	r.Verify(planning.NewClinic(), workbook.VerifyOptions{Import: intake, RequireComplete: true})
	if !r.Incomplete {
		t.Error("no blank workbook would be offered")
	}
	fixture.Contains(t, problems(r), "The nurses are missing", "The clinic is missing")
	r = readText(visits)
	r.Verify(clinics.Of(clinics.SampleList()), workbook.VerifyOptions{Import: intake, RequireComplete: true})
	if len(r.Problems) != 1 {
		t.Error(problems(r))
	}
	fixture.Contains(t, problems(r), "row 2, column “Follow-up nurse”: “Nobody Known”")
}

func TestTheSampleAndTheBlankWorkbookReadCleanly(t *testing.T) {
	for _, l := range []*i18n.Language{i18n.English, i18n.French} {
		sample := workbook.Sample(l)
		sample.Verify(planning.NewClinic(), workbook.VerifyOptions{Import: intake, RequireComplete: true})
		onCall := slices.DeleteFunc(slices.Clone(sample.List.Nurses), func(n importer.NurseRow) bool { return !n.OnCall })
		if len(sample.Problems) > 0 || len(sample.List.Visits) != 92 || len(sample.List.Nurses) != 26 || len(onCall) != 12 {
			t.Errorf("%d visits, %d nurses\n%s", len(sample.List.Visits), len(sample.List.Nurses), problems(sample))
		}
		var blank bytes.Buffer
		fixture.OK(t, workbook.WriteBlank(&blank, l))
		if r := workbook.Read(l, workbook.File{Name: "blank.xlsx", Data: blank.Bytes()}); len(r.Problems) > 0 {
			t.Error(problems(r))
		}
	}
}

func TestLibreOfficeOpensThePlanWithItsValues(t *testing.T) {
	list := clinics.SampleList()
	folder := t.TempDir()
	list.Visits = list.Visits[:1]
	list.Visits[0].Name, list.Visits[0].FileNo, list.Visits[0].Window = "=1+1", "00417", care.Hours{From: care.At(9, 5), To: care.At(9, 5)}
	var file bytes.Buffer
	fixture.OK(t, workbook.WritePlan(&file, clinics.Planned(clinics.Of(list)), i18n.English))
	fixture.OK(t, os.WriteFile(filepath.Join(folder, "plan.xlsx"), file.Bytes(), 0o600))
	fixture.Contains(t, string(fixture.Must(os.ReadFile(fixture.Convert(t, filepath.Join(folder, "plan.xlsx"), "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true")))), "9:05", ",00417,=1+1,")
}

func TestThePlanWorkbookHoldsEachVisitAsText(t *testing.T) {
	list := clinics.SampleList()
	list.Visits[0].Name = `=HYPERLINK("x")`
	list.Visits[0].FileNo = "00417"
	var file bytes.Buffer
	fixture.OK(t, workbook.WritePlan(&file, clinics.Planned(clinics.Of(list)), i18n.English))
	f := fixture.Must(excelize.OpenReader(&file))
	seen := map[string]int{}
	for i, row := range fixture.Must(f.GetRows("Tours")) {
		seen[row[4]+" "+row[5]]++
		if formula := fixture.Must(f.GetCellFormula("Tours", fmt.Sprint("F", i+1))); formula != "" {
			t.Errorf("a name became the formula %s", formula)
		}
	}
	for _, v := range list.Visits {
		seen[v.FileNo+" "+v.Name]--
	}
	for who, extra := range seen {
		if extra != 0 && who != " " && who != "File no. Name" {
			t.Errorf("%s is there %+d times", who, extra)
		}
	}
}
