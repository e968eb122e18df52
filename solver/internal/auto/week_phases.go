package auto

// These constants are the progress at which a phase of a week's search ends, at the latest.
const (
	weekWarmUpEnds = 0.05
	weekFleetEnds  = 0.55
	// Until weekVariationEnds, rounds still try other numbers of tours.
	weekVariationEnds = 0.7
)

// construct completes a solution by greedy insertion.
func (w *weekWorker) construct(start *weekSolution) *weekSolution {
	w.current.load(start)
	w.best = w.current.snapshot()
	w.incumbent = w.best
	w.insertMissing()
	return w.best
}

// minimiseFleet removes one tour after another, for as long as the others absorb its visits at a fair cost.
func (w *weekWorker) minimiseFleet(from *weekSolution) *weekSolution {
	const mostFailures, attemptShare, settleSteps = 3, 0.1, 600
	best := w.anneal(weekTask{from: from, until: weekWarmUpEnds})
	for failures := 0; failures < mostFailures && w.progress() < weekFleetEnds; {
		until := min(weekFleetEnds, w.progress()+attemptShare)
		next := w.anneal(weekTask{from: best, removeTour: true, until: until, settleSteps: settleSteps})
		if next.tourCount < best.tourCount && float64(next.cost-best.cost) < w.run.scale.fixedCost/2 {
			best = next
		} else {
			failures++
		}
	}
	return best
}

// improve anneals in rounds, each from the best result of the one before. At first, every other task varies the tours.
func (r *weekRun) improve(current *weekSolution) {
	rounds := r.roundCount()
	for round := 0; round < rounds && r.workers[0].progress() < roundsEnd; round++ {
		now := r.workers[0].progress()
		t := weekTask{from: current, until: now + (roundsEnd-now)/float64(rounds-round)}
		mayVary := now < weekVariationEnds && r.scale.fixedCost > 0
		current = r.onAllWorkers(func(w *weekWorker, index int) *weekSolution {
			if mayVary && (round*len(r.workers)+index)%2 == 1 {
				return w.varyTours(t)
			}
			return w.anneal(t)
		})
	}
}

// roundCount gives a small week many rounds, since it needs few steps to settle after each change of its tours.
func (r *weekRun) roundCount() int {
	const minRounds, maxRounds, usualStepsPerSecond = 8, 200, 30_000
	steps := float64(r.Iterations) + r.Time.Seconds()*usualStepsPerSecond
	stepsPerRound := float64(r.scale.visits) * float64(r.scale.visits)
	return int(min(max(steps/stepsPerRound, minRounds), maxRounds))
}

// varyTours runs a task with a tour fewer, a tour more, or one that may move to another day.
func (w *weekWorker) varyTours(t weekTask) *weekSolution {
	t.addTour = oneIn(w.random, 3)
	t.removeTour = !t.addTour || oneIn(w.random, 2)
	result := w.anneal(t)
	if len(w.run.workers) == 1 {
		// No other task of this round has kept the tours as they were.
		return cheaperWeek(t.from, result)
	}
	return result
}
