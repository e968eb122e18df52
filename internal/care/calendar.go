package care

import (
	"fmt"
	"time"
)

// Minutes is a length of time. The clinic works in whole minutes, so that a printed time is exact.
type Minutes int

// Clock is a time of a working day, in minutes since its midnight. It goes on past 24:00 in the night that follows.
type Clock int

const (
	// EndOfDay is 24:00.
	EndOfDay Clock = 24 * 60
	// EndOfNight is later than any shift ends.
	EndOfNight = 2 * EndOfDay
)

// At is the clock at hour:minute.
func At(hour, minute int) Clock { return Clock(hour*60 + minute) }

// OnTheDial is the time as a clock shows it, from 0:00 to 24:00.
func (c Clock) OnTheDial() Clock {
	if c > EndOfDay {
		return c - EndOfDay
	}
	return c
}

func (c Clock) String() string { return fmt.Sprintf("%02d:%02d", c.OnTheDial()/60, c%60) }

// Hours is a stretch of one working day.
type Hours struct {
	From Clock `json:"from"`
	To   Clock `json:"to"`
}

// AnyTime is the window of a visit that has none.
var AnyTime = Hours{0, EndOfDay}

// Length is the time from start to end.
func (h Hours) Length() Minutes { return Minutes(h.To - h.From) }

// Overlaps says that the two stretches have at least a moment in common.
func (h Hours) Overlaps(other Hours) bool { return h.From <= other.To && other.From <= h.To }

// Date is a day of the calendar, counted from 1 January 1970. Adding n gives the day n days later.
// The zero Date stands for no date.
type Date int

const secondsPerDay = 24 * 60 * 60

// DateOf is the day that t falls on, in t's own zone.
func DateOf(t time.Time) Date {
	year, month, day := t.Date()
	return Date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

// Time is the date's midnight, in UTC.
func (d Date) Time() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }

func (d Date) String() string { return d.Time().Format(time.DateOnly) }

// Weekday is the date's day of the week.
func (d Date) Weekday() time.Weekday { return d.Time().Weekday() }

// Week lists the days of the week from Monday.
var Week = [7]time.Weekday{
	time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday, time.Saturday, time.Sunday,
}

// MarshalText writes YYYY-MM-DD.
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads YYYY-MM-DD.
func (d *Date) UnmarshalText(text []byte) error {
	t, err := time.Parse(time.DateOnly, string(text))
	if err != nil {
		return fmt.Errorf("%q is not a date written YYYY-MM-DD", text)
	}
	*d = DateOf(t)
	return nil
}
