package parse

import (
	"cmp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

// CellYesNo reads a word or a mark for yes or no.
func CellYesNo(cell spreadsheet.Cell) (bool, *spreadsheet.Fault) {
	switch {
	case isOneOf(cell, "yes y oui o x true vrai 1 ✓ ✔ ☑ ☒"):
		return true, nil
	case isOneOf(cell, "no n non false faux 0 - – — ☐"):
		return false, nil
	}
	if number, isNumber := Decimal(cell.Stored); isNumber && (number == 0 || number == 1) {
		return number == 1, nil
	}
	return false, unreadable("cell.not_yes_no", cell)
}

// CellOnCall reads a nurse's status. It is true for on call, and false for regular.
func CellOnCall(cell spreadsheet.Cell) (bool, *spreadsheet.Fault) {
	switch {
	case isOneOf(cell, "oncall casual rappel surappel derappel listederappel surrappel occasionnel occasionnelle"):
		return true, nil
	case isOneOf(cell, "regular permanent reguliere regulier permanente"),
		isOneOf(cell, "fulltime parttime tempsplein pleintemps tempscomplet tempspartiel"):
		return false, nil
	}
	return false, unreadable("cell.not_status", cell)
}

// isOneOf reports whether a cell shows one of some keywords, which spaces part. Each keyword is a symbol, or a word
// as [care.Fold] leaves it: in lower case, without accents, spaces or punctuation.
func isOneOf(cell spreadsheet.Cell, keywords string) bool {
	return slices.Contains(strings.Fields(keywords), cmp.Or(care.Fold(cell.Shown), cell.Shown))
}
