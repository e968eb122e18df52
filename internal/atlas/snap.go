package atlas

import "github.com/paulmach/orb"

// maxSnapMetres is how far from a road a home may be and still be snapped to it.
const maxSnapMetres = 750

// roadPoint is a point on a road.
type roadPoint struct {
	// road is the road's index, or -1 for a position that has no road near it.
	road int
	// along is the distance in metres from the start of the road's line.
	along float32
}

func (p roadPoint) found() bool { return p.road >= 0 }

// nearestRoadPoint finds the point nearest to p on an accepted road, within so many metres.
func (n *network) nearestRoadPoint(p orb.Point, within float64, accept func(road int) bool) roadPoint {
	return n.nearestOnLand(p, within, accept, nil)
}

// nearestOnLand is nearestRoadPoint for the roads that some water does not separate from p.
func (n *network) nearestOnLand(p orb.Point, within float64, accept func(road int) bool, water []waterEdge) roadPoint {
	// Most positions are close to a road, and a small radius has far fewer roads to measure.
	const firstRadius = 100

	nearest := roadPoint{road: -1}
	for _, radius := range [...]float64{min(within, firstRadius), within} {
		for _, id := range n.grid().within(squareAround(p, radius)) {
			i := int(id)
			if i >= len(n.roads) || !accept(i) {
				continue
			}
			along, away := projectOnLine(n.roads[i].Line, p)
			if away >= radius {
				continue
			}
			if onRoad, _ := pointAlong(n.roads[i].Line, along); !acrossWater(water, p, onRoad) {
				nearest = roadPoint{road: i, along: min(float32(along), n.metres[i])}
				radius = away
			}
		}
		if nearest.found() {
			break
		}
	}
	return nearest
}

// snap finds where a car stops for a home, which is never across water. It prefers a public street within a short walk
// to a nearer private or service road, which may be a neighbour's.
func (n *network) snap(home orb.Point) roadPoint {
	const shortWalk = 75 // metres
	find := func(within float64, accept func(road int) bool) roadPoint {
		return n.nearestOnLand(home, within, accept, n.waterEdgesIn(squareAround(home, within)))
	}

	isPublicStreet := func(i int) bool { return n.snappable[i] && !n.roads[i].Private && n.roads[i].Class < Service }
	if p := find(shortWalk, isPublicStreet); p.found() {
		return p
	}
	return find(maxSnapMetres, func(i int) bool { return n.snappable[i] })
}

// RoadAt finds the road that the user means by a click at p, within so many metres. It returns the nearest position
// on that road, and the road's name.
func (m *Map) RoadAt(p orb.Point, within float64) (at orb.Point, name string, found bool) {
	// So wide a tolerance means that the map is zoomed out, where small roads are not drawn. Main roads then
	// come first.
	const zoomedOutTolerance = 60 // metres

	n := m.network()
	for _, smallest := range [...]Class{Tertiary, Service} {
		nearest := n.nearestRoadPoint(p, within, func(i int) bool {
			return n.roads[i].drivable() && (n.roads[i].Class <= smallest || within < zoomedOutTolerance)
		})
		if nearest.found() {
			r := &n.roads[nearest.road]
			at, _ = pointAlong(r.Line, float64(nearest.along))
			return at, m.data.Names[r.Name], true
		}
	}
	return orb.Point{}, "", false
}
