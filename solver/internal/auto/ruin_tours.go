package auto

// This file holds the ruin operators that change which nurse has a tour, or the end of one.

import (
	"math"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// pickPartner draws a nurse to exchange visits with the seed's: one who passes near the seed, or else any.
func (w *worker) pickPartner(seed model.VisitIndex) model.NurseIndex {
	const neighbours = 30
	near := w.inst.Visits[seed].Near()
	neighbour := pick(w.random, near[:min(len(near), neighbours)])
	if n := w.current.nurseOf[neighbour]; n != nobody && oneIn(w.random, 2) {
		return n
	}
	return pick(w.random, w.inst.FreeNurses)
}

// exchangeTours gives each of two nurses the other's tour. Either may be idle. If they are the same nurse, it empties
// that nurse's tour.
func (w *worker) exchangeTours(a, b model.NurseIndex) {
	if a == b {
		w.current.removeAll(a)
		return
	}
	w.exchangeFrom(a, 0, b, 0)
	if oneIn(w.random, 2) {
		w.releasePreferredVisits(a)
		w.releasePreferredVisits(b)
	}
}

// exchangeTails is a 2-opt* move. Nurse b gets the visits after the seed, and gives in return the tail that joins
// best in their place. If b is idle, that splits a tour. A few visits around each joint are then removed.
func (w *worker) exchangeTails(seed model.VisitIndex, b model.NurseIndex) {
	cur := w.current
	a := cur.nurseOf[seed]
	if a == b || !cur.tours[b].Working && w.atTourLimit() {
		w.removeStrings(seed, minRemoved)
		return
	}

	i := slices.Index(cur.tours[a].Visits, seed) + 1
	j := bestCrossing(w.inst, cur.tours[a].Gaps[i], cur.tours[b].Gaps)
	w.exchangeFrom(a, i, b, j)
	w.removeAroundJoint(a, i)
	w.removeAroundJoint(b, j)
}

// bestCrossing returns the index of the gap at which a tour crosses over with another tour's gap, here, for the least
// driving and lateness.
func bestCrossing(inst *instance.Instance, here instance.Gap, gaps []instance.Gap) int {
	best, least := 0, model.Time(math.MaxInt64)
	for i, gap := range gaps {
		there := inst.Travel(here.From, gap.To)
		back := inst.Travel(gap.From, here.To)
		lateness := max(0, here.Earliest+there-gap.Latest) + max(0, gap.Earliest+back-here.Latest)
		if cost := there + back - gap.Leg + lateness; cost < least {
			best, least = i, cost
		}
	}
	return best
}

func (w *worker) removeAroundJoint(n model.NurseIndex, position int) {
	const maxLength = 3
	if size := len(w.current.tours[n].Visits); size > 0 {
		w.removeString(n, min(position, size-1), maxLength)
	}
}

// exchangeFrom exchanges the visits of nurse a from position i with those of nurse b from position j.
func (w *worker) exchangeFrom(a model.NurseIndex, i int, b model.NurseIndex, j int) {
	first := w.current.edit(a)
	second := w.current.edit(b)
	w.order = append(w.order[:0], first.Visits[i:]...)
	first.Visits = append(first.Visits[:i], second.Visits[j:]...)
	second.Visits = append(second.Visits[:j], w.order...)
	w.takeOver(a, b, i)
	w.takeOver(b, a, j)
}

// takeOver assigns to the taker the visits just received, which start at position from of the taker's tour.
// It removes those that the taker may not make, and those that prefer the giver.
func (w *worker) takeOver(taker, giver model.NurseIndex, from int) {
	cur := w.current
	for k, v := range slices.Backward(cur.tours[taker].Visits[from:]) {
		cur.nurseOf[v] = taker
		visit := &w.inst.Visits[v]
		prefersGiver := !w.objective.ignoreAssignment && visit.PreferredNurse == giver
		if visit.Assignment[taker] == forbidden || prefersGiver {
			cur.removeRange(taker, from+k, from+k+1)
		}
	}
}

// replaceNurse opens a tour for nurse in. It first empties the tour of nurse out, who may be nobody: always at the
// limit of tours, and otherwise half the time.
func (w *worker) replaceNurse(out, in model.NurseIndex) {
	if out != nobody && (w.atTourLimit() || oneIn(w.random, 2)) {
		w.current.removeAll(out)
	}
	w.openTour(in)
}

// openTour removes some visits that would suit a nurse, and waives her fixed cost for the insertions of this step.
// No single visit would be worth that cost.
func (w *worker) openTour(n model.NurseIndex) {
	w.waivedNurse = n
	seeds := w.inst.Nurses[n].PreferredVisits
	if len(seeds) == 0 {
		seeds = w.inst.OpenVisits
	}
	w.removeStrings(pick(w.random, seeds), minRemoved)
	w.releasePreferredVisits(n)
}

// releasePreferredVisits removes the visits that prefer a nurse from her colleagues' tours.
func (w *worker) releasePreferredVisits(n model.NurseIndex) {
	if w.objective.ignoreAssignment {
		return
	}
	for _, v := range w.inst.Nurses[n].PreferredVisits {
		if holder := w.current.nurseOf[v]; holder != nobody && holder != n {
			w.current.removeVisit(v)
		}
	}
}
