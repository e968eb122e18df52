package parse

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

var (
	numericDate = regexp.MustCompile(`^(\d{1,4})[-/. ](\d{1,2})[-/. ](\d{1,4})(?:[t ]\d\d?[:h].*)?$`)
	compactDate = regexp.MustCompile(`^(20\d\d)(\d\d)(\d\d)$`)
	wordedDate  = regexp.MustCompile(`^(?:\pL+\.?,?\s+)??(?:(\d{1,2})(?:er|st|nd|rd|th)?[ -]+(\pL+)\.?|(\pL+)\.? (\d{1,2})(?:st|nd|rd|th)?),?[ -]+(\d{4})$`)
	monthNames  = strings.Fields("jan feb,fev mar apr,avr may,mai jun,juin jul,juil aug,aou sep oct nov dec")
)

func CellDate(c spreadsheet.Cell, date1904 bool, order DateOrder) (care.Date, *spreadsheet.Fault) {
	// No spreadsheet writes a serial number with a zero before it: that is a date without its separators.
	if x, isNumber := Decimal(c.Stored); isNumber && x > firstSerialDate && x < 100_000 && !strings.HasPrefix(c.Stored, "0") {
		if t, err := excelize.ExcelDateToTime(math.Floor(x+1e-6), date1904); err == nil {
			return care.DateOf(t), nil
		}
	}
	dates := PossibleDates(strings.ToLower(c.Stored), order)
	switch len(dates) {
	case 0:
		return 0, unreadable("cell.not_date", c)
	case 1:
		return dates[0], nil
	}
	return 0, unreadable("cell.ambiguous_date", c)
}

// PossibleDates lists every date that a text could mean.
func PossibleDates(text string, order DateOrder) (dates []care.Date) {
	try := func(year, month, day string) {
		if t, err := time.Parse("2006-1-2", year+"-"+month+"-"+day); err == nil && t.Year() > 1970 && t.Year() < 2200 {
			dates = append(dates, care.DateOf(t))
		}
	}
	if m := compactDate.FindStringSubmatch(text); m != nil {
		try(m[1], m[2], m[3])
	} else if m := numericDate.FindStringSubmatch(text); m != nil {
		for _, century := range []string{"", "20"} {
			if order == AnyOrder || order == YearFirst || century == "" {
				try(century+m[1], m[2], m[3])
			}
			if order == AnyOrder || order == DayFirst {
				try(century+m[3], m[2], m[1])
			}
			if order == AnyOrder || order == MonthFirst {
				try(century+m[3], m[1], m[2])
			}
		}
	} else if m := wordedDate.FindStringSubmatch(text); m != nil {
		name := care.Fold(m[2] + m[3])
		month := slices.IndexFunc(monthNames, func(stems string) bool {
			return slices.ContainsFunc(strings.Split(stems, ","), func(stem string) bool { return strings.HasPrefix(name, stem) })
		})
		try(m[5], strconv.Itoa(month+1), m[1]+m[4])
	}
	slices.Sort(dates)
	return slices.Compact(dates)
}

var dateBreak = regexp.MustCompile(`\s*[;\n]\s*|\s*,\s*`)

func CellDates(c spreadsheet.Cell, parser func(spreadsheet.Cell) (care.Date, *spreadsheet.Fault)) ([]care.Date, *spreadsheet.Fault) {
	if date, failed := parser(c); failed == nil {
		return []care.Date{date}, nil
	}
	var dates []care.Date
	for _, text := range dateBreak.Split(strings.Trim(c.Stored, ",; "), -1) {
		date, failed := parser(spreadsheet.TextCell(text))
		if failed != nil {
			return nil, failed
		}
		dates = append(dates, date)
	}
	slices.Sort(dates)
	return slices.Compact(dates), nil
}

var (
	everyText = regexp.MustCompile(`^(?:every|tousles|toutesles|aux?|chaque|q)(\d{0,3})(days?|jours?|[dj]|weeks?|semaines?|sem)$`)
	dayWord   = regexp.MustCompile(`[\pL\d]+|[-–]`)
	// dayNames is indexed by time.Weekday. Three letters or more of a name will do.
	dayNames = [7]string{"sundays dimanches", "mondays lundis", "tuesdays mardis", "wednesdays mercredis", "thursdays jeudis", "fridays vendredis", "saturdays samedis"}
)

// CellDays reads "Mon, Wed", "lun au ven" or "every 2 days".
func CellDays(c spreadsheet.Cell) (care.RecurrenceRule, *spreadsheet.Fault) {
	text := care.Fold(c.Shown)
	switch text {
	case "daily", "quotidien", "quotidienne", "die":
		return care.RecurrenceRule{Every: 1}, nil
	case "everyotherday", "unjoursurdeux":
		return care.RecurrenceRule{Every: 2}, nil
	case "weekdays", "ensemaine", "joursdesemaine":
		return care.RecurrenceRule{Weekdays: slices.Clone(care.Week[:5])}, nil
	}
	// Folding drops the point of "every 1.5 days", so the figures are counted first.
	if m := everyText.FindStringSubmatch(text); m != nil && strings.Contains(c.Shown, m[1]) {
		every, _ := strconv.Atoi(cmp.Or(m[1], "1"))
		if m[2][0] == 'w' || m[2][0] == 's' {
			every *= 7
		}
		if every >= 1 && every <= care.MaxEvery {
			return care.RecurrenceRule{Every: every}, nil
		}
	}
	if days, ok := weekdays(c.Shown); ok {
		return care.RecurrenceRule{Weekdays: days}, nil
	}
	return care.RecurrenceRule{}, unreadable("cell.not_days", c)
}

func weekdays(text string) (days []time.Weekday, ok bool) {
	var due [7]bool
	words := dayWord.FindAllString(text, -1)
	// Hyphens make a range of "Mon-Fri", but a list of "Mon-Wed-Fri".
	chained := func(i int) bool { return i >= 0 && i < len(words) && care.Fold(words[i]) == "" }
	last, through := -1, false
	for i, word := range words {
		word = care.Fold(word)
		switch word {
		case "":
			through = !chained(i-2) && !chained(i+2)
			continue
		case "to", "a", "au":
			through = true
			continue
		case "and", "et", "du", "from", "le", "les", "tous", "every", "on":
			continue
		}
		day := slices.IndexFunc(dayNames[:], func(names string) bool { return len(word) > 2 && strings.Contains(" "+names, " "+word) })
		if day < 0 || through && last < 0 {
			return nil, false
		}
		for ; through && last != day; last = (last + 1) % 7 {
			due[last] = true
		}
		due[day] = true
		last = day
		through = false
	}
	for _, day := range care.Week {
		if due[day] {
			days = append(days, day)
		}
	}
	return days, len(days) > 0 && !through
}

// DateOrder settles a date such as 03/04/2027.
type DateOrder string

// The orders of a date. Without one, such a date is an error unless another in its column shows the order.
const (
	AnyOrder   DateOrder = ""
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd"
)
