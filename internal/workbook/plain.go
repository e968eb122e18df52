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

// RawTable is a table of any columns, to be given back with some more.
type RawTable struct {
	language *i18n.Language
	file     string
	sheet    *spreadsheet.Sheet
	// Problems are its faults so far.
	Problems []Problem
}

// ReadRawTable reads the first sheet of a file, whose first row must have some headings. After a problem it has no rows.
func ReadRawTable(l *i18n.Language, path string, headings ...string) *RawTable {
	p := &RawTable{language: l, file: path, sheet: &spreadsheet.Sheet{Rows: []spreadsheet.Row{{}}}}
	data, err := spreadsheet.ReadAtMost(path, spreadsheet.MaxFileBytes+1)
	if err != nil {
		p.Problems = []Problem{{Severity: Error, Message: l.Error(err)}}
		return p
	}
	sheets, failed := spreadsheet.Open(path, data, openOptions(""))
	if failed != nil {
		p.report(failed.Row, "", failed.Message(l))
		return p
	}
	if len(sheets) > 0 && len(sheets[0].Rows) > 0 {
		p.sheet = sheets[0]
	}
	for _, heading := range headings {
		if p.column(heading) < 0 {
			p.report(0, heading, l.T("read.column_missing"))
		}
	}
	head := p.sheet.Rows[0]
	for i, row := range p.sheet.Rows {
		switch {
		case len(row.Cells) <= len(head.Cells):
		case len(head.Cells) == 1:
			// A lone column needs no quotes around its commas.
			p.sheet.Rows[i].Cells = []spreadsheet.Cell{spreadsheet.TextCell(strings.Join(shownTexts(row, len(row.Cells)), ", "))}
		case len(head.Cells) > 0:
			p.report(row.Number, "", l.T("read.too_many_cells", "value", spreadsheet.Excerpt(row.Cells[len(row.Cells)-1].Shown)))
		}
	}
	if len(p.Problems) > 0 {
		p.sheet.Rows = p.sheet.Rows[:1]
	}
	return p
}

func shownTexts(l spreadsheet.Row, count int) []string {
	texts := make([]string, count)
	for i, c := range l.Cells {
		texts[i] = c.Shown
	}
	return texts
}

func (p *RawTable) report(row int, heading, message string) {
	p.Problems = append(p.Problems, Problem{Error, p.file, "", row, heading, message})
}

func (p *RawTable) column(heading string) int {
	return slices.IndexFunc(p.sheet.Rows[0].Cells, func(c spreadsheet.Cell) bool {
		return care.Fold(c.Shown) == heading || heading == "address" && care.Fold(c.Shown) == "adresse"
	})
}

// Rows counts the rows under the headings.
func (p *RawTable) Rows() int { return len(p.sheet.Rows) - 1 }

func (p *RawTable) cell(row int, heading string) spreadsheet.Cell {
	if cells, i := p.sheet.Rows[row+1].Cells, p.column(heading); i >= 0 && i < len(cells) {
		return cells[i]
	}
	return spreadsheet.Cell{}
}

// Text is a cell, or empty if there is no such column.
func (p *RawTable) Text(row int, heading string) string { return p.cell(row, heading).Shown }

// Position reads two cells. If it cannot, that is a problem.
func (p *RawTable) Position(row int, latitude, longitude string) (at orb.Point) {
	read := func(heading string, parser func(spreadsheet.Cell) (float64, *spreadsheet.Fault)) float64 {
		x, failed := parser(p.cell(row, heading))
		if failed != nil {
			p.report(p.sheet.Rows[row+1].Number, heading, failed.Message(p.language))
		}
		return x
	}
	at[1], at[0] = read(latitude, parse.CellLatitude), read(longitude, parse.CellLongitude)
	return at
}

// Write gives the table as CSV, with more columns. A text that a spreadsheet would run gets an apostrophe before it.
func (p *RawTable) Write(w io.Writer, headings []string, more func(row int) []string) error {
	out := csv.NewWriter(w)
	width := len(p.sheet.Rows[0].Cells)
	for i, l := range p.sheet.Rows {
		texts := shownTexts(l, width)
		added := headings
		for k, text := range texts {
			if shown, isNumber := parse.Decimal(text); isNumber {
				if stored, is := parse.Decimal(l.Cells[k].Stored); is && stored != shown && math.Abs(stored-shown) < 1 {
					texts[k] = l.Cells[k].Stored // of which the format hides some decimals
				}
			} else if strings.IndexAny(text, "=+-@") == 0 {
				texts[k] = "'" + text
			}
		}
		if i > 0 {
			added = more(i - 1)
		}
		if err := out.Write(append(texts, added...)); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
