package lab

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"

	"tournee/solver/model"
)

// maxArcs bounds the size of a model, at about 100 MB.
const maxArcs = 1_000_000

// Why a problem cannot be written as a model.
var (
	ErrNoModel       = errors.New("the model cannot state locked tours, nurses under way or optional rules")
	ErrModelTooLarge = fmt.Errorf("the model would have over %d arcs", maxArcs)
)

// WriteLP writes a problem as a mixed-integer model in CPLEX's LP format. Its optimum is the cost of the best plan.
// docs/methods.md sets out the variables and the constraints.
func WriteLP(w io.Writer, p *model.Problem) error {
	rules, err := model.NewRules(p)
	if err != nil {
		return err
	}
	lockedOrUnderway := func(n model.Nurse) bool { return n.Locked || n.Underway != nil }
	if !rules.Plain() || slices.ContainsFunc(p.Nurses, lockedOrUnderway) {
		return ErrNoModel
	}
	g, err := newGraph(rules)
	if err != nil {
		return err
	}

	lp := lpWriter{out: bufio.NewWriter(w), graph: g, problem: p, rules: rules, horizon: g.horizon()}
	lp.writeObjective()
	lp.line("Subject To")
	lp.writeRoutingRows()
	lp.writeTimeRows()
	lp.writeBounds()
	lp.writeBinaries()
	lp.line("End")
	return lp.out.Flush()
}

// lpWriter writes the sections of one model.
type lpWriter struct {
	out     *bufio.Writer
	graph   *graph
	problem *model.Problem
	rules   *model.Rules
	// horizon is the "big M" of the time rows.
	horizon model.Time
}

// A visit has three variables: its start, its rank in a run of arcs that take no time, and whether it is unserved.
func startVariable(v model.VisitIndex) string    { return fmt.Sprint("t", v+1) }
func rankVariable(v model.VisitIndex) string     { return fmt.Sprint("r", v+1) }
func unservedVariable(v model.VisitIndex) string { return fmt.Sprint("u", v+1) }

// term is a coefficient and a variable. It has a line of its own, since readers limit the length of a line.
func term[N ~int | ~int64](coefficient N, variable string) string {
	return fmt.Sprintf(" %+d %s\n", coefficient, variable)
}

// line ignores errors, since the buffer keeps the first one for Flush.
func (w *lpWriter) line(parts ...string) {
	for _, part := range parts {
		_, _ = w.out.WriteString(part)
	}
	_ = w.out.WriteByte('\n')
}

func (w *lpWriter) visitCount() model.VisitIndex { return model.VisitIndex(len(w.problem.Visits)) }

func (w *lpWriter) writeObjective() {
	w.line("Minimize\n cost:")
	for _, a := range w.graph.arcs {
		w.line(fmt.Sprintf(" %+d %s", w.graph.cost(a), a.variable()))
	}
	for v := range w.visitCount() {
		unserved := term(w.problem.Visits[v].UnservedCost, unservedVariable(v))
		// The terms of 0 declare variables that might otherwise appear only in the bounds.
		w.line(unserved, term(0, startVariable(v)), term(0, rankVariable(v)))
	}
}

func (w *lpWriter) writeBounds() {
	w.line("Bounds")
	for v := range w.visitCount() {
		window := w.rules.Window(v)
		w.line(fmt.Sprintf(" %d <= %s <= %d", window.From, startVariable(v), min(window.To, w.horizon)))
		w.line(fmt.Sprintf(" 1 <= %s <= %d", rankVariable(v), w.visitCount()))
	}
}

func (w *lpWriter) writeBinaries() {
	w.line("Binaries")
	for _, a := range w.graph.arcs {
		w.line(" ", a.variable())
	}
	for v := range w.visitCount() {
		w.line(" ", unservedVariable(v))
	}
}
