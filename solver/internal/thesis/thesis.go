// Package thesis holds the heuristics of Elbenani's thesis (2007), one to a file. Section numbers point into it,
// and docs/methods.md gives our readings.
package thesis

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// Builder is the method for one sector.
type Builder int

// The builders.
const (
	Lau Builder = iota
	SolomonTabu
)

// Level is what is made of the builder's plans.
type Level int

// The levels. OneSector takes the whole problem for one sector.
const (
	OneSector Level = iota
	Mechanism
	Scatter
)

// Config steers [Search]. With neither Time nor Iterations, a method ends by its own rule.
type Config struct {
	Builder    Builder
	Level      Level
	First      First
	Selection  Selection
	Duplicates Duplicates
	// Elite and Diverse are the sizes of the pools.
	Elite, Diverse int

	Began time.Time
	Time  time.Duration
	// Iterations counts those of the tabu search.
	Iterations int
	Seed       uint64
	// Report may be nil. better is nil when only done has changed.
	Report func(done float64, better [][]model.VisitIndex)
}

// search is one run of a method.
type search struct {
	Config
	*instance.Instance
	ctx        context.Context
	memo       instance.Memo
	random     *rand.Rand
	iterations int
	// ownShare is how far a method is towards its own end.
	ownShare float64
	best     *finished
	// tables and tried are reused memory.
	tables tables
	tried  []model.VisitIndex
}

// plan has an order for each nurse. Orders are replaced, never written to, so copying a plan is cheap.
type plan [][]model.VisitIndex

// finished is a plan of the whole problem, and its cost.
type finished struct {
	plan
	cost model.Cost
	// arcs are sorted.
	arcs []arc
}

// scope is a part of the problem. Its visits are with its nurses, or with nobody.
type scope struct {
	nurses []model.NurseIndex
	visits []model.VisitIndex
}

func newSearch(ctx context.Context, rules *model.Rules, config Config) *search {
	d := instance.New(ctx, rules)
	return &search{Config: config, Instance: d, ctx: ctx, memo: instance.NewMemo(d), random: rand.New(rand.NewPCG(config.Seed, 0))}
}

// Search returns the orders of the best plan that a method finds.
func Search(ctx context.Context, rules *model.Rules, config Config) [][]model.VisitIndex {
	s := newSearch(ctx, rules, config)
	switch s.Level {
	case OneSector:
		p := slices.Clone(s.LockedOrders)
		s.build(p, scope{s.FreeNurses, s.OpenVisits}, s.First)
		s.finish(p)
	case Mechanism:
		s.mechanism(s.First)
	case Scatter:
		s.scatter()
	}
	return s.best.plan
}

func (s *search) build(p plan, sector scope, first First) {
	if s.Builder == Lau {
		s.lau(p, sector)
	} else {
		s.solomon(p, sector, first)
		s.improve(p, sector)
	}
}

// finish completes a plan that the time cut short, and keeps it if it is the best so far.
func (s *search) finish(p plan) *finished {
	if s.over() {
		s.insertMissing(p)
	}
	f := newFinished(p, s.cost(p))
	if s.best == nil || f.cost < s.best.cost {
		s.best = f
		s.report(p)
	}
	return f
}

// spent is the share of the time or of the iterations that is gone.
func (s *search) spent() float64 {
	switch {
	case s.Iterations > 0:
		return float64(s.iterations) / float64(s.Iterations)
	case s.Time > 0:
		return float64(time.Since(s.Began)) / float64(s.Time)
	}
	return 0
}

func (s *search) over() bool { return s.ctx.Err() != nil || s.spent() >= 1 }

func (s *search) report(better plan) {
	if s.Report != nil {
		s.Report(min(max(s.spent(), s.ownShare), 1), better)
	}
}
