package parse

import (
	"math"
	"regexp"
	"strings"
	"time"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

var (
	// colonDuration matches "0:20" and "0:20:00".
	colonDuration = regexp.MustCompile(`^(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?$`)
	// isoDuration matches "pt8h30m0s", as OpenDocument stores both durations and times of day.
	isoDuration = regexp.MustCompile(`^pt(?:(\d+)h)?(?:(\d+)m)?(?:(\d+(?:\.\d+)?)s)?$`)
	// writtenDuration matches "20", "20 min", "1h15" and "1,5 h".
	writtenDuration = regexp.MustCompile(`^(?:(\d+(?:[.,]\d+)?)\s*(?:heures?|hours?|hrs?|h))?` + // hours
		`\s*(?:(\d+(?:[.,]\d+)?)\s*(?:minutes?|mins?\.?|mn|m|'|’)?)?$`) // minutes
	// endsInHours matches a number whose format gives it a unit of hours.
	endsInHours = regexp.MustCompile(`(?i)\d\s*(h|hrs?|hours?|heures?)$`)
)

// Duration reads the typed length of a visit.
func Duration(l *i18n.Language, text string) (care.Minutes, error) {
	return parseTyped(l, text, func(cell spreadsheet.Cell) (care.Minutes, *spreadsheet.Fault) {
		return CellDuration(cell, time.Minute)
	})
}

// Break reads the typed length of a break, which is 0 for none.
func Break(l *i18n.Language, text string) (care.Minutes, error) {
	if MeansNoBreak(spreadsheet.TextCell(text)) {
		return 0, nil
	}
	return Duration(l, text)
}

// MeansNoBreak reports whether a cell holds a length of zero, or a word for none.
func MeansNoBreak(cell spreadsheet.Cell) bool {
	// "000" and "0000" are "0:00" and "00:00", folded.
	return isOneOf(cell, "0 0min 000 0000 no non none aucun aucune")
}

// CellDuration reads a length from one minute to [care.LongestVisit]. A bare number counts units, which are hours,
// minutes or seconds.
func CellDuration(cell spreadsheet.Cell, unit time.Duration) (care.Minutes, *spreadsheet.Fault) {
	minutes, fault := durationMinutes(cell, unit)
	if fault != nil {
		return 0, fault
	}
	if minutes < 1 || minutes > int(care.LongestVisit) {
		return 0, unreadable("cell.duration_range", cell)
	}
	return care.Minutes(minutes), nil
}

func durationMinutes(cell spreadsheet.Cell, unit time.Duration) (int, *spreadsheet.Fault) {
	text := strings.ToLower(cell.Stored)
	number, isNumber := Decimal(text)
	// "0.5" could as well be half an hour, so only a longer fraction is taken for a part of a day.
	fractionMinutes, isDayFraction := dayFraction(cell, 4)
	// "20" that is typed in a cell for times is stored as 20 days.
	isTypedMinutes := number >= 2 && number == math.Trunc(number)
	// The format "[m]" shows a time as its minutes.
	shown, showsNumber := Decimal(cell.Shown)
	showsMinutes := isNumber && showsNumber && number < 1 && shown >= 1 && float64(daysToMinutes(number)) == shown
	switch {
	case isShownAsTime(cell) && !isTypedMinutes, showsMinutes:
		const maxDays = 2 // This is out of range, and cannot overflow.
		return daysToMinutes(min(number, maxDays)), nil
	case isNumber && (unit == time.Hour || endsInHours.MatchString(cell.Shown)):
		return timeParts{hours: text}.totalMinutes(), nil
	case isNumber && unit == time.Second:
		return timeParts{seconds: text}.totalMinutes(), nil
	case isDayFraction:
		return fractionMinutes, nil
	case isNumber && number <= 0:
		return 0, unreadable("cell.duration_range", cell)
	case isNumber && math.Abs(number-math.Round(number)) > 1e-6:
		return 0, unreadable("cell.duration_fraction", cell)
	case isNumber:
		return timeParts{minutes: text}.totalMinutes(), nil
	}

	parts, ok := splitDuration(text)
	if !ok {
		return 0, unreadable("cell.not_duration", cell)
	}
	return parts.totalMinutes(), nil
}

// splitDuration cuts a duration in lower case into its figures.
func splitDuration(text string) (timeParts, bool) {
	for _, pattern := range []*regexp.Regexp{colonDuration, isoDuration} {
		if match := pattern.FindStringSubmatch(text); match != nil {
			return timeParts{hours: match[1], minutes: match[2], seconds: match[3]}, true
		}
	}
	if match := writtenDuration.FindStringSubmatch(text); match != nil {
		return timeParts{hours: match[1], minutes: match[2]}, true
	}
	return timeParts{}, false
}
