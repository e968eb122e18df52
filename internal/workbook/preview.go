package workbook

import (
	"fmt"
	"slices"
	"strconv"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// Preview shows what was understood of one sheet. Its rows are those under the headings, and its indexes count from 0.
type Preview struct {
	table *table
}

// PreviewCell is what a preview shows of a cell.
type PreviewCell struct {
	CellRef
	// Found is what the file holds, or the user's correction.
	Found string
	// Understood is the value that was read from it, as the program writes such values.
	Understood string
	// LeftOut marks the cells of a row or a column that is not read.
	LeftOut bool
}

// Previews has one for each sheet that holds a table, or that may once the user has named its columns.
func (f *ParsedFiles) Previews() []Preview {
	var previews []Preview
	for _, t := range f.tables {
		previews = append(previews, Preview{table: t})
	}
	return previews
}

// Name names the file and the sheet.
func (p Preview) Name() string {
	t := p.table
	return Problem{File: t.fileName, Sheet: t.sheet.Name}.Where(t.language)
}

// ColumnMapping gives a copy of the sheet's mapping, and the key under which it goes in [Choices.ColumnMappings].
func (p Preview) ColumnMapping() (key string, mapping care.ColumnMapping) {
	t := p.table
	return t.mappingKey, care.ColumnMapping{
		Table:    string(schemas[t.header.kind].name),
		Headless: t.mapping.Headless,
		Columns:  collections.CloneMap(t.mapping.Columns),
	}
}

// Size counts the rows and the columns.
func (p Preview) Size() (rows, columns int) {
	return len(p.table.body), p.table.width
}

// Column gives a column's heading in the file, and its meaning, which is empty if the column is not read.
func (p Preview) Column(index int) (heading, meaning string) {
	return p.table.headingAt(index), string(p.table.columnAt(index))
}

// Cell takes indexes below the preview's size.
func (p Preview) Cell(rowIndex, columnIndex int) PreviewCell {
	t := p.table
	source := t.withOverrides(t.body[rowIndex])
	c := t.columnAt(columnIndex)
	cell := source.Cell(columnIndex)

	found, _ := parse.CellText(cell)
	understood, ok := t.understood(c, cell)
	if !ok {
		understood = found
	}
	return PreviewCell{
		CellRef:    CellRef{Table: t.number, Row: source.Number, Column: columnIndex},
		Found:      found,
		Understood: understood,
		LeftOut:    c == "" || t.leftOut[source.Number],
	}
}

// understood reads a cell, and writes its value back as a text. It is not ok for a cell that is empty or unreadable,
// or in a column that is shown as it was found.
func (t *table) understood(c column, cell spreadsheet.Cell) (text string, ok bool) {
	if cell.Empty() {
		return "", false
	}
	l := t.language
	switch c {
	case colFrom, colTo, colStart, colEnd:
		if text, ok := reformat(cell, parse.CellClock, l.Clock); ok {
			return text, true
		}
		return reformat(cell, parse.CellRange, l.Window)
	case colWindow, colPreferred, colBreakWindow, colVisitingHours:
		return reformat(cell, parse.CellRange, l.Window)
	case colDuration, colUsualDuration:
		return reformat(cell, t.durationParser(c), l.Minutes)
	case colBlood, colCanWait, colWorking, colFirm, colOnCall:
		return reformat(cell, parse.CellYesNo, func(yes bool) string { return yesNo(l, yes) })
	case colDate, colFirstDay, colLastDay:
		return reformat(cell, t.dateParser(c), l.ShortDate)
	case colDays:
		return reformat(cell, parse.CellDays, func(rule care.RecurrenceRule) string { return describe.Days(l, rule) })
	case colLatitude, colLongitude:
		return reformat(cell, parse.CellLongitude, func(degrees float64) string { return fmt.Sprint(degrees) })
	default:
		return "", false
	}
}

func reformat[T any](cell spreadsheet.Cell, parser parse.CellParser[T], format func(T) string) (string, bool) {
	value, fault := parser(cell)
	if fault != nil {
		return "", false
	}
	return format(value), true
}

// Contains reports whether a problem is about this sheet.
func (p Preview) Contains(problem Problem) bool {
	return p.table.hasProblem(problem)
}

// Find gives the indexes of a problem's cell, with -1 for a row or a column that the problem does not name.
func (p Preview) Find(problem Problem) (rowIndex, columnIndex int) {
	t := p.table
	rowIndex = slices.IndexFunc(t.body, func(source spreadsheet.Row) bool { return source.Number == problem.Row })
	// Of two equal headings, the later is the one that is reported.
	for i := t.width - 1; i >= 0; i-- {
		if spreadsheet.Excerpt(t.headingAt(i)) == spreadsheet.Excerpt(problem.Column) {
			return rowIndex, i
		}
	}
	return rowIndex, -1
}

// NameOnRow gives the person's name on a row, which is numbered as the spreadsheet shows it.
func (p Preview) NameOnRow(rowNumber int) string {
	t := p.table
	index, found := t.sheet.Find(rowNumber)
	if !found {
		return ""
	}
	r := row{table: t, source: t.sheet.Rows[index]}
	return spreadsheet.Excerpt(r.cell(colName).Shown)
}

// RowSummary accounts for every row: "94 rows: 92 visits, 2 skipped".
func (p Preview) RowSummary() string {
	t := p.table
	l := t.language
	if !t.isKnown() {
		return l.Count("count.unknown", len(t.body))
	}

	faulty := t.countFaultyRows()
	parts := l.Count(t.recordCountKey(), len(t.body)-len(t.leftOut)-faulty)
	addPart := func(key i18n.Key, count int) {
		if count > 0 {
			parts += ", " + l.T(key, "number", strconv.Itoa(count))
		}
	}
	addPart("count.faulty", faulty)
	addPart("count.skipped", t.skippedCount)
	addPart("count.passed", len(t.leftOut)-t.skippedCount)
	return l.Count("count.rows", len(t.body), "parts", parts)
}

// countFaultyRows counts the rows under the headings that have an error.
func (t *table) countFaultyRows() int {
	faulty := map[int]bool{}
	for _, problem := range t.files.Problems {
		if problem.Severity == Error && problem.Row > t.headings.Number && t.hasProblem(problem) {
			faulty[problem.Row] = true
		}
	}
	return len(faulty)
}

// recordCountKey gives the message that counts the table's records.
func (t *table) recordCountKey() i18n.Key {
	switch {
	case t.header.kind == visitsTable && !t.header.isRoster():
		return "tour.visits"
	case t.header.kind == nursesTable:
		return "status.nurses"
	default:
		return "count.read"
	}
}
