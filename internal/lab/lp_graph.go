package lab

import (
	"fmt"
	"slices"

	"tournee/solver/model"
)

// depot stands for the start or the end of a tour, where a visit is expected.
const depot model.VisitIndex = -1

// stage is a nurse's state under the cut-off rule.
type stage struct {
	// closed is the number of cut-offs that are used up.
	closed int
	// carrying says that the batch which is due at the last of those is still in the car.
	carrying bool
}

// node is a visit, with the nurse's stage after it.
type node struct {
	visit model.VisitIndex
	stage stage
}

func (n node) name() string {
	name := fmt.Sprintf("%d_%d", n.visit+1, n.stage.closed)
	if n.stage.carrying {
		name += "c"
	}
	return name
}

// arc is a nurse's drive from one node to the next. It is a binary variable of the model.
type arc struct {
	nurse    model.NurseIndex
	from, to node
	// dropoff says that the nurse goes by the clinic to hand in a batch.
	dropoff bool
	driving model.Time
	// lag is the time from the start of the first visit to the arrival at the second, with any drop-off.
	lag model.Time
}

func (a arc) variable() string {
	prefix := "x"
	if a.dropoff {
		prefix = "d"
	}
	return fmt.Sprintf("%s%d_%s_%s", prefix, a.nurse+1, a.from.name(), a.to.name())
}

// graph holds every arc that a feasible tour may use.
type graph struct {
	problem *model.Problem
	rules   *model.Rules
	cutoffs []model.Time // sorted, without repeats
	arcs    []arc
}

func newGraph(rules *model.Rules) (*graph, error) {
	p := rules.Problem()
	g := &graph{problem: p, rules: rules, cutoffs: slices.Compact(slices.Sorted(slices.Values(p.Cutoffs)))}
	for n := range model.NurseIndex(len(p.Nurses)) {
		nodes := g.nodesOf(n)
		for _, from := range nodes {
			for _, to := range nodes {
				g.addIfAllowed(arc{nurse: n, from: from, to: to})
				g.addIfAllowed(arc{nurse: n, from: from, to: to, dropoff: true})
			}
			if len(g.arcs) > maxArcs {
				return nil, ErrModelTooLarge
			}
		}
	}
	return g, nil
}

// nodesOf lists the depot, and each visit that the nurse may make in each stage that can follow it.
func (g *graph) nodesOf(n model.NurseIndex) []node {
	stages := []stage{{}}
	for c := range g.cutoffs {
		stages = append(stages, stage{closed: c + 1, carrying: true}, stage{closed: c + 1})
	}

	nodes := []node{{visit: depot}}
	for v := range model.VisitIndex(len(g.problem.Visits)) {
		if _, allowed := g.rules.Assignment(n, v); !allowed {
			continue
		}
		for _, s := range stages {
			if s.carrying || !g.isDraw(v) {
				nodes = append(nodes, node{visit: v, stage: s})
			}
		}
	}
	return nodes
}

// addIfAllowed also works out the arc's driving and lag.
func (g *graph) addIfAllowed(a arc) {
	if a.from.visit == a.to.visit || !g.keepsCutoffRule(a) {
		return
	}
	p := g.problem
	from := p.Nurses[a.nurse].StartPlace
	if a.from.visit != depot {
		from = p.Visits[a.from.visit].Place
		a.lag = p.Visits[a.from.visit].Duration
	}
	to := p.Nurses[a.nurse].EndPlace
	if a.to.visit != depot {
		to = p.Visits[a.to.visit].Place
	}

	a.driving = p.Travel[from][to]
	if a.dropoff {
		a.driving = p.Travel[from][model.Clinic] + p.Travel[model.Clinic][to]
		a.lag += p.DropoffDuration
	}
	a.lag += a.driving
	g.arcs = append(g.arcs, a)
}

// keepsCutoffRule says whether the stage at the arc's head can follow the one at its tail.
func (g *graph) keepsCutoffRule(a arc) bool {
	before, after := a.from.stage, a.to.stage
	switch {
	case a.dropoff && !before.carrying:
		return false
	case a.to.visit == depot:
		// A tour that ends at the clinic hands in its batch there.
		needsDropoff := before.carrying && g.problem.Nurses[a.nurse].EndPlace != model.Clinic
		return a.dropoff == needsDropoff
	case g.beginsBatch(a):
		return after.closed > before.closed
	default:
		return after == stage{closed: before.closed, carrying: before.carrying && !a.dropoff}
	}
}

func (g *graph) isDraw(v model.VisitIndex) bool {
	return v != depot && g.problem.Visits[v].Blood && len(g.cutoffs) > 0
}

// beginsBatch says whether the arc reaches a draw with no batch in the car.
func (g *graph) beginsBatch(a arc) bool {
	return g.isDraw(a.to.visit) && (a.dropoff || !a.from.stage.carrying)
}

// cost is the arc's driving, with the nurse's fixed cost on a first arc, and the assignment cost of the visit reached.
func (g *graph) cost(a arc) model.Cost {
	cost := model.Cost(a.driving)
	if a.from.visit == depot {
		cost += g.problem.Nurses[a.nurse].Cost
	}
	if a.to.visit != depot {
		assignment, _ := g.rules.Assignment(a.nurse, a.to.visit)
		cost += assignment
	}
	return cost
}

// straightBack is the time from the start of a visit to the arrival at the clinic, with no stop between.
func (g *graph) straightBack(v model.VisitIndex) model.Time {
	visit := &g.problem.Visits[v]
	return visit.Duration + g.problem.Travel[visit.Place][model.Clinic]
}

// horizon is a time after which no best plan needs to start a visit.
func (g *graph) horizon() model.Time {
	// After lastWait, no cut-off, window or shift gives a reason to wait.
	var lastWait model.Time
	if len(g.cutoffs) > 0 {
		lastWait = slices.Max(g.cutoffs) + 1
	}
	visits := len(g.problem.Visits)
	for v := range model.VisitIndex(visits) {
		lastWait = max(lastWait, g.rules.Window(v).From)
	}

	var longestLag, lastShiftEnd model.Time
	for _, a := range g.arcs {
		shift := g.rules.Shift(a.nurse)
		lastWait = max(lastWait, shift.From)
		longestLag = max(longestLag, a.lag)
		lastShiftEnd = max(lastShiftEnd, shift.To)
	}
	return max(lastWait, min(lastShiftEnd, lastWait+longestLag*model.Time(visits)))
}
