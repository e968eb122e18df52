package workbook

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// htmlTable is a table being read. Reporting systems nest tables for their layout.
type htmlTable struct {
	*grid
	text          strings.Builder
	inRow, inCell bool
	attributes    map[string]string
}

func (t *htmlTable) endCell() {
	if t.inCell {
		c := textCell(t.text.String())
		c.stored = cmp.Or(t.attributes["x:num"], t.attributes["sdval"], c.stored)
		t.skipSpanned()
		t.put(c, countOf(t.attributes["colspan"]), countOf(t.attributes["rowspan"]))
	}
	t.inCell = false
	t.text.Reset()
}

func (t *htmlTable) closeRow() {
	if t.endCell(); t.inRow {
		t.endRow(1)
	}
	t.inRow = false
}

var htmlSpace = strings.NewReplacer("\n", " ", "\r", "")

// openHTML makes a sheet of each table. It runs no script and follows no link.
func openHTML(name, text string) (sheets []*sheet, failed *fault) {
	const mostTables = 1000
	var open []*htmlTable
	tokens, inCode := html.NewTokenizer(strings.NewReader(text)), false
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		token := tokens.Token()
		starts := kind == html.StartTagToken || kind == html.SelfClosingTagToken
		if starts && token.Data == "table" {
			if len(sheets) == mostTables {
				return nil, &fault{key: "file.too_many_tables", value: strconv.Itoa(mostTables)}
			}
			t := &htmlTable{grid: newGrid(cmp.Or(map[bool]string{true: name}[len(sheets) == 0], strconv.Itoa(len(sheets)+1)))}
			t.line.number, open, sheets = 1, append(open, t), append(sheets, t.sheet)
		}
		if len(open) == 0 {
			continue
		}
		t := open[len(open)-1]
		switch {
		case kind == html.TextToken && t.inCell && !inCode:
			t.text.WriteString(htmlSpace.Replace(token.Data))
		case !starts && kind != html.EndTagToken:
		case token.Data == "script" || token.Data == "style":
			inCode = starts
		case token.Data == "br" || !starts && (token.Data == "p" || token.Data == "div"):
			t.text.WriteString("\n")
		case token.Data == "table" && !starts:
			t.closeRow()
			open = open[:len(open)-1]
		case token.Data == "tr":
			if t.closeRow(); starts {
				t.inRow = true
				t.startRow(t.line.number, strings.Contains(strings.ReplaceAll(attributesOf(token)["style"], " ", ""), "display:none"))
			}
		case token.Data == "td" || token.Data == "th":
			if t.endCell(); starts && !t.inRow {
				t.inRow = true
				t.startRow(t.line.number, false)
			}
			t.inCell, t.attributes = starts, attributesOf(token)
		}
		if t.failed != nil {
			return nil, t.failed
		}
	}
	// A file that is cut short would lose its last visits without a word.
	if len(open) > 0 {
		return nil, &fault{key: "file.damaged"}
	}
	return sheets, nil
}

func attributesOf(token html.Token) map[string]string {
	if len(token.Attr) == 0 {
		return nil
	}
	all := make(map[string]string, len(token.Attr))
	for _, a := range token.Attr {
		all[a.Key] = a.Val
	}
	return all
}
