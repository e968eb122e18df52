package workbook

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
)

// table is a sheet whose header is found.
type table struct {
	*header
	reading *ParsedFiles
	file    string
	sheet   *sheet
	// number is its place among the reading's sheets, and key that of its layout.
	number   int
	key      string
	layout   care.ColumnMapping
	head     line
	body     []line
	headings []cell
	width    int
	// leftOut holds the numbers of the rows that are not read, and skipped counts those that she skips.
	leftOut   map[int]bool
	skipped   int
	orders    map[column]DateOrder
	toldOrder bool
	// widest is the most cells that a row fills, and fields how many a whole row is cut into.
	widest, fields int
}

// row is a line of a table, being read.
type row struct {
	*table
	line   line
	failed bool
}

// readSheet says whether the sheet holds a table.
func (r *ParsedFiles) readSheet(file string, s *sheet) bool {
	if len(s.lines) == 0 {
		return false
	}
	t := r.locate(s)
	t.file = file
	t.number = len(r.sheets)
	t.leftOut = map[int]bool{}
	t.orders = map[column]DateOrder{}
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
		if l.hidden {
			hidden = append(hidden, l.number)
		}
		switch {
		case t.skips(l), len(row.line.cells) == 0:
			t.leftOut[l.number] = true
			t.skipped = t.skipped + 1
		case row.repeatsHeader() || row.isTotal() || row.repeatsTitle():
			t.leftOut[l.number] = true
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
		t.widest = max(t.widest, l.filled())
		t.width = max(t.width, len(l.cells))
		// Some programs end each row but the headings with a separator.
		if l.fields >= t.head.fields && (t.fields == 0 || l.fields < t.fields) && l.filled() > 1 && !slices.Equal(l.cells, t.headings) {
			t.fields = l.fields
		}
	}
	t.fields = max(t.fields, t.head.fields)
}

// checkTitles points out a row above the headings that looks like data, as after a careless sort.
func (t *table) checkTitles() {
	isFigure := func(c cell) bool { return c.stored != "" && c.stored[0] >= '0' && c.stored[0] <= '9' }
	for _, l := range t.sheet.lines {
		if l.number >= t.head.number {
			return
		}
		if filled := l.filled(); filled > 1 && 2*filled > t.head.filled() && slices.ContainsFunc(l.cells, isFigure) {
			t.report(Warning, l.number, "", t.reading.language.T("read.above_headings"))
		}
	}
}

func (t *table) report(severity Severity, number int, heading, message string) {
	t.reading.Problems = append(t.reading.Problems, Problem{severity, t.file, t.sheet.name, number, heading, message})
}

// checkHeadings reports each column whose values will not be read.
func (t *table) checkHeadings() {
	l, number := t.reading.language, t.head.number
	var used []bool
	for _, data := range t.body {
		for i, c := range data.cells {
			if i == len(used) {
				used = append(used, false)
			}
			used[i] = used[i] || !c.empty()
		}
	}
	for i := range used {
		var heading string
		if i < len(t.headings) {
			heading = t.headings[i].shown
		}
		meaning, known := t.kind.meaning(heading)
		missed, near := t.nearMiss(heading)
		switch {
		case !used[i], t.layout.Columns[i] != "", known && t.columns[meaning] == i, t.sheet.delimited && i >= len(t.headings):
		case known && t.layout.Columns[t.columns[meaning]] == "" && !t.layout.Headless && meaning.isOwn(heading) == meaning.isOwn(t.headings[t.columns[meaning]].shown):
			t.report(Error, number, heading, l.T("read.column_twice", "other", t.headings[t.columns[meaning]].shown))
		case near:
			t.report(Error, number, excerpt(heading), l.T("read.column_near", "name", missed.heading(l)))
		case heading == "":
			t.report(Warning, number, letterOf(i), l.T("read.column_unnamed"))
		default:
			t.report(Warning, number, excerpt(heading), l.T("read.column_unknown"))
		}
	}
}

