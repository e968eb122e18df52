package parse

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

const (
	minutesPerDay = 24 * 60
	// A serial number above firstSerialDate, in 1927, is a date and not a time.
	firstSerialDate = 10_000
)

var (
	clockText   = regexp.MustCompile(`^(\d{1,2})(?:\s*(?::|heures?|hrs?|h)\s*(?:(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:h|min)?)?)?\s*(?:([ap])\.?\s?m\.?)?$`)
	clockDigits = regexp.MustCompile(`^(\d{1,2})(\d\d)$`)
	leadingDate = regexp.MustCompile(`^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}(?:t|,?\s+)`)
	isoPeriod   = regexp.MustCompile(`^pt(?:(\d+)h)?(?:(\d+)m)?(?:(\d+(?:\.\d+)?)s)?$`)
	lengthText  = regexp.MustCompile(`^(?:(\d+(?:[.,]\d+)?)\s*(?:heures?|hours?|hrs?|h))?\s*(?:(\d+(?:[.,]\d+)?)\s*(?:minutes?|mins?\.?|mn|m|'|’)?)?$`)
	lengthColon = regexp.MustCompile(`^(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?$`)
	rangeText   = regexp.MustCompile(`^(?:de |from |entre |between )?(.+?)\s*(?:[-–—à]|\s(?:to|a|et|and)\s)\s*(.+)$`)
	endsInHours = regexp.MustCompile(`(?i)\d\s*(h|hrs?|hours?|heures?)$`)
	listBreak   = regexp.MustCompile(`\s*(?:[,;/\n&+]|\bet\b|\band\b)\s*`)
)

// sum adds hours, minutes and seconds, any of which may be empty, and rounds to the minute.
func sum(hours, minutes, seconds string) int {
	h, _ := Decimal(hours)
	m, _ := Decimal(minutes)
	s, _ := Decimal(seconds)
	return int(math.Round(min(h*60+m+s/60, math.MaxInt32)))
}

// isSerial knows a number that a spreadsheet shows as a time. Such a number counts days.
func isSerialTime(c spreadsheet.Cell) bool {
	x, isNumber := Decimal(c.Stored)
	// "8 h 30" may show the serial 0.354, but "0.50 h" and "1 h" show their own number.
	shown, isClock := clockOf(c.Shown)
	return isNumber && x >= 0 && c.Shown != c.Stored && (strings.Contains(c.Shown, ":") || isClock && math.Abs(float64(shown)-x*minutesPerDay) < 1)
}

// dayFraction knows a bare fraction of a day by its falling on a whole minute. 0.5 could as well be
// half an hour, so a length must have more digits than that.
func dayFraction(c spreadsheet.Cell, leastDigits int) (minutes int, ok bool) {
	x, isNumber := Decimal(c.Stored)
	exact := x * minutesPerDay
	ok = isNumber && x > 0 && x < 1 && len(c.Stored) >= 2+leastDigits && math.Abs(exact-math.Round(exact)) < 0.1
	return int(math.Round(exact)), ok
}

func CellClock(c spreadsheet.Cell) (care.Clock, *spreadsheet.Fault) {
	x, isNumber := Decimal(c.Stored)
	isSerial := isSerialTime(c)
	switch {
	case isSerial && x <= 1:
		return care.Clock(math.Round(x * minutesPerDay)), nil
	case isSerial && x < 3 && x != math.Trunc(x), isNumber && x > firstSerialDate && x < 1e6 && x != math.Trunc(x):
		// Some programs put a time on the first day of their calendar.
		return care.Clock(math.Round((x - math.Trunc(x)) * minutesPerDay)), nil
	case isSerial:
		return 0, unreadable("cell.not_time", c)
	}
	if minutes, ok := dayFraction(c, 1); ok {
		return care.Clock(minutes), nil
	}
	text := c.Stored
	if isNumber && x == math.Trunc(x) && strings.ContainsAny(text, ".,") {
		text = strconv.FormatFloat(x, 'f', 0, 64)
	}
	if clock, ok := clockOf(text); ok {
		return clock, nil
	}
	return 0, unreadable("cell.not_time", c)
}

// clockOf reads a time of day as people write it: 8:30, 8 h 30, 8h, 8:30 AM, 0830.
func clockOf(text string) (care.Clock, bool) {
	text = strings.TrimSuffix(leadingDate.ReplaceAllString(strings.ToLower(spreadsheet.Clean(text)), ""), "z")
	if text == "midi" || text == "noon" {
		return care.At(12, 0), true
	}
	var hours, minutes, seconds, half string
	if m := clockText.FindStringSubmatch(text); m != nil && !strings.HasSuffix(text, ":") {
		hours = m[1]
		minutes = m[2]
		seconds = m[3]
		half = m[4]
	} else if m := clockDigits.FindStringSubmatch(text); m != nil {
		hours, minutes = m[1], m[2]
	} else if m := isoPeriod.FindStringSubmatch(text); m != nil && text != "pt" {
		hours = m[1]
		minutes = m[2]
		seconds = m[3]
	} else {
		return 0, false
	}
	clock := sum(hours, minutes, seconds)
	if half != "" {
		hour := sum(hours, "", "")
		if hour < 60 || hour > 12*60 {
			return 0, false
		}
		clock += hour%(12*60) - hour
		if half == "p" {
			clock += 12 * 60
		}
	}
	return care.Clock(clock), sum("", minutes, "") < 60 && clock <= minutesPerDay
}

