package workbook

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

var errorValue = regexp.MustCompile(`^#(N/A|DIV/0!|NAME\?|NOM\?|VALUE!|VALEUR!|REF!|NULL?!|NUM!|NOMBRE!|SPILL!|CALC!|#+)$`)

// value reads a cell that is not empty. If it cannot, the row fails.
func value[T any](r *row, c column, parser func(spreadsheet.Cell) (T, *spreadsheet.Fault)) (v T, ok bool) {
	source := r.cell(c)
	var failed *spreadsheet.Fault
	switch {
	case source.Empty():
		return v, false
	case source.Unsaved:
		failed = &spreadsheet.Fault{Key: "cell.unsaved_formula", Value: source.Stored}
	case errorValue.MatchString(source.Stored):
		failed = &spreadsheet.Fault{Key: "cell.error_value", Value: source.Stored}
	case utf8.RuneCountInString(source.Stored) > spreadsheet.MaxCellLength:
		failed = &spreadsheet.Fault{Key: "cell.too_long", Value: strconv.Itoa(spreadsheet.MaxCellLength)}
	case strings.ContainsRune(source.Stored, utf8.RuneError):
		failed = &spreadsheet.Fault{Key: "cell.garbled", Value: source.Stored}
	default:
		v, failed = parser(source)
	}
	if failed != nil {
		r.fail(c, failed.Message(r.reading.language))
	}
	return v, failed == nil
}

// text reads a cell as one line.
func (r *row) text(c column) string {
	text, _ := value(r, c, parse.CellText)
	return strings.Join(strings.Fields(text), " ")
}

// names reads a list of names, which may hold commas where they are one to a line or set apart by semicolons.
func (r *row) names(c column) (names []string) {
	text, _ := value(r, c, parse.CellText)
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
	date, ok := value(r, c, r.dateIn(c))
	if l, source := r.reading.language, r.cell(c); ok && r.reading.Choices.DateOrder == parse.AnyOrder && !r.toldOrder {
		if _, failed := parse.CellDate(source, r.sheet.Date1904, parse.AnyOrder); failed != nil {
			r.toldOrder = true
			r.warn(c, l.T("read.date_order", "value", source.Stored, "date", l.Date(date)))
		}
	}
	return date
}

// dateIn reads the dates of a column in her order, or else in the one that its other dates show.
func (t *table) dateIn(c column) func(spreadsheet.Cell) (care.Date, *spreadsheet.Fault) {
	order, known := t.orders[c]
	if i, has := t.columns[c]; has && !known {
		order = cmp.Or(t.reading.Choices.DateOrder, t.orderOf(i))
		t.orders[c] = order
	}
	return func(text spreadsheet.Cell) (care.Date, *spreadsheet.Fault) {
		date, failed := parse.CellDate(text, t.sheet.Date1904, order)
		t.reading.Ambiguous = t.reading.Ambiguous || failed != nil && failed.Key == "cell.ambiguous_date"
		return date, failed
	}
}

// readNumber leaves *into as it is if the cell is empty.
func readNumber[N parse.Numeric](r *row, c column, into *N, least, most N) {
	if text, ok := value(r, c, func(c spreadsheet.Cell) (string, *spreadsheet.Fault) { return c.Stored, nil }); ok {
		var err error
		*into, err = parse.Number(r.reading.language, text, least, most)
		if err != nil {
			r.fail(c, err.Error())
		}
	}
}

func (r *row) clock(c column) *care.Clock {
	if clock, ok := value(r, c, parse.CellClock); ok {
		return &clock
	}
	return nil
}

func (r *row) yes(c column, otherwise bool) bool {
	if yes, ok := value(r, c, parse.CellYesNo); ok {
		return yes
	}
	return otherwise
}

// orderOf is the only order in which all of a column's dates can be read, if there is one.
func (t *table) orderOf(column int) parse.DateOrder {
	possible := []parse.DateOrder{parse.DayFirst, parse.MonthFirst, parse.YearFirst}
	for _, l := range t.body {
		l = t.mended(l)
		if column >= len(l.Cells) || t.skips(l) {
			continue
		}
		if text := strings.ToLower(l.Cells[column].Stored); len(parse.PossibleDates(text, parse.AnyOrder)) > 0 {
			possible = slices.DeleteFunc(possible, func(order parse.DateOrder) bool { return len(parse.PossibleDates(text, order)) == 0 })
		}
	}
	if len(possible) != 1 {
		return parse.AnyOrder
	}
	return possible[0]
}
