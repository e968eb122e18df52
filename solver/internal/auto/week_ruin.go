package auto

import (
	"slices"

	"tournee/solver/model"
)

// ruin removes some visits, and lists in w.pending the series to insert. It starts with one of the day's own operators.
// It may then take the series that it touched off their other days, so that their days, nurse and hour can change.
func (w *weekWorker) ruin() {
	cur := w.current
	w.takeSomeMissing()
	s := w.pickSeries()
	d, seed, found := w.pickOccurrence(s)
	if !found {
		w.addPending(s)
		return
	}

	percent := w.random.IntN(100)
	switch {
	case percent < 2 && cur.faceCost > 0 && cur.isServed(d, seed):
		day := cur.workers[d]
		persons := cur.days[d].persons
		w.exchangeWeeks(persons[day.current.nurseOf[seed]], persons[day.pickPartner(seed)])
	case percent < 42:
		w.dayWorker(d).ruin(seed)
	case percent < 57:
		cur.workers[d].removeNeighbours(seed, 1+w.random.IntN(3))
		w.removeOtherDays()
	default:
		w.dayWorker(d).ruin(seed)
		w.ruinOtherDays(d, seed)
		w.removeOtherDays()
	}
	w.collectRemoved()
}

// takeSomeMissing moves a few missing series, drawn at random, to w.pending. That bounds the work of a step.
func (w *weekWorker) takeSomeMissing() {
	const maxRetried = 6
	cur := w.current
	w.pending = w.pending[:0]
	for len(cur.missing) > 0 && len(w.pending) < maxRetried {
		w.addPending(pick(w.random, cur.missing))
	}
}

func (w *weekWorker) addPending(s seriesIndex) {
	w.pending = appendNew(w.pending, s)
	w.current.missing = slices.DeleteFunc(w.current.missing, func(other seriesIndex) bool { return other == s })
}

// pickSeries favours one that is missing.
func (w *weekWorker) pickSeries() seriesIndex {
	if len(w.pending) > 0 && oneIn(w.random, 3) {
		return pick(w.random, w.pending)
	}
	return pick(w.random, w.current.visits).series
}

// pickOccurrence draws a visit of a series on a day that it may have. It fails if the search cannot change that day.
func (w *weekWorker) pickOccurrence(s seriesIndex) (d model.Day, v model.VisitIndex, found bool) {
	cur := w.current
	days := []model.Day(cur.daysOf(s))
	if len(days) == 0 || oneIn(w.random, 4) {
		days = cur.series[s].days
	}
	if len(days) == 0 {
		return 0, 0, false
	}
	d = pick(w.random, days)
	if len(cur.heads[s][d]) == 0 || len(cur.workers[d].inst.FreeNurses) == 0 {
		return 0, 0, false
	}
	return d, pick(w.random, cur.heads[s][d]), true
}

// exchangeWeeks gives each of two nurses the other's tours, on each day on which both are free. Their patients then
// meet no more nurses than before.
func (w *weekWorker) exchangeWeeks(a, b person) {
	if a == b {
		return
	}
	for d, layout := range w.current.days {
		day := w.current.workers[d]
		first, firstWorks := layout.nurses[a]
		second, secondWorks := layout.nurses[b]
		if firstWorks && secondWorks && day.inst.Nurses[first].IsFree && day.inst.Nurses[second].IsFree {
			day.exchangeTours(first, second)
		}
	}
}

// ruinOtherDays makes room around a visit on up to two other days that it may have.
func (w *weekWorker) ruinOtherDays(d model.Day, seed model.VisitIndex) {
	cur := w.current
	s := cur.visitOn(d, seed).series
	for range w.random.IntN(3) {
		other := pick(w.random, cur.series[s].days)
		if heads := cur.heads[s][other]; other != d && len(heads) > 0 {
			cur.workers[other].removeStrings(heads[0], minRemoved-1)
		}
	}
}

// removeOtherDays takes some of the series that have lost a visit off all their days.
func (w *weekWorker) removeOtherDays() {
	cur := w.current
	w.collectRemoved()
	for _, s := range w.pending {
		if !w.chooser.hasChoice(s) || oneIn(w.random, 3) {
			continue
		}
		for _, d := range cur.daysOf(s) {
			for _, v := range cur.heads[s][d] {
				if cur.isServed(d, v) {
					cur.workers[d].current.removeVisit(v)
				}
			}
		}
	}
}

// collectRemoved brings the edited tours and the count of faces up to date, and moves what the days have lost to
// w.pending.
func (w *weekWorker) collectRemoved() {
	cur := w.current
	for d, day := range cur.workers {
		if len(day.current.edited) == 0 {
			continue
		}
		day.current.updateEditedTours()
		for _, v := range day.current.unserved {
			w.addPending(cur.visitOn(model.Day(d), v).series)
		}
		day.current.unserved = day.current.unserved[:0]
	}
	if cur.faceCost > 0 {
		w.recountFaces()
	}
}

// recountFaces goes through the visits that have left the tour in which the step found them.
func (w *weekWorker) recountFaces() {
	cur := w.current
	for d, day := range cur.workers {
		for _, n := range day.current.edited {
			for _, v := range day.current.savedTours[n].Visits {
				if day.current.nurseOf[v] != n {
					cur.countFaces(cur.visitOn(model.Day(d), v).patient)
				}
			}
		}
	}
}
