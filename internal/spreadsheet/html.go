package spreadsheet

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

var (
	// unwrapSourceLines removes the line breaks of the HTML source, which a browser does not show.
	unwrapSourceLines = strings.NewReplacer("\n", " ", "\r", "")
	// lineBreakingTags start a new line in a cell.
	lineBreakingTags = strings.Fields("br p div li tr h1 h2 h3 h4 h5 h6 hr dd dt")

	displayNone = regexp.MustCompile(`(?i)display\s*:\s*none`)
	// hidingRule captures the selectors of a CSS rule that hides elements.
	hidingRule = regexp.MustCompile(`(?i)([^{}]+)\{[^{}]*display\s*:\s*none`)
	// selectedClass captures the class with which a selector ends.
	selectedClass = regexp.MustCompile(`\.([\w-]+)\s*(?:,|$)`)
)

// htmlReader makes a sheet of each table of a page. It runs no script and follows no link.
type htmlReader struct {
	fileName  string
	options   Options
	sheets    []*Sheet
	fileCells int
	// openTables is a stack, since reporting systems nest tables to lay out a page.
	openTables []*htmlTable
	// rawElement is "script" or "style" inside such an element, and else empty.
	rawElement string
	// hiddenClasses holds the classes that the page's styles hide.
	hiddenClasses map[string]bool
	strikes       strikeTracker
	formats       htmlFormats
}

func openHTML(name, text string, options Options) ([]*Sheet, *Fault) {
	reader := &htmlReader{fileName: name, options: options, hiddenClasses: map[string]bool{}}
	tokens := html.NewTokenizer(strings.NewReader(text))
	for tokens.Next() != html.ErrorToken {
		if fault := reader.readToken(tokens.Token()); fault != nil {
			return nil, fault
		}
	}

	// A file that is cut short would silently lose its last rows.
	if len(reader.openTables) > 0 {
		return nil, &Fault{Key: keyDamaged}
	}
	return reader.sheets, nil
}

func isStartTag(token html.Token) bool {
	return token.Type == html.StartTagToken || token.Type == html.SelfClosingTagToken
}

func isTag(token html.Token) bool {
	return isStartTag(token) || token.Type == html.EndTagToken
}

func (r *htmlReader) readToken(token html.Token) *Fault {
	if isTag(token) {
		r.strikes.readTag(token)
	}
	switch {
	case isTag(token) && (token.Data == "script" || token.Data == "style"):
		r.rawElement = ""
		if isStartTag(token) {
			r.rawElement = token.Data
		}
	case r.rawElement == "style":
		r.readStyleSheet(token.Data)
	case r.rawElement == "script":
		// Scripts are ignored.
	case isStartTag(token) && token.Data == "table":
		return r.startTable()
	case len(r.openTables) > 0:
		table := r.innermostTable()
		if isTag(token) {
			r.readTableTag(table, token)
		} else if token.Type == html.TextToken && table.inCell {
			table.cellText.write(unwrapSourceLines.Replace(token.Data), r.strikes.font())
		}
		return table.builder.fault
	}
	return nil
}

func (r *htmlReader) readStyleSheet(css string) {
	r.strikes.selectors.readStyleSheet(css)
	r.formats.readStyleSheet(css)
	for _, rule := range hidingRule.FindAllStringSubmatch(css, -1) {
		for _, class := range selectedClass.FindAllStringSubmatch(rule[1], -1) {
			r.hiddenClasses[class[1]] = true
		}
	}
}

// innermostTable is nil outside any table.
func (r *htmlReader) innermostTable() *htmlTable {
	if len(r.openTables) == 0 {
		return nil
	}
	return r.openTables[len(r.openTables)-1]
}

