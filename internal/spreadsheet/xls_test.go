package spreadsheet

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tournee/internal/i18n"
)

const (
	substreamChart  = 0x0020
	substreamMacros = 0x0040
)

// splitStrings is a table of four shared strings, cut at each kind of place.
var splitStrings = slices.Concat(
	record(recordSST, doubleWords(4, 4), words(8), []byte("\x00Zo\xe9 ")),
	// The first string turns wide, and the second is cut between its header and its characters.
	record(recordContinue, []byte{stringIsWide}, wideBytes("Cœur"),
		words(3), []byte{stringIsWide | stringHasRuns | stringHasPhonetics}, words(2), doubleWords(5)),
	// The second turns narrow, and is cut within its runs, where no flags are repeated.
	record(recordContinue, []byte("\x00Ann"), make([]byte, 4)),
	record(recordContinue, make([]byte, 4+5)),
	// The third starts a record, and is cut within a surrogate pair.
	record(recordContinue, words(2), []byte{stringIsWide}, wideBytes("😀")[:2]),
	record(recordContinue, []byte{stringIsWide}, wideBytes("😀")[2:], wideString("end")),
)

// someStyles are, in order: general, five digits, a time, a date, and a text with a prefix.
var someStyles = slices.Concat(
	record(recordFormat, words(164), wideString("00000")),
	record(recordFormat, words(165), wideString("yyyy-mm-dd")),
	record(recordFormat, words(166), wideString(`"No "@`)),
	record(recordXF, words(0, 0)),
	record(recordXF, words(0, 164)),
	record(recordXF, words(0, 20)),
	record(recordXF, words(0, 165)),
	record(recordXF, words(0, 166)),
)

func textCells(texts ...string) []Cell {
	var cells []Cell
	for _, text := range texts {
		cells = append(cells, TextCell(text))
	}
	return cells
}

// oneRowFiles each have one sheet of one row.
var oneRowFiles = []struct {
	name    string
	globals []byte
	records [][]byte
	want    []Cell
}{
	{
		name:    "shared strings across records",
		globals: splitStrings,
		records: [][]byte{
			record(recordLabelSST, words(0, 0, 0), doubleWords(0)),
			record(recordLabelSST, words(0, 1, 0), doubleWords(1)),
			record(recordLabelSST, words(0, 2, 0), doubleWords(2)),
			record(recordLabelSST, words(0, 3, 0), doubleWords(3)),
		},
		want: textCells("Zoé Cœur", "Ann", "😀", "end"),
	},
	{
		name: "labels out of order",
		records: [][]byte{
			record(recordRString, words(0, 2, 0), wideString("rich"), words(1, 0, 0)),
			label(0, 0, " plain "),
			label(0, 3, " "),
		},
		want: textCells("plain", "", "rich"),
	},
	{
		name: "packed numbers",
		records: [][]byte{
			record(recordRK, words(0, 0, 0), doubleWords(-7<<2|2)),
			record(recordMulRK, words(0, 1),
				words(0), doubleWords(4635<<2|3),
				words(0), doubleWords(0x3FF80000),
				words(0), doubleWords(0x3FF80001),
				words(3)),
			record(recordNumber, words(0, 4, 0), floatBytes(math.Inf(1))),
		},
		want: textCells("-7", "46.35", "1.5", "0.015", "#NUM!"),
	},
	{
		name:    "formats in the 1904 system",
		globals: slices.Concat(someStyles, record(recordDate1904, words(1))),
		records: [][]byte{
			record(recordNumber, words(0, 0, 1), floatBytes(417)),
			record(recordNumber, words(0, 1, 2), floatBytes(0.340277777777777)),
			record(recordNumber, words(0, 2, 3), floatBytes(35064)),
			record(recordLabel, words(0, 3, 4), wideString("7")),
		},
		want: []Cell{
			{Shown: "00417", Stored: "417"},
			{Shown: "08:10", Stored: "0.340277777777777"},
			{Shown: "2000-01-01", Stored: "35064"},
			{Shown: "No 7", Stored: "7"},
		},
	},
	{
		name: "booleans and errors",
		records: [][]byte{
			record(recordBoolErr, words(0, 0, 0), []byte{0, 0}),
			record(recordBoolErr, words(0, 1, 0), []byte{0x17, 1}),
		},
		want: []Cell{{Shown: "FALSE", Stored: "0"}, TextCell("#REF!")},
	},
	{
		name:    "results of formulas",
		globals: record(recordRecalcID, make([]byte, 8)),
		records: [][]byte{
			record(recordFormula, words(0, 0, 0), floatBytes(2.5), make([]byte, 8)),
			formula(1, 0, 0),
			record(recordShrFmla, make([]byte, 10)),
			record(recordString, words(3), []byte("\x00ab")),
			record(recordContinue, []byte{stringIsWide}, wideBytes("œ")),
			formula(2, 3, 0),
			formula(3, 2, 0x07),
			formula(4, 1, 1),
		},
		want: append(textCells("2.5", "abœ", "", "#DIV/0!"), Cell{Shown: "TRUE", Stored: "1"}),
	},
	{
		name:    "formulas that were never worked out",
		records: [][]byte{formula(0, 0, 0), formula(1, 3, 0)},
		want:    []Cell{unsavedXLSFormula, unsavedXLSFormula},
	},
	{
		name:    "an embedded chart",
		records: [][]byte{label(0, 0, "before"), substream(substreamChart, label(0, 0, "plot")), label(0, 1, "after")},
		want:    textCells("before", "after"),
	},
}

