package workbook

import (
	"slices"

	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// header is what a row of headings means: a kind of table, and the places of its columns.
// The zero header has no known column.
type header struct {
	kind tableKind
	// columns gives the index of each known column.
	columns map[column]int
	// joined gives the indexes of the further columns that have a meaning of [joinableColumns].
	joined map[column][]int
	// guessed holds the columns that are known only by the words of their headings.
	guessed map[column]bool
}

func newHeader(kind tableKind) header {
	return header{kind: kind, columns: map[column]int{}, joined: map[column][]int{}, guessed: map[column]bool{}}
}

func (h header) has(c column) bool {
	_, found := h.columns[c]
	return found
}

func (h header) hasAny(columns ...column) bool {
	return slices.ContainsFunc(columns, h.has)
}

func (h header) hasCareColumn() bool {
	return h.hasAny(colCare, colDuration, colBlood, colWindow, colDate, colDays, colSubject)
}

// hasDays reports whether the table gives recurring care, by a column Days or by a column for each day of the week.
func (h header) hasDays() bool { return h.has(colDays) || h.hasAny(weekColumns...) }

// isRoster tells the standing list of patients from a day's visits, whose columns it shares.
func (h header) isRoster() bool {
	return h.hasDays() || !h.hasCareColumn() && !h.hasAny(colFrom, colTo)
}

// isDayList reports whether the table holds the visits of a day, or of several.
func (h header) isDayList() bool {
	return len(h.columns) > 0 && h.kind == visitsTable && !h.isRoster()
}

// indexes lists the places of a column, the main one first.
func (h header) indexes(c column) []int {
	if !h.has(c) {
		return nil
	}
	return append([]int{h.columns[c]}, h.joined[c]...)
}

// columnAt gives the meaning of the column at an index. It is empty if the column is not read.
func (h header) columnAt(index int) column {
	for c, at := range h.columns {
		if at == index || slices.Contains(h.joined[c], index) {
			return c
		}
	}
	return ""
}

// add gives a meaning to the column at an index, unless another column has it and they cannot be joined.
func (h header) add(c column, index int) {
	switch {
	case !h.has(c):
		h.columns[c] = index
	case slices.Contains(joinableColumns, c):
		h.joined[c] = append(h.joined[c], index)
	}
}

// remove takes a meaning from all the columns that have it.
func (h header) remove(c column) {
	delete(h.columns, c)
	delete(h.joined, c)
	delete(h.guessed, c)
}

// findHeader finds the headings that name the most columns of a table. The header is zero if none do.
func findHeader(candidates []headingRow) (best header, headings headingRow) {
	for _, candidate := range candidates {
		h := parseHeader(candidate)
		if len(h.columns) <= len(best.columns) {
			continue
		}
		best = h
		headings = candidate

		// What follows a convincing header is data, or a second table.
		if len(h.columns) > 2 || len(h.columns) == candidate.Filled() {
			break
		}
	}
	return best, headings
}

// findPartialHeader finds the headings that name the most columns of the visits, though they lack one that is needed.
// Failing that, it takes the fullest row, with no known column.
func findPartialHeader(candidates []headingRow) (best header, headings headingRow) {
	for _, candidate := range candidates {
		h := matchHeadings(visitsTable, candidate)
		fuller := len(best.columns) < 2 && candidate.Filled() > headings.Filled()
		if fuller || len(h.columns) > max(1, len(best.columns)) {
			best = h
			headings = candidate
		}
	}
	return best, headings
}

// countKnownHeadings looks at no values, since it is asked for each way of cutting a text.
func countKnownHeadings(sheet *spreadsheet.Sheet) int {
	candidates := headingRows(sheet)
	for i := range candidates {
		candidates[i].body = nil
	}
	h, _ := findHeader(candidates)
	return len(h.columns)
}

// parseHeader reads headings as those of the table that they fit best. It gives the zero header if they fit none.
func parseHeader(headings headingRow) header {
	var best header
	for kind := range tableKind(len(schemas)) {
		h := matchHeadings(kind, headings)
		if h.hasRequiredColumns() && !h.mistakesPatientsForNurses(headings) && h.fitsBetterThan(best) {
			best = h
		}
	}
	return best
}

func (h header) hasRequiredColumns() bool {
	for _, group := range schemas[h.kind].required {
		if !h.hasAny(group...) {
			return false
		}
	}
	return len(h.columns) >= 2
}

// mistakesPatientsForNurses recognises visits that have a nurse, a status and hours, as a table of nurses does.
func (h header) mistakesPatientsForNurses(headings headingRow) bool {
	if h.kind != nursesTable {
		return false
	}
	if h.has(colStart) && headings.values(h.columns[colStart]).mostly(isDate) {
		return true
	}
	visits := matchHeadings(visitsTable, headings)
	if !visits.hasRequiredColumns() {
		return false
	}
	for _, c := range []column{colName, colFileNo} {
		if visits.has(c) && headings.words(visits.columns[c]).Has("patient") {
			return true
		}
	}
	statuses := headings.values(h.columns[colStatus])
	return h.has(colStatus) && !h.has(colNurseNo) && statuses.mostly(isStatus) &&
		!statuses.include(readBy(parse.CellOnCall))
}

// fitsBetterThan compares two readings of one row. A name and an address fit nurses and the clinic as well as
// patients, so a distinctive column outweighs them.
func (h header) fitsBetterThan(other header) bool {
	otherIsVague := other.kind == visitsTable && !other.has(colFileNo) && !other.hasOwnCareColumn()
	namesNobody := other.kind == visitsTable && !other.hasAny(colName, colFileNo, colSubject)
	if otherIsVague && h.hasAny(schemas[h.kind].distinctive...) || namesNobody && h.has(colNurse) {
		return true
	}
	return len(h.columns) > len(other.columns)
}

// hasOwnCareColumn is like hasCareColumn, but leaves out a guess at hours, which nurses have too.
func (h header) hasOwnCareColumn() bool {
	return h.hasAny(colCare, colBlood, colDate, colDays, colSubject) ||
		slices.ContainsFunc([]column{colDuration, colWindow}, func(c column) bool { return h.has(c) && !h.guessed[c] })
}

// guessHeader gives the likely columns of a table of visits whose headings say too little.
func guessHeader(headings headingRow, width int) header {
	h := matchHeadings(visitsTable, headings)
	for i := range width {
		found := headings.values(i)
		for _, guess := range guessesByValue {
			if h.columnAt(i) == "" && !h.has(guess.column) && found.mostly(guess.test) {
				h.add(guess.column, i)
			}
		}
	}
	return h
}
