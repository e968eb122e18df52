package workbook

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// table is a sheet whose header is found.
type table struct {
	*header
	reading *ParsedFiles
	file    string
	sheet   *spreadsheet.Sheet
	// number is its place among the reading's sheets, and key that of its layout.
	number   int
	key      string
	layout   care.ColumnMapping
	head     spreadsheet.Row
	body     []spreadsheet.Row
	headings []spreadsheet.Cell
	width    int
	// leftOut holds the numbers of the rows that are not read, and skipped counts those that she skips.
	leftOut   map[int]bool
	skipped   int
	orders    map[column]parse.DateOrder
	toldOrder bool
	// widest is the most cells that a row fills, and fields how many a whole row is cut into.
	widest, fields int
}

// row is a line of a table, being read.
type row struct {
	*table
	line   spreadsheet.Row
	failed bool
}

// readSheet says whether the sheet holds a table.
func (r *ParsedFiles) readSheet(file string, s *spreadsheet.Sheet) bool {
	if len(s.Rows) == 0 {
		return false
	}
	t := r.locate(s)
	t.file = file
	t.number = len(r.sheets)
	t.leftOut = map[int]bool{}
	t.orders = map[column]parse.DateOrder{}
	t.measure()
	if len(t.columns) > 0 || t.width > 1 {
		r.located = append(r.located, t)
	}
	if len(t.columns) == 0 {
		return false
	}
	r.tables[t.kind] = true
	t.checkHeadings()
	t.checkTitles()
	var hidden []int
	for _, l := range t.body {
		row := &row{table: t, line: t.mended(l)}
		if l.Hidden {
			hidden = append(hidden, l.Number)
		}
		switch {
		case t.skips(l), len(row.line.Cells) == 0:
			t.leftOut[l.Number] = true
			t.skipped = t.skipped + 1
		case row.repeatsHeader() || row.isTotal() || row.repeatsTitle():
			t.leftOut[l.Number] = true
		default:
			row.read()
		}
	}
	if message := i18n.Key("read.hidden_rows"); len(hidden) > 0 {
		r.Hidden = true
		if r.Choices.SkipHidden {
			message = "read.hidden_skipped"
		}
		t.report(Warning, hidden[0], "", r.language.Count(message, len(hidden)))
	}
	return true
}

func (t *table) measure() {
	t.width = len(t.headings)
	for _, l := range t.body {
		t.widest = max(t.widest, l.Filled())
		t.width = max(t.width, len(l.Cells))
		// Some programs end each row but the headings with a separator.
		if l.Fields >= t.head.Fields && (t.fields == 0 || l.Fields < t.fields) && l.Filled() > 1 && !slices.Equal(l.Cells, t.headings) {
			t.fields = l.Fields
		}
	}
	t.fields = max(t.fields, t.head.Fields)
}

// checkTitles points out a row above the headings that looks like data, as after a careless sort.
func (t *table) checkTitles() {
	isFigure := func(c spreadsheet.Cell) bool { return c.Stored != "" && c.Stored[0] >= '0' && c.Stored[0] <= '9' }
	for _, l := range t.sheet.Rows {
		if l.Number >= t.head.Number {
			return
		}
		if filled := l.Filled(); filled > 1 && 2*filled > t.head.Filled() && slices.ContainsFunc(l.Cells, isFigure) {
			t.report(Warning, l.Number, "", t.reading.language.T("read.above_headings"))
		}
	}
}

func (t *table) report(severity Severity, number int, heading, message string) {
	t.reading.Problems = append(t.reading.Problems, Problem{severity, t.file, t.sheet.Name, number, heading, message})
}

// checkHeadings reports each column whose values will not be read.
func (t *table) checkHeadings() {
	l, number := t.reading.language, t.head.Number
	var used []bool
	for _, data := range t.body {
		for i, c := range data.Cells {
			if i == len(used) {
				used = append(used, false)
			}
			used[i] = used[i] || !c.Empty()
		}
	}
	for i := range used {
		var heading string
		if i < len(t.headings) {
			heading = t.headings[i].Shown
		}
		meaning, known := t.kind.meaning(heading)
		missed, near := t.nearMiss(heading)
		switch {
		case !used[i], t.layout.Columns[i] != "", known && t.columns[meaning] == i, t.sheet.Delimited && i >= len(t.headings):
		case known && t.layout.Columns[t.columns[meaning]] == "" && !t.layout.Headless && meaning.isOwn(heading) == meaning.isOwn(t.headings[t.columns[meaning]].Shown):
			t.report(Error, number, heading, l.T("read.column_twice", "other", t.headings[t.columns[meaning]].Shown))
		case near:
			t.report(Error, number, spreadsheet.Excerpt(heading), l.T("read.column_near", "name", missed.heading(l)))
		case heading == "":
			t.report(Warning, number, spreadsheet.ColumnLetter(i), l.T("read.column_unnamed"))
		default:
			t.report(Warning, number, spreadsheet.Excerpt(heading), l.T("read.column_unknown"))
		}
	}
}

