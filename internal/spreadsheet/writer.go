package spreadsheet

import (
	"errors"
	"io"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"tournee/internal/care"
)

// Entry is a cell to write. The zero Entry leaves its cell empty.
type Entry struct {
	text   string
	number float64
	format entryFormat
}

type entryFormat int

const (
	textFormat entryFormat = iota
	numberFormat
	clockFormat
)

// TextEntry is written as text, so that "=1+1" is never a formula.
func TextEntry(text string) Entry {
	return Entry{text: text}
}

// NumberEntry is written as a number.
func NumberEntry[N ~int | ~float64](number N) Entry {
	return Entry{number: float64(number), format: numberFormat}
}

// ClockEntry is written as an Excel time, which is a fraction of a day.
func ClockEntry(clock care.Clock) Entry {
	return Entry{number: float64(clock.OnTheDial()) / float64(care.EndOfDay), format: clockFormat}
}

// Writer builds an .xlsx workbook. It keeps the first error for [Writer.Finish], so its callers check only once.
type Writer struct {
	file         *excelize.File
	headingStyle int
	entryStyles  map[entryFormat]int
	hasSheet     bool
	err          error
}

// NewWriter starts a workbook.
func NewWriter() *Writer {
	// These number formats are built into Excel.
	const (
		excelText  = 49 // "@"
		excelClock = 20 // "h:mm"
	)
	alignment := &excelize.Alignment{Vertical: "top", WrapText: true}

	w := &Writer{file: excelize.NewFile()}
	w.headingStyle = w.newStyle(excelize.Style{
		Font:      &excelize.Font{Bold: true, Color: "FFFFFF"},
		Fill:      excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"0F6E78"}},
		Alignment: alignment,
	})
	w.entryStyles = map[entryFormat]int{
		textFormat:   w.newStyle(excelize.Style{NumFmt: excelText, Alignment: alignment}),
		numberFormat: w.newStyle(excelize.Style{Alignment: alignment}),
		clockFormat:  w.newStyle(excelize.Style{NumFmt: excelClock, Alignment: alignment}),
	}
	return w
}

// AddSheet adds a table with a frozen header, fitted columns and a print set-up. Each row must have an entry
// for each heading.
func (w *Writer) AddSheet(name string, headings []string, rows [][]Entry) {
	w.newSheet(name)

	for column, heading := range headings {
		w.formatColumn(name, column, fittedWidth(heading, rows, column))
		w.setCell(name, column, 1, TextEntry(heading), w.headingStyle)
	}

	const firstDataRow = 2
	for i, row := range rows {
		for column, entry := range row {
			if entry != (Entry{}) {
				w.setCell(name, column, firstDataRow+i, entry, w.entryStyles[entry.format])
			}
		}
	}

	w.freezeHeader(name)
	w.setUpPrinting(name)
}

// Finish writes the workbook, unless building it has failed, and releases it.
func (w *Writer) Finish(out io.Writer) error {
	if w.err == nil {
		w.err = w.file.Write(out)
	}
	return errors.Join(w.err, w.file.Close())
}

func (w *Writer) keepError(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *Writer) newStyle(style excelize.Style) int {
	id, err := w.file.NewStyle(&style)
	w.keepError(err)
	return id
}

func (w *Writer) newSheet(name string) {
	if !w.hasSheet {
		// A new file comes with one empty sheet.
		w.hasSheet = true
		w.keepError(w.file.SetSheetName(w.file.GetSheetName(0), name))
		return
	}
	_, err := w.file.NewSheet(name)
	w.keepError(err)
}

// fittedWidth is the width of a column in characters.
func fittedWidth(heading string, rows [][]Entry, column int) int {
	const (
		minWidth = 8
		maxWidth = 45
		padding  = 3
	)
	width := max(utf8.RuneCountInString(heading), minWidth)
	for _, row := range rows {
		width = max(width, utf8.RuneCountInString(row[column].text))
	}
	return min(width, maxWidth) + padding
}

func (w *Writer) formatColumn(sheet string, column, width int) {
	letter := ColumnLetter(column)
	w.keepError(w.file.SetColWidth(sheet, letter, letter, float64(width)))
	// With the text format, what the user types in the column later keeps its leading zeros.
	w.keepError(w.file.SetColStyle(sheet, letter, w.entryStyles[textFormat]))
}

func (w *Writer) setCell(sheet string, column, rowNumber int, entry Entry, style int) {
	cellName, err := excelize.CoordinatesToCellName(column+1, rowNumber)
	w.keepError(err)
	if entry.format == textFormat {
		w.keepError(w.file.SetCellStr(sheet, cellName, entry.text))
	} else {
		w.keepError(w.file.SetCellFloat(sheet, cellName, entry.number, -1, 64))
	}
	w.keepError(w.file.SetCellStyle(sheet, cellName, cellName, style))
}

func (w *Writer) freezeHeader(sheet string) {
	panes := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	w.keepError(w.file.SetPanes(sheet, panes))
}

// setUpPrinting fits the sheet to the width of a landscape page, and repeats the header on each page.
func (w *Writer) setUpPrinting(sheet string) {
	w.keepError(w.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.keepError(w.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{
		Orientation: new("landscape"),
		FitToWidth:  new(1),
		FitToHeight: new(0), // as many pages as it takes
	}))
	w.keepError(w.file.SetDefinedName(&excelize.DefinedName{
		Name:     "_xlnm.Print_Titles",
		RefersTo: "'" + sheet + "'!$1:$1",
		Scope:    sheet,
	}))
}