func mustOpen(t *testing.T, data []byte) []*Sheet {
	t.Helper()
	sheets, fault := Open("list", data, Options{})
	if fault != nil {
		t.Fatalf("the file is refused: %+v", fault)
	}
	return sheets
}

func TestEachXLSRecordGivesItsCells(t *testing.T) {
	for _, test := range oneRowFiles {
		t.Run(test.name, func(t *testing.T) {
			file := compoundFile("Workbook", workbookStream(test.globals, worksheet(test.records...)))
			want := []Row{{Number: 1, Cells: test.want}}
			if got := mustOpen(t, file)[0].Rows; !reflect.DeepEqual(got, want) {
				t.Errorf("got %+v\nwant %+v", got, want)
			}
		})
	}
}

// mixedSheets has a chart, macros, a very hidden worksheet, and one with a merged cell and a hidden row.
var mixedSheets = workbookStream(nil,
	builtSheet{kind: 2, content: substream(substreamChart, label(0, 0, "plot"))},
	builtSheet{kind: 1, content: substream(substreamMacros, label(0, 0, "macro"))},
	builtSheet{state: 2, content: worksheet(label(0, 0, "secret")).content},
	worksheet(
		record(recordRow, words(1, 0, 1, 255, 0, 0, 0x20, 0)),
		label(0, 1, "merged"),
		label(1, 0, "below"),
		record(recordMergeCells, words(2), words(0, 5, 1, 2), words(0, 5, 1, 2)),
	),
)

