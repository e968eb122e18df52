package describe

import (
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Days is "Mon, Wed" or "every 2 days", as a list may also write it.
func Days(l *i18n.Language, r care.RecurrenceRule) string {
	if r.Every > 0 {
		return l.Count("time.every", r.Every)
	}
	names := make([]string, len(r.Weekdays))
	for i, day := range r.Weekdays {
		names[i] = l.ShortWeekday(day)
	}
	return strings.Join(names, ", ")
}

// Recurrence is the days of recurring care, with its first and last dates and its number of exceptions.
func Recurrence(l *i18n.Language, r care.RecurrenceRule) string {
	var first, last, except string
	if r.First != 0 {
		first = l.T("time.since", "date", l.ShortDate(r.First))
	}
	if r.Last != 0 {
		last = l.T("time.until", "date", l.ShortDate(r.Last))
	}
	if len(r.Except) > 0 {
		except = l.Count("time.exceptions", len(r.Except))
	}
	return i18n.Line(Days(l, r), first, last, except)
}

// Period is the days of an absence. It gives the year only once, unless the absence lasts more than a year.
func Period(l *i18n.Language, a care.Absence) string {
	if a.First == a.Last {
		return l.ShortDate(a.First)
	}
	if a.Last-a.First < 365 {
		return l.T("time.period", "from", l.DayAndMonth(a.First), "to", l.ShortDate(a.Last))
	}
	return l.T("time.period", "from", l.ShortDate(a.First), "to", l.ShortDate(a.Last))
}

// NextDay names the weekday of a time that is past the midnight of its working day.
func NextDay(l *i18n.Language, date care.Date, c care.Clock) string {
	if c < care.EndOfDay {
		return ""
	}
	return l.Weekday((date + 1).Weekday())
}
