package auto

import (
	"cmp"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

const (
	// blinkOdds: one insertion in so many is overlooked, which varies the greedy choice.
	blinkOdds = 64
	// retried bounds how many unserved visits one step tries to place.
	retried = 8
	// With more nurses than manyNurses, a step looks only at tours that pass by nearVisits neighbours.
	manyNurses = 40
	nearVisits = 40

	anyCost model.Cost = 1 << 62
)

// candidate is a place where a visit may fit.
type candidate struct {
	bound    model.Cost // the insertion costs at least this
	fixed    model.Cost // its cost, less the new tour's quote
	nurse    model.NurseIndex
	position int32
	detour   model.Time
}

// setAsideUnserved moves all but a few unserved visits to w.waiting for the length of a step.
func (w *worker) setAsideUnserved() {
	w.waiting = w.waiting[:0]
	if len(w.unserved) > retried {
		for i := range retried {
			j := i + w.random.IntN(len(w.unserved)-i)
			w.unserved[i], w.unserved[j] = w.unserved[j], w.unserved[i]
		}
		w.waiting = append(w.waiting, w.unserved[retried:]...)
		w.unserved = w.unserved[:retried]
	}
}

// recreate inserts each unserved visit where it costs least. It gives up, leaving the draft to be
// undone, as soon as the cost is over the limit.
func (w *worker) recreate(limit model.Cost) bool {
	w.sortForInsertion(w.unserved)
	leftOut := w.priceOf(w.waiting)
	for _, v := range w.unserved {
		// A place that is dearer than what is left under the limit is not worth asking about.
		if !w.insert(v, min(w.price[v], limit-w.tourCosts()-leftOut+1), w.nursesNear(v), true) {
			w.waiting = append(w.waiting, v)
			leftOut += w.price[v]
		}
		if w.tourCosts()+leftOut > limit {
			return false
		}
	}
	w.unserved, w.waiting = w.waiting, w.unserved
	return w.tourCosts()+w.unfairness()+leftOut <= limit
}

// sortForInsertion draws an order: long, far, tight, dear or followed visits first, or at random.
func (w *worker) sortForInsertion(visits []model.VisitIndex) {
	d := w.day
	w.random.Shuffle(len(visits), func(i, j int) { visits[i], visits[j] = visits[j], visits[i] })
	var key func(v model.VisitIndex) int64
	switch w.random.IntN(12) {
	case 0, 1:
		key = func(v model.VisitIndex) int64 { return -int64(d.Visits[v].Duration) }
	case 2, 3:
		key = func(v model.VisitIndex) int64 { return -int64(d.Travel(model.Clinic, d.Visits[v].Place)) }
	case 4:
		key = func(v model.VisitIndex) int64 { return int64(d.Visits[v].Window.To - d.Visits[v].Window.From) }
	case 5, 6:
		key = func(v model.VisitIndex) int64 { return -int64(w.price[v]) }
	case 7, 8:
		key = func(v model.VisitIndex) int64 { return -int64(min(0, d.Visits[v].PreferredNurse)) }
	default:
		return
	}
	slices.SortStableFunc(visits, func(a, b model.VisitIndex) int { return cmp.Compare(key(a), key(b)) })
}

// nursesNear lists the nurses worth asking about a visit.
func (w *worker) nursesNear(v model.VisitIndex) []model.NurseIndex {
	if len(w.day.FreeNurses) <= manyNurses {
		return w.day.FreeNurses
	}
	w.nearby = w.nearby[:0]
	add := func(n model.NurseIndex) {
		if n != nobody && !w.seen[n] {
			w.seen[n] = true
			w.nearby = append(w.nearby, n)
		}
	}
	near := w.day.Visits[v].Near()
	for _, other := range near[:min(len(near), nearVisits)] {
		add(w.nurseOf[other])
	}
	for _, n := range w.touched {
		add(n)
	}
	add(w.day.Visits[v].PreferredNurse)
	add(w.calledIn)
	add(pick(w.random, w.day.FreeNurses))
	for _, n := range w.nearby {
		w.seen[n] = false
	}
	return w.nearby
}

// insert puts a visit in its cheapest legal place among these nurses, if that costs less than worth.
// Only the candidates whose bound could still win go before the rules.
func (w *worker) insert(v model.VisitIndex, worth model.Cost, nurses []model.NurseIndex, blink bool) bool {
	w.listCandidates(v, worth, nurses)
	var best candidate
	bestQuote := instance.Quote{}
	found := false
	for left := w.candidates; len(left) > 0; left = left[1:] {
		for i := range left {
			if left[i].bound < left[0].bound || left[i].bound == left[0].bound && left[i].detour < left[0].detour {
				left[0], left[i] = left[i], left[0]
			}
		}
		c := left[0]
		if c.bound >= worth {
			break
		}
		w.untilBlink--
		if blink && w.untilBlink < 0 {
			w.untilBlink = w.random.IntN(2 * blinkOdds)
			continue
		}
		quote, legal := w.quoteWith(c, v)
		cost := c.fixed + quote.Cost() + w.fined(quote.Late)
		if t := &w.tours[c.nurse]; w.levelling {
			cost += max(0, w.excess(c.nurse, t.ServiceTime+w.day.Visits[v].Duration+quote.Driving)-w.excess(c.nurse, t.ServiceTime+t.Driving))
		}
		if legal && cost < worth {
			best = c
			bestQuote = quote
			found = true
			worth = cost
		}
	}
	if found {
		t := w.edit(best.nurse)
		t.Visits = slices.Insert(t.Visits, int(best.position), v)
		w.settle(best.nurse, bestQuote)
	}
	return found
}

// quoteWith asks the rules only where the gap does not tell all.
func (w *worker) quoteWith(c candidate, v model.VisitIndex) (instance.Quote, bool) {
	t, visit := &w.tours[c.nurse], &w.day.Visits[v]
	if w.day.Direct && t.Draws == 0 && !visit.Draw && t.Late == 0 && t.Gaps[c.position].InTime(visit, w.day.MaxLateness) {
		return instance.Quote{Quote: model.Quote{Driving: t.DrivingLowerBound + c.detour}}, true
	}
	w.order = append(append(append(w.order[:0], t.Visits[:c.position]...), v), t.Visits[c.position:]...)
	return w.quote(c.nurse, w.order)
}

func (w *worker) listCandidates(v model.VisitIndex, worth model.Cost, nurses []model.NurseIndex) {
	d, visit := w.day, &w.day.Visits[v]
	w.candidates = w.candidates[:0]
	for _, n := range nurses {
		t := &w.tours[n]
		if !t.Working && w.working >= w.aim.maxNurses || d.Metric && visit.Duration > t.MaxInsertable {
			continue
		}
		nurse := &d.Nurses[n]
		fixed := visit.Assignment[n]
		if fixed == forbidden || nurse.MaxLoad > 0 && t.Load+visit.Load > nurse.MaxLoad {
			continue
		}
		if w.aim.packing {
			fixed = 0
		}
		if !t.Working && n != w.calledIn {
			fixed += nurse.FixedCost - w.aim.prepaid
		}
		fixed -= t.Cost() + w.fined(t.Late)
		// Driving past what care leaves of her shift makes her late.
		spare := t.ShiftSlack - visit.Duration
		var least model.Time
		if d.Metric {
			least = t.Driving
		}
		if fixed+model.Cost(least)+w.fined(max(0, least-spare)) >= worth {
			continue
		}
		for i := range t.Gaps {
			gap := &t.Gaps[i]
			if gap.Earliest > visit.Window.To {
				break
			}
			if detour, fits := gap.Detour(visit); fits {
				driving := max(least, t.DrivingLowerBound+detour)
				if bound := fixed + model.Cost(driving) + w.fined(max(0, driving-spare)); bound < worth && (driving <= spare || w.fine > 0) {
					w.candidates = append(w.candidates, candidate{bound, fixed, n, int32(i), detour})
				}
			}
		}
	}
}

// placeAll offers every unserved visit to every nurse, first what cannot wait. Unless atAnyCost, a
// visit stays out when that is cheaper.
func (w *worker) placeAll(atAnyCost bool) {
	w.aim = aim{maxNurses: len(w.day.FreeNurses)}
	w.calledIn = nobody
	w.levelling = false
	w.random.Shuffle(len(w.unserved), func(i, j int) { w.unserved[i], w.unserved[j] = w.unserved[j], w.unserved[i] })
	slices.SortStableFunc(w.unserved, func(a, b model.VisitIndex) int {
		first := &w.day.Visits[a]
		second := &w.day.Visits[b]
		return cmp.Or(cmp.Compare(second.Unserved, first.Unserved), cmp.Compare(first.Window.To, second.Window.To))
	})
	w.unserved = slices.DeleteFunc(w.unserved, func(v model.VisitIndex) bool {
		worth := w.day.Visits[v].Unserved
		if atAnyCost {
			worth = anyCost
		}
		return w.run.ctx.Err() == nil && w.insert(v, worth, w.day.FreeNurses, false)
	})
	w.keep()
}
