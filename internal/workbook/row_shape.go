package workbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tournee/internal/spreadsheet"
)

// This file recognises the rows that are not records. Titles, repeated headings, totals and footers are passed over.
// The others are errors. Every row here has at least one cell that is not empty.

// isRule recognises a row of dashes or the like, which parts the others.
func (r *row) isRule() bool {
	return !slices.ContainsFunc(r.source.Cells, func(cell spreadsheet.Cell) bool {
		return cell.Unsaved || hasLetter(cell) || hasDigit(cell)
	})
}

// repeatsHeadings also recognises either row of headings that stand on two.
func (r *row) repeatsHeadings() bool {
	showSame := func(a, b spreadsheet.Cell) bool { return a.Shown == b.Shown }
	t := r.table
	rows := t.sheet.Rows[len(t.headings.above) : len(t.sheet.Rows)-len(t.headings.body)]
	return slices.ContainsFunc(rows, func(h spreadsheet.Row) bool {
		return slices.EqualFunc(r.source.Cells, h.Cells, showSame)
	})
}

// footer matches what a report prints under its rows: who printed it and when, a count, or a notice.
var footer = regexp.MustCompile(`(?i)^\W*(printed|imprim[ée]|generated|g[ée]n[ée]r[ée]|export[ée]|run (on|by|date)|` +
	`produit le|[ée]dit[ée] le|extrait le|end of report|fin du rapport|(record )?count\b|nombre d|nb\.? d|` +
	`number of|\d+ (visit|row|record|result|patient|client|usager|ligne|enregistrement|intervention|rendez-vous|` +
	`appointment|stop)|(visit|patient|client|usager|intervention)[^:]*: ?\d+$)` +
	`|(^|[-–] )(document |rapport |report )?confidenti[ae]l(le)?\W*$|\bpage \d+ (of|de|sur|/) ?\d+$`)

// isFooter recognises a row of a few cells that starts as a footer, and that gives no visit.
func (r *row) isFooter() bool {
	const mostCells = 3
	cells := r.source.Cells
	first := slices.IndexFunc(cells, func(cell spreadsheet.Cell) bool { return !cell.Empty() })
	isSparse := r.source.Filled() <= mostCells && r.source.Filled() < r.table.mostFilled
	if !isSparse || !footer.MatchString(cells[first].Shown) {
		return false
	}
	return r.source.Filled() == 1 || !isAddress(r.cell(colAddress)) && r.trial().duration(colDuration) == 0
}

// repeatsTitle recognises a row from above the headings, which a report prints again on each page.
func (r *row) repeatsTitle() bool {
	return slices.ContainsFunc(r.table.headings.above, func(title spreadsheet.Row) bool {
		return slices.Equal(title.Cells, r.source.Cells)
	})
}

var totalLabel = regexp.MustCompile(`(?i)^((sous|sub|grand)[- ]?)?(total|totaux)\b|^page \d+`)

// isTotal recognises a row such as "Total: 14 visits" or "Page 2": a label, and then only figures.
func (r *row) isTotal() bool {
	cells := r.source.Cells
	labelIndex := slices.IndexFunc(cells, func(cell spreadsheet.Cell) bool { return !cell.Empty() })
	label := cells[labelIndex]
	if !totalLabel.MatchString(label.Shown) || slices.ContainsFunc(cells[labelIndex+1:], holdsWords) {
		return false
	}

	// "Total parenteral nutrition" with a file number is a visit. So is any row with an address.
	labelIsCare := (r.cell(colCare) == label || r.cell(colNotes) == label) && r.fills(colFileNo)
	hasAddress := r.fills(colAddress) && r.cell(colAddress) != label
	return !labelIsCare && !hasAddress
}

// holdsWords reports whether a cell holds something other than a figure or a formula.
func holdsWords(cell spreadsheet.Cell) bool {
	startsAsNumber := strings.IndexAny(cell.Shown, "-0123456789") == 0
	return !cell.Empty() && !cell.Unsaved && !startsAsNumber
}

// isClosingNote recognises a sentence that stands alone under the last visit.
func (r *row) isClosingNote() bool {
	const fewestWords, mostRows = 5, 5
	if !r.table.header.isDayList() || r.source.Filled() > 1 {
		return false
	}
	index, _ := r.table.sheet.Find(r.source.Number)
	below := r.table.sheet.Rows[index+1:]
	isRecord := func(source spreadsheet.Row) bool { return source.Filled() > 1 }
	words := strings.Fields(r.source.Cells[len(r.source.Cells)-1].Shown)
	return len(words) >= fewestWords && len(below) < mostRows && !slices.ContainsFunc(below, isRecord)
}

// failTooLong refuses a row with a cell that is far past the limit, before any time is spent on it.
func (r *row) failTooLong() {
	index := slices.IndexFunc(r.source.Cells, isTooLong)
	message := r.table.language.T("cell.too_long", "value", strconv.Itoa(spreadsheet.MaxCellLength))
	r.reportAt(Error, r.table.headingAt(index), message)
}

// shapeError says why the row as a whole cannot be a record. It is empty if the row can be one.
func (r *row) shapeError() string {
	l := r.table.language
	lastCell := r.source.Cells[len(r.source.Cells)-1]
	switch {
	case r.startsAnotherTable():
		return l.T("read.second_table")
	case r.hasTooManyFields():
		return l.T("read.too_many_cells", "value", spreadsheet.Excerpt(lastCell.Shown))
	case r.continuesMergedRecord():
		return l.T("read.continued")
	case r.isLoneCell():
		return l.T("read.lone_cell", "value", spreadsheet.Excerpt(lastCell.Shown))
	}
	return ""
}

func (r *row) startsAnotherTable() bool {
	// The first cells rule out nearly every row, and cheaply.
	for _, cell := range r.source.Cells[:min(len(r.source.Cells), 3)] {
		if !cell.Empty() && !isKnownHeading(cell.Shown) {
			return false
		}
	}
	knownHeadings := len(parseHeader(headingRow{Row: r.source}).columns)
	return knownHeadings > 2 && knownHeadings == r.source.Filled()
}

// hasTooManyFields recognises a line of text in which a separator without quotes has shifted the later cells.
func (r *row) hasTooManyFields() bool {
	t := r.table
	return t.sheet.Delimited && (len(r.source.Cells) > len(t.headings.Cells) || r.source.Fields > t.fieldsPerRow)
}

// continuesMergedRecord recognises a later row of one visit whose cells are merged: it has the same patient, and no
// care of its own.
func (r *row) continuesMergedRecord() bool {
	hasMergedPatient := r.cell(colName).Merged || r.cell(colFileNo).Merged
	if r.table.header.kind != visitsTable || !hasMergedPatient {
		return false
	}
	for _, c := range []column{colName, colFirstName, colCare, colDuration, colFrom, colWindow, colDate, colDays} {
		if r.fills(c) && !r.cell(c).Merged {
			return false
		}
	}
	return true
}

// isLoneCell recognises a row of one cell, such as a footer, that must not become a visit or a nurse.
func (r *row) isLoneCell() bool {
	if r.source.Filled() > 1 {
		return false
	}
	switch header := r.table.header; header.kind {
	case visitsTable:
		isPatient := header.isRoster() && r.fills(colName, colFileNo)
		return !isPatient
	case nursesTable:
		// A nurse may be just a number. If no row has more than one cell, a name will do too.
		number := r.cell(colNurseNo).Shown
		isNumber := strings.ContainsAny(number, "0123456789") && !strings.Contains(number, " ")
		return !isNumber && r.table.mostFilled > 1
	default:
		return false
	}
}
