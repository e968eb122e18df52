package auto

import (
	"math/rand/v2"
	"slices"

	"tournee/solver/model"
)

func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

// partner is a nurse who might do well with the seed's tour: one who passes near, or anyone.
func (w *worker) partner(seed model.VisitIndex) model.NurseIndex {
	near := w.day.Visits[seed].Near()
	if n := w.nurseOf[pick(w.random, near[:min(len(near), 30)])]; n != nobody && w.random.IntN(2) == 0 {
		return n
	}
	return pick(w.random, w.day.Free)
}

// exchangeTours gives each of two nurses the other's tour, less what she may not or should not have.
// Either may be idle.
func (w *worker) exchangeTours(a, b model.NurseIndex) {
	if a == b {
		w.cut(a, 0, len(w.tours[a].Visits))
		return
	}
	first, second := w.edit(a), w.edit(b)
	first.Visits, second.Visits = second.Visits, first.Visits
	for _, pair := range [...][2]model.NurseIndex{{a, b}, {b, a}} {
		taker, giver := pair[0], pair[1]
		for k, v := range slices.Backward(w.tours[taker].Visits) {
			w.nurseOf[v] = taker
			if visit := &w.day.Visits[v]; visit.Assignment[taker] == forbidden || !w.aim.packing && visit.Own == giver {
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
		w.cut(out, 0, len(w.tours[out].Visits))
	}
	w.callIn(in)
}

func (w *worker) callIn(n model.NurseIndex) {
	w.calledIn = n
	seeds := w.day.Nurses[n].Own
	if len(seeds) == 0 {
		seeds = w.day.Open
	}
	w.removeStrings(pick(w.random, seeds), meanRemoved/2)
	w.fetchOwnPatients(n)
}

// fetchOwnPatients takes a nurse's patients off her colleagues' tours.
func (w *worker) fetchOwnPatients(n model.NurseIndex) {
	for _, v := range w.day.Nurses[n].Own {
		if holder := w.nurseOf[v]; holder != nobody && holder != n && !w.aim.packing {
			i := slices.Index(w.tours[holder].Visits, v)
			w.cut(holder, i, i+1)
		}
	}
}

// callInAnyone gives an idle nurse a first few visits, whatever that costs.
func (w *worker) callInAnyone() {
	idle := slices.DeleteFunc(slices.Clone(w.day.Free), func(n model.NurseIndex) bool { return w.tours[n].Working })
	if len(idle) == 0 {
		return
	}
	// The cheaper of two favours regular nurses, and still varies.
	n, other := pick(w.random, idle), pick(w.random, idle)
	if w.day.Nurses[other].Wage < w.day.Nurses[n].Wage {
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
	for _, n := range w.day.Free {
		if t, nurse := &w.tours[n], &w.day.Nurses[n]; t.Working && !nurse.Underway {
			if waste := float64(nurse.Wage) / (float64(len(t.Visits)) + w.random.Float64()); waste > worst {
				chosen, worst = n, waste
			}
		}
	}
	if chosen == nobody {
		return false
	}
	w.cut(chosen, 0, len(w.tours[chosen].Visits))
	w.trimTouched()
	w.commit()
	return true
}
