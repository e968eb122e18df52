package spreadsheet

import (
	"cmp"
	"slices"

	"github.com/xuri/excelize/v2"
)

// Sheet is a grid of cells, whatever format it came from.
type Sheet struct {
	Name string
	// Rows holds the rows that are not empty, in order.
	Rows []Row
	// Delimited says that the sheet is text cut at a separator, where one separator too many shifts the later cells.
	Delimited bool
	// Date1904 says that serial dates count from 1904 instead of 1900.
	Date1904 bool

	// fileCells counts the cells of the whole file. All its sheets share the counter.
	fileCells *int
}

// Row is one row of a sheet.
type Row struct {
	// Number counts from 1, as a spreadsheet shows it.
	Number int
	// Cells ends with the last cell that is not empty.
	Cells  []Cell
	Hidden bool
	// Fields counts the fields of a line of delimited text, trailing empty ones included. It is 0 in other formats.
	Fields int
}

// cellPosition locates a cell. The column counts from 0, and the row from 1.
type cellPosition struct {
	column, rowNumber int
}

// mergedRows is the first column of a merged cell, counted from 0, and the numbers of its first and last rows.
type mergedRows struct {
	column, top, bottom int
}

// Find gives the index in Rows at which the row of some number is, or would be.
func (s *Sheet) Find(number int) (index int, found bool) {
	return slices.BinarySearchFunc(s.Rows, number, func(row Row, number int) int {
		return cmp.Compare(row.Number, number)
	})
}

// LooksLikeTable reports whether some row fills at least three cells.
func (s *Sheet) LooksLikeTable() bool {
	return slices.ContainsFunc(s.Rows, func(row Row) bool { return row.Filled() > 2 })
}

// addRow appends a row unless it is empty, and enforces the limits.
func (s *Sheet) addRow(row Row) *Fault {
	row.Cells = TrimEmpty(row.Cells)
	*s.fileCells += len(row.Cells)
	switch {
	case len(row.Cells) == 0:
		return nil
	case len(row.Cells) > maxColumns:
		return tooManyColumns(s.Name, row.Number)
	case row.Number > MaxRows:
		return tooManyRows(s.Name)
	case *s.fileCells > maxCells:
		return tooManyCells()
	}
	s.Rows = append(s.Rows, row)
	return nil
}

// setCell sets a cell, and inserts its row if need be.
func (s *Sheet) setCell(column, rowNumber int, cell Cell) {
	index, found := s.Find(rowNumber)
	if !found {
		s.Rows = slices.Insert(s.Rows, index, Row{Number: rowNumber})
	}
	s.Rows[index].Set(column, cell)
}

// fillDown copies a merged cell into the rows below its first. Empty rows stay empty.
func (s *Sheet) fillDown(merge mergedRows) *Fault {
	first, found := s.Find(merge.top)
	if !found || merge.column >= len(s.Rows[first].Cells) {
		return nil
	}

	cell := s.Rows[first].Cells[merge.column]
	cell.Merged = true
	for i := first + 1; i < len(s.Rows) && s.Rows[i].Number <= merge.bottom; i++ {
		row := &s.Rows[i]
		// Stopping at an overlap keeps a file from having the same rows filled over and over.
		if row.Cell(merge.column).Merged {
			break
		}
		*s.fileCells += max(0, merge.column+1-len(row.Cells))
		if *s.fileCells > maxCells {
			return tooManyCells()
		}
		row.Set(merge.column, cell)
	}
	return nil
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int {
	count := 0
	for _, cell := range r.Cells {
		if !cell.Empty() {
			count++
		}
	}
	return count
}

// Cell gives the cell of a column, counted from 0. It is empty if the row does not reach that column.
func (r Row) Cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Set sets the cell of a column, counted from 0, and lengthens the row if need be.
func (r *Row) Set(column int, cell Cell) {
	if missing := column + 1 - len(r.Cells); missing > 0 {
		r.Cells = append(r.Cells, make([]Cell, missing)...)
	}
	r.Cells[column] = cell
}

// ColumnLetter names a column, counted from 0, as a spreadsheet does: A, B, … AA.
func ColumnLetter(column int) string {
	letter, _ := excelize.ColumnNumberToName(column + 1) // This fails only far beyond maxColumns.
	return letter
}