func (r *row) repeatsHeader() bool {
	return slices.EqualFunc(r.line.Cells, r.headings, func(a, b spreadsheet.Cell) bool { return a.Shown == b.Shown })
}

// repeatsTitle knows a line from above the headings, as a report prints it on each page.
func (r *row) repeatsTitle() bool {
	for _, title := range r.sheet.Rows {
		if title.Number >= r.head.Number || slices.Equal(title.Cells, r.line.Cells) {
			return title.Number < r.head.Number
		}
	}
	return false
}

var totalLine = regexp.MustCompile(`(?i)^((sous|sub|grand)[- ]?)?(total|totaux)\b|^page \d+`)

// isTotal knows a line such as "Total: 14 visits": a label, then figures only. "Total parenteral
// nutrition" in the column of care is a visit.
func (r *row) isTotal() bool {
	label := slices.IndexFunc(r.line.Cells, func(c spreadsheet.Cell) bool { return !c.Empty() })
	isWords := func(c spreadsheet.Cell) bool {
		return !c.Empty() && !strings.ContainsAny(c.Shown[:min(len(c.Shown), 1)], "-0123456789") && !c.Unsaved
	}
	isCare := (r.cell(colCare) == r.line.Cells[label] || r.cell(colNotes) == r.line.Cells[label]) && !r.cell(colFileNo).Empty()
	return totalLine.MatchString(r.line.Cells[label].Shown) && !slices.ContainsFunc(r.line.Cells[label+1:], isWords) && !isCare &&
		(r.cell(colAddress).Empty() || r.cell(colAddress) == r.line.Cells[label])
}

func (r *row) startsAnotherTable() bool {
	// The first cells rule out nearly every row, and cheaply.
	for _, c := range r.line.Cells[:min(len(r.line.Cells), 3)] {
		if !c.Empty() && !isHeading(c.Shown) {
			return false
		}
	}
	other := headerOf(r.line)
	return other != nil && len(other.columns) > 2 && len(other.columns) == r.line.Filled()
}

// isStray knows a lone cell, such as a footer, that must not become a visit or a nurse.
func (r *row) isStray() bool {
	if r.line.Filled() > 1 {
		return false
	}
	if r.kind == nursesTable {
		no := r.cell(colNurseNo).Shown
		return r.widest > 1 && (strings.Contains(no, " ") || !strings.ContainsAny(no, "0123456789"))
	}
	return r.kind == visitsTable && (!r.isStanding() || r.cell(colName).Empty() && r.cell(colFileNo).Empty())
}

// continuesRecord knows the second line of a record whose cells are merged: the same person, and no care of its own.
func (r *row) continuesRecord() bool {
	own := func(c column) bool { return !r.cell(c).Empty() && !r.cell(c).Merged }
	return r.kind == visitsTable && (r.cell(colName).Merged || r.cell(colFileNo).Merged) &&
		!slices.ContainsFunc([]column{colName, colFirstName, colCare, colDuration, colFrom, colWindow, colDate, colDays}, own)
}

func (r *row) read() {
	l := r.reading.language
	if r.startsAnotherTable() {
		r.report(Error, r.line.Number, "", l.T("read.second_table"))
		return
	}
	if r.sheet.Delimited && (len(r.line.Cells) > len(r.headings) || r.line.Fields > r.fields) {
		r.report(Error, r.line.Number, "", l.T("read.too_many_cells", "value", spreadsheet.Excerpt(r.line.Cells[len(r.line.Cells)-1].Shown)))
		return
	}
	if r.continuesRecord() {
		r.report(Error, r.line.Number, "", l.T("read.continued"))
		return
	}
	if r.isStray() {
		r.report(Error, r.line.Number, "", l.T("read.lone_cell", "value", spreadsheet.Excerpt(r.line.Cells[len(r.line.Cells)-1].Shown)))
		return
	}
	switch r.kind {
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
	case kindsTable:
		r.readKind()
	}
}

func (r *row) cells() importer.Cells {
	cells := make(importer.Cells, len(r.columns))
	for c := range r.columns {
		cells[c.field()] = cells[c.field()] || !r.cell(c).Empty()
	}
	return cells
}

func (r *row) cell(c column) spreadsheet.Cell {
	if i, found := r.columns[c]; found && i < len(r.line.Cells) {
		return r.line.Cells[i]
	}
	return spreadsheet.Cell{}
}

// heading is the column's heading as the file has it, or ours if the file lacks the column.
func (t *table) heading(c column) string {
	if i, found := t.columns[c]; found {
		heading, _ := Preview{t}.Column(i)
		return heading
	}
	return c.heading(t.reading.language)
}

func (r *row) fail(c column, message string) {
	r.failed = true
	r.report(Error, r.line.Number, r.heading(c), message)
}

func (r *row) warn(c column, message string) { r.report(Warning, r.line.Number, r.heading(c), message) }
