package auto

import (
	"math/rand/v2"
	"slices"

	"tournee/solver/model"
)

func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

// partner is a nurse who might do well with the seed's tour: one who passes near, or anyone.
func (w *worker) partner(seed model.VisitIndex) model.NurseIndex {
	near := w.day.visits[seed].near()
	if n := w.nurseOf[pick(w.random, near[:min(len(near), 30)])]; n != nobody && w.random.IntN(2) == 0 {
		return n
	}
	return pick(w.random, w.day.free)
}

// exchangeTours gives each of two nurses the other's tour, less what she may not or should not have.
// Either may be idle.
func (w *worker) exchangeTours(a, b model.NurseIndex) {
	if a == b {
		w.cut(a, 0, len(w.tours[a].visits))
		return
	}
	first, second := w.edit(a), w.edit(b)
	first.visits, second.visits = second.visits, first.visits
	for _, pair := range [...][2]model.NurseIndex{{a, b}, {b, a}} {
		taker, giver := pair[0], pair[1]
		for k, v := range slices.Backward(w.tours[taker].visits) {
			w.nurseOf[v] = taker
			if visit := &w.day.visits[v]; visit.assignment[taker] == forbidden || !w.aim.packing && visit.own == giver {
				w.cut(taker, k, k+1)
			}
		}
	}
	if w.random.IntN(2) == 0 {
		w.fetchOwnPatients(a)
		w.fetchOwnPatients(b)
	}
}

// replaceNurse empties one tour, if there is one, and offers the day to another nurse, who counts
// as paid: no single visit would be worth calling her in.
func (w *worker) replaceNurse(out, in model.NurseIndex) {
	if out != nobody && (w.working >= w.aim.maxNurses || w.random.IntN(2) == 0) {
		w.cut(out, 0, len(w.tours[out].visits))
	}
	w.callIn(in)
}

func (w *worker) callIn(n model.NurseIndex) {
	w.calledIn = n
	seeds := w.day.nurses[n].own
	if len(seeds) == 0 {
		seeds = w.day.open
	}
	w.removeStrings(pick(w.random, seeds), meanRemoved/2)
	w.fetchOwnPatients(n)
}

// fetchOwnPatients takes a nurse's patients off her colleagues' tours.
func (w *worker) fetchOwnPatients(n model.NurseIndex) {
	for _, v := range w.day.nurses[n].own {
		if holder := w.nurseOf[v]; holder != nobody && holder != n && !w.aim.packing {
			i := slices.Index(w.tours[holder].visits, v)
			w.cut(holder, i, i+1)
		}
	}
}

// callInAnyone gives an idle nurse a first few visits, whatever that costs.
func (w *worker) callInAnyone() {
	idle := slices.DeleteFunc(slices.Clone(w.day.free), func(n model.NurseIndex) bool { return w.tours[n].working })
	if len(idle) == 0 {
		return
	}
	// The cheaper of two favours regular nurses, and still varies.
	n, other := pick(w.random, idle), pick(w.random, idle)
	if w.day.nurses[other].wage < w.day.nurses[n].wage {
		n = other
	}
	w.setAsideUnserved()
	w.callIn(n)
	w.trimTouched()
	w.recreate(anyCost)
	w.commit()
}

// dismissOne empties the tour that does least for its wage, if any is paid for.
func (w *worker) dismissOne() bool {
	chosen, worst := nobody, 0.0
	for _, n := range w.day.free {
		if t, nurse := &w.tours[n], &w.day.nurses[n]; t.working && !nurse.underway {
			if waste := float64(nurse.wage) / (float64(len(t.visits)) + w.random.Float64()); waste > worst {
				chosen, worst = n, waste
			}
		}
	}
	if chosen == nobody {
		return false
	}
	w.cut(chosen, 0, len(w.tours[chosen].visits))
	w.trimTouched()
	w.commit()
	return true
}
