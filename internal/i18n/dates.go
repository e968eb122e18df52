package i18n

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"tournee/internal/care"
)

// Weekday is the name of a day of the week.
func (l *Language) Weekday(day time.Weekday) string {
	return strings.Fields(l.T("time.weekdays"))[day]
}

// ShortWeekday is the first three letters of [Language.Weekday].
func (l *Language) ShortWeekday(day time.Weekday) string { return l.Weekday(day)[:3] }

// Month is "December 2026".
func (l *Language) Month(d care.Date) string {
	months := strings.Fields(l.T("time.months"))
	return fmt.Sprintf("%s %d", months[d.Time().Month()-1], d.Time().Year())
}

// ShortDate is "22 December 2026".
func (l *Language) ShortDate(d care.Date) string {
	day := strconv.Itoa(d.Time().Day())
	if l == French && day == "1" {
		day = "1er"
	}
	return day + " " + l.Month(d)
}

// DayAndMonth is "22 December".
func (l *Language) DayAndMonth(d care.Date) string {
	return strings.TrimSuffix(l.ShortDate(d), " "+strconv.Itoa(d.Time().Year()))
}

// Date is "Tuesday 22 December 2026".
func (l *Language) Date(d care.Date) string { return l.Weekday(d.Weekday()) + " " + l.ShortDate(d) }

// Moment is "21 December 2026 at 16:05".
func (l *Language) Moment(t time.Time) string {
	return l.T("time.moment", "date", l.ShortDate(care.DateOf(t)), "time", l.Clock(care.At(t.Hour(), t.Minute())))
}

// DayList lists dates as "Tuesday 22 December, Wednesday 23 December". After five it ends with "…".
func (l *Language) DayList(dates []care.Date) string {
	const mostNamed = 5
	var names []string
	for _, date := range dates {
		names = append(names, l.WeekdayAndMonth(date))
	}
	return ShortList(names, mostNamed)
}

// WeekdayAndMonth is "Tuesday 22 December".
func (l *Language) WeekdayAndMonth(d care.Date) string {
	return l.Weekday(d.Weekday()) + " " + l.DayAndMonth(d)
}
