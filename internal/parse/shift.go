package parse

import (
	"regexp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

var (
	bareHours       = regexp.MustCompile(`^[1-9]\d? ?(-|à|to) ?[1-9]$`)
	roundsSeparator = regexp.MustCompile(`(?i),?\s(?:et|and|puis|then)\s|[,;/+&\n]`)
)

// CellShift reads a nurse's day of the week: some hours, or yes for the usual hours, or no for a day off.
func CellShift(cell spreadsheet.Cell) (care.Shift, *spreadsheet.Fault) {
	if works, fault := CellYesNo(cell); fault == nil {
		return care.Shift{Off: !works}, nil
	}
	if isOneOf(cell, "off conge repos") {
		return care.Shift{Off: true}, nil
	}
	// In these cells a slash parts the weeks of a rota.
	if _, isOneRound := roundOf(cell.Shown); !isOneRound && strings.Contains(cell.Shown, "/") {
		return care.Shift{}, unreadable("cell.not_shift", cell)
	}
	hours, fault := CellHours(cell)
	return care.Shift{Hours: hours}, fault
}

// CellHours reads the hours that a nurse works, in one round or two. "AM" and "after 13:00" do not say when she starts
// and ends.
func CellHours(cell spreadsheet.Cell) (care.WorkingHours, *spreadsheet.Fault) {
	if hours, ok := roundOf(cell.Shown); ok {
		return hours.Unsplit(), nil
	}
	parts := Rounds(cell)
	if len(parts) != 2 {
		return care.WorkingHours{}, unreadable("cell.not_shift", cell)
	}
	first, firstOK := roundOf(parts[0].Shown)
	second, secondOK := roundOf(parts[1].Shown)
	if !firstOK || !secondOK {
		return care.WorkingHours{}, unreadable("cell.not_shift", cell)
	}

	// In "7-11, 4-8" the second round is in the afternoon.
	if bareHours.MatchString(parts[1].Shown) && second.From < first.To && first.From < noon && second.To <= noon {
		second = care.Hours{From: second.From + noon, To: second.To + noon}
	}
	hours, ok := care.JoinRounds(first, second)
	if !ok {
		return care.WorkingHours{}, unreadable("cell.rounds_overlap", cell)
	}
	return hours, nil
}

// Rounds cuts a cell into what it says of each round of a shift.
func Rounds(cell spreadsheet.Cell) (parts []spreadsheet.Cell) {
	for _, text := range roundsSeparator.Split(cell.Shown, -1) {
		parts = append(parts, spreadsheet.TextCell(strings.TrimSpace(text)))
	}
	return parts
}

// Round reads the typed hours of one round.
func Round(l *i18n.Language, text string) (care.Hours, error) {
	return parseTyped(l, text, func(cell spreadsheet.Cell) (care.Hours, *spreadsheet.Fault) {
		if hours, ok := roundOf(cell.Shown); ok {
			return hours, nil
		}
		return care.Hours{}, unreadable("cell.not_shift", cell)
	})
}

func roundOf(text string) (care.Hours, bool) {
	hours, ok := twoEnds(plainText(text))
	// "8 à 4" ends in the afternoon.
	if bareHours.MatchString(text) && hours.To < hours.From && hours.From <= noon {
		hours.To += noon
	}
	hours = hours.AsShift()
	return hours, ok && hours.IsValidShift()
}
