package spreadsheet

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
)

var normaliseLineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// openDelimited reads CSV and the like, as one sheet.
func openDelimited(name, text string, options Options) ([]*Sheet, *Fault) {
	text = normaliseLineEnds.Replace(text)
	separator := detectSeparator(text, options)

	// encoding/csv holds all the fields of a line in memory before they can be counted, so a huge line is refused here.
	const maxSeparatorsInLine = 1 << 16
	for line := range strings.Lines(text) {
		if strings.Count(line, string(separator)) > maxSeparatorsInLine {
			return nil, tooManyColumns(name, 0)
		}
	}

	// Lazy quotes would let an unclosed quote swallow the rows after it, so a strict reading comes first.
	reader := &delimitedReader{separator: separator}
	sheet, fault := reader.read(text)
	if fault == nil && reader.sawBareQuote {
		reader = &delimitedReader{separator: separator, lazyQuotes: true}
		sheet, fault = reader.read(text)
	}
	if fault != nil {
		return nil, fault
	}
	sheet.Name = name
	return []*Sheet{sheet}, nil
}

// detectSeparator picks the separator that shows the most known headings, or else the most columns.
func detectSeparator(text string, options Options) rune {
	const sampleBytes = 16 << 10
	sample := text[:min(len(text), sampleBytes)]

	best := ','
	bestScore := 0
	for _, separator := range ",;\t|" {
		if score := scoreSeparator(sample, separator, options); score > bestScore {
			best = separator
			bestScore = score
		}
	}
	return best
}

func scoreSeparator(sample string, separator rune, options Options) int {
	reader := &delimitedReader{separator: separator, lazyQuotes: true}
	sheet, fault := reader.read(sample)
	knownHeadings := options.headerScore(sheet)
	switch {
	case knownHeadings > 0:
		return maxColumns * knownHeadings
	case len(sheet.Rows) > 0:
		return min(sheet.Rows[0].Fields, sheet.Rows[len(sheet.Rows)/2].Fields)
	case fault != nil:
		// The first row is refused, most likely for its width. Choosing this separator lets the user see why.
		return maxColumns
	}
	return 0
}

// delimitedReader cuts one text into rows and cells.
type delimitedReader struct {
	separator  rune
	lazyQuotes bool
	// sawBareQuote says that a row was left out, which only lazy quotes can read.
	sawBareQuote bool
	// breaksInCells counts the line breaks met inside cells, by which line numbers run ahead of row numbers.
	breaksInCells int
}

// read cuts the text. With a fault, it also returns the rows that came before.
func (r *delimitedReader) read(text string) (*Sheet, *Fault) {
	records := csv.NewReader(strings.NewReader(text))
	records.Comma = r.separator
	records.FieldsPerRecord = -1
	records.LazyQuotes = r.lazyQuotes
	records.ReuseRecord = true
	records.TrimLeadingSpace = r.separator != '\t'

	sheet := &Sheet{Delimited: true, fileCells: new(int)}
	for {
		fields, err := records.Read()
		if errors.Is(err, io.EOF) {
			return sheet, nil
		}
		if errors.Is(err, csv.ErrBareQuote) {
			r.sawBareQuote = true
			continue
		}
		if parseErr, ok := errors.AsType[*csv.ParseError](err); ok {
			return sheet, unclosedQuote(parseErr.StartLine - r.breaksInCells)
		}

		lineNumber, _ := records.FieldPos(0)
		if fault := r.addRecord(sheet, lineNumber, fields); fault != nil {
			return sheet, fault
		}
	}
}

func (r *delimitedReader) addRecord(sheet *Sheet, lineNumber int, fields []string) *Fault {
	row := Row{Number: lineNumber - r.breaksInCells, Fields: len(fields)}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}

	row.Cells = make([]Cell, len(fields))
	for i, field := range fields {
		if r.swallowsRows(field, row.Fields) {
			return unclosedQuote(row.Number)
		}
		r.breaksInCells += strings.Count(field, "\n")
		row.Cells[i] = withError(TextCell(unwrapTextFormula(field)), false)
	}
	return sheet.addRow(row)
}

// swallowsRows detects a field that two stray quotes, such as ditto marks, have made of the rows between them.
func (r *delimitedReader) swallowsRows(field string, fieldsInRow int) bool {
	if !strings.Contains(field, "\n") {
		return false
	}
	separator := string(r.separator)
	separators := strings.Count(field, separator)

	// A run of line breaks counts once. The dots make one at either end of the field count too.
	lines := strings.FieldsFunc("."+field+".", func(r rune) bool { return r == '\n' })
	hasRowForEachBreak := separators >= (len(lines)-1)*max(fieldsInRow-1, 3)

	quotesLookStray := r.lazyQuotes ||
		strings.HasPrefix(field, separator) ||
		strings.HasPrefix(field, "\n") ||
		strings.HasSuffix(field, separator)
	hasOneRow := separators >= max(fieldsInRow-1, 1)

	return hasRowForEachBreak || quotesLookStray && hasOneRow
}

// unwrapTextFormula reads ="00417", which exports write to keep Excel from dropping leading zeros.
func unwrapTextFormula(field string) string {
	if inner, ok := strings.CutPrefix(field, `="`); ok && strings.HasSuffix(inner, `"`) {
		return strings.TrimSuffix(inner, `"`)
	}
	return field
}

func unclosedQuote(row int) *Fault {
	return &Fault{Key: "file.open_quote", Row: row}
}