func (r *htmlReader) startTable() *Fault {
	if len(r.sheets) == maxHTMLTables {
		return overLimit("file.too_many_tables", maxHTMLTables)
	}

	// A table in a cell under known headings only lays out that cell's text.
	outer := r.innermostTable()
	if outer != nil && outer.inCell && (outer.layoutDepth > 0 || r.options.headerScore(outer.builder.sheet) > 0) {
		outer.layoutDepth++
		outer.breakLine()
		return nil
	}

	name := r.fileName
	if len(r.sheets) > 0 {
		name = strconv.Itoa(len(r.sheets) + 1)
	}
	table := &htmlTable{builder: newSheetBuilder(name, &r.fileCells), formats: &r.formats}
	r.openTables = append(r.openTables, table)
	r.sheets = append(r.sheets, table.builder.sheet)
	return nil
}

// readTableTag handles any tag inside a table, except the start of another table.
func (r *htmlReader) readTableTag(table *htmlTable, token html.Token) {
	isCell := token.Data == "td" || token.Data == "th"
	inLayoutTable := table.layoutDepth > 0
	switch {
	case token.Data == "table" && inLayoutTable:
		table.layoutDepth--
		table.breakLine()
	case token.Data == "table":
		table.endRow()
		r.openTables = r.openTables[:len(r.openTables)-1]
	case token.Data == "tr" && !inLayoutTable:
		table.endRow()
		if isStartTag(token) {
			table.startRow(r.isHidden(htmlAttributes(token)))
		}
	case isCell && !inLayoutTable:
		table.endCell()
		if isStartTag(token) {
			table.startCell(htmlAttributes(token))
		}
	case isCell && !isStartTag(token):
		table.cellText.write(" ", strikeInherited)
	case slices.Contains(lineBreakingTags, token.Data):
		table.breakLine()
	}
}

func (r *htmlReader) isHidden(attributes map[string]string) bool {
	if _, hidden := attributes["hidden"]; hidden || displayNone.MatchString(attributes["style"]) {
		return true
	}
	classes := strings.Fields(attributes["class"])
	return slices.ContainsFunc(classes, func(class string) bool { return r.hiddenClasses[class] })
}

func htmlAttributes(token html.Token) map[string]string {
	if len(token.Attr) == 0 {
		return nil
	}
	attributes := make(map[string]string, len(token.Attr))
	for _, attribute := range token.Attr {
		attributes[attribute.Key] = attribute.Val
	}
	return attributes
}

// htmlTable is a table being read. HTML may leave out the tags that start a row, or that end a row or a cell.
type htmlTable struct {
	builder        *sheetBuilder
	formats        *htmlFormats
	inRow, inCell  bool
	cellText       richTextBuilder
	cellAttributes map[string]string
	// layoutDepth counts the open tables that only lay out the text of the current cell.
	layoutDepth int
}

func (t *htmlTable) startRow(hidden bool) {
	t.inRow = true
	t.builder.startRow(t.builder.row.Number, hidden)
}

func (t *htmlTable) endRow() {
	t.endCell()
	if t.inRow {
		t.builder.endRow(1)
	}
	t.inRow = false
}

func (t *htmlTable) startCell(attributes map[string]string) {
	if !t.inRow {
		t.startRow(false)
	}
	t.inCell = true
	t.cellAttributes = attributes
}

func (t *htmlTable) endCell() {
	if t.inCell {
		attributes := t.cellAttributes
		text := t.cellText.richText()
		cell := TextCell(text.text)
		// Excel writes the raw value in x:num, and LibreOffice in sdval.
		cell.Stored = cmp.Or(attributes["x:num"], attributes["sdval"], cell.Stored)
		cell, fault := t.formats.apply(cell, attributes)
		t.builder.fault = cmp.Or(t.builder.fault, fault)
		cell = text.markStruck(withError(cell, attributes["x:err"] != ""), strikeOff)
		t.builder.skipSpanned()
		t.builder.addCell(cell, parseCount(attributes["colspan"]), parseCount(attributes["rowspan"]))
	}
	t.inCell = false
	t.cellText.reset()
}

func (t *htmlTable) breakLine() {
	if !strings.HasSuffix(t.cellText.text.String(), "\n") {
		t.cellText.write("\n", strikeInherited)
	}
}
