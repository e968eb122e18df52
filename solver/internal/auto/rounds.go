package auto

// roundsLeft is the number of rounds into which the remaining budget is split. Larger days have longer rounds.
func (c *coordinator) roundsLeft() int {
	const minRounds, maxRounds, stepsPerVisit = 3, 400, 400
	rounds := (1 - c.progress()) / c.budgetShare(stepsPerVisit)
	return int(min(max(rounds, minRounds), maxRounds))
}

// annealRound gives each worker a task that lasts until the given progress. It returns the number of steps taken.
func (c *coordinator) annealRound(until float64) (steps int) {
	tasks := make([]task, len(c.workers))
	for i := range tasks {
		c.taskCount++
		tasks[i] = c.nextTask()
		tasks[i].until = until
		c.tried[tasks[i].tours]++
	}

	stepsBefore := c.workers[0].steps
	c.onAllWorkers(func(w *worker) {
		w.anneal(tasks[w.index])
		if w.progress() < until {
			// The task was abandoned, so the rest of the round goes to the incumbent.
			w.anneal(task{from: c.incumbent, tours: c.incumbent.tourCount, until: until})
		}
	})
	return c.workers[0].steps - stepsBefore
}

// nextTask chooses the number of tours for a task, since annealing alone hardly changes it.
// Every other task goes on with the incumbent's.
func (c *coordinator) nextTask() task {
	covering := c.bestCoverage()
	if covering.unservedCost < c.incumbent.unservedCost && c.tried[covering.tourCount] == 0 {
		return task{from: covering, tours: covering.tourCount}
	}
	if c.taskCount%2 != 0 || c.inst.MeanFixedCost == 0 {
		return task{from: c.incumbent, tours: c.incumbent.tourCount}
	}
	return c.otherFleetTask()
}

// otherFleetTask tries one tour more or one fewer than the incumbent, if that has a chance.
// The fewest tours are not always the cheapest, because one more nurse can see her own patients.
func (c *coordinator) otherFleetTask() task {
	k := c.incumbent.tourCount
	maxTours := len(c.inst.FreeNurses)
	for tours := max(1, k-1); tours <= min(k+1, maxTours); tours++ {
		if tours != k && c.isRunnerUp(tours) {
			return task{from: c.best[tours], tours: tours}
		}
	}

	switch {
	case k < maxTours && c.tried[k+1] == 0 && (c.best[k+1] == nil || c.Mode == Repair):
		return task{from: c.incumbent, tours: k + 1}
	case k > 1 && !c.incumbent.understaffed && c.mayTryAgain(k-1):
		return task{from: c.incumbent, tours: k - 1, incumbent: c.incumbent}
	default:
		return task{from: c.incumbent, tours: k}
	}
}

// mayTryAgain reports whether a number of tours below the incumbent's deserves a task. A repair has little time, and
// fewer tours than Config.Packed are unlikely to do, so these get only one.
func (c *coordinator) mayTryAgain(tours int) bool {
	return c.tried[tours] == 0 || c.Mode != Repair && tours >= c.packedTours
}

// isRunnerUp reports whether the best solution with that many tours is close enough to the incumbent to deserve
// another task. The more tasks it has had, the closer it must be.
func (c *coordinator) isRunnerUp(tours int) bool {
	if c.best[tours] == nil {
		return false
	}
	gap := float64(c.best[tours].cost - c.incumbent.cost)
	return gap*float64(c.tried[tours]+1) < c.inst.MeanFixedCost+c.inst.MeanDepotLeg
}
