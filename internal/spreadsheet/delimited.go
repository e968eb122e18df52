package spreadsheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decodeText finds the encoding of a text file.
func decodeText(data []byte) (text string, failed *Fault) {
	decode := func(e encoding.Encoding) string {
		decoded, _ := e.NewDecoder().Bytes(data) // these decoders replace what they cannot read
		return strings.TrimPrefix(string(decoded), "\ufeff")
	}
	head := data[:min(len(data), 400)]
	zero := bytes.IndexByte(head, 0)
	wide := bytes.Count(head, []byte{0}) > len(head)/4
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		text = decode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM))
	case bytes.HasPrefix(data, []byte("\xff\xfe")), wide && zero%2 == 1:
		text = decode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))
	case bytes.HasPrefix(data, []byte("\xfe\xff")), wide:
		text = decode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM))
	case utf8.Valid(data), mostlyUTF8(data):
		text = decode(unicode.UTF8)
	default:
		// Excel saves in one of these, by system. The wrong ones turn accents into symbols.
		for _, page := range []encoding.Encoding{charmap.Windows1252, charmap.Macintosh, charmap.CodePage850} {
			if candidate := decode(page); text == "" || usualAccents(candidate) > usualAccents(text) {
				text = candidate
			}
		}
		if run := otherAlphabet.FindString(text); run != "" {
			failed = &Fault{Key: "file.encoding", Value: run}
		}
	}
	text = strings.TrimRight(text, "\x00\x1a")
	if strings.ContainsAny(text, "\x00\x01\x02\x03") || strings.HasPrefix(text, "%PDF") {
		failed = &Fault{Key: "file.not_a_list"}
	}
	return text, failed
}

// otherAlphabet is what a Cyrillic or Asian code page looks like when read as a western one.
var otherAlphabet = regexp.MustCompile(`[^\x00-\x7f\x{a0}«»’…–—]{4,}`)

// mostlyUTF8 spots UTF-8 with a few stray bytes, which then show as U+FFFD and are reported.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

func usualAccents(text string) (score int) {
	for _, r := range text {
		switch {
		case r < utf8.RuneSelf:
		case r == 'é':
			score += 3
		case strings.ContainsRune("èêëàâçîïôùûüäößÉÀÈÇ’\u00a0", r):
			score++
		}
	}
	return score
}

// openDelimited takes the separator that shows the most known headings, or else the most columns.
func openDelimited(name, text string, options Options) (*Sheet, *Fault) {
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	best, bestScore := ',', 0
	for _, separator := range ",;\t|" {
		head, failed := splitDelimited(text[:min(len(text), 16<<10)], separator, true)
		score := 0
		switch known := options.HeaderScore(head); {
		case known > 0:
			score = maxColumns * known
		case len(head.Rows) == 0 && failed != nil:
			score = maxColumns
		case len(head.Rows) > 0:
			score = min(head.Rows[0].Fields, head.Rows[len(head.Rows)/2].Fields)
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	// encoding/csv would hold all the fields of a line before any could be counted.
	for line := range strings.Lines(text) {
		if strings.Count(line, string(best)) > 1<<16 {
			return nil, (&Sheet{Name: name}).tooWide(0)
		}
	}
	// A lenient reader would let an unclosed quote swallow the rows after it, so a strict one looks first.
	s, failed := splitDelimited(text, best, false)
	if failed == nil && s == nil {
		s, failed = splitDelimited(text, best, true)
	}
	if s != nil {
		s.Name = name
	}
	return s, failed
}

// splitDelimited returns neither a sheet nor a fault if only a lenient reading can succeed.
func splitDelimited(text string, separator rune, lenient bool) (*Sheet, *Fault) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = lenient
	reader.ReuseRecord = true
	reader.TrimLeadingSpace = separator != '\t'
	s := &Sheet{Delimited: true, cells: new(int)}
	bareQuotes := false
	inCells := 0
	for {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			if bareQuotes {
				return nil, nil
			}
			return s, nil
		}
		if errors.Is(err, csv.ErrBareQuote) {
			bareQuotes = true
			continue
		}
		if parse, ok := errors.AsType[*csv.ParseError](err); ok {
			return s, &Fault{Key: "file.open_quote", Row: parse.StartLine - inCells}
		}
		first, _ := reader.FieldPos(0)
		l := Row{Number: first - inCells, Fields: len(fields)}
		for len(fields) > 0 && fields[len(fields)-1] == "" {
			fields = fields[:len(fields)-1]
		}
		l.Cells = make([]Cell, len(fields))
		for i, field := range fields {
			inCells += strings.Count(field, "\n")
			if swallowsRows(field, string(separator), l.Fields, lenient) {
				return s, &Fault{Key: "file.open_quote", Row: l.Number}
			}
			// ="00417" is how exports keep Excel from dropping zeros.
			if inner, ok := strings.CutPrefix(field, `="`); ok && strings.HasSuffix(inner, `"`) {
				field = strings.TrimSuffix(inner, `"`)
			}
			l.Cells[i] = TextCell(field)
		}
		if failed := s.add(l); failed != nil {
			return s, failed
		}
	}
}

// swallowsRows knows a field that two stray quotes, such as ditto marks, have made of the rows between them.
func swallowsRows(field, separator string, fields int, lenient bool) bool {
	if !strings.Contains(field, "\n") {
		return false
	}
	breaks := len(strings.FieldsFunc("."+field+".", func(r rune) bool { return r == '\n' })) - 1
	separators := strings.Count(field, separator)
	stray := lenient || strings.HasPrefix(field, separator) || field[0] == '\n' || strings.HasSuffix(field, separator)
	return separators >= breaks*max(fields-1, 3) || stray && separators >= max(fields-1, 1)
}
