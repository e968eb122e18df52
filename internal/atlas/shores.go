package atlas

import (
	"slices"

	"github.com/paulmach/orb"
)

// waterEdge is a straight piece of a river, or of the shore of a lake or an island.
type waterEdge struct {
	from, to orb.Point
	isShore  bool
}

// waterEdgesIn lists the edges of the water in a bound that keeps a home from a road. Streams and ponds do not.
func (n *network) waterEdgesIn(bound orb.Bound) []waterEdge {
	const pondMetres = 150
	grid := n.grid()

	var edges []waterEdge
	for _, id := range grid.within(bound) {
		if int(id) < len(n.roads) {
			continue
		}
		w := &n.waters[int(id)-len(n.roads)]
		isPond := w.Kind == Lake && distance(grid.bounds[id].Min, grid.bounds[id].Max) < pondMetres
		if w.Kind == Stream || isPond {
			continue
		}
		for i := 1; i < len(w.Line); i++ {
			edge := waterEdge{from: w.Line[i-1].point(), to: w.Line[i].point(), isShore: w.Kind != River}
			if edge.from.Bound().Extend(edge.to).Intersects(bound) {
				edges = append(edges, edge)
			}
		}
	}
	return edges
}

// acrossWater reports whether water lies between two points. One shore that is close to either of them does not count,
// since a house or a quay is often drawn a little way into the water.
func acrossWater(edges []waterEdge, a, b orb.Point) bool {
	const closeMetres = 30

	var shores []orb.Point
	for _, edge := range edges {
		at, crosses := crossing(a, b, edge.from, edge.to)
		if crosses && !edge.isShore {
			return true
		}
		if crosses {
			shores = append(shores, at)
		}
	}
	isFar := func(at orb.Point) bool { return min(distance(at, a), distance(at, b)) > closeMetres }
	return len(shores) > 1 || slices.ContainsFunc(shores, isFar)
}

// crossing returns the point at which the segment from a to b crosses that from c to d. A line that it passes through
// at a corner is crossed once.
func crossing(a, b, c, d orb.Point) (at orb.Point, crosses bool) {
	side := func(from, to, p orb.Point) float64 {
		return (to[0]-from[0])*(p[1]-from[1]) - (to[1]-from[1])*(p[0]-from[0])
	}
	sideA := side(c, d, a)
	sideB := side(c, d, b)
	if (side(a, b, c) > 0) == (side(a, b, d) > 0) || sideA*sideB >= 0 {
		return orb.Point{}, false
	}
	return interpolate(a, b, sideA/(sideA-sideB)), true
}
