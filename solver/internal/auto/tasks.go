package auto

import "cmp"

// task is one worker's job for a round: anneal a solution with so many nurses.
type task struct {
	from   *solution
	nurses int
	// release first tries again to do with fewer, which a good solution may allow.
	release bool
}

func (t task) run(w *worker, until float64) {
	if t.release {
		w.release(t.from, until)
	}
	w.anneal(t.from, t.nurses, until)
}

// roundsLeft splits the rest of the budget into rounds of a length that suits the day.
func (t *team) roundsLeft() int {
	const fewest, most, stepsPerVisit = 3, 400, 200
	return int(min(max((1-t.done())/t.workers[0].shareOf(stepsPerVisit), fewest), most))
}

func (t *team) nextTasks() []task {
	tasks := make([]task, len(t.workers))
	for i := range tasks {
		t.tasks++
		tasks[i] = t.nextTask()
		t.tried[tasks[i].nurses]++
	}
	return tasks
}

// nextTask decides on the number of nurses, which annealing alone hardly changes. Fewest is not always
// cheapest: one more nurse may bring her own patients with her. So each likely number gets a round,
// and a close rival gets more.
func (t *team) nextTask() task {
	const releaseEvery = 6
	fullest, k := t.fullest(), t.cheapest.working
	if t.tried[fullest.working] == 0 {
		return task{from: fullest, nurses: fullest.working}
	}
	if next := fullest.working + 1; next < k && t.tried[next] == 0 {
		return task{from: cmp.Or(t.best[next], fullest), nurses: next}
	}
	if k+1 < len(t.tried) && t.tried[k+1] == 0 {
		return task{from: t.cheapest, nurses: k + 1}
	}
	if t.tasks%releaseEvery == 0 && k == fullest.working && !t.cheapest.short && t.workers[0].run.Mode != Mend {
		return task{from: t.cheapest, nurses: k, release: true}
	}
	for _, other := range []int{k - 1, k + 1} {
		if t.tasks%2 != 0 || other < 0 || other >= len(t.best) {
			continue
		}
		switch rival := t.best[other]; {
		case rival == nil && t.tried[other] == 0 && t.day.Wage > 0:
			return task{from: t.cheapest, nurses: other}
		case rival != nil && float64(rival.cost-t.cheapest.cost)*float64(t.tried[other]) < t.day.Wage+t.day.Leg:
			return task{from: rival, nurses: other}
		}
	}
	return task{from: t.cheapest, nurses: k}
}
