// Package spreadsheet opens Excel, OpenDocument, HTML and text files as grids of cells, and writes Excel workbooks.
package spreadsheet

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"tournee/internal/care"
	"tournee/internal/crash"
	"tournee/internal/i18n"
)

// Sheet is a grid of cells, whatever kind of file it came from.
type Sheet struct {
	Name string
	Rows []Row // those that are not empty
	// Delimited says that cells were cut at separators, so that one too many shifts the rest.
	Delimited bool
	Date1904  bool
	// cells counts those of the whole file.
	cells *int
}

type Row struct {
	Number int // as the spreadsheet shows it
	Cells  []Cell
	Hidden bool
	Fields int // that a delimited line was cut into, empty ones too
}

// Cell holds both faces of a value: what is shown keeps leading zeros, and what is stored keeps precision.
type Cell struct {
	Shown, Stored string
	// Unsaved marks a formula whose result is not in the file.
	Unsaved bool
	// Merged marks the value of a cell that begins on an earlier row.
	Merged bool
}

func TextCell(text string) Cell {
	text = Clean(text)
	return Cell{Shown: text, Stored: text}
}

func (c Cell) Empty() bool { return c.Shown == "" && c.Stored == "" && !c.Unsaved }

// Clean trims a text, composes its accents, and removes what cannot be seen.
func Clean(text string) string {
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

func TrimEmpty(cells []Cell) []Cell {
	for len(cells) > 0 && cells[len(cells)-1].Empty() {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func (s *Sheet) tooWide(row int) *Fault {
	return &Fault{Key: "file.too_many_columns", Value: strconv.Itoa(maxColumns), Sheet: s.Name, Row: row}
}

func (s *Sheet) tooLong() *Fault {
	return &Fault{Key: "file.too_many_rows", Value: strconv.Itoa(MaxRows), Sheet: s.Name}
}

func tooManyCells() *Fault { return &Fault{Key: "file.too_many_cells", Value: strconv.Itoa(maxCells)} }

// add keeps a line unless it is empty.
func (s *Sheet) add(l Row) *Fault {
	l.Cells = TrimEmpty(l.Cells)
	*s.cells += len(l.Cells)
	switch {
	case len(l.Cells) == 0:
		return nil
	case len(l.Cells) > maxColumns:
		return s.tooWide(l.Number)
	case l.Number > MaxRows:
		return s.tooLong()
	case *s.cells > maxCells:
		return tooManyCells()
	}
	s.Rows = append(s.Rows, l)
	return nil
}

func (l Row) Filled() (count int) {
	for _, c := range l.Cells {
		if !c.Empty() {
			count++
		}
	}
	return count
}

func (s *Sheet) LooksLikeTable() bool {
	return slices.ContainsFunc(s.Rows, func(l Row) bool { return l.Filled() > 2 })
}

var xmlWorkbook = regexp.MustCompile(`<(\w+:)?Workbook\b|<office:document\b`)

// openSheets tells the kind of a file from its content, since names lie.
func openSheets(name string, data []byte, options Options) ([]*Sheet, *Fault) {
	switch {
	case len(data) > MaxFileBytes:
		return nil, &Fault{Key: "file.too_large", Value: strconv.Itoa(MaxFileBytes >> 20)}
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return openZip(data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		if bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")) {
			return openLocked(data, options.Password)
		}
		return nil, &Fault{Key: "file.other_format", Value: ".xls"}
	}
	text, failed := decodeText(data)
	switch {
	case failed != nil:
		return nil, failed
	case strings.HasPrefix(text, "MIME-Version"):
		return nil, &Fault{Key: "file.other_format", Value: ".mht"}
	case !strings.HasPrefix(strings.TrimSpace(text), "<"):
	case xmlWorkbook.MatchString(text[:min(len(text), 4000)]):
		return openXML(strings.NewReader(strings.TrimSpace(text)))
	default:
		return openHTML(name, text, options)
	}
	s, failed := openDelimited(name, text, options)
	return []*Sheet{s}, failed
}

func (s *Sheet) Find(number int) (index int, found bool) {
	return slices.BinarySearchFunc(s.Rows, number, func(l Row, number int) int { return cmp.Compare(l.Number, number) })
}

func (s *Sheet) set(column, number int, c Cell) {
	i, found := s.Find(number)
	if !found {
		s.Rows = slices.Insert(s.Rows, i, Row{Number: number})
	}
	s.Rows[i].Set(column, c)
}

func (l *Row) Set(column int, c Cell) {
	l.Cells = append(l.Cells, make([]Cell, max(0, column+1-len(l.Cells)))...)
	l.Cells[column] = c
}

// openGuarded takes a panic for damage, since the libraries that unpack a workbook and run its formulas have not met every file.
// Options say how to open a file.
type Options struct {
	Password string
	// HeaderScore counts the known headings in a sheet's header, and is 0 for a sheet without one.
	HeaderScore func(*Sheet) int
}

func Open(name string, data []byte, options Options) (sheets []*Sheet, failed *Fault) {
	err := crash.Catch(func() error {
		sheets, failed = openSheets(name, data, options)
		return nil
	})
	if err != nil {
		return nil, &Fault{Key: "file.damaged", Panic: err}
	}
	return sheets, failed
}

// Limits far above real use. docs/workbook.md states them.
const (
	MaxFileBytes     = 20 << 20
	MaxUnpackedBytes = 100 << 20
	MaxRows          = 100_000
	maxCells         = 2_500_000
	maxColumns       = 256
	MaxCellLength    = care.LongestText
)

func ReadAtMost(path string, limit int64) (data []byte, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err = io.ReadAll(io.LimitReader(file, limit))
	return data, errors.Join(err, file.Close())
}

// Fault is why a file or a cell cannot be read. Its message knows value as "value".
type Fault struct {
	Key   i18n.Key
	Value string
	Sheet string
	Row   int
	// Panic is the recovered panic, if the file caused one.
	Panic error
}

func (f *Fault) Message(l *i18n.Language) string { return l.T(f.Key, "value", Excerpt(f.Value)) }

func Excerpt(text string) string {
	const most = 60
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

func ColumnLetter(column int) string {
	letter, _ := excelize.ColumnNumberToName(column + 1) // within maxColumns
	return letter
}
