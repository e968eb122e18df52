package scene

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// The shapes are lists of rings, as [Painter.Fill] takes them.

func rectangle(left, top, width, height float64) []orb.Ring {
	right := left + width
	bottom := top + height
	return []orb.Ring{{{left, top}, {right, top}, {right, bottom}, {left, bottom}, {left, top}}}
}

func rectangleAround(centre orb.Point, halfWidth, halfHeight float64) []orb.Ring {
	return rectangle(centre[0]-halfWidth, centre[1]-halfHeight, 2*halfWidth, 2*halfHeight)
}

func regularPolygon(centre orb.Point, radius float64, sides int) []orb.Ring {
	ring := make(orb.Ring, sides+1)
	for i := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		ring[i] = orb.Point{centre[0] + radius*cos, centre[1] + radius*sin}
	}
	ring[sides] = ring[0]
	return []orb.Ring{ring}
}

func disc(centre orb.Point, radius float64) []orb.Ring { return regularPolygon(centre, radius, 24) }

// diamond looks about as large as a disc of the same radius.
func diamond(centre orb.Point, radius float64) []orb.Ring {
	return regularPolygon(centre, radius*1.3, 4)
}

// offsetAlong returns the point that lies some distance ahead from a towards b, and some distance to the side.
func offsetAlong(a, b orb.Point, ahead, aside float64) orb.Point {
	length := planar.Distance(a, b)
	x := (b[0] - a[0]) / length
	y := (b[1] - a[1]) / length
	return orb.Point{a[0] + ahead*x - aside*y, a[1] + ahead*y + aside*x}
}

// arrowheads returns an arrowhead half-way along each leg whose ends are far enough apart.
func arrowheads(legs []orb.LineString) []orb.Ring {
	const (
		size    = 6
		minSpan = 40
	)

	var heads []orb.Ring
	for _, leg := range legs {
		if len(leg) < 2 || planar.Distance(leg[0], leg[len(leg)-1]) <= minSpan {
			continue
		}
		ahead := planar.Length(leg) / 2
		for i := 1; i < len(leg); i++ {
			a, b := leg[i-1], leg[i]
			length := planar.Distance(a, b)
			if ahead < length {
				tip := offsetAlong(a, b, ahead+size, 0)
				right := offsetAlong(a, b, ahead-size, size)
				left := offsetAlong(a, b, ahead-size, -size)
				heads = append(heads, orb.Ring{tip, right, left, tip})
				break
			}
			ahead -= length
		}
	}
	return heads
}

// dropClosePoints removes, in place, the points of a line that are too close to the previous one to be seen.
// It keeps both ends.
func dropClosePoints[L ~[]orb.Point](line L) L {
	const minDistance = 1.5
	kept := line[:min(len(line), 1)]
	for i := 1; i < len(line); i++ {
		if i == len(line)-1 || planar.DistanceSquared(kept[len(kept)-1], line[i]) > minDistance*minDistance {
			kept = append(kept, line[i])
		}
	}
	return kept
}

func containsBound(outer, inner orb.Bound) bool {
	return outer.Contains(inner.Min) && outer.Contains(inner.Max)
}
