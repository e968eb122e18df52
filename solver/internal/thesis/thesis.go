// Package thesis implements the heuristics of Elbenani's thesis (2007).
//
// Section numbers in comments point into the thesis, and docs/methods.md says how we read it where it is unclear.
// A method is a [Builder] used at a [Level]:
//
//	lau.go, solomon.go  the two builders, which plan one sector
//	tabu*.go            the tabu search, which every method uses
//	mechanism.go        plans each sector, and then improves the whole
//	scatter*.go         recombines the tours of many such plans
//	solution.go         the costs and insertions that they share
package thesis

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// Builder is the method that plans one sector.
type Builder int

const (
	// Lau adds one nurse at a time, and fills the tours by tabu search.
	Lau Builder = iota
	// SolomonTabu builds tours by Solomon's insertion, and improves them by tabu search.
	SolomonTabu
)

// Level says how a method uses its builder.
type Level int

const (
	// OneSector runs the builder once, on the whole problem.
	OneSector Level = iota
	// Mechanism runs the builder on each sector, and then improves the whole.
	Mechanism
	// Scatter is a scatter search that starts from many plans of the Mechanism.
	Scatter
)

// Config holds the settings of [Search]. With neither Time nor Iterations, a method ends by its own rule.
type Config struct {
	Builder    Builder
	Level      Level
	First      First
	Selection  Selection
	Duplicates Duplicates
	// Elite and Diverse are the sizes of the scatter search's two pools.
	Elite, Diverse int

	// Time is the time limit, counted from Began.
	Began time.Time
	Time  time.Duration
	// Iterations limits the iterations of the tabu search, summed over the whole run.
	Iterations int
	Seed       uint64
	// Report, if set, is told the progress, from 0 to 1, and each better plan. better is nil if only done has changed.
	Report func(done float64, better [][]model.VisitIndex)
}

// search is one run of a method.
type search struct {
	ctx        context.Context
	config     Config
	inst       *instance.Instance
	problem    *model.Problem
	memo       instance.Memo
	random     *rand.Rand
	iterations int
	// ownProgress is how far a method without a budget is towards its own end, from 0 to 1.
	ownProgress float64
	best        *solution

	// estimates and spliceBuffer are memory that is reused.
	estimates    estimateTables
	spliceBuffer []model.VisitIndex
}

func newSearch(ctx context.Context, rules *model.Rules, config Config) *search {
	inst := instance.New(ctx, rules)
	return &search{
		ctx:     ctx,
		config:  config,
		inst:    inst,
		problem: rules.Problem(),
		memo:    instance.NewMemo(inst),
		random:  rand.New(rand.NewPCG(config.Seed, 0)),
	}
}

// Search runs a method, and returns each nurse's order of visits in the best plan that it finds.
func Search(ctx context.Context, rules *model.Rules, config Config) [][]model.VisitIndex {
	s := newSearch(ctx, rules, config)
	switch config.Level {
	case OneSector:
		p := s.emptyPlan()
		s.build(p, s.wholeProblem(), config.First)
		s.finish(p)
	case Mechanism:
		s.mechanism(config.First)
	case Scatter:
		s.scatter()
	}
	return s.best.plan
}

// emptyPlan has only the tours of the locked nurses.
func (s *search) emptyPlan() plan { return slices.Clone(s.inst.LockedOrders) }

func (s *search) wholeProblem() subproblem {
	return subproblem{nurses: s.inst.FreeNurses, visits: s.inst.OpenVisits}
}

// build adds to p the tours of one sector, made by the configured builder.
func (s *search) build(p plan, sector subproblem, first First) {
	if s.config.Builder == Lau {
		s.lau(p, sector)
		return
	}
	s.solomon(p, sector, first)
	s.improve(p, sector)
}

// finish completes a plan if the search was stopped before it was whole, and keeps it if it is the best so far.
func (s *search) finish(p plan) *solution {
	if s.stopped() {
		s.insertMissing(p)
	}
	finished := newSolution(p, s.cost(p))
	if s.best == nil || finished.cost < s.best.cost {
		s.best = finished
		s.report(p)
	}
	return finished
}

// budgetSpent is the fraction of the iterations or of the time that is gone. It is 0 without a budget.
func (s *search) budgetSpent() float64 {
	switch {
	case s.config.Iterations > 0:
		return float64(s.iterations) / float64(s.config.Iterations)
	case s.config.Time > 0:
		return float64(time.Since(s.config.Began)) / float64(s.config.Time)
	}
	return 0
}

// stopped says whether the search was cancelled or has spent its budget.
func (s *search) stopped() bool { return s.ctx.Err() != nil || s.budgetSpent() >= 1 }

func (s *search) report(better plan) {
	if s.config.Report != nil {
		done := min(max(s.budgetSpent(), s.ownProgress), 1)
		s.config.Report(done, better)
	}
}

// filter returns a new slice of the items for which keep is true.
func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

func shuffle[T any](random *rand.Rand, items []T) {
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}
