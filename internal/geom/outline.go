package geom

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Trace chains the sides that make up a border into an outline. Anticlockwise rings are its polygons, and clockwise
// rings their holes. A ring of less than a square metre is dropped.
func Trace(sides []orb.LineString) (outline orb.MultiPolygon) {
	var holes []orb.Ring
	left := slices.Clone(sides)
	for len(left) > 0 {
		var ring orb.Ring
		ring, left = takeRing(left)
		switch {
		case len(ring) < 4 || math.Abs(planar.Area(ring)) < 1:
		case ring.Orientation() == orb.CW:
			holes = append(holes, ring)
		default:
			outline = append(outline, orb.Polygon{ring})
		}
	}
	for _, hole := range holes {
		i := slices.IndexFunc(outline, func(p orb.Polygon) bool { return planar.RingContains(p[0], hole[0]) })
		if i >= 0 {
			outline[i] = append(outline[i], hole)
		}
	}
	return outline
}

// takeRing follows the sides from the first one until none goes on, and returns those that it has not used.
func takeRing(sides []orb.LineString) (ring orb.Ring, left []orb.LineString) {
	const samePoint = 0.001 // metres
	ring = orb.Ring{sides[0][0]}
	for i := 0; i >= 0; {
		end := sides[i][1]
		sides = slices.Delete(sides, i, i+1)
		if planar.Distance(end, ring[len(ring)-1]) > samePoint {
			ring = append(ring, end)
		}
		startsAtEnd := func(side orb.LineString) bool { return planar.Distance(side[0], end) <= samePoint }
		i = slices.IndexFunc(sides, startsAtEnd)
	}
	ring[len(ring)-1] = ring[0]
	return ring, sides
}

// RunsAlong says whether more than a sliver of a border runs along another, or through an outline, which may be nil.
// It looks at evenly spaced points of the border.
func RunsAlong(border, other orb.MultiLineString, outline orb.MultiPolygon) bool {
	const (
		samples = 100
		sliver  = 2 // samples
	)
	step := planar.Length(border) / samples
	reach := other.Bound().Pad(step)
	near := 0
	for _, at := range pointsEvery(step, border) {
		if reach.Contains(at) && (planar.DistanceFrom(other, at) < step/2 || planar.MultiPolygonContains(outline, at)) {
			near++
		}
	}
	return near > sliver
}

// pointsEvery gives points at equal steps along some lines, which are measured as one.
func pointsEvery(step float64, lines orb.MultiLineString) (points []orb.Point) {
	ahead := 0.0
	for _, line := range lines {
		for i := 1; i < len(line) && step > 0; i++ {
			from, to := line[i-1], line[i]
			length := planar.Distance(from, to)
			for ; ahead < length; ahead += step {
				x := from[0] + (to[0]-from[0])*ahead/length
				y := from[1] + (to[1]-from[1])*ahead/length
				points = append(points, orb.Point{x, y})
			}
			ahead -= length
		}
	}
	return points
}

// InnerPoint is a point of an outline that is far from its border. It tries the points of a coarse grid.
func InnerPoint(outline orb.MultiPolygon, border orb.MultiLineString) orb.Point {
	const steps = 9
	bound := outline.Bound()
	best := bound.Center()
	farthest := 0.0
	for i := range steps * steps {
		x := bound.Left() + (bound.Right()-bound.Left())*(float64(i%steps)+0.5)/steps
		y := bound.Bottom() + (bound.Top()-bound.Bottom())*(float64(i/steps)+0.5)/steps
		at := orb.Point{x, y}
		distance := planar.DistanceFrom(border, at)
		if distance > farthest && planar.MultiPolygonContains(outline, at) {
			best, farthest = at, distance
		}
	}
	return best
}
