package model

import "slices"

// suffixBound is an optimistic view of the rest of a tour, from the start of one of its events.
type suffixBound struct {
	// driving and duration are the least that are left.
	driving, duration Time
	// latestStart is the latest time of the event from which the windows and the shift can still be kept.
	latestStart Time
}

// precededBy is the bound from an earlier stop, which lasts for stay and is a drive of leg away.
func (b suffixBound) precededBy(stay, leg Time) suffixBound {
	return suffixBound{
		driving:     b.driving + leg,
		duration:    b.duration + leg + stay,
		latestStart: b.latestStart - leg - stay,
	}
}

// boundSuffixes returns a bound from each visit of an order, and one from the end of the tour, which must be at the
// place end by latestEnd. It reuses the memory of buffer.
func (r *Rules) boundSuffixes(buffer []suffixBound, order []VisitIndex, end Place, latestEnd Time) []suffixBound {
	suffixes := resized(buffer, len(order)+1)
	suffixes[len(order)] = suffixBound{latestStart: latestEnd}
	to := end
	for i, v := range slices.Backward(order) {
		visit := &r.visits[v]
		bound := suffixes[i+1].precededBy(visit.duration, r.leastTravel(visit.place, to))
		bound.latestStart = min(bound.latestStart, visit.window.To)
		suffixes[i] = bound
		to = visit.place
	}
	return suffixes
}
