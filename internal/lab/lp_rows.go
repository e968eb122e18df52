package lab

import (
	"fmt"
	"maps"
	"slices"

	"tournee/solver/model"
)

// sum is the left side of a row.
type sum []string

func (s *sum) add(term string) { *s = append(*s, term) }

func (s sum) plus(terms ...string) sum { return append(s, terms...) }

// row writes a constraint, unless its left side is empty.
func (w *lpWriter) row(left sum, relation string, right model.Time) {
	if len(left) > 0 {
		w.line(left.plus(fmt.Sprintf(" %s %d", relation, right))...)
	}
}

// writeRoutingRows covers each visit once, gives each nurse at most one tour, limits its load, and conserves its flow.
func (w *lpWriter) writeRoutingRows() {
	p := w.problem
	arrivals := make([]sum, len(p.Visits))
	firstArcs := make([]sum, len(p.Nurses))
	loads := make([]sum, len(p.Nurses))
	flows := map[string]sum{} // by nurse and node
	addFlow := func(a arc, at node, sign int) {
		key := fmt.Sprintf("%d %s", a.nurse, at.name())
		flows[key] = flows[key].plus(term(sign, a.variable()))
	}

	for _, a := range w.graph.arcs {
		x := a.variable()
		if a.from.visit == depot {
			firstArcs[a.nurse].add(term(1, x))
		} else {
			addFlow(a, a.from, -1)
		}
		if v := a.to.visit; v != depot {
			arrivals[v].add(term(1, x))
			loads[a.nurse].add(term(p.Visits[v].Load, x))
			addFlow(a, a.to, +1)
		}
	}

	for v := range w.visitCount() {
		w.row(arrivals[v].plus(term(1, unservedVariable(v))), "=", 1)
	}
	for n, nurse := range p.Nurses {
		w.row(firstArcs[n], "<=", 1)
		if nurse.MaxLoad > 0 {
			w.row(loads[n], "<=", model.Time(nurse.MaxLoad))
		}
	}
	for _, key := range slices.Sorted(maps.Keys(flows)) {
		w.row(flows[key], "=", 0)
	}
}

// writeTimeRows bounds the start of each visit by the arcs that reach and leave it. At most one arc of each kind is
// used, so one row can hold the bounds of them all.
func (w *lpWriter) writeTimeRows() {
	count := w.visitCount()
	earliestByArrival := make([]sum, count)
	latestByArrival := make([]sum, count)
	latestByDeparture := make([]sum, count)
	between := map[visitPair][]arc{}
	for _, a := range w.graph.arcs {
		x := a.variable()
		from, to := a.from.visit, a.to.visit
		if to != depot {
			window := w.headWindow(a)
			earliestByArrival[to].add(term(-window.From, x))
			latestByArrival[to].add(term(w.horizon-window.To, x))
		}
		if from != depot {
			latestByDeparture[from].add(term(w.horizon-w.latestTailStart(a), x))
		}
		if from != depot && to != depot {
			pair := visitPair{from: from, to: to}
			between[pair] = append(between[pair], a)
		}
	}

	for to := range count {
		start := term(1, startVariable(to))
		w.row(earliestByArrival[to].plus(start), ">=", 0)
		w.row(latestByArrival[to].plus(start), "<=", w.horizon)
		w.row(latestByDeparture[to].plus(start), "<=", w.horizon)
		for from := range count {
			pair := visitPair{from: from, to: to}
			w.writePrecedenceRows(pair, between[pair])
		}
	}
}

type visitPair struct{ from, to model.VisitIndex }

// writePrecedenceRows makes one visit follow the other if any of the arcs between them is used.
func (w *lpWriter) writePrecedenceRows(pair visitPair, arcs []arc) {
	count := len(w.problem.Visits)
	var byTime, byRank sum
	for _, a := range arcs {
		byTime.add(term(-w.horizon-a.lag, a.variable()))
		if a.lag == 0 {
			// Arcs that take no time could form a cycle that the starts do not forbid, so ranks do.
			byRank.add(term(-count, a.variable()))
		}
	}
	if len(byTime) > 0 {
		w.row(byTime.plus(term(1, startVariable(pair.to)), term(-1, startVariable(pair.from))), ">=", -w.horizon)
	}
	if len(byRank) > 0 {
		w.row(byRank.plus(term(1, rankVariable(pair.to)), term(-1, rankVariable(pair.from))), ">=", model.Time(1-count))
	}
}

// headWindow is when the visit that an arc reaches may start, as far as the shift and the cut-offs decide.
func (w *lpWriter) headWindow(a arc) model.Span {
	g := w.graph
	window := model.Span{From: 0, To: w.horizon}
	if a.from.visit == depot {
		window.From = w.rules.Shift(a.nurse).From + a.lag
	}
	if !g.beginsBatch(a) {
		return window
	}

	// By driving straight back, the nurse must be able to meet the batch's cut-off, and no open one before it.
	due := a.to.stage.closed - 1
	back := g.straightBack(a.to.visit)
	window.To = min(window.To, g.cutoffs[due]-back)
	if firstOpen := a.from.stage.closed; due > firstOpen {
		window.From = max(window.From, g.cutoffs[due-1]-back+1)
	}
	return window
}

// latestTailStart is the latest start of the visit that an arc leaves, as far as the shift and the cut-offs decide.
func (w *lpWriter) latestTailStart(a arc) model.Time {
	g := w.graph
	latest := w.horizon
	endsTour := a.to.visit == depot
	if endsTour {
		latest = min(latest, w.rules.Shift(a.nurse).To-a.lag)
	}
	if a.from.stage.carrying && (a.dropoff || endsTour) {
		due := a.from.stage.closed - 1
		latest = min(latest, g.cutoffs[due]-g.straightBack(a.from.visit))
	}
	return latest
}
