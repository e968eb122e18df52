package care

import "slices"

// Hours whose end is written before their start cross midnight only if they look like a night. Others are more likely
// to be a slip, such as "16:00 to 8:00" for a day's work.
const (
	earliestNightShift  Clock   = 14 * 60
	longestNightShift   Minutes = 13 * 60
	earliestNightWindow Clock   = 18 * 60
	longestNightWindow  Minutes = 10 * 60
)

// AsShift reads "22:00 to 6:00" as a shift that ends on the next day. It leaves any other hours as they are.
func (h Hours) AsShift() Hours { return h.overnight(earliestNightShift, longestNightShift) }

// AsWindow is [Hours.AsShift] for the time in which something may start.
func (h Hours) AsWindow() Hours { return h.overnight(earliestNightWindow, longestNightWindow) }

func (h Hours) overnight(earliest Clock, longest Minutes) Hours {
	night := Hours{From: h.From, To: h.To + EndOfDay}
	if h.To < h.From && h.From >= earliest && night.Length() <= longest {
		return night
	}
	return h
}

func (h Hours) dayLater() Hours { return Hours{From: h.From + EndOfDay, To: h.To + EndOfDay} }

// WorkingHours are when a nurse works on a day. The zero value stands for the usual ones.
type WorkingHours struct {
	From Clock `json:"from"`
	To   Clock `json:"to"`
	// Split is the time off between the two rounds of a split shift, or zero.
	Split Hours `json:"split,omitzero"`
}

// Unsplit gives the hours as a shift of one round.
func (h Hours) Unsplit() WorkingHours { return WorkingHours{From: h.From, To: h.To} }

// JoinRounds makes one shift of two rounds, given in either order. It fails if they overlap. A round in the small hours
// comes after one that starts in the afternoon.
func JoinRounds(a, b Hours) (joined WorkingHours, ok bool) {
	const smallHours Clock = 5 * 60
	if b.From < a.From {
		a, b = b, a
	}
	if a.From < smallHours && b.From >= earliestNightShift {
		a, b = b, a.dayLater()
	}
	joined = WorkingHours{From: a.From, To: b.To}
	if a.To < b.From {
		joined.Split = Hours{From: a.To, To: b.From}
	}
	return joined, a.To <= b.From && joined.To-joined.From <= EndOfDay
}

// Span reaches from the start of the first round to the end of the last.
func (w WorkingHours) Span() Hours { return Hours{From: w.From, To: w.To} }

// IsSplit says that the shift has two rounds.
func (w WorkingHours) IsSplit() bool { return w.Split != Hours{} }

// Rounds lists the one or two stretches that are worked.
func (w WorkingHours) Rounds() []Hours {
	if !w.IsSplit() {
		return []Hours{w.Span()}
	}
	return []Hours{{From: w.From, To: w.Split.From}, {From: w.Split.To, To: w.To}}
}

// Length is the time worked.
func (w WorkingHours) Length() Minutes { return w.Span().Length() - w.Split.Length() }

// during moves hours to the next day if the shift meets them only there, as a night does "2:00 to 3:00".
func (w WorkingHours) during(h Hours) Hours {
	if h.To < w.From && h.From+EndOfDay < w.To {
		return h.dayLater()
	}
	return h
}

// Night tells which early hours of a list mean the night after its day, since a night belongs to the day on which it
// starts. The zero value is a day whose shifts all end by midnight.
type Night struct {
	// DayStarts is the start of the first shift, and Ends the end of the last.
	DayStarts Clock `json:"day_starts"`
	Ends      Clock `json:"ends"`
}

// NightOf goes by the hours of all the staff, at work or not, so that an absence moves no visit by a day.
func NightOf(c *Clinic, day Day) Night {
	night := Night{DayStarts: EndOfDay}
	for _, duty := range c.StaffOn(day.Date) {
		hours := c.Attendance(duty.Nurse, day).Hours
		night.DayStarts = min(night.DayStarts, hours.From)
		night.Ends = max(night.Ends, hours.To)
	}
	if night.Ends <= EndOfDay {
		return Night{}
	}
	return night
}

// Place moves hours past midnight if they are over when the day's first shift starts, and a night shift has them.
func (n Night) Place(h Hours) Hours {
	isBeforeTheDay := h.To <= n.DayStarts && h.From < n.DayStarts
	// "Before 8:00" is not for an evening nurse who ends at 0:30.
	isInTheNight := h.From+EndOfDay < n.Ends && (h.From > AnyTime.From || h.To+EndOfDay <= n.Ends)
	if isBeforeTheDay && isInTheNight {
		return h.dayLater()
	}
	return h
}

// Holds says that a time of the next morning is still in the night, or in the hour after it.
func (n Night) Holds(c Clock) bool { return c+EndOfDay < n.Ends+closingGrace }

// PlaceClock is [Night.Place] for one time.
func (n Night) PlaceClock(c Clock) Clock { return n.Place(Hours{From: c, To: c}).From }

// PlaceWindows is [Night.Place] for each of some windows.
func (n Night) PlaceWindows(windows Windows) Windows {
	placed := slices.Clone(windows)
	for i := range placed {
		placed[i] = n.Place(placed[i])
	}
	return JoinWindows(placed...)
}

// PlaceVisit is [Night.Place] for all the times of a visit.
func (n Night) PlaceVisit(v Visit) Visit {
	if n == (Night{}) {
		return v
	}
	v.SetWindows(n.PlaceWindows(v.Windows()))
	if v.Preferred != (Hours{}) {
		// The night's part of "23:00 to 3:00" is past midnight, whatever the other shifts are.
		v.Preferred = n.Place(v.Window.Unsplit().during(v.Preferred))
	}
	if v.Fixed != 0 {
		v.Fixed = n.PlaceClock(v.Fixed)
	}
	return v
}

// asListed undoes [Night.PlaceWindows].
func (t Task) asListed() Task {
	windows := slices.Clone(t.Windows())
	for i, w := range windows {
		if w.From >= EndOfDay {
			windows[i] = Hours{From: w.From - EndOfDay, To: w.To - EndOfDay}
		}
	}
	t.SetWindows(JoinWindows(windows...))
	return t
}
