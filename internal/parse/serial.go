package parse

import (
	"math"
	"strings"

	"tournee/internal/spreadsheet"
)

// A spreadsheet stores a date, a time or a duration as a serial number, which counts days: 0.5 is noon, or 12 hours.
const (
	minutesPerHour = 60
	minutesPerDay  = 24 * minutesPerHour
	// firstSerialDate falls in 1927. A serial number above it is a date, not a time.
	firstSerialDate = 10_000
)

// daysToMinutes converts a serial number, to the nearest minute.
func daysToMinutes(days float64) int {
	return int(math.Round(days * minutesPerDay))
}

// isShownAsTime reports whether a cell stores a serial number that its format shows as a time.
func isShownAsTime(cell spreadsheet.Cell) bool {
	days, isNumber := Decimal(cell.Stored)
	if !isNumber || days < 0 || cell.Shown == cell.Stored {
		return false
	}
	if strings.Contains(cell.Shown, ":") {
		return true
	}
	// "8 h 30" may show the serial number 0.354, but "0.50 h" and "1 h" show the very number that they store.
	shown, isClock := clockOf(cell.Shown)
	return isClock && math.Abs(float64(shown)-days*minutesPerDay) < 1
}

// dayFraction reads a serial number that has lost its format: a fraction of a day that falls on a whole minute, and
// is written with at least so many decimals.
func dayFraction(cell spreadsheet.Cell, minDecimals int) (minutes int, ok bool) {
	days, isNumber := Decimal(cell.Stored)
	if !isNumber || days <= 0 || days >= 1 || len(cell.Stored) < len("0.")+minDecimals {
		return 0, false
	}
	minutes = daysToMinutes(days)
	return minutes, math.Abs(days*minutesPerDay-float64(minutes)) < 0.1
}
