package parse

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// DateOrder says how to read a date such as 03/04/2027.
type DateOrder string

// The orders of a date. With AnyOrder, a date that can be read in several ways is a fault.
const (
	AnyOrder   DateOrder = ""
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd"
)

// AmbiguousDate is the key of the fault for a date that can be read in several ways.
const AmbiguousDate i18n.Key = "cell.ambiguous_date"

var (
	// compactDate matches "20270325".
	compactDate = regexp.MustCompile(`^(20\d\d)(\d\d)(\d\d)$`)
	// numericDate matches three numbers, between a day of the week and a time that may both be absent.
	numericDate = regexp.MustCompile(`^(?:(?:lun|mar|mer|jeu|ven|sam|dim|mon|tue|wed|thu|fri|sat|sun)\pL*\.?,? )?` +
		`(\d{1,4})[-/. ](\d{1,2})[-/. ](\d{1,4})(?:[t ]\d\d?[:h].*)?$`)
	// wordedDate matches "mardi 22 décembre 2026" and "dec 22, 2026".
	wordedDate = regexp.MustCompile(`^(?:\pL+\.?,?\s+)??` + // the day of the week
		`(?:(\d{1,2})(?:er|st|nd|rd|th)?[ -]+(\pL+)\.?` + // the day and the month,
		`|(\pL+)\.? (\d{1,2})(?:st|nd|rd|th)?)` + // or the month and the day
		`,?[ -]+(\d{4})$`) // the year
	// shortWordedDate matches "25-mar-27" and "25mar2027".
	shortWordedDate = regexp.MustCompile(`^(\d{1,2})-?(\pL+)\.?-?(?:20)?(\d\d)$`)

	dateListSeparator = regexp.MustCompile(`\s*[;\n]\s*|\s*,\s*`)
)

// Date reads a typed date.
func Date(l *i18n.Language, text string) (care.Date, error) {
	return parseTyped(l, text, writtenDate)
}

// Dates reads a typed list of dates.
func Dates(l *i18n.Language, text string) ([]care.Date, error) {
	return parseTyped(l, text, func(cell spreadsheet.Cell) ([]care.Date, *spreadsheet.Fault) {
		return CellDates(cell, writtenDate)
	})
}

// CellDate reads a date, either written out or as a serial number. date1904 is that of the cell's sheet.
func CellDate(cell spreadsheet.Cell, date1904 bool, order DateOrder) (care.Date, *spreadsheet.Fault) {
	if date, ok := serialDate(cell.Stored, date1904); ok {
		return date, nil
	}
	return writtenDateIn(cell, order)
}

// CellDates reads a list of dates with a parser of one date, and gives each once, in order.
func CellDates(cell spreadsheet.Cell, parseDate CellParser[care.Date]) ([]care.Date, *spreadsheet.Fault) {
	// One date may hold a comma: "Dec 22, 2026".
	if date, fault := parseDate(cell); fault == nil {
		return []care.Date{date}, nil
	}

	var dates []care.Date
	for _, text := range dateListSeparator.Split(strings.Trim(cell.Stored, ",; "), -1) {
		date, fault := parseDate(spreadsheet.TextCell(text))
		if fault != nil {
			return nil, fault
		}
		dates = append(dates, date)
	}
	slices.Sort(dates)
	return slices.Compact(dates), nil
}

func serialDate(text string, date1904 bool) (care.Date, bool) {
	days, isNumber := Decimal(text)
	// No spreadsheet starts a serial number with a zero: "050327" is a date without its separators.
	if !isNumber || days <= firstSerialDate || days >= 100_000 || strings.HasPrefix(text, "0") {
		return 0, false
	}
	const roundingError = 1e-6
	midnight, err := excelize.ExcelDateToTime(math.Floor(days+roundingError), date1904)
	if err != nil {
		return 0, false
	}
	return care.DateOf(midnight), true
}

// writtenDate reads a date that is written out. It refuses serial numbers, which nobody types.
func writtenDate(cell spreadsheet.Cell) (care.Date, *spreadsheet.Fault) {
	return writtenDateIn(cell, AnyOrder)
}

func writtenDateIn(cell spreadsheet.Cell, order DateOrder) (care.Date, *spreadsheet.Fault) {
	dates := PossibleDates(cell.Stored, order)
	switch len(dates) {
	case 0:
		return 0, unreadable("cell.not_date", cell)
	case 1:
		return dates[0], nil
	default:
		return 0, unreadable(AmbiguousDate, cell)
	}
}

// PossibleDates lists every date that a text could mean.
func PossibleDates(text string, order DateOrder) []care.Date {
	var dates []care.Date
	for _, parts := range splitDate(strings.ToLower(text), order) {
		day, err := time.Parse("2006-1-2", parts.year+"-"+parts.month+"-"+parts.day)
		if err == nil && day.Year() > 1970 && day.Year() < 2200 {
			dates = append(dates, care.DateOf(day))
		}
	}
	slices.Sort(dates)
	return slices.Compact(dates)
}

// dateParts holds the figures of one reading of a date, which may not be in the calendar.
type dateParts struct {
	year, month, day string
}

// splitDate lists the readings of a date in lower case.
func splitDate(text string, order DateOrder) []dateParts {
	if match := compactDate.FindStringSubmatch(text); match != nil {
		return []dateParts{{year: match[1], month: match[2], day: match[3]}}
	}
	if match := numericDate.FindStringSubmatch(text); match != nil {
		return numericReadings(match[1], match[2], match[3], order)
	}
	if match := wordedDate.FindStringSubmatch(text); match != nil {
		// The day and the month each have two groups, of which one is empty.
		month := monthNumber(care.Fold(match[2] + match[3]))
		return []dateParts{{year: match[5], month: strconv.Itoa(month), day: match[1] + match[4]}}
	}
	if match := shortWordedDate.FindStringSubmatch(text); match != nil {
		month := monthNumber(care.Fold(match[2]))
		return []dateParts{{year: "20" + match[3], month: strconv.Itoa(month), day: match[1]}}
	}
	return nil
}

// numericReadings lists the readings of three numbers that an order allows, with the year in four digits or in two.
func numericReadings(first, second, third string, order DateOrder) []dateParts {
	// A date that starts with a year in four digits is read so in every order.
	readings := []dateParts{{year: first, month: second, day: third}}
	if order == AnyOrder || order == YearFirst {
		readings = append(readings, dateParts{year: "20" + first, month: second, day: third})
	}
	for _, year := range []string{third, "20" + third} {
		if order == AnyOrder || order == DayFirst {
			readings = append(readings, dateParts{year: year, month: second, day: first})
		}
		if order == AnyOrder || order == MonthFirst {
			readings = append(readings, dateParts{year: year, month: first, day: second})
		}
	}
	return readings
}
