package spreadsheet

import (
	"slices"
	"strconv"
	"strings"
)

// sheetBuilder builds a sheet cell by cell. It serves HTML and XML, which repeat cells and merge them over rows.
type sheetBuilder struct {
	sheet *Sheet
	// row is being built, and column is where its next cell goes.
	row    Row
	column int
	// spans holds, by column, the latest cell that is merged over several rows.
	spans map[int]rowSpan
	fault *Fault
}

// rowSpan is a cell that is merged over several rows.
type rowSpan struct {
	cell              Cell
	firstRow, lastRow int
}

func newSheetBuilder(name string, fileCells *int) *sheetBuilder {
	return &sheetBuilder{
		sheet: &Sheet{Name: name, fileCells: fileCells},
		row:   Row{Number: 1},
		spans: map[int]rowSpan{},
	}
}

func (b *sheetBuilder) startRow(number int, hidden bool) {
	b.row = Row{Number: number, Hidden: hidden}
	b.column = 0
}

// skipSpanned moves past the columns that cells of earlier rows fill.
func (b *sheetBuilder) skipSpanned() {
	for b.spans[b.column].lastRow >= b.row.Number {
		b.column++
	}
}

// addCell adds a cell that covers some columns and rows. Only its first column holds its value.
func (b *sheetBuilder) addCell(cell Cell, columns, rows int) {
	b.setCell(b.column, cell)

	if rows > 1 {
		cell.Merged = true
		span := rowSpan{cell: cell, firstRow: b.row.Number, lastRow: b.row.Number + rows - 1}
		for i := range min(columns, maxColumns-b.column) {
			b.spans[b.column+i] = span
			span.cell = Cell{}
		}
	}
	b.column += columns
}

func (b *sheetBuilder) setCell(column int, cell Cell) {
	if cell.Empty() {
		return
	}
	if column >= maxColumns {
		b.fault = tooManyColumns(b.sheet.Name, b.row.Number)
		return
	}
	b.row.Set(column, cell)
}

// endRow adds the row to the sheet, some number of times. A row with no cell of its own is only counted.
func (b *sheetBuilder) endRow(repeats int) {
	nextNumber := b.row.Number + repeats
	for b.row.Number < nextNumber && b.fault == nil && len(b.row.Cells) > 0 {
		b.fillSpanned()
		b.fault = b.sheet.addRow(b.row)
		b.row.Cells = slices.Clone(b.row.Cells)
		b.row.Number++
	}
	b.row = Row{Number: nextNumber}
}

// fillSpanned copies into the row the merged cells that reach it from above.
func (b *sheetBuilder) fillSpanned() {
	for column, span := range b.spans {
		if span.firstRow < b.row.Number && b.row.Number <= span.lastRow {
			b.setCell(column, span.cell)
		}
	}
}

// parseCount reads an attribute that counts rows or columns. The result is at least 1, and too small to overflow a sum.
func parseCount(text string) int {
	const maxCount = 1 << 24
	count, _ := strconv.Atoi(strings.TrimSpace(text)) // A missing or malformed count is 1.
	return min(max(count, 1), maxCount)
}
