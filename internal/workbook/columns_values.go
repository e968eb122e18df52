package workbook

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// values are some of a column's cells that hold something. They show what the column is when its heading does not.
type values []spreadsheet.Cell

// valuesAt takes some values of a column, from the first rows that have any. It passes over titles of one cell.
func valuesAt(rows []spreadsheet.Row, index, most int) values {
	var found values
	for _, source := range rows {
		cell := source.Cell(index)
		saysNothing := cell.Empty() || isTooLong(cell) || parse.MeansNothing(cell) || parse.MeansNotGiven(cell)
		if saysNothing || source.Filled() < 2 {
			continue
		}
		found = append(found, cell)
		if len(found) == most {
			break
		}
	}
	return found
}

// isTooLong recognises at no cost a cell that is far past the limit, and that no pattern should be run on.
func isTooLong(cell spreadsheet.Cell) bool {
	return len(cell.Shown) > utf8.UTFMax*spreadsheet.MaxCellLength
}

// mostly reports whether more than half of the values pass a test.
func (v values) mostly(test func(spreadsheet.Cell) bool) bool {
	passed := 0
	for _, cell := range v {
		if test(cell) {
			passed++
		}
	}
	return 2*passed > len(v)
}

// suit reports whether the values could be those of a column. No values suit any.
func (v values) suit(c column) bool {
	test, isTested := valueTests[c]
	return !isTested || len(v) == 0 || v.mostly(test)
}

// countRows recognises 1, 2, 3 and so on, which number the rows of a report.
func (v values) countRows() bool {
	previous := math.NaN()
	steps := 0
	for _, cell := range v {
		number, _ := parse.Decimal(cell.Stored)
		if number == previous+1 || number == 1 && math.IsNaN(previous) {
			steps++
		}
		previous = number
	}
	return 2*steps >= len(v)
}

// valueTests holds a test of a value, for each column whose heading alone may mislead.
var valueTests = map[column]func(spreadsheet.Cell) bool{
	colName:        hasWord,
	colAddress:     hasWord,
	colAddress2:    func(cell spreadsheet.Cell) bool { return !isPhone(cell) },
	colCare:        func(cell spreadsheet.Cell) bool { return hasLetter(cell) && !isMoment(cell) },
	colSubject:     hasWord,
	colHouseNo:     isHouseNumber,
	colFlat:        func(cell spreadsheet.Cell) bool { return len(cell.Shown) < 12 && !isMoment(cell) },
	colPhone:       hasDigit,
	colDate:        isDateOrDay,
	colFrom:        isTimeOrHour,
	colTo:          isTimeOrHour,
	colStart:       isTimeOrHour,
	colEnd:         isTimeOrHour,
	colWindow:      isTime,
	colPreferred:   isTime,
	colHours:       readBy(parse.CellHours),
	colDuration:    isLength,
	colBlood:       readBy(parse.CellBlood),
	colCancelled:   readBy(parse.CellCalledOff),
	colAbsent:      readBy(parse.CellCalledOff),
	colVisitStatus: func(cell spreadsheet.Cell) bool { return !isProvince(cell) },
	colStatus:      readBy(parse.CellOnCall),
	colOrder:       readBy(parse.CellOrder),
	colDays:        readBy(parse.CellDays),
}

// guessesByValue recognises columns by their values alone. The first that fits counts.
var guessesByValue = []struct {
	column column
	test   func(spreadsheet.Cell) bool
}{
	{colAddress, isAddress}, {colPhone, isPhone}, {colWindow, isWrittenTime}, {colDuration, isUsualLength},
	{colVisitStatus, isStatus}, {colName, isPersonName},
}

// readBy makes a test of a parser.
func readBy[T any](parser parse.CellParser[T]) func(spreadsheet.Cell) bool {
	return func(cell spreadsheet.Cell) bool {
		_, fault := parser(cell)
		return fault == nil
	}
}

var (
	threeLetters = regexp.MustCompile(`\pL{3}`)
	houseNumber  = regexp.MustCompile(`(?i)^\d{1,5}( ?-? ?([a-z]|bis|ter|1/2|½|\d{1,5}))?$`)
	phoneNumber  = regexp.MustCompile(`^\+?\(?\d[\d ().-]{7,}\d$`)
	// numberedStreet matches "12 Pine Street" and "12, rue des Pins".
	numberedStreet = regexp.MustCompile(`^\d[\w-]*,? +\pL+\.? +\pL`)
	// numberInAddress matches the number before or after a street, but not that of "3e Rang".
	numberInAddress = regexp.MustCompile(`(?i)\b\d+[a-d]?\b[, ]+\pL{2}|\pL,? \d+[a-d]?$`)
	flatNumber      = regexp.MustCompile(`(?i)^(flat|apt|app|appt|apartment|appartement|unit|suite)\.? ?#?\d`)
	// oldYear matches a date of the last century.
	oldYear = regexp.MustCompile(`^19\d\d[-/.]\d|[-/. ]19\d\d$`)
	// personName matches "Ann Birch" and "BIRCH, Ann".
	personName = regexp.MustCompile(`^\p{Lu}[\pL'’.-]*(,? (de |du |van )?\p{Lu}[\pL'’.-]*)+$`)
	// provinceCode matches what a column "State" holds when it is part of an address.
	provinceCode = regexp.MustCompile(`(?i)^([a-z]{2}|qu[eé]bec|ontario)$`)
)

