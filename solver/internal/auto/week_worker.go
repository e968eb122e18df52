package auto

import (
	"math/rand/v2"
	"slices"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// weekWorker is the search of one goroutine in a week.
type weekWorker struct {
	run     *weekRun
	random  *rand.Rand
	steps   int
	current *workingWeek
	chooser chooser

	// maxTours limits the tours of the whole week, and unusedNurseCharge is paid for each short of that; see objective.
	maxTours          int
	unusedNurseCharge model.Cost
	// penalty is what the search pays at most for each unserved visit of a series.
	penalty []model.Cost
	// pending holds the series that this step tries to insert.
	pending []seriesIndex

	// best is the cheapest solution that the worker has met in its present task, and incumbent in any.
	best, incumbent *weekSolution
}

// newWeekWorker compiles the days for itself, since it moves their preferred windows.
func newWeekWorker(r *weekRun, index int) *weekWorker {
	w := &weekWorker{
		run:     r,
		random:  rand.New(rand.NewPCG(r.Seed, uint64(index))),
		penalty: make([]model.Cost, len(r.layout.series)),
	}
	// The days are compiled with the latest usual times, so that no scheduler takes the earliest start for the best.
	usual := r.layout.usualTimes(slices.Repeat([]model.Time{latestUsualTime}, len(r.layout.visits)))
	var days []*worker
	for d, layout := range r.layout.days {
		// A day that is compiled in part would take its other visits for locked ones.
		inst := instance.WithLegs(r.uninterrupted, r.layout.rules.Day(model.Day(d), layout.ids, usual), r.legs)
		inst.PreferredMoves = len(usual) > 0
		day := newWorker(&run{ctx: r.ctx, inst: inst}, index)
		day.random = w.random
		day.surcharges = make([]model.Cost, len(inst.Nurses))
		days = append(days, day)
	}
	w.current = newWorkingWeek(r.layout, days)
	w.chooser = newChooser(w)
	return w
}

// step ruins and recreates part of the week, and accepts the result by the rule of simulated annealing.
func (w *weekWorker) step(temperature float64) {
	cur := w.current
	w.steps++
	for _, day := range cur.workers {
		day.waivedNurse = nobody
		day.drawBalanceLoads()
	}
	cost := w.tourCosts() + cur.imbalanceCost() + w.penaltyFor(cur.missing)
	threshold := cost + model.Cost(temperature*w.random.ExpFloat64())

	w.ruin()
	if accepted := w.recreate(threshold); !accepted {
		cur.undo()
		return
	}
	cur.commit()
	if len(cur.visits) <= largeDay {
		w.recordIfBest()
	}
}

// tourCosts is the part of the objective that does not fall as visits are inserted.
func (w *weekWorker) tourCosts() model.Cost {
	return w.current.tourCosts() + model.Cost(w.maxTours-w.current.tourCount())*w.unusedNurseCharge
}

func (w *weekWorker) penaltyFor(series []seriesIndex) (sum model.Cost) {
	for _, s := range series {
		sum += w.current.costOfMissing(s, w.penalty[s])
	}
	return sum
}

// dayWorker returns the worker of a day, with the tours that the other days leave it.
func (w *weekWorker) dayWorker(d model.Day) *worker {
	day := w.current.workers[d]
	day.objective.maxTours = day.current.tourCount + w.maxTours - w.current.tourCount()
	day.objective.unusedNurseCharge = w.unusedNurseCharge
	return day
}

func (w *weekWorker) recordIfBest() {
	if cur := w.current; (w.best == nil || cur.cost() < w.best.cost) && cur.settlesAfresh() {
		w.best = cur.snapshot()
		w.incumbent = cheaperWeek(w.incumbent, w.best)
	}
}

// insertMissing inserts each visit that costs less to serve than to leave out, with any number of tours. Those that
// cost most to leave out go first, and among them those with the fewest patterns.
func (w *weekWorker) insertMissing() {
	cur := w.current
	w.maxTours = unlimitedTours
	w.unusedNurseCharge = 0
	for _, day := range cur.workers {
		day.waivedNurse = nobody
		day.balanceLoads = false
	}

	w.sortByPriority(cur.missing)
	for _, s := range cur.missing {
		if w.run.ctx.Err() == nil {
			w.insertSeries(s, anyCost, thorough)
		}
	}
	cur.missing = slices.DeleteFunc(cur.missing, func(s seriesIndex) bool { return !cur.isMissing(s) })
	cur.commit()
	w.recordIfBest()
}

func (w *weekWorker) progress() float64 { return w.run.progressAt(w.run.ctx, w.steps) }
