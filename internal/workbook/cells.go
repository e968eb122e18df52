package workbook

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"tournee/internal/care"
)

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
	date, ok := value(r, c, r.dateIn(c))
	if l, source := r.reading.language, r.cell(c); ok && r.reading.Choices.Dates == AnyOrder && !r.toldOrder {
		if _, failed := parseDate(source, r.sheet.date1904); failed != nil {
			r.toldOrder = true
			r.warn(c, l.T("read.date_order", "value", source.stored, "date", l.Date(date)))
		}
	}
	return date
}

// dateIn reads the dates of a column in her order, or else in the one that its other dates show.
func (t *table) dateIn(c column) func(cell) (care.Date, *fault) {
	order, known := t.orders[c]
	if i, has := t.columns[c]; has && !known {
		order = cmp.Or(t.reading.Choices.Dates, t.orderOf(i))
		t.orders[c] = order
	}
	return func(text cell) (care.Date, *fault) {
		date, failed := parseDateIn(text, t.sheet.date1904, order)
		t.reading.Ambiguous = t.reading.Ambiguous || failed != nil && failed.key == "cell.ambiguous_date"
		return date, failed
	}
}

// readNumber leaves *into as it is if the cell is empty.
func readNumber[N Number](r *row, c column, into *N, least, most N) {
	if text, ok := value(r, c, func(c cell) (string, *fault) { return c.stored, nil }); ok {
		var err error
		*into, err = ParseNumber(r.reading.language, text, least, most)
		if err != nil {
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
