package i18n

import (
	"fmt"
	"strings"

	"tournee/internal/care"
)

// Clock is "9:05" or "9 h 05", which no line break splits.
func (l *Language) Clock(c care.Clock) string {
	c = c.OnTheDial()
	if l == French {
		return fmt.Sprintf("%d\u00a0h\u00a0%02d", c/60, c%60)
	}
	return fmt.Sprintf("%d:%02d", c/60, c%60)
}

// Cutoffs lists times, with commas, or says "none".
func (l *Language) Cutoffs(clocks []care.Clock) string {
	if len(clocks) == 0 {
		return l.T("time.no_cutoffs")
	}
	texts := make([]string, len(clocks))
	for i, c := range clocks {
		texts[i] = l.Clock(c)
	}
	return strings.Join(texts, ", ")
}

// Hours is "8:00 to 12:00".
func (l *Language) Hours(h care.Hours) string {
	return l.T("time.hours", "from", l.Clock(h.From), "to", l.Clock(h.To))
}

// WorkingHours is "8:00 to 12:00", or "7:00 to 11:00 and 16:00 to 20:00".
func (l *Language) WorkingHours(h care.WorkingHours) string {
	rounds := h.Rounds()
	if len(rounds) == 1 {
		return l.Hours(rounds[0])
	}
	return l.T("time.rounds", "first", l.Hours(rounds[0]), "second", l.Hours(rounds[1]))
}

// Gap is "at least 4 h", "at most 1 h" or "4 h to 6 h", as it is read back. It is empty for a gap without times.
func (l *Language) Gap(gap care.Gap) string {
	switch {
	case gap.Least == 0 && gap.Most == 0:
		return ""
	case gap.Most == 0:
		return l.T("time.at_least", "time", l.Minutes(gap.Least))
	case gap.Least == 0:
		return l.T("time.at_most", "time", l.Minutes(gap.Most))
	}
	return l.T("time.gap", "least", l.Minutes(gap.Least), "most", l.Minutes(gap.Most))
}

// Window says when a visit may start, or nothing if it may at any time.
func (l *Language) Window(w care.Hours) string {
	switch {
	case w == care.AnyTime:
		return ""
	case w.From == w.To:
		return l.T("time.at", "time", l.Clock(w.From))
	case w.From == care.AnyTime.From:
		return l.T("time.by", "time", l.Clock(w.To))
	case w.To == care.AnyTime.To:
		return l.T("time.from", "time", l.Clock(w.From))
	}
	return l.T("time.between", "from", l.Clock(w.From), "to", l.Clock(w.To))
}

// Windows says when a visit may start, such as "8:00 to 9:00, or from 13:00".
func (l *Language) Windows(windows care.Windows) string {
	if len(windows) == 1 {
		return l.Window(windows[0])
	}
	text := l.shortWindow(windows[0])
	for _, window := range windows[1:] {
		text = l.T("time.either", "first", text, "second", l.shortWindow(window))
	}
	return text
}

// shortWindow saves the room that "between" takes.
func (l *Language) shortWindow(w care.Hours) string {
	if care.AnyTime.From < w.From && w.From < w.To && w.To != care.AnyTime.To {
		return l.Hours(w)
	}
	return l.Window(w)
}

// Minutes is "45 min", "2 h" or "9 h 40".
func (l *Language) Minutes(m care.Minutes) string {
	switch {
	case m < 60:
		return fmt.Sprintf("%d\u00a0min", m)
	case m%60 == 0:
		return fmt.Sprintf("%d\u00a0h", m/60)
	}
	return fmt.Sprintf("%d\u00a0h\u00a0%02d", m/60, m%60)
}

// Worth states a price as the driving that the user would accept for an aim. Beyond a whole day of driving the figure
// would mean nothing, so it says that no detour is too long.
func (l *Language) Worth(m care.Minutes, aim string) string {
	if m > 24*60 {
		return l.T("price.any_detour", "aim", aim)
	}
	return l.T("price.sentence", "time", l.Count("time.minutes", int(m)), "aim", aim)
}

// Delay is "7 minutes", or "6 h 07".
func (l *Language) Delay(m care.Minutes) string {
	if m < 60 {
		return l.Count("time.minutes", int(m))
	}
	return l.Minutes(m)
}

// Signed is "+12 min" or "−3 min".
func (l *Language) Signed(m care.Minutes) string {
	if m < 0 {
		return "−" + l.Minutes(-m)
	}
	return "+" + l.Minutes(m)
}
