package spreadsheet

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tournee/internal/fixture"
)

// formattedColumns each get a number on every row, in their format.
var formattedColumns = []struct {
	format string
	value  func(row int) float64
}{
	{format: "000000", value: func(row int) float64 { return float64(row) }},
	{format: "hh:mm", value: func(row int) float64 { return float64(row-1) / 1440 }},
	{format: "yyyy-mm-dd", value: func(row int) float64 { return float64(45000 + row) }},
	{format: "0.00", value: func(row int) float64 { return -72.123456 + float64(row) }},
	{format: "0%", value: func(row int) float64 { return float64(row) / 100 }},
}

// writeVariedWorkbook writes a row for each minute of a day, with texts that fill many records.
func writeVariedWorkbook(t *testing.T, path string) {
	const (
		sheet = "Été"
		rows  = 1440
	)
	book := excelize.NewFile()
	fixture.OK(t, book.SetSheetName("Sheet1", sheet))

	for i, column := range formattedColumns {
		style := fixture.Must(book.NewStyle(&excelize.Style{CustomNumFmt: &column.format}))
		fixture.OK(t, book.SetColStyle(sheet, ColumnLetter(i), style))
		for row := 1; row <= rows; row++ {
			fixture.OK(t, book.SetCellValue(sheet, fmt.Sprint(ColumnLetter(i), row), column.value(row)))
		}
	}
	for row := 1; row <= 40; row++ {
		fixture.OK(t, book.SetCellStr(sheet, fmt.Sprint("F", row), strings.Repeat(fmt.Sprint("Zoé ", row), 17*row)))
		fixture.OK(t, book.SetCellStr(sheet, fmt.Sprint("G", row), strings.Repeat(fmt.Sprint("cœur\n", row), 13*row)))
	}

	runs := []excelize.RichTextRun{{Text: "bold ", Font: &excelize.Font{Bold: true}}, {Text: "and plain"}}
	fixture.OK(t, book.SetCellRichText(sheet, "H1", runs))
	runs[0].Font.Strike = true
	fixture.OK(t, book.SetCellRichText(sheet, "I1", runs))
	struckStyle := fixture.Must(book.NewStyle(&excelize.Style{Font: runs[0].Font}))
	fixture.OK(t, book.SetCellStyle(sheet, "F1", "F2", struckStyle))
	fixture.OK(t, book.SetCellStr(sheet, "H2", "merged"))
	fixture.OK(t, book.MergeCell(sheet, "H2", "I4"))
	fixture.OK(t, book.SetCellFloat(sheet, "H5", 46.123456, -1, 64))
	fixture.OK(t, book.SetCellFormula(sheet, "H6", `IF(A1>0,"","x")`))
	fixture.OK(t, book.SetRowVisible(sheet, 3, false))
	fixture.OK(t, book.SetColVisible(sheet, "B", false))

	fixture.Must(book.NewSheet("Hidden"))
	fixture.OK(t, book.SetCellStr("Hidden", "B2", "00417"))
	fixture.OK(t, book.SetSheetVisible("Hidden", false))
	series := []excelize.ChartSeries{{Values: sheet + "!$D$1:$D$9"}}
	fixture.OK(t, book.AddChart(sheet, "K1", &excelize.Chart{Type: excelize.Line, Series: series}))

	fixture.OK(t, book.SaveAs(path))
	fixture.OK(t, book.Close())
}

func TestAnXLSSavedByLibreOfficeReadsAsItsXLSX(t *testing.T) {
	fixture.Need(t, "soffice")
	original := filepath.Join(t.TempDir(), "list.xlsx")
	writeVariedWorkbook(t, original)
	want := mustOpen(t, fixture.Must(os.ReadFile(original)))
	got := mustOpen(t, fixture.Must(os.ReadFile(fixture.Convert(t, original, "xls"))))

	if len(got) != len(want) {
		t.Fatalf("got %d sheets, want %d", len(got), len(want))
	}
	for i := range want {
		checkSameSheet(t, got[i], want[i])
	}
}

func checkSameSheet(t *testing.T, got, want *Sheet) {
	t.Helper()
	describe := func(sheet *Sheet) string {
		return fmt.Sprintf("%s with %d rows and Date1904 %t", sheet.Name, len(sheet.Rows), sheet.Date1904)
	}
	if describe(got) != describe(want) {
		t.Fatalf("got the sheet %s, want %s", describe(got), describe(want))
	}

	for i, wantRow := range want.Rows {
		row := got.Rows[i]
		if row.Number != wantRow.Number || row.Hidden != wantRow.Hidden || len(row.Cells) != len(wantRow.Cells) {
			t.Fatalf("%s has the row %+v, want %+v", want.Name, row, wantRow)
		}
		for column, wantCell := range wantRow.Cells {
			if cell := row.Cells[column]; !isSameCell(cell, wantCell) {
				t.Fatalf("%s%d of %s is %+v, want %+v", ColumnLetter(column), row.Number, want.Name, cell, wantCell)
			}
		}
	}
}

// isSameCell allows two ways of writing a stored number, which is binary in an .xls and decimal in an .xlsx.
func isSameCell(a, b Cell) bool {
	numberA, errA := strconv.ParseFloat(a.Stored, 64)
	numberB, errB := strconv.ParseFloat(b.Stored, 64)
	if errA == nil && errB == nil && math.Abs(numberA-numberB) < 1e-12 {
		a.Stored = b.Stored
	}
	return a == b
}
