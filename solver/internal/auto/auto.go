// Package auto is the default search. It works on orders of visits only: drop-offs and waits follow
// from an order by the rules of the model. docs/architecture.md describes its phases.
package auto

import (
	"context"

	"tournee/solver/internal/instance"
	"tournee/solver/model"
)

// Shares of the budget by which the phases end.
const (
	mendEnds   = 0.25
	triageEnds = 0.5
	// A mend must not leave out an urgent visit that planning afresh would serve, so it tries for longer.
	mendTriageEnds = 0.8
	descentEnds    = 0.6
	roundsEnd      = 0.99
)

// The first tidying lasts so many steps for each visit, or this share of the budget if that is less.
const tidySteps, tidyLasts = 50, 0.15

// Search returns the orders of the best plan that it finds within the budget.
func Search(ctx context.Context, rules *model.Rules, config Config) [][]model.VisitIndex {
	r := &run{Config: config, ctx: ctx, day: instance.New(ctx, rules)}
	if len(r.day.OpenVisits) == 0 || len(r.day.FreeNurses) == 0 || ctx.Err() != nil {
		r.offer(&solution{orders: r.day.LockedOrders}, 1)
		return r.day.LockedOrders
	}
	if r.day.MeanFixedCost > 0 {
		// Paid tours are packed tight, and a tight tour changes more easily if it may run over a little.
		r.day.MaxLateness = model.Time(0.6 * r.day.MeanServiceTime)
	}
	t := newTeam(r)
	if r.Mode == Fill {
		t.together(func(w *worker) { w.fill(r.Start) })
		return t.cheapest.orders
	}
	t.begin()
	t.gainedAt = t.done()
	if r.Mode != Mend && t.regionCount() > 1 {
		t.divide()
	} else {
		t.improve()
	}
	t.alone(func(w *worker) {
		w.load(t.cheapest.orders)
		w.placeAll(false)
	})
	return t.cheapest.orders
}

// begin makes a first plan that serves all that it can, with any number of nurses.
func (t *team) begin() {
	t.together(func(w *worker) {
		if t.Start != nil && (t.Mode == Mend || w.index == 0) {
			w.adopt(t.Start)
		}
		w.placeAll(false)
		w.placeAll(true)
	})
	whole := t.Time
	if t.EasyTime > 0 {
		t.Time = t.EasyTime
	}
	if fullest := t.fullest(); fullest.short && t.Mode == Mend {
		// Triage forgets who has whom, so gentler means come first.
		t.together(func(w *worker) { w.anneal(task{from: fullest, nurses: len(t.day.FreeNurses), until: mendEnds}) })
	}
	if fullest := t.fullest(); fullest.short {
		until := triageEnds
		t.Time = whole
		if t.Mode == Mend {
			until = mendTriageEnds
		}
		t.together(func(w *worker) { w.triage(fullest, until) })
	}
	if fullest := t.fullest(); !fullest.short && t.Mode != Mend {
		until := t.done() + min(tidyLasts, t.shareOf(tidySteps))
		t.together(func(w *worker) {
			w.anneal(task{from: fullest, nurses: fullest.working, until: until, tidying: true})
		})
	}
}

// improve finds how few nurses will do, and then anneals in rounds. Each round ends with the pool of tours.
func (t *team) improve() {
	t.descend(descentEnds)
	for rounds := t.roundsLeft(); rounds > 0 && t.done() < roundsEnd && !t.settled(); rounds-- {
		tasks := t.nextTasks(t.done() + (roundsEnd-t.done())/float64(rounds))
		steps := t.workers[0].steps
		t.together(func(w *worker) { w.perform(tasks[w.index], t.cheapest) })
		t.recombine(t.workers[0].steps - steps)
	}
}

// descend may take that share of what is left of the budget.
func (t *team) descend(share float64) {
	if fullest := t.fullest(); !fullest.short && t.Mode != Mend && t.day.MeanFixedCost > 0 {
		until := t.done() + share*(1-t.done())
		t.together(func(w *worker) { w.descend(fullest, until) })
		t.gainedAt = t.done()
	}
}
