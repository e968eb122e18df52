package workbook

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// RawTable is a table with any columns, which a command reads and then writes back with some more. Its methods take
// headings in their folded form, and count the rows under the headings from 0.
type RawTable struct {
	// Problems are those found so far.
	Problems []Problem

	language *i18n.Language
	path     string
	headings spreadsheet.Row
	body     []spreadsheet.Row
}

// ReadRawTable reads the first sheet of a file, whose first row must have some headings. After a problem, the table
// has no rows.
func ReadRawTable(l *i18n.Language, path string, requiredHeadings ...string) *RawTable {
	t := &RawTable{language: l, path: path}
	data, err := spreadsheet.ReadFile(path)
	if err != nil {
		t.Problems = []Problem{{Severity: Error, Message: l.Error(err)}}
		return t
	}
	sheets, fault := openFile(File{Name: path, Data: data}, "")
	if fault != nil {
		t.fail(fault.Row, "", fault.Message(l))
		return t
	}

	if len(sheets) > 0 && len(sheets[0].Rows) > 0 {
		t.headings = sheets[0].Rows[0]
		t.body = sheets[0].Rows[1:]
	}
	for _, heading := range requiredHeadings {
		if t.columnIndex(heading) < 0 {
			t.fail(0, heading, l.T("read.column_missing"))
		}
	}
	t.fitRowsToHeadings()

	if len(t.Problems) > 0 {
		t.body = nil
	}
	return t
}

// fitRowsToHeadings reports each row with more cells than there are headings. Under a lone heading it joins them
// instead, so that a list of addresses needs no quotes around its commas.
func (t *RawTable) fitRowsToHeadings() {
	width := len(t.headings.Cells)
	for i, source := range t.body {
		if len(source.Cells) <= width {
			continue
		}

		var texts []string
		for _, cell := range source.Cells {
			texts = append(texts, cell.Shown)
		}
		if width == 1 {
			t.body[i].Cells = []spreadsheet.Cell{spreadsheet.TextCell(strings.Join(texts, ", "))}
		} else {
			last := spreadsheet.Excerpt(texts[len(texts)-1])
			t.fail(source.Number, "", t.language.T("read.too_many_cells", "value", last))
		}
	}
}

func (t *RawTable) fail(rowNumber int, heading, message string) {
	problem := Problem{Severity: Error, File: t.path, Row: rowNumber, Column: heading, Message: message}
	t.Problems = append(t.Problems, problem)
}

// columnIndex is -1 if no column has the heading. "address" also matches the French "Adresse".
func (t *RawTable) columnIndex(heading string) int {
	return slices.IndexFunc(t.headings.Cells, func(cell spreadsheet.Cell) bool {
		folded := care.Fold(cell.Shown)
		return folded == heading || heading == "address" && folded == "adresse"
	})
}

func (t *RawTable) cell(rowIndex int, heading string) spreadsheet.Cell {
	return t.body[rowIndex].Cell(t.columnIndex(heading))
}

// Rows counts the rows under the headings.
func (t *RawTable) Rows() int {
	return len(t.body)
}

// Text gives what a cell shows. It is empty if there is no such column.
func (t *RawTable) Text(rowIndex int, heading string) string {
	return t.cell(rowIndex, heading).Shown
}

// Position reads a position from two columns. A cell that cannot be read adds a problem.
func (t *RawTable) Position(rowIndex int, latitudeHeading, longitudeHeading string) orb.Point {
	latitude := t.degrees(rowIndex, latitudeHeading, parse.CellLatitude)
	longitude := t.degrees(rowIndex, longitudeHeading, parse.CellLongitude)
	return orb.Point{longitude, latitude}
}

func (t *RawTable) degrees(rowIndex int, heading string, parser parse.CellParser[float64]) float64 {
	degrees, fault := parser(t.cell(rowIndex, heading))
	if fault != nil {
		t.fail(t.body[rowIndex].Number, heading, fault.Message(t.language))
	}
	return degrees
}

// Write writes the table as CSV, with more columns. moreFields gives their fields for each row.
func (t *RawTable) Write(w io.Writer, moreHeadings []string, moreFields func(rowIndex int) []string) error {
	out := csv.NewWriter(w)
	if err := out.Write(append(t.csvFields(t.headings), moreHeadings...)); err != nil {
		return err
	}
	for i, source := range t.body {
		if err := out.Write(append(t.csvFields(source), moreFields(i)...)); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func (t *RawTable) csvFields(source spreadsheet.Row) []string {
	fields := make([]string, len(t.headings.Cells))
	for i, cell := range source.Cells {
		fields[i] = csvField(cell)
	}
	return fields
}

// csvField gives what a cell shows, with two exceptions. A number keeps the decimals that its format hides, and a
// text that a spreadsheet would run as a formula gets an apostrophe before it.
func csvField(cell spreadsheet.Cell) string {
	shown, showsNumber := parse.Decimal(cell.Shown)
	stored, storesNumber := parse.Decimal(cell.Stored)
	switch {
	case showsNumber && storesNumber && stored != shown && math.Abs(stored-shown) < 1:
		return cell.Stored
	case !showsNumber && strings.IndexAny(cell.Shown, "=+-@") == 0:
		return "'" + cell.Shown
	default:
		return cell.Shown
	}
}
