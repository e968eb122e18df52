package workbook

import (
	"slices"

	"tournee/internal/care"
)

// span is the time from a row's start to its end, with the duration that the row gives, or 0.
type span struct {
	length, duration care.Minutes
}

// studyTimes decides whether the starts and ends of a table are windows or appointments. It asks if the headings and
// the durations leave that open.
func (survey visitSurvey) studyTimes(rows []*row) {
	t := survey.table
	h := t.header
	spans := spansOf(rows)
	startsOnly := t.maySayStart(colFrom) && !h.hasAny(colTo, colWindow) && t.valuesOf(colFrom).include(isOneTime)
	if len(spans) == 0 && !startsOnly {
		return
	}

	guess, isSure := survey.guessTimes(spans)
	if startsOnly {
		guess, isSure = asAppointments, true
	}

	q := Question{Topic: AboutTimes, Heading: t.headingOf(survey.startColumn()), Answer: guess}
	q.Message = t.language.T("ask.appointments")
	// An answer that is given for several files does not turn plain windows into appointments.
	isPlainWindow := guess == asWindows && (t.header.has(colDuration) || !t.hasShortSpans)
	if isSure && (t.givenAnswer(q) == "" || isPlainWindow && t.storedAnswer(q) == "") {
		t.addQuestion(q)
		t.areAppointments = guess == asAppointments
		if t.areAppointments {
			t.report(Warning, t.headings.Number, q.Heading, t.language.T("read.appointments"))
		}
		return
	}
	t.areAppointments = t.decide(q, t.headings.Number) == asAppointments
}

// startColumn is the one that holds the start of a visit.
func (survey visitSurvey) startColumn() column {
	t := survey.table
	switch {
	case t.header.has(colFrom):
		return colFrom
	case t.header.has(colWindow):
		return colWindow
	}
	return colDate
}

// spansOf measures the first rows that give a start and an end.
func spansOf(rows []*row) []span {
	const mostRows = 300
	var spans []span
	for _, r := range rows[:min(len(rows), mostRows)] {
		trial := r.trial()
		times := timesReader{trial}.listedTimes()
		if length := times.span(); length > 0 && !trial.failed {
			spans = append(spans, span{length: length, duration: trial.duration(colDuration)})
		}
	}
	return spans
}

// guessTimes takes spans for appointments if they last as long as their visits, or are too short to be windows.
func (survey visitSurvey) guessTimes(spans []span) (guess Answer, isSure bool) {
	t := survey.table
	const hour, longAppointment = 60, 120
	var lengths []care.Minutes
	withDuration, equal := 0, 0
	for _, s := range spans {
		lengths = append(lengths, s.length)
		if s.duration != 0 {
			withDuration++
		}
		if s.duration == s.length {
			equal++
		}
	}
	if len(lengths) == 0 {
		return asWindows, true
	}

	slices.Sort(lengths)
	shortest, median, longest := lengths[0], lengths[len(lengths)/2], lengths[len(lengths)-1]
	t.hasShortSpans = median < longAppointment
	mayBeStart := t.maySayStart(survey.startColumn()) && !t.saysWindow(colTo)
	switch {
	case withDuration > 0 && equal == withDuration && mayBeStart:
		return asAppointments, true
	case withDuration > 0 && equal == withDuration && shortest != longest:
		return asAppointments, false
	case !mayBeStart:
		return asWindows, true
	case withDuration > 0 && 2*equal >= withDuration:
		return asAppointments, false
	case withDuration == 0 && t.hasShortSpans:
		return asAppointments, shortest != longest && median < hour
	}
	return asWindows, true
}

// maySayStart reports whether a column's heading, such as "Start time", may mean the very start of a visit.
func (t *table) maySayStart(c column) bool {
	if !t.header.has(c) || t.saysWindow(c) {
		return false
	}
	words := t.headings.words(t.header.columns[c])
	return words.Has("start", "date", "time", "heure", "when", "arrival", "visit", "appt")
}

// saysWindow reports whether a column's heading, such as "From" or "Latest start", is plainly about a window.
func (t *table) saysWindow(c column) bool {
	return t.header.has(c) && t.headings.words(t.header.columns[c]).Has("window", "earliest", "latest", "min", "max")
}
