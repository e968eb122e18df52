package atlas

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/crash"
)

// matrix holds the trips between all pairs of some places, with some roads closed.
type matrix struct {
	places, closed []orb.Point
	trips          [][]care.Trip
}

// matrixCache keeps the latest matrices. A day is timed again after each edit, and its places hardly change.
type matrixCache struct {
	mu sync.Mutex
	// matrices has the latest first. It is replaced, never changed in place.
	matrices []*matrix
}

func (c *matrixCache) all() []*matrix {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.matrices
}

// add keeps enough matrices for each planned day of two weeks, or only a few if they are very large.
func (c *matrixCache) add(latest *matrix) {
	const (
		minMatrices = 3
		maxMatrices = 30
		maxTrips    = 500_000
	)
	c.mu.Lock()
	defer c.mu.Unlock()

	var kept []*matrix
	trips := 0
	for i, m := range append([]*matrix{latest}, c.matrices...) {
		trips += len(m.places) * len(m.places)
		if i == maxMatrices || i >= minMatrices && trips > maxTrips {
			break
		}
		kept = append(kept, m)
	}
	c.matrices = kept
}

// overlap says which of a list of places a cached matrix already has.
type overlap struct {
	matrix *matrix
	// index gives each place's index in the matrix, or -1 for a new place.
	index     []int
	newPlaces int
}

func (m *matrix) overlapWith(places []orb.Point) overlap {
	indexOf := make(map[orb.Point]int, len(m.places))
	for i, p := range m.places {
		indexOf[p] = i
	}

	o := overlap{matrix: m, index: make([]int, len(places))}
	for i, p := range places {
		index, known := indexOf[p]
		if !known {
			index = -1
			o.newPlaces++
		}
		o.index[i] = index
	}
	return o
}

func (o overlap) has(place int) bool { return o.index[place] >= 0 }

// Trips implements [care.Geography].
func (m *Map) Trips(places, closed []orb.Point) [][]care.Trip {
	n := m.network()

	known := new(matrix).overlapWith(places)
	for _, cached := range n.matrices.all() {
		if !slices.Equal(cached.closed, closed) {
			continue
		}
		if slices.Equal(cached.places, places) {
			return cached.trips
		}
		// Adding a place to a matrix takes two searches, and starting afresh takes one for each place.
		if o := cached.overlapWith(places); o.newPlaces < known.newPlaces && 2*o.newPlaces <= len(places) {
			known = o
		}
	}

	trips := n.computeTrips(places, closed, known)
	n.matrices.add(&matrix{places: slices.Clone(places), closed: slices.Clone(closed), trips: trips})
	return trips
}

// computeTrips copies the trips that are known, and searches for the others on all processors.
func (n *network) computeTrips(places, closed []orb.Point, known overlap) [][]care.Trip {
	trips := make([][]care.Trip, len(places))
	goals := make([]roadPoint, len(places))
	for from, p := range places {
		goals[from] = n.snap(p)
		trips[from] = make([]care.Trip, len(places))
		for to := range places {
			if known.has(from) && known.has(to) {
				trips[from][to] = known.matrix.trips[known.index[from]][known.index[to]]
			}
		}
	}

	closedRoads := n.closuresAt(closed)
	var placesTaken atomic.Int64
	work := func() {
		s := n.searches.Get().(*search)
		defer n.searches.Put(s)
		s.setGoals(goals, closedRoads)
		for {
			place := int(placesTaken.Add(1)) - 1
			if place >= len(places) {
				return
			}
			if !known.has(place) {
				s.fillTrips(trips, place, known)
			}
		}
	}

	var workers crash.Group
	for range runtime.GOMAXPROCS(0) {
		workers.Go(work)
	}
	workers.Wait()
	return trips
}

// fillTrips finds the trips from a new place to all places, and those from the known places to it.
func (s *search) fillTrips(trips [][]care.Trip, place int, known overlap) {
	s.run(s.goals[place], forwards)
	for to, a := range s.arrivals {
		trips[place][to] = a.drive.trip()
	}
	if known.newPlaces == len(trips) {
		return
	}

	s.run(s.goals[place], backwards)
	for from, a := range s.arrivals {
		if known.has(from) {
			trips[from][place] = a.drive.trip()
		}
	}
}