func TestOnlyTheWorksheetsOfAnXLSAreRead(t *testing.T) {
	got := map[string][]Row{}
	for _, sheet := range mustOpen(t, mixedSheets) {
		got[sheet.Name] = sheet.Rows
	}

	merged := Cell{Shown: "merged", Stored: "merged", Merged: true}
	want := map[string][]Row{
		"C": {{Number: 1, Cells: textCells("secret"), Hidden: true}},
		"D": {
			{Number: 1, Cells: textCells("", "merged")},
			{Number: 2, Cells: []Cell{TextCell("below"), merged}, Hidden: true},
		},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

// filledColumn gives records that fill a column of some rows, from the second on.
func filledColumn(column, rows int) []byte {
	var records []byte
	for row := range rows {
		records = append(records, label(row+1, column, "x")...)
	}
	return records
}

// repeatingFormat is a workbook whose format makes each of 1,700 cells 16 times as long.
func repeatingFormat() []byte {
	globals := slices.Concat(
		record(recordFormat, words(164), wideString(strings.Repeat("@-", 16))),
		record(recordXF, words(0, 164)),
	)
	var records []byte
	for row := range 1700 {
		records = append(records, label(row, 0, fmt.Sprintf("%0*d", MaxCellLength, row))...)
	}
	return workbookStream(globals, worksheet(records))
}

func TestAnXLSThatCannotBeReadSaysWhy(t *testing.T) {
	withRecords := func(records ...[]byte) []byte { return workbookStream(nil, worksheet(records...)) }
	withStrings := func(fields ...[]byte) []byte { return workbookStream(record(recordSST, fields...), worksheet()) }
	tests := []struct {
		name string
		data []byte
		want i18n.Key
	}{
		{
			name: "XOR obfuscation",
			data: compoundFile("Workbook", workbookStream(record(recordFilePass, words(0, 1, 2)), worksheet())),
			want: "file.locked_xls",
		},
		{
			name: "Excel 95",
			data: compoundFile("Book", record(recordBOF, words(0x0500, substreamGlobals, 0, 0))),
			want: "file.other_format",
		},
		{name: "Excel 2", data: record(0x0009, words(2, substreamWorksheet)), want: "file.other_format"},
		{name: "a Word document", data: compoundFile("WordDocument", nil), want: "file.other_document"},
		{name: "half a compound file", data: compoundFile("Workbook", mixedSheets)[:3000], want: keyDamaged},
		{name: "no sheet", data: workbookStream(nil), want: keyDamaged},
		{name: "an unlisted sheet", data: slices.Concat(mixedSheets, worksheet().content), want: keyDamaged},
		{name: "a short record", data: withRecords(record(recordNumber, words(0, 0, 0))), want: keyDamaged},
		{name: "two values in a cell", data: withRecords(label(0, 0, "a"), label(0, 0, "b")), want: keyDamaged},
		{
			name: "a missing shared string",
			data: withRecords(record(recordLabelSST, words(0, 0, 0), doubleWords(0))),
			want: keyDamaged,
		},
		{
			name: "forged lengths",
			data: withStrings(doubleWords(-1, -1), words(0xFFFF), []byte{stringHasPhonetics}, doubleWords(-1)),
			want: keyDamaged,
		},
		{name: "too many columns", data: withRecords(label(0, maxColumns, "x")), want: "file.too_many_columns"},
		{name: "too many cells", data: withRecords(filledColumn(255, 10_000)), want: "file.too_many_cells"},
		{
			name: "too many cells once merged",
			data: withRecords(
				label(0, 255, "x"),
				filledColumn(0, 10_000),
				record(recordMergeCells, words(1), words(0, 10_000, 255, 255)),
			),
			want: "file.too_many_cells",
		},
		{
			name: "too many sheets",
			data: workbookStream(nil, slices.Repeat([]builtSheet{worksheet()}, maxXLSSheets+1)...),
			want: "file.too_many_tables",
		},
		{name: "too much text once formatted", data: repeatingFormat(), want: "file.too_large_unpacked"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			_, fault := Open("list", test.data, Options{})
			if fault == nil || fault.Key != test.want || fault.Panic != nil {
				t.Errorf("got the fault %+v, want %s", fault, test.want)
			}
		})
	}
}

func TestAnXLSCutShortAnywhereIsRefused(t *testing.T) {
	for length := range mixedSheets {
		if _, fault := openXLS(mixedSheets[:length], ""); fault == nil {
			t.Errorf("the first %d of %d bytes are read, want a fault", length, len(mixedSheets))
		}
	}
}

// FuzzXLS checks that no .xls causes a panic, and that the rows read from one keep the contract of [Sheet].
func FuzzXLS(f *testing.F) {
	for _, file := range oneRowFiles {
		f.Add(workbookStream(file.globals, worksheet(file.records...)))
	}
	f.Add(mixedSheets)
	f.Add(testFile("cryptoapi-40-default.xls"))
	f.Add(compoundFile("Workbook", mixedSheets))

	f.Fuzz(func(t *testing.T, data []byte) {
		var sheets []*Sheet
		if hasPrefix(data, compoundFileSignature) {
			sheets, _ = openCompound(data, "")
		} else {
			sheets, _ = openXLS(data, "")
		}

		for _, sheet := range sheets {
			previous := 0
			for _, row := range sheet.Rows {
				if row.Number <= previous || row.Filled() == 0 || len(row.Cells) > maxColumns {
					t.Errorf("row %+v follows row %d, want rows in order, filled and within limits", row, previous)
				}
				previous = row.Number
			}
		}
	})
}
