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
)

// RawTable is a table of any columns, to be given back with some more.
type RawTable struct {
	language *i18n.Language
	file     string
	sheet    *sheet
	// Problems are its faults so far.
	Problems []Problem
}

// ReadPlain reads the first sheet of a file, whose first row must have some headings. After a problem it has no rows.
func ReadPlain(l *i18n.Language, path string, headings ...string) *RawTable {
	p := &RawTable{language: l, file: path, sheet: &sheet{lines: []line{{}}}}
	data, err := readAtMost(path, maxFileBytes+1)
	if err != nil {
		p.Problems = []Problem{{Severity: Error, Message: l.Error(err)}}
		return p
	}
	sheets, failed := openGuarded(File{path, data}, "")
	if failed != nil {
		p.report(failed.row, "", failed.say(l))
		return p
	}
	if len(sheets) > 0 && len(sheets[0].lines) > 0 {
		p.sheet = sheets[0]
	}
	for _, heading := range headings {
		if p.column(heading) < 0 {
			p.report(0, heading, l.T("read.column_missing"))
		}
	}
	head := p.sheet.lines[0]
	for i, row := range p.sheet.lines {
		switch {
		case len(row.cells) <= len(head.cells):
		case len(head.cells) == 1:
			// A lone column needs no quotes around its commas.
			p.sheet.lines[i].cells = []cell{textCell(strings.Join(row.texts(len(row.cells)), ", "))}
		case len(head.cells) > 0:
			p.report(row.number, "", l.T("read.too_many_cells", "value", excerpt(row.cells[len(row.cells)-1].shown)))
		}
	}
	if len(p.Problems) > 0 {
		p.sheet.lines = p.sheet.lines[:1]
	}
	return p
}

func (l line) texts(count int) []string {
	texts := make([]string, count)
	for i, c := range l.cells {
		texts[i] = c.shown
	}
	return texts
}

func (p *RawTable) report(row int, heading, message string) {
	p.Problems = append(p.Problems, Problem{Error, p.file, "", row, heading, message})
}

func (p *RawTable) column(heading string) int {
	return slices.IndexFunc(p.sheet.lines[0].cells, func(c cell) bool {
		return care.Fold(c.shown) == heading || heading == "address" && care.Fold(c.shown) == "adresse"
	})
}

// Rows counts the rows under the headings.
func (p *RawTable) Rows() int { return len(p.sheet.lines) - 1 }

func (p *RawTable) cell(row int, heading string) cell {
	if cells, i := p.sheet.lines[row+1].cells, p.column(heading); i >= 0 && i < len(cells) {
		return cells[i]
	}
	return cell{}
}

// Text is a cell, or empty if there is no such column.
func (p *RawTable) Text(row int, heading string) string { return p.cell(row, heading).shown }

// Position reads two cells. If it cannot, that is a problem.
func (p *RawTable) Position(row int, latitude, longitude string) (at orb.Point) {
	read := func(heading string, parse func(cell) (float64, *fault)) float64 {
		x, failed := parse(p.cell(row, heading))
		if failed != nil {
			p.report(p.sheet.lines[row+1].number, heading, failed.say(p.language))
		}
		return x
	}
	at[1], at[0] = read(latitude, parseLatitude), read(longitude, parseLongitude)
	return at
}

// Write gives the table as CSV, with more columns. A text that a spreadsheet would run gets an apostrophe before it.
func (p *RawTable) Write(w io.Writer, headings []string, more func(row int) []string) error {
	out := csv.NewWriter(w)
	width := len(p.sheet.lines[0].cells)
	for i, l := range p.sheet.lines {
		texts := l.texts(width)
		added := headings
		for k, text := range texts {
			if shown, isNumber := number(text); isNumber {
				if stored, is := number(l.cells[k].stored); is && stored != shown && math.Abs(stored-shown) < 1 {
					texts[k] = l.cells[k].stored // of which the format hides some decimals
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
