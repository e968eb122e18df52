package lab

import (
	"fmt"
	"maps"
	"slices"

	"tournee/solver/model"
)

// term is a coefficient and a variable, on a line of its own since readers limit a line's length.
func term[N ~int | ~int64](coefficient N, variable string) string {
	return fmt.Sprintf(" %+d %s\n", coefficient, variable)
}

func start(v int) string { return fmt.Sprint("t", v+1) }
func turn(v int) string  { return fmt.Sprint("r", v+1) }
func left(v int) string  { return fmt.Sprint("u", v+1) }

// line keeps any error for the flush.
func (m *program) line(parts ...string) {
	for _, part := range parts {
		_, _ = m.out.WriteString(part)
	}
	_ = m.out.WriteByte('\n')
}

func (m *program) row(relation string, bound model.Time, terms ...string) {
	if len(terms) > 0 {
		m.line(append(terms, fmt.Sprint(" ", relation, " ", bound))...)
	}
}

func (m *program) write() {
	m.findHorizon()
	m.line("Minimize\n cost:")
	for _, a := range m.arcs {
		cost := model.Cost(a.driving)
		if a.from.visit == base {
			cost += m.Nurses[a.nurse].Cost
		}
		if a.to.visit != base {
			assignment, _ := m.rules.Assignment(model.NurseIndex(a.nurse), model.VisitIndex(a.to.visit))
			cost += assignment
		}
		m.line(fmt.Sprintf(" %+d %v", cost, a))
	}
	for v, visit := range m.Visits {
		m.line(term(visit.UnservedCost, left(v)), term(0, start(v)), term(0, turn(v)))
	}
	m.line("Subject To")
	m.writeFlows()
	m.writeTimes()
	m.line("Bounds")
	for v := range m.Visits {
		window := m.rules.Window(model.VisitIndex(v))
		m.line(fmt.Sprintf(" %d <= %s <= %d\n 1 <= %s <= %d", window.From, start(v), min(window.To, m.horizon), turn(v), len(m.Visits)))
	}
	m.line("Binaries")
	for _, a := range m.arcs {
		m.line(" ", a.String())
	}
	for v := range m.Visits {
		m.line(" ", left(v))
	}
	m.line("End")
}

func (m *program) findHorizon() {
	var last, longest model.Time
	for _, cutoff := range m.cutoffs {
		last = cutoff + 1
	}
	for v := range m.Visits {
		last = max(last, m.rules.Window(model.VisitIndex(v)).From)
	}
	var latestEnd model.Time
	for _, a := range m.arcs {
		shift := m.rules.Shift(model.NurseIndex(a.nurse))
		last = max(last, shift.From)
		longest = max(longest, a.time)
		latestEnd = max(latestEnd, shift.To)
	}
	m.horizon = max(last, min(latestEnd, last+longest*model.Time(len(m.Visits))))
}

// writeFlows covers each visit once, gives each nurse one tour at most, keeps it unbroken, and limits its load.
func (m *program) writeFlows() {
	covers := make([][]string, len(m.Visits))
	leaves := make([][]string, len(m.Nurses))
	loads := make([][]string, len(m.Nurses))
	flows := map[string][]string{}
	for _, a := range m.arcs {
		x := a.String()
		if key := fmt.Sprint(a.nurse, " ", a.from); a.from.visit == base {
			leaves[a.nurse] = append(leaves[a.nurse], term(1, x))
		} else {
			flows[key] = append(flows[key], term(-1, x))
		}
		if key, v := fmt.Sprint(a.nurse, " ", a.to), a.to.visit; v != base {
			covers[v], flows[key], loads[a.nurse] = append(covers[v], term(1, x)), append(flows[key], term(1, x)), append(loads[a.nurse], term(m.Visits[v].Load, x))
		}
	}
	for v, terms := range covers {
		m.row("=", 1, append(terms, term(1, left(v)))...)
	}
	for n, nurse := range m.Nurses {
		m.row("<=", 1, leaves[n]...)
		if nurse.MaxLoad > 0 {
			m.row("<=", model.Time(nurse.MaxLoad), loads[n]...)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(flows)) {
		m.row("=", 0, flows[key]...)
	}
}

// writeTimes bounds each start by the arcs that reach and leave it. One of each is driven at most, so each bound is one row.
func (m *program) writeTimes() {
	count := len(m.Visits)
	earliest := make([][]string, count)
	latestIn := make([][]string, count)
	latestOut := make([][]string, count)
	follow := make([][]string, count*count)
	instant := make([][]string, count*count)
	for _, a := range m.arcs {
		x := a.String()
		i := a.from.visit
		j := a.to.visit
		shift := m.rules.Shift(model.NurseIndex(a.nurse))
		from := model.Time(0)
		by := m.horizon
		leaveBy := m.horizon
		switch {
		case i == base:
			from = shift.From + a.time
		case j == base:
			leaveBy = min(leaveBy, shift.To-a.time)
		default:
			follow[i*count+j] = append(follow[i*count+j], term(-m.horizon-a.time, x))
			if a.time == 0 {
				instant[i*count+j] = append(instant[i*count+j], term(-count, x))
			}
		}
		if a.from.carrying && (a.dropoff || j == base) {
			leaveBy = min(leaveBy, m.cutoffs[a.from.closed-1]-m.straightBack(i))
		}
		if m.beginsBatch(a) {
			// She could make this cut-off by driving straight back, and could not make the open one before it.
			by = min(by, m.cutoffs[a.to.closed-1]-m.straightBack(j))
			if a.to.closed > a.from.closed+1 {
				from = max(from, m.cutoffs[a.to.closed-2]-m.straightBack(j)+1)
			}
		}
		if j != base {
			earliest[j], latestIn[j] = append(earliest[j], term(-from, x)), append(latestIn[j], term(m.horizon-by, x))
		}
		if i != base {
			latestOut[i] = append(latestOut[i], term(m.horizon-leaveBy, x))
		}
	}
	for j := range count {
		m.row(">=", 0, append(earliest[j], term(1, start(j)))...)
		m.row("<=", m.horizon, append(latestIn[j], term(1, start(j)))...)
		m.row("<=", m.horizon, append(latestOut[j], term(1, start(j)))...)
		for i := range count {
			if terms := follow[i*count+j]; terms != nil {
				m.row(">=", -m.horizon, append(terms, term(1, start(j)), term(-1, start(i)))...)
			}
			// Arcs that take no time could otherwise close a loop.
			if terms := instant[i*count+j]; terms != nil {
				m.row(">=", model.Time(1-count), append(terms, term(1, turn(j)), term(-1, turn(i)))...)
			}
		}
	}
}

func (m *program) straightBack(v int) model.Time {
	return m.Visits[v].Duration + m.Travel[m.Visits[v].Place][model.Clinic]
}
