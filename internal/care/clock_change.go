package care

import "time"

// ClockChange is the start or the end of summer time. The zero value is none.
type ClockChange struct {
	// At is what the clocks show just before they move, and By is how far they go forward.
	At Clock
	By Minutes
}

// ClockChangeDuring finds the change that falls within some hours of a date, in a time zone that may be nil.
func ClockChangeDuring(date Date, hours Hours, zone *time.Location) ClockChange {
	if zone == nil {
		return ClockChange{}
	}
	year, month, day := date.Time().Date()
	start := time.Date(year, month, day, 0, int(hours.From), 0, 0, zone)
	_, moment := start.ZoneBounds()
	if moment.IsZero() {
		return ClockChange{}
	}

	_, offsetBefore := start.Zone()
	_, offsetAfter := moment.Zone()
	at := Clock((moment.Unix() + int64(offsetBefore) - date.Time().Unix()) / 60)
	if at > hours.To || offsetAfter == offsetBefore {
		return ClockChange{}
	}
	return ClockChange{At: at, By: Minutes(offsetAfter-offsetBefore) / 60}
}

// Elapsed is the time that has really passed since midnight when the clocks show c. A time that they skip is that of
// the change, and one that they show twice is the first.
func (change ClockChange) Elapsed(c Clock) Minutes {
	if c < change.At {
		return Minutes(c)
	}
	return max(Minutes(change.At), Minutes(c)-change.By)
}

// LatestElapsed is like Elapsed, but a time that the clocks show twice is the second.
func (change ClockChange) LatestElapsed(c Clock) Minutes {
	if change.By < 0 && c >= change.At+Clock(change.By) {
		return Minutes(c) - change.By
	}
	return change.Elapsed(c)
}

// Shown is what the clocks show so long after midnight.
func (change ClockChange) Shown(elapsed Minutes) Clock {
	if Clock(elapsed) < change.At {
		return Clock(elapsed)
	}
	return Clock(elapsed + change.By)
}
