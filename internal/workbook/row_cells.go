package workbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"tournee/internal/care"
	"tournee/internal/heading"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// readCell reads a cell with a parser. It is not ok if the cell is empty, or if it cannot be read, which fails the row.
// The other readers of this file are built on it.
func readCell[T any](r *row, c column, parser parse.CellParser[T]) (value T, ok bool) {
	return readPart(r, c, r.cell(c), parser)
}

// readPart is like readCell for a part of a column's cell, such as its date.
func readPart[T any](r *row, c column, part spreadsheet.Cell, parser parse.CellParser[T]) (value T, ok bool) {
	if part.Empty() {
		return value, false
	}

	fault := checkCell(part)
	if fault == nil {
		value, fault = parser(part)
	}
	if fault != nil {
		r.fail(c, fault.Message(r.table.language))
		return value, false
	}
	return value, true
}

// formulaError matches what Excel shows for a formula that fails, in English and in French.
var formulaError = regexp.MustCompile(
	`^#(N/A|DIV/0!|NAME\?|NOM\?|VALUE!|VALEUR!|REF!|NULL?!|NUM!|NOMBRE!|SPILL!|CALC!|#+)$`)

// checkCell finds what makes a cell unreadable in any column.
func checkCell(cell spreadsheet.Cell) *spreadsheet.Fault {
	switch {
	case cell.Unsaved:
		return &spreadsheet.Fault{Key: "cell.unsaved_formula", Value: cell.Stored}
	case formulaError.MatchString(cell.Stored):
		return &spreadsheet.Fault{Key: "cell.error_value", Value: cell.Stored}
	case utf8.RuneCountInString(cell.Stored) > spreadsheet.MaxCellLength:
		return &spreadsheet.Fault{Key: "cell.too_long", Value: strconv.Itoa(spreadsheet.MaxCellLength)}
	case strings.ContainsRune(cell.Stored, utf8.RuneError):
		return &spreadsheet.Fault{Key: "cell.garbled", Value: cell.Stored}
	}
	return nil
}

// readOptional gives nil for an empty cell.
func readOptional[T any](r *row, c column, parser parse.CellParser[T]) *T {
	if value, ok := readCell(r, c, parser); ok {
		return &value
	}
	return nil
}

// readOr gives a default for an empty cell.
func readOr[T any](r *row, c column, parser parse.CellParser[T], otherwise T) T {
	if value, ok := readCell(r, c, parser); ok {
		return value
	}
	return otherwise
}

// readNumber reads a number between two bounds. It leaves *into as it is if the cell is empty.
func readNumber[N parse.Numeric](r *row, c column, into *N, least, most N) {
	storedText := func(cell spreadsheet.Cell) (string, *spreadsheet.Fault) { return cell.Stored, nil }
	text, ok := readCell(r, c, storedText)
	if !ok {
		return
	}
	number, err := parse.Number(r.table.language, text, least, most)
	if err != nil {
		r.fail(c, err.Error())
	}
	*into = number
}

// multilineText reads a text with its line breaks.
func (r *row) multilineText(c column) string {
	return readOr(r, c, parse.CellText, "")
}

// text reads a text as one line.
func (r *row) text(c column) string {
	return strings.Join(strings.Fields(r.multilineText(c)), " ")
}

// multilineTextAt is multilineText for one of several columns with the same meaning.
func (r *row) multilineTextAt(index int) string {
	cell := r.source.Cell(index)
	if fault := checkCell(cell); fault != nil {
		r.failed = true
		r.reportAt(Error, r.table.headingAt(index), fault.Message(r.table.language))
		return ""
	}
	text, _ := parse.CellText(cell)
	return text
}

func (r *row) textAt(index int) string {
	return strings.Join(strings.Fields(r.multilineTextAt(index)), " ")
}

// texts reads all the columns that have a meaning, without empty cells or repeats.
func (r *row) texts(c column) []string {
	var texts []string
	for _, index := range r.table.header.indexes(c) {
		if text := r.textAt(index); text != "" && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// fullName reads the name in a column, after the first name if the table has one apart.
func (r *row) fullName(c column) string {
	return strings.TrimSpace(r.text(colFirstName) + " " + r.text(c))
}

// names reads a list of nurses or sectors.
func (r *row) names(c column) []string {
	return parse.Names(r.multilineText(c))
}

func (r *row) skills() []string {
	return parse.List(r.text(colSkills))
}

// yes is false for an empty cell.
func (r *row) yes(c column) bool {
	return readOr(r, c, parse.CellYesNo, false)
}

// timeRange is zero for an empty cell.
func (r *row) timeRange(c column) care.Hours {
	return readOr(r, c, parse.CellRange, care.Hours{})
}

// visitingHours is zero for an empty cell.
func (r *row) visitingHours() care.Hours {
	hours, ok := readCell(r, colVisitingHours, parse.CellRange)
	if ok && (!hours.IsValidShift() || hours.To > care.EndOfDay) {
		shown := spreadsheet.Excerpt(r.cell(colVisitingHours).Shown)
		r.fail(colVisitingHours, r.table.language.T("cell.not_hours", "value", shown))
	}
	return hours
}

// duration is 0 for an empty cell.
func (r *row) duration(c column) care.Minutes {
	return readOr(r, c, r.table.durationParser(c), 0)
}

// durationParser reads the durations of a column in the unit that its heading names.
func (t *table) durationParser(c column) parse.CellParser[care.Minutes] {
	unit, isCached := t.durationUnits[c]
	if !isCached {
		unit = unitOf(heading.Read(t.headingOf(c)))
		t.durationUnits[c] = unit
	}
	return func(cell spreadsheet.Cell) (care.Minutes, *spreadsheet.Fault) {
		return parse.CellDuration(cell, unit)
	}
}

// unitOf finds the unit in a heading such as "Duration (h)".
func unitOf(words heading.Words) time.Duration {
	switch {
	case words.Has("minutes", "min"):
		return time.Minute
	case words.Has("hours", "heure"):
		return time.Hour
	case words.Has("seconds"):
		return time.Second
	}
	return time.Minute
}

// workBreak reads a break's length and when it may start. It is zero for empty cells, or for a word for none.
func (r *row) workBreak() care.Break {
	if !r.fills(colBreak, colBreakWindow) || parse.MeansNoBreak(r.cell(colBreak)) {
		return care.Break{}
	}
	r.require(colBreak, colBreakWindow)
	if r.failed {
		return care.Break{}
	}
	return care.Break{Window: r.timeRange(colBreakWindow), Length: r.duration(colBreak)}
}
