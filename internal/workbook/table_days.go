package workbook

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"tournee/internal/care"
	"tournee/internal/parse"
)

// importDate gives the day being imported, and notes that the files must be read again for another.
func (f *ParsedFiles) importDate() care.Date {
	f.usesImportDate = true
	return cmp.Or(f.Choices.ImportDate, care.DateOf(time.Now())+1)
}

// nearDate gives the date near which a table's days are sought: the one in a title such as "Week of 22 March", or else
// the day being imported.
func (t *table) nearDate() care.Date {
	imported := t.files.importDate()
	for _, source := range t.headings.above {
		text := t.titleText(source)
		if day, found := parse.FindDay(text); found && day.HasDate() && !footer.MatchString(text) {
			date, _ := day.Nearest(imported)
			return cmp.Or(date, imported)
		}
	}
	return imported
}

// datesOf gives the dates of some days that are listed in order, or 0 for one that is in no calendar near the table's.
// Days of the week follow each other, and that of [table.nearDate] is that very day.
func (t *table) datesOf(days []parse.Day) []care.Date {
	const week = 7
	if len(days) == 0 {
		return nil
	}
	anchor := t.nearDate()
	dates := make([]care.Date, len(days))
	previous := anchor
	for i, day := range days {
		near := anchor
		if !day.HasDate() {
			near = previous
		}
		if date, fits := day.Nearest(near); fits {
			dates[i] = date
			previous = date
		}
	}

	// Monday to Friday that are imported on Thursday are those of this week.
	if !slices.Contains(dates, anchor) && slices.Contains(dates, anchor+week) {
		for i, day := range days {
			if !day.HasDate() {
				dates[i] -= week
			}
		}
	}
	return dates
}

// datesInOneWeek is like datesOf for days in any order. The days of the week are those of the week of
// [table.nearDate], from Monday, or of the next week if all of them are past.
func (t *table) datesInOneWeek(days []parse.Day) []care.Date {
	const week = 7
	if len(days) == 0 {
		return nil
	}
	anchor := t.nearDate()
	monday := anchor.Monday()
	isToCome := func(day parse.Day) bool {
		date, _ := day.Nearest(monday)
		return !day.HasDate() && date >= anchor
	}
	if !slices.ContainsFunc(days, isToCome) {
		monday += week
	}

	dates := make([]care.Date, len(days))
	for i, day := range days {
		near := anchor
		if !day.HasDate() {
			near = monday
		}
		dates[i], _ = day.Nearest(near)
	}
	return dates
}

// askAboutSheets asks about a day's list with a name such as "Cancelled" or "Archive", beside another in its file.
func (f *ParsedFiles) askAboutSheets() {
	for _, t := range f.tables {
		isSibling := func(other *table) bool {
			return other != t && other.fileName == t.fileName && other.header.isDayList()
		}
		guess := treatmentOf(t.sheet.Name)
		if guess != "" && guess != asOrdinary && t.header.isDayList() && slices.ContainsFunc(f.tables, isSibling) {
			t.sheetTreatment = t.askAboutTitle(t.sheet.Name, guess, 0)
		}
	}
}

// dateSheets gives each day's list the day that its name or its title says, if they say several. A lone list is for
// the day being imported, with a warning if it names another.
func (f *ParsedFiles) dateSheets() {
	var named []*table
	var days []parse.Day
	for _, t := range f.tables {
		if day, found := t.namedDay(); found && t.header.isDayList() && !t.hasDates() {
			named = append(named, t)
			days = append(days, day)
		}
	}

	if len(named) == 0 {
		return
	}

	l := f.language
	dates := named[0].datesOf(days)
	areSeveral := slices.ContainsFunc(dates, func(date care.Date) bool { return date != dates[0] })
	for i, t := range named {
		switch {
		case areSeveral && dates[i] == 0:
			t.report(Error, 0, "", l.T("read.sheet_day_unknown"))
		case areSeveral:
			t.sheetDate = dates[i]
			t.report(Warning, 0, "", l.T("read.sheet_day", "date", l.Date(dates[i])))
		case f.Choices.ImportDate != 0 && !days[i].Fits(f.Choices.ImportDate) && !t.isNamedOnlyByFile():
			t.otherDay = dates[i]
		}
	}
}

// namedDay finds the day in a table's titles or in its sheet's name. A date counts before a day of the week.
func (t *table) namedDay() (parse.Day, bool) {
	days := t.daysInTitles()
	name := t.sheet.Name
	if name == t.fileName {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	if day, found := parse.FindDay(name); found {
		// A sheet is often copied with the title of another, so its name comes first if they disagree.
		date, _ := day.Nearest(t.files.importDate())
		days = slices.DeleteFunc(days, func(title parse.Day) bool {
			titleDate, _ := title.Nearest(date)
			return !day.Fits(titleDate)
		})
		days = append(days, day)
	}

	if len(days) == 0 {
		return parse.Day{}, false
	}
	return days[max(0, slices.IndexFunc(days, parse.Day.HasDate))], true
}

func (t *table) daysInTitles() []parse.Day {
	var days []parse.Day
	for _, source := range t.headings.above {
		if day, found := dayOfTitle(t.titleText(source)); found {
			days = append(days, day)
		}
	}
	return days
}

// isNamedOnlyByFile recognises a day that may be the one on which the file was saved.
func (t *table) isNamedOnlyByFile() bool {
	return t.sheet.Name == t.fileName && len(t.daysInTitles()) == 0
}

// hasDates reports whether the rows give their own dates.
func (t *table) hasDates() bool {
	return len(t.valuesOf(colDate)) > 0 || t.valuesOf(colFrom).include(isDate) || t.valuesOf(colWindow).include(isDate)
}
