package scene

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func box(x, y, width, height float64) orb.Ring {
	return orb.Ring{{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}, {x, y}}
}

func polygon(centre orb.Point, radius float64, sides int) orb.Ring {
	ring := make(orb.Ring, sides+1)
	for i := range sides {
		y, x := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		ring[i] = orb.Point{centre[0] + radius*x, centre[1] + radius*y}
	}
	ring[sides] = ring[0]
	return ring
}

// mark is a disc for a visit, and a diamond for a blood draw.
func mark(centre orb.Point, radius float64, blood bool) []orb.Ring {
	if blood {
		return []orb.Ring{polygon(centre, radius*1.3, 4)}
	}
	return []orb.Ring{polygon(centre, radius, 24)}
}

// along is the point so far from a towards b, and so far to the side.
func along(a, b orb.Point, ahead, aside float64) orb.Point {
	length := planar.Distance(a, b)
	x, y := (b[0]-a[0])/length, (b[1]-a[1])/length
	return orb.Point{a[0] + ahead*x - aside*y, a[1] + ahead*y + aside*x}
}

// arrows point the way, half-way along each leg that has room for one.
func arrows(legs []orb.LineString) (heads []orb.Ring) {
	const size, shortestLeg = 6, 40
	for _, leg := range legs {
		left := planar.Length(leg) / 2
		for i := 1; i < len(leg) && planar.Distance(leg[0], leg[len(leg)-1]) > shortestLeg; i++ {
			a, b := leg[i-1], leg[i]
			if length := planar.Distance(a, b); left >= length {
				left -= length
				continue
			}
			tip := along(a, b, left+size, 0)
			heads = append(heads, orb.Ring{tip, along(a, b, left-size, size), along(a, b, left-size, -size), tip})
			break
		}
	}
	return heads
}

// thinned drops the points of a line that are too near the one before to be seen. It reuses the line.
func thinned[L ~[]orb.Point](line L) L {
	const least = 1.5
	kept := line[:min(len(line), 1)]
	for i := 1; i < len(line); i++ {
		if i == len(line)-1 || planar.DistanceSquared(kept[len(kept)-1], line[i]) > least*least {
			kept = append(kept, line[i])
		}
	}
	return kept
}
