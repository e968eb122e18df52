package spreadsheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

// grid builds a sheet cell by cell, for the formats that repeat cells and span them over rows.
type grid struct {
	*Sheet
	line   Row
	column int
	// spans holds, by column, a cell that goes on down to a row.
	spans  map[int]span
	failed *Fault
}

type span struct {
	cell        Cell
	first, last int
}

func newGrid(name string, cells *int) *grid {
	return &grid{Sheet: &Sheet{Name: name, cells: cells}, spans: map[int]span{}}
}

func (g *grid) startRow(number int, hidden bool) {
	g.line = Row{Number: number, Hidden: hidden}
	g.column = 0
}

func (g *grid) set(column int, c Cell) {
	switch {
	case c.Empty():
	case column >= maxColumns:
		g.failed = g.tooWide(g.line.Number)
	default:
		g.line.Set(column, c)
	}
}

// skipSpanned passes the columns that cells of earlier rows fill.
func (g *grid) skipSpanned() {
	for g.spans[g.column].last >= g.line.Number {
		g.column++
	}
}

// put writes a cell that covers so many columns and rows.
func (g *grid) put(c Cell, columns, rows int) {
	g.set(g.column, c)
	c.Merged = true
	for i := 0; i < min(columns, maxColumns-g.column) && rows > 1; i++ {
		g.spans[g.column+i] = span{c, g.line.Number, g.line.Number + rows - 1}
		c = Cell{}
	}
	g.column += columns
}

func (g *grid) endRow(repeats int) {
	for ; repeats > 0 && g.failed == nil && len(g.line.Cells) > 0; repeats-- {
		for column, s := range g.spans {
			if s.first < g.line.Number && s.last >= g.line.Number {
				g.set(column, s.cell)
			}
		}
		g.failed = g.add(g.line)
		g.line.Cells = slices.Clone(g.line.Cells)
		g.line.Number = g.line.Number + 1
	}
	g.line = Row{Number: g.line.Number + repeats}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// countOf reads a count that is at least 1, and too small to overflow.
func countOf(text string) int {
	n, _ := strconv.Atoi(strings.TrimSpace(text))
	return min(max(n, 1), 1<<24)
}

// xmlReader reads OpenDocument and Excel 2003 XML, which differ in names more than in shape.
type xmlReader struct {
	sheets []*Sheet
	grid   *grid
	// hiddenStyles are OpenDocument's styles of sheets that are not shown.
	hiddenStyles map[string]bool
	style        string
	hidden       bool
	row, cell    xml.StartElement
	dataType     string
	text         strings.Builder
	inText       int
	paragraphs   int
}

func openXML(source io.Reader) ([]*Sheet, *Fault) {
	decoder := xml.NewDecoder(source)
	r := &xmlReader{hiddenStyles: map[string]bool{}, grid: newGrid("", new(int))}
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for r.grid.failed == nil {
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if name := token.Name.Local; name == "annotation" || name == "Comment" || name == "shapes" || strings.Contains(token.Name.Space, "draw") {
				err = decoder.Skip()
			} else {
				r.start(token)
			}
		case xml.EndElement:
			r.end(token.Name.Local)
		case xml.CharData:
			if r.inText > 0 {
				r.write(string(token))
			}
		}
		if errors.Is(err, io.EOF) {
			return r.sheets, nil
		} else if err != nil {
			return nil, &Fault{Key: "file.damaged"}
		}
	}
	return nil, r.grid.failed
}

// write keeps enough of an overlong cell for it to be refused.
func (r *xmlReader) write(text string) {
	r.text.WriteString(text[:max(0, min(len(text), 8*MaxCellLength-r.text.Len()))])
}

func (r *xmlReader) start(e xml.StartElement) {
	g := r.grid
	switch e.Name.Local {
	case "style":
		r.style = attribute(e, "name")
	case "table-properties":
		r.hiddenStyles[r.style] = attribute(e, "display") == "false"
	case "table", "Worksheet":
		r.grid, r.hidden = newGrid(attribute(e, "name")+attribute(e, "Name"), g.cells), r.hiddenStyles[attribute(e, "style-name")]
		r.grid.line.Number = 1
		r.sheets = append(r.sheets, r.grid.Sheet)
	case "table-row", "Row":
		r.row = e
		visibility := attribute(e, "visibility")
		g.startRow(max(g.line.Number, countOf(attribute(e, "Index"))), r.hidden || visibility != "" && visibility != "visible" || attribute(e, "Hidden") == "1")
	case "table-cell", "covered-table-cell", "Cell":
		r.cell = e
		r.dataType = ""
		r.paragraphs = 0
		r.text.Reset()
	case "p", "Data":
		r.inText, r.paragraphs, r.dataType = r.inText+1, r.paragraphs+1, attribute(e, "Type")
		if r.paragraphs > 1 {
			r.write("\n")
		}
	case "Visible":
		r.inText++
		r.text.Reset()
	case "s", "tab":
		r.write(" ")
	case "line-break":
		r.write("\n")
	}
}

func (r *xmlReader) end(name string) {
	g, e := r.grid, r.cell
	switch name {
	case "p", "Data":
		r.inText--
	case "Visible":
		r.inText--
		for i := range g.Rows {
			g.Rows[i].Hidden = g.Rows[i].Hidden || strings.Contains(r.text.String(), "Hidden")
		}
	case "table-row", "Row":
		g.endRow(countOf(attribute(r.row, "number-rows-repeated")))
	case "covered-table-cell":
		g.column += countOf(attribute(e, "number-columns-repeated"))
	case "table-cell":
		c := r.value()
		repeats := countOf(attribute(e, "number-columns-repeated"))
		for ; repeats > 0 && !c.Empty() && g.failed == nil; repeats-- {
			g.put(c, 1, countOf(attribute(e, "number-rows-spanned")))
		}
		g.column += repeats
	case "Cell":
		g.skipSpanned()
		if attribute(e, "Index") != "" {
			g.column = countOf(attribute(e, "Index")) - 1
		}
		more := func(name string) int {
			if text := attribute(e, name); text != "" && text != "0" {
				return countOf(text)
			}
			return 0
		}
		g.put(r.value(), 1+more("MergeAcross"), 1+more("MergeDown"))
	}
}

func (r *xmlReader) value() Cell {
	c := TextCell(r.text.String())
	e := r.cell
	c.Stored = cmp.Or(attribute(e, "time-value"), attribute(e, "date-value"), attribute(e, "boolean-value"), attribute(e, "value"), c.Stored)
	if r.dataType == "DateTime" {
		// Excel puts a bare time on the eve of its calendar.
		for _, eve := range []string{"1899-12-31T", "1899-12-30T", "1904-01-01T"} {
			c.Stored = strings.TrimPrefix(c.Stored, eve)
		}
		c.Stored = strings.TrimSuffix(c.Stored, ".000")
		c.Shown = c.Stored
	}
	if formula := attribute(e, "formula") + attribute(e, "Formula"); formula != "" && c.Empty() && r.paragraphs == 0 && attribute(e, "value-type") == "" {
		return Cell{Stored: formula, Unsaved: true}
	}
	return c
}
