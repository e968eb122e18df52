package atlas

import (
	"slices"

	"github.com/paulmach/orb"
)

// closures lists, by road, the distances along it at which it is closed.
type closures map[int][]float32

// closuresAt closes the road at each position. On a dual carriageway it closes both directions.
func (n *network) closuresAt(positions []orb.Point) closures {
	const (
		onRoad       = 15 // metres
		acrossMedian = 50 // metres
	)

	closed := closures{}
	for _, p := range positions {
		at := n.nearestRoadPoint(p, onRoad, func(i int) bool { return n.roads[i].drivable() })
		if !at.found() {
			continue
		}
		closed[at.road] = append(closed[at.road], at.along)

		r := &n.roads[at.road]
		if !r.oneWay() {
			continue
		}
		opposite := n.nearestRoadPoint(p, acrossMedian, func(i int) bool { return r.opposes(&n.roads[i]) })
		if opposite.found() {
			closed[opposite.road] = append(closed[opposite.road], opposite.along)
		}
	}
	return closed
}

// opposes reports whether another road could be the opposite carriageway of a one-way road.
func (r *road) opposes(other *road) bool {
	if !other.oneWay() || other.Name != r.Name || other.Class != r.Class {
		return false
	}
	a := r.heading()
	b := other.heading()
	return a[0]*b[0]+a[1]*b[1] < 0
}

// heading returns the vector from where a one-way road is entered to where it is left.
func (r *road) heading() orb.Point {
	from := r.Line[0].point()
	to := r.Line[len(r.Line)-1].point()
	if r.Speeds[forwards] == 0 {
		from, to = to, from
	}
	return orb.Point{to[0] - from[0], to[1] - from[1]}
}

// open reports whether a road is open from end to end.
func (c closures) open(road int) bool { return len(c) == 0 || len(c[road]) == 0 }

// openBetween reports whether a road is open between two distances along it.
func (c closures) openBetween(road int, from, to float32) bool {
	isBetween := func(at float32) bool { return at >= min(from, to) && at <= max(from, to) }
	return len(c) == 0 || !slices.ContainsFunc(c[road], isBetween)
}
