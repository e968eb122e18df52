package workbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"tournee/internal/care"
)

// table is a sheet whose header is found.
type table struct {
	*header
	reading  *Reading
	file     string
	sheet    *sheet
	headings []cell
	// widest is the most cells that a row fills, and fields how many most rows were cut into.
	widest, fields int
}

// row is a line of a table, being read.
type row struct {
	*table
	line   line
	failed bool
}

// readSheet says whether the sheet holds a table.
func (r *Reading) readSheet(file string, s *sheet) bool {
	h := findHeader(s)
	if h == nil {
		return false
	}
	t := &table{header: h, reading: r, file: file, sheet: s, headings: s.lines[h.index].cells}
	r.tables[h.kind] = true
	t.measure()
	t.checkHeadings()
	var hidden []int
	for _, l := range s.lines[h.index+1:] {
		row := &row{table: t, line: l}
		if row.repeatsHeader() || row.isTotal() {
			continue
		}
		if l.hidden {
			hidden = append(hidden, l.number)
		}
		row.read()
	}
	if len(hidden) > 0 {
		t.report(Warning, hidden[0], "", r.language.Count("read.hidden_rows", len(hidden)))
	}
	return true
}

func (t *table) measure() {
	counts := map[int]int{}
	for _, l := range t.sheet.lines[t.index+1:] {
		t.widest = max(t.widest, l.filled())
		if counts[l.fields]++; counts[l.fields] > counts[t.fields] {
			t.fields = l.fields
		}
	}
	t.fields = max(t.fields, t.sheet.lines[t.index].fields)
}

func (t *table) report(severity Severity, number int, heading, message string) {
	t.reading.Problems = append(t.reading.Problems, Problem{severity, t.file, t.sheet.name, number, heading, message})
}

// checkHeadings reports each column whose values will not be read.
func (t *table) checkHeadings() {
	l, number := t.reading.language, t.sheet.lines[t.index].number
	var used []bool
	for _, data := range t.sheet.lines[t.index+1:] {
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
		case !used[i], known && t.columns[meaning] == i, t.sheet.delimited && i >= len(t.headings):
		case known && meaning.isOwn(heading) == meaning.isOwn(t.headings[t.columns[meaning]].shown):
			t.report(Error, number, heading, l.Say("read.column_twice", "other", t.headings[t.columns[meaning]].shown))
		case near:
			t.report(Error, number, excerpt(heading), l.Say("read.column_near", "name", missed.heading(l)))
		case heading == "":
			letter, _ := excelize.ColumnNumberToName(i + 1) // within maxColumns
			t.report(Warning, number, letter, l.Say("read.column_unnamed"))
		default:
			t.report(Warning, number, excerpt(heading), l.Say("read.column_unknown"))
		}
	}
}

func (r *row) repeatsHeader() bool {
	return slices.EqualFunc(r.line.cells, r.headings, func(a, b cell) bool { return a.shown == b.shown })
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

func (r *row) read() {
	l := r.reading.language
	if other := headerOf(r.line); other != nil && len(other.columns) > 2 && len(other.columns) == r.line.filled() {
		r.report(Error, r.line.number, "", l.Say("read.second_table"))
		return
	}
	if r.sheet.delimited && (len(r.line.cells) > len(r.headings) || r.line.fields > r.fields) {
		r.report(Error, r.line.number, "", l.Say("read.too_many_cells", "value", excerpt(r.line.cells[len(r.line.cells)-1].shown)))
		return
	}
	if r.isStray() {
		r.report(Error, r.line.number, "", l.Say("read.lone_cell", "value", excerpt(r.line.cells[len(r.line.cells)-1].shown)))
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

func (r *row) cells() care.Cells {
	cells := make(care.Cells, len(r.columns))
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
func (r *row) heading(c column) string {
	if i, found := r.columns[c]; found {
		return r.headings[i].shown
	}
	return c.heading(r.reading.language)
}

func (r *row) fail(c column, message string) {
	r.failed = true
	r.report(Error, r.line.number, r.heading(c), message)
}

func (r *row) warn(c column, message string) { r.report(Warning, r.line.number, r.heading(c), message) }

var errorValue = regexp.MustCompile(`^#(N/A|DIV/0!|NAME\?|NOM\?|VALUE!|VALEUR!|REF!|NULL?!|NUM!|NOMBRE!|SPILL!|CALC!|#+)$`)

// value reads a cell that is not empty. If it cannot, the row fails.
func value[T any](r *row, c column, parse func(cell) (T, *fault)) (v T, ok bool) {
	source := r.cell(c)
	var failed *fault
	switch {
	case source.empty():
		return v, false
	case source.unsaved:
		failed = &fault{key: "cell.unsaved_formula", value: source.stored}
	case errorValue.MatchString(source.stored):
		failed = &fault{key: "cell.error_value", value: source.stored}
	case utf8.RuneCountInString(source.stored) > maxCellLength:
		failed = &fault{key: "cell.too_long", value: strconv.Itoa(maxCellLength)}
	case strings.ContainsRune(source.stored, utf8.RuneError):
		failed = &fault{key: "cell.garbled", value: source.stored}
	default:
		v, failed = parse(source)
	}
	if failed != nil {
		r.fail(c, failed.say(r.reading.language))
	}
	return v, failed == nil
}

// text reads a cell as one line.
func (r *row) text(c column) string {
	text, _ := value(r, c, parseText)
	return strings.Join(strings.Fields(text), " ")
}

// names reads a list of names, which may hold commas where they are one to a line or set apart by semicolons.
func (r *row) names(c column) (names []string) {
	text, _ := value(r, c, parseText)
	separators := ","
	if strings.ContainsAny(text, ";\n") {
		separators = ";\n"
	}
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if care.Fold(name) != "" {
			names = append(names, strings.TrimSpace(name))
		}
	}
	return names
}

func (r *row) date(c column) care.Date {
	date, _ := value(r, c, func(c cell) (care.Date, *fault) { return parseDate(c, r.sheet.date1904) })
	return date
}

// readNumber leaves *into as it is if the cell is empty.
func readNumber[N Number](r *row, c column, into *N, least, most N) {
	if text, ok := value(r, c, func(c cell) (string, *fault) { return c.stored, nil }); ok {
		var err error
		if *into, err = ParseNumber(r.reading.language, text, least, most); err != nil {
			r.fail(c, err.Error())
		}
	}
}

func (r *row) clock(c column) *care.Clock {
	if clock, ok := value(r, c, parseClock); ok {
		return &clock
	}
	return nil
}

func (r *row) yes(c column, otherwise bool) bool {
	if yes, ok := value(r, c, parseYes); ok {
		return yes
	}
	return otherwise
}
