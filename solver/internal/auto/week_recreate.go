package auto

import (
	"cmp"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// effort says whether an insertion may skip some tours and positions, as those of a step do.
type effort bool

const (
	thorough effort = true
	quick    effort = false
)

// recreate inserts the pending series. It returns false as soon as the objective is over the threshold, and the caller
// must then undo the step.
func (w *weekWorker) recreate(threshold model.Cost) (accepted bool) {
	cur := w.current
	w.sortForInsertion(w.pending)
	penalties := w.penaltyFor(cur.missing)
	for _, s := range w.pending {
		w.insertSeries(s, threshold-penalties, quick)
		if cur.isMissing(s) {
			cur.missing = append(cur.missing, s)
			penalties += cur.costOfMissing(s, w.penalty[s])
		}
		if w.tourCosts()+penalties > threshold {
			return false
		}
	}
	return w.tourCosts()+cur.imbalanceCost()+penalties <= threshold
}

// insertSeries inserts each unserved visit of a series where it costs least, unless its penalty is lower still, or the
// tours would cost more than the ceiling. If the series is in no tour, its days, hour and nurse are chosen first.
func (w *weekWorker) insertSeries(s seriesIndex, ceiling model.Cost, how effort) {
	cur := w.current
	favourite := noOne
	if served, _ := cur.countServed(s); served == 0 && w.chooser.hasChoice(s) {
		favourite = w.chooser.choose(s, ceiling-w.tourCosts()+1, how)
	}

	days := cur.daysOf(s)
	first := w.random.IntN(max(1, len(days)))
	for i := range days {
		d := days[(first+i)%len(days)]
		for _, v := range cur.heads[s][d] {
			if cur.isServed(d, v) {
				continue
			}
			day := w.dayWorker(d)
			w.setSurcharges(d, v, favourite)
			limit := min(w.unservedPenalty(s, &day.inst.Visits[v], how), ceiling-w.tourCosts()+1)
			if inserted := day.insert(v, limit, nursesToTry(day, v, how), blinking(how == quick)); inserted {
				w.countFacesOf(s)
			}
		}
	}
}

// unservedPenalty is what it costs to leave a visit of a series out. A thorough insertion goes by the true cost.
func (w *weekWorker) unservedPenalty(s seriesIndex, visit *instance.Visit, how effort) model.Cost {
	if how == thorough {
		return visit.Unserved
	}
	return min(w.penalty[s], visit.Unserved)
}

func nursesToTry(day *worker, v model.VisitIndex, how effort) []model.NurseIndex {
	if how == thorough {
		return day.inst.FreeNurses
	}
	return day.nursesNear(v)
}

func (w *weekWorker) countFacesOf(s seriesIndex) {
	for _, v := range w.current.series[s].visits {
		w.current.countFaces(w.current.visits[v].patient)
	}
}

// setSurcharges has a day's next insertion pay for a nurse who is new to the patient. The favourite, who may be no one,
// stands for the first nurse while the patient has none.
func (w *weekWorker) setSurcharges(d model.Day, v model.VisitIndex, favourite person) {
	cur := w.current
	if cur.faceCost == 0 {
		return
	}
	met := cur.nursesMet(cur.visitOn(d, v).patient)
	surcharges := cur.workers[d].surcharges
	for n, p := range cur.days[d].persons {
		isKnown := slices.Contains(met, p) || p == favourite
		if isKnown || len(met) == 0 && favourite == noOne {
			surcharges[n] = 0
		} else {
			surcharges[n] = cur.faceCost
		}
	}
}

// sortForInsertion sorts series by a criterion drawn at random. Ties are in random order.
func (w *weekWorker) sortForInsertion(list []seriesIndex) {
	cur := w.current
	week := cur.rules.Week()
	shuffle(w.random, list)
	visitOf := func(s seriesIndex) *model.WeekVisit { return &week.Visits[cur.series[s].visits[0]] }

	var key func(s seriesIndex) int64
	switch w.random.IntN(12) {
	case 0, 1: // the longest and heaviest first
		key = func(s seriesIndex) int64 { return -int64(visitOf(s).Duration) - int64(visitOf(s).Load) }
	case 2, 3: // the farthest from the clinic first
		key = func(s seriesIndex) int64 { return -int64(week.Travel[model.Clinic][visitOf(s).Place]) }
	case 4, 5: // the most days first
		key = func(s seriesIndex) int64 { return -int64(len(cur.daysOf(s))) }
	case 6: // the fewest patterns first
		key = func(s seriesIndex) int64 { return int64(len(cur.series[s].patterns)) }
	case 7, 8: // the highest penalty first
		key = func(s seriesIndex) int64 { return -int64(w.penalty[s]) }
	default:
		return
	}
	slices.SortStableFunc(list, func(a, b seriesIndex) int { return cmp.Compare(key(a), key(b)) })
}

// sortByPriority puts first the series whose visits cost most to leave out, and then those with the fewest patterns.
func (w *weekWorker) sortByPriority(list []seriesIndex) {
	series, visits := w.current.series, w.current.rules.Week().Visits
	shuffle(w.random, list)
	slices.SortStableFunc(list, func(a, b seriesIndex) int {
		first, second := &series[a], &series[b]
		return cmp.Or(
			cmp.Compare(visits[second.visits[0]].UnservedCost, visits[first.visits[0]].UnservedCost),
			cmp.Compare(len(first.patterns), len(second.patterns)),
		)
	})
}
