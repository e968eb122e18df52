package workbook

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/parse"
)

// visitLayout is what the rows of a day's list show only together.
type visitLayout struct {
	// sheetDate is the day that the sheet's name or title gives its rows, and otherDay one that it only mentions.
	sheetDate, otherDay care.Date
	// sheetTreatment is what the user says of a sheet with a name such as "Cancelled".
	sheetTreatment Answer
	// namedDays holds the date of each Date cell that lacks a year, by its text.
	namedDays map[string]care.Date
	// rowTimes holds what has been read of each row, by its number.
	rowTimes map[int]visitTimes
	// areAppointments says that a row's start is fixed, and that its end is that of the care.
	areAppointments bool
	// hasShortSpans says that the starts and ends are close enough to be those of the care.
	hasShortSpans bool
	// hasIdleTime says that the Date column has one time on all rows, which is not that of the visits.
	hasIdleTime bool
	// subjectStartsWithCare tells "Dressing - Ann" from "Ann - Dressing".
	subjectStartsWithCare bool
}

// visitSurvey goes over all the rows of a day's list, before any is read.
type visitSurvey struct{ table *table }

// studyVisits fills in the visitLayout, and asks for what the rows leave open.
func (survey visitSurvey) studyVisits(rows []*row) {
	t := survey.table
	survey.studyNamedDays(rows)
	survey.studyIdleTime()
	survey.studyUndatedRows(rows)
	survey.studyTimes(rows)
	survey.studySubjects(rows)

	if t.otherDay != 0 && len(rows) > 0 && rows[0].section.date == 0 {
		l := t.language
		message := l.T("read.other_day", "date", l.Date(t.otherDay), "other", l.Date(t.files.Choices.ImportDate))
		t.report(Warning, 0, "", message)
	}
}

// studyNamedDays finds the dates of cells such as "Thursday" or "25 March".
func (survey visitSurvey) studyNamedDays(rows []*row) {
	t := survey.table
	const mostDays = 400
	var texts []string
	var days []parse.Day
	for _, r := range rows {
		cell := r.cell(colDate)
		if cell.Empty() || len(days) == mostDays || slices.Contains(texts, cell.Shown) || isDate(cell) {
			continue
		}
		if day, _ := parse.FindDay(cell.Shown); namesDay(cell) && !day.IsAmbiguous() {
			texts = append(texts, cell.Shown)
			days = append(days, day)
		}
	}

	t.namedDays = map[string]care.Date{}
	for i, date := range t.datesInOneWeek(days) {
		t.namedDays[texts[i]] = date
	}
}

func (survey visitSurvey) studyIdleTime() {
	t := survey.table
	dates := t.valuesOf(colDate)
	if len(dates) < 2 || !t.header.hasAny(colFrom, colWindow) {
		return
	}
	first := parse.SplitMoment(dates[0]).Time
	t.hasIdleTime = true
	for _, cell := range dates {
		t.hasIdleTime = t.hasIdleTime && parse.SplitMoment(cell).Time == first
	}
}

// studyUndatedRows asks about a list whose date stands only on the first row of each day.
func (survey visitSurvey) studyUndatedRows(rows []*row) {
	t := survey.table
	var dated []string
	firstUndated := 0
	for _, r := range rows {
		text := r.cell(colDate).Shown
		switch {
		case text == "" && len(dated) == 0, slices.Contains(dated, text):
			return
		case text != "":
			dated = append(dated, text)
		case firstUndated == 0:
			firstUndated = r.source.Number
		}
	}
	if firstUndated == 0 || 2*len(dated) > len(rows) {
		return
	}

	q := Question{Topic: AboutUndated, Heading: t.headingOf(colDate), Answer: dateAbove}
	q.Message = t.language.T("ask.undated")
	if t.decide(q, firstUndated) != dateAbove {
		return
	}
	index := t.header.columns[colDate]
	for i, r := range rows {
		if !r.fills(colDate) {
			r.setCell(index, rows[i-1].cell(colDate))
		}
	}
}
