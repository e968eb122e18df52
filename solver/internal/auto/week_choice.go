package auto

import (
	"cmp"
	"slices"

	"tournee/solver/model"
)

const (
	// timesTried is the number of usual times that a choice compares.
	timesTried = 3
	// patternBlinkPeriod is the mean number of patterns from one that is skipped to the next.
	patternBlinkPeriod = 20
)

// chooser picks the days, the usual time and the nurse of a series that is in no tour. It goes by the quick bounds of
// the positions on each day, so the insertions that follow may cost more than it expects.
type chooser struct {
	worker *weekWorker
	// openings holds, by day, the positions of the series in hand.
	openings [][]opening
	// unserved is what the series pays on each day if it has no position.
	unserved []model.Cost
	// least and leastWith are the cheapest opening on each day: with anyone, and by person.
	least     []model.Cost
	leastWith [][]model.Cost
	// persons lists those who have an opening, and hasOpening marks them.
	persons    []person
	hasOpening []bool
}

// opening is a position where a visit may fit.
type opening struct {
	bound  model.Cost
	starts model.Span
	person person
}

// choice is a way to plan a series.
type choice struct {
	cost      model.Cost
	pattern   int
	favourite person
	usual     model.Time
}

func newChooser(w *weekWorker) chooser {
	days := len(w.current.days)
	c := chooser{
		worker:     w,
		hasOpening: make([]bool, w.current.persons),
		openings:   make([][]opening, days),
		unserved:   make([]model.Cost, days),
		least:      make([]model.Cost, days),
	}
	for range days {
		c.leastWith = append(c.leastWith, make([]model.Cost, w.current.persons))
	}
	return c
}

// hasChoice reports whether a series has more to choose than a position on each day.
func (c *chooser) hasChoice(s seriesIndex) bool {
	cur := c.worker.current
	series := &cur.series[s]
	return len(series.patterns) > 1 || len(series.steady) > 0 || cur.faceCost > 0 && len(series.days) > 1
}

// choose sets the pattern and the usual time of a series. It returns the nurse who should have most of its visits, or
// no one. Positions that cost limit or more are of no use.
func (c *chooser) choose(s seriesIndex, limit model.Cost, how effort) (favourite person) {
	cur := c.worker.current
	series := &cur.series[s]
	c.listOpenings(s, limit, how)

	best := choice{cost: anyCost, pattern: cur.patterns[s], favourite: noOne}
	if len(series.steady) == 0 {
		c.priceOpenings(s, nil)
		best = c.cheaperChoice(s, best, 0, how)
	} else {
		best = c.chooseUsualTime(s, best, how)
	}
	cur.setPattern(s, best.pattern)
	return best.favourite
}

// chooseUsualTime tries the present time, and a few that suit some opening. It sets the best.
func (c *chooser) chooseUsualTime(s seriesIndex, best choice, how effort) choice {
	cur := c.worker.current
	steady := cur.series[s].steady
	length := *cur.rules.Week().Visits[steady[0]].Steady
	present := cur.usual[steady[0]]
	best.usual = present
	for try := range timesTried {
		usual := present
		if try > 0 || oneIn(c.worker.random, 4) {
			usual = c.drawUsualTime(s, length, present)
		}
		c.priceOpenings(s, &model.Span{From: usual, To: usual + length})
		best = c.cheaperChoice(s, best, usual, how)
	}

	// The other visits of the series keep their distance from the first.
	for _, v := range steady {
		cur.setUsualTime(v, cur.usual[v]+best.usual-present)
	}
	return best
}

// drawUsualTime draws a time that suits a cheap opening of some day.
func (c *chooser) drawUsualTime(s seriesIndex, length, otherwise model.Time) model.Time {
	cur, random := c.worker.current, c.worker.random
	if len(cur.series[s].days) == 0 {
		return otherwise
	}
	openings := c.openings[pick(random, cur.series[s].days)]
	if len(openings) == 0 {
		return otherwise
	}
	cheap := pick(random, openings)
	for range 4 {
		if other := pick(random, openings); other.bound < cheap.bound {
			cheap = other
		}
	}

	// A later start would keep the nurse waiting, so the time is drawn around the earliest.
	usual := cheap.starts.From - model.Time(random.Int64N(int64(length)+1))
	step := max(cur.rules.Week().WaitStep, 1)
	return min(max(usual, 0), latestUsualTime) / step * step
}

