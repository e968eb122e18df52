package i18n

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"tournee/internal/care"
)

// Clock is 9:05 or 9 h 05, which no line break splits.
func (l *Language) Clock(c care.Clock) string {
	if l == French {
		return fmt.Sprintf("%d\u00a0h\u00a0%02d", c/60, c%60)
	}
	return fmt.Sprintf("%d:%02d", c/60, c%60)
}

// Cutoffs lists times, with commas, or says "none".
func (l *Language) Cutoffs(clocks []care.Clock) string {
	if len(clocks) == 0 {
		return l.T("time.no_cutoffs")
	}
	texts := make([]string, len(clocks))
	for i, c := range clocks {
		texts[i] = l.Clock(c)
	}
	return strings.Join(texts, ", ")
}

// Hours is "8:00 to 12:00".
func (l *Language) Hours(h care.Hours) string {
	return l.T("time.hours", "from", l.Clock(h.From), "to", l.Clock(h.To))
}

// Window says when a visit may start, or nothing if it may at any time.
func (l *Language) Window(w care.Hours) string {
	switch {
	case w == care.AnyTime:
		return ""
	case w.From == w.To:
		return l.T("time.at", "time", l.Clock(w.From))
	case w.From == care.AnyTime.From:
		return l.T("time.by", "time", l.Clock(w.To))
	case w.To == care.AnyTime.To:
		return l.T("time.from", "time", l.Clock(w.From))
	}
	return l.T("time.between", "from", l.Clock(w.From), "to", l.Clock(w.To))
}

// Minutes is "45 min", "2 h" or "9 h 40".
func (l *Language) Minutes(m care.Minutes) string {
	switch {
	case m < 60:
		return fmt.Sprintf("%d\u00a0min", m)
	case m%60 == 0:
		return fmt.Sprintf("%d\u00a0h", m/60)
	}
	return fmt.Sprintf("%d\u00a0h\u00a0%02d", m/60, m%60)
}

// Worth says how much driving she would accept for an aim. Past a day's worth, the figure would mean nothing to her.
func (l *Language) Worth(m care.Minutes, aim string) string {
	if m > 24*60 {
		return l.T("price.any_detour", "aim", aim)
	}
	return l.T("price.sentence", "time", l.Count("time.minutes", int(m)), "aim", aim)
}

// Delay is "7 minutes", or "6 h 07".
func (l *Language) Delay(m care.Minutes) string {
	if m < 60 {
		return l.Count("time.minutes", int(m))
	}
	return l.Minutes(m)
}

// Number writes so many decimals, or as many as it takes if that is negative.
func (l *Language) Number(x float64, decimals int) string {
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if l == French {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// Kilometres is a whole number of km.
func (l *Language) Kilometres(km float64) string { return l.Number(km, 0) + "\u00a0km" }

// Weekday is the name of a day of the week.
func (l *Language) Weekday(day time.Weekday) string {
	return strings.Fields(l.T("time.weekdays"))[day]
}

// ShortWeekday is its first three letters.
func (l *Language) ShortWeekday(day time.Weekday) string { return l.Weekday(day)[:3] }

// Month is "December 2026".
func (l *Language) Month(d care.Date) string {
	return fmt.Sprintf("%s %d", strings.Fields(l.T("time.months"))[d.Time().Month()-1], d.Time().Year())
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

// Capital begins a text with a capital letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Signed is "+12 min" or "−3 min".
func (l *Language) Signed(m care.Minutes) string {
	if m < 0 {
		return "−" + l.Minutes(-m)
	}
	return "+" + l.Minutes(m)
}

// Percent is "85 %".
func (l *Language) Percent(p care.Percent) string {
	return l.T("sectors.percent", "number", strconv.Itoa(int(p)))
}

// DayList lists dates as "Tuesday 22 December, Wednesday 23 December".
func (l *Language) DayList(dates []care.Date) string {
	const mostNamed = 5
	var names []string
	for _, date := range dates[:min(len(dates), mostNamed)] {
		names = append(names, l.WeekdayAndMonth(date))
	}
	if len(dates) > mostNamed {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// WeekdayAndMonth is "Tuesday 22 December".
func (l *Language) WeekdayAndMonth(d care.Date) string {
	return l.Weekday(d.Weekday()) + " " + l.DayAndMonth(d)
}
