package atlas

import (
	"fmt"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// Trip returns the quickest drive between two places.
func (m *Map) Trip(from, to orb.Point) care.Trip {
	trip, _ := m.network().route(from, to, nil)
	return trip
}

// Path implements [care.Geography].
func (m *Map) Path(from, to orb.Point, closed []orb.Point) orb.LineString {
	n := m.network()
	key := pathKey{from: from, to: to, closed: fmt.Sprint(closed)}
	if path, cached := n.paths.get(key); cached {
		return path
	}

	_, path := n.route(from, to, closed)
	n.paths.put(key, path)
	return path
}

// pathCache keeps the paths that were asked for, since a day's tours are laid out again after each edit.
type pathCache struct {
	mu    sync.Mutex
	paths map[pathKey]orb.LineString
}

type pathKey struct {
	from, to orb.Point
	// closed is the list of closures as text, since a slice cannot be part of a key.
	closed string
}

func (c *pathCache) get(key pathKey) (path orb.LineString, cached bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	path, cached = c.paths[key]
	return path, cached
}

// put empties the cache first if it is full.
func (c *pathCache) put(key pathKey, path orb.LineString) {
	const maxPaths = 10_000
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.paths == nil || len(c.paths) > maxPaths {
		c.paths = map[pathKey]orb.LineString{}
	}
	c.paths[key] = path
}

// route finds the quickest drive between two places, and its line. The line is nil if there is no such drive.
func (n *network) route(from, to orb.Point, closed []orb.Point) (care.Trip, orb.LineString) {
	start := n.snap(from)
	goal := n.snap(to)
	if !goal.found() {
		return care.Trip{}, nil
	}

	s := n.searches.Get().(*search)
	defer n.searches.Put(s)
	s.setGoals([]roadPoint{goal}, n.closuresAt(closed))
	s.run(start, forwards)
	end := s.arrivals[0]
	if end.drive.time == unreached {
		return care.Trip{}, nil
	}

	path := orb.LineString{from}
	arcs := s.arcsTo(end)
	for i, a := range arcs {
		entry := s.entry(a)
		if i == 0 {
			entry = start.along
		}
		exit := s.exit(a)
		if i == len(arcs)-1 {
			exit = goal.along
		}
		path = append(path, subLine(n.roads[a.road()].Line, float64(entry), float64(exit))...)
	}
	return end.drive.trip(), slices.Compact(append(path, to))
}

// arcsTo lists the arcs from the start of the last run to one of its arrivals.
func (s *search) arcsTo(end arrival) []arc {
	arcs := []arc{end.arc}
	for l := end.drive.previous; l != noLabel; l = s.drives[l].previous {
		arcs = append(arcs, s.net.arcs[l.state()])
	}
	slices.Reverse(arcs)
	return arcs
}
