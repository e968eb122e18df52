package auto

import (
	"context"
	"math"
	"sync"

	"tournee/solver/internal/instance"
	"tournee/solver/internal/parallel"
	"tournee/solver/model"
)

// WeekConfig holds the settings of [SearchWeek]. Of Config, it reads the budget, Seed and Workers.
type WeekConfig struct {
	Config
	// From, if set, is a plan to go on from. It may be infeasible.
	From *model.WeekPlan
	// ReportWeek, if set, receives the share of the budget that is spent. better is a new best plan, or nil.
	ReportWeek func(progress float64, better *WeekOrders)
}

// weekRun is what the workers of one search of a week share.
type weekRun struct {
	WeekConfig
	ctx, uninterrupted context.Context
	layout             *weekLayout
	legs               instance.Legs
	scale              weekScale
	workers            []*weekWorker
	incumbent          *weekSolution

	reportMutex      sync.Mutex
	reportedProgress float64
}

// weekScale holds the means of which temperatures and penalties are multiples.
type weekScale struct {
	depotLeg, poorInsertion, fixedCost float64
	// visits is about how many the tours of the week hold.
	visits         int
	pricesLateness bool
}

// SearchWeek returns the best plan of a week that it finds within the budget. It anneals all the days together, with
// the operators of a day's search. docs/week.md explains it.
func SearchWeek(ctx context.Context, rules *model.WeekRules, config WeekConfig) WeekOrders {
	week := rules.Week()
	r := &weekRun{WeekConfig: config, ctx: ctx, uninterrupted: context.WithoutCancel(ctx), layout: newWeekLayout(rules)}
	r.legs = instance.NewLegs(r.uninterrupted, week.Travel, len(week.Cutoffs) > 0)
	r.addWorkers()

	start := r.layout.firstSolution()
	if config.From != nil {
		start = r.layout.solutionFrom(config.From)
	}
	current := r.onAllWorkers(func(w *weekWorker, _ int) *weekSolution { return w.construct(start) })
	if r.scale.visits > 0 && r.scale.fixedCost > 0 {
		current = r.onAllWorkers(func(w *weekWorker, _ int) *weekSolution { return w.minimiseFleet(current) })
	}
	if r.scale.visits > 0 {
		r.improve(current)
	}
	return r.layout.ordersOf(r.incumbent)
}

func (r *weekRun) addWorkers() {
	r.workers = make([]*weekWorker, r.Workers)
	parallel.ForEach(indexes(r.Workers), func(i int) { r.workers[i] = newWeekWorker(r, i) })

	open := 0
	for _, day := range r.workers[0].current.workers {
		open += len(day.inst.OpenVisits)
	}
	for _, day := range r.workers[0].current.workers {
		weight := float64(len(day.inst.OpenVisits)) / float64(max(1, open))
		r.scale.depotLeg += weight * day.inst.MeanDepotLeg
		r.scale.poorInsertion += weight * poorInsertionCost(day.inst)
		r.scale.fixedCost += weight * day.inst.MeanFixedCost
		r.scale.pricesLateness = day.inst.Rules.PricesLateness()
	}
	for _, series := range r.layout.series {
		r.scale.visits += min(open, max(1, len(series.patterns[0]))*len(series.visits))
	}
}

func indexes(count int) []int {
	list := make([]int, count)
	for i := range list {
		list[i] = i
	}
	return list
}

// onAllWorkers runs a job on every worker at once, and returns the cheapest result. It goes through the workers in a
// fixed order, so a search with fixed iterations repeats exactly.
func (r *weekRun) onAllWorkers(job func(w *weekWorker, index int) *weekSolution) *weekSolution {
	results := make([]*weekSolution, len(r.workers))
	parallel.ForEach(indexes(len(r.workers)), func(i int) { results[i] = job(r.workers[i], i) })

	var best *weekSolution
	incumbent := r.incumbent
	steps := 0
	for i, w := range r.workers {
		best = cheaperWeek(best, results[i])
		incumbent = cheaperWeek(incumbent, w.incumbent)
		steps = max(steps, w.steps)
	}
	for _, w := range r.workers {
		w.steps = steps
	}

	if incumbent != r.incumbent {
		r.incumbent = incumbent
		if r.ReportWeek != nil {
			r.reportedProgress = max(r.reportedProgress, min(r.workers[0].progress(), 1))
			r.ReportWeek(r.reportedProgress, new(r.layout.ordersOf(incumbent)))
		}
	}
	return best
}

// temperatureAt falls geometrically over the whole search.
func (r *weekRun) temperatureAt(progress float64) float64 {
	hot := max(0.1*r.scale.poorInsertion, 1.8*r.scale.depotLeg)
	cold := 0.03 * r.scale.depotLeg
	return hot * math.Pow(cold/hot, progress)
}

// reportProgress reports each hundredth of the budget.
func (r *weekRun) reportProgress(progress float64) {
	if r.ReportWeek == nil {
		return
	}
	r.reportMutex.Lock()
	defer r.reportMutex.Unlock()
	if progress >= r.reportedProgress+0.01 {
		r.reportedProgress = progress
		r.ReportWeek(progress, nil)
	}
}
