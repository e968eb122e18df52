package spreadsheet

import (
	"strconv"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// The limits are far above real use. docs/workbook.md states them.
const (
	// MaxUnpackedBytes limits the content of a zipped workbook, and the text that its formats make.
	MaxUnpackedBytes = 100 << 20
	// MaxRows limits the rows of a sheet.
	MaxRows = 100_000
	// MaxCellLength limits the characters of a cell. [Open] leaves it to the reader of a cell to refuse a longer one.
	MaxCellLength = care.LongestText

	maxFileBytes  = 20 << 20
	maxColumns    = 256
	maxCells      = 2_500_000 // in all the sheets of a file
	maxHTMLTables = 1000
	maxXLSSheets  = 1000
)

func overLimit(key i18n.Key, limit int) *Fault {
	return &Fault{Key: key, Value: strconv.Itoa(limit)}
}

func tooLargeUnpacked() *Fault {
	return overLimit("file.too_large_unpacked", MaxUnpackedBytes>>20)
}

func tooManyColumns(sheetName string, row int) *Fault {
	fault := overLimit("file.too_many_columns", maxColumns)
	fault.Sheet = sheetName
	fault.Row = row
	return fault
}

func tooManyRows(sheetName string) *Fault {
	fault := overLimit("file.too_many_rows", MaxRows)
	fault.Sheet = sheetName
	return fault
}

func tooManyCells() *Fault {
	return overLimit("file.too_many_cells", maxCells)
}