func HalfDay(text string) (care.Hours, bool) {
	switch care.Fold(text) {
	case "am", "matin", "avantmidi", "morning":
		return care.Hours{From: care.AnyTime.From, To: care.At(12, 0)}, true
	case "pm", "apresmidi", "afternoon":
		return care.Hours{From: care.At(12, 0), To: care.AnyTime.To}, true
	}
	return care.Hours{}, false
}

// TimeRange reads "8h-10h", "8:00 to 10:00" or a half day.
func TimeRange(text string) (care.Hours, bool) {
	if m := rangeText.FindStringSubmatch(strings.ToLower(text)); m != nil {
		from, fromOK := clockOf(m[1])
		if to, toOK := clockOf(m[2]); fromOK && toOK {
			// In "1-3 pm" the start is in the afternoon too, but not in "11-1 pm".
			if later, bare := clockOf(m[1] + " pm"); bare && later <= to && strings.Contains(m[2], "p") {
				from = later
			}
			return care.Hours{From: from, To: to}, true
		}
	}
	return HalfDay(text)
}

// CellRange takes a single time as an appointment.
func CellRange(c spreadsheet.Cell) (care.Hours, *spreadsheet.Fault) {
	if hours, ok := TimeRange(c.Shown); ok && hours.To < hours.From {
		return care.Hours{}, unreadable("cell.backwards", c)
	} else if ok {
		return hours, nil
	}
	clock, failed := CellClock(c)
	return care.Hours{From: clock, To: clock}, failed
}

func CellCutoffs(c spreadsheet.Cell) ([]care.Clock, *spreadsheet.Fault) {
	if clock, failed := CellClock(c); failed == nil && clock > 0 {
		return []care.Clock{clock}, nil
	}
	if cutoffs, ok := cutoffsOf(c.Shown); len(cutoffs) > care.MaxCutoffs {
		return nil, &spreadsheet.Fault{Key: "read.too_many_cutoffs", Value: strconv.Itoa(care.MaxCutoffs)}
	} else if ok {
		return cutoffs, nil
	}
	return nil, unreadable("cell.not_cutoffs", c)
}

// cutoffsOf reads a list of times, or a word for none, and returns them in order.
func cutoffsOf(text string) ([]care.Clock, bool) {
	cutoffs := []care.Clock{}
	if oneOf(spreadsheet.TextCell(text), "none no aucune aucun non - – —") {
		return cutoffs, true
	}
	for _, part := range listBreak.Split(strings.ToLower(text), -1) {
		parts := []string{part}
		if _, single := clockOf(part); !single {
			parts = strings.Fields(part)
		}
		for _, part := range parts {
			// "10,30" is one time mistyped, and must not pass for two.
			clock, ok := clockOf(part)
			if _, bare := Decimal(part); !ok || clock == 0 || bare && len(part) < 3 {
				return nil, false
			}
			cutoffs = append(cutoffs, clock)
		}
	}
	slices.Sort(cutoffs)
	return slices.Compact(cutoffs), len(cutoffs) > 0
}

func CellDuration(c spreadsheet.Cell, inHours bool) (care.Minutes, *spreadsheet.Fault) {
	text := strings.ToLower(c.Stored)
	x, isNumber := Decimal(text)
	var minutes int
	if isSerialTime(c) {
		minutes = int(math.Round(min(x, 2) * minutesPerDay))
	} else if isNumber && (inHours || endsInHours.MatchString(c.Shown)) {
		minutes = sum(text, "", "")
	} else if fraction, ok := dayFraction(c, 4); ok {
		minutes = fraction
	} else if isNumber && x <= 0 {
		return 0, unreadable("cell.duration_range", c)
	} else if isNumber && math.Abs(x-math.Round(x)) > 1e-6 {
		return 0, unreadable("cell.duration_fraction", c)
	} else if m := lengthColon.FindStringSubmatch(text); m != nil {
		minutes = sum(m[1], m[2], m[3])
	} else if m := isoPeriod.FindStringSubmatch(text); m != nil {
		minutes = sum(m[1], m[2], m[3])
	} else if m := lengthText.FindStringSubmatch(text); m != nil {
		minutes = sum(m[1], m[2], "")
	} else {
		return 0, unreadable("cell.not_duration", c)
	}
	if minutes < 1 || minutes > int(care.LongestVisit) {
		return 0, unreadable("cell.duration_range", c)
	}
	return care.Minutes(minutes), nil
}
