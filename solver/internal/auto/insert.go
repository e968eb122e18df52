package auto

import (
	"math"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// blinking says whether an insertion skips a candidate now and then, which varies the greedy choice.
// The word is that of Christiaens and Vanden Berghe (2020).
type blinking bool

const (
	withBlinks    blinking = true
	withoutBlinks blinking = false

	// blinkPeriod is the mean number of candidates from one blink to the next.
	blinkPeriod = 64
)

// candidate is a position where a visit may fit.
type candidate struct {
	// bound is a lower bound on the cost of the insertion.
	bound model.Cost
	// offset gives the cost of the insertion when the new tour's quote and lateness penalty are added to it.
	offset   model.Cost
	nurse    model.NurseIndex
	position int32
	detour   model.Time
}

// insert puts a visit in its cheapest allowed position among these nurses' tours, if that costs less than limit.
// It evaluates the candidates from the lowest bound up, and only while one could still win.
// The caller takes the visit off the unserved list.
func (w *worker) insert(v model.VisitIndex, limit model.Cost, nurses []model.NurseIndex, blinks blinking) bool {
	cur := w.current
	if cur.joint != nil {
		return w.jointInserter.insert(v, limit, nurses, blinks)
	}
	w.listCandidates(v, limit, nurses)

	var best candidate
	var bestQuote instance.Quote
	found := false
	for left := w.candidates; len(left) > 0; left = left[1:] {
		moveLowestToFront(left)
		c := left[0]
		if c.bound >= limit {
			break
		}
		if skips := w.blink(blinks); skips {
			continue
		}

		quote, allowed := w.quoteInsertion(c, v, limit)
		cost := c.offset + w.objective.routeCost(quote) + cur.latenessCost(quote.Late)
		if w.balanceLoads {
			cost += w.addedImbalance(c.nurse, v, quote.Driving)
		}
		if allowed && cost < limit {
			best, bestQuote = c, quote
			found = true
			limit = cost
		}
	}

	if found {
		tour := cur.edit(best.nurse)
		tour.Visits = slices.Insert(tour.Visits, int(best.position), v)
		cur.updateTour(best.nurse, bestQuote)
	}
	return found
}

// blink counts one more candidate, and reports whether to skip it.
func (w *worker) blink(blinks blinking) bool {
	w.untilBlink--
	if blinks == withoutBlinks || w.untilBlink >= 0 {
		return false
	}
	w.untilBlink = w.random.IntN(2 * blinkPeriod)
	return true
}

// moveLowestToFront is one pass of a selection sort, by bound and then by detour. Few candidates are ever evaluated,
// so a full sort would be wasted.
func moveLowestToFront(list []candidate) {
	front := &list[0]
	for i := range list {
		if c := &list[i]; c.bound < front.bound || c.bound == front.bound && c.detour < front.detour {
			*front, *c = *c, *front
		}
	}
}

// quoteInsertion evaluates the tour with the visit inserted. It runs the scheduler only if the gap cannot tell.
// The quote is only a bound if the insertion costs limit or more.
func (w *worker) quoteInsertion(
	c candidate, v model.VisitIndex, limit model.Cost,
) (quote instance.Quote, allowed bool) {
	tour, visit := &w.current.tours[c.nurse], &w.inst.Visits[v]
	gapIsExact := w.inst.GapsAreExact && tour.Draws == 0 && !visit.Draw && tour.Late == 0
	if gapIsExact && tour.Gaps[c.position].FitsInTime(visit, w.inst.MaxLateness) {
		quote.Driving = tour.DrivingLowerBound + c.detour
		return quote, true
	}

	order := w.order[:0]
	order = append(order, tour.Visits[:c.position]...)
	order = append(order, v)
	order = append(order, tour.Visits[c.position:]...)
	w.order = order
	if w.objective.ignoreRisk {
		return w.current.quote(c.nurse, order)
	}
	return w.current.quoteBelow(c.nurse, order, limit-c.offset)
}

// addedImbalance estimates what a visit adds to the cost of uneven loads, given the nurse's driving with it.
func (w *worker) addedImbalance(n model.NurseIndex, v model.VisitIndex, driving model.Time) model.Cost {
	cur := w.current
	tour := &cur.tours[n]
	before := cur.excessLoadCost(n, tour.ServiceTime+tour.Driving)
	after := cur.excessLoadCost(n, tour.ServiceTime+w.inst.Visits[v].Duration+driving)
	return max(0, after-before)
}

// listCandidates fills w.candidates with the positions where a visit may fit for less than limit.
// It takes constant time for each position.
func (w *worker) listCandidates(v model.VisitIndex, limit model.Cost, nurses []model.NurseIndex) {
	inst, cur := w.inst, w.current
	visit := &inst.Visits[v]
	w.candidates = w.candidates[:0]
	for _, n := range nurses {
		tour := &cur.tours[n]
		if !tour.Working && w.atTourLimit() || inst.Metric && visit.Duration > tour.MaxInsertable {
			continue
		}
		nurse := &inst.Nurses[n]
		if visit.Assignment[n] == forbidden || nurse.MaxLoad > 0 && tour.Load+visit.Load > nurse.MaxLoad {
			continue
		}

		offset := -w.objective.routeCost(tour.Quote) - cur.latenessCost(tour.Late)
		if !w.objective.ignoreAssignment {
			offset += visit.Assignment[n] + w.surchargeFor(n)
		}
		if !tour.Working && n != w.waivedNurse {
			offset += nurse.FixedCost - w.objective.unusedNurseCharge
		}
		w.listCandidatesInTour(visit, limit, n, offset)
	}
}

func (w *worker) surchargeFor(n model.NurseIndex) model.Cost {
	if w.surcharges == nil {
		return 0
	}
	return w.surcharges[n]
}

// listCandidatesInTour appends the candidates of one nurse's tour.
func (w *worker) listCandidatesInTour(visit *instance.Visit, limit model.Cost, n model.NurseIndex, offset model.Cost) {
	cur := w.current
	tour := &cur.tours[n]
	// With more driving than maxDriving, the nurse would end late.
	maxDriving := tour.ShiftSlack - visit.Duration
	// In a metric instance, one more visit lowers neither the driving nor any other cost of the tour.
	var minDriving model.Time
	var minCost model.Cost
	if w.inst.Metric {
		minDriving = tour.LeastDriving()
		minCost = model.Cost(minDriving) + tour.Extra
		if !w.objective.ignoreRisk {
			minCost += riskCost(tour.Quote)
		}
	}
	boundFor := func(driving model.Time) model.Cost {
		return offset + max(model.Cost(driving), minCost) + cur.latenessCost(max(0, driving-maxDriving))
	}
	if boundFor(minDriving) >= limit {
		return
	}

	for i := range tour.Gaps {
		gap := &tour.Gaps[i]
		if gap.Earliest > visit.Window.To {
			break
		}
		detour, fits := gap.Detour(visit)
		if !fits {
			continue
		}
		driving := max(minDriving, tour.DrivingLowerBound+detour)
		bound := boundFor(driving)
		if visit.Preferred != nil && !w.ignorePreferred {
			bound += w.inst.PreferredRate * model.Cost(distance(gap.Starts(visit), *visit.Preferred))
		}
		if bound < limit && (driving <= maxDriving || cur.latenessPenalty > 0) {
			c := candidate{bound: bound, offset: offset, nurse: n, position: int32(i), detour: detour}
			w.candidates = append(w.candidates, c)
		}
	}
}

// distance is the time between two spans, or 0 if they meet. It is capped as the rules cap it.
func distance(a, b model.Span) model.Time {
	return min(max(0, a.From-b.To, b.From-a.To), math.MaxInt32)
}
