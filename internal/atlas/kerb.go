package atlas

import (
	"slices"

	"github.com/paulmach/orb"
)

// farthestKerb is how far from a road, in metres, a home still joins it.
const farthestKerb = 750

// kerb is a point on a road: so many metres along its line. Its road is -1 for a place off the map.
type kerb struct {
	road  int
	along float32
}

// nearest finds the nearest point of a road that passes a test, within some metres.
func (n *network) nearest(p orb.Point, within float64, passes func(road int) bool) kerb {
	k := kerb{road: -1}
	for _, reach := range [...]float64{min(within, 100), within} {
		for _, i := range n.features().within(squareAround(p, reach)) {
			if int(i) < len(n.Roads) && passes(int(i)) {
				if along, away := nearestOn(n.Roads[i].Line, p); away < reach {
					k = kerb{int(i), min(float32(along), n.metres[i])}
					reach = away
				}
			}
		}
		if k.road >= 0 {
			break
		}
	}
	return k
}

// kerbOf takes a street that is a few steps away rather than a nearer private road or lane, which may be a neighbour's.
func (n *network) kerbOf(home orb.Point) kerb {
	const fewSteps = 75
	if k := n.nearest(home, fewSteps, func(road int) bool { return n.fitting[road] && !n.Roads[road].Private && n.Roads[road].Class < Service }); k.road >= 0 {
		return k
	}
	return n.nearest(home, farthestKerb, func(road int) bool { return n.fitting[road] })
}

func (n *network) pointOf(k kerb) orb.Point {
	p, _ := pointOn(n.Roads[k.road].Line, float64(k.along))
	return p
}

// RoadAt finds the spot of a road that is meant by a click within so many metres, and the road's name.
func (m *Map) RoadAt(p orb.Point, within float64) (at orb.Point, name string, found bool) {
	n := m.network()
	// From afar, where small roads are not drawn, a larger one is meant.
	for _, smallest := range [...]Class{Tertiary, Service} {
		const afar = 60
		if k := n.nearest(p, within, func(i int) bool { return m.Roads[i].drivable() && (m.Roads[i].Class <= smallest || within < afar) }); k.road >= 0 {
			return n.pointOf(k), m.Names[m.Roads[k.road].Name], true
		}
	}
	return at, "", false
}

// blocks holds, by road, how far along it is closed.
type blocks map[int][]float32

// blocksAt closes the road at each spot, and the other carriageway too if it has two.
func (n *network) blocksAt(closed []orb.Point) blocks {
	const onRoad, acrossMedian = 15, 50
	b := blocks{}
	for _, p := range closed {
		k := n.nearest(p, onRoad, func(i int) bool { return n.Roads[i].drivable() })
		if k.road < 0 {
			continue
		}
		b[k.road] = append(b[k.road], k.along)
		if r := &n.Roads[k.road]; r.oneWay() {
			twin := n.nearest(p, acrossMedian, func(i int) bool {
				other := &n.Roads[i]
				a := r.heading()
				b := n.Roads[i].heading()
				return other.oneWay() && other.Name == r.Name && other.Class == r.Class && a[0]*b[0]+a[1]*b[1] < 0
			})
			if twin.road >= 0 {
				b[twin.road] = append(b[twin.road], twin.along)
			}
		}
	}
	return b
}

func (r *road) oneWay() bool { return (r.Speeds[0] == 0) != (r.Speeds[1] == 0) }

// heading is about the direction in which a one-way road is driven.
func (r *road) heading() orb.Point {
	from := r.Line[0].point()
	to := r.Line[len(r.Line)-1].point()
	if r.Speeds[0] == 0 {
		from, to = to, from
	}
	return orb.Point{to[0] - from[0], to[1] - from[1]}
}

// clear says whether a road is open between two points of it.
func (b blocks) clear(road int, from, to float32) bool {
	return len(b) == 0 || !slices.ContainsFunc(b[road], func(at float32) bool { return at >= min(from, to) && at <= max(from, to) })
}
