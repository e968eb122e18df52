package auto

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

// anyCost is a limit that no cost reaches.
const anyCost model.Cost = 1 << 62

// deferUnserved moves all but a few unserved visits, drawn at random, to w.deferred. That bounds the work of a step.
func (w *worker) deferUnserved() {
	const maxRetried = 8
	unserved := w.current.unserved
	w.deferred = w.deferred[:0]
	if len(unserved) <= maxRetried {
		return
	}
	for i := range maxRetried {
		j := i + w.random.IntN(len(unserved)-i)
		unserved[i], unserved[j] = unserved[j], unserved[i]
	}
	w.deferred = append(w.deferred, unserved[maxRetried:]...)
	w.current.unserved = unserved[:maxRetried]
}

// recreate inserts each unserved visit where it costs least, unless its penalty is lower still.
// It returns false as soon as the objective is over the threshold, and the caller must then undo the step.
func (w *worker) recreate(threshold model.Cost) (accepted bool) {
	cur := w.current
	w.sortForInsertion(cur.unserved)
	penalties := w.penaltyFor(w.deferred)
	for _, v := range cur.unserved {
		// A position that would pass the threshold is not worth evaluating.
		limit := min(w.unservedPenalty[v], threshold-w.tourCosts()-penalties+1)
		inserted := w.insert(v, limit, w.nursesNear(v), withBlinks)
		if !inserted {
			w.deferred = append(w.deferred, v)
			penalties += w.unservedPenalty[v]
		}
		if w.tourCosts()+penalties > threshold {
			return false
		}
	}
	cur.unserved, w.deferred = w.deferred, cur.unserved
	return w.tourCosts()+w.imbalanceCost()+penalties <= threshold
}

// sortForInsertion sorts visits by a criterion drawn at random. Ties are in random order.
func (w *worker) sortForInsertion(visits []model.VisitIndex) {
	inst := w.inst
	shuffle(w.random, visits)

	var key func(v model.VisitIndex) int64
	switch w.random.IntN(12) {
	case 0, 1: // the longest first
		key = func(v model.VisitIndex) int64 { return -int64(inst.Visits[v].Duration) }
	case 2, 3: // the farthest from the clinic first
		key = func(v model.VisitIndex) int64 { return -int64(inst.Travel(model.Clinic, inst.Visits[v].Place)) }
	case 4: // the narrowest window first
		key = func(v model.VisitIndex) int64 { return int64(inst.Visits[v].Window.To - inst.Visits[v].Window.From) }
	case 5, 6: // the highest penalty first
		key = func(v model.VisitIndex) int64 { return -int64(w.unservedPenalty[v]) }
	case 7, 8: // those with a preferred nurse first, since nobody is negative
		key = func(v model.VisitIndex) int64 { return -int64(min(0, inst.Visits[v].PreferredNurse)) }
	default:
		return
	}
	slices.SortStableFunc(visits, func(a, b model.VisitIndex) int { return cmp.Compare(key(a), key(b)) })
}

// nursesNear lists the nurses whose tours a step tries for a visit. The list is valid until the next call.
func (w *worker) nursesNear(v model.VisitIndex) []model.NurseIndex {
	// With more than manyNurses, only a few tours are tried: mostly those that serve one of the nearest visits.
	const manyNurses, nearestVisits = 40, 40
	if len(w.inst.FreeNurses) <= manyNurses {
		return w.inst.FreeNurses
	}

	w.nearby = w.nearby[:0]
	add := func(n model.NurseIndex) {
		if n != nobody && !w.isNearby[n] {
			w.isNearby[n] = true
			w.nearby = append(w.nearby, n)
		}
	}
	near := w.inst.Visits[v].Near()
	for _, other := range near[:min(len(near), nearestVisits)] {
		add(w.current.nurseOf[other])
	}
	for _, n := range w.current.edited {
		add(n)
	}
	add(w.inst.Visits[v].PreferredNurse)
	add(w.waivedNurse)
	add(pick(w.random, w.inst.FreeNurses))

	for _, n := range w.nearby {
		w.isNearby[n] = false
	}
	return w.nearby
}
