package workbook

import (
	"regexp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/heading"
	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// This file judges a column that is not read, by its heading and its values.

// doubtAbout says why an unread column may matter, and what it may be. The message is empty if it does not matter.
func (checker columnChecker) doubtAbout(rows []spreadsheet.Row, index int) (guess column, message string) {
	t := checker.table
	l := t.language
	text := t.headings.Cell(index).Shown
	words := t.headings.words(index)
	if other, isTwice := checker.sameHeading(index); isTwice {
		return "", l.T("read.column_twice", "other", other)
	}
	found := valuesAt(rows, index, manyValues)
	// Whatever its heading, a column that cancels a visit matters.
	if words.IsAside() && (!found.mostly(isStatus) || !found.include(callsOff)) {
		return "", ""
	}

	guess, holds := checker.guessFrom(words, found)
	if missing, isNear := t.header.missingCriticalColumn(text); isNear && holds == "" {
		return missing, l.T("read.column_near", "name", missing.heading(l))
	}
	if missing, isNear := t.header.missingColumnNamed(words); isNear && holds == "" && len(found) > 0 {
		return missing, l.T("read.column_near", "name", missing.heading(l))
	}
	// A status that matters may come late in a long list.
	if holds == "" && t.header.kind == visitsTable && found.include(hasWord) {
		callsRowOff := func(source spreadsheet.Row) bool { return callsOff(source.Cell(index)) }
		if at := slices.IndexFunc(rows, callsRowOff); at >= 0 {
			return colVisitStatus, l.T("ask.statuses", "values", excerpts(values{rows[at].Cell(index)}))
		}
	}
	if holds == "" {
		return "", ""
	}
	return guess, l.T(holds, "values", excerpts(found))
}

// sameHeading finds a column that is read, and whose heading means the same as an unread one's just as plainly.
func (checker columnChecker) sameHeading(index int) (other string, found bool) {
	t := checker.table
	text := t.headings.Cell(index).Shown
	c, isKnown := t.header.kind.columnNamed(text)
	if !isKnown || !t.header.has(c) || t.header.guessed[c] || t.headings.words(index).IsAside() {
		return "", false
	}
	if !t.headings.values(index).suit(c) {
		return "", false
	}
	other = t.headingOf(c)
	userChose := t.mapping.Columns[t.header.columns[c]] != "" || t.mapping.Headless
	return other, !userChose && c.isOwnHeading(text) == c.isOwnHeading(other)
}

// guessFrom recognises values that bear on the day. It gives their likely column, and the message that asks about them.
func (checker columnChecker) guessFrom(words heading.Words, found values) (column, i18n.Key) {
	t := checker.table
	h := t.header
	switch {
	case len(found) == 0:
		return "", ""
	case h.kind == nursesTable && found.mostly(isTime) && !h.hasAny(colHours, colEnd):
		return colHours, "ask.times"
	case h.kind == nursesTable && found.include(callsOff):
		return colAbsent, "ask.statuses"
	case h.kind != visitsTable:
		return "", ""
	case found.mostly(isLongPast):
		return "", ""
	case found.mostly(isDateOrDay):
		return colDate, "ask.dates"
	case found.mostly(isUsualLength) && !h.hasAny(colDuration) && !h.lacksHouseNumbers(t.headings) && !h.isRoster():
		return colDuration, "ask.durations"
	case found.mostly(isHouseNumber) && h.lacksHouseNumbers(t.headings) && !found.countRows() &&
		!checker.isGuessed(colHouseNo):
		return colHouseNo, "ask.house_numbers"
	case found.mostly(isFlat):
		return colAddress2, "ask.addresses"
	case found.mostly(isWrittenTime):
		return checker.missingTimeColumn(), "ask.times"
	case found.mostly(readBy(parse.CellDays)):
		return colDays, "ask.days"
	case found.mostly(isAddress) && (!h.has(colAddress) || words.Has("address", "location")):
		return colAddress, "ask.addresses"
	case found.mostly(isPersonName) && !h.hasAny(colName, colSubject, colFileNo):
		return colName, "ask.names"
	case found.include(namesDraw) && !h.has(colBlood) && !t.valuesOf(colCare).include(namesDraw):
		return colCare, "ask.draws"
	case words.Has("cancelled") && found.mostly(readBy(parse.CellYesNo)):
		return colCancelled, "ask.statuses"
	case words.Has("visit") && words.Has("number") && found.mostly(isSmallCount) && !found.countRows():
		return "", "ask.days"
	case words.Has("visit") && found.mostly(readBy(parse.CellYesNo)) && len(words) <= 2,
		words.Has("status", "cancelled") && !h.hasAny(colVisitStatus, colCancelled) && !found.mostly(isProvince):
		return colVisitStatus, "ask.statuses"
	case words.Has("heure", "time", "when", "window", "earliest", "latest") && !h.hasAny(colWindow, colFrom, colTo):
		return colWindow, "ask.times"
	}
	return "", ""
}

func (checker columnChecker) missingTimeColumn() column {
	switch h := checker.table.header; {
	case h.has(colFrom), h.has(colWindow):
		return colTo
	case h.has(colTo):
		return colFrom
	default:
		return colWindow
	}
}

// repeatsDate recognises a column that only says again the date of each row, or its day of the week.
func (checker columnChecker) repeatsDate(rows []spreadsheet.Row, index int) bool {
	t := checker.table
	for _, source := range rows {
		cell := source.Cell(index)
		if cell.Empty() {
			continue
		}
		times, wasRead := t.rowTimes[source.Number]
		if !wasRead && t.failedRows[source.Number] {
			continue
		}
		date := times.date
		day, found := parse.FindDay(cell.Shown)
		serial, fault := parse.CellDate(cell, t.sheet.Date1904, parse.AnyOrder)
		// An appointment that lasts all day ends on the next.
		isSame := found && day.OtherWords == 0 && (day.Fits(date) || day.HasDate() && day.Fits(date+1)) ||
			fault == nil && isDateAlone(cell) && serial == date
		if date == 0 || !isSame {
			return false
		}
	}
	return true
}

// missingColumnNamed finds a column that bears on the day, that the header lacks, and that a heading names. Its values
// then kept it from being read.
func (h header) missingColumnNamed(words heading.Words) (column, bool) {
	bearing := []column{colDate, colFrom, colTo, colDuration, colBlood, colCancelled, colHouseNo, colStart, colEnd}
	for _, p := range headingPatterns[h.kind] {
		if p.Fits(words) {
			return p.column, slices.Contains(bearing, p.column) && !h.has(p.column)
		}
	}
	return "", false
}

// criticalColumns holds the columns that a plan must not silently do without, each with a pattern for the folded
// headings that come close to its own.
var criticalColumns = map[column]*regexp.Regexp{
	colBlood:   regexp.MustCompile(`blood(draw|sample|test)|prises?desang|prelevement`),
	colCutoffs: regexp.MustCompile(`cutoff|heures?limite`),
}

// missingCriticalColumn finds a critical column that the header lacks, and that a heading may have meant.
func (h header) missingCriticalColumn(text string) (column, bool) {
	for _, c := range schemas[h.kind].usual {
		near, isCritical := criticalColumns[c]
		if isCritical && !h.has(c) && near.MatchString(care.Fold(text)) {
			return c, true
		}
	}
	return "", false
}
