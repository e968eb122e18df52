package spreadsheet

import (
	"errors"
	"io"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"tournee/internal/care"
)

// Entry is a cell to write. Text is written as text, so that "=1+1" is never a formula.
type Entry struct {
	text   string
	number float64
	format format
}

type format int

const (
	asText format = iota
	asNumber
	asClock
)

func TextEntry(s string) Entry                 { return Entry{text: s} }
func NumberEntry[N ~int | ~float64](n N) Entry { return Entry{number: float64(n), format: asNumber} }
func ClockEntry(c care.Clock) Entry {
	return Entry{number: float64(c) / float64(care.EndOfDay), format: asClock}
}

// Writer is a workbook being written. It keeps the first errors, so that its callers need not.
type Writer struct {
	file    *excelize.File
	heading int
	styles  map[format]int
	sheets  int
	err     error
}

func NewWriter() *Writer {
	b := &Writer{file: excelize.NewFile()}
	top := &excelize.Alignment{Vertical: "top", WrapText: true}
	const textFormat, clockFormat = 49, 20 // built into Excel: "@" and "h:mm"
	b.heading = b.style(excelize.Style{
		Font: &excelize.Font{Bold: true, Color: "FFFFFF"}, Alignment: top,
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"0F6E78"}},
	})
	b.styles = map[format]int{
		asText:   b.style(excelize.Style{NumFmt: textFormat, Alignment: top}),
		asNumber: b.style(excelize.Style{Alignment: top}),
		asClock:  b.style(excelize.Style{NumFmt: clockFormat, Alignment: top}),
	}
	return b
}

func (b *Writer) try(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *Writer) style(s excelize.Style) int {
	id, err := b.file.NewStyle(&s)
	b.try(err)
	return id
}

// AddSheet writes a table with a frozen header, fitted columns and a print set-up.
func (b *Writer) AddSheet(name string, headings []string, rows [][]Entry) {
	b.sheets++
	if b.sheets == 1 {
		b.try(b.file.SetSheetName(b.file.GetSheetName(0), name))
	} else {
		_, err := b.file.NewSheet(name)
		b.try(err)
	}
	for i, heading := range headings {
		letter, err := excelize.ColumnNumberToName(i + 1)
		b.try(err)
		width := max(utf8.RuneCountInString(heading), 8)
		for _, row := range rows {
			width = max(width, utf8.RuneCountInString(row[i].text))
		}
		b.try(b.file.SetColWidth(name, letter, letter, float64(min(width, 45)+3)))
		// What she types there later keeps its leading zeros.
		b.try(b.file.SetColStyle(name, letter, b.styles[asText]))
		b.put(name, i, 1, TextEntry(heading), b.heading)
	}
	for r, row := range rows {
		for i, e := range row {
			if e != (Entry{}) {
				b.put(name, i, r+2, e, b.styles[e.format])
			}
		}
	}
	b.try(b.file.SetPanes(name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	b.try(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.try(b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	b.try(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + name + "'!$1:$1", Scope: name}))
}

func (b *Writer) put(sheet string, column, row int, e Entry, style int) {
	name, err := excelize.CoordinatesToCellName(column+1, row)
	b.try(err)
	if e.format == asText {
		b.try(b.file.SetCellStr(sheet, name, e.text))
	} else {
		b.try(b.file.SetCellFloat(sheet, name, e.number, -1, 64))
	}
	b.try(b.file.SetCellStyle(sheet, name, name, style))
}

func (b *Writer) Finish(w io.Writer) error {
	if b.err == nil {
		b.err = b.file.Write(w)
	}
	return errors.Join(b.err, b.file.Close())
}
