package workbook

import (
	"cmp"
	"slices"

	"tournee/internal/importer"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// row is a row of a table, being read into a record. Its problems are listed in the order in which its
// cells are read.
type row struct {
	table *table
	// source includes the user's corrections.
	source  spreadsheet.Row
	section section
	// failed says that a cell has an error.
	failed bool
	// isTrial says that the row is read only to see what it holds, and reports nothing.
	isTrial bool
}

// newRow applies the user's corrections to a row, and empties the cells that only say that they are empty.
func (t *table) newRow(source spreadsheet.Row) *row {
	r := &row{table: t, source: t.withOverrides(t.withMendedValues(source))}
	for index, cell := range r.source.Cells {
		if parse.MeansNothing(cell) {
			r.setCell(index, spreadsheet.Cell{})
		}
	}
	for _, c := range valueColumns {
		if parse.MeansNotGiven(r.cell(c)) {
			r.setCell(t.header.columns[c], spreadsheet.Cell{})
		}
	}
	r.source.Cells = spreadsheet.TrimEmpty(r.source.Cells)
	return r
}

// setCell changes the row, and not the sheet that it came from.
func (r *row) setCell(index int, cell spreadsheet.Cell) {
	r.source.Cells = slices.Clone(r.source.Cells)
	r.source.Set(index, cell)
}

// trial gives a copy of the row that reports nothing.
func (r *row) trial() *row {
	return &row{table: r.table, source: r.source, section: r.section, isTrial: true}
}

// read adds the row's record to the list, unless the row has an error.
func (r *row) read() {
	if message := r.shapeError(); message != "" {
		r.table.report(Error, r.source.Number, "", message)
		return
	}
	isStruckOut := statusReader{r}.dropStruckText()
	kind := r.table.header.kind
	if isStruckOut && kind != visitsTable {
		r.table.fates[r.source.Number] = skipped
		return
	}

	switch kind {
	case visitsTable:
		visitReader{r}.readVisit(isStruckOut)
	case nursesTable:
		r.readNurse()
	case clinicTable:
		r.readClinic()
	case meetingsTable:
		meetingReader{r}.readMeeting()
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
	isFilled := func(index int) bool { return !r.source.Cell(index).Empty() }
	for _, c := range columns {
		if !r.cell(c).Empty() || slices.ContainsFunc(r.table.header.joined[c], isFilled) {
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
	r.reportAt(severity, r.table.headingOf(c), message)
}

func (r *row) reportAt(severity Severity, heading, message string) {
	if !r.isTrial {
		r.table.report(severity, r.source.Number, heading, message)
	}
}

// decide is [table.decide] at this row. A trial takes the answer or the guess, and asks nothing.
func (r *row) decide(q Question) Answer {
	if r.isTrial {
		return cmp.Or(r.table.givenAnswer(q), q.Answer)
	}
	return r.table.decide(q, r.source.Number)
}

// copyDittos gives each cell that says "idem" the value of the row above.
func (r *row) copyDittos(above *row) {
	for index, cell := range r.source.Cells {
		if parse.MeansDitto(cell) {
			r.setCell(index, above.source.Cell(index))
		}
	}
}
