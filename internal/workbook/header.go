package workbook

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// header is what a row of headings means: a kind of table, and the places of its columns.
// The zero header has no known column.
type header struct {
	kind tableKind
	// columns gives the index of each known column.
	columns map[column]int
}

func (h header) has(c column) bool {
	_, found := h.columns[c]
	return found
}

func (h header) hasAny(columns ...column) bool {
	return slices.ContainsFunc(columns, h.has)
}

func (h header) hasCareColumn() bool {
	return h.hasAny(colCare, colDuration, colBlood, colWindow, colDate, colDays)
}

// isRoster tells the standing list of patients from a day's visits, whose columns it shares.
func (h header) isRoster() bool {
	return h.has(colDays) || !h.hasCareColumn() && !h.hasAny(colFrom, colTo)
}

// topRows gives the rows of a sheet among which its headings are looked for.
func topRows(sheet *spreadsheet.Sheet) []spreadsheet.Row {
	const maxTopRows = 50
	return sheet.Rows[:min(len(sheet.Rows), maxTopRows)]
}

// findHeader finds, among the top rows, the one that names the most columns of a table. The index is -1 if none does.
func findHeader(sheet *spreadsheet.Sheet) (best header, index int) {
	index = -1
	for i, candidate := range topRows(sheet) {
		h := parseHeader(candidate)
		if len(h.columns) <= len(best.columns) {
			continue
		}
		best = h
		index = i

		// What follows a convincing header is data, or a second table.
		if len(h.columns) > 2 || len(h.columns) == candidate.Filled() {
			break
		}
	}
	return best, index
}

func countKnownHeadings(sheet *spreadsheet.Sheet) int {
	h, _ := findHeader(sheet)
	return len(h.columns)
}

// parseHeader reads a row as the headings of the table that it fits best. It gives the zero header if it fits none.
func parseHeader(headings spreadsheet.Row) header {
	var best header
	for kind := range tableKind(len(schemas)) {
		h := matchHeadings(kind, headings)
		if h.hasRequiredColumns() && h.fitsBetterThan(best) {
			best = h
		}
	}
	return best
}

// matchHeadings finds the columns of one kind of table in a row.
func matchHeadings(kind tableKind, headings spreadsheet.Row) header {
	h := header{kind: kind, columns: map[column]int{}}
	for i, cell := range headings.Cells {
		c, known := kind.columnNamed(cell.Shown)
		if !known {
			continue
		}
		// Of two headings with one meaning, the column's own wins over a synonym. Otherwise the first wins.
		earlier, taken := h.columns[c]
		if !taken || c.isOwnHeading(cell.Shown) && !c.isOwnHeading(headings.Cells[earlier].Shown) {
			h.columns[c] = i
		}
	}
	return h
}

func (h header) hasRequiredColumns() bool {
	for _, group := range schemas[h.kind].required {
		if !h.hasAny(group...) {
			return false
		}
	}
	return len(h.columns) >= 2
}

// fitsBetterThan compares two readings of one row. A name and an address fit nurses and the clinic as well as
// patients, so a distinctive column outweighs them.
func (h header) fitsBetterThan(other header) bool {
	otherIsVague := other.kind == visitsTable && !other.has(colFileNo) && !other.hasCareColumn()
	if otherIsVague && h.hasAny(schemas[h.kind].distinctive...) {
		return true
	}
	return len(h.columns) > len(other.columns)
}

// columnsByHeading maps each folded heading to its column, for each kind of table.
var columnsByHeading = indexHeadings()

func indexHeadings() []map[string]column {
	index := make([]map[string]column, len(schemas))
	for kind, schema := range schemas {
		index[kind] = map[string]column{}
		for _, c := range schema.allColumns() {
			own := []string{c.heading(i18n.English), c.heading(i18n.French)}
			for _, heading := range slices.Concat(synonyms[c], own) {
				index[kind][care.Fold(heading)] = c
			}
		}
	}
	return index
}

// columnNamed finds the column that a heading means in this kind of table.
func (k tableKind) columnNamed(heading string) (column, bool) {
	c, known := columnsByHeading[k][foldHeading(heading)]
	return c, known
}

// isKnownHeading reports whether a text is a heading in any kind of table.
func isKnownHeading(text string) bool {
	folded := foldHeading(text)
	return slices.ContainsFunc(columnsByHeading, func(columns map[string]column) bool { return columns[folded] != "" })
}

// headingHint matches a hint such as "(min)" or "[yes/no]" in a heading.
var headingHint = regexp.MustCompile(`\s*[(\[].*[)\]]`)

// foldHeading folds a heading without its hint. A text that is too long to be a heading folds to nothing.
func foldHeading(heading string) string {
	const maxHeadingBytes = 200
	if len(heading) > maxHeadingBytes {
		return ""
	}
	if strings.ContainsAny(heading, "([") {
		heading = headingHint.ReplaceAllString(heading, "")
	}
	return care.Fold(heading)
}
