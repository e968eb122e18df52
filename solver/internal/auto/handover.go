package auto

import (
	"math"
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
	return pick(w.random, w.day.FreeNurses)
}

// exchangeTours gives each of two nurses the other's tour. Either may be idle.
func (w *worker) exchangeTours(a, b model.NurseIndex) {
	if a == b {
		w.cut(a, 0, len(w.tours[a].Visits))
		return
	}
	w.exchangeFrom(a, 0, b, 0)
	if w.random.IntN(2) == 0 {
		w.fetchOwnPatients(a)
		w.fetchOwnPatients(b)
	}
}

// exchangeTails gives the visits after the seed to another nurse, in return for the end of her tour that joins best.
// If she is idle, that splits a tour.
func (w *worker) exchangeTails(seed model.VisitIndex, b model.NurseIndex) {
	const loosened = 3
	a := w.nurseOf[seed]
	if a == b || !w.tours[b].Working && w.working >= w.aim.maxNurses {
		w.removeStrings(seed, fewRemoved)
		return
	}
	i := slices.Index(w.tours[a].Visits, seed) + 1
	here := w.tours[a].Gaps[i]
	j := 0
	least := model.Time(math.MaxInt64)
	for k, gap := range w.tours[b].Gaps {
		there := w.day.Travel(here.From, gap.To)
		back := w.day.Travel(gap.From, here.To)
		if strain := there + back - gap.Leg + max(0, here.Earliest+there-gap.Latest) + max(0, gap.Earliest+back-here.Latest); strain < least {
			j, least = k, strain
		}
	}
	w.exchangeFrom(a, i, b, j)
	for _, joint := range [...]struct {
		nurse    model.NurseIndex
		position int
	}{{a, i}, {b, j}} {
		if size := len(w.tours[joint.nurse].Visits); size > 0 {
			w.removeString(joint.nurse, min(joint.position, size-1), loosened)
		}
	}
}

// exchangeFrom exchanges the ends of two tours, from a position in each.
func (w *worker) exchangeFrom(a model.NurseIndex, i int, b model.NurseIndex, j int) {
	first := w.edit(a)
	second := w.edit(b)
	w.order = append(w.order[:0], first.Visits[i:]...)
	first.Visits = append(first.Visits[:i], second.Visits[j:]...)
	second.Visits = append(second.Visits[:j], w.order...)
	w.takeOver(a, b, i)
	w.takeOver(b, a, j)
}

// takeOver makes the end of a tour the taker's own, less what she may not or should not have.
func (w *worker) takeOver(taker, giver model.NurseIndex, from int) {
	for k, v := range slices.Backward(w.tours[taker].Visits[from:]) {
		w.nurseOf[v] = taker
		if visit := &w.day.Visits[v]; visit.Assignment[taker] == forbidden || !w.aim.packing && visit.PreferredNurse == giver {
			w.cut(taker, from+k, from+k+1)
		}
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
	seeds := w.day.Nurses[n].PreferredVisits
	if len(seeds) == 0 {
		seeds = w.day.OpenVisits
	}
	w.removeStrings(pick(w.random, seeds), fewRemoved)
	w.fetchOwnPatients(n)
}

// fetchOwnPatients takes a nurse's patients off her colleagues' tours.
func (w *worker) fetchOwnPatients(n model.NurseIndex) {
	for _, v := range w.day.Nurses[n].PreferredVisits {
		if holder := w.nurseOf[v]; holder != nobody && holder != n && !w.aim.packing {
			w.unserve(v)
		}
	}
}

// callInUpTo gives an idle nurse a first few visits, whatever that costs, if fewer than so many work.
func (w *worker) callInUpTo(nurses int) {
	idle := slices.DeleteFunc(slices.Clone(w.day.FreeNurses), func(n model.NurseIndex) bool { return w.tours[n].Working })
	if len(idle) == 0 || w.working >= nurses {
		return
	}
	// The cheaper of two favours regular nurses, and still varies.
	n := pick(w.random, idle)
	other := pick(w.random, idle)
	if w.day.Nurses[other].FixedCost < w.day.Nurses[n].FixedCost {
		n = other
	}
	w.setAsideUnserved()
	w.callIn(n)
	w.trimTouched()
	w.recreate(anyCost)
	w.commit()
}

// dismissOne empties the tour that does least for its wage, if any is paid for.
func (w *worker) dismissOne() {
	chosen, worst := nobody, 0.0
	for _, n := range w.day.FreeNurses {
		if t, nurse := &w.tours[n], &w.day.Nurses[n]; t.Working && !nurse.Underway {
			if waste := float64(nurse.FixedCost) / (float64(len(t.Visits)) + w.random.Float64()); waste > worst {
				chosen, worst = n, waste
			}
		}
	}
	if chosen == nobody {
		return
	}
	w.cut(chosen, 0, len(w.tours[chosen].Visits))
	w.trimTouched()
	w.commit()
}
