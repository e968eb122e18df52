package parse

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

var decimalNumber = regexp.MustCompile(`^[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?$`)

// Numeric is a type of number that the user enters.
type Numeric interface{ ~int | ~float64 }

// Number reads a typed number between two bounds, which are included. It must be whole if N is an integer type.
func Number[N Numeric](l *i18n.Language, text string, least, most N) (N, error) {
	number, isNumber := Decimal(spreadsheet.Clean(text))
	if !isNumber || number < float64(least) || number > float64(most) {
		from := l.Number(float64(least), -1)
		to := l.Number(float64(most), -1)
		return 0, errors.New(l.T("cell.not_between", "value", spreadsheet.Excerpt(text), "from", from, "to", to))
	}
	if float64(N(number)) != number {
		return 0, errors.New(l.T("cell.not_order", "value", spreadsheet.Excerpt(text)))
	}
	return N(number), nil
}

// Decimal reads a number with a decimal point or a decimal comma.
func Decimal(text string) (float64, bool) {
	text = strings.Replace(text, "−", "-", 1) // the typographic minus sign
	if !decimalNumber.MatchString(text) {
		return 0, false
	}
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return number, err == nil
}

// CellOrder reads the place of a visit in a tour, which is a whole number from 0.
func CellOrder(cell spreadsheet.Cell) (int, *spreadsheet.Fault) {
	number, isNumber := Decimal(cell.Stored)
	if !isNumber || number < 0 || number > spreadsheet.MaxRows || number != math.Trunc(number) {
		return 0, unreadable("cell.not_order", cell)
	}
	return int(number), nil
}
