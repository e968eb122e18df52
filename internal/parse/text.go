package parse

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

// scientificNotation matches how a spreadsheet shows a long number, such as a file number: "1.23E+11".
var scientificNotation = regexp.MustCompile(`^\d([.,]\d+)?E\+\d+$`)

// Text cleans a typed text, as reading it from a cell would. Unless keepLines, it becomes one line with single spaces.
func Text(text string, keepLines bool) string {
	text = spreadsheet.Clean(text)
	if keepLines {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

// CellText gives what a cell shows, unless that has lost digits to an exponent. Its fault is always nil.
func CellText(cell spreadsheet.Cell) (string, *spreadsheet.Fault) {
	number, isNumber := Decimal(cell.Stored)
	if isNumber && cell.Shown != cell.Stored && scientificNotation.MatchString(cell.Shown) {
		return strconv.FormatFloat(number, 'f', -1, 64), nil
	}
	return cmp.Or(cell.Shown, cell.Stored), nil
}

// List cuts a list of words, such as skills, and drops repeats. A word for none gives nil.
func List(text string) []string {
	// "na" and "so" are "n/a" and the French "s.o.", folded.
	if isOneOf(spreadsheet.TextCell(text), "na so none aucun aucune") {
		return nil
	}

	var items []string
	seen := map[string]bool{}
	for _, item := range splitAtAny(text, ",;/|+\n") {
		if folded := care.Fold(item); !seen[folded] {
			seen[folded] = true
			items = append(items, item)
		}
	}
	return items
}

// Names cuts a list of names at its commas. If semicolons or line breaks part the names, they may hold commas.
func Names(text string) []string {
	if strings.ContainsAny(text, ";\n") {
		return splitAtAny(text, ";\n")
	}
	return splitAtAny(text, ",")
}

// splitAtAny cuts a text at each of some characters, trims the items, and drops those without a letter or a digit.
func splitAtAny(text, separators string) []string {
	isSeparator := func(r rune) bool { return strings.ContainsRune(separators, r) }
	var items []string
	for item := range strings.FieldsFuncSeq(text, isSeparator) {
		if care.Fold(item) != "" {
			items = append(items, strings.TrimSpace(item))
		}
	}
	return items
}
