package model

import (
	"cmp"
	"slices"
)

// windowSet holds the time windows of a visit, in order, with those that overlap joined. It is never empty.
type windowSet []Span

func newWindowSet(v Visit) windowSet {
	if len(v.Windows) == 0 {
		return windowSet{spanOrAlways(v.Window)}
	}
	sorted := slices.SortedFunc(slices.Values(v.Windows), func(a, b Span) int { return cmp.Compare(a.From, b.From) })
	set := windowSet{sorted[0]}
	for _, window := range sorted[1:] {
		if last := &set[len(set)-1]; window.From <= last.To {
			last.To = max(last.To, window.To)
		} else {
			set = append(set, window)
		}
	}
	return set
}

// span reaches from the opening of the first window to the close of the last.
func (set windowSet) span() Span { return Span{From: set[0].From, To: set[len(set)-1].To} }

// next is the window that holds t, or else the next to open, or else the last.
func (set windowSet) next(t Time) Span {
	for _, window := range set {
		if t <= window.To {
			return window
		}
	}
	return set[len(set)-1]
}

// nearest is the window that holds t, or else the one that t misses by the least.
func (set windowSet) nearest(t Time) Span {
	distance := func(window Span) Time { return max(0, window.From-t, t-window.To) }
	return slices.MinFunc(set, func(a, b Span) int { return cmp.Compare(distance(a), distance(b)) })
}

// earliestStart is the first time from t on that is in a window, or t itself if the last has closed.
func (v *compiledVisit) earliestStart(t Time) Time {
	t = max(t, v.window.From)
	if v.windows != nil {
		t = max(t, v.windows.next(t).From)
	}
	return t
}

// windowAt is the window, as the problem gives it, that a start is in or nearest to.
func (v *compiledVisit) windowAt(start Time) Span {
	if v.windows == nil {
		return v.window
	}
	return v.windows.nearest(start)
}

// within is the part of a span that lies in another. It ends before it starts if there is none.
func (s Span) within(other Span) Span {
	return Span{From: max(s.From, other.From), To: min(s.To, other.To)}
}
