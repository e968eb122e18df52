package workbook

import (
	"errors"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// The Parse functions read what she types in a form just as they would read a cell. Their errors are
// sentences for her.

func typed[T any](l *i18n.Language, text string, parse func(cell) (T, *fault)) (value T, err error) {
	c := textCell(text)
	failed := &fault{key: "cell.empty"}
	if !c.empty() {
		value, failed = parse(c)
	}
	if failed != nil {
		err = errors.New(failed.say(l))
	}
	return value, err
}

// ParseClock reads a time of day.
func ParseClock(l *i18n.Language, text string) (care.Clock, error) {
	return typed(l, text, parseClock)
}

// ParseDuration reads the length of a visit.
func ParseDuration(l *i18n.Language, text string) (care.Minutes, error) {
	return typed(l, text, func(c cell) (care.Minutes, *fault) { return parseDuration(c, false) })
}

// ParseBreak reads the length of a break, which is 0 for none.
func ParseBreak(l *i18n.Language, text string) (care.Minutes, error) {
	if meansNoBreak(textCell(text)) {
		return 0, nil
	}
	return ParseDuration(l, text)
}

// ParseDate reads one date.
func ParseDate(l *i18n.Language, text string) (care.Date, error) {
	return typed(l, text, parseTypedDate)
}

// parseTypedDate knows no serial numbers, which nobody types.
func parseTypedDate(c cell) (care.Date, *fault) {
	if len(readings(strings.ToLower(c.stored), AnyOrder)) == 0 {
		return 0, unreadable("cell.not_date", c)
	}
	return parseDate(c, false)
}

// ParseDates reads a list of dates.
func ParseDates(l *i18n.Language, text string) ([]care.Date, error) {
	return typed(l, text, func(c cell) ([]care.Date, *fault) { return parseDates(c, parseTypedDate) })
}

// ParseCutoffs reads a list of times, or a word for none.
func ParseCutoffs(l *i18n.Language, text string) ([]care.Clock, error) {
	return typed(l, text, parseCutoffs)
}

// Number is a kind of figure that she enters.
type Number interface{ ~int | ~float64 }

// ParseNumber reads a number between two bounds, and a whole one if N is whole.
func ParseNumber[N Number](l *i18n.Language, text string, least, most N) (N, error) {
	x, isNumber := number(tidy(text))
	from := l.Number(float64(least), -1)
	to := l.Number(float64(most), -1)
	switch {
	case !isNumber || x < float64(least) || x > float64(most):
		return 0, errors.New(l.T("cell.not_between", "value", excerpt(text), "from", from, "to", to))
	case float64(N(x)) != x:
		return 0, errors.New(l.T("cell.not_order", "value", excerpt(text)))
	}
	return N(x), nil
}

var positionText = regexp.MustCompile(`^([-+−]?\d+(?:[.,]\d+)?\s*°?\s*[NS]?)\s*(?:[,;/]\s*|\s)([-+−]?\d+(?:[.,]\d+)?\s*°?\s*[EWO]?)$`)

// ParsePosition reads "46.35, -72.55", as maps give it. It must be within reach of centre, if that is known.
func ParsePosition(l *i18n.Language, text string, centre care.Address) (orb.Point, error) {
	at, err := typed(l, strings.Trim(text, " ()"), func(c cell) (orb.Point, *fault) {
		// "46,35" is one number, not two.
		if m := positionText.FindStringSubmatch(c.shown); m != nil && !decimal.MatchString(c.shown) {
			latitude, failed := parseLatitude(textCell(m[1]))
			if longitude, failedToo := parseLongitude(textCell(m[2])); failed == nil && failedToo == nil && (latitude != 0 || longitude != 0) {
				// Maps give more digits than Excel would keep.
				return orb.Round(orb.Point{longitude, latitude}, 1e7).(orb.Point), nil
			}
		}
		return orb.Point{}, unreadable("cell.not_position", c)
	})
	if _, problem := misplaced(l, at, centre.Position); err == nil && centre.Located() && problem != "" {
		err = errors.New(problem)
	}
	return at, err
}

// Tidy makes of a typed text what reading it from a cell would.
func Tidy(text string, keepLines bool) string {
	if keepLines {
		return tidy(text)
	}
	return strings.Join(strings.Fields(tidy(text)), " ")
}
