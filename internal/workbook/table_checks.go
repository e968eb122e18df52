package workbook

import (
	"regexp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// checkHeadings reports each column that holds values, and will not be read.
func (t *table) checkHeadings() {
	hasValues := make([]bool, t.width)
	for _, source := range t.body {
		for i, cell := range source.Cells {
			hasValues[i] = hasValues[i] || !cell.Empty()
		}
	}

	for i := range t.width {
		isMapped := t.mapping.Columns[i] != ""
		// In delimited text, a value beyond the headings is an error of its own row.
		isOverflow := t.sheet.Delimited && i >= len(t.headings.Cells)
		if hasValues[i] && !isMapped && !isOverflow {
			t.checkHeading(i)
		}
	}
}

func (t *table) checkHeading(index int) {
	l := t.language
	rowNumber := t.headings.Number
	heading := t.headings.Cell(index).Shown

	if c, known := t.header.kind.columnNamed(heading); known {
		readIndex := t.header.columns[c]
		if readIndex == index {
			return
		}
		// Two headings mean the same. That is an error unless the user has chosen one, or only one is a synonym.
		readHeading := t.headings.Cell(readIndex).Shown
		userChose := t.mapping.Columns[readIndex] != "" || t.mapping.Headless
		if !userChose && c.isOwnHeading(heading) == c.isOwnHeading(readHeading) {
			t.report(Error, rowNumber, heading, l.T("read.column_twice", "other", readHeading))
			return
		}
	}

	missing, isNear := t.header.missingCriticalColumn(heading)
	switch {
	case isNear:
		t.report(Error, rowNumber, spreadsheet.Excerpt(heading), l.T("read.column_near", "name", missing.heading(l)))
	case heading == "":
		t.report(Warning, rowNumber, spreadsheet.ColumnLetter(index), l.T("read.column_unnamed"))
	default:
		t.report(Warning, rowNumber, spreadsheet.Excerpt(heading), l.T("read.column_unknown"))
	}
}

// criticalColumns holds the columns that a plan must not silently do without, each with a pattern for the folded
// headings that come close to its own.
var criticalColumns = map[column]*regexp.Regexp{
	colBlood:   regexp.MustCompile(`blood(draw|sample|test)|prises?desang|prelevement`),
	colCutoffs: regexp.MustCompile(`cutoff|heures?limite`),
}

// missingCriticalColumn finds a critical column that the header lacks, and that a heading may have meant.
func (h header) missingCriticalColumn(heading string) (column, bool) {
	for _, c := range schemas[h.kind].usual {
		pattern, isCritical := criticalColumns[c]
		if isCritical && !h.has(c) && pattern.MatchString(care.Fold(heading)) {
			return c, true
		}
	}
	return "", false
}

// rowsAboveHeadings gives the rows that stand before the headings, which are usually titles.
func (t *table) rowsAboveHeadings() []spreadsheet.Row {
	index, _ := t.sheet.Find(t.headings.Number)
	return t.sheet.Rows[:index]
}

// checkRowsAboveHeadings warns of each that looks like data, as happens when the headings are sorted with the rows.
func (t *table) checkRowsAboveHeadings() {
	startsWithDigit := func(cell spreadsheet.Cell) bool {
		return cell.Stored != "" && cell.Stored[0] >= '0' && cell.Stored[0] <= '9'
	}
	for _, source := range t.rowsAboveHeadings() {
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
	for _, source := range t.body {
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
