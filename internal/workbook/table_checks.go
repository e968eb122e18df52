package workbook

import (
	"slices"
	"strconv"

	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// checkRowsAboveHeadings warns of each that looks like data, as happens when the headings are sorted with the rows.
func (t *table) checkRowsAboveHeadings() {
	startsWithDigit := func(cell spreadsheet.Cell) bool {
		return cell.Stored != "" && cell.Stored[0] >= '0' && cell.Stored[0] <= '9'
	}
	for _, source := range t.headings.above {
		filled := source.Filled()
		fillsMostColumns := filled > 1 && 2*filled > t.headings.Filled()
		if fillsMostColumns && slices.ContainsFunc(source.Cells, startsWithDigit) {
			t.report(Warning, source.Number, "", t.language.T("read.above_headings"))
		}
	}
}

// checkHiddenRows gives one warning for all the hidden rows, at the first of them.
func (t *table) checkHiddenRows() {
	var hidden []int
	for _, source := range t.headings.body {
		if source.Hidden {
			hidden = append(hidden, source.Number)
		}
	}
	if len(hidden) == 0 {
		return
	}

	t.files.Hidden = true
	key := i18n.Key("read.hidden_rows")
	if t.files.Choices.SkipHidden {
		key = "read.hidden_skipped"
	}
	t.report(Warning, hidden[0], "", t.language.Count(key, len(hidden)))
}

// countRowsNotPlanned gives one warning for the rows that are called off, and one for those that are made already.
func (t *table) countRowsNotPlanned() {
	warn := func(f fate, key i18n.Key) {
		if numbers := t.rowsWithFate(f); len(numbers) > 0 {
			t.report(Warning, numbers[0], "", t.language.Count(key, len(numbers), "rows", listNumbers(numbers)))
		}
	}
	warn(calledOff, "read.called_off")
	warn(madeAlready, "read.made_already")
}

// listNumbers gives "4, 7, 9", and ends a long list with dots.
func listNumbers(numbers []int) string {
	const most = 12
	var texts []string
	for _, number := range numbers {
		texts = append(texts, strconv.Itoa(number))
	}
	return i18n.ShortList(texts, most)
}

// rowsWithFate lists the numbers of some rows, in order.
func (t *table) rowsWithFate(f fate) []int {
	var numbers []int
	for _, source := range t.headings.body {
		if t.fates[source.Number] == f {
			numbers = append(numbers, source.Number)
		}
	}
	return numbers
}