func hasWord(cell spreadsheet.Cell) bool       { return threeLetters.MatchString(cell.Shown) }
func hasLetter(cell spreadsheet.Cell) bool     { return strings.ContainsFunc(cell.Shown, unicode.IsLetter) }
func hasDigit(cell spreadsheet.Cell) bool      { return strings.ContainsFunc(cell.Shown, unicode.IsDigit) }
func isHouseNumber(cell spreadsheet.Cell) bool { return houseNumber.MatchString(cell.Shown) }
func isPhone(cell spreadsheet.Cell) bool       { return phoneNumber.MatchString(cell.Shown) && !isDate(cell) }
func isFlat(cell spreadsheet.Cell) bool        { return flatNumber.MatchString(cell.Shown) }
func isAddress(cell spreadsheet.Cell) bool     { return numberedStreet.MatchString(cell.Shown) }
func isMoment(cell spreadsheet.Cell) bool      { return isDate(cell) || isTime(cell) && hasDigit(cell) }

func hasHouseNumber(cell spreadsheet.Cell) bool { return numberInAddress.MatchString(cell.Shown) }

func isProvince(cell spreadsheet.Cell) bool {
	return provinceCode.MatchString(cell.Shown) && !isStatus(cell)
}

// isPlainNumber is false for a serial number that is shown as a time or a date.
func isPlainNumber(cell spreadsheet.Cell) bool {
	_, isNumber := parse.Decimal(cell.Shown)
	return isNumber
}

// isDate recognises a date, with or without a time. A plain number is one only in the form 20270325.
func isDate(cell spreadsheet.Cell) bool {
	if isPlainNumber(cell) {
		return len(parse.PossibleDates(cell.Shown, parse.AnyOrder)) > 0
	}
	return !parse.SplitMoment(cell).Date.Empty()
}

func isDateAlone(cell spreadsheet.Cell) bool {
	timePart := parse.SplitMoment(cell).Time
	clock, fault := parse.CellClock(timePart)
	return isDate(cell) && (timePart.Empty() || fault == nil && clock == 0)
}

// namesDay recognises a day without its year, such as "Thursday" or "25 March".
func namesDay(cell spreadsheet.Cell) bool {
	day, found := parse.FindDay(cell.Shown)
	return found && day.OtherWords == 0 && !isPlainNumber(cell)
}

func isDateOrDay(cell spreadsheet.Cell) bool { return isDate(cell) || namesDay(cell) }

// isTime recognises a time or a range, with or without a date. A plain number is one only in the form 0830.
func isTime(cell spreadsheet.Cell) bool {
	if isPlainNumber(cell) && len(cell.Shown) != len("0830") || isDateAlone(cell) {
		return false
	}
	if fasting.MatchString(cell.Shown) {
		cell = spreadsheet.TextCell(fasting.ReplaceAllString(cell.Shown, " "))
	}
	return readBy(parse.CellWindows)(parse.SplitMoment(cell).Time)
}

// isTimeOrHour also takes a plain "8" or "830".
func isTimeOrHour(cell spreadsheet.Cell) bool {
	return isTime(cell) || readBy(parse.CellClock)(cell)
}

// isLength recognises what may be the length of a visit, in some unit. A time of day is too long for one.
func isLength(cell spreadsheet.Cell) bool {
	const longest = 5 * 60
	minutes, fault := parse.CellDuration(cell, time.Minute)
	return isPlainNumber(cell) || fault == nil && minutes < longest
}

// isUsualLength recognises a length such as "20" or "45 min", under a heading that says nothing.
func isUsualLength(cell spreadsheet.Cell) bool {
	const step, longest = 5, 180
	minutes, fault := parse.CellDuration(cell, time.Minute)
	return fault == nil && minutes%step == 0 && minutes <= longest
}

// isStatus recognises a word such as "Scheduled" or "Cancelled". Yes and no could be about anything.
func isStatus(cell spreadsheet.Cell) bool {
	const longest = 40
	return len(cell.Shown) <= longest && readBy(parse.CellStatus)(cell) && !readBy(parse.CellYesNo)(cell)
}

// callsOff recognises a status or a note that keeps a visit from being planned.
func callsOff(cell spreadsheet.Cell) bool {
	status, _ := parse.CellStatus(cell)
	return isStatus(cell) && status != care.ToBeMade || parse.MarkIn(cell.Shown) != parse.Unmarked
}

func (v values) include(test func(spreadsheet.Cell) bool) bool { return slices.ContainsFunc(v, test) }

// isWrittenTime leaves out what only may be a time: a number such as 1234, or a word such as "none".
func isWrittenTime(cell spreadsheet.Cell) bool {
	hours, isRange := parse.TimeRange(cell.Shown)
	isNumber := isPlainNumber(cell) && !strings.HasPrefix(cell.Shown, "0")
	return isTime(cell) && !isNumber && (!isRange || hours != care.AnyTime)
}

// isLongPast recognises a date that can only be one of birth.
func isLongPast(cell spreadsheet.Cell) bool {
	return oldYear.MatchString(cell.Shown) && !isPlainNumber(cell)
}

func isPersonName(cell spreadsheet.Cell) bool { return personName.MatchString(cell.Shown) }
func namesDraw(cell spreadsheet.Cell) bool    { return care.NamesADraw(cell.Shown) }

// isOneTime recognises a time that is no range.
func isOneTime(cell spreadsheet.Cell) bool {
	return readBy(parse.CellClock)(parse.SplitMoment(cell).Time)
}

// manyValues is enough to judge a column by.
const manyValues = 200

// isSmallCount recognises a number of visits in a day.
func isSmallCount(cell spreadsheet.Cell) bool {
	return len(cell.Shown) == 1 && hasDigit(cell) && cell.Shown < "5"
}

// excerpts quotes the first few values that differ.
func excerpts(found values) string {
	const most = 3
	var texts []string
	for _, cell := range found {
		text := spreadsheet.Excerpt(strings.Join(strings.Fields(cell.Shown), " "))
		if len(texts) < most && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, " · ")
}
