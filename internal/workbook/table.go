package workbook

import (
	"slices"
	"time"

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

	// headings parts the sheet, and header is what they mean.
	headings headingRow
	header   header
	// mapping is what the user has said of the table, if anything, under mappingKey.
	mapping    care.ColumnMapping
	mappingKey string
	questions  []Question

	// width counts the columns, with or without a heading.
	width int
	// mostFilled is the most cells that a row of the body fills.
	mostFilled int
	// fieldsPerRow is how many fields a sound row of delimited text has.
	fieldsPerRow int

	// fates says, by their numbers, what became of the rows that gave no record and have no error.
	fates map[int]fate
	// failedRows holds the numbers of the rows that could not be read.
	failedRows map[int]bool
	// wasRead is false if a needed column is missing.
	wasRead bool
	// dateOrders holds the order of the dates in each column that has been read.
	dateOrders        map[column]parse.DateOrder
	warnedOfDateOrder bool
	// These keep what the headings say of their columns, which every row needs.
	durationUnits map[column]time.Duration
	utcColumns    map[column]bool
	visitLayout
}

// fate is why a row gives no record.
type fate int

const (
	passedOver fate = iota + 1
	skipped
	calledOff
	madeAlready
)

// newTable finds the headings of a sheet that is not empty. isAlone says that its file has no other sheet.
func newTable(files *ParsedFiles, fileName string, sheet *spreadsheet.Sheet, isAlone bool) *table {
	t := &table{
		files:       files,
		language:    files.language,
		fileName:    fileName,
		sheet:       sheet,
		number:      len(files.sheets),
		fates:       map[int]fate{},
		failedRows:  map[int]bool{},
		visitLayout: visitLayout{rowTimes: map[int]visitTimes{}},
		dateOrders:  map[column]parse.DateOrder{},

		durationUnits: map[column]time.Duration{},
		utcColumns:    map[column]bool{},
	}
	t.findHeadings(isAlone)
	t.applyColumnAnswers()
	t.applyValueAnswers()
	t.measure()
	return t
}

// findHeadings takes the row for which the user has given a mapping, or else the row with the most known headings.
// Failing both, it takes the likeliest row, so that the user can name its columns.
func (t *table) findHeadings(isAlone bool) {
	candidates := headingRows(t.sheet)
	for _, candidate := range candidates {
		key := mappingKey(candidate.Row)
		if mapping, isMapped := t.files.Choices.ColumnMappings[key]; isMapped {
			t.headings = candidate
			t.mappingKey = key
			t.applyMapping(mapping)
			return
		}
	}

	t.header, t.headings = findHeader(candidates)
	if !t.isKnown() {
		t.header, t.headings = findPartialHeader(candidates)
		// Beside other sheets, a name and a phone may be a list of doctors.
		isLikely := len(t.header.columns) > 1 && isAlone || len(t.header.columns) > 2 && t.header.isDayList()
		if !isLikely {
			t.header = header{}
		}
	}
	t.mappingKey = mappingKey(t.headings.Row)
	if holdsPlanTotals(t.headings) {
		t.mapping.Table = Unused
		t.header = header{}
	}
}

func maxWidth(rows []spreadsheet.Row) int {
	width := 0
	for _, source := range rows {
		width = max(width, len(source.Cells))
	}
	return width
}

func (t *table) measure() {
	t.width = max(len(t.headings.Cells), maxWidth(t.headings.body))

	// Some programs end each row but the headings with a separator. So a sound row has as many fields as the shortest
	// row of data that is not shorter than the headings.
	fewestFields := 0
	for _, source := range t.headings.body {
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
	t.wasRead = columnChecker{t}.checkNeededColumns()
	if !t.wasRead {
		columnChecker{t}.checkUnreadColumns()
		return
	}

	t.checkRowsAboveHeadings()
	rows := t.recordRows()
	if t.header.isDayList() {
		visitSurvey{t}.studyVisits(rows)
	}
	for _, r := range rows {
		r.read()
		if r.failed {
			t.failedRows[r.source.Number] = true
		}
	}
	columnChecker{t}.checkUnreadColumns()
	t.checkHiddenRows()
	t.countRowsNotPlanned()
}

// recordRows gives the rows that should each hold a record, and notes the fate of the others.
func (t *table) recordRows() []*row {
	var rows []*row
	sections := t.findSections()
	current := sections.first
	for _, source := range t.headings.body {
		r := t.newRow(source)
		title, isTitle := sections.titles[source.Number]
		switch {
		case t.isSkipped(source), len(r.source.Cells) == 0:
			t.fates[source.Number] = skipped
		case slices.ContainsFunc(r.source.Cells, isTooLong):
			r.failTooLong()
		case isTitle:
			current = current.with(title)
			t.fates[source.Number] = passedOver
		case r.isRule(), r.repeatsHeadings(), r.isTotal(), r.isFooter(), r.repeatsTitle(), r.isPlanStop():
			t.fates[source.Number] = passedOver
		case r.isClosingNote():
			t.fates[source.Number] = passedOver
			r.reportAt(Warning, "", t.language.T("read.closing_note"))
		case current.treatment == leftUnread:
			t.fates[source.Number] = skipped
		default:
			if len(rows) > 0 {
				r.copyDittos(rows[len(rows)-1])
			}
			r.section = current
			if current.treatment == onDayAfter {
				r.section.date = t.files.importDate() + 1
			}
			rows = append(rows, r)
		}
	}
	return rows
}

func (t *table) problem(severity Severity, rowNumber int, heading, message string) Problem {
	return Problem{
		Severity: severity,
		File:     t.fileName,
		Sheet:    t.sheet.Name,
		Row:      rowNumber,
		Column:   heading,
		Message:  message,
	}
}

func (t *table) report(severity Severity, rowNumber int, heading, message string) {
	t.files.report(t.problem(severity, rowNumber, heading, message))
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
	if (c == colName || c == colCare) && t.header.has(colSubject) {
		return t.headingOf(colSubject)
	}
	return c.heading(t.language)
}

func (t *table) valuesOf(c column) values {
	if !t.header.has(c) {
		return nil
	}
	return valuesAt(t.headings.body, t.header.columns[c], manyValues)
}
