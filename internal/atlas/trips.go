package atlas

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/crash"
)

// memory spares the searches of a day whose places have hardly changed, as after each edit.
type memory struct {
	lock   sync.Mutex
	tables []*table // the latest first
	paths  map[leg]orb.LineString
}

// table is the trips between some places.
type table struct {
	places, closed []orb.Point
	trips          [][]care.Trip
}

type leg struct {
	from, to orb.Point
	closed   string
}

// Trips implements [care.Geography].
func (m *Map) Trips(places, closed []orb.Point) [][]care.Trip {
	n := m.network()
	n.lock.Lock()
	tables := n.tables
	n.lock.Unlock()
	known := &table{}
	index := make([]int, len(places))
	missing := len(places) + 1
	for _, t := range tables {
		if !slices.Equal(t.closed, closed) {
			continue
		}
		if slices.Equal(t.places, places) {
			return t.trips
		}
		if i, lacking := t.find(places); lacking < missing {
			known = t
			index = i
			missing = lacking
		}
	}
	// A new place takes a search each way, so with many it is quicker to start afresh.
	if 2*missing > len(places) {
		known = &table{}
		index, _ = known.find(places)
	}
	t := &table{slices.Clone(places), slices.Clone(closed), n.fill(places, closed, known, index)}
	n.lock.Lock()
	defer n.lock.Unlock()
	n.tables = worthKeeping(append([]*table{t}, n.tables...))
	return t.trips
}

// worthKeeping keeps the latest tables: enough for each planned day of two weeks, or a few if they are very large.
func worthKeeping(tables []*table) []*table {
	const leastTables, mostTables, mostTrips = 3, 30, 500_000
	trips := 0
	for i, t := range tables {
		trips += len(t.places) * len(t.places)
		if i == mostTables || i >= leastTables && trips > mostTrips {
			return slices.Clone(tables[:i])
		}
	}
	return tables
}

// find gives each place's index in the table, or -1, and counts those that it lacks.
func (t *table) find(places []orb.Point) (index []int, lacking int) {
	at := make(map[orb.Point]int, len(t.places))
	for i, p := range t.places {
		at[p] = i + 1
	}
	for _, p := range places {
		index = append(index, at[p]-1)
		if at[p] == 0 {
			lacking++
		}
	}
	return index, lacking
}

func (n *network) fill(places, closed []orb.Point, known *table, index []int) [][]care.Trip {
	trips := make([][]care.Trip, len(places))
	kerbs := make([]kerb, len(places))
	blocked := n.blocksAt(closed)
	for a, p := range places {
		trips[a], kerbs[a] = make([]care.Trip, len(places)), n.kerbOf(p)
		for b := range places {
			if index[a] >= 0 && index[b] >= 0 {
				trips[a][b] = known.trips[index[a]][index[b]]
			}
		}
	}
	var taken atomic.Int64
	var working crash.Group
	for range runtime.GOMAXPROCS(0) {
		working.Go(func() {
			s := n.searches.Get().(*search)
			defer n.searches.Put(s)
			s.aim(kerbs, blocked)
			for a := int(taken.Add(1)) - 1; a < len(places); a = int(taken.Add(1)) - 1 {
				if index[a] < 0 {
					s.fillPlace(trips, a, index, len(known.places) > 0)
				}
			}
		})
	}
	working.Wait()
	return trips
}

// fillPlace finds the trips from a new place and, if there are known places, from those to it.
func (s *search) fillPlace(trips [][]care.Trip, a int, index []int, someKnown bool) {
	s.run(s.goals[a], forwards)
	for b, arrived := range s.reached {
		trips[a][b] = arrived.trip()
	}
	if !someKnown {
		return
	}
	s.run(s.goals[a], backwards)
	for b, arrived := range s.reached {
		if index[b] >= 0 {
			trips[b][a] = arrived.trip()
		}
	}
}

// Trip is the quickest drive between two places.
func (m *Map) Trip(from, to orb.Point) care.Trip {
	trip, _ := m.network().route(from, to, nil)
	return trip
}

// Path implements [care.Geography].
func (m *Map) Path(from, to orb.Point, closed []orb.Point) orb.LineString {
	const mostPaths = 10_000
	n := m.network()
	key := leg{from, to, fmt.Sprint(closed)}
	n.lock.Lock()
	path, known := n.paths[key]
	n.lock.Unlock()
	if known {
		return path
	}
	_, path = n.route(from, to, closed)
	n.lock.Lock()
	defer n.lock.Unlock()
	if n.paths == nil || len(n.paths) > mostPaths {
		n.paths = map[leg]orb.LineString{}
	}
	n.paths[key] = path
	return path
}

func (n *network) route(from, to orb.Point, closed []orb.Point) (care.Trip, orb.LineString) {
	s := n.searches.Get().(*search)
	defer n.searches.Put(s)
	start := n.kerbOf(from)
	goal := n.kerbOf(to)
	s.aim([]kerb{goal}, n.blocksAt(closed))
	if goal.road < 0 {
		return care.Trip{}, nil
	}
	s.run(start, forwards)
	if s.reached[0].time == never {
		return care.Trip{}, nil
	}
	arcs := []arc{s.reached[0].on}
	for l := s.reached[0].before; l != noLabel; l = s.drives[l].before {
		arcs = append(arcs, n.arcs[l/2])
	}
	slices.Reverse(arcs)
	path := orb.LineString{from}
	for i, a := range arcs {
		enter := s.entry(a)
		exit := s.entry(a.reversed())
		if i == 0 {
			enter = start.along
		}
		if i == len(arcs)-1 {
			exit = goal.along
		}
		path = append(path, stretch(n.Roads[a.road()].Line, float64(enter), float64(exit))...)
	}
	return s.reached[0].trip(), slices.Compact(append(path, to))
}

// stretch is the part of a line between two distances along it, in that order.
func stretch(line []spot, from, to float64) orb.LineString {
	first, i := pointOn(line, min(from, to))
	last, j := pointOn(line, max(from, to))
	part := slices.Concat(orb.LineString{first}, lineOf(line[i:j]), orb.LineString{last})
	if from > to {
		part.Reverse()
	}
	return part
}
