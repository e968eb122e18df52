package auto

import "tournee/internal/crash"

// team is the workers of one search, and what they know between two rounds.
type team struct {
	*run
	workers []*worker
	// best holds the cheapest solution for each number of working nurses, and tried how many rounds
	// each number has had.
	best     []*solution
	tried    []int
	cheapest *solution
	pool     pool
	tasks    int // handed out so far
	// gained is the last solution that was noticeably cheaper than the one before, and gainedAt the share of the budget then.
	gained   *solution
	gainedAt float64
}

func newTeam(r *run) *team {
	t := &team{run: r, best: make([]*solution, len(r.day.FreeNurses)+1), tried: make([]int, len(r.day.FreeNurses)+1)}
	for index := range r.Workers {
		t.workers = append(t.workers, newWorker(r, index))
	}
	return t
}

func (t *team) done() float64 { return t.workers[0].done() }

// together runs a job on every worker at once.
func (t *team) together(job func(*worker)) {
	var group crash.Group
	for _, w := range t.workers {
		group.Go(func() { job(w) })
	}
	group.Wait()
	t.gather()
}

func (t *team) alone(job func(*worker)) {
	job(t.workers[0])
	t.gather()
}

// gather learns from the workers in their fixed order, whichever finished first.
func (t *team) gather() {
	steps := 0
	for _, w := range t.workers {
		steps = max(steps, w.steps)
		for nurses, s := range w.best {
			if s.beats(t.best[nurses]) {
				t.best[nurses] = s
			}
			if s.beats(t.cheapest) {
				t.cheapest = s
			}
		}
	}
	for _, w := range t.workers {
		w.steps = steps
	}
	if t.gained == nil || float64(t.gained.cost-t.cheapest.cost) > t.day.MeanDepotLeg/10 {
		t.gained, t.gainedAt = t.cheapest, t.done()
	}
}

// settled says that more time is unlikely to help.
func (t *team) settled() bool { return t.Patience > 0 && t.done()-t.gainedAt > t.Patience }

func (s *solution) beats(other *solution) bool {
	return s != nil && (other == nil || s.cost < other.cost)
}

// fullest is the solution that leaves out least, and of those the one with fewest nurses.
func (t *team) fullest() (fullest *solution) {
	for _, s := range t.best {
		if s != nil && (fullest == nil || s.missed < fullest.missed) {
			fullest = s
		}
	}
	return fullest
}

// recombine pools the workers' tours, and spends on them a small part of what the round took.
func (t *team) recombine(roundSteps int) {
	const workPerStep, mostWork = 300, 30_000_000
	for _, w := range t.workers {
		for _, c := range w.pool.columns {
			t.pool.add(c)
		}
		w.pool = pool{}
	}
	t.together(func(w *worker) { w.recombine(t.cheapest, &t.pool, min(workPerStep*roundSteps, mostWork)) })
}
