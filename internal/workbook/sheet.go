package workbook

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"tournee/internal/crash"
)

// sheet is a grid of cells, whatever kind of file it came from.
type sheet struct {
	name  string
	lines []line // those that are not empty
	// delimited says that cells were cut at separators, so that one too many shifts the rest.
	delimited bool
	date1904  bool
	// cells counts those of the whole file.
	cells *int
}

type line struct {
	number int // as the spreadsheet shows it
	cells  []cell
	hidden bool
	fields int // that a delimited line was cut into, empty ones too
}

// cell holds both faces of a value: what is shown keeps leading zeros, and what is stored keeps precision.
type cell struct {
	shown, stored string
	// unsaved marks a formula whose result is not in the file.
	unsaved bool
	// merged marks the value of a cell that begins on an earlier row.
	merged bool
}

func textCell(text string) cell {
	text = tidy(text)
	return cell{shown: text, stored: text}
}

func (c cell) empty() bool { return c.shown == "" && c.stored == "" && !c.unsaved }

// tidy trims a text, composes its accents, and removes what cannot be seen.
func tidy(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return strings.TrimSpace(text)
	}
	text = strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case r == '\r', r == '\u200b', r == '\ufeff', r == '\u00ad', r == '\u200e', r == '\u200f':
			return -1
		case unicode.IsSpace(r), unicode.IsControl(r):
			return ' '
		}
		return r
	}, text)
	return norm.NFC.String(strings.TrimSpace(text))
}

func trimmed(cells []cell) []cell {
	for len(cells) > 0 && cells[len(cells)-1].empty() {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func (s *sheet) tooWide(row int) *fault {
	return &fault{key: "file.too_many_columns", value: strconv.Itoa(maxColumns), sheet: s.name, row: row}
}

func (s *sheet) tooLong() *fault {
	return &fault{key: "file.too_many_rows", value: strconv.Itoa(maxRows), sheet: s.name}
}

func tooManyCells() *fault { return &fault{key: "file.too_many_cells", value: strconv.Itoa(maxCells)} }

// add keeps a line unless it is empty.
func (s *sheet) add(l line) *fault {
	l.cells = trimmed(l.cells)
	*s.cells += len(l.cells)
	switch {
	case len(l.cells) == 0:
		return nil
	case len(l.cells) > maxColumns:
		return s.tooWide(l.number)
	case l.number > maxRows:
		return s.tooLong()
	case *s.cells > maxCells:
		return tooManyCells()
	}
	s.lines = append(s.lines, l)
	return nil
}

func (l line) filled() (count int) {
	for _, c := range l.cells {
		if !c.empty() {
			count++
		}
	}
	return count
}

func (s *sheet) looksLikeTable() bool {
	return slices.ContainsFunc(s.lines, func(l line) bool { return l.filled() > 2 })
}

var xmlWorkbook = regexp.MustCompile(`<(\w+:)?Workbook\b|<office:document\b`)

// openSheets tells the kind of a file from its content, since names lie.
func openSheets(file File, password string) ([]*sheet, *fault) {
	data := file.Data
	switch {
	case len(data) > maxFileBytes:
		return nil, &fault{key: "file.too_large", value: strconv.Itoa(maxFileBytes >> 20)}
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return openZip(data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		if bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")) {
			return openLocked(data, password)
		}
		return nil, &fault{key: "file.other_format", value: ".xls"}
	}
	text, failed := decodeText(data)
	switch {
	case failed != nil:
		return nil, failed
	case strings.HasPrefix(text, "MIME-Version"):
		return nil, &fault{key: "file.other_format", value: ".mht"}
	case !strings.HasPrefix(strings.TrimSpace(text), "<"):
	case xmlWorkbook.MatchString(text[:min(len(text), 4000)]):
		return openXML(strings.NewReader(strings.TrimSpace(text)))
	default:
		return openHTML(file.Name, text)
	}
	s, failed := openDelimited(file.Name, text)
	return []*sheet{s}, failed
}

func (s *sheet) find(number int) (index int, found bool) {
	return slices.BinarySearchFunc(s.lines, number, func(l line, number int) int { return cmp.Compare(l.number, number) })
}

func (s *sheet) set(column, number int, c cell) {
	i, found := s.find(number)
	if !found {
		s.lines = slices.Insert(s.lines, i, line{number: number})
	}
	s.lines[i].set(column, c)
}

func (l *line) set(column int, c cell) {
	l.cells = append(l.cells, make([]cell, max(0, column+1-len(l.cells)))...)
	l.cells[column] = c
}

// openGuarded takes a panic for damage, since the libraries that unpack a workbook and run its formulas have not met every file.
func openGuarded(file File, password string) (sheets []*sheet, failed *fault) {
	if crash.Catch(func() error {
		sheets, failed = openSheets(file, password)
		return nil
	}) != nil {
		return nil, &fault{key: "file.damaged"}
	}
	return sheets, failed
}
