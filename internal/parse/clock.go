package parse

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

const noon = 12 * minutesPerHour

const notTime i18n.Key = "cell.not_time"

var (
	// writtenClock matches "8", "8:30", "8 h 30" and "8:30:00 p.m.".
	writtenClock = regexp.MustCompile(`^(\d{1,2})` + // hours
		`(?:\s*(?::|heures?|hrs?|h)\s*` +
		`(?:(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:h|min)?)?)?` + // minutes and seconds
		`\s*(?:([ap])(?:\.?\s?m\.?)?)?$`) // the "a" or "p" of a 12-hour clock
	// compactClock matches "830" and "0830".
	compactClock = regexp.MustCompile(`^(\d{1,2})(\d\d)$`)
	// dottedClock captures the figures of "08.30" and "8.30 am". "8.25" and "8.50" may be numbers of hours.
	dottedClock = regexp.MustCompile(`^(?:(0\d)\.([0-5]\d)$|(\d\d?)\.(15|30|45)$|(\d\d?)\.([0-5]\d)(\s*[ap]))`)
	// placeholderDate matches the day on which databases put a time that has none.
	placeholderDate = regexp.MustCompile(`^(1899-12-3[01]|1900-01-0[01]|1970-01-01|3[01]/12/1899|12/3[01]/1899)[t ]`)
)

// Clock reads a typed time of day.
func Clock(l *i18n.Language, text string) (care.Clock, error) {
	return parseTyped(l, text, CellClock)
}

// CellClock reads a time of day, either written out or as a serial number. It refuses a date or a time zone beside the
// time, which [SplitMoment] cuts off.
func CellClock(cell spreadsheet.Cell) (care.Clock, *spreadsheet.Fault) {
	number, isNumber := Decimal(cell.Stored)
	_, fraction := math.Modf(number)
	shownAsTime := isShownAsTime(cell)
	switch {
	case shownAsTime && number <= 1:
		return care.Clock(daysToMinutes(number)), nil
	case shownAsTime && number < 3 && fraction != 0:
		// Some programs put a bare time on one of the first days of their calendar.
		return care.Clock(daysToMinutes(fraction)), nil
	case shownAsTime && fraction != 0 && number < firstSerialDate:
		// "8.5" was typed in a cell for times, which shows it as 12:00.
		return 0, &spreadsheet.Fault{Key: "cell.number_as_time", Value: cell.Stored}
	}

	if minutes, ok := dayFraction(cell, 1); ok {
		return care.Clock(minutes), nil
	}

	text := cell.Stored
	if dottedClock.MatchString(cell.Shown) {
		text = cell.Shown
	}
	if isNumber && fraction == 0 && strings.ContainsAny(text, ".,") {
		text = strconv.FormatFloat(number, 'f', 0, 64) // "830.0" is "830".
	}
	if clock, ok := clockOf(text); ok {
		return clock, nil
	}
	if shownAsTime && number < firstSerialDate {
		return 0, &spreadsheet.Fault{Key: "cell.number_as_time", Value: cell.Stored}
	}
	return 0, unreadable(notTime, cell)
}

// CellEnd is [CellClock] for the end of a shift or of a window, where midnight is the end of the day.
func CellEnd(cell spreadsheet.Cell) (care.Clock, *spreadsheet.Fault) {
	clock, fault := CellClock(cell)
	if fault != nil {
		return 0, fault
	}
	return asEnd(clock), nil
}

// End reads the typed end of a shift or of a window.
func End(l *i18n.Language, text string) (care.Clock, error) {
	return parseTyped(l, text, CellEnd)
}

func asEnd(clock care.Clock) care.Clock {
	if clock == 0 {
		return care.EndOfDay
	}
	return clock
}

// clockOf reads a time of day as people write it: 8:30, 8 h 30, 8h, 8:30 AM, 0830.
func clockOf(text string) (care.Clock, bool) {
	text = strings.ToLower(spreadsheet.Clean(text))
	text = placeholderDate.ReplaceAllString(text, "")
	text = dottedClock.ReplaceAllString(text, "$1$3$5:$2$4$6$7")
	switch text {
	case "midi", "noon", "midday", "12 noon":
		return noon, true
	case "minuit", "midnight", "12 midnight":
		return 0, true
	}

	parts, meridiem, ok := splitClock(text)
	if !ok || (timeParts{minutes: parts.minutes}).totalMinutes() >= minutesPerHour {
		return 0, false
	}

	minutes := parts.totalMinutes()
	if meridiem != "" {
		hour := timeParts{hours: parts.hours}.totalMinutes() / minutesPerHour
		if hour < 1 || hour > 12 {
			return 0, false
		}
		if hour == 12 {
			minutes -= noon
		}
		if meridiem == "p" {
			minutes += noon
		}
	}
	return care.Clock(minutes), minutes <= minutesPerDay
}

// splitClock cuts a time in lower case into its figures. The meridiem is "a" or "p" on a 12-hour clock, or else empty.
func splitClock(text string) (parts timeParts, meridiem string, ok bool) {
	if match := writtenClock.FindStringSubmatch(text); match != nil && !strings.HasSuffix(text, ":") {
		return timeParts{hours: match[1], minutes: match[2], seconds: match[3]}, match[4], true
	}
	if match := compactClock.FindStringSubmatch(text); match != nil {
		return timeParts{hours: match[1], minutes: match[2]}, "", true
	}
	if match := isoDuration.FindStringSubmatch(text); match != nil && text != "pt" {
		return timeParts{hours: match[1], minutes: match[2], seconds: match[3]}, "", true
	}
	return timeParts{}, "", false
}

// timeParts holds the figures of a time or a duration, as they were written. Any of them may be empty.
type timeParts struct {
	hours, minutes, seconds string
}

// totalMinutes adds the parts, to the nearest minute.
func (p timeParts) totalMinutes() int {
	hours, _ := Decimal(p.hours)
	minutes, _ := Decimal(p.minutes)
	seconds, _ := Decimal(p.seconds)
	return int(math.Round(min(hours*60+minutes+seconds/60, math.MaxInt32)))
}
