package auto

import (
	"math"

	"tournee/solver/internal/layout"
)

// Temperatures and prices, as multiples of the day's typical amounts. They were tuned on days of
// 50 to 100 visits.
const (
	annealHot, annealCold               = 0.1, 0.05
	annealBase, annealRise, annealDecay = 0.5, 0.03, 0.0005
	releaseHeat                         = 0.2
	releaseBase, releaseRise            = 5, 0.3
	// After this share of the budget, or so many steps for each visit, one more nurse is thought
	// impossible to release for now.
	patience, patienceSteps = 0.1, 500
)

// anneal improves a solution with so many nurses, until that share of the budget is spent.
func (w *worker) anneal(from *solution, nurses int, until float64) {
	d := w.day
	scale := 2*d.Leg + d.Preference
	prices := pricing{base: annealBase * scale, rise: annealRise * scale, decay: annealDecay}
	w.load(from.orders)
	w.resetPrices(prices)
	if w.working > nurses {
		w.dismissOne()
	}
	w.aimAt(nurses, false)
	if from.short {
		// Somebody must be left out, and only the true costs can say who.
		w.setPrices(func(*layout.Visit) float64 { return math.Inf(1) })
	}
	if w.working < nurses {
		w.callInAnyone()
	}
	// A round on a small day is short, so its prices must gather speed sooner.
	haste := 1 + 0.5/float64(min(len(d.Open), 100))
	w.cool(annealHot*scale, annealCold*d.Leg, until, func() bool {
		if from.short {
			return true
		}
		// The longer that no plan is complete, the faster prices rise.
		if prices.rise = min(prices.rise*haste, scale); w.missed() <= from.missed {
			prices.rise = annealRise * scale
		}
		w.steerPrices(prices)
		return true
	})
	if w.missed() > from.missed {
		// With a nurse more for the last few visits, these tours may still be the best so far.
		w.placeAll(false)
	}
}

// cool steps at a temperature that falls geometrically, until that share of the budget is spent or
// look, which it calls every few steps, returns false.
func (w *worker) cool(hot, cold, until float64, look func() bool) {
	const stepsPerLook = 16
	began := w.done()
	for now := began; now < min(until, 1); now = w.done() {
		temperature := hot * math.Pow(cold/hot, (now-began)/(until-began))
		for i := 0; i < stepsPerLook && w.run.ctx.Err() == nil; i++ {
			w.step(temperature)
		}
		w.run.offer(nil, now)
		if !look() {
			return
		}
	}
}

// release takes nurses off a solution, one at a time, for as long as the others can absorb their
// visits.
func (w *worker) release(from *solution, until float64) {
	d := w.day
	prices := pricing{base: releaseBase * d.Leg, rise: releaseRise * d.Leg}
	for packed := from; packed != nil && packed.working > 1 && w.done() < until; {
		w.load(packed.orders)
		if !w.dismissOne() {
			return
		}
		w.aimAt(w.working, true)
		w.resetPrices(prices)
		packed = nil
		w.cool(releaseHeat*d.Leg, releaseHeat*d.Leg, min(until, w.done()+min(patience, w.shareOf(patienceSteps))), func() bool {
			w.steerPrices(prices)
			if s := w.best[w.aim.maxNurses]; s != nil && s.missed <= from.missed {
				packed = s
			}
			return packed == nil
		})
	}
}

// triage packs in as many as it can of the visits that are dearest to leave out, when nurses are
// short. Cheaper ones make room meanwhile, and long ones give way to short ones.
func (w *worker) triage(from *solution, until float64) {
	d := w.day
	w.load(from.orders)
	w.aimAt(len(d.Free), true)
	dearest := w.dearestMissed()
	w.setPrices(func(v *layout.Visit) float64 {
		switch {
		case v.Unserved < dearest:
			return 0
		case v.Unserved > dearest:
			return math.Inf(1)
		}
		return max(6*d.Leg-float64(v.Duration), 3*d.Leg)
	})
	w.cool(d.Leg, 0.1*d.Leg, until, func() bool { return w.dearestMissed() >= dearest })
	w.placeAll(false)
}
