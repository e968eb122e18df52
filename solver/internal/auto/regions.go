package auto

import (
	"slices"
	"time"

	"tournee/solver/internal/parallel"
	"tournee/solver/model"
)

const (
	// A day with more open visits than largeDay is large.
	largeDay = 180
	// A region has about visitsPerRegion visits, and about minToursPerRegion tours or more.
	visitsPerRegion   = 120
	minToursPerRegion = 8
)

// regionCount is the number of regions into which the incumbent should be split. Under 2, it is searched whole.
func (c *coordinator) regionCount() int {
	visits := len(c.inst.OpenVisits)
	// A region cannot see the links that leave it.
	if visits <= largeDay || c.inst.IsJoint {
		return 1
	}
	return min(max(2, visits/visitsPerRegion), c.incumbent.tourCount/minToursPerRegion)
}

// improveByRegion improves a large day by decomposition. The search works best on a small day, where all visits are
// often served at once, and the gains of workers in different regions add up.
func (c *coordinator) improveByRegion() {
	const fewRegions, wholeDayFleetShare = 4, 0.25
	if c.regionCount() <= fewRegions {
		// The spare time of the whole day may add up to a tour, though that of no region does.
		c.minimiseFleet(wholeDayFleetShare)
	}

	const minSweeps, stepsPerVisit = 2, 800
	atOnce := min(len(c.workers), c.regionCount())
	sweeps := max(minSweeps, int((1-c.progress())*float64(atOnce)/c.budgetShare(stepsPerVisit)))
	for ; sweeps > 0 && c.shouldContinue(); sweeps-- {
		c.sweep(c.endOfNext(sweeps))
	}
}

// sweep splits the incumbent along new borders, and improves each region once, a batch of regions at a time.
func (c *coordinator) sweep(until float64) {
	count := max(1, c.regionCount())
	batchSize := min(count, len(c.workers))
	batchesLeft := (count + batchSize/2) / batchSize

	lead := c.workers[0]
	orders := slices.Clone(c.incumbent.orders)
	lead.current.load(orders)
	whole := region{nurses: c.inst.FreeNurses, visits: c.inst.OpenVisits}
	regions := splitter{inst: c.inst, orders: orders, random: lead.random}.split(whole, batchSize*batchesLeft)

	for batch := range slices.Chunk(regions, batchSize) {
		began := c.progress()
		share := (until - began) / float64(batchesLeft)
		batchesLeft--
		if share <= 0 {
			return
		}

		config := c.regionConfig(began, share, len(c.workers)/batchSize)
		var runs []*run
		for _, part := range batch {
			runs = append(runs, c.regionRun(part, config))
		}
		parallel.ForEach(runs, func(r *run) { improveRegion(r, orders) })

		lead.steps += config.Iterations
		c.onFirstWorker(func(w *worker) { w.loadFeasible(orders) })
	}
}

// regionConfig gives a region's search a share of the whole budget, from the progress at which it began.
func (c *coordinator) regionConfig(began, share float64, workers int) Config {
	config := Config{
		Began:   time.Now(),
		Time:    time.Duration(share * float64(c.Time)),
		Workers: workers,
		Report:  func(progress float64, _ [][]model.VisitIndex) { c.report(nil, began+share*progress) },
	}
	if c.Iterations > 0 {
		config.Iterations = max(1, int(share*float64(c.Iterations)))
	}
	return config
}

// regionRun prepares the search of one region. The first worker must hold the solution that was split.
func (c *coordinator) regionRun(part region, config Config) *run {
	lead := c.workers[0]
	config.Seed = lead.random.Uint64()
	isInside := func(n model.NurseIndex) bool { return slices.Contains(part.nurses, n) }
	outside := slices.DeleteFunc(slices.Clone(c.inst.FreeNurses), isInside)
	inst := c.inst.Subproblem(part.nurses, part.visits, lead.current.appendShares(nil, outside))
	return &run{Config: config, ctx: c.ctx, inst: inst}
}

// improveRegion reads and writes only the orders of its own nurses, so regions may share the slice.
func improveRegion(r *run, orders [][]model.VisitIndex) {
	if len(r.inst.FreeNurses) == 0 || len(r.inst.OpenVisits) == 0 {
		return
	}
	c := newCoordinator(r)
	c.onFirstWorker(func(w *worker) { w.loadFeasible(orders) })
	c.improve()
	for _, n := range r.inst.FreeNurses {
		orders[n] = c.incumbent.orders[n]
	}
}
