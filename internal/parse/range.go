package parse

import (
	"regexp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

// writtenRange captures the two ends of "8h-10h", "from 8 to 10" or "entre 8 h et 10 h".
var writtenRange = regexp.MustCompile(`^(?:de |from |entre |between )?(.+?)\s*(?:[-–—à]|\s(?:to|a|et|and)\s)\s*(.+)$`)

// CellRange reads a range of times. A single time is an appointment, which starts and ends at that time.
func CellRange(cell spreadsheet.Cell) (care.Hours, *spreadsheet.Fault) {
	hours, isRange := TimeRange(cell.Shown)
	if !isRange {
		clock, fault := CellClock(cell)
		return care.Hours{From: clock, To: clock}, fault
	}
	if !hours.IsValidWindow() {
		return care.Hours{}, unreadable("cell.backwards", cell)
	}
	return hours, nil
}

// CellShift reads a nurse's day of the week: some hours, or yes for the usual hours, or no for a day off.
func CellShift(cell spreadsheet.Cell) (care.Shift, *spreadsheet.Fault) {
	if works, fault := CellYesNo(cell); fault == nil {
		return care.Shift{Off: !works}, nil
	}
	if isOneOf(cell, "off conge") {
		return care.Shift{Off: true}, nil
	}

	// "AM" and "PM" do not say when a nurse starts and ends.
	_, isHalfDay := HalfDay(cell.Shown)
	if hours, isRange := TimeRange(cell.Shown); isRange && !isHalfDay && hours.IsValidShift() {
		return care.Shift{Hours: hours}, nil
	}
	return care.Shift{}, unreadable("cell.not_shift", cell)
}

// TimeRange reads "8h-10h", "8:00 to 10:00" or a half day. It does not check that the end follows the start.
func TimeRange(text string) (care.Hours, bool) {
	match := writtenRange.FindStringSubmatch(strings.ToLower(text))
	if match == nil {
		return HalfDay(text)
	}
	fromText, toText := match[1], match[2]
	from, fromOK := clockOf(fromText)
	to, toOK := clockOf(toText)
	if !fromOK || !toOK {
		return HalfDay(text)
	}

	// In "1-3 pm" the start is in the afternoon too, but not in "11-1 pm".
	endsInPM := strings.Contains(toText, "p")
	if fromInPM, ok := clockOf(fromText + " pm"); ok && endsInPM && fromInPM <= to {
		from = fromInPM
	}
	return care.Hours{From: from, To: to}, true
}

// HalfDay reads a word for the morning or the afternoon.
func HalfDay(text string) (care.Hours, bool) {
	switch care.Fold(text) {
	case "am", "matin", "avantmidi", "morning":
		return care.Hours{From: care.AnyTime.From, To: noon}, true
	case "pm", "apresmidi", "afternoon":
		return care.Hours{From: noon, To: care.AnyTime.To}, true
	}
	return care.Hours{}, false
}
