package workbook

import (
	"cmp"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// shiftReader reads a nurse's usual hours from her row.
type shiftReader struct{ row *row }

// readHours reads Start and End, which may each hold a time or two, or a whole round. Hours fills what they leave.
func (reader shiftReader) readHours(nurse *importer.NurseRow) {
	r := reader.row
	if whole, isWhole := reader.wholeShift(); isWhole {
		hours, _ := readPart(r, colStart, whole, parse.CellHours)
		nurse.SetHours(hours)
		return
	}

	nurse.Start = readOptional(r, colStart, parse.CellClock)
	nurse.End = readOptional(r, colEnd, parse.CellEnd)
	if hours, ok := readCell(r, colHours, parse.CellHours); ok {
		nurse.Start = cmp.Or(nurse.Start, &hours.From)
		nurse.End = cmp.Or(nurse.End, &hours.To)
		if *nurse.Start < hours.Split.From && hours.Split.To < *nurse.End {
			nurse.Split = hours.Split
		}
	}
}

// wholeShift joins Start and End into one text, if they hold more than a time each.
func (reader shiftReader) wholeShift() (whole spreadsheet.Cell, isWhole bool) {
	start, end := reader.row.cell(colStart), reader.row.cell(colEnd)
	if start.Empty() || readBy(parse.CellClock)(start) {
		return start, false
	}
	isRound := func(cell spreadsheet.Cell) bool {
		_, isRange := parse.TimeRange(cell.Shown)
		return isRange && hasDigit(cell)
	}
	starts, ends := parse.Rounds(start), parse.Rounds(end)
	switch {
	case isRound(starts[0]) && (end.Empty() || end.Shown == start.Shown):
		return start, true
	case isRound(start) && isRound(end):
		return spreadsheet.TextCell(start.Shown + ", " + end.Shown), true
	case len(starts) == 2 && len(ends) == 2:
		rounds := starts[0].Shown + "-" + ends[0].Shown + ", " + starts[1].Shown + "-" + ends[1].Shown
		return spreadsheet.TextCell(rounds), true
	}
	return start, false
}

// joinSecondRound takes a row for the second round of an earlier row's nurse, if it differs in nothing but its hours
// and those do not overlap.
func (reader shiftReader) joinSecondRound(second importer.NurseRow) (joined bool) {
	r := reader.row
	files := r.table.files
	i := files.firstNurseRows.add(care.Fold(cmp.Or(second.No, second.Name)), len(files.List.Nurses))
	if i == len(files.List.Nurses) || !reader.addsOnlyHoursTo(files.nurseRows[i]) {
		return false
	}
	first := files.List.Nurses[i]
	if first.Rota.Start != second.Rota.Start || len(first.Rota.Weeks) != len(second.Rota.Weeks) {
		return false
	}

	hasHours := func(n importer.NurseRow) bool { return n.Start != nil && n.End != nil }
	var firstHours, secondHours, usual care.WorkingHours
	if hasHours(first) && hasHours(second) {
		firstHours, secondHours = first.Shift(care.Hours{}), second.Shift(care.Hours{})
		usual, _ = joinHours(firstHours, secondHours)
		first.SetHours(usual)
	}

	addsRound := false
	start := first.Rota.Start
	weeks := first.WeeksFrom(start)
	for w, week := range second.WeeksFrom(start) {
		for day, shift := range week {
			a, b := withHours(weeks[w][day], firstHours), withHours(shift, secondHours)
			if a == b && a.Hours == (care.WorkingHours{}) {
				continue // Neither row has hours for this day.
			}
			addsRound = true
			both, ok := joinShifts(a, b)
			if !ok {
				return false
			}
			if both.Hours == usual {
				both.Hours = care.WorkingHours{}
			}
			weeks[w][day] = both
		}
	}
	if addsRound {
		first.SetWeeks(start, weeks)
		files.List.Nurses[i] = first
	}
	return addsRound
}

// addsOnlyHoursTo looks at the columns that are not read too, since two rows with two dates are no split shift.
func (reader shiftReader) addsOnlyHoursTo(first *row) bool {
	r := reader.row
	if first.table != r.table {
		return false
	}
	for i := range r.table.width {
		field := r.table.header.columnAt(i).field()
		cell := r.source.Cell(i)
		isSame := cell.Empty() || care.Fold(cell.Shown) == care.Fold(first.source.Cell(i).Shown)
		if !isSame && field != care.FieldHours && field != care.FieldWeek {
			return false
		}
	}
	return true
}

func withHours(shift care.Shift, usual care.WorkingHours) care.Shift {
	if !shift.Off {
		shift.Hours = cmp.Or(shift.Hours, usual)
	}
	return shift
}

func joinShifts(a, b care.Shift) (both care.Shift, ok bool) {
	switch {
	case a.Off:
		return b, true
	case b.Off:
		return a, true
	}
	both.Hours, ok = joinHours(a.Hours, b.Hours)
	return both, ok
}

func joinHours(a, b care.WorkingHours) (care.WorkingHours, bool) {
	joined, ok := care.JoinRounds(a.Span(), b.Span())
	if !ok || a.IsSplit() || b.IsSplit() || a.Length() <= 0 || b.Length() <= 0 {
		return care.WorkingHours{}, false
	}
	return joined, true
}
