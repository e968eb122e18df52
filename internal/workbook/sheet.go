package workbook

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// sheet is a grid of cells, whatever kind of file it came from.
type sheet struct {
	name  string
	lines []line // those that are not empty
	// delimited says that cells were cut at separators, so that one too many shifts the rest.
	delimited bool
	date1904  bool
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
}

func textCell(text string) cell {
	text = tidy(text)
	return cell{shown: text, stored: text}
}

func (c cell) empty() bool { return c.shown == "" && c.stored == "" && !c.unsaved }

// tidy trims a text, composes its accents, and removes what cannot be seen.
func tidy(text string) string {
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

// add keeps a line unless it is empty.
func (s *sheet) add(l line) *fault {
	for len(l.cells) > 0 && l.cells[len(l.cells)-1].empty() {
		l.cells = l.cells[:len(l.cells)-1]
	}
	switch {
	case len(l.cells) == 0:
		return nil
	case len(l.cells) > maxColumns:
		return &fault{key: "file.too_many_columns", value: strconv.Itoa(maxColumns), sheet: s.name, row: l.number}
	case l.number > maxRows:
		return &fault{key: "file.too_many_rows", value: strconv.Itoa(maxRows), sheet: s.name}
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

// openSheets tells the kind of a file from its content, since names lie.
func openSheets(file File) ([]*sheet, *fault) {
	data := file.Data
	switch {
	case len(data) > maxFileBytes:
		return nil, &fault{key: "file.too_large", value: strconv.Itoa(maxFileBytes >> 20)}
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return openZip(data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		if bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")) {
			return nil, &fault{key: "file.encrypted"}
		}
		return nil, &fault{key: "file.other_format", value: ".xls"}
	}
	text, failed := decodeText(data)
	switch {
	case failed != nil:
		return nil, failed
	case strings.HasPrefix(strings.TrimSpace(text), "<"):
		return nil, &fault{key: "file.other_format", value: "HTML, XML"}
	}
	s, failed := openDelimited(file.Name, text)
	return []*sheet{s}, failed
}
