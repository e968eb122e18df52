package auto

import (
	"context"
	"sync"
	"time"

	"tournee/solver/internal/instance"
)

// run is what the workers of one search share: the instance, the budget, and the reports to the caller.
type run struct {
	Config
	ctx  context.Context
	inst *instance.Instance

	reportMutex      sync.Mutex
	reportedSolution *solution
	reportedProgress float64
}

// progressAt is the share of the budget that is spent, for a worker that has taken the given number of steps.
// It is 1 or more once the search must end.
func (c *Config) progressAt(ctx context.Context, steps int) float64 {
	switch {
	case ctx.Err() != nil:
		return 1
	case c.Iterations > 0:
		return float64(steps) / float64(c.Iterations)
	default:
		return float64(time.Since(c.Began)) / float64(c.Time)
	}
}

// budgetShare estimates the share of the budget that the given number of steps for each visit would take.
func (r *run) budgetShare(stepsPerVisit int) float64 {
	const (
		usualStepsPerSecond = 120_000
		// A tiny day counts as minVisits, so that no phase is too short to cool.
		minVisits = 10
	)
	steps := stepsPerVisit * max(len(r.inst.OpenVisits), minVisits)
	budget := float64(r.Iterations) + r.Time.Seconds()*usualStepsPerSecond
	return float64(steps) / budget
}

// report passes s to Config.Report if it is the best solution so far. Otherwise, or if s is nil, it passes only
// the progress, once for each hundredth of the budget.
func (r *run) report(s *solution, progress float64) {
	if r.Report == nil {
		return
	}
	r.reportMutex.Lock()
	defer r.reportMutex.Unlock()

	progress = max(r.reportedProgress, min(progress, 1))
	switch {
	case s.beats(r.reportedSolution):
		r.reportedSolution = s
		r.reportedProgress = progress
		r.Report(progress, s.orders)
	case progress >= r.reportedProgress+0.01:
		r.reportedProgress = progress
		r.Report(progress, nil)
	}
}
