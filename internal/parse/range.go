package parse

import (
	"regexp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/spreadsheet"
)

var (
	// writtenRange captures the two ends of "8h-10h", "from 8 to 10" or "entre 8 h et 10 h".
	writtenRange = regexp.MustCompile(`^(?:de |from |entre |between |après |after )?(.+?)\s*` +
		`(?:[-–—à/]|\s(?:et avant|mais avant|and before|but before|to|a|et|and|until|till|jusqu'à)\s)\s*(.+)$`)
	// These capture the time of a range that has only one end, and of an appointment.
	untilTime = regexp.MustCompile(`^(?:avant|av\.?|jusqu'[aà]|d'ici|au plus tard(?: [aà])?|pas apr[eè]s|before|by|` +
		`until|till|up to|not after|not? later than|at the latest|latest|<=?|≤)\s*(.+)$` +
		`|^(.+?),? (?:au plus tard|at the latest|or earlier|or before|ou avant|max\.?)$`)
	fromTime = regexp.MustCompile(`^(?:apr[eè]s|[aà] partir de|[aà] compter de|d[eè]s|pas avant|` +
		`au plus t[oô]t(?: [aà])?|after|from|not before|not? earlier than|earliest|>=?|≥)` +
		`\s*(.+?)(?: on| onwards?)?$` +
		`|^(.+?),?(?: au plus t[oô]t| at the earliest| or later| or after| ou apr[eè]s| et plus| onwards?| ?\+)$`)
	atTime = regexp.MustCompile(`^(?:at|[aà]|@|rdv|rv) ?(.+)$` +
		`|^(.+?) \(?(?:pile|précises?|fixe|sharp|exactly|fixed)\)?$`)
	listOfTimes  = regexp.MustCompile(`^\d.*(/| et | and )\s*\d`)
	severalTimes = regexp.MustCompile(`(?i)^(\d[\d:h ]*|am|matin) ?(/|\+|&|et|and) ?(\d\d? ?[:h]|pm|soir)`)
	// dottedRange captures the figures of "8.30-9.15", whose points are no decimal points.
	dottedRange = regexp.MustCompile(`^(\d\d?)\.([0-5]\d)(\D+)(\d\d?)\.([0-5]\d)`)
)

// CellRange reads a range of times. A single time is an appointment, which starts and ends at that time. One
// such as "23:00-1:00" ends after midnight.
func CellRange(cell spreadsheet.Cell) (care.Hours, *spreadsheet.Fault) {
	hours, isRange := TimeRange(cell.Shown)
	if !isRange || isShownAsTime(cell) {
		clock, fault := CellClock(cell)
		if fault != nil && fault.Key == notTime {
			fault.Key = "cell.not_window"
		}
		if fault != nil && severalTimes.MatchString(cell.Shown) {
			fault.Key = "cell.several_times"
		}
		return care.Hours{From: clock, To: clock}, fault
	}
	hours = hours.AsWindow()
	if !hours.IsValidWindow() {
		return care.Hours{}, unreadable("cell.backwards", cell)
	}
	return hours, nil
}

// TimeRange reads "8h-10h", "before noon", "at 9:00" or a part of the day. A time alone is no range. It does not check
// that the end follows the start.
func TimeRange(text string) (care.Hours, bool) {
	if hours, ok := partOfDay(text); ok {
		return hours, true
	}
	text = withoutSlotName(plainText(text))
	if hours, ok := twoEnds(text); ok {
		return hours, true
	}
	if clock, ok := capturedClock(untilTime, text); ok {
		return care.Hours{From: care.AnyTime.From, To: asEnd(clock)}, true
	}
	if clock, ok := capturedClock(fromTime, text); ok {
		return care.Hours{From: clock, To: care.AnyTime.To}, true
	}
	clock, ok := capturedClock(atTime, text)
	return care.Hours{From: clock, To: clock}, ok
}

// plainText is in lower case, with single spaces and straight apostrophes.
func plainText(text string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(strings.ToLower(text), "’", "'")), " ")
}

// capturedClock reads the time that a pattern captures in one of its two groups.
func capturedClock(pattern *regexp.Regexp, text string) (care.Clock, bool) {
	match := pattern.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	return clockOf(match[1] + match[2])
}

