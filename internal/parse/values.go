package parse

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

func unreadable(key i18n.Key, c spreadsheet.Cell) *spreadsheet.Fault {
	return &spreadsheet.Fault{Key: key, Value: cmp.Or(c.Shown, c.Stored)}
}

var (
	decimal    = regexp.MustCompile(`^[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?$`)
	scientific = regexp.MustCompile(`^\d([.,]\d+)?E\+\d+$`)
)

// Decimal reads a decimal with a point or a comma.
func Decimal(text string) (float64, bool) {
	text = strings.Replace(text, "−", "-", 1)
	if !decimal.MatchString(text) {
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return x, err == nil
}

// CellText takes what is shown, unless that has lost digits to an exponent.
func CellText(c spreadsheet.Cell) (string, *spreadsheet.Fault) {
	if x, isNumber := Decimal(c.Stored); isNumber && c.Shown != c.Stored && scientific.MatchString(c.Shown) {
		return strconv.FormatFloat(x, 'f', -1, 64), nil
	}
	return cmp.Or(c.Shown, c.Stored), nil
}

func oneOf(c spreadsheet.Cell, choices string) bool {
	return slices.Contains(strings.Fields(choices), cmp.Or(care.Fold(c.Shown), c.Shown))
}

func CellYesNo(c spreadsheet.Cell) (bool, *spreadsheet.Fault) {
	switch {
	case oneOf(c, "yes y oui o x true vrai 1 ✓ ✔ ☑ ☒"):
		return true, nil
	case oneOf(c, "no n non false faux 0 - – — ☐"):
		return false, nil
	}
	if x, isNumber := Decimal(c.Stored); isNumber && (x == 0 || x == 1) {
		return x == 1, nil
	}
	return false, unreadable("cell.not_yes_no", c)
}

func CellOnCall(c spreadsheet.Cell) (bool, *spreadsheet.Fault) {
	switch {
	case oneOf(c, "oncall casual rappel surappel derappel listederappel surrappel occasionnel occasionnelle"):
		return true, nil
	case oneOf(c, "regular permanent reguliere regulier permanente"):
		return false, nil
	}
	return false, unreadable("cell.not_status", c)
}

func CellOrder(c spreadsheet.Cell) (*int, *spreadsheet.Fault) {
	if x, isNumber := Decimal(c.Stored); isNumber && x >= 0 && x <= spreadsheet.MaxRows && x == math.Trunc(x) {
		return new(int(x)), nil
	}
	return nil, unreadable("cell.not_order", c)
}

func CellLatitude(c spreadsheet.Cell) (float64, *spreadsheet.Fault) {
	return parseDegrees(c, 85, "N", "S", "cell.not_latitude")
}

func CellLongitude(c spreadsheet.Cell) (float64, *spreadsheet.Fault) {
	return parseDegrees(c, 180, "E", "WO", "cell.not_longitude")
}

var degrees = regexp.MustCompile(`^(\S+?)\s*°?\s*([NSEWO]?)$`)

func parseDegrees(c spreadsheet.Cell, most float64, plus, minus string, key i18n.Key) (float64, *spreadsheet.Fault) {
	if m := degrees.FindStringSubmatch(c.Stored); m != nil {
		x, isNumber := Decimal(m[1])
		switch side := m[2]; {
		case !isNumber || math.Abs(x) > most || side != "" && x < 0:
		case side == "" || side == plus:
			return x, nil
		case strings.Contains(minus, side):
			return -x, nil
		}
	}
	return 0, unreadable(key, c)
}

// List cuts a list of words such as skills, and drops repeats.
func List(text string) (items []string) {
	if oneOf(spreadsheet.TextCell(text), "na so none aucun aucune") {
		return nil
	}
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;/|+\n", r) }) {
		folded := care.Fold(item)
		if folded != "" && !slices.ContainsFunc(items, func(other string) bool { return care.Fold(other) == folded }) {
			items = append(items, strings.TrimSpace(item))
		}
	}
	return items
}

func MeansNoBreak(c spreadsheet.Cell) bool {
	return oneOf(c, "0 0min 000 0000 no non none aucun aucune")
}

// CellShift reads hours, or yes for the usual ones, or no for a day off.
func CellShift(c spreadsheet.Cell) (care.Shift, *spreadsheet.Fault) {
	if works, failed := CellYesNo(c); failed == nil || oneOf(c, "off conge") {
		return care.Shift{Off: !works}, nil
	}
	_, isHalf := HalfDay(c.Shown) // which has no hours to work by
	if hours, ok := TimeRange(c.Shown); ok && !isHalf && hours.From < hours.To {
		return care.Shift{Hours: hours}, nil
	}
	return care.Shift{}, unreadable("cell.not_shift", c)
}
