package spreadsheet_test

import (
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tournee/internal/fixture"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// openPublic opens a workbook from the test suite of another library.
func openPublic(t *testing.T, name, password string) ([]*spreadsheet.Sheet, *spreadsheet.Fault) {
	t.Helper()
	path := fixture.Data(t, "public/workbooks/"+name)[0]
	return spreadsheet.Open(name, fixture.Must(os.ReadFile(path)), spreadsheet.Options{Password: password})
}

func mustOpenPublic(t *testing.T, name, password string) []*spreadsheet.Sheet {
	t.Helper()
	sheets, fault := openPublic(t, name, password)
	if fault != nil {
		t.Fatalf("%s is refused: %+v", name, fault)
	}
	return sheets
}

// rowOf finds the row of a cell such as "B7", and the cell's column in it.
func rowOf(sheet *spreadsheet.Sheet, cellName string) (spreadsheet.Row, int) {
	column, rowNumber, _ := excelize.CellNameToCoordinates(cellName)
	if index, found := sheet.Find(rowNumber); found {
		return sheet.Rows[index], column - 1
	}
	return spreadsheet.Row{}, column - 1
}

func cellNamed(sheet *spreadsheet.Sheet, cellName string) spreadsheet.Cell {
	row, column := rowOf(sheet, cellName)
	return row.Cell(column)
}

// byCell holds a wanted value for each of some cells, by names such as "B7".
type byCell map[string]string

func TestWorkbooksOfOtherProgramsGiveTheirValues(t *testing.T) {
	const y2k = "2000-01-01"
	tests := []struct {
		file                        string
		shown, stored, dates, times byCell
	}{
		{file: "calamine_date_1904.xlsx", dates: byCell{"A1": "2021-01-01"}, stored: byCell{"A3": "10.6320601851852"}},
		{
			file:  "calamine_date_iso.xlsx",
			dates: byCell{"A1": "2021-01-01", "A2": "2021-01-01"},
			times: byCell{"A2": "10:10", "A3": "10:10"},
		},
		{
			file: "calamine_errors.xlsx",
			stored: byCell{
				"A1": "#DIV/0!", "A2": "#NAME?", "A3": "#VALUE!", "A4": "#NULL!",
				"A5": "#REF!", "A6": "#NUM!", "A7": "#N/A",
			},
		},
		{
			file:  "calamine_date.ods",
			dates: byCell{"A1": "2021-01-01", "A2": "2021-01-01"},
			times: byCell{"A2": "10:10", "A3": "10:10", "A4": "10:10"},
		},
		{
			file:  "calamine_merge_cells.xlsx",
			shown: byCell{"A1": "Row Merge", "A2": "Column Merge", "B2": "Chunk Merged"},
		},
		{file: "readxl_datetime-rounding.xlsx", dates: byCell{"A2": "2016-04-28"}, times: byCell{"A2": "11:30"}},
		{
			file:  "readxl_dates-1900-LibreOffice.xlsx",
			dates: byCell{"A1": y2k, "B1": y2k, "C1": y2k, "D1": y2k, "E1": y2k},
		},
		{file: "readxl_dates-1904.xls", dates: byCell{"A1": y2k, "B1": y2k, "C1": y2k, "D1": y2k, "E1": y2k}},
		{file: "readxl_inlineStr.xlsx", shown: byCell{"E1": "ID", "E2": "RQ11610"}},
		{file: "readxl_iris-google-doc.xlsx", shown: byCell{"A2": "5.1", "E151": "virginica"}},
		{file: "readxl_nonstandard-xml-ns-prefix.xlsx", shown: byCell{"A1": "a", "A3": "2", "B2": "3"}},
		{
			file:  "readxl_deaths.xlsx",
			shown: byCell{"A5": "Name", "A6": "David Bowie"},
			dates: byCell{"E6": "1947-01-08"},
		},
		{file: "roo_time-test.xlsx", times: byCell{"B1": "12:13", "C1": "15:16", "D1": "23:00"}},
		{file: "roo_1904_base.xlsx", dates: byCell{"A1": "2009-06-15"}},
		{file: "roo_numbers-export.xlsx", shown: byCell{"A1": "Sheet 1"}},
		{file: "roo_implicit_coordinates.xlsx", shown: byCell{"A1": "Test", "A2": "A2", "B2": "B2", "C2": "C2"}},
		{file: "edr_strict_TimeSpan.xlsx", times: byCell{"A2": "24:00"}},
		{file: "edr_backslash.xlsx", shown: byCell{"A2": "10x10", "J10": "10x27"}},
		{file: "edr_agile_AES256_pwd_password.xlsx", shown: byCell{"A1": "Password: password"}},
		{file: "edr_cp1252.csv", shown: byCell{"A1": "a", "C3": "æøå"}},
		{file: "edr_utf16le_bom.csv", shown: byCell{"A1": "a", "C3": "ʤ"}},
	}
	for _, test := range tests {
		t.Run(test.file, func(t *testing.T) {
			sheet := mustOpenPublic(t, test.file, "password")[0]
			check := func(what string, wanted byCell, read func(spreadsheet.Cell) string) {
				for cellName, want := range wanted {
					if got := read(cellNamed(sheet, cellName)); got != want {
						t.Errorf("the %s of %s is %q, want %q", what, cellName, got, want)
					}
				}
			}

			check("shown text", test.shown, func(cell spreadsheet.Cell) string { return cell.Shown })
			check("stored value", test.stored, func(cell spreadsheet.Cell) string { return cell.Stored })
			check("date", test.dates, func(cell spreadsheet.Cell) string {
				date, _ := parse.CellDate(cell, sheet.Date1904, parse.AnyOrder)
				return date.String()
			})
			check("time", test.times, func(cell spreadsheet.Cell) string {
				clock, _ := parse.CellClock(parse.SplitMoment(cell).Time)
				return clock.String()
			})
		})
	}
}

func TestXLSBAndWrongPasswordsAreRefused(t *testing.T) {
	tests := []struct {
		file string
		want i18n.Key
	}{
		{file: "calamine_date.xlsb", want: "file.other_format"},
		{file: "edr_agile_AES256_pwd_password.xlsx", want: "file.wrong_password"},
	}
	for _, test := range tests {
		t.Run(test.file, func(t *testing.T) {
			if _, fault := openPublic(t, test.file, "guess"); fault == nil || fault.Key != test.want {
				t.Errorf("got the fault %+v, want %s", fault, test.want)
			}
		})
	}
}

func TestTrailingBlankRowsAreDropped(t *testing.T) {
	sheet := mustOpenPublic(t, "edr_trailing_blank_rows.xlsx", "")[0]
	if len(sheet.Rows) != 1 {
		t.Errorf("got %d rows, want 1", len(sheet.Rows))
	}
}

func TestACollapsedRowIsHidden(t *testing.T) {
	sheet := mustOpenPublic(t, "edr_CollapsedHide.xlsx", "")[0]
	if row, _ := rowOf(sheet, "A4"); !row.Hidden {
		t.Errorf("row 4 is %+v, want it hidden", row)
	}
}

func TestAFormulaWithoutAResultIsKeptAsAFormula(t *testing.T) {
	sheet := mustOpenPublic(t, "excelize_Book1.xlsx", "")[1]
	if stored := cellNamed(sheet, "E11").Stored; !strings.HasPrefix(stored, "=") {
		t.Errorf("E11 is read as %q, want its formula", stored)
	}
}

func TestAnXMLCellOutsideAnySheetIsIgnored(t *testing.T) {
	sheets, fault := spreadsheet.Open("list.xls", []byte("<Workbook><Cell/></Workbook>"), spreadsheet.Options{})
	if len(sheets) > 0 || fault != nil {
		t.Errorf("got %d sheets and the fault %+v, want neither", len(sheets), fault)
	}
}
