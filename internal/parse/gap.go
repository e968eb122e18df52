package parse

import (
	"regexp"
	"strings"
	"time"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

var (
	// These capture the lengths in "4h-6h", "at least 4h" and "within 1h".
	gapRange = regexp.MustCompile(`^(?:de |from |entre |between )?(\d.*?)\s*(?:[-–—à]|\s(?:to|a|et|and)\s)\s*(\d.*)$`)
	leastGap = regexp.MustCompile(`^(?:at least|au moins|min(?:imum)?\.?|after|apr[eè]s|>=?|≥|\+)\s*(.+)$` +
		`|^(.+?)\s*(?:at least|au moins|minimum|or more|ou plus|\+)$`)
	mostGap = regexp.MustCompile(`^(?:at most|au plus|max(?:imum)?\.?|within|dans les|moins de|<=?|≤)\s*(.+)$` +
		`|^(.+?)\s*(?:at most|au plus|max(?:imum)?\.?|or less|ou moins)$`)
)

// Gap reads a typed gap.
func Gap(l *i18n.Language, text string) (care.Gap, error) {
	return parseTyped(l, text, func(cell spreadsheet.Cell) (care.Gap, *spreadsheet.Fault) { return CellGap(cell, 0) })
}

// CellGap reads the least time since a previous visit, or a range. A bare number counts units, if the column has any.
// Otherwise a small one is refused, since "4" may be hours or minutes.
func CellGap(cell spreadsheet.Cell, unit time.Duration) (care.Gap, *spreadsheet.Fault) {
	text := plainText(cell.Shown)
	var gap care.Gap
	leastOK, mostOK := true, true
	if isShownAsTime(cell) {
		minutes, fault := durationMinutes(cell, time.Minute)
		gap.Least, leastOK = care.Minutes(minutes), fault == nil
	} else if match := gapRange.FindStringSubmatch(text); match != nil {
		gap.Most, mostOK = gapLength(match[2], unit)
		gap.Least, leastOK = gapLength(match[1], unitAtEnd(match[2], unit))
	} else if match := mostGap.FindStringSubmatch(text); match != nil {
		gap.Most, mostOK = gapLength(match[1]+match[2], unit)
	} else if match := leastGap.FindStringSubmatch(text); match != nil {
		gap.Least, leastOK = gapLength(match[1]+match[2], unit)
	} else {
		gap.Least, leastOK = gapLength(text, unit)
	}

	isBackwards := gap.Most != 0 && gap.Most < gap.Least
	if !leastOK || !mostOK || isBackwards || max(gap.Least, gap.Most) > care.LongestGap {
		return care.Gap{}, unreadable("cell.not_gap", cell)
	}
	return gap, nil
}

// unitAtEnd is the unit that the end of a range gives to a bare start, as in "4-6h" and "20-40".
func unitAtEnd(end string, ofColumn time.Duration) time.Duration {
	_, isBare := Decimal(end)
	switch {
	case isBare && ofColumn != 0:
		return ofColumn
	case isBare || !strings.ContainsAny(end, "h:"):
		return time.Minute
	}
	return time.Hour
}

func gapLength(text string, unit time.Duration) (length care.Minutes, ok bool) {
	const mostHours = 24
	number, isBare := Decimal(text)
	switch {
	case isBare && number < 0, isBare && unit == 0 && number != 0 && number <= mostHours:
		return 0, false
	case isBare && unit == time.Hour:
		return care.Minutes(timeParts{hours: text}.totalMinutes()), true
	case isBare && unit == time.Second:
		return care.Minutes(timeParts{seconds: text}.totalMinutes()), true
	}
	parts, ok := splitDuration(text)
	return care.Minutes(parts.totalMinutes()), ok && text != ""
}
