package auto

// perform goes on with the cheapest solution if its task proves hopeless.
func (w *worker) perform(t task, cheapest *solution) {
	w.anneal(t)
	if w.done() < t.until {
		w.anneal(task{from: cheapest, nurses: cheapest.working, until: t.until})
	}
}

// roundsLeft splits the rest of the budget into rounds of a length that suits the day.
func (t *team) roundsLeft() int {
	const fewest, most, stepsPerVisit = 3, 400, 400
	return int(min(max((1-t.done())/t.shareOf(stepsPerVisit), fewest), most))
}

func (t *team) nextTasks(until float64) []task {
	tasks := make([]task, len(t.workers))
	for i := range tasks {
		t.tasks++
		tasks[i] = t.nextTask()
		tasks[i].until = until
		t.tried[tasks[i].nurses]++
	}
	return tasks
}

// nextTask decides on the number of nurses, which annealing alone hardly changes. Fewest is not always
// cheapest: one more nurse may bring her own patients with her. So every other task tries one more or one fewer,
// and a close rival gets more of them.
func (t *team) nextTask() task {
	k := t.cheapest.working
	if fullest := t.fullest(); fullest.missed < t.cheapest.missed && t.tried[fullest.working] == 0 {
		return task{from: fullest, nurses: fullest.working}
	}
	if t.tasks%2 != 0 || t.day.MeanFixedCost == 0 {
		return task{from: t.cheapest, nurses: k}
	}
	for other := max(1, k-1); other <= min(k+1, len(t.day.FreeNurses)); other++ {
		if rival := t.best[other]; other != k && rival != nil && float64(rival.cost-t.cheapest.cost)*float64(t.tried[other]+1) < (t.day.MeanFixedCost+t.day.MeanDepotLeg) {
			return task{from: rival, nurses: other}
		}
	}
	switch {
	case k < len(t.day.FreeNurses) && t.tried[k+1] == 0 && (t.best[k+1] == nil || t.Mode == Mend):
		return task{from: t.cheapest, nurses: k + 1}
	case k > 1 && !t.cheapest.short && (t.Mode != Mend || t.tried[k-1] == 0):
		return task{from: t.cheapest, nurses: k - 1, rival: t.cheapest}
	}
	return task{from: t.cheapest, nurses: k}
}
