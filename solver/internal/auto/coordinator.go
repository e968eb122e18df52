package auto

import "tournee/solver/internal/parallel"

// coordinator hands jobs to the workers of one search, and merges their results after each job.
// Workers share nothing during a job, so a search with fixed iterations and workers repeats exactly.
type coordinator struct {
	*run
	workers []*worker

	// incumbent is the cheapest solution so far.
	incumbent *solution
	// best[k] is the cheapest solution with k tours, or nil.
	best []*solution
	pool tourPool

	// tried[k] counts the tasks handed out for k tours, and taskCount counts them all.
	tried     []int
	taskCount int
	// packedTours counts the tours of Config.Packed.
	packedTours int

	// lastGain is the last incumbent that was noticeably cheaper than the one before.
	lastGain *solution
	// stalledSince is the progress from which Config.Patience counts.
	stalledSince float64
}

func newCoordinator(r *run) *coordinator {
	fleetSizes := len(r.inst.FreeNurses) + 1
	c := &coordinator{run: r, best: make([]*solution, fleetSizes), tried: make([]int, fleetSizes)}
	for index := range r.Workers {
		c.workers = append(c.workers, newWorker(r, index))
	}
	for _, n := range r.inst.FreeNurses {
		if r.Packed != nil && (len(r.Packed[n]) > 0 || r.inst.Nurses[n].Underway) {
			c.packedTours++
		}
	}
	return c
}

// progress is the share of the budget that is spent.
func (c *coordinator) progress() float64 { return c.workers[0].progress() }

// onAllWorkers runs a job on every worker at once, and merges the results.
func (c *coordinator) onAllWorkers(job func(*worker)) {
	parallel.ForEach(c.workers, job)
	c.merge()
}

// onFirstWorker runs a job on one worker, and merges the result.
func (c *coordinator) onFirstWorker(job func(*worker)) {
	job(c.workers[0])
	c.merge()
}

// merge collects the workers' best solutions, and brings their step counts level. It goes through the workers in a
// fixed order, so the result does not depend on which one finished first.
func (c *coordinator) merge() {
	steps := 0
	for _, w := range c.workers {
		steps = max(steps, w.steps)
		for tours, s := range w.best {
			if s.beats(c.best[tours]) {
				c.best[tours] = s
			}
			if s.beats(c.incumbent) {
				c.incumbent = s
			}
		}
	}
	for _, w := range c.workers {
		w.steps = steps
	}

	noticeable := c.inst.MeanDepotLeg / 10
	if c.lastGain == nil || float64(c.lastGain.cost-c.incumbent.cost) > noticeable {
		c.lastGain = c.incumbent
		c.resetPatience()
	}
}

func (c *coordinator) resetPatience() { c.stalledSince = c.progress() }

// shouldContinue reports whether both budget and patience are left for another round.
func (c *coordinator) shouldContinue() bool {
	progress := c.progress()
	stalled := c.Patience > 0 && progress-c.stalledSince > c.Patience
	return progress < roundsEnd && !stalled
}

// endOfNext is the progress at which the next round ends, if the rounds that are left have equal lengths.
func (c *coordinator) endOfNext(roundsLeft int) float64 {
	progress := c.progress()
	return progress + (roundsEnd-progress)/float64(roundsLeft)
}

// bestCoverage is the solution whose unserved visits cost least. In a tie, it is the one with the fewest tours.
func (c *coordinator) bestCoverage() *solution {
	var best *solution
	for _, s := range c.best {
		if s != nil && (best == nil || s.unservedCost < best.unservedCost) {
			best = s
		}
	}
	return best
}
