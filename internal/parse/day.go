package parse

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"tournee/internal/care"
)

var (
	// numericDay finds "25/03/2027", "25-03" or "2027-03-25" in a text.
	numericDay = regexp.MustCompile(`\b\d{1,4}[-/.]\d{1,2}(?:[-/.]\d{2,4})?\b`)
	// dayOfMonth captures the number of "25", "1er" or "25th".
	dayOfMonth = regexp.MustCompile(`^(\d\d?)(?:er|st|nd|rd|th)?$`)
	fullYear   = regexp.MustCompile(`^20\d\d$`)
)

// Day is what a sheet's name or a title says of a day. It may lack the year, or be only a day of the week.
type Day struct {
	// Weekday is nil if the text names none.
	Weekday *time.Weekday
	// readings is empty if the text has no date, and has several entries for a date such as "03/04".
	readings []calendarDay
	// OtherWords counts the words that are no part of the day.
	OtherWords int
}

// calendarDay has zero for what is not said.
type calendarDay struct {
	year, month, day int
}

// FindDay reads the one day that a text names: "Jeudi", "Visits of 25 March" or "Thu 25-03". It is not ok if the text
// names none, or several.
func FindDay(text string) (Day, bool) {
	var found Day
	text = strings.ReplaceAll(text, "_", " ")
	numeric := numericDay.FindAllString(text, -1)
	if len(numeric) > 1 {
		return Day{}, false
	}
	if len(numeric) == 1 {
		found.readings = numericDays(numeric[0])
	}

	words := strings.Fields(joinedWords(numericDay.ReplaceAllString(text, " ")))
	worded, ok := found.readWords(words)
	if !ok {
		return Day{}, false
	}
	if len(numeric) == 0 && worded.day != 0 && (worded.month != 0 || found.Weekday != nil) {
		found.readings = []calendarDay{worded}
	}
	return found, found.Weekday != nil || len(found.readings) > 0
}

// readWords sets the weekday, and returns the date that the words give. It is not ok if they name two days.
func (d *Day) readWords(words []string) (date calendarDay, ok bool) {
	numbers := 0
	for i, word := range words {
		weekday, isWeekday := weekdayNamed(word)
		month := monthNumber(word)
		// "mar" is Tuesday at the start, and March after a number.
		isMonth := month != 0 && (!isWeekday || i > 0)
		switch {
		case isMonth && date.month != 0, isWeekday && !isMonth && d.Weekday != nil:
			return date, false
		case isMonth:
			date.month = month
		case isWeekday:
			d.Weekday = &weekday
		case fullYear.MatchString(word):
			date.year, _ = strconv.Atoi(word) // The pattern allows only digits.
		case dayOfMonth.MatchString(word):
			numbers++
			date.day, _ = strconv.Atoi(dayOfMonth.FindStringSubmatch(word)[1]) // The same.
		default:
			d.OtherWords++
		}
	}
	return date, numbers <= 1
}

// monthNames holds the name of each month, folded, in English and in French.
var monthNames = [12][]string{
	{"january", "janvier"}, {"february", "fevrier"}, {"march", "mars"}, {"april", "avril"}, {"may", "mai"},
	{"june", "juin"}, {"july", "juillet"}, {"august", "aout"}, {"september", "septembre"}, {"october", "octobre"},
	{"november", "novembre"}, {"december", "decembre"},
}

// monthNumber finds the month whose name starts with a folded word of three letters or more. It counts from 1,
// and is 0 if there is none.
func monthNumber(word string) int {
	// "jui" is June or July.
	if len(word) < 3 || word == "jui" {
		return 0
	}
	startsWithWord := func(name string) bool { return strings.HasPrefix(name, word) }
	return 1 + slices.IndexFunc(monthNames[:], func(names []string) bool {
		return slices.ContainsFunc(names, startsWithWord)
	})
}

func numericDays(text string) []calendarDay {
	parts := strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
	if len(parts) == 2 {
		first, _ := strconv.Atoi(parts[0])  // The pattern allows only digits.
		second, _ := strconv.Atoi(parts[1]) // The same.
		return []calendarDay{{month: second, day: first}, {month: first, day: second}}
	}
	var readings []calendarDay
	for _, date := range PossibleDates(text, AnyOrder) {
		year, month, day := date.Time().Date()
		readings = append(readings, calendarDay{year: year, month: int(month), day: day})
	}
	return readings
}

// HasDate says that the day is more than a day of the week.
func (d Day) HasDate() bool { return len(d.readings) > 0 }

// IsAmbiguous says that the day and the month may be either way round, as in "03/04".
func (d Day) IsAmbiguous() bool {
	const months = 12
	possible := slices.DeleteFunc(slices.Clone(d.readings), func(r calendarDay) bool { return r.month > months })
	return d.Weekday == nil && len(slices.Compact(possible)) > 1
}

// Nearest gives the date nearest to another that fits all that is said of the day. A day of the week alone is the
// first one from that date on. It is not ok if none fits within half a year, unless the year is given.
func (d Day) Nearest(near care.Date) (care.Date, bool) {
	const halfYear, fiveYears = 183, 1826
	if !d.HasDate() {
		return near + care.Date((*d.Weekday-near.Weekday()+daysPerWeek)%daysPerWeek), true
	}
	reach := care.Date(halfYear)
	if d.readings[0].year != 0 {
		reach = fiveYears
	}
	for distance := range reach {
		for _, date := range []care.Date{near + distance, near - distance} {
			if d.Fits(date) {
				return date, true
			}
		}
	}
	return 0, false
}

// Fits reports whether a date agrees with all that is said of the day.
func (d Day) Fits(date care.Date) bool {
	if d.Weekday != nil && *d.Weekday != date.Weekday() {
		return false
	}
	year, month, day := date.Time().Date()
	return !d.HasDate() || slices.ContainsFunc(d.readings, func(r calendarDay) bool {
		return r.day == day && (r.month == 0 || r.month == int(month)) && (r.year == 0 || r.year == year)
	})
}
