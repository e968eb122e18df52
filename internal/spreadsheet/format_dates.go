package spreadsheet

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

const secondsPerDay = 24 * 60 * 60

var (
	frenchMonths = strings.Fields(
		"janvier février mars avril mai juin juillet août septembre octobre novembre décembre")
	// frenchShortMonths are cut where French cuts them, which keeps June and July apart.
	frenchShortMonths = strings.Fields("janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.")
	frenchWeekdays    = strings.Fields("dimanche lundi mardi mercredi jeudi vendredi samedi")
)

// serialTime is a serial number, both as a date and as a length of time.
type serialTime struct {
	date         time.Time
	milliseconds int64
}

// newSerialTime rounds a serial number to some decimals of a second.
func newSerialTime(days float64, decimals int, date1904 bool) serialTime {
	// Excel counts a 29 February in 1900, which had none.
	const falseLeapDay = 60
	milliseconds := int64(math.Round(days*secondsPerDay*math.Pow10(decimals)) * math.Pow10(3-decimals))
	start := dayZero(date1904, days < falseLeapDay)
	return serialTime{date: time.UnixMilli(start.UnixMilli() + milliseconds).UTC(), milliseconds: milliseconds}
}

// dayZero is the day from which a serial number counts.
func dayZero(date1904, beforeMarch1900 bool) time.Time {
	switch {
	case date1904:
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	case beforeMarch1900:
		return time.Date(1899, time.December, 31, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}

// serialNumber converts a date, a time or both, written as in ISO 8601 without a time zone.
func serialNumber(text string, date1904 bool) (days float64, ok bool) {
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly, time.TimeOnly} {
		moment, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		start := dayZero(date1904, moment.Before(time.Date(1900, time.March, 1, 0, 0, 0, 0, time.UTC)))
		if layout == time.TimeOnly {
			start = moment.Truncate(24 * time.Hour)
		}
		return float64(moment.UnixMilli()-start.UnixMilli()) / 1000 / secondsPerDay, !moment.Before(start)
	}
	return 0, false
}

// showDate shows a date or a time. Outside Excel's calendar, it shows the number.
func (s *formatSection) showDate(days float64, date1904 bool) string {
	const (
		year10000   = 2_958_466
		maxDecimals = 3
	)
	if days < 0 || days >= year10000 {
		return generalNumber(days)
	}
	moment := newSerialTime(days, min(countDigits(s.tokens), maxDecimals), date1904)
	decimals := fmt.Sprintf("%03d", moment.milliseconds%1000)

	var shown strings.Builder
	for i, token := range s.tokens {
		switch {
		case token.kind == tokenDate:
			shown.WriteString(s.showDatePart(i, moment))
		case token.kind == tokenHalfDay:
			names := strings.Split(token.text, "/")
			shown.WriteString(names[moment.date.Hour()/12])
		case token.kind == tokenDigit && decimals != "":
			shown.WriteByte(decimals[0])
			decimals = decimals[1:]
		default:
			shown.WriteString(token.text)
		}
	}
	return shown.String()
}

func (s *formatSection) showDatePart(index int, moment serialTime) string {
	code := s.tokens[index].text
	date := moment.date
	padded := func(number int) string { return fmt.Sprintf("%0*d", min(len(code), 2), number) }
	switch {
	case code[0] == '[':
		units := map[byte]time.Duration{'h': time.Hour, 'm': time.Minute, 's': time.Second}
		return fmt.Sprintf("%0*d", len(code)-len("[]"), moment.milliseconds/units[code[1]].Milliseconds())
	case code[0] == 'h' && s.has(tokenHalfDay):
		return padded((date.Hour()+11)%12 + 1)
	case code[0] == 'h':
		return padded(date.Hour())
	case code[0] == 's':
		return padded(date.Second())
	case code[0] == 'y' && len(code) <= 2:
		return date.Format("06")
	case code[0] == 'y':
		return date.Format("2006")
	case len(code) > 2:
		return dateName(code, date, s.french)
	case code[0] == 'd':
		return padded(date.Day())
	case s.meansMinutes(index):
		return padded(date.Minute())
	}
	return padded(int(date.Month()))
}

// meansMinutes reports whether an "m" follows hours or comes before seconds. Any other is a month.
func (s *formatSection) meansMinutes(index int) bool {
	after := s.tokens[index+1:]
	if next := indexOfKind(after, tokenDate); next >= 0 && strings.Contains(after[next].text, "s") {
		return true
	}
	for _, token := range slices.Backward(s.tokens[:index]) {
		if token.kind == tokenDate {
			return strings.Contains(token.text, "h")
		}
	}
	return false
}

// dateName names a weekday or a month: in short for three letters, in full for four, and by its initial for five "m".
func dateName(code string, date time.Time, french bool) string {
	var short, full string
	switch {
	case code[0] == 'd' && french:
		full = frenchWeekdays[date.Weekday()]
		short = full[:3] + "."
	case code[0] == 'd':
		full = date.Weekday().String()
		short = full[:3]
	case french:
		full = frenchMonths[date.Month()-1]
		short = frenchShortMonths[date.Month()-1]
	default:
		full = date.Month().String()
		short = full[:3]
	}

	switch code {
	case "ddd", "mmm":
		return short
	case "mmmmm":
		return full[:1]
	}
	return full
}
