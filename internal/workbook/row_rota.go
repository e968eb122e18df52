package workbook

import (
	"slices"
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// weekSeparator parts the weeks of a rota in a weekday's cell, as in "yes / no".
const weekSeparator = "/"

// weeksReader reads when a nurse works from her row.
type weeksReader struct{ row *row }

// readWeeks reads a nurse's usual week, or her rota if the row says when that starts. A cell with one value holds for
// every week of the rota.
func (reader weeksReader) readWeeks(nurse *care.Nurse) {
	r := reader.row
	start := r.date(colRotaStart)
	if start == 0 {
		nurse.Week = reader.usualWeek()
		return
	}

	count := 1
	for _, c := range weekColumns {
		count = max(count, len(reader.weeksOf(c)))
	}
	l := r.table.language
	if count < 2 || count > care.LongestRota {
		r.fail(colRotaStart, l.T("read.rota_length", "most", strconv.Itoa(care.LongestRota)))
		return
	}

	weeks := make([][7]care.Shift, count)
	for i, c := range weekColumns {
		parts := reader.weeksOf(c)
		if len(parts) != 1 && len(parts) != count {
			r.fail(c, l.T("read.rota_weeks", "count", strconv.Itoa(len(parts)), "weeks", strconv.Itoa(count)))
			continue
		}
		if len(parts) > 1 && slices.ContainsFunc(parts, spreadsheet.Cell.Empty) {
			r.fail(c, l.T("read.rota_empty_week"))
		}
		shifts := make([]care.Shift, len(parts))
		for k, part := range parts {
			shifts[k], _ = readPart(r, c, part, parse.CellShift)
		}
		for week := range weeks {
			weeks[week][care.Week[i]] = shifts[week%len(shifts)]
		}
	}
	nurse.SetWeeks(start, weeks)
}

func (reader weeksReader) usualWeek() (week [7]care.Shift) {
	r := reader.row
	isShift := readBy(parse.CellShift)
	for i, c := range weekColumns {
		if parts := reader.weeksOf(c); len(parts) > 1 && isShift(parts[0]) && !isShift(r.cell(c)) {
			r.fail(c, r.table.language.T("read.rota_needs_start", "value", spreadsheet.Excerpt(r.cell(c).Shown)))
			continue
		}
		week[care.Week[i]] = readOr(r, c, parse.CellShift, care.Shift{})
	}
	return week
}

// weeksOf cuts a weekday's cell into its weeks.
func (reader weeksReader) weeksOf(c column) []spreadsheet.Cell {
	cell := reader.row.cell(c)
	if !strings.Contains(cell.Shown, weekSeparator) || checkCell(cell) != nil {
		return []spreadsheet.Cell{cell}
	}
	var parts []spreadsheet.Cell
	for part := range strings.SplitSeq(cell.Shown, weekSeparator) {
		parts = append(parts, spreadsheet.TextCell(strings.TrimSpace(part)))
	}
	return parts
}

// setRota writes the weeks of a rota, as readWeeks reads them.
func (e clinicExporter) setRota(r record, rota care.Rota) {
	r[colRotaStart] = datesEntry(rota.Start)
	for i, c := range weekColumns {
		var parts []string
		for _, week := range rota.Weeks {
			shift := week[care.Week[i]]
			if shift.Off || shift.Hours == (care.WorkingHours{}) {
				parts = append(parts, yesNo(e.language, !shift.Off))
			} else {
				parts = append(parts, shiftText(shift.Hours))
			}
		}
		r[c] = spreadsheet.TextEntry(strings.Join(parts, " "+weekSeparator+" "))
	}
}
