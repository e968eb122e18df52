package care

import (
	"cmp"
	"slices"
)

// MostWindows is how many windows a visit may have.
const MostWindows = 12

// Windows are the stretches of a day in any one of which a visit may start. They are in order, and do not overlap.
// There is at least one.
type Windows []Hours

// JoinWindows puts some stretches in order, and joins those that overlap. With none, a visit may start at any time.
func JoinWindows(stretches ...Hours) Windows {
	if len(stretches) == 0 {
		return Windows{AnyTime}
	}
	sorted := slices.SortedFunc(slices.Values(stretches), func(a, b Hours) int { return cmp.Compare(a.From, b.From) })
	joined := Windows{sorted[0]}
	for _, next := range sorted[1:] {
		if last := &joined[len(joined)-1]; last.Overlaps(next) {
			last.To = max(last.To, next.To)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

// Span reaches from the opening of the first window to the close of the last.
func (ws Windows) Span() Hours { return Hours{From: ws[0].From, To: ws[len(ws)-1].To} }

// Overlaps says that one of the windows has a moment in common with one of some stretches.
func (ws Windows) Overlaps(stretches ...Hours) bool {
	return slices.ContainsFunc(stretches, func(h Hours) bool { return slices.ContainsFunc(ws, h.Overlaps) })
}

// At is the window that holds a time, or else the one that it misses by the least.
func (ws Windows) At(t Clock) Hours {
	distance := func(h Hours) Clock { return max(0, h.From-t, t-h.To) }
	return slices.MinFunc(ws, func(a, b Hours) int { return cmp.Compare(distance(a), distance(b)) })
}

// Widened opens each window earlier and closes it later. One that ends by midnight still does.
func (ws Windows) Widened(by Minutes) Windows {
	var wider []Hours
	for _, h := range ws {
		limit := EndOfDay
		if h.To > EndOfDay {
			limit = EndOfNight
		}
		wider = append(wider, Hours{From: max(h.From-Clock(by), 0), To: min(h.To+Clock(by), limit)})
	}
	return JoinWindows(wider...)
}

// Windows lists the task's windows, be it one or several.
func (t Task) Windows() Windows {
	if len(t.Several) > 0 {
		return t.Several
	}
	return Windows{t.Window}
}

// HasNoWindow says that the visit may start at any time. The span does not tell: "by 9:00, or from 15:00" has the same.
func (t Task) HasNoWindow() bool { return t.Window == AnyTime && len(t.Several) == 0 }

// SetWindows keeps Window and Several in step.
func (t *Task) SetWindows(ws Windows) {
	t.Window = ws.Span()
	t.Several = nil
	if len(ws) > 1 {
		t.Several = ws
	}
}

// IsTimed says that the visit has a fixed time or a window.
func (v Visit) IsTimed() bool { return v.Fixed != 0 || !v.HasNoWindow() }

// StartWindows is when the visit may start: at its fixed time, or else within one of its windows.
func (v Visit) StartWindows() Windows {
	if v.Fixed != 0 {
		return Windows{v.Starts()}
	}
	return v.Windows()
}

// StartWindows is when the visit may start, within the visiting hours where they apply.
func (d VisitDetail) StartWindows() Windows {
	ws := slices.Clone(d.Visit.StartWindows())
	ws[0].From = d.Starts().From
	ws[len(ws)-1].To = d.Starts().To
	return ws
}

// Window is the one in which the stop's visit starts, within the visiting hours where they apply.
func (s Stop) Window() Hours { return s.Detail.StartWindows().At(s.Start) }
