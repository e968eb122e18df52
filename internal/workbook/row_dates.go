package workbook

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// date is 0 for an empty cell. The first date of a table that is read in an inferred order gets a warning.
func (r *row) date(c column) care.Date {
	t := r.table
	date, ok := readCell(r, c, t.dateParser(c))
	if !ok || t.files.Choices.DateOrder != parse.AnyOrder || t.warnedOfDateOrder {
		return date
	}

	cell := r.cell(c)
	if _, fault := parse.CellDate(cell, t.sheet.Date1904, parse.AnyOrder); fault != nil {
		t.warnedOfDateOrder = true
		r.warn(c, t.language.T("read.date_order", "value", cell.Stored, "date", t.language.Date(date)))
	}
	return date
}

// dates reads a list of dates.
func (r *row) dates(c column) []care.Date {
	dates, _ := readCell(r, c, func(cell spreadsheet.Cell) ([]care.Date, *spreadsheet.Fault) {
		return parse.CellDates(cell, r.table.dateParser(c))
	})
	return dates
}

// period reads the first and the last day. defaultFirst stands in for an empty first day.
func (r *row) period(defaultFirst care.Date) (first, last care.Date) {
	first = cmp.Or(r.date(colFirstDay), defaultFirst)
	last = r.date(colLastDay)
	if faults := care.ValidatePeriod(first, last); len(faults) > 0 {
		r.reportFaults(faults, "from", first.String(), "to", last.String())
	}
	return first, last
}

// dateParser reads the dates of a column, and notes in [ParsedFiles.Ambiguous] when one needs the user's choice.
func (t *table) dateParser(c column) parse.CellParser[care.Date] {
	order := t.dateOrder(c)
	return func(cell spreadsheet.Cell) (care.Date, *spreadsheet.Fault) {
		date, fault := parse.CellDate(cell, t.sheet.Date1904, order)
		if fault != nil && fault.Key == parse.AmbiguousDate {
			t.files.Ambiguous = true
		}
		return date, fault
	}
}

// dateOrder gives the order that the user has chosen, or else the one that the column's dates show.
func (t *table) dateOrder(c column) parse.DateOrder {
	order, isCached := t.dateOrders[c]
	if index, found := t.header.columns[c]; found && !isCached {
		order = cmp.Or(t.files.Choices.DateOrder, t.inferDateOrder(index))
		t.dateOrders[c] = order
	}
	return order
}

// inferDateOrder gives the only order in which all the dates of a column can be read, if there is just one.
func (t *table) inferDateOrder(index int) parse.DateOrder {
	possible := []parse.DateOrder{parse.DayFirst, parse.MonthFirst, parse.YearFirst}
	for _, source := range t.body {
		text := t.withOverrides(source).Cell(index).Stored
		isDateIn := func(order parse.DateOrder) bool { return len(parse.PossibleDates(text, order)) > 0 }
		if !t.isSkipped(source) && isDateIn(parse.AnyOrder) {
			possible = slices.DeleteFunc(possible, func(order parse.DateOrder) bool { return !isDateIn(order) })
		}
	}
	if len(possible) != 1 {
		return parse.AnyOrder
	}
	return possible[0]
}
