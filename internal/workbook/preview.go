package workbook

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// Preview shows what was understood of one sheet.
type Preview struct{ t *table }

// Previews has one for each sheet that holds a table, or may.
func (r *ParsedFiles) Previews() (all []Preview) {
	for _, t := range r.located {
		all = append(all, Preview{t})
	}
	return all
}

// Name names the file and the sheet.
func (p Preview) Name() string {
	return Problem{File: p.t.file, Sheet: p.t.sheet.Name}.Where(p.t.reading.language)
}

// ColumnMapping gives the key under which her choices for this sheet go, and a copy of them.
func (p Preview) ColumnMapping() (key string, layout care.ColumnMapping) {
	layout = care.ColumnMapping{Table: string(layouts[p.t.kind].name), Headless: p.t.layout.Headless, Columns: map[int]string{}}
	maps.Copy(layout.Columns, p.t.layout.Columns)
	return p.t.key, layout
}

// Size counts the rows under the headings, and the columns.
func (p Preview) Size() (rows, columns int) { return len(p.t.body), p.t.width }

// Column gives a column's heading in the file, and its meaning, which is empty if it is not read.
func (p Preview) Column(i int) (heading, meaning string) {
	for c, at := range p.t.columns {
		if at == i {
			meaning = string(c)
		}
	}
	if i < len(p.t.headings) && p.t.headings[i].Shown != "" {
		return p.t.headings[i].Shown, meaning
	}
	return spreadsheet.ColumnLetter(i), meaning
}

// PreviewCell is what a preview shows of a cell.
type PreviewCell struct {
	CellRef
	// Found is what the file holds, or her mend, and Understood what was made of it.
	Found, Understood string
	// LeftOut marks the cells of a row or a column that is not read.
	LeftOut bool
}

// Cell takes indexes below the preview's size.
func (p Preview) Cell(index, i int) PreviewCell {
	t := p.t
	l := p.t.mended(p.t.body[index])
	_, meaning := p.Column(i)
	c := PreviewCell{CellRef: CellRef{t.number, l.Number, i}, LeftOut: meaning == "" || t.leftOut[l.Number]}
	if i < len(l.Cells) {
		c.Found, _ = parse.CellText(l.Cells[i])
		c.Understood = t.understood(column(meaning), l.Cells[i], c.Found)
	}
	return c
}

// Find gives the indexes of a problem's cell, with -1 for what it does not name.
func (p Preview) Find(problem Problem) (index, i int) {
	index = slices.IndexFunc(p.t.body, func(l spreadsheet.Row) bool { return l.Number == problem.Row })
	for i = p.t.width - 1; i >= 0; i-- {
		if heading, _ := p.Column(i); spreadsheet.Excerpt(heading) == spreadsheet.Excerpt(problem.Column) {
			break
		}
	}
	return index, i
}

// NameOnRow is the name on a row, as the spreadsheet numbers it.
func (p Preview) NameOnRow(number int) string {
	if i, found := p.t.sheet.Find(number); found {
		return spreadsheet.Excerpt((&row{table: p.t, line: p.t.sheet.Rows[i]}).cell(colName).Shown)
	}
	return ""
}

// Contains says whether a problem is about this sheet.
func (p Preview) Contains(problem Problem) bool {
	return problem.File == p.t.file && problem.Sheet == p.t.sheet.Name
}

func shownAs[T any](c spreadsheet.Cell, otherwise string, parser func(spreadsheet.Cell) (T, *spreadsheet.Fault), say func(T) string) string {
	if value, failed := parser(c); failed == nil && !c.Empty() {
		return say(value)
	}
	return otherwise
}

func (t *table) understood(meaning column, c spreadsheet.Cell, found string) string {
	l := t.reading.language
	switch meaning {
	case colFrom, colTo, colStart, colEnd:
		return shownAs(c, shownAs(c, found, parse.CellRange, l.Window), parse.CellClock, l.Clock)
	case colWindow, colPreferred, colBreakWindow, colVisiting:
		return shownAs(c, found, parse.CellRange, l.Window)
	case colDuration, colUsualDuration:
		return shownAs(c, found, t.durationIn(meaning), l.Minutes)
	case colBlood, colCanWait, colWorking, colFirm, colOnCall:
		return shownAs(c, found, parse.CellYesNo, func(yes bool) string { return yesNo(yes, l) })
	case colDate, colFirstDay, colLastDay:
		return shownAs(c, found, t.dateIn(meaning), l.ShortDate)
	case colDays:
		return shownAs(c, found, parse.CellDays, func(r care.RecurrenceRule) string { return describe.Days(l, r) })
	case colLatitude, colLongitude:
		return shownAs(c, found, parse.CellLongitude, func(x float64) string { return fmt.Sprint(x) })
	}
	return found
}

// RowSummary accounts for every row under the headings: "94 rows: 92 visits, 2 skipped".
func (p Preview) RowSummary() string {
	t, l := p.t, p.t.reading.language
	faulty := map[int]bool{}
	for _, problem := range t.reading.Problems {
		if problem.Severity == Error && problem.Row > t.head.Number && p.Contains(problem) {
			faulty[problem.Row] = true
		}
	}
	read := len(t.body) - len(t.leftOut) - len(faulty)
	name := i18n.Key("count.read")
	switch {
	case len(t.columns) == 0:
		return l.Count("count.unknown", len(t.body))
	case t.kind == visitsTable && !t.isStanding():
		name = "tour.visits"
	case t.kind == nursesTable:
		name = "status.nurses"
	}
	parts := l.Count(name, read)
	for _, part := range []struct {
		name  i18n.Key
		count int
	}{{"count.faulty", len(faulty)}, {"count.skipped", t.skipped}, {"count.passed", len(t.leftOut) - t.skipped}} {
		if part.count > 0 {
			parts += ", " + l.T(part.name, "number", strconv.Itoa(part.count))
		}
	}
	return l.Count("count.rows", len(t.body), "parts", parts)
}
