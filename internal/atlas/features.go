package atlas

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Class ranks roads, from the largest.
type Class uint8

// The classes. A link has that of its road, and Street is unclassified and residential roads.
const (
	Motorway Class = iota
	Trunk
	Primary
	Secondary
	Tertiary
	Street
	Service
)

// Shape says what a feature is.
type Shape uint8

// The shapes. A lake and an island are rings.
const (
	Road Shape = iota
	River
	Stream
	Lake
	Island
)

// Feature is a line of the map, in longitudes and latitudes.
type Feature struct {
	Shape Shape
	Class Class
	Name  string
	Line  orb.LineString
}

// Town is a named place.
type Town struct {
	Name string
	At   orb.Point
	// Radius is about how far it extends, in metres.
	Radius float64
}

// Features lists the water in a bound, and the roads of a class or larger.
func (m *Map) Features(bound orb.Bound, smallest Class) (found []Feature) {
	for _, i := range m.features().within(bound) {
		if int(i) >= len(m.Roads) {
			w := m.Waters[int(i)-len(m.Roads)]
			found = append(found, Feature{Shape: w.Kind, Line: lineOf(w.Line)})
		} else if r := &m.Roads[i]; r.Class <= smallest {
			found = append(found, Feature{Road, r.Class, m.Names[r.Name], lineOf(r.Line)})
		}
	}
	return found
}

// Towns lists the places in a bound, the largest first.
func (m *Map) Towns(bound orb.Bound) (towns []Town) {
	for _, p := range m.Places {
		if bound.Contains(p.At.point()) {
			towns = append(towns, Town{m.Names[p.Name], p.At.point(), float64(p.Reach)})
		}
	}
	return towns
}

// Bound holds all the roads.
func (m *Map) Bound() orb.Bound { return m.features().bound }

// grid finds what lies in a bound.
type grid struct {
	cells  map[[2]int32][]int32
	bounds []orb.Bound
	bound  orb.Bound
	// large are the items that would fill too many cells.
	large []int32
}

const cellsPerDegree = 200

func cellOf(p orb.Point) [2]int32 {
	return [2]int32{int32(math.Floor(p[0] * cellsPerDegree)), int32(math.Floor(p[1] * cellsPerDegree))}
}

func cellsIn(b orb.Bound) float64 {
	return ((b.Max[0]-b.Min[0])*cellsPerDegree + 1) * ((b.Max[1]-b.Min[1])*cellsPerDegree + 1)
}

func eachCell(b orb.Bound, visit func([2]int32)) {
	from := cellOf(b.Min)
	to := cellOf(b.Max)
	for x := from[0]; x <= to[0]; x++ {
		for y := from[1]; y <= to[1]; y++ {
			visit([2]int32{x, y})
		}
	}
}

// indexFeatures numbers the roads, and then the waters.
func (m *Map) indexFeatures() *grid {
	g := &grid{cells: map[[2]int32][]int32{}, bound: m.Roads[0].Line[0].point().Bound()}
	for _, r := range m.Roads {
		g.bound = g.bound.Union(g.add(r.Line))
	}
	for _, w := range m.Waters {
		g.add(w.Line)
	}
	return g
}

func (g *grid) add(line []spot) orb.Bound {
	const mostCells = 200
	id := int32(len(g.bounds))
	b := lineOf(line).Bound()
	g.bounds = append(g.bounds, b)
	if cellsIn(b) > mostCells {
		g.large = append(g.large, id)
	} else {
		eachCell(b, func(cell [2]int32) { g.cells[cell] = append(g.cells[cell], id) })
	}
	return b
}

func (g *grid) within(b orb.Bound) []int32 {
	found := slices.Clone(g.large)
	if cellsIn(b) > float64(len(g.cells)) {
		found = make([]int32, len(g.bounds))
		for i := range found {
			found[i] = int32(i)
		}
	} else {
		eachCell(b, func(cell [2]int32) { found = append(found, g.cells[cell]...) })
		slices.Sort(found)
	}
	return slices.DeleteFunc(slices.Compact(found), func(i int32) bool { return !g.bounds[i].Intersects(b) })
}

// squareAround is the square that reaches so many metres from a point.
func squareAround(centre orb.Point, metres float64) orb.Bound { return padded(centre.Bound(), metres) }

func padded(b orb.Bound, metres float64) orb.Bound {
	x := metres / max(float64(flatAt(b.Center())), 1000)
	y := metres / metresPerDegree
	return orb.Bound{Min: orb.Point{b.Min[0] - x, b.Min[1] - y}, Max: orb.Point{b.Max[0] + x, b.Max[1] + y}}
}
