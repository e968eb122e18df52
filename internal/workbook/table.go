package workbook

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// table is a sheet, parted into its headings and its body.
type table struct {
	files    *ParsedFiles
	language *i18n.Language
	fileName string
	sheet    *spreadsheet.Sheet
	// number is the Table of its cells' [CellRef].
	number int

	// headings is the row of headings, and header is what it means.
	headings spreadsheet.Row
	header   header
	body     []spreadsheet.Row
	// mapping is what the user has said of the columns, if anything, under mappingKey.
	mapping    care.ColumnMapping
	mappingKey string

	// width counts the columns, with or without a heading.
	width int
	// mostFilled is the most cells that a row of the body fills.
	mostFilled int
	// fieldsPerRow is how many fields a sound row of delimited text has.
	fieldsPerRow int

	// leftOut holds the numbers of the rows that are not read. skippedCount counts those that the user left out.
	leftOut      map[int]bool
	skippedCount int
	// dateOrders holds the order of the dates in each column that has been read.
	dateOrders        map[column]parse.DateOrder
	warnedOfDateOrder bool
}

// newTable finds the headings of a sheet that is not empty.
func newTable(files *ParsedFiles, fileName string, sheet *spreadsheet.Sheet, number int) *table {
	t := &table{
		files:      files,
		language:   files.language,
		fileName:   fileName,
		sheet:      sheet,
		number:     number,
		leftOut:    map[int]bool{},
		dateOrders: map[column]parse.DateOrder{},
	}
	t.findHeadings()
	t.measure()
	return t
}

// findHeadings takes the row for which the user has given a mapping, or else the row with the most known headings.
// Failing both, it takes the fullest of the top rows, with no known column, so that the user can name them.
func (t *table) findHeadings() {
	mappings := t.files.Choices.ColumnMappings
	top := topRows(t.sheet)
	index := slices.IndexFunc(top, func(candidate spreadsheet.Row) bool {
		_, isMapped := mappings[mappingKey(candidate)]
		return isMapped
	})
	if index < 0 {
		t.header, index = findHeader(t.sheet)
	}
	if index < 0 {
		index = fullestRow(top)
	}

	t.headings = t.sheet.Rows[index]
	t.body = t.sheet.Rows[index+1:]
	t.mappingKey = mappingKey(t.headings)
	if mapping, isMapped := mappings[t.mappingKey]; isMapped {
		t.applyMapping(mapping)
	}
}

// fullestRow gives the index of the first row that fills the most cells.
func fullestRow(rows []spreadsheet.Row) int {
	fullest := 0
	for i := range rows {
		if rows[i].Filled() > rows[fullest].Filled() {
			fullest = i
		}
	}
	return fullest
}

func maxWidth(rows []spreadsheet.Row) int {
	width := 0
	for _, source := range rows {
		width = max(width, len(source.Cells))
	}
	return width
}

func (t *table) measure() {
	t.width = max(len(t.headings.Cells), maxWidth(t.body))

	// Some programs end each row but the headings with a separator. So a sound row has as many fields as the shortest
	// row of data that is not shorter than the headings.
	fewestFields := 0
	for _, source := range t.body {
		filled := source.Filled()
		t.mostFilled = max(t.mostFilled, filled)

		isData := filled > 1 && !slices.Equal(source.Cells, t.headings.Cells)
		if isData && source.Fields >= t.headings.Fields && (fewestFields == 0 || source.Fields < fewestFields) {
			fewestFields = source.Fields
		}
	}
	t.fieldsPerRow = max(fewestFields, t.headings.Fields)
}

// isKnown reports whether any column has a meaning.
func (t *table) isKnown() bool {
	return len(t.header.columns) > 0
}

// read adds the table's records to the list, and reports its problems.
func (t *table) read() {
	t.checkHeadings()
	t.checkRowsAboveHeadings()
	for _, source := range t.body {
		r := &row{table: t, source: t.withOverrides(source)}
		switch {
		case t.isSkipped(source), len(r.source.Cells) == 0:
			t.leftOut[source.Number] = true
			t.skippedCount++
		case r.repeatsHeadings(), r.isTotal(), r.repeatsTitle():
			t.leftOut[source.Number] = true
		default:
			r.read()
		}
	}
	t.checkHiddenRows()
}

func (t *table) report(severity Severity, rowNumber int, heading, message string) {
	t.files.report(Problem{
		Severity: severity,
		File:     t.fileName,
		Sheet:    t.sheet.Name,
		Row:      rowNumber,
		Column:   heading,
		Message:  message,
	})
}

// hasProblem reports whether a problem is about this table.
func (t *table) hasProblem(problem Problem) bool {
	return problem.File == t.fileName && problem.Sheet == t.sheet.Name
}

// headingAt gives the heading of the column at an index, or its letter if it has none.
func (t *table) headingAt(index int) string {
	if heading := t.headings.Cell(index).Shown; heading != "" {
		return heading
	}
	return spreadsheet.ColumnLetter(index)
}

// headingOf gives a column's heading as the file has it, or the column's own heading if the file lacks the column.
func (t *table) headingOf(c column) string {
	if index, found := t.header.columns[c]; found {
		return t.headingAt(index)
	}
	return c.heading(t.language)
}

// columnAt gives the meaning of the column at an index. It is empty if the column is not read.
func (t *table) columnAt(index int) column {
	for c, at := range t.header.columns {
		if at == index {
			return c
		}
	}
	return ""
}
