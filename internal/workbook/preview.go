package workbook

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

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
	// Original is what the file shows, and Unreadable says that its column can hold no such value.
	Original   string
	Unreadable bool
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
	mapping = t.mapping
	mapping.Table = cmp.Or(mapping.Table, string(schemas[t.header.kind].name))
	mapping.Columns = collections.CloneMap(mapping.Columns)
	mapping.Answers = collections.CloneMap(mapping.Answers)
	return t.mappingKey, mapping
}

// Questions lists what the sheet does not say, whether that is answered, guessed or still open.
func (p Preview) Questions() []Question { return p.table.questions }

// Samples gives a few of a column's values. It is empty if the column has none.
func (p Preview) Samples(index int) string {
	return excerpts(valuesAt(p.table.headings.body, index, manyValues))
}

// Guess gives a column's meaning, or else the one that its heading or its values suggest, or else [Unused].
func (p Preview) Guess(index int) string {
	t := p.table
	for _, q := range t.questions {
		if q.Topic == AboutColumn && q.Column == index {
			return string(q.Answer)
		}
	}
	h := t.header
	if !t.isKnown() && t.mapping.Table == "" {
		h = guessHeader(t.headings, t.width)
	}
	return cmp.Or(string(h.columnAt(index)), Unused)
}

// MayRemember reports whether a mend of a column's value may be kept for other lists. One that names a patient may not.
func (p Preview) MayRemember(index int) bool {
	return !p.table.mapping.Headless && slices.Contains(codedColumns, p.table.header.columnAt(index))
}

// Size counts the rows and the columns.
func (p Preview) Size() (rows, columns int) {
	return len(p.table.headings.body), p.table.width
}

// Column gives a column's heading in the file, and its meaning, which is empty if the column is not read.
func (p Preview) Column(index int) (heading, meaning string) {
	return p.table.headingAt(index), string(p.table.header.columnAt(index))
}

// Cell takes indexes below the preview's size.
func (p Preview) Cell(rowIndex, columnIndex int) PreviewCell {
	t := p.table
	original := t.headings.body[rowIndex]
	source := t.withOverrides(t.withMendedValues(original))
	c := t.header.columnAt(columnIndex)
	cell := source.Cell(columnIndex)

	found, _ := parse.CellText(cell)
	understood, ok := t.understood(c, cell, source.Number)
	if !ok {
		understood = found
	}
	return PreviewCell{
		CellRef:    CellRef{Table: t.number, Row: source.Number, Column: columnIndex},
		Original:   original.Cell(columnIndex).Shown,
		Unreadable: !values{cell}.suit(c),
		Found:      found,
		Understood: understood,
		LeftOut:    c == "" || t.fates[source.Number] != 0,
	}
}

// understood reads a cell, and writes its value back as a text. It is not ok for a cell that is empty or unreadable,
// or in a column that is shown as it was found.
func (t *table) understood(c column, cell spreadsheet.Cell, rowNumber int) (text string, ok bool) {
	if cell.Empty() {
		return "", false
	}
	l := t.language
	switch c {
	case colDate, colWindow, colFrom, colTo:
		return t.understoodTime(c, cell, rowNumber)
	case colStart:
		return reformat(cell, parse.CellClock, l.Clock)
	case colEnd:
		return reformat(cell, parse.CellEnd, l.Clock)
	case colHours:
		return reformat(cell, parse.CellHours, l.WorkingHours)
	case colPreferred, colBreakWindow, colVisitingHours:
		return reformat(cell, parse.CellRange, l.Window)
	case colDuration, colUsualDuration:
		return reformat(cell, t.durationParser(c), l.Minutes)
	case colBlood:
		return reformat(cell, parse.CellBlood, func(yes bool) string { return yesNo(l, yes) })
	case colCanWait, colWorking, colFirm, colOnCall, colCancelled, colAbsent:
		return reformat(cell, parse.CellYesNo, func(yes bool) string { return yesNo(l, yes) })
	case colFirstDay, colLastDay, colRotaStart:
		return reformat(cell, t.dateParser(c), l.ShortDate)
	case colDays:
		return reformat(cell, parse.CellDays, func(rule care.RecurrenceRule) string { return describe.Days(l, rule) })
	case colLatitude, colLongitude:
		return reformat(cell, parse.CellLongitude, func(degrees float64) string { return fmt.Sprint(degrees) })
	default:
		return "", false
	}
}

// understoodTime gives what a cell adds to its visit's day and time, on the clinic's clock.
func (t *table) understoodTime(c column, cell spreadsheet.Cell, rowNumber int) (text string, ok bool) {
	l := t.language
	times, ok := t.rowTimes[rowNumber]
	if !ok {
		return "", false
	}
	moment := parse.SplitMoment(cell)
	var date, clock string
	if times.date != 0 && (c == colDate || c != colTo && !moment.Date.Empty()) {
		date = l.ShortDate(times.date)
	}
	switch {
	case c == colTo && times.length > 0:
		clock = l.Clock(times.windows[0].From + care.Clock(times.length))
	case c == colTo:
		clock = l.Clock(times.windows.Span().To)
	case c == colFrom && isOneTime(cell) && !t.areAppointments:
		clock = l.Clock(times.windows[0].From)
	case c != colDate || isTime(cell) && !t.hasIdleTime:
		clock = l.Windows(times.windows)
	}
	text = i18n.Line(date, clock)
	return text, text != ""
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

// IsIn reports whether the sheet is one of a file's.
func (p Preview) IsIn(fileName string) bool { return p.table.fileName == fileName }

// Find gives the indexes of a problem's cell, with -1 for a row or a column that the problem does not name.
func (p Preview) Find(problem Problem) (rowIndex, columnIndex int) {
	t := p.table
	isItsRow := func(source spreadsheet.Row) bool { return source.Number == problem.Row }
	rowIndex = slices.IndexFunc(t.headings.body, isItsRow)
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
	rows := len(t.headings.body)
	switch {
	case t.mapping.Table == Unused:
		return l.Count("count.unread", rows)
	case !t.wasRead:
		return l.Count("count.unknown", rows)
	}

	faulty := t.countFaultyRows()
	parts := l.Count(t.recordCountKey(), rows-len(t.fates)-faulty)
	addPart := func(key i18n.Key, count int) {
		if count > 0 {
			parts += ", " + l.Count(key, count)
		}
	}
	addPart("count.faulty", faulty)
	addPart("count.called_off", len(t.rowsWithFate(calledOff)))
	addPart("count.made_already", len(t.rowsWithFate(madeAlready)))
	addPart("count.skipped", len(t.rowsWithFate(skipped)))
	addPart("count.passed", len(t.rowsWithFate(passedOver)))
	return l.Count("count.rows", rows, "parts", parts)
}

// countFaultyRows counts the rows that should hold a record, and that have an error.
func (t *table) countFaultyRows() int {
	faulty := maps.Clone(t.failedRows)
	for _, problem := range t.files.Problems {
		isAboutRow := problem.Row > t.headings.Number && t.hasProblem(problem) && !problem.IsQuestion
		if problem.Severity == Error && isAboutRow && t.fates[problem.Row] == 0 {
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
