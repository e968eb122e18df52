package parse

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

var (
	orWord           = regexp.MustCompile(`(?i)[\s(](ou|or|soit)\s`)
	windowsSeparator = regexp.MustCompile(`(?i)^(?:either|soit)\s|[\s(](?:ou bien|ou|or else|or|soit)\s|[,;/\n]|\)$`)
	andWord          = regexp.MustCompile(`(?i)\s(?:et|and)\s|[&+]`)
	// halfOfDay matches the "am" or "pm" of a time.
	halfOfDay = regexp.MustCompile(`(?i)\d ?[ap]\.?m\b`)
)

// OffersChoice reports whether a cell says in words that one of its times will do.
func OffersChoice(cell spreadsheet.Cell) bool { return orWord.MatchString(cell.Shown) }

// CellWindows reads a visit's window, or several in any one of which it may start.
func CellWindows(cell spreadsheet.Cell) (care.Windows, *spreadsheet.Fault) {
	hours, fault := CellRange(cell)
	if fault == nil {
		return care.Windows{hours}, nil
	}
	if parts, _ := readParts(cell, andWord); len(parts) > 1 {
		return nil, unreadable("cell.several_times", cell)
	}
	parts, partFault := readParts(cell, windowsSeparator)
	if partFault != nil && partFault.Key == "cell.backwards" {
		return nil, partFault
	}
	if len(parts) == 0 {
		return nil, fault
	}

	isChoice := OffersChoice(cell)
	switch {
	case len(parts) > care.MostWindows:
		return nil, unreadable("cell.many_windows", cell)
	case !isChoice && areTwoEnds(parts):
		return care.Windows{{From: parts[0].From, To: parts[1].To}}, nil
	case areUnclear(parts):
		return nil, unreadable("cell.unclear_windows", cell)
	case !isChoice && len(parts) > 1 && slices.ContainsFunc(parts, windowPart.mayBeADose):
		return nil, unreadable("cell.several_times", cell)
	}

	var stretches []care.Hours
	for _, part := range parts {
		stretches = append(stretches, part.Hours)
	}
	return care.JoinWindows(stretches...), nil
}

// Windows reads typed windows.
func Windows(l *i18n.Language, text string) (care.Windows, error) {
	return parseTyped(l, text, CellWindows)
}

// windowPart is one range of a cell that has several.
type windowPart struct {
	care.Hours
	text string
}

// readParts cuts a cell into ranges. It gives none if one cannot be read.
func readParts(cell spreadsheet.Cell, separator *regexp.Regexp) ([]windowPart, *spreadsheet.Fault) {
	var parts []windowPart
	for _, text := range separator.Split(strings.TrimSpace(cell.Shown), -1) {
		text = strings.TrimSpace(text)
		if text == "" {
			continue
		}
		hours, fault := CellRange(spreadsheet.TextCell(text))
		if fault != nil {
			return nil, fault
		}
		parts = append(parts, windowPart{Hours: hours, text: text})
	}
	return parts, nil
}

func (p windowPart) hasFigures() bool { return strings.ContainsAny(p.text, "0123456789") }

// mayBeADose says that the part is as people write care that is due twice: "8:00, 16:00" or "morning, evening".
func (p windowPart) mayBeADose() bool { return p.From == p.To || !p.hasFigures() }

// areTwoEnds recognises "after 9, before 15", which is one window.
func areTwoEnds(parts []windowPart) bool {
	return len(parts) == 2 && parts[0].hasFigures() && parts[1].hasFigures() &&
		parts[0].To == care.AnyTime.To && parts[1].From == care.AnyTime.From && parts[0].From < parts[1].To
}

// areUnclear finds the signs of an afternoon that is written like a night, as in "before 10 or after 2", "8-9 or 1-3"
// and "7 or 8 pm".
func areUnclear(parts []windowPart) bool {
	dawn := care.At(7, 0)
	for i, later := range parts {
		for _, earlier := range parts[:i] {
			overlap := earlier.From < later.To && later.From < earlier.To
			goesBackToNight := later.From < earlier.From && later.From < dawn && later.From != care.AnyTime.From &&
				earlier.From < eveningStarts
			lacksHalf := earlier.hasFigures() && earlier.From < noon &&
				halfOfDay.MatchString(later.text) && !halfOfDay.MatchString(earlier.text)
			if overlap || goesBackToNight || lacksHalf {
				return true
			}
		}
	}
	return false
}
