package atlas

import (
	"slices"
	"sync"
)

// state is an arc, as it was come to. Each arc has the state of its own number, and one more for each
// restriction over several roads that runs through it.
type state int32

// millis is a driving time.
type millis int32

// turnBack is what a U-turn takes.
const turnBack millis = 10_000

// network is the graph of turns.
type network struct {
	*Map
	metres []float32 // by road
	times  []millis  // by arc
	arcs   []arc     // by state
	// copies are the further states of an arc.
	copies map[arc][]state
	// turns holds the states that may follow each state, and those that may come before it.
	turns [2][][]state
	// through marks the large parts in which public roads lead everywhere. A trip leaves it only to end.
	through []bool
	// fitting marks the roads that a home may join.
	fitting []bool

	searches sync.Pool
	memory
}

const (
	forwards = iota
	backwards
)

func newNetwork(m *Map) *network {
	n := &network{Map: m, copies: map[arc][]state{}, metres: make([]float32, len(m.Roads)), times: make([]millis, 2*len(m.Roads))}
	leaving := map[junction][]state{}
	for i, r := range m.Roads {
		n.metres[i] = float32(lengthOf(r.Line))
		for way, speed := range r.Speeds {
			a := arc(2*i + way)
			n.arcs = append(n.arcs, a)
			if speed > 0 {
				n.times[a], leaving[m.tail(a)] = millis(n.metres[i]/speed*3600), append(leaving[m.tail(a)], state(a))
			}
		}
	}
	next := make([][]state, len(n.arcs))
	for _, a := range n.arcs {
		if r := &m.Roads[a.road()]; n.allows(a) {
			next[a] = slices.DeleteFunc(slices.Clone(leaving[m.head(a)]), func(s state) bool { return arc(s) == a.reversed() && r.Class <= Trunk && len(leaving[m.head(a)]) > 1 })
		}
	}
	n.turns[forwards] = next
	n.restrict()
	n.turns[backwards] = make([][]state, len(n.arcs))
	for s, following := range n.turns[forwards] {
		for _, t := range following {
			n.turns[backwards][t] = append(n.turns[backwards][t], state(s))
		}
	}
	n.findThrough()
	n.searches.New = func() any { return newSearch(n) }
	return n
}

func (n *network) allows(a arc) bool { return n.Roads[a.road()].Speeds[a%2] > 0 }

func (n *network) statesOf(a arc) []state { return append([]state{state(a)}, n.copies[a]...) }

// spread marks and lists the states that can be reached from some, one way, among those that pass.
func (n *network) spread(way int, from []state, marked []bool, passes func(state) bool) []state {
	reached := slices.Clone(from)
	for _, s := range from {
		marked[s] = true
	}
	for i := 0; i < len(reached); i++ {
		for _, t := range n.turns[way][reached[i]] {
			if !marked[t] && passes(t) {
				marked[t] = true
				reached = append(reached, t)
			}
		}
	}
	return reached
}

// findThrough takes the strongly connected parts of the public roads, by Kosaraju's method: the longest, and
// any other that is too long for a fragment, such as a town on the other shore.
func (n *network) findThrough() {
	const longestFragment = 30_000 // metres, each way counted
	public := func(s state) bool { return n.allows(n.arcs[s]) && !n.Roads[n.arcs[s].road()].Private }
	var kept, longest []state
	var most float32
	marked := make([]bool, len(n.arcs))
	for _, s := range slices.Backward(n.byFinish(public)) {
		if marked[s] {
			continue
		}
		part := n.spread(backwards, []state{s}, marked, public)
		metres := float32(0)
		for _, member := range part {
			metres += n.metres[n.arcs[member].road()]
		}
		if metres > longestFragment && len(part) > 2 {
			kept = append(kept, part...)
		} else if metres > most {
			longest, most = part, metres
		}
	}
	if kept == nil {
		kept = longest
	}
	n.through = make([]bool, len(n.arcs))
	n.fitting = make([]bool, len(n.Roads))
	for _, s := range kept {
		n.through[s] = true
	}
	linked := [2][]bool{make([]bool, len(n.arcs)), make([]bool, len(n.arcs))}
	for way := range linked {
		n.spread(way, kept, linked[way], func(state) bool { return true })
	}
	for s, a := range n.arcs {
		if linked[forwards][s] && linked[backwards][a] && !n.Roads[a.road()].Sealed {
			n.fitting[a.road()] = true
		}
	}
}

// byFinish lists states in the order in which a depth-first search is done with them.
func (n *network) byFinish(passes func(state) bool) (order []state) {
	tried := make([]int32, len(n.arcs)) // how many of a state's turns, plus 1 once it is met
	for root := range state(len(n.arcs)) {
		if tried[root] > 0 || !passes(root) {
			continue
		}
		tried[root] = 1
		for stack := []state{root}; len(stack) > 0; {
			s := stack[len(stack)-1]
			if int(tried[s]) > len(n.turns[forwards][s]) {
				stack = stack[:len(stack)-1]
				order = append(order, s)
				continue
			}
			t := n.turns[forwards][s][tried[s]-1]
			tried[s]++
			if tried[t] == 0 && passes(t) {
				tried[t] = 1
				stack = append(stack, t)
			}
		}
	}
	return order
}
