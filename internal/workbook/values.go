package workbook

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

func unreadable(key i18n.Key, c cell) *fault {
	return &fault{key: key, value: cmp.Or(c.shown, c.stored)}
}

var (
	decimal    = regexp.MustCompile(`^[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?$`)
	scientific = regexp.MustCompile(`^\d([.,]\d+)?E\+\d+$`)
)

// number reads a decimal with a point or a comma.
func number(text string) (float64, bool) {
	text = strings.Replace(text, "−", "-", 1)
	if !decimal.MatchString(text) {
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return x, err == nil
}

// parseText takes what is shown, unless that has lost digits to an exponent.
func parseText(c cell) (string, *fault) {
	if x, isNumber := number(c.stored); isNumber && c.shown != c.stored && scientific.MatchString(c.shown) {
		return strconv.FormatFloat(x, 'f', -1, 64), nil
	}
	return cmp.Or(c.shown, c.stored), nil
}

func oneOf(c cell, choices string) bool {
	return slices.Contains(strings.Fields(choices), cmp.Or(care.Fold(c.shown), c.shown))
}

func parseYes(c cell) (bool, *fault) {
	switch {
	case oneOf(c, "yes y oui o x true vrai 1 ✓ ✔ ☑ ☒"):
		return true, nil
	case oneOf(c, "no n non false faux 0 - – — ☐"):
		return false, nil
	}
	if x, isNumber := number(c.stored); isNumber && (x == 0 || x == 1) {
		return x == 1, nil
	}
	return false, unreadable("cell.not_yes_no", c)
}

func parseOnCall(c cell) (bool, *fault) {
	switch {
	case oneOf(c, "oncall casual rappel surappel derappel listederappel surrappel occasionnel occasionnelle"):
		return true, nil
	case oneOf(c, "regular permanent reguliere regulier permanente"):
		return false, nil
	}
	return false, unreadable("cell.not_status", c)
}

func parseOrder(c cell) (*int, *fault) {
	if x, isNumber := number(c.stored); isNumber && x >= 0 && x <= maxRows && x == math.Trunc(x) {
		return new(int(x)), nil
	}
	return nil, unreadable("cell.not_order", c)
}

func parseLatitude(c cell) (float64, *fault) {
	return parseDegrees(c, 85, "N", "S", "cell.not_latitude")
}

func parseLongitude(c cell) (float64, *fault) {
	return parseDegrees(c, 180, "E", "WO", "cell.not_longitude")
}

var degrees = regexp.MustCompile(`^(\S+?)\s*°?\s*([NSEWO]?)$`)

func parseDegrees(c cell, most float64, plus, minus string, key i18n.Key) (float64, *fault) {
	if m := degrees.FindStringSubmatch(c.stored); m != nil {
		x, isNumber := number(m[1])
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

// SplitList cuts a list of words such as skills, and drops repeats.
func SplitList(text string) (items []string) {
	if oneOf(textCell(text), "na so none aucun aucune") {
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
