package workbook

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// date is 0 for an empty cell.
func (r *row) date(c column) care.Date {
	return r.dateIn(c, parse.Moment{Date: r.cell(c)})
}

// dateIn reads the date of a column's moment, or 0. The first date of a table that is read in an inferred order gets a
// warning.
func (r *row) dateIn(c column, moment parse.Moment) care.Date {
	t := r.table
	if moment.Date.Empty() {
		return 0
	}
	date, ok := readPart(r, c, moment.Date, t.dateParser(c))
	if !ok || r.isTrial || t.warnedOfDateOrder || t.dateOrder(c) == t.chosenDateOrder() {
		return date
	}

	if _, fault := parse.CellDate(moment.Date, t.sheet.Date1904, parse.AnyOrder); fault != nil {
		t.warnedOfDateOrder = fault.Key == parse.AmbiguousDate
	}
	if t.warnedOfDateOrder {
		r.warn(c, t.language.T("read.date_order", "value", moment.Date.Stored, "date", t.language.Date(date)))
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
		if date := t.namedDays[cell.Shown]; date != 0 {
			return date, nil
		}
		date, fault := parse.CellDate(cell, t.sheet.Date1904, order)
		if fault != nil && fault.Key == parse.AmbiguousDate {
			t.files.Ambiguous = true
		}
		return date, fault
	}
}

// dateOrder gives the order that the user chooses now, or else the one that the column's dates show, or else the one
// chosen for an earlier list.
func (t *table) dateOrder(c column) parse.DateOrder {
	order, isCached := t.dateOrders[c]
	if index, found := t.header.columns[c]; found && !isCached {
		order = cmp.Or(t.files.Choices.DateOrder, t.inferDateOrder(index), t.chosenDateOrder())
		t.dateOrders[c] = order
		if chosen := t.files.Choices.DateOrder; chosen != parse.AnyOrder {
			t.keepAnswer(Question{Topic: aboutDates}, Answer(chosen))
		}
	}
	return order
}

func (t *table) chosenDateOrder() parse.DateOrder {
	return parse.DateOrder(t.storedAnswer(Question{Topic: aboutDates}))
}

// inferDateOrder gives the only order in which all the dates of a column can be read, if there is just one.
func (t *table) inferDateOrder(index int) parse.DateOrder {
	possible := []parse.DateOrder{parse.DayFirst, parse.MonthFirst, parse.YearFirst}
	for _, source := range t.headings.body {
		text := parse.SplitMoment(t.withOverrides(source).Cell(index)).Date.Stored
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
