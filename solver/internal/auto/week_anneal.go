package auto

import (
	"math"
	"slices"
)

// unlimitedTours is more than any week has.
const unlimitedTours = 1 << 20

// weekTask is one annealing run of one worker. Its temperature follows from the progress of the whole search.
type weekTask struct {
	from *weekSolution
	// removeTour and addTour change the tours at the start. With both, a tour may move to another day.
	removeTour, addTour bool
	// until is the progress at which the task ends.
	until float64
	// settleSteps, if set, ends the task that many steps after its first complete solution: one that serves as much as
	// from does.
	settleSteps int
}

// anneal runs a task, and returns the best solution that it meets.
func (w *weekWorker) anneal(t weekTask) *weekSolution {
	cur := w.current
	cur.load(t.from)
	w.best = nil
	penalties := newWeekPenalties(w)
	w.setFleet(t)

	stepsPerCheckpoint := max(16, len(cur.visits)/6)
	lastStep := math.MaxInt
	began := w.progress()
	for now := began; now < min(t.until, 1) && w.steps < lastStep; now = w.progress() {
		temperature := w.run.temperatureAt(now)
		for i := 0; i < stepsPerCheckpoint && w.run.ctx.Err() == nil; i++ {
			w.step(temperature)
		}
		w.recordIfBest()
		w.run.reportProgress(now)

		penalties.update((now - began) / (t.until - began))
		if t.settleSteps > 0 && cur.unservedCost() <= t.from.unservedCost {
			lastStep = min(lastStep, w.steps+t.settleSteps)
		}
	}
	w.insertMissing()
	if w.best == nil {
		return t.from
	}
	return w.best
}

// setFleet limits the number of tours, since annealing alone hardly changes it.
func (w *weekWorker) setFleet(t weekTask) {
	w.maxTours = unlimitedTours
	w.unusedNurseCharge = 0
	if w.run.scale.fixedCost == 0 {
		return
	}

	w.maxTours = w.current.tourCount()
	for _, day := range w.current.workers {
		w.unusedNurseCharge = max(w.unusedNurseCharge, day.current.highestFixedCost())
	}
	if t.removeTour {
		w.removeTour()
		w.maxTours = w.current.tourCount()
	}
	if t.addTour {
		w.maxTours++
	}
}

// removeTour empties a tour that costs much for each of its visits, on a day drawn at random.
func (w *weekWorker) removeTour() {
	cur := w.current
	hasNoTour := func(day *worker) bool { return day.current.tourCount == 0 }
	working := slices.DeleteFunc(slices.Clone(cur.workers), hasNoTour)
	if len(working) == 0 {
		return
	}

	// Of three days, the one with the most idle time is the likeliest to do with fewer tours.
	day := pick(w.random, working)
	for range 2 {
		if other := pick(w.random, working); other.current.idleTime() > day.current.idleTime() {
			day = other
		}
	}
	if n := day.dearestTour(); n != nobody {
		day.current.removeAll(n)
	}
	w.pending = w.pending[:0]
	w.collectRemoved()
	cur.missing = append(cur.missing, w.pending...)
	cur.commit()
}
