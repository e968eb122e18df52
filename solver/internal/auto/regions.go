package auto

import (
	"slices"
	"time"

	"tournee/internal/crash"
	"tournee/solver/model"
)

const (
	// A day of more visits is large.
	largeDay = 180
	// A region has about so many visits, and at least so many tours.
	regionVisits, regionTours = 120, 8
)

func (t *team) regionCount() int {
	if len(t.day.OpenVisits) <= largeDay {
		return 1
	}
	return min(max(2, len(t.day.OpenVisits)/regionVisits), t.cheapest.working/regionTours)
}

// divide improves a large day region by region. A search is at its best on a small day, where all visits are often
// served at once; and workers on different regions add up their gains. Each sweep draws new borders.
func (t *team) divide() {
	const fewRegions, descentLasts = 4, 0.25
	if t.regionCount() <= fewRegions {
		// The spare time of the whole day may add up to a tour, though that of no region does.
		t.descend(descentLasts)
	}
	const fewest, stepsPerVisit = 2, 800
	sweeps := max(fewest, int((1-t.done())*float64(min(len(t.workers), t.regionCount()))/t.shareOf(stepsPerVisit)))
	for ; sweeps > 0 && t.done() < roundsEnd && !t.settled(); sweeps-- {
		t.sweep(t.done() + (roundsEnd-t.done())/float64(sweeps))
	}
}

func (t *team) sweep(until float64) {
	lead := t.workers[0]
	count := max(1, t.regionCount())
	lanes := min(count, len(t.workers))
	turns := (count + lanes/2) / lanes
	orders := slices.Clone(t.cheapest.orders)
	lead.load(orders)
	regions := splitter{t.day, orders, lead.random}.split(region{t.day.FreeNurses, t.day.OpenVisits}, lanes*turns)
	for batch := range slices.Chunk(regions, lanes) {
		began := t.done()
		share := (until - began) / float64(turns)
		turns--
		if share <= 0 {
			return
		}
		config := Config{Began: time.Now(), Time: time.Duration(share * float64(t.Time)), Workers: len(t.workers) / lanes}
		if t.Iterations > 0 {
			config.Iterations = max(1, int(share*float64(t.Iterations)))
		}
		config.Report = func(done float64, _ [][]model.VisitIndex) { t.offer(nil, began+share*done) }
		var group crash.Group
		for _, part := range batch {
			config.Seed = lead.random.Uint64()
			others := slices.DeleteFunc(slices.Clone(t.day.FreeNurses), func(n model.NurseIndex) bool { return slices.Contains(part.nurses, n) })
			r := &run{Config: config, ctx: t.ctx, day: t.day.Part(part.nurses, part.visits, lead.appendShares(nil, others))}
			group.Go(func() { r.improvePart(orders) })
		}
		group.Wait()
		lead.steps += config.Iterations
		t.alone(func(w *worker) {
			w.load(orders)
			w.keep()
		})
	}
}

// improvePart reads and writes the orders of its own nurses only.
func (r *run) improvePart(orders [][]model.VisitIndex) {
	if len(r.day.FreeNurses) == 0 || len(r.day.OpenVisits) == 0 {
		return
	}
	t := newTeam(r)
	t.alone(func(w *worker) {
		w.load(orders)
		w.keep()
	})
	t.improve()
	for _, n := range r.day.FreeNurses {
		orders[n] = t.cheapest.orders[n]
	}
}
