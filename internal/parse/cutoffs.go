package parse

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

var timeListSeparator = regexp.MustCompile(`\s*(?:[,;/\n&+]|\bet\b|\band\b)\s*`)

// Cutoffs reads a typed list of the laboratory's cut-off times, as [CellCutoffs] does.
func Cutoffs(l *i18n.Language, text string) ([]care.Clock, error) {
	return parseTyped(l, text, CellCutoffs)
}

// CellCutoffs reads a list of times, and gives each once, in order. A word for none gives an empty, non-nil list.
func CellCutoffs(cell spreadsheet.Cell) ([]care.Clock, *spreadsheet.Fault) {
	if clock, fault := CellClock(cell); fault == nil && clock > 0 {
		return []care.Clock{clock}, nil
	}
	if isOneOf(spreadsheet.TextCell(cell.Shown), "none no aucune aucun non - – —") {
		return []care.Clock{}, nil
	}

	var cutoffs []care.Clock
	for _, item := range splitTimeList(cell.Shown) {
		clock, ok := clockOf(item)
		// "10,30" is one time mistyped, and must not pass for two.
		_, isNumber := Decimal(item)
		isBareHour := isNumber && len(item) < 3
		if !ok || clock == 0 || isBareHour {
			return nil, unreadable("cell.not_cutoffs", cell)
		}
		cutoffs = append(cutoffs, clock)
	}
	slices.Sort(cutoffs)
	cutoffs = slices.Compact(cutoffs)

	switch {
	case len(cutoffs) == 0:
		return nil, unreadable("cell.not_cutoffs", cell)
	case len(cutoffs) > care.MaxCutoffs:
		return nil, &spreadsheet.Fault{Key: "read.too_many_cutoffs", Value: strconv.Itoa(care.MaxCutoffs)}
	}
	return cutoffs, nil
}

// splitTimeList cuts a list at its separators. It also cuts at spaces, except within one time such as "10 h 30".
func splitTimeList(text string) []string {
	var items []string
	for _, part := range timeListSeparator.Split(strings.ToLower(text), -1) {
		if _, isOneTime := clockOf(part); isOneTime {
			items = append(items, part)
		} else {
			items = append(items, strings.Fields(part)...)
		}
	}
	return items
}