// listOpenings looks at the first visit of the series on each day that it may have.
func (c *chooser) listOpenings(s seriesIndex, limit model.Cost, how effort) {
	w, cur := c.worker, c.worker.current
	for _, p := range c.persons {
		c.hasOpening[p] = false
	}
	c.persons = c.persons[:0]
	for _, d := range cur.series[s].days {
		c.openings[d] = c.openings[d][:0]
		c.unserved[d] = 0
		if len(cur.heads[s][d]) == 0 {
			continue
		}
		v := cur.heads[s][d][0]
		day := w.dayWorker(d)
		visit := &day.inst.Visits[v]
		c.unserved[d] = w.unservedPenalty(s, visit, how)

		w.setSurcharges(d, v, noOne)
		day.ignorePreferred = len(cur.series[s].steady) > 0
		day.listCandidates(v, min(limit, c.unserved[d]), nursesToTry(day, v, how))
		day.ignorePreferred = false
		for _, found := range day.candidates {
			starts := day.current.tours[found.nurse].Gaps[found.position].Starts(visit)
			p := cur.days[d].persons[found.nurse]
			c.openings[d] = append(c.openings[d], opening{bound: found.bound, starts: starts, person: p})
			if !c.hasOpening[p] {
				c.hasOpening[p] = true
				c.persons = append(c.persons, p)
			}
		}
	}
}

// priceOpenings fills in least and leastWith, given a preferred window or nil.
func (c *chooser) priceOpenings(s seriesIndex, preferred *model.Span) {
	cur := c.worker.current
	rate := cur.rules.Week().Costs.OutsidePreferred
	for _, d := range cur.series[s].days {
		c.least[d] = c.unserved[d]
		for _, p := range c.persons {
			c.leastWith[d][p] = c.unserved[d]
		}
		for _, o := range c.openings[d] {
			cost := o.bound
			if preferred != nil {
				cost += rate * model.Cost(distance(o.starts, *preferred))
			}
			c.least[d] = min(c.least[d], cost)
			c.leastWith[d][o.person] = min(c.leastWith[d][o.person], cost)
		}
	}
}

// cheaperChoice returns the best pattern and favourite under the present prices, if that beats the best so far.
// A quick choice skips a pattern now and then, since the bounds may mislead it in the same way each time.
func (c *chooser) cheaperChoice(s seriesIndex, best choice, usual model.Time, how effort) choice {
	cur, random := c.worker.current, c.worker.random
	series := &cur.series[s]
	isNewPatient := cur.faceCost > 0 && len(cur.nursesMet(cur.visits[series.visits[0]].patient)) == 0
	first := random.IntN(len(series.patterns))
	for i := range series.patterns {
		if how == quick && i > 0 && oneIn(random, patternBlinkPeriod) {
			continue
		}
		next := choice{pattern: (first + i) % len(series.patterns), favourite: noOne, usual: usual}
		days := series.patterns[next.pattern]
		for _, d := range days {
			next.cost += c.least[d]
		}
		if next.cost < best.cost && isNewPatient && len(days) > 1 && len(c.persons) > 0 {
			next.favourite, next.cost = c.bestFavourite(days)
		}
		if next.cost < best.cost {
			best = next
		}
	}
	return best
}

// bestFavourite finds the nurse with whom some days cost least, if any other nurse is a new face on each.
func (c *chooser) bestFavourite(days model.Pattern) (favourite person, least model.Cost) {
	costWith := func(p person) (cost model.Cost) {
		for _, d := range days {
			cost += min(c.leastWith[d][p], c.least[d]+c.worker.current.faceCost)
		}
		return cost
	}
	favourite = slices.MinFunc(c.persons, func(a, b person) int { return cmp.Compare(costWith(a), costWith(b)) })
	return favourite, costWith(favourite)
}
