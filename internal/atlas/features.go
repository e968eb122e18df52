package atlas

import "github.com/paulmach/orb"

// Class ranks roads, from the largest to the smallest.
type Class uint8

// The classes of road. A link, such as a ramp, has the class of its road. Street is for unclassified and
// residential roads.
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

// The shapes. The line of a lake or an island is a ring.
const (
	Road Shape = iota
	River
	Stream
	Lake
	Island
	Ferry
)

// Feature is a line of the map, in longitudes and latitudes. Only a road or a ferry has a class and a name.
type Feature struct {
	Shape Shape
	Class Class
	Name  string
	Line  orb.LineString
}

// Town is a named place of any size.
type Town struct {
	Name string
	At   orb.Point
	// Radius is about how far it extends, in metres.
	Radius float64
}

// Features lists the roads in a bound that are of a class or larger, and then the water. The caller may change
// their lines.
func (m *Map) Features(bound orb.Bound, smallest Class) []Feature {
	roads := m.data.Roads
	var features []Feature
	for _, id := range m.grid().within(bound) {
		if int(id) >= len(roads) {
			w := m.data.Waters[int(id)-len(roads)]
			features = append(features, Feature{Shape: w.Kind, Line: lineOf(w.Line)})
		} else if r := &roads[id]; r.Class <= smallest {
			f := Feature{Shape: Road, Class: r.Class, Name: m.data.Names[r.Name], Line: lineOf(r.Line)}
			if r.isFerry() {
				f.Shape = Ferry
			}
			features = append(features, f)
		}
	}
	return features
}

// Towns lists the places in a bound, the largest first.
func (m *Map) Towns(bound orb.Bound) []Town {
	var towns []Town
	for _, p := range m.data.Places {
		if at := p.At.point(); bound.Contains(at) {
			towns = append(towns, Town{Name: m.data.Names[p.Name], At: at, Radius: float64(p.Reach)})
		}
	}
	return towns
}

// Bound returns the bounding box of all the roads.
func (m *Map) Bound() orb.Bound { return m.grid().roadBound }
