package workbook

import (
	"strings"

	"tournee/internal/heading"
	"tournee/internal/spreadsheet"
)

// headingRow is a row that may hold the headings of a sheet, or two rows that may hold them together.
type headingRow struct {
	// Row has the whole heading of each column, such as "Window From", and the number of the lower row.
	spreadsheet.Row
	// upper and lower are empty unless the headings stand on two rows. upper names the group of each column.
	upper, lower spreadsheet.Row
	// above and body are the sheet's other rows.
	above, body []spreadsheet.Row
}

// headingRows lists the ways in which the top rows of a sheet may be its headings. Two rows together come just before
// the first of them alone.
func headingRows(sheet *spreadsheet.Sheet) []headingRow {
	const maxTopRows = 50
	var candidates []headingRow
	rows := sheet.Rows
	for i, source := range rows[:min(len(rows), maxTopRows)] {
		if i+1 < len(rows) && holdsSubheadings(rows[i+1], source) {
			both := joinHeadings(source, rows[i+1])
			both.above = rows[:i]
			both.body = rows[i+2:]
			candidates = append(candidates, both)
		}
		candidates = append(candidates, headingRow{Row: source, above: rows[:i], body: rows[i+1:]})
	}
	return candidates
}

// holdsSubheadings reports whether a row has the words of headings, just under a row that may name their groups.
func holdsSubheadings(lower, upper spreadsheet.Row) bool {
	if lower.Number != upper.Number+1 || upper.Filled() < 2 || values(upper.Cells).include(hasTwoDigits) {
		return false
	}
	var own values
	for _, cell := range lower.Cells {
		if !cell.Empty() && !cell.Merged {
			own = append(own, cell)
		}
	}
	isHeading := func(cell spreadsheet.Cell) bool { return heading.Read(cell.Shown).AllKnown() && hasLetter(cell) }
	// A row of data fills no more columns than its headings do.
	refines := len(own) < upper.Filled() || values(lower.Cells).include(isMerged) || hasGapOver(upper, lower)
	return refines && len(own) > 1 && own.mostly(isHeading) && !own.include(hasTwoDigits) && !own.include(isPlainNumber)
}

func isMerged(cell spreadsheet.Cell) bool { return cell.Merged }

func hasTwoDigits(cell spreadsheet.Cell) bool {
	digits := 0
	for _, r := range cell.Shown {
		if r >= '0' && r <= '9' {
			digits++
		}
	}
	return digits >= 2
}

// hasGapOver reports whether some column has a lower heading only, or shares its upper one with the column before.
func hasGapOver(upper, lower spreadsheet.Row) bool {
	for i, cell := range lower.Cells {
		if !cell.Empty() && (upper.Cell(i).Empty() || upper.Cell(i).Shown == upper.Cell(i-1).Shown) {
			return true
		}
	}
	return false
}

// joinHeadings puts the name of each group before the headings under it. A group reaches to the next upper heading.
func joinHeadings(upper, lower spreadsheet.Row) headingRow {
	both := headingRow{Row: spreadsheet.Row{Number: lower.Number, Fields: lower.Fields}, lower: lower}
	var group spreadsheet.Cell
	for i := range max(len(upper.Cells), len(lower.Cells)) {
		sub := lower.Cell(i)
		standsAlone := sub.Empty() || sub.Merged
		if !upper.Cell(i).Empty() || standsAlone {
			group = upper.Cell(i)
		}
		both.upper.Set(i, group)
		if standsAlone {
			both.Set(i, group)
			group = spreadsheet.Cell{}
			continue
		}
		both.Set(i, spreadsheet.TextCell(strings.TrimSpace(group.Shown+" "+sub.Shown)))
	}
	return both
}

// subheading is the lower part of a column's heading, or all of a heading on one row.
func (h headingRow) subheading(index int) string {
	if sub := h.lower.Cell(index); !sub.Empty() {
		return sub.Shown
	}
	return h.Cell(index).Shown
}

// words are those of a column's whole heading.
func (h headingRow) words(index int) heading.Words {
	return heading.Read(h.Cell(index).Shown)
}

// values are the first few under a heading. They are few since many rows of a sheet are tried as its headings.
func (h headingRow) values(index int) values {
	const mostRows, mostValues = 300, 25
	return valuesAt(h.body[:min(len(h.body), mostRows)], index, mostValues)
}
