package auto

// The budget is a time or a number of steps. Progress is the share of it that is spent, from 0 to 1.
// These constants are the progress at which a phase ends, at the latest.
const (
	repairEnds   = 0.25
	coverageEnds = 0.5
	// A repair must not leave out an urgent visit that a full search would serve, so it tries for longer.
	repairCoverageEnds = 0.8
	roundsEnd          = 0.99
)

const (
	// The warm-up lasts warmUpSteps steps for each visit, or warmUpShare of the budget if that is less.
	warmUpSteps = 50
	warmUpShare = 0.15
	// fleetShare is how much of the remaining budget fleet minimisation may take.
	fleetShare = 0.6
)

// construct makes a first plan by greedy insertion, with any number of nurses.
func (c *coordinator) construct() {
	c.onAllWorkers(func(w *worker) {
		if c.Packed != nil {
			w.loadStart(c.Packed)
		}
		if c.Start != nil && (c.Mode == Repair || w.index == 0) {
			w.loadStart(c.Start)
		}
		w.insertUnserved()
		w.insertUnservedAtAnyCost()
	})
}

// serveMore tries to serve the visits that the first plan leaves out for lack of nurses.
// It also decides between Config.Time and Config.EasyTime.
func (c *coordinator) serveMore() {
	fullTime := c.Time
	if c.EasyTime > 0 {
		c.Time = c.EasyTime
	}

	if from := c.bestCoverage(); from.understaffed && c.Mode == Repair {
		// Maximising coverage ignores which nurse has which patient, so a repair tries plain annealing first.
		t := task{from: from, tours: len(c.inst.FreeNurses), until: repairEnds}
		c.onAllWorkers(func(w *worker) { w.anneal(t) })
	}

	if from := c.bestCoverage(); from.understaffed {
		c.Time = fullTime
		until := coverageEnds
		if c.Mode == Repair {
			until = repairCoverageEnds
		}
		c.onAllWorkers(func(w *worker) { w.maximiseCoverage(from, until) })
	}
}

// warmUp anneals the first plan briefly, so that a search that is stopped early still has a fair plan.
func (c *coordinator) warmUp() {
	from := c.bestCoverage()
	if from.understaffed || c.Mode == Repair {
		return
	}
	until := c.progress() + min(warmUpShare, c.budgetShare(warmUpSteps))
	t := task{from: from, tours: from.tourCount, until: until, warmUp: true}
	c.onAllWorkers(func(w *worker) { w.anneal(t) })
}

// minimiseFleet looks for plans with fewer nurses, for at most the given share of the remaining budget.
func (c *coordinator) minimiseFleet(share float64) {
	from := c.bestCoverage()
	if from.understaffed || c.Mode == Repair || c.inst.MeanFixedCost <= 0 || c.Packed != nil {
		return
	}
	until := c.progress() + share*(1-c.progress())
	c.onAllWorkers(func(w *worker) { w.minimiseFleet(from, until) })
	c.resetPatience()
}

// insertLeftovers gives the visits that the incumbent leaves out a last chance, at their true costs.
func (c *coordinator) insertLeftovers() {
	c.onFirstWorker(func(w *worker) {
		w.current.load(c.incumbent.orders)
		w.insertUnserved()
	})
}
