package auto

import (
	"context"
	"sync"
	"time"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// Mode is what a search does with its start.
type Mode int

// The modes.
const (
	Afresh Mode = iota // the start is only the plan to beat
	Mend               // every worker goes on from it
	Fill               // its tours only gain visits
)

// Config steers [Search]. Exactly one of Time and Iterations is set.
type Config struct {
	Began      time.Time
	Time       time.Duration
	Iterations int
	Seed       uint64
	Workers    int
	// Start may be nil. Otherwise it has an order for each nurse, legal or not, and no visit twice.
	Start [][]model.VisitIndex
	Mode  Mode
	// EasyTime, if set, takes the place of Time on a day that is not short of nurses.
	EasyTime time.Duration
	// Patience, if set, ends the search once that share of the budget has gone by without a gain.
	Patience float64
	// Report may be nil. better, an order for each nurse, is nil when only done has changed.
	Report func(done float64, better [][]model.VisitIndex)
}

// run is what the workers of one search share: the budget, and the caller's ear.
type run struct {
	Config
	ctx context.Context
	day *instance.Instance

	mutex    sync.Mutex
	reported *solution
	told     float64
}

func (r *run) done(steps int) float64 {
	switch {
	case r.ctx.Err() != nil:
		return 1
	case r.Iterations > 0:
		return float64(steps) / float64(r.Iterations)
	default:
		return float64(time.Since(r.Began)) / float64(r.Time)
	}
}

// shareOf is about the share of the budget that so many steps for each visit take. A tiny day counts
// as 10 visits, so that no phase is too short to cool.
func (r *run) shareOf(stepsPerVisit int) float64 {
	const usualStepsPerSecond = 120_000
	return float64(stepsPerVisit*max(len(r.day.OpenVisits), 10)) / (float64(r.Iterations) + r.Time.Seconds()*usualStepsPerSecond)
}

// offer reports a solution if it is the best so far, and otherwise each hundredth of the budget.
// s may be nil.
func (r *run) offer(s *solution, done float64) {
	if r.Report == nil {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	done = max(r.told, min(done, 1))
	if s != nil && (r.reported == nil || s.cost < r.reported.cost) {
		r.reported, r.told = s, done
		r.Report(done, s.orders)
	} else if done >= r.told+0.01 {
		r.told = done
		r.Report(done, nil)
	}
}
