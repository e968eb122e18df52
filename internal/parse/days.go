package parse

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"tournee/internal/care"
	"tournee/internal/collections"
	"tournee/internal/spreadsheet"
)

const daysPerWeek = 7

var (
	// foldedInterval captures the count and the unit of "every 2 days" or "aux 3 semaines", once folded.
	foldedInterval = regexp.MustCompile(`^(?:every|tousles|toutesles|aux?|chaque|q)` +
		`(\d{0,3})(days?|jours?|[dj]|weeks?|semaines?|sem)$`)
	allDaysBut = regexp.MustCompile(`(?i)^(?:tous les jours|every day|daily|die),? (?:sauf|except|but) (.+)$`)
	wordOrDash = regexp.MustCompile(`[\pL\d]+|[-–]`)
)

// weekdayNames holds the plural of each day, in English and in French.
var weekdayNames = [daysPerWeek][]string{
	time.Sunday:    {"sundays", "dimanches"},
	time.Monday:    {"mondays", "lundis"},
	time.Tuesday:   {"tuesdays", "mardis"},
	time.Wednesday: {"wednesdays", "mercredis"},
	time.Thursday:  {"thursdays", "jeudis"},
	time.Friday:    {"fridays", "vendredis"},
	time.Saturday:  {"saturdays", "samedis"},
}

// CellDays reads the days of recurring care: "Mon, Wed", "lun au ven" or "every 2 days".
func CellDays(cell spreadsheet.Cell) (care.RecurrenceRule, *spreadsheet.Fault) {
	switch care.Fold(cell.Shown) {
	case "daily", "quotidien", "quotidienne", "die":
		return care.RecurrenceRule{Every: 1}, nil
	case "everyotherday", "unjoursurdeux":
		return care.RecurrenceRule{Every: 2}, nil
	case "mwf":
		return care.RecurrenceRule{Weekdays: []time.Weekday{time.Monday, time.Wednesday, time.Friday}}, nil
	case "weekdays", "ensemaine", "joursdesemaine":
		return care.RecurrenceRule{Weekdays: slices.Clone(care.Week[:5])}, nil
	}
	if days, ok := intervalInDays(cell.Shown); ok {
		return care.RecurrenceRule{Every: days}, nil
	}
	if match := allDaysBut.FindStringSubmatch(cell.Shown); match != nil {
		if excepted, ok := weekdayList(match[1]); ok && len(excepted) < daysPerWeek {
			return care.RecurrenceRule{Weekdays: collections.Without(care.Week[:], excepted...)}, nil
		}
	}
	if weekdays, ok := weekdayList(cell.Shown); ok {
		return care.RecurrenceRule{Weekdays: weekdays}, nil
	}
	return care.RecurrenceRule{}, unreadable("cell.not_days", cell)
}

// intervalInDays reads "every 2 days" or "chaque semaine".
func intervalInDays(text string) (int, bool) {
	match := foldedInterval.FindStringSubmatch(care.Fold(text))
	if match == nil {
		return 0, false
	}
	count, unit := match[1], match[2]
	// Folding turns "every 1.5 days" into 15, so the count must also stand in the text as it was written.
	if !strings.Contains(text, count) {
		return 0, false
	}

	days, _ := strconv.Atoi(cmp.Or(count, "1")) // The pattern allows only digits.
	if strings.HasPrefix(unit, "week") || strings.HasPrefix(unit, "sem") {
		days *= daysPerWeek
	}
	return days, days >= 1 && days <= care.MaxEvery
}

// weekdayList reads days and ranges of days, and gives them in the order of [care.Week].
func weekdayList(text string) ([]time.Weekday, bool) {
	const none time.Weekday = -1
	var chosen [daysPerWeek]bool
	previous := none
	inRange := false

	words := foldedWords(text)
	for i, word := range words {
		switch word {
		case dash:
			inRange = !isInDashChain(words, i)
			continue
		case "to", "a", "au":
			inRange = true
			continue
		case "and", "et", "du", "from", "le", "les", "tous", "every", "on":
			continue
		}

		day, ok := weekdayNamed(word)
		if !ok || inRange && previous == none {
			return nil, false
		}
		if inRange {
			for between := previous; between != day; between = (between + 1) % daysPerWeek {
				chosen[between] = true
			}
		}
		chosen[day] = true
		previous = day
		inRange = false
	}

	var days []time.Weekday
	for _, day := range care.Week {
		if chosen[day] {
			days = append(days, day)
		}
	}
	return days, len(days) > 0 && !inRange
}

// dash is how a dash stands among folded words, since folding drops punctuation.
const dash = ""

func foldedWords(text string) []string {
	words := wordOrDash.FindAllString(text, -1)
	for i, word := range words {
		words[i] = care.Fold(word)
	}
	return words
}

// isInDashChain reports whether the dash at index i has another one word away. "Mon-Fri" is a range, but
// "Mon-Wed-Fri" is a list.
func isInDashChain(words []string, i int) bool {
	hasDashBefore := i >= 2 && words[i-2] == dash
	hasDashAfter := i+2 < len(words) && words[i+2] == dash
	return hasDashBefore || hasDashAfter
}

// weekdayNamed finds the day whose name starts with a folded word of three letters or more.
func weekdayNamed(word string) (time.Weekday, bool) {
	if len(word) < 3 {
		return 0, false
	}
	for day, names := range weekdayNames {
		if slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, word) }) {
			return time.Weekday(day), true
		}
	}
	return 0, false
}