// namedSlot captures the two parts of "AM (8h-12h)" or "Morning: 8-10".
var namedSlot = regexp.MustCompile(`^(\pL[\pL' -]*?) ?[(:–-]? ?(\d[^()]*)\)?$`)

// withoutSlotName drops the name of a part of the day from before its own hours.
func withoutSlotName(text string) string {
	match := namedSlot.FindStringSubmatch(text)
	if match == nil {
		return text
	}
	part, isPart := partOfDay(match[1])
	hours, hasHours := twoEnds(match[2])
	// In "PM (1-4)" the figures are no hours of the morning.
	if isPart && hasHours && part.Overlaps(hours) {
		return match[2]
	}
	return text
}

// twoEnds reads a plain text that has a start and an end.
func twoEnds(text string) (care.Hours, bool) {
	match := writtenRange.FindStringSubmatch(dottedRange.ReplaceAllString(text, "$1:$2$3$4:$5"))
	if match == nil {
		return care.Hours{}, false
	}
	fromText, toText := match[1], match[2]
	from, fromOK := clockOf(fromText)
	to, toOK := clockOf(toText)
	// "8/10" may be a date, but "8h/10h" is a range.
	isDate := strings.Trim(text, "0123456789") == "/"
	if !fromOK || !toOK || isDate {
		return care.Hours{}, false
	}

	// "8h et 16h" is two visits, unless it starts with "entre".
	const longestListedRange = 3 * minutesPerHour
	if listOfTimes.MatchString(text) && (to-from > longestListedRange || 0 < to && to < from-noon) {
		return care.Hours{}, false
	}

	// In "1-3 pm" the start is in the afternoon too, but not in "11-1 pm".
	endsInPM := strings.Contains(toText, "p")
	if fromInPM, ok := clockOf(fromText + " pm"); ok && endsInPM && fromInPM <= to {
		from = fromInPM
	}
	if from > 0 {
		to = asEnd(to)
	}
	return care.Hours{From: from, To: to}, true
}

// The evening, for a list that says no more.
const eveningStarts, eveningEnds care.Clock = 18 * minutesPerHour, 22 * minutesPerHour

// partOfDayLead matches the words before "matin" in "dans la matinée" or "in the morning".
var partOfDayLead = regexp.MustCompile(
	`^(in the|in|dans la|dans l|en|le|la|l|this|ce|cet) | (seulement|only|svp|please)$`)

// partOfDay reads a word for the morning, the afternoon, the evening or the whole day.
func partOfDay(text string) (care.Hours, bool) {
	switch care.Fold(partOfDayLead.ReplaceAllString(joinedWords(text), "")) {
	case "am", "matin", "matinee", "avantmidi", "morning", "mornings", "forenoon":
		return care.Hours{From: care.AnyTime.From, To: noon}, true
	case "pm", "apresmidi", "aprem", "afternoon", "afternoons":
		return care.Hours{From: noon, To: care.AnyTime.To}, true
	case "soir", "soiree", "evening", "evenings", "eve":
		return care.Hours{From: eveningStarts, To: eveningEnds}, true
	case "totlematin", "totmatin", "debutdematinee", "debutdavantmidi", "debutam",
		"earlymorning", "earlyam", "firstthing":
		return care.Hours{From: care.AnyTime.From, To: care.At(9, 0)}, true
	case "findematinee", "findavantmidi", "finam", "latemorning", "lateam":
		return care.Hours{From: care.At(10, 0), To: noon}, true
	case "debutdapresmidi", "debutpm", "earlyafternoon", "earlypm":
		return care.Hours{From: noon, To: care.At(14, 0)}, true
	case "findapresmidi", "findejournee", "finpm", "lateafternoon", "latepm", "endofday":
		return care.Hours{From: care.At(15, 0), To: eveningStarts}, true
	case "any", "anytime", "allday", "day", "daytime", "flexible", "flex", "open", "nopreference", "untimed",
		"peuimporte", "indifferent", "journee", "jour", "toutelajournee", "nimportequand", "libre", "sanspreference",
		"aucune", "none", "amoupm", "amorpm":
		return care.AnyTime, true
	}
	return care.Hours{}, false
}
