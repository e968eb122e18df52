package auto

import (
	"math"

	"tournee/solver/internal/instance"
)

// task is a worker's job: to anneal a solution with so many nurses, until that share of the budget is spent.
type task struct {
	from   *solution
	nurses int
	until  float64
	// atMost, if later, is how long it goes on without having met a full plan.
	atMost float64
	// rival, if set, ends the task once the prices show that no full plan would beat it.
	rival *solution
	// tidying says that the solution is a first plan, with far too many nurses.
	tidying bool
	// descending says that other tasks will even out the loads.
	descending bool
}

func (w *worker) anneal(t task) {
	d := w.day
	w.load(t.from.orders)
	if w.working > t.nurses {
		w.dismissOne()
	}
	w.aimAt(t.nurses, false)
	if d.MeanFixedCost == 0 {
		w.aim.maxNurses = len(d.FreeNurses)
	}
	w.aim.unfair = t.tidying || t.descending
	hot := max(0.1*w.scale(), 0.6*d.MeanDepotLeg)
	cold := 0.05 * d.MeanDepotLeg
	if t.from.short {
		// Somebody must be left out, and only the true costs can say who.
		w.setPrices(func(*instance.Visit) float64 { return math.Inf(1) })
		w.callInUpTo(t.nurses)
		w.cool(hot, cold, t.until, func() bool { return true })
		return
	}
	m := w.openMarket(t)
	w.callInUpTo(t.nurses)
	if w.cool(hot, cold, t.until, m.steer) && !m.metFull {
		w.cool(hot, hot, t.atMost, func() bool { return m.steer() && !m.metFull })
	}
	w.tighten()
	if w.missed() > t.from.missed {
		// With a nurse more for the last few visits, these tours may still be the best so far.
		w.placeAll(false)
	}
}

// cool steps at a temperature that falls geometrically, until that share of the budget is spent. It calls
// look every few steps, and returns false as soon as look does.
func (w *worker) cool(hot, cold, until float64, look func() bool) bool {
	// A look goes through every visit, so a large day has fewer.
	stepsPerLook := max(16, len(w.day.OpenVisits)/6)
	began := w.done()
	for now := began; now < min(until, 1); now = w.done() {
		temperature := hot * math.Pow(cold/hot, (now-began)/(until-began))
		for i := 0; i < stepsPerLook && w.run.ctx.Err() == nil; i++ {
			w.step(temperature)
		}
		w.keep()
		w.run.offer(nil, now)
		if !look() {
			return false
		}
	}
	return true
}

// descend dismisses one nurse after another, for as long as the others absorb her visits at a fair price.
func (w *worker) descend(from *solution, until float64) {
	// Each number of nurses gets so many steps for each visit: the first if a full plan comes, else the second.
	const brief, patient = 15, 500
	for from.working > 1 && w.done() < until {
		now := w.done()
		w.anneal(task{
			from: from, nurses: from.working - 1, rival: from, descending: true,
			until: now + min(0.03, w.run.shareOf(brief)), atMost: min(until, now+min(0.15, w.run.shareOf(patient))),
		})
		var next *solution
		for _, s := range w.best[:from.working] {
			if s.beats(next) {
				next = s
			}
		}
		if next == nil || next.missed > from.missed || float64(next.cost-from.cost) > w.day.MeanFixedCost/2 {
			return
		}
		from = next
	}
}

// triage packs in as many as it can of the visits that are dearest to leave out, when nurses are
// short. Cheaper ones make room meanwhile, and long ones give way to short ones.
func (w *worker) triage(from *solution, until float64) {
	d := w.day
	w.load(from.orders)
	w.aimAt(len(d.FreeNurses), true)
	dearest := w.dearestMissed()
	w.setPrices(func(v *instance.Visit) float64 {
		switch {
		case v.Unserved < dearest:
			return 0
		case v.Unserved > dearest:
			return math.Inf(1)
		}
		return max(6*d.MeanDepotLeg-float64(v.Duration), 3*d.MeanDepotLeg)
	})
	w.cool(d.MeanDepotLeg, 0.1*d.MeanDepotLeg, until, func() bool { return w.dearestMissed() >= dearest })
	w.placeAll(false)
}
