package auto

import (
	"slices"

	"tournee/solver/model"
)

const (
	// A step removes about two thirds of a tour's worth of visits, within these bounds. Tight tours are seldom
	// rebuilt after more.
	fewRemoved, manyRemoved = 5, 10
	longestString           = 10
)

// ruin takes some visits off their tours, and now and then changes who has a tour.
func (w *worker) ruin() {
	w.calledIn = nobody
	seed := w.seed()
	n := w.nurseOf[seed]
	own := w.day.Visits[seed].PreferredNurse
	mean := min(max(fewRemoved, w.tourLength()*2/3), manyRemoved)
	switch percent := w.random.IntN(100); {
	case percent < 4:
		w.replaceNurse(n, pick(w.random, w.day.FreeNurses))
	case percent < 9 && n != nobody:
		w.exchangeTours(n, w.partner(seed))
	case percent < 15 && own != nobody && own != n && len(w.tours[own].Visits) > 0:
		// The patient and her own nurse may be far apart, which strings of neighbours never mend.
		w.removeString(own, w.random.IntN(len(w.tours[own].Visits)), longestString)
		w.removeStrings(seed, fewRemoved)
	case percent < 28 && n != nobody:
		w.exchangeTails(seed, w.partner(seed))
	case percent < 65:
		w.removeSingles(seed, 2+w.random.IntN(1+int(mean)))
	default:
		w.removeStrings(seed, mean)
	}
	w.trimTouched()
}

// seed is where a step works. It favours a visit that is left out, on a late tour, or with the wrong nurse.
func (w *worker) seed() model.VisitIndex {
	const tries = 12
	if len(w.unserved) > 0 && w.random.IntN(3) == 0 {
		return pick(w.random, w.unserved)
	}
	seed := pick(w.random, w.day.OpenVisits)
	if w.random.IntN(4) == 0 {
		for range tries {
			if n := w.nurseOf[seed]; n != nobody && (w.tours[n].Late > 0 || w.day.Visits[seed].Assignment[n] > 0) {
				break
			}
			seed = pick(w.random, w.day.OpenVisits)
		}
	}
	return seed
}

// tourLength is the mean number of visits in a tour.
func (w *worker) tourLength() float64 {
	return float64(len(w.day.OpenVisits)-len(w.unserved)-len(w.waiting)) / float64(max(1, w.working))
}

// removeSingles cuts the seed and some of its neighbours, wherever they are.
func (w *worker) removeSingles(seed model.VisitIndex, count int) {
	for _, v := range w.day.Visits[seed].Near() {
		if w.nurseOf[v] != nobody && (v == seed || w.random.IntN(2) == 0) {
			w.unserve(v)
			count--
			if count == 0 {
				return
			}
		}
	}
}

// removeStrings cuts a run of visits from each of a few tours that pass near the seed (Christiaens
// and Vanden Berghe, 2020).
func (w *worker) removeStrings(seed model.VisitIndex, mean float64) {
	longest := max(1, min(longestString, w.tourLength()))
	strings := 1 + int(w.random.Float64()*(4*mean/(1+longest)-1))
	for _, v := range w.day.Visits[seed].Near() {
		if n := w.nurseOf[v]; n != nobody && !w.isTouched[n] {
			w.removeString(n, slices.Index(w.tours[n].Visits, v), longest)
			strings--
			if strings <= 0 {
				return
			}
		}
	}
}

// removeString cuts a run around a position, and half the time spares a part of its middle.
func (w *worker) removeString(n model.NurseIndex, position int, longest float64) {
	size := len(w.tours[n].Visits)
	removed := 1 + int(w.random.Float64()*min(float64(size), longest))
	spared := 0
	if removed > 1 && removed < size && w.random.IntN(2) == 0 {
		spared = 1 + w.random.IntN(size-removed)
	}
	length := removed + spared
	first := max(0, position-length+1)
	last := min(position, size-length)
	from := first + w.random.IntN(last-first+1)
	if spared == 0 {
		w.cut(n, from, from+length)
		return
	}
	head := 1 + w.random.IntN(removed-1)
	w.cut(n, from+head+spared, from+length)
	w.cut(n, from, from+head)
}
