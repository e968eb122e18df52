package workbook

import (
	"slices"

	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// columnChecker looks for the columns that a table lacks, and at those that it does not read.
type columnChecker struct{ table *table }

// checkNeededColumns reports whether the rows can be read. If a column is missing for that, it says so once.
func (checker columnChecker) checkNeededColumns() bool {
	t := checker.table
	h := t.header
	var missing i18n.Key
	switch {
	case h.kind != visitsTable:
		return true
	case !h.hasAny(colName, colFirstName, colSubject, colFileNo):
		missing = "read.no_name_column"
	case t.mapping.Table == "" && !h.hasRequiredColumns():
		missing = "read.no_address_column"
	default:
		return true
	}

	problem := t.problem(Error, t.headings.Number, "", t.language.T(missing))
	problem.IsQuestion = true
	t.files.report(problem)
	return false
}

// checkUnreadColumns reports each column that holds values and is not read. It asks about those that may bear on the
// day. The rows that are left out anyway do not count.
func (checker columnChecker) checkUnreadColumns() {
	t := checker.table
	rows := slices.DeleteFunc(slices.Clone(t.headings.body), func(source spreadsheet.Row) bool {
		return t.fates[source.Number] != 0 || slices.ContainsFunc(source.Cells, isTooLong)
	})
	for i := range t.width {
		// In delimited text, a value beyond the headings is an error of its own row.
		isOverflow := t.sheet.Delimited && i >= len(t.headings.Cells)
		if t.header.columnAt(i) != "" || t.mapping.Columns[i] != "" || isOverflow || isPlanRemark(t.headings, i) {
			continue
		}
		hasValue := func(source spreadsheet.Row) bool { return !source.Cell(i).Empty() }
		repeatsDate := valuesAt(rows, i, manyValues).mostly(isDateOrDay) && checker.repeatsDate(rows, i)
		if slices.ContainsFunc(rows, hasValue) && !repeatsDate {
			checker.checkUnreadColumn(rows, i)
		}
	}
}

func (checker columnChecker) checkUnreadColumn(rows []spreadsheet.Row, index int) {
	t := checker.table
	l := t.language
	name := spreadsheet.Excerpt(t.headingAt(index))
	guess, message := checker.doubtAbout(rows, index)
	switch {
	case message != "":
		if guess == "" || t.header.has(guess) && !MayRepeat(string(guess)) || checker.isGuessed(guess) {
			guess = Unused
		}
		q := Question{Topic: AboutColumn, Column: index, Heading: name, Answer: Answer(guess), Message: message}
		t.ask(q, t.headings.Number)
	case t.headings.Cell(index).Empty():
		t.report(Warning, t.headings.Number, name, l.T("read.column_unnamed"))
	default:
		t.report(Warning, t.headings.Number, name, l.T("read.column_unknown"))
	}
}

// isGuessed reports whether an earlier question has a meaning as its guess.
func (checker columnChecker) isGuessed(c column) bool {
	return slices.ContainsFunc(checker.table.questions, func(q Question) bool {
		return q.Topic == AboutColumn && q.Answer == Answer(c)
	})
}
