package care

import (
	"cmp"
	"slices"
)

// DefaultVisitingHours are those of a new clinic.
var DefaultVisitingHours = Hours{At(7, 0), At(18, 0)}

// leastVisitingTime is how much of the visiting hours a window such as "from 13:00" must hold for them to close
// its open end. "From 17:00" asks for the evening.
const leastVisitingTime Minutes = 3 * 60

// VisitingWindow is when a visit may start so as to lie within the visiting hours. It is zero if they do not
// limit the visit: its own times come first, no nurse works within them, or none works outside them.
func (s Settings) VisitingWindow(v Visit, duties []Duty) Hours {
	// Only the first window can be open at its start, and only the last at its end.
	windows := v.StartWindows()
	first, last := windows[0], windows[len(windows)-1]
	span := Hours{From: s.withinVisitingHours(v, first, duties).From, To: s.withinVisitingHours(v, last, duties).To}
	if span == v.Starts() {
		return Hours{}
	}
	return span
}

// withinVisitingHours closes the open ends of one of a visit's windows, where the visiting hours limit it.
func (s Settings) withinVisitingHours(v Visit, own Hours, duties []Duty) Hours {
	hours := cmp.Or(s.Kind(v.Care).VisitingHours, s.VisitingHours)
	allowed := own
	if own.From == AnyTime.From {
		allowed.From = hours.From
	}
	if own.To == AnyTime.To {
		allowed.To = hours.To
	}
	if allowed == own || own != AnyTime && allowed.Length() < leastVisitingTime {
		return own
	}
	worksWithin := func(d Duty) bool { return d.Hours.From < allowed.To && d.Hours.To > allowed.From }
	if !slices.ContainsFunc(duties, worksWithin) {
		return own
	}

	window := allowed
	if own.To == AnyTime.To {
		window.To = max(allowed.To-Clock(v.Duration), allowed.From)
	}
	// A time that the patient has asked for is never out of hours.
	if v.Preferred != (Hours{}) {
		window = window.stretchedTo(v.Preferred, own)
	}
	worksOutside := func(d Duty) bool {
		lastStart := d.Hours.To + Clock(s.WorkRules.OvertimeOf(d.Nurse)-v.Duration)
		return max(d.Hours.From, own.From) < window.From || min(lastStart, own.To) > window.To
	}
	if !slices.ContainsFunc(duties, worksOutside) {
		return own
	}
	return window
}

// stretchedTo widens hours to hold others, within limits. An open end of the others counts as their closed one.
func (h Hours) stretchedTo(other, limits Hours) Hours {
	first, last := other.From, other.To
	if first == AnyTime.From {
		first = other.To
	}
	if last == AnyTime.To {
		last = other.From
	}
	return Hours{
		From: max(min(h.From, first), limits.From),
		To:   min(max(h.To, last), limits.To),
	}
}

// Starts spans the visit's fixed time or its windows, within the visiting hours where they apply.
func (d VisitDetail) Starts() Hours { return cmp.Or(d.VisitingWindow, d.Visit.Starts()) }
