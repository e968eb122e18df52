// Package auto is the default search. It works on orders of visits only: drop-offs and waits follow
// from an order by the rules of the model. docs/architecture.md describes its phases.
package auto

import (
	"context"

	"tournee/solver/internal/layout"
	"tournee/solver/model"
)

// Shares of the budget by which the phases end.
const (
	mendEnds   = 0.25
	triageEnds = 0.5
	// A mend must not leave out an urgent visit that planning afresh would serve, so it tries for longer.
	mendTriageEnds = 0.8
	releaseEnds    = 0.4
	annealEnds     = 0.97
)

// The first tidying lasts this share of the budget, or so many steps for each visit if that is less.
const tidyLasts, tidySteps = 0.03, 50

// Search returns the orders of the best plan that it finds within the budget.
func Search(ctx context.Context, rules *model.Rules, config Config) [][]model.VisitIndex {
	r := &run{Config: config, ctx: ctx, day: layout.NewDay(ctx, rules)}
	if len(r.day.Open) == 0 || len(r.day.Free) == 0 || ctx.Err() != nil {
		r.offer(&solution{orders: r.day.Fixed}, 1)
		return r.day.Fixed
	}
	t := newTeam(r)
	if r.Mode == Fill {
		t.together(func(w *worker) { w.fill(r.Start) })
		return t.cheapest.orders
	}

	t.together(func(w *worker) {
		if r.Start != nil && (r.Mode == Mend || w.index == 0) {
			w.adopt(r.Start)
		}
		w.placeAll(false)
		w.placeAll(true)
	})
	whole := r.Time
	if r.EasyTime > 0 {
		r.Time = r.EasyTime
	}
	if fullest := t.fullest(); fullest.short && r.Mode == Mend {
		// Triage forgets who has whom, so gentler means come first.
		t.together(func(w *worker) { w.anneal(fullest, len(r.day.Free), mendEnds) })
	}
	if t.fullest().short {
		r.Time = whole
	}
	if fullest := t.fullest(); fullest.short {
		until := triageEnds
		if r.Mode == Mend {
			until = mendTriageEnds
		}
		t.together(func(w *worker) { w.triage(fullest, until) })
	}
	if fullest := t.fullest(); !fullest.short && r.Mode != Mend {
		// Releasing ignores continuity and sectors, so an early Stop gets a plan that was tidied first.
		t.together(func(w *worker) {
			w.anneal(fullest, fullest.working, w.done()+min(tidyLasts, w.shareOf(tidySteps)))
		})
		tidied, until := t.fullest(), t.done()+releaseEnds*(1-t.done())
		t.together(func(w *worker) { w.release(tidied, until) })
	}
	for rounds := t.roundsLeft(); rounds > 0 && t.done() < annealEnds; rounds-- {
		until := t.done() + (annealEnds-t.done())/float64(rounds)
		steps := t.workers[0].steps
		tasks := t.nextTasks()
		t.together(func(w *worker) { tasks[w.index].run(w, until) })
		if t.done() < 1 {
			t.recombine(t.workers[0].steps - steps)
		}
	}
	t.alone(func(w *worker) {
		w.load(t.cheapest.orders)
		w.placeAll(false)
	})
	return t.cheapest.orders
}
