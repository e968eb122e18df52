package workbook

import (
	"time"

	"tournee/internal/care"
)

// inLocalTime moves times that name a zone to the clinic's clock, if the user says so. Times whose zone is the
// computer's need no question. UTC always does, since a computer may be left on it.
func (reader timesReader) inLocalTime(times listedTimes) listedTimes {
	r := reader.row
	t := r.table
	l := t.language
	local := t.files.Choices.Local
	moved := t.movedTo(times, local)
	staysPut := moved.date == times.date && moved.hours == times.hours
	if staysPut && times.zone.Offset != 0 && t.givenAnswer(Question{Topic: AboutZone}) == "" {
		return times
	}

	q := Question{Topic: AboutZone, Heading: t.headingOf(times.zoneColumn), Answer: toLocalTime}
	written, onLocalClock := l.Clock(times.first()), l.Clock(moved.first())
	q.Message = l.T("ask.zone", "zone", times.zone.String(), "time", written, "other", onLocalClock)
	if staysPut {
		q.Message = l.T("ask.same_zone", "zone", times.zone.String())
	}
	switch answer := r.decide(q); answer {
	case asWritten:
		return times
	case toLocalTime:
		return moved
	default:
		named, err := time.LoadLocation(string(answer))
		if err != nil {
			t.ask(q, r.source.Number)
			return moved
		}
		return t.movedTo(times, named)
	}
}

// first is the start, or else the end.
func (lt listedTimes) first() care.Clock {
	if lt.hasStart {
		return lt.hours.From
	}
	return lt.hours.To
}

// movedTo gives the same moments on the clock of a place, which may be on another day.
func (t *table) movedTo(times listedTimes, place *time.Location) listedTimes {
	date := times.date
	if date == 0 {
		date = t.files.importDate()
	}
	year, month, day := date.Time().Date()
	there := time.Date(year, month, day, 0, int(times.first()), 0, 0, times.zone.Location()).In(place)
	shift := care.At(there.Hour(), there.Minute()) - times.first()

	if times.hasStart {
		times.hours.From += shift
	}
	if times.hasEnd {
		times.hours.To += shift
	}
	if times.date != 0 {
		times.date = care.DateOf(there)
	}
	return times
}

// isInUTC reports whether a column's heading says so.
func (t *table) isInUTC(c column) bool {
	isUTC, isCached := t.utcColumns[c]
	if !isCached {
		isUTC = t.headings.words(t.header.columns[c]).Has("utc")
		t.utcColumns[c] = isUTC
	}
	return isUTC
}
