package spreadsheet

import (
	"cmp"
	"regexp"
	"slices"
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
	nested        int
}

func (t *htmlTable) endCell() {
	if t.inCell {
		c := TextCell(t.text.String())
		c.Stored = cmp.Or(t.attributes["x:num"], t.attributes["sdval"], c.Stored)
		t.skipSpanned()
		t.put(c, countOf(t.attributes["colspan"]), countOf(t.attributes["rowspan"]))
	}
	t.inCell = false
	t.text.Reset()
}

func (t *htmlTable) closeRow() {
	t.endCell()
	if t.inRow {
		t.endRow(1)
	}
	t.inRow = false
}

func (t *htmlTable) breakLine() {
	if !strings.HasSuffix(t.text.String(), "\n") {
		t.text.WriteString("\n")
	}
}

var (
	htmlSpace   = strings.NewReplacer("\n", " ", "\r", "")
	htmlBlocks  = strings.Fields("br p div li tr h1 h2 h3 h4 h5 h6 hr dd dt")
	undisplayed = regexp.MustCompile(`(?i)display\s*:\s*none`)
	hidingRule  = regexp.MustCompile(`(?i)([^{}]+)\{[^{}]*display\s*:\s*none`)
	className   = regexp.MustCompile(`\.([\w-]+)\s*(?:,|$)`)
)

// htmlReader makes a sheet of each table. It runs no script and follows no link.
type htmlReader struct {
	name    string
	options Options
	sheets  []*Sheet
	open    []*htmlTable
	cells   int
	// code is the script or style element being passed, and hiding holds the classes that styles hide.
	code   string
	hiding map[string]bool
}

func openHTML(name, text string, options Options) ([]*Sheet, *Fault) {
	r := &htmlReader{name: name, options: options, hiding: map[string]bool{}}
	tokens := html.NewTokenizer(strings.NewReader(text))
	for tokens.Next() != html.ErrorToken {
		if failed := r.take(tokens.Token()); failed != nil {
			return nil, failed
		}
	}
	// A file that is cut short would lose its last visits without a word.
	if len(r.open) > 0 {
		return nil, &Fault{Key: "file.damaged"}
	}
	return r.sheets, nil
}

func (r *htmlReader) take(token html.Token) *Fault {
	starts := token.Type == html.StartTagToken || token.Type == html.SelfClosingTagToken
	isTag := starts || token.Type == html.EndTagToken
	switch {
	case isTag && (token.Data == "script" || token.Data == "style"):
		r.code = ""
		if starts {
			r.code = token.Data
		}
	case r.code == "style":
		for _, rule := range hidingRule.FindAllStringSubmatch(token.Data, -1) {
			for _, class := range className.FindAllStringSubmatch(rule[1], -1) {
				r.hiding[class[1]] = true
			}
		}
	case r.code != "":
	case starts && token.Data == "table":
		return r.startTable()
	case len(r.open) > 0:
		t := r.open[len(r.open)-1]
		if isTag {
			r.tag(t, token, starts)
		} else if token.Type == html.TextToken && t.inCell {
			t.text.WriteString(htmlSpace.Replace(token.Data))
		}
		return t.failed
	}
	return nil
}

func (r *htmlReader) startTable() *Fault {
	const mostTables = 1000
	if len(r.sheets) == mostTables {
		return &Fault{Key: "file.too_many_tables", Value: strconv.Itoa(mostTables)}
	}
	// A table in a cell under known headings only lays out that cell's text.
	if len(r.open) > 0 {
		if t := r.open[len(r.open)-1]; t.inCell && (t.nested > 0 || r.options.HeaderScore(t.Sheet) > 0) {
			t.nested++
			t.breakLine()
			return nil
		}
	}
	name := r.name
	if len(r.sheets) > 0 {
		name = strconv.Itoa(len(r.sheets) + 1)
	}
	t := &htmlTable{grid: newGrid(name, &r.cells)}
	t.line.Number, r.open, r.sheets = 1, append(r.open, t), append(r.sheets, t.Sheet)
	return nil
}

func (r *htmlReader) tag(t *htmlTable, token html.Token, starts bool) {
	isCell := token.Data == "td" || token.Data == "th"
	switch {
	case token.Data == "table" && t.nested > 0:
		t.nested--
		t.breakLine()
	case token.Data == "table":
		t.closeRow()
		r.open = r.open[:len(r.open)-1]
	case token.Data == "tr" && t.nested == 0:
		t.closeRow()
		if starts {
			t.inRow = true
			t.startRow(t.line.Number, r.hides(attributesOf(token)))
		}
	case isCell && t.nested == 0:
		t.endCell()
		if starts && !t.inRow {
			t.inRow = true
			t.startRow(t.line.Number, false)
		}
		t.inCell, t.attributes = starts, attributesOf(token)
	case isCell && !starts:
		t.text.WriteString(" ")
	case slices.Contains(htmlBlocks, token.Data):
		t.breakLine()
	}
}

func (r *htmlReader) hides(attributes map[string]string) bool {
	_, hidden := attributes["hidden"]
	return hidden || undisplayed.MatchString(attributes["style"]) ||
		slices.ContainsFunc(strings.Fields(attributes["class"]), func(class string) bool { return r.hiding[class] })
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
