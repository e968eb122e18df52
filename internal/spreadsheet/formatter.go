package spreadsheet

import (
	"cmp"
	"math"
	"strconv"
)

// maxFormatCodeBytes is well above the 255 characters that Excel allows.
const maxFormatCodeBytes = 1024

// builtInFormats are the codes that a workbook need not spell out. Excel shows 14 and 22 as the computer writes its
// dates, which the file does not say, so they are given in the one order that cannot be misread.
var builtInFormats = map[int]string{
	1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00",
	9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
	14: "yyyy-mm-dd", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy",
	18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "hh:mm", 21: "hh:mm:ss", 22: "yyyy-mm-dd hh:mm",
	37: "#,##0;(#,##0)", 38: "#,##0;(#,##0)", 39: "#,##0.00;(#,##0.00)", 40: "#,##0.00;(#,##0.00)",
	41: "#,##0;(#,##0);-", 42: "$ #,##0;$ (#,##0);$ -",
	43: "#,##0.00;(#,##0.00);-", 44: "$ #,##0.00;$ (#,##0.00);$ -",
	45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0", 48: "##0.0E+0",
}

// namedFormats are the formats that Excel's XML and HTML give by name, and not by code.
var namedFormats = map[string]string{
	"": "General", "General Number": "General", "Currency": "General", "Euro Currency": "General",
	"Yes/No": "General", "True/False": "General", "On/Off": "General",
	"Fixed": builtInFormats[2], "Standard": builtInFormats[4],
	"Percent": builtInFormats[10], "Scientific": builtInFormats[11],
	"General Date": builtInFormats[22], "Short Date": builtInFormats[14], "Medium Date": builtInFormats[15],
	"Long Date":  "dddd, mmmm d, yyyy",
	"Short Time": builtInFormats[20], "Medium Time": builtInFormats[18], "Long Time": builtInFormats[19],
}

func excelFormatCode(format string) string {
	return cmp.Or(namedFormats[format], format)
}

// cellStyle is what matters of a style of an .xlsx or an .xls.
type cellStyle struct {
	// format is the number of its number format.
	format int
	font   strike
}

// styleSheet holds the styles of an .xlsx or an .xls.
type styleSheet struct {
	styles []cellStyle
	// formatCodes spells out the formats that are not built in.
	formatCodes map[int]string
}

// style gives the format code and the font of a style. A style or a format that the workbook lacks is plain.
func (s styleSheet) style(index int) (code string, font strike) {
	if index < 0 || index >= len(s.styles) {
		return "", strikeOff
	}
	style := s.styles[index]
	return cmp.Or(s.formatCodes[style.format], builtInFormats[style.format]), style.font
}

// formatter gives the values of one workbook the text that Excel shows for them.
type formatter struct {
	date1904 bool
	formats  map[string]formatCode
	// addedBytes counts the text that formats have made, since they can repeat a value many times over.
	addedBytes int
}

func (f *formatter) parsed(code string) formatCode {
	if len(code) > maxFormatCodeBytes {
		return formatCode{}
	}
	format, ok := f.formats[code]
	if !ok {
		if f.formats == nil {
			f.formats = map[string]formatCode{}
		}
		format = parseFormatCode(code)
		f.formats[code] = format
	}
	return format
}

// numberCell formats a stored number. What is not a number is shown as it is.
func (f *formatter) numberCell(stored, code string) (Cell, *Fault) {
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return Cell{Shown: stored, Stored: stored}, nil
	}
	return f.cell(f.parsed(code).showNumber(number, f.date1904), stored)
}

// textCell formats a text that is already cleaned.
func (f *formatter) textCell(stored, code string) (Cell, *Fault) {
	if stored == "" || code == "" || len(stored) > MaxCellLength {
		return Cell{Shown: stored, Stored: stored}, nil
	}
	return f.cell(f.parsed(code).showText(stored), stored)
}

// dateCell formats a date or a time that is stored as in ISO 8601. Any other is shown as it is, and so is one with a
// time zone, which no format shows.
func (f *formatter) dateCell(stored, code string) (Cell, *Fault) {
	days, ok := serialNumber(stored, f.date1904)
	format := f.parsed(code)
	if !ok || !format.showsDates() {
		return Cell{Shown: stored, Stored: stored}, nil
	}
	return f.cell(format.showNumber(days, f.date1904), stored)
}

func (f *formatter) cell(shown, stored string) (Cell, *Fault) {
	if shown == stored {
		return Cell{Shown: stored, Stored: stored}, nil
	}
	f.addedBytes += len(shown)
	if f.addedBytes > MaxUnpackedBytes {
		return Cell{}, tooLargeUnpacked()
	}
	return Cell{Shown: Clean(shown), Stored: stored}, nil
}
