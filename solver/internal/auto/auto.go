// Package auto is the default search: ruin and recreate under simulated annealing, on parallel workers.
//
// It works on orders of visits only, since drop-offs and waits follow from an order by the rules of the model.
// This file holds the sequence of phases, and docs/solver.md explains them.
package auto

import (
	"context"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// Search returns the best plan that it finds within the budget, as an order of visits for each nurse.
func Search(ctx context.Context, rules *model.Rules, config Config) [][]model.VisitIndex {
	inst := instance.New(ctx, rules)
	r := &run{Config: config, ctx: ctx, inst: inst}
	if len(inst.OpenVisits) == 0 || len(inst.FreeNurses) == 0 || ctx.Err() != nil {
		r.report(&solution{orders: inst.LockedOrders}, 1)
		return inst.LockedOrders
	}
	if inst.MeanFixedCost > 0 {
		// When each nurse has a cost, tours are packed tight. They change more easily if they may end a little late.
		inst.MaxLateness = model.Time(0.6 * inst.MeanServiceTime)
	}

	c := newCoordinator(r)
	if config.Mode == InsertOnly {
		c.onAllWorkers(func(w *worker) { w.insertOnly(config.Start) })
		return c.incumbent.orders
	}

	c.construct()
	c.serveMore()
	c.warmUp()
	c.resetPatience()
	if config.Mode == Full && c.regionCount() > 1 {
		c.improveByRegion()
	} else {
		c.improve()
	}
	c.insertLeftovers()
	return c.incumbent.orders
}

// Load returns what a search keeps of some orders as it starts from them.
func Load(ctx context.Context, rules *model.Rules, start [][]model.VisitIndex) [][]model.VisitIndex {
	inst := instance.New(ctx, rules)
	if len(inst.OpenVisits) == 0 || len(inst.FreeNurses) == 0 || ctx.Err() != nil {
		return start
	}
	var loaded [][]model.VisitIndex
	c := newCoordinator(&run{Config: Config{Iterations: 1, Workers: 1}, ctx: ctx, inst: inst})
	c.onFirstWorker(func(w *worker) {
		w.loadStart(start)
		loaded = w.current.snapshot().orders
	})
	return loaded
}

// improve finds how few nurses will do, and then anneals in rounds. After each round it recombines the tours met.
func (c *coordinator) improve() {
	c.minimiseFleet(fleetShare)
	for rounds := c.roundsLeft(); rounds > 0 && c.shouldContinue(); rounds-- {
		steps := c.annealRound(c.endOfNext(rounds))
		if !c.inst.IsJoint {
			c.recombine(steps)
		}
	}
}