func (r *row) repeatsHeader() bool {
	return slices.EqualFunc(r.line.cells, r.headings, func(a, b cell) bool { return a.shown == b.shown })
}

// repeatsTitle knows a line from above the headings, as a report prints it on each page.
func (r *row) repeatsTitle() bool {
	for _, title := range r.sheet.lines {
		if title.number >= r.head.number || slices.Equal(title.cells, r.line.cells) {
			return title.number < r.head.number
		}
	}
	return false
}

var totalLine = regexp.MustCompile(`(?i)^((sous|sub|grand)[- ]?)?(total|totaux)\b|^page \d+`)

// isTotal knows a line such as "Total: 14 visits": a label, then figures only. "Total parenteral
// nutrition" in the column of care is a visit.
func (r *row) isTotal() bool {
	label := slices.IndexFunc(r.line.cells, func(c cell) bool { return !c.empty() })
	isWords := func(c cell) bool {
		return !c.empty() && !strings.ContainsAny(c.shown[:min(len(c.shown), 1)], "-0123456789") && !c.unsaved
	}
	isCare := (r.cell(colCare) == r.line.cells[label] || r.cell(colNotes) == r.line.cells[label]) && !r.cell(colFileNo).empty()
	return totalLine.MatchString(r.line.cells[label].shown) && !slices.ContainsFunc(r.line.cells[label+1:], isWords) && !isCare &&
		(r.cell(colAddress).empty() || r.cell(colAddress) == r.line.cells[label])
}

func (r *row) startsAnotherTable() bool {
	// The first cells rule out nearly every row, and cheaply.
	for _, c := range r.line.cells[:min(len(r.line.cells), 3)] {
		if !c.empty() && !isHeading(c.shown) {
			return false
		}
	}
	other := headerOf(r.line)
	return other != nil && len(other.columns) > 2 && len(other.columns) == r.line.filled()
}

// isStray knows a lone cell, such as a footer, that must not become a visit or a nurse.
func (r *row) isStray() bool {
	if r.line.filled() > 1 {
		return false
	}
	if r.kind == nursesTable {
		no := r.cell(colNurseNo).shown
		return r.widest > 1 && (strings.Contains(no, " ") || !strings.ContainsAny(no, "0123456789"))
	}
	return r.kind == visitsTable && (!r.isStanding() || r.cell(colName).empty() && r.cell(colFileNo).empty())
}

// continuesRecord knows the second line of a record whose cells are merged: the same person, and no care of its own.
func (r *row) continuesRecord() bool {
	own := func(c column) bool { return !r.cell(c).empty() && !r.cell(c).merged }
	return r.kind == visitsTable && (r.cell(colName).merged || r.cell(colFileNo).merged) &&
		!slices.ContainsFunc([]column{colName, colFirstName, colCare, colDuration, colFrom, colWindow, colDate, colDays}, own)
}

func (r *row) read() {
	l := r.reading.language
	if r.startsAnotherTable() {
		r.report(Error, r.line.number, "", l.T("read.second_table"))
		return
	}
	if r.sheet.delimited && (len(r.line.cells) > len(r.headings) || r.line.fields > r.fields) {
		r.report(Error, r.line.number, "", l.T("read.too_many_cells", "value", excerpt(r.line.cells[len(r.line.cells)-1].shown)))
		return
	}
	if r.continuesRecord() {
		r.report(Error, r.line.number, "", l.T("read.continued"))
		return
	}
	if r.isStray() {
		r.report(Error, r.line.number, "", l.T("read.lone_cell", "value", excerpt(r.line.cells[len(r.line.cells)-1].shown)))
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
		cells[c.field()] = cells[c.field()] || !r.cell(c).empty()
	}
	return cells
}

func (r *row) cell(c column) cell {
	if i, found := r.columns[c]; found && i < len(r.line.cells) {
		return r.line.cells[i]
	}
	return cell{}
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
	r.report(Error, r.line.number, r.heading(c), message)
}

func (r *row) warn(c column, message string) { r.report(Warning, r.line.number, r.heading(c), message) }
