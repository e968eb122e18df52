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
	case isOneOf(cell, "yes y oui o x true t vrai v 1 ✓ ✔ ☑ ☒ ✅"):
		return true, nil
	case isOneOf(cell, "no n non false faux f 0 - – — ☐"):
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
		isOneOf(cell, "fulltime parttime tempsplein pleintemps tempscomplet tempspartiel tc tp tpr ft pt"):
		return false, nil
	}
	return false, unreadable("cell.not_status", cell)
}

// isOneOf reports whether a cell shows one of some keywords, which spaces part. Each keyword is a symbol, or a word
// as [care.Fold] leaves it: in lower case, without accents, spaces or punctuation.
func isOneOf(cell spreadsheet.Cell, keywords string) bool {
	return slices.Contains(strings.Fields(keywords), cmp.Or(care.Fold(cell.Shown), cell.Shown))
}

// MeansNothing reports whether a cell holds a database's word for an empty value.
func MeansNothing(cell spreadsheet.Cell) bool {
	return slices.Contains([]string{"NULL", "(null)", "<null>", "null", `\N`, "NaN", "NaT"}, cell.Stored)
}

// MeansNotGiven reports whether a cell holds a dash or "n/a", where a time, a date or a number could stand.
func MeansNotGiven(cell spreadsheet.Cell) bool {
	return !cell.Unsaved && !strings.HasPrefix(cell.Stored, "#") && isOneOf(cell, "- -- --- – — na so nd")
}

// MeansNoNurse reports whether a cell says that no nurse has been chosen.
func MeansNoNurse(cell spreadsheet.Cell) bool {
	return MeansNotGiven(cell) || isOneOf(cell, "unassigned notassigned unallocated vacant open tbd tba tbc none any "+
		"nonassigne nonassignee nonaffecte nonaffectee nonattribue aassigner aaffecter aattribuer adeterminer "+
		"acombler aucun aucune")
}

// MeansDitto reports whether a cell says that it is the same as the one above.
func MeansDitto(cell spreadsheet.Cell) bool {
	isMark := func(mark string) bool { return strings.EqualFold(cell.Shown, mark) }
	return slices.ContainsFunc(dittoMarks, isMark)
}

var dittoMarks = []string{"idem", "id.", "ditto", "same as above", `"`, `''`, "”", "»", "〃"}
