package atlas

import (
	"math"

	"github.com/paulmach/orb"
)

// metresPerDegree goes by the Earth's mean radius.
const metresPerDegree = 6_371_000 * math.Pi / 180

// flat measures short distances near one latitude. It is the metres in a degree of longitude there.
type flat float64

func flatAt(p orb.Point) flat { return flat(metresPerDegree * math.Cos(p.Lat()*math.Pi/180)) }

func (f flat) metres(a, b orb.Point) float64 {
	x := (a[0] - b[0]) * float64(f)
	y := (a[1] - b[1]) * metresPerDegree
	return math.Sqrt(x*x + y*y)
}

func distance(a, b orb.Point) float64 { return flatAt(a).metres(a, b) }

func between(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}
}

func lengthOf(line []spot) (metres float64) {
	f := flatAt(line[0].point())
	for i := 1; i < len(line); i++ {
		metres += f.metres(line[i-1].point(), line[i].point())
	}
	return metres
}

// nearestOn gives how far along a line its nearest point to p lies, and how far from p.
func nearestOn(line []spot, p orb.Point) (along, away float64) {
	f := flatAt(line[0].point())
	passed := 0.0
	away = math.Inf(1)
	for i := 1; i < len(line); i++ {
		a := line[i-1].point()
		b := line[i].point()
		length := f.metres(a, b)
		toA := f.metres(p, a)
		toB := f.metres(p, b)
		share := 0.0
		if length > 0 {
			share = min(max((length*length+toA*toA-toB*toB)/(2*length*length), 0), 1)
		}
		if d := f.metres(p, between(a, b, share)); d < away {
			along, away = passed+share*length, d
		}
		passed += length
	}
	return along, away
}

// pointOn is the point so many metres along a line, and the index of the spot after it.
func pointOn(line []spot, along float64) (orb.Point, int) {
	f := flatAt(line[0].point())
	for i := 1; i < len(line); i++ {
		a := line[i-1].point()
		b := line[i].point()
		length := f.metres(a, b)
		if along < length {
			return between(a, b, along/length), i
		}
		along -= length
	}
	return line[len(line)-1].point(), len(line) - 1
}
