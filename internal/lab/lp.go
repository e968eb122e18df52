package lab

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"

	"tournee/solver/model"
)

// mostArcs bounds the size of a model, at about 100 MB.
const mostArcs = 1_000_000

// Why a problem has no model.
var (
	ErrNoModel       = errors.New("the model cannot state locked tours, nurses under way or optional rules")
	ErrModelTooLarge = fmt.Errorf("the model would have over %d arcs", mostArcs)
)

// base stands for a nurse's start or end among the visits.
const base = -1

// stage is where a nurse stands with the blood rule: how many cut-offs are closed, and whether she carries the batch of the last.
type stage struct {
	closed   int
	carrying bool
}

// stop is a visit, and the stage after it.
type stop struct {
	visit int
	stage
}

// arc is a nurse's drive from one stop to the next, by the clinic if she drops off.
type arc struct {
	nurse    int
	from, to stop
	dropoff  bool
	// driving and, with the drop-off, time are what it takes.
	driving, time model.Time
}

func (s stop) String() string {
	return fmt.Sprintf("%d_%d%s", s.visit+1, s.closed, map[bool]string{true: "c"}[s.carrying])
}

func (a arc) String() string {
	return fmt.Sprintf("%s%d_%v_%v", map[bool]string{false: "x", true: "d"}[a.dropoff], a.nurse+1, a.from, a.to)
}

// program is a problem's model being written. docs/methods.md sets it out.
type program struct {
	*model.Problem
	rules   *model.Rules
	cutoffs []model.Time
	arcs    []arc
	// horizon is later than any time that a best plan needs.
	horizon model.Time
	out     *bufio.Writer
}

// WriteLP writes a problem as a mixed-integer model in CPLEX's LP format. Its optimum is the cost of the best plan.
func WriteLP(w io.Writer, p *model.Problem) error {
	rules, err := model.NewRules(p)
	if err != nil {
		return err
	}
	if !rules.Plain() || slices.ContainsFunc(p.Nurses, func(n model.Nurse) bool { return n.Locked || n.Underway != nil }) {
		return ErrNoModel
	}
	m := &program{Problem: p, rules: rules, cutoffs: slices.Compact(slices.Sorted(slices.Values(p.Cutoffs))), out: bufio.NewWriter(w)}
	for n := range p.Nurses {
		if err := m.addArcs(n); err != nil {
			return err
		}
	}
	m.write()
	return m.out.Flush()
}

func (m *program) stages() []stage {
	all := []stage{{}}
	for c := range m.cutoffs {
		all = append(all, stage{c + 1, true}, stage{c + 1, false})
	}
	return all
}

func (m *program) isDraw(v int) bool { return v != base && m.Visits[v].Blood && len(m.cutoffs) > 0 }

func (m *program) addArcs(n int) error {
	stops := []stop{{visit: base}}
	for v := range m.Visits {
		_, allowed := m.rules.Assignment(model.NurseIndex(n), model.VisitIndex(v))
		for _, s := range m.stages() {
			if allowed && (s.carrying || !m.isDraw(v)) {
				stops = append(stops, stop{v, s})
			}
		}
	}
	for _, from := range stops {
		for _, to := range stops {
			for _, dropoff := range [...]bool{false, true} {
				if a := (arc{nurse: n, from: from, to: to, dropoff: dropoff}); from.visit != to.visit && m.follows(a) {
					m.arcs = append(m.arcs, m.measured(a))
				}
			}
		}
		if len(m.arcs) > mostArcs {
			return ErrModelTooLarge
		}
	}
	return nil
}

// follows says whether the blood rule lets an arc's stages follow each other.
func (m *program) follows(a arc) bool {
	arriving := a.from.stage
	arriving.carrying = arriving.carrying && !a.dropoff
	switch {
	case a.dropoff && !a.from.carrying:
		return false
	case a.to.visit == base:
		return a.dropoff == (a.from.carrying && m.Nurses[a.nurse].EndPlace != model.Clinic)
	case m.beginsBatch(a):
		return a.to.closed > arriving.closed
	}
	return a.to.stage == arriving
}

func (m *program) beginsBatch(a arc) bool {
	return m.isDraw(a.to.visit) && (a.dropoff || !a.from.carrying)
}

func (m *program) measured(a arc) arc {
	from := m.Nurses[a.nurse].StartPlace
	to := m.Nurses[a.nurse].EndPlace
	if a.from.visit != base {
		from = m.Visits[a.from.visit].Place
	}
	if a.to.visit != base {
		to = m.Visits[a.to.visit].Place
	}
	a.driving = m.Travel[from][to]
	if a.dropoff {
		a.driving = m.Travel[from][model.Clinic] + m.Travel[model.Clinic][to]
		a.time = m.DropoffDuration
	}
	a.time += a.driving
	if a.from.visit != base {
		a.time += m.Visits[a.from.visit].Duration
	}
	return a
}
