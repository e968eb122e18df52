package workbook

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/heading"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// section is what the titles over some rows say of them all, as in a report that is grouped by day or by nurse.
// It stands in for empty cells.
type section struct {
	date          care.Date
	nurse, sector string
	partOfDay     string
	// treatment is the answer to [AboutTitle]. It holds until the next title.
	treatment Answer
}

// with gives the section under one more title. A new day or nurse starts without a part of the day.
func (s section) with(title section) section {
	if title.partOfDay == "" {
		s.partOfDay = ""
	}
	return section{
		date:      cmp.Or(title.date, s.date),
		nurse:     cmp.Or(title.nurse, s.nurse),
		sector:    cmp.Or(title.sector, s.sector),
		partOfDay: cmp.Or(title.partOfDay, s.partOfDay),
		treatment: title.treatment,
	}
}

// sections holds the titles of a table by the numbers of their rows, and the section in which the table starts.
type sections struct {
	first  section
	titles map[int]section
}

// findSections reads the titles between the rows of a table of visits. A title above the headings counts if one of its
// kind follows, as when a report repeats the headings under each title.
func (t *table) findSections() sections {
	found := sections{first: section{date: t.sheetDate, treatment: t.sheetTreatment}, titles: map[int]section{}}
	if t.header.kind != visitsTable {
		return found
	}

	var dayRows []int
	var days []parse.Day
	for _, source := range slices.Concat(t.headings.above, t.headings.body) {
		text := t.titleText(t.withOverrides(source))
		if title, isTitle := titleOf(text); isTitle {
			found.titles[source.Number] = title
		} else if day, isDay := dayOfTitle(text); isDay {
			dayRows = append(dayRows, source.Number)
			days = append(days, day)
		} else if guess := treatmentOf(text); guess != "" && source.Number > t.headings.Number && !t.isSkipped(source) {
			found.titles[source.Number] = section{treatment: t.askAboutTitle(text, guess, source.Number)}
		}
	}
	for i, date := range t.datesOf(days) {
		if date != 0 {
			found.titles[dayRows[i]] = section{date: date}
		}
	}

	var below section
	for _, source := range t.headings.body {
		below = below.with(found.titles[source.Number])
	}
	for _, source := range t.headings.above {
		title := found.titles[source.Number]
		if title.date != 0 && below.date != 0 || title.nurse != "" && below.nurse != "" ||
			title.sector != "" && below.sector != "" || title.partOfDay != "" {
			found.first = found.first.with(title)
		}
	}
	return found
}

// titleText joins the one or two cells of a row that may be a title. It is empty for any other row.
func (t *table) titleText(source spreadsheet.Row) string {
	var texts []string
	for _, cell := range source.Cells {
		if len(texts) > 2 || isTooLong(cell) {
			return ""
		}
		if !cell.Empty() && !slices.Contains(texts, cell.Shown) {
			texts = append(texts, cell.Shown)
		}
	}
	isLabelled := len(texts) == 2 && (strings.HasSuffix(texts[0], ":") || rowCount.MatchString(texts[1]))
	if len(texts) != 1 && !isLabelled {
		return ""
	}
	return strings.TrimSpace(rowCount.ReplaceAllString(strings.Join(texts, " "), ""))
}

var (
	// rowCount matches the "(4 visits)" at the end of a title.
	rowCount = regexp.MustCompile(`(?i)\s*[-–(]?\s*\d+ (visite?s?|patients?|usagers?|clients?|interventions?)\)?$`)
	// labelledTitle captures the two parts of "Nurse: Aline", and of "Secteur Nord".
	labelledTitle = regexp.MustCompile(`^([^:]+?)\s*:\s*(.+)$|^((?i:sect(?:eu|o)r))\s+(.+)$`)

	nurseLabel  = heading.MustCompile("nurse/employee/assigned name? latest?")
	sectorLabel = heading.MustCompile("sector name?")
)

// titleOf reads a title that names a nurse, a sector or a part of the day.
func titleOf(text string) (section, bool) {
	if _, isRange := parse.TimeRange(text); isRange && !strings.ContainsAny(text, "0123456789") {
		return section{partOfDay: text}, true
	}
	match := labelledTitle.FindStringSubmatch(text)
	if match == nil {
		return section{}, false
	}
	label, value := heading.Read(match[1]+match[3]), match[2]+match[4]
	switch {
	case nurseLabel.Fits(label):
		return section{nurse: value}, true
	case sectorLabel.Fits(label):
		return section{sector: value}, true
	}
	return section{}, false
}

// dayOfTitle reads a title such as "Thursday" or "Visits of 25 March", but not "Printed on 24 March".
func dayOfTitle(text string) (parse.Day, bool) {
	day, found := parse.FindDay(text)
	if !found || footer.MatchString(text) {
		return day, false
	}
	isAboutVisits := heading.Read(text).Has("visit", "date", "day", "care", "when") || tourWord.MatchString(text)
	const mostOtherWords = 6
	return day, day.OtherWords == 0 || isAboutVisits && day.OtherWords <= mostOtherWords
}

var tourWord = regexp.MustCompile(`(?i)tourn[ée]e|\b(tour|round|route|planning|liste?)s?\b`)

var (
	nextDayTitle = regexp.MustCompile(`(?i)^(visites? |visits? )?(de |for )?(demain|tomorrow)\W*$`)
	// pastTitle matches the name of a sheet that is kept beside the day's, for the record.
	pastTitle = regexp.MustCompile(`(?i)\b(archives?|histor\w+|hier|yesterday|old|anciens?|attente|waiting|waitlist|` +
		`mod[eè]le|template|copie|copy|backup)\b`)
)

// treatmentOf guesses what a title such as "CANCELLED" or "Tomorrow" says of its rows. It is empty for any other text.
func treatmentOf(text string) Answer {
	status, fault := parse.CellStatus(spreadsheet.TextCell(strings.TrimRight(text, "sS")))
	isInCapitals := threeLetters.MatchString(text) && text == strings.ToUpper(text)
	const longestTitle = 4
	switch {
	case len(strings.Fields(text)) > longestTitle:
		return ""
	case nextDayTitle.MatchString(text):
		return onDayAfter
	case pastTitle.MatchString(text), fault == nil && status == care.AlreadyMade:
		return leftUnread
	case fault == nil && status.CallsOff():
		return statusNotToBeMade
	case care.NamesADraw(text):
		return asDraws
	case fault == nil, isInCapitals && !personName.MatchString(text):
		return asOrdinary
	}
	return ""
}

// askAboutTitle gives the user's answer, or the guess while the question is open.
func (t *table) askAboutTitle(text string, guess Answer, rowNumber int) Answer {
	message := t.language.T("ask.title", "value", spreadsheet.Excerpt(text))
	return t.decide(Question{Topic: AboutTitle, Value: text, Answer: guess, Message: message}, rowNumber)
}
