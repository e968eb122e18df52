// Package parse reads times, dates, numbers and other values from a cell or from typed text, in French or English.
package parse

import (
	"errors"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// The Parse functions read what she types in a form just as they would read a cell. Their errors are
// sentences for her.

func typed[T any](l *i18n.Language, text string, parser func(spreadsheet.Cell) (T, *spreadsheet.Fault)) (value T, err error) {
	c := spreadsheet.TextCell(text)
	failed := &spreadsheet.Fault{Key: "cell.empty"}
	if !c.Empty() {
		value, failed = parser(c)
	}
	if failed != nil {
		err = errors.New(failed.Message(l))
	}
	return value, err
}

// Clock reads a time of day.
func Clock(l *i18n.Language, text string) (care.Clock, error) {
	return typed(l, text, CellClock)
}

// Duration reads the length of a visit.
func Duration(l *i18n.Language, text string) (care.Minutes, error) {
	return typed(l, text, func(c spreadsheet.Cell) (care.Minutes, *spreadsheet.Fault) { return CellDuration(c, false) })
}

// Break reads the length of a break, which is 0 for none.
func Break(l *i18n.Language, text string) (care.Minutes, error) {
	if MeansNoBreak(spreadsheet.TextCell(text)) {
		return 0, nil
	}
	return Duration(l, text)
}

// Date reads one date.
func Date(l *i18n.Language, text string) (care.Date, error) {
	return typed(l, text, parseTypedDate)
}

// parseTypedDate knows no serial numbers, which nobody types.
func parseTypedDate(c spreadsheet.Cell) (care.Date, *spreadsheet.Fault) {
	if len(PossibleDates(strings.ToLower(c.Stored), AnyOrder)) == 0 {
		return 0, unreadable("cell.not_date", c)
	}
	return CellDate(c, false, AnyOrder)
}

// Dates reads a list of dates.
func Dates(l *i18n.Language, text string) ([]care.Date, error) {
	return typed(l, text, func(c spreadsheet.Cell) ([]care.Date, *spreadsheet.Fault) { return CellDates(c, parseTypedDate) })
}

// Cutoffs reads a list of times, or a word for none.
func Cutoffs(l *i18n.Language, text string) ([]care.Clock, error) {
	return typed(l, text, CellCutoffs)
}

// Numeric is a kind of figure that she enters.
type Numeric interface{ ~int | ~float64 }

// Number reads a number between two bounds, and a whole one if N is whole.
func Number[N Numeric](l *i18n.Language, text string, least, most N) (N, error) {
	x, isNumber := Decimal(spreadsheet.Clean(text))
	from := l.Number(float64(least), -1)
	to := l.Number(float64(most), -1)
	switch {
	case !isNumber || x < float64(least) || x > float64(most):
		return 0, errors.New(l.T("cell.not_between", "value", spreadsheet.Excerpt(text), "from", from, "to", to))
	case float64(N(x)) != x:
		return 0, errors.New(l.T("cell.not_order", "value", spreadsheet.Excerpt(text)))
	}
	return N(x), nil
}

var positionText = regexp.MustCompile(`^([-+−]?\d+(?:[.,]\d+)?\s*°?\s*[NS]?)\s*(?:[,;/]\s*|\s)([-+−]?\d+(?:[.,]\d+)?\s*°?\s*[EWO]?)$`)

// Position reads "46.35, -72.55", as maps give it. It must be within reach of centre, if that is known.
func Position(l *i18n.Language, text string, centre care.Address) (orb.Point, error) {
	at, err := typed(l, strings.Trim(text, " ()"), func(c spreadsheet.Cell) (orb.Point, *spreadsheet.Fault) {
		// "46,35" is one number, not two.
		if m := positionText.FindStringSubmatch(c.Shown); m != nil && !decimal.MatchString(c.Shown) {
			latitude, failed := CellLatitude(spreadsheet.TextCell(m[1]))
			if longitude, failedToo := CellLongitude(spreadsheet.TextCell(m[2])); failed == nil && failedToo == nil && (latitude != 0 || longitude != 0) {
				// Maps give more digits than Excel would keep.
				return orb.Round(orb.Point{longitude, latitude}, 1e7).(orb.Point), nil
			}
		}
		return orb.Point{}, unreadable("cell.not_position", c)
	})
	if _, problem := CheckPosition(l, at, centre.Position); err == nil && centre.Located() && problem != "" {
		err = errors.New(problem)
	}
	return at, err
}

// Text makes of a typed text what reading it from a cell would.
func Text(text string, keepLines bool) string {
	if keepLines {
		return spreadsheet.Clean(text)
	}
	return strings.Join(strings.Fields(spreadsheet.Clean(text)), " ")
}

// Axis is one of the two coordinates of a position.
type Axis int

// The axes of a position.
const (
	LatitudeAxis Axis = iota
	LongitudeAxis
)

// CheckPosition says what is wrong with a position that is beyond any morning's drive, and in which column.
func CheckPosition(l *i18n.Language, at, centre orb.Point) (Axis, string) {
	near := func(p orb.Point) bool { return geo.DistanceHaversine(p, centre) <= care.FarthestMetres }
	position := l.Number(at.Lat(), -1) + " / " + l.Number(at.Lon(), -1)
	blamed := LatitudeAxis
	switch {
	case near(at):
		return LatitudeAxis, ""
	case near(orb.Point{at[1], at[0]}):
		return blamed, l.T("read.position_swapped", "value", position)
	case near(orb.Point{-at[0], at[1]}):
		return LongitudeAxis, l.T("read.position_sign", "value", l.Number(at.Lon(), -1))
	case near(orb.Point{centre[0], at[1]}):
		blamed = LongitudeAxis
	}
	return blamed, l.T("read.position_far", "value", position, "distance", l.Kilometres(geo.DistanceHaversine(at, centre)/1000))
}
