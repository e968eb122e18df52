package workbook

import (
	"tournee/internal/importer"
	"tournee/internal/spreadsheet"
)

// row is a row of a table, being read into a record. Its problems are listed in the order in which its
// cells are read.
type row struct {
	table *table
	// source includes the user's corrections.
	source spreadsheet.Row
	// failed says that a cell has an error.
	failed bool
}

// read adds the row's record to the list, unless the row has an error.
func (r *row) read() {
	if message := r.shapeError(); message != "" {
		r.table.report(Error, r.source.Number, "", message)
		return
	}
	switch r.table.header.kind {
	case visitsTable:
		r.readVisit()
	case nursesTable:
		r.readNurse()
	case clinicTable:
		r.readClinic()
	case absencesTable:
		r.readAbsence()
	case sectorsTable:
		r.readSector()
	case careKindsTable:
		r.readCareKind()
	}
}

// cell is empty if the table lacks the column.
func (r *row) cell(c column) spreadsheet.Cell {
	if index, found := r.table.header.columns[c]; found {
		return r.source.Cell(index)
	}
	return spreadsheet.Cell{}
}

// fills reports whether the row has something in any of some columns.
func (r *row) fills(columns ...column) bool {
	for _, c := range columns {
		if !r.cell(c).Empty() {
			return true
		}
	}
	return false
}

// filledFields tells the importer which fields the table has, and which of them the row fills.
func (r *row) filledFields() importer.Cells {
	columns := r.table.header.columns
	fields := make(importer.Cells, len(columns))
	for c := range columns {
		fields[c.field()] = fields[c.field()] || r.fills(c)
	}
	return fields
}

// fail reports an error in a cell.
func (r *row) fail(c column, message string) {
	r.failed = true
	r.report(Error, c, message)
}

func (r *row) warn(c column, message string) {
	r.report(Warning, c, message)
}

func (r *row) report(severity Severity, c column, message string) {
	r.table.report(severity, r.source.Number, r.table.headingOf(c), message)
}
