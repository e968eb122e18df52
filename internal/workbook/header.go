package workbook

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// kind is a table that a sheet can hold.
type kind int

const (
	visitsTable kind = iota
	nursesTable
	clinicTable
	absencesTable
	sectorsTable
	kindsTable
)

// layout says how to know a table.
type layout struct {
	name    i18n.Key
	columns []column // those of a blank workbook
	more    []column
	// A table has a column from each of these groups.
	needs [][]column
	// Any of these settles the kind of a table that says nothing of care.
	marks []column
}

var layouts = [...]layout{
	visitsTable: {
		name: "table.visits",
		columns: []column{
			colFileNo, colName, colAddress, colCity, colPostalCode, colLatitude, colLongitude, colPhone, colCare, colDuration,
			colBlood, colFrom, colTo, colSector, colFollowUp, colSkills, colCanWait, colNotes,
		},
		more: []column{
			colFirstName, colWindow, colPreferred, colDate, colAssigned, colOrder,
			colDays, colFirstDay, colLastDay, colExcept, colFirm, colAvoid, colPatientNotes,
		},
		needs: [][]column{{colFileNo, colName, colAddress}, {colFileNo, colAddress, colLatitude, colDuration, colBlood, colCare, colDays}},
	},
	nursesTable: {
		name:    "table.nurses",
		columns: []column{colNurseNo, colName, colStatus, colSector, colSkills, colStart, colEnd, colWorking},
		more: append([]column{
			colFirstName, colNurse, colOnCall, colMaxLoad, colAddress, colCity, colPostalCode, colLatitude, colLongitude, colStartsAtHome, colEndsAtHome,
		}, slices.Concat(teamColumns, weekColumns)...),
		marks: []column{colNurseNo, colStatus, colOnCall, colWorking},
		needs: [][]column{{colNurseNo, colName, colNurse}, {colNurseNo, colNurse, colStatus, colOnCall, colStart, colEnd, colWorking}},
	},
	clinicTable: {
		name:    "table.clinic",
		columns: []column{colClinic, colAddress, colLatitude, colLongitude, colCutoffs},
		more: append([]column{
			colName, colCity, colPostalCode, colStart, colEnd, colDropoff, colMargin, colPaidAnyway, colDetour, colSpeed, colParking, colEvenness, colLeaveMargin,
			colVisiting,
		}, slices.Concat(teamColumns, priceColumns())...),
		needs: [][]column{{colClinic, colCutoffs}},
		marks: []column{colClinic, colCutoffs},
	},
	absencesTable: {
		name: "table.absences", columns: []column{colNurse, colFirstDay, colLastDay, colCover}, needs: [][]column{{colNurse}, {colFirstDay}},
	},
	sectorsTable: {name: "table.sectors", columns: []column{colSector, colNeighbours}, needs: [][]column{{colNeighbours}}},
	kindsTable: {
		name:    "table.kinds",
		columns: []column{colCare, colUsualDuration, colBlood, colSkills, colPoints, colKeeps, colVisiting},
		needs:   [][]column{{colUsualDuration}},
	},
}

// meanings maps each folded heading to its column, for each table.
var meanings = func() (all [len(layouts)]map[string]column) {
	for k, l := range layouts {
		all[k] = map[string]column{}
		for _, c := range slices.Concat(l.columns, l.more) {
			for _, name := range append(strings.Split(synonyms[c], ","), c.heading(i18n.English), c.heading(i18n.French)) {
				if folded := care.Fold(name); folded != "" {
					all[k][folded] = c
				}
			}
		}
	}
	return all
}()

// aside matches a hint such as "(min)" or "(yes/no)" in a heading.
var aside = regexp.MustCompile(`\s*[(\[].*[)\]]`)

func foldHeading(heading string) string {
	const longest = 200
	if len(heading) > longest {
		return ""
	}
	if strings.ContainsAny(heading, "([") {
		heading = aside.ReplaceAllString(heading, "")
	}
	return care.Fold(heading)
}

func (k kind) meaning(heading string) (column, bool) {
	c, known := meanings[k][foldHeading(heading)]
	return c, known
}

func isHeading(text string) bool {
	folded := foldHeading(text)
	return slices.ContainsFunc(meanings[:], func(known map[string]column) bool { return known[folded] != "" })
}

// header is the line of a sheet that says what its columns are.
type header struct {
	kind    kind
	index   int // in the sheet's lines
	columns map[column]int
}

// findHeader takes, among the first lines, the one that names the most columns of a table.
func findHeader(s *spreadsheet.Sheet) (best *header) {
	for index, l := range s.Rows[:min(len(s.Rows), 50)] {
		if h := headerOf(l); h != nil && (best == nil || len(h.columns) > len(best.columns)) {
			best, h.index = h, index
		}
		// What follows a full header is data, or a second table.
		if best != nil && (len(best.columns) > 2 || len(best.columns) == s.Rows[best.index].Filled()) {
			break
		}
	}
	return best
}

// openOptions lets the known headings guide the opening of a file.
func openOptions(password string) spreadsheet.Options {
	return spreadsheet.Options{Password: password, HeaderScore: countKnownHeadings}
}

func countKnownHeadings(s *spreadsheet.Sheet) int {
	if h := findHeader(s); h != nil {
		return len(h.columns)
	}
	return 0
}

func headerOf(l spreadsheet.Row) (best *header) {
	for k, layout := range layouts {
		h := &header{kind: kind(k), columns: map[column]int{}}
		for i, c := range l.Cells {
			meaning, known := h.kind.meaning(c.Shown)
			if !known {
				continue
			}
			// Of two columns with one meaning, the one with our own heading has it.
			if first, taken := h.columns[meaning]; !taken || meaning.isOwn(c.Shown) && !meaning.isOwn(l.Cells[first].Shown) {
				h.columns[meaning] = i
			}
		}
		lacks := func(group []column) bool { return !slices.ContainsFunc(group, h.has) }
		if len(h.columns) < 2 || slices.ContainsFunc(layout.needs, lacks) {
			continue
		}
		marked := !lacks(layout.marks) && best != nil && best.kind == visitsTable && !best.has(colFileNo) && !best.saysOfCare()
		if best == nil || marked || len(h.columns) > len(best.columns) {
			best = h
		}
	}
	return best
}

func (c column) isOwn(heading string) bool {
	folded := care.Fold(heading)
	return folded == care.Fold(c.heading(i18n.English)) || folded == care.Fold(c.heading(i18n.French))
}

func (h *header) has(c column) bool {
	_, found := h.columns[c]
	return found
}

func (h *header) saysOfCare() bool {
	return slices.ContainsFunc([]column{colCare, colDuration, colBlood, colWindow, colDate, colDays}, h.has)
}

// isStanding tells the patients table from a day's visits, whose columns it shares.
func (h *header) isStanding() bool {
	return h.has(colDays) || !h.saysOfCare() && !h.has(colFrom) && !h.has(colTo)
}

// vital matches the folded headings that come close to a column that no plan may silently do without.
var vital = map[column]*regexp.Regexp{
	colBlood:   regexp.MustCompile(`blood(draw|sample|test)|prises?desang|prelevement`),
	colCutoffs: regexp.MustCompile(`cutoff|heures?limite`),
}

// nearMiss finds a vital column that the table lacks, and that a heading may mean.
func (h *header) nearMiss(heading string) (column, bool) {
	for _, c := range layouts[h.kind].columns {
		if vital[c] != nil && !h.has(c) && vital[c].MatchString(care.Fold(heading)) {
			return c, true
		}
	}
	return "", false
}
