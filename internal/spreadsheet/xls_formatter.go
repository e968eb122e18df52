package spreadsheet

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	// generalFormat shows a value as it is. The formats below firstCustomFormat are built into Excel.
	generalFormat     = 0
	firstCustomFormat = 164

	// The cell in which values are formatted.
	scratchSheet = "Sheet1"
	scratchCell  = "A1"
)

// xlsFormatter gives the cells of an .xls the text that they would show in an .xlsx. excelize formats only the cells
// of a workbook, so each value is put in a scratch one.
type xlsFormatter struct {
	book    *xlsBook
	scratch *excelize.File
	// scratchStyles holds the styles of the scratch workbook, by the number of their format.
	scratchStyles map[int]int
	// cache holds recent results, since a list repeats its dates and times.
	cache map[formatRequest]string
	// formattedBytes counts the text that went through formats, which can repeat it many times over.
	formattedBytes int
}

// formatRequest is a value to be shown in some format.
type formatRequest struct {
	stored string
	kind   xlsValueKind
	format int
}

func newXLSFormatter(book *xlsBook) (*xlsFormatter, error) {
	scratch := excelize.NewFile()
	if err := scratch.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &book.date1904}); err != nil {
		return nil, fmt.Errorf("setting the date system: %w", err)
	}
	return &xlsFormatter{
		book:          book,
		scratch:       scratch,
		scratchStyles: map[int]int{generalFormat: 0},
		cache:         map[formatRequest]string{},
	}, nil
}

func (f *xlsFormatter) close() {
	_ = f.scratch.Close() // The workbook holds only memory.
}

func (f *xlsFormatter) format(cell xlsCell) (Cell, *Fault) {
	if cell.kind == xlsLiteral {
		return cell.literal, nil
	}

	request := formatRequest{stored: cell.text.cleaned, kind: cell.kind, format: f.formatOf(cell.style)}
	if cell.kind == xlsNumber {
		request.stored = storedNumber(cell.number)
	}
	if f.showsAsStored(request) {
		return Cell{Shown: request.stored, Stored: request.stored}, nil
	}

	shown, fault := f.show(request)
	return Cell{Shown: shown, Stored: request.stored}, fault
}

// formatOf gives the number of a style's format. An unknown style or format is general, as in an .xlsx.
func (f *xlsFormatter) formatOf(style int) int {
	format := styleAt(f.book.styles, style).format
	code := f.book.formatCodes[format]
	if strings.EqualFold(code, "General") || code == "" && format >= firstCustomFormat {
		return generalFormat
	}
	return format
}

// storedNumber writes a number with all its digits. Only an extreme one gets an exponent.
func storedNumber(number float64) string {
	switch size := math.Abs(number); {
	case size == 0:
		return "0"
	case size < 1e-9 || size >= 1e21:
		return strconv.FormatFloat(number, 'E', -1, 64)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

// showsAsStored detects the common cases that need no formatting, which is slow.
func (f *xlsFormatter) showsAsStored(request formatRequest) bool {
	if request.kind == xlsNumber {
		const digitsShown = 15
		return request.format == generalFormat && len(request.stored) <= digitsShown
	}

	// A format applies to text through "@", or through its fourth section.
	code := f.book.formatCodes[request.format]
	appliesToText := code != "@" && (strings.Contains(code, "@") || strings.Count(code, ";") >= 3)
	return !appliesToText || len(request.stored) > MaxCellLength
}

func (f *xlsFormatter) show(request formatRequest) (string, *Fault) {
	const maxCached = 1 << 16
	if shown, ok := f.cache[request]; ok {
		return shown, nil
	}

	shown, err := f.showInScratchCell(request)
	if err != nil {
		return "", &Fault{Key: keyDamaged}
	}
	f.formattedBytes += max(len(request.stored), len(shown))
	if f.formattedBytes > MaxUnpackedBytes {
		return "", tooLargeUnpacked()
	}

	if len(f.cache) >= maxCached {
		clear(f.cache)
	}
	shown = Clean(shown)
	f.cache[request] = shown
	return shown, nil
}

func (f *xlsFormatter) showInScratchCell(request formatRequest) (string, error) {
	style, err := f.scratchStyle(request.format)
	if err != nil {
		return "", err
	}

	setValue := f.scratch.SetCellDefault
	if request.kind == xlsText {
		setValue = f.scratch.SetCellStr
	}
	valueErr := setValue(scratchSheet, scratchCell, request.stored)
	styleErr := f.scratch.SetCellStyle(scratchSheet, scratchCell, scratchCell, style)
	shown, err := f.scratch.GetCellValue(scratchSheet, scratchCell)
	return shown, errors.Join(valueErr, styleErr, err)
}

func (f *xlsFormatter) scratchStyle(format int) (int, error) {
	if id, ok := f.scratchStyles[format]; ok {
		return id, nil
	}

	style := excelize.Style{NumFmt: format}
	if code := f.book.formatCodes[format]; code != "" {
		style = excelize.Style{CustomNumFmt: &code}
	}
	id, err := f.scratch.NewStyle(&style)
	if err != nil {
		return 0, fmt.Errorf("adding format %d: %w", format, err)
	}
	f.scratchStyles[format] = id
	return id, nil
}
