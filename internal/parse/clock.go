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

var (
	// writtenClock matches "8", "8:30", "8 h 30" and "8:30:00 p.m.".
	writtenClock = regexp.MustCompile(`^(\d{1,2})` + // hours
		`(?:\s*(?::|heures?|hrs?|h)\s*` +
		`(?:(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:h|min)?)?)?` + // minutes and seconds
		`\s*(?:([ap])\.?\s?m\.?)?$`) // the "a" or "p" of a 12-hour clock
	// compactClock matches "830" and "0830".
	compactClock = regexp.MustCompile(`^(\d{1,2})(\d\d)$`)
	// leadingDate matches the date in "2026-12-22 08:30".
	leadingDate = regexp.MustCompile(`^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}(?:t|,?\s+)`)
)

// Clock reads a typed time of day.
func Clock(l *i18n.Language, text string) (care.Clock, error) {
	return parseTyped(l, text, CellClock)
}

// CellClock reads a time of day, either written out or as a serial number.
func CellClock(cell spreadsheet.Cell) (care.Clock, *spreadsheet.Fault) {
	number, isNumber := Decimal(cell.Stored)
	_, fraction := math.Modf(number)
	shownAsTime := isShownAsTime(cell)
	// Some programs put a bare time on one of the first days of their calendar.
	isTimeOnFirstDays := shownAsTime && number < 3 && fraction != 0
	isDateWithTime := isNumber && number > firstSerialDate && number < 1e6 && fraction != 0
	switch {
	case shownAsTime && number <= 1:
		return care.Clock(daysToMinutes(number)), nil
	case isTimeOnFirstDays, isDateWithTime:
		return care.Clock(daysToMinutes(fraction)), nil
	case shownAsTime:
		return 0, unreadable("cell.not_time", cell)
	}

	if minutes, ok := dayFraction(cell, 1); ok {
		return care.Clock(minutes), nil
	}

	text := cell.Stored
	if isNumber && fraction == 0 && strings.ContainsAny(text, ".,") {
		text = strconv.FormatFloat(number, 'f', 0, 64) // "830.0" is "830".
	}
	if clock, ok := clockOf(text); ok {
		return clock, nil
	}
	return 0, unreadable("cell.not_time", cell)
}

// clockOf reads a time of day as people write it: 8:30, 8 h 30, 8h, 8:30 AM, 0830.
func clockOf(text string) (care.Clock, bool) {
	text = strings.ToLower(spreadsheet.Clean(text))
	text = leadingDate.ReplaceAllString(text, "")
	text = strings.TrimSuffix(text, "z") // the mark of UTC in an ISO time
	if text == "midi" || text == "noon" {
		return noon, true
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
