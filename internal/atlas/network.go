package atlas

import (
	"slices"
	"sync"
	"time"
)

// state is a vertex of the graph of turns: an arc, and what matters of how a car came to it.
//
// The first states have the same numbers as their arcs. A restriction over several roads adds a copy of each arc
// in its middle, for the cars that entered by the restriction's first arc.
type state int32

// millis is a driving time in milliseconds.
type millis int32

const (
	uTurnTime millis = 10_000
	// longestDrive is where a search gives up, so that no sum of times overflows.
	longestDrive millis = 100 * 3600_000
)

func (m millis) duration() time.Duration { return time.Duration(m) * time.Millisecond }

// drivingTime is the time that some metres take at a speed in km/h.
func drivingTime(metres, speed float32) millis {
	return millis(min(metres/speed*3600, float32(longestDrive)))
}

// network is the graph that routes are searched in. Its vertices are directed roads and its edges are the turns
// between them, so a forbidden turn is a missing edge.
type network struct {
	roads  []road
	waters []water
	grid   func() *grid

	metres []float32 // by road
	waits  []millis  // by road, apart from the roads so that a search reads little memory
	times  []millis  // by arc
	arcs   []arc     // by state
	// copies lists the states of an arc other than its first.
	copies map[arc][]state
	// turns[forwards] lists the states that may follow each state, and turns[backwards] those that may precede it.
	turns [2][][]state

	// core marks the states in the large, strongly connected components of the public roads. A trip may start
	// outside the core and end outside it, but it never returns to the core once it has left.
	core []bool
	// snappable marks the roads to which a home may be snapped.
	snappable []bool

	searches sync.Pool // of *search
	matrices matrixCache
	paths    pathCache
}

func newNetwork(data *contents, grid func() *grid) *network {
	n := &network{roads: data.Roads, waters: data.Waters, grid: grid, copies: map[arc][]state{}}
	n.addArcs()
	n.addTurns(data)
	n.applyRestrictions(data.Turns)
	n.addBackwardTurns()

	coreStates := n.coreStates()
	n.core = make([]bool, len(n.arcs))
	for _, s := range coreStates {
		n.core[s] = true
	}
	n.snappable = n.snappableRoads(coreStates)

	n.searches.New = func() any { return newSearch(n) }
	return n
}

// addArcs measures each road, and gives each of its two arcs a state and a driving time.
func (n *network) addArcs() {
	n.metres = make([]float32, len(n.roads))
	n.waits = make([]millis, len(n.roads))
	n.times = make([]millis, 2*len(n.roads))
	for i, r := range n.roads {
		n.metres[i] = float32(lineLength(r.Line))
		n.waits[i] = r.Wait
		for _, a := range arcsOf(i) {
			n.arcs = append(n.arcs, a)
			if n.allows(a) {
				n.times[a] = drivingTime(n.metres[i], n.speed(a))
			}
		}
	}
}

// addTurns connects each drivable arc to those that leave its end. On motorways and trunk roads, a U-turn is
// allowed only at a dead end.
func (n *network) addTurns(data *contents) {
	leaving := map[junction][]state{}
	for _, a := range n.arcs {
		if n.allows(a) {
			tail := data.tail(a)
			leaving[tail] = append(leaving[tail], state(a))
		}
	}

	n.turns[forwards] = make([][]state, len(n.arcs))
	for _, a := range n.arcs {
		if !n.allows(a) {
			continue
		}
		next := slices.Clone(leaving[data.head(a)])
		if n.roads[a.road()].Class <= Trunk && len(next) > 1 {
			next = slices.DeleteFunc(next, func(s state) bool { return arc(s) == a.reversed() })
		}
		n.turns[forwards][a] = next
	}
}

func (n *network) addBackwardTurns() {
	previous := make([][]state, len(n.arcs))
	for from, next := range n.turns[forwards] {
		for _, to := range next {
			previous[to] = append(previous[to], state(from))
		}
	}
	n.turns[backwards] = previous
}

// speed is in km/h.
func (n *network) speed(a arc) float32 { return n.roads[a.road()].Speeds[a.direction()] }

// allows reports whether cars may drive along an arc.
func (n *network) allows(a arc) bool { return n.speed(a) > 0 }

// isPrivate reports whether an arc is used only at the start or the end of a trip.
func (n *network) isPrivate(a arc) bool {
	r := &n.roads[a.road()]
	return r.Private || r.PrivateOneWay[a.direction()]
}

// boardingTime is the wait between two arcs that follow each other, if the second is the start of a ferry's crossing.
func (n *network) boardingTime(first, second arc) millis {
	if n.waits[second.road()] == 0 {
		return 0
	}
	before := &n.roads[first.road()]
	ferry := &n.roads[second.road()]
	if before.isFerry() && before.Name == ferry.Name {
		return 0
	}
	return ferry.Wait
}

// statesOf lists the first state of an arc, and then its copies.
func (n *network) statesOf(a arc) []state { return append([]state{state(a)}, n.copies[a]...) }
