package auto

import (
	"slices"

	"tournee/solver/model"
)

const (
	// A step removes about two thirds as many visits as a tour has, within these bounds. Tight tours are seldom
	// rebuilt after a larger removal.
	minRemoved, maxRemoved = 5, 10
	// A string is a run of consecutive visits in one tour.
	maxStringLength = 10
)

// ruin removes some visits from their tours, by an operator drawn at random. Some operators also change which nurse
// has a tour. One that does not apply to the seed visit leaves its chances to the next.
func (w *worker) ruin(seed model.VisitIndex) {
	cur := w.current
	w.waivedNurse = nobody
	n := cur.nurseOf[seed]
	preferred := w.inst.Visits[seed].PreferredNurse
	meanRemoved := min(max(minRemoved, w.meanTourLength()*2/3), maxRemoved)

	percent := w.random.IntN(100)
	switch {
	case percent < 4:
		w.replaceNurse(n, pick(w.random, w.inst.FreeNurses))
	case percent < 9 && n != nobody:
		w.exchangeTours(n, w.pickPartner(seed))
	case percent < 15 && preferred != nobody && preferred != n && len(cur.tours[preferred].Visits) > 0:
		// The preferred nurse's tour may be far from the patient, where removing neighbours would never touch it.
		position := w.random.IntN(len(cur.tours[preferred].Visits))
		w.removeString(preferred, position, maxStringLength)
		w.removeStrings(seed, minRemoved)
	case percent < 28 && n != nobody:
		w.exchangeTails(seed, w.pickPartner(seed))
	case percent < 65:
		w.removeNeighbours(seed, 2+w.random.IntN(1+int(meanRemoved)))
	default:
		w.removeStrings(seed, meanRemoved)
	}
	cur.updateEditedTours()
}

// pickSeed draws the visit around which a step works. It favours one that is unserved, on a late tour, or with a nurse
// who pays to have it.
func (w *worker) pickSeed() model.VisitIndex {
	const tries = 12
	cur := w.current
	if len(cur.unserved) > 0 && oneIn(w.random, 3) {
		return pick(w.random, cur.unserved)
	}

	seed := pick(w.random, w.inst.OpenVisits)
	if oneIn(w.random, 4) {
		for range tries {
			n := cur.nurseOf[seed]
			if n != nobody && (cur.tours[n].Late > 0 || w.inst.Visits[seed].Assignment[n] > 0) {
				break
			}
			seed = pick(w.random, w.inst.OpenVisits)
		}
	}
	return seed
}

// removeNeighbours removes the seed and about every other one of its neighbours, up to count visits in all.
func (w *worker) removeNeighbours(seed model.VisitIndex, count int) {
	cur := w.current
	for _, v := range w.inst.Visits[seed].Near() {
		if cur.nurseOf[v] != nobody && (v == seed || oneIn(w.random, 2)) {
			cur.removeVisit(v)
			count--
			if count == 0 {
				return
			}
		}
	}
}

// removeStrings removes a string from each of a few tours that pass near the seed (Christiaens and Vanden Berghe,
// 2020). On average it removes about meanRemoved visits.
func (w *worker) removeStrings(seed model.VisitIndex, meanRemoved float64) {
	cur := w.current
	maxLength := max(1, min(maxStringLength, w.meanTourLength()))
	maxStrings := 4*meanRemoved/(1+maxLength) - 1
	count := 1 + int(w.random.Float64()*maxStrings)
	for _, v := range w.inst.Visits[seed].Near() {
		if n := cur.nurseOf[v]; n != nobody && !cur.isEdited[n] {
			w.removeString(n, slices.Index(cur.tours[n].Visits, v), maxLength)
			count--
			if count <= 0 {
				return
			}
		}
	}
}

// removeString removes a string around a position of a tour. Half the time it is a split string: a longer one whose
// middle stays.
func (w *worker) removeString(n model.NurseIndex, position int, maxLength float64) {
	cur := w.current
	size := len(cur.tours[n].Visits)
	removed := 1 + int(w.random.Float64()*min(float64(size), maxLength))
	kept := 0
	if removed > 1 && removed < size && oneIn(w.random, 2) {
		kept = 1 + w.random.IntN(size-removed)
	}

	length := removed + kept
	firstStart := max(0, position-length+1)
	lastStart := min(position, size-length)
	start := firstStart + w.random.IntN(lastStart-firstStart+1)
	if kept == 0 {
		cur.removeRange(n, start, start+length)
		return
	}
	head := 1 + w.random.IntN(removed-1)
	cur.removeRange(n, start+head+kept, start+length)
	cur.removeRange(n, start, start+head)
}
