package atlas

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// metresPerDegree is the length of a degree of latitude, by the Earth's mean radius.
const metresPerDegree = 6_371_000 * math.Pi / 180

// lonScale is the metres in a degree of longitude at some latitude. It measures short distances near that
// latitude as if the Earth were flat.
type lonScale float64

func lonScaleAt(p orb.Point) lonScale {
	return lonScale(metresPerDegree * math.Cos(p.Lat()*math.Pi/180))
}

func (s lonScale) distance(a, b orb.Point) float64 {
	x := (a[0] - b[0]) * float64(s)
	y := (a[1] - b[1]) * metresPerDegree
	return math.Sqrt(x*x + y*y)
}

// distance returns the metres between two positions that are near each other.
func distance(a, b orb.Point) float64 { return lonScaleAt(a).distance(a, b) }

// interpolate returns the point at a fraction of the distance from a to b.
func interpolate(a, b orb.Point, fraction float64) orb.Point {
	return orb.Point{a[0] + fraction*(b[0]-a[0]), a[1] + fraction*(b[1]-a[1])}
}

// lineLength returns the length of a line in metres.
func lineLength(line []spot) float64 {
	scale := lonScaleAt(line[0].point())
	metres := 0.0
	for i := 1; i < len(line); i++ {
		metres += scale.distance(line[i-1].point(), line[i].point())
	}
	return metres
}

// projectOnLine finds the point of a line that is nearest to p. It returns how far along the line that point is,
// and how far from p, in metres.
func projectOnLine(line []spot, p orb.Point) (along, away float64) {
	scale := lonScaleAt(line[0].point())
	passed := 0.0
	away = math.Inf(1)
	for i := 1; i < len(line); i++ {
		a := line[i-1].point()
		b := line[i].point()
		length := scale.distance(a, b)

		// The law of cosines gives the foot of the perpendicular, which is then clamped to the segment.
		fraction := 0.0
		if length > 0 {
			toA := scale.distance(p, a)
			toB := scale.distance(p, b)
			fraction = min(max((length*length+toA*toA-toB*toB)/(2*length*length), 0), 1)
		}

		if d := scale.distance(p, interpolate(a, b, fraction)); d < away {
			along = passed + fraction*length
			away = d
		}
		passed += length
	}
	return along, away
}

// pointAlong returns the point that is so many metres along a line, and the index of the line's next spot.
func pointAlong(line []spot, metres float64) (p orb.Point, next int) {
	scale := lonScaleAt(line[0].point())
	for i := 1; i < len(line); i++ {
		a := line[i-1].point()
		b := line[i].point()
		length := scale.distance(a, b)
		if metres < length {
			return interpolate(a, b, metres/length), i
		}
		metres -= length
	}
	return line[len(line)-1].point(), len(line) - 1
}

// subLine returns the part of a line between two distances along it. The result is reversed if from is after to.
func subLine(line []spot, from, to float64) orb.LineString {
	first, i := pointAlong(line, min(from, to))
	last, j := pointAlong(line, max(from, to))
	part := slices.Concat(orb.LineString{first}, lineOf(line[i:j]), orb.LineString{last})
	if from > to {
		part.Reverse()
	}
	return part
}

// squareAround returns the square that extends so many metres each way from a point.
func squareAround(centre orb.Point, metres float64) orb.Bound { return padded(centre.Bound(), metres) }

// padded returns a bound that is wider by so many metres on each side.
func padded(b orb.Bound, metres float64) orb.Bound {
	const minLonScale = 1000 // It avoids dividing by zero at the poles.
	x := metres / max(float64(lonScaleAt(b.Center())), minLonScale)
	y := metres / metresPerDegree
	return orb.Bound{Min: orb.Point{b.Min[0] - x, b.Min[1] - y}, Max: orb.Point{b.Max[0] + x, b.Max[1] + y}}
}
