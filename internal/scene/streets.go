package scene

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/geom"
)

// ground is what a scene lies on. Without a map it has no streets.
type ground struct {
	streets *atlas.Map
	plane   geom.Plane
}

func groundOf(geography care.Geography, plane geom.Plane) ground {
	streets, _ := geography.(*atlas.Map)
	return ground{streets, plane}
}

// Position is the longitude and latitude of a point of the scene's plane.
func (s *Scene) Position(at orb.Point) orb.Point { return s.plane.Position(at) }

// leg follows the roads where there are any.
func (g ground) leg(from, to orb.Point, closed []orb.Point) orb.LineString {
	const unseen = 2 // metres
	line := orb.LineString{from, to}
	if g.streets != nil && from != to {
		if path := g.streets.Path(from, to, closed); len(path) > 1 {
			line = path.Clone()
		}
	}
	return simplify.DouglasPeucker(unseen).LineString(project.LineString(line, g.plane.Project))
}

func (p painting) paintGround() {
	paint := func(painter Painter, view View) {
		painter.Clear(p.Palette.Land)
		if p.streets != nil {
			(&streetMap{ground: p.ground, Painter: painter, palette: p.Palette, view: view}).paint()
		}
	}
	if raster, is := p.Painter.(*Raster); is && p.streets != nil {
		raster.tiled(backdrop{ground: p.ground, palette: p.Palette}, p.view, paint)
	} else {
		paint(p.Painter, p.view)
	}
}

// roadLooks gives each class its width, and the metres to a unit up to which it is shown.
var roadLooks = [...]struct{ width, shown float64 }{
	atlas.Motorway: {2.6, farthest}, atlas.Trunk: {2.4, farthest}, atlas.Primary: {2.2, 800}, atlas.Secondary: {1.8, 300},
	atlas.Tertiary: {1.4, 120}, atlas.Street: {0.9, 50}, atlas.Service: {0.5, 5},
}

// streetMap is one view of the map being painted.
type streetMap struct {
	ground
	Painter
	palette *Palette
	view    View
	// bound is the view in longitudes and latitudes.
	bound orb.Bound
	// taken are the boxes that names fill.
	taken []orb.Bound
}

// toSurface is linear, which within one view is right to a pixel.
func (m *streetMap) toSurface(p orb.Point) orb.Point {
	b := m.bound
	return orb.Point{(p[0] - b.Min[0]) / (b.Max[0] - b.Min[0]) * m.view.Width, (b.Max[1] - p[1]) / (b.Max[1] - b.Min[1]) * m.view.Height}
}

func (m *streetMap) surface() orb.Bound {
	return orb.Bound{Max: orb.Point{m.view.Width, m.view.Height}}
}

func (m *streetMap) paint() {
	m.bound = orb.Bound{Min: m.plane.Position(m.view.ToPlane(orb.Point{0, m.view.Height})), Max: m.plane.Position(m.view.ToPlane(orb.Point{m.view.Width, 0}))}
	smallest := atlas.Motorway
	for smallest < atlas.Service && m.view.MetresPerUnit <= roadLooks[smallest+1].shown {
		smallest++
	}
	features := m.streets.Features(m.bound.Pad((m.bound.Max[0]-m.bound.Min[0])/50), smallest)
	var roads [len(roadLooks)][]orb.LineString
	waters := map[atlas.Shape][]orb.LineString{}
	for i, f := range features {
		features[i].Line = thinned(project.LineString(f.Line, m.toSurface))
		if f.Shape == atlas.Road {
			roads[f.Class] = append(roads[f.Class], features[i].Line)
		} else {
			waters[f.Shape] = append(waters[f.Shape], features[i].Line)
		}
	}
	closer := min(max(math.Sqrt(14/m.view.MetresPerUnit), 0.85), 5)
	m.Fill(m.rings(waters[atlas.Lake]), m.palette.water)
	m.Fill(m.rings(waters[atlas.Island]), m.palette.Land)
	m.Stroke(waters[atlas.River], Pen{Colour: m.palette.water, Width: 2 * closer})
	if smallest >= atlas.Street {
		m.Stroke(waters[atlas.Stream], Pen{Colour: m.palette.water, Width: 0.7 * closer})
	}
	for class, lines := range slices.Backward(roads[:]) {
		pen := Pen{Colour: m.palette.mainRoad, Width: roadLooks[class].width * closer}
		if atlas.Class(class) >= atlas.Street {
			pen.Colour = m.palette.street
		}
		m.Stroke(lines, pen)
	}
	m.nameTowns()
	m.nameStreets(features)
}

// rings turns them all one way, so that those that overlap do not cancel.
func (m *streetMap) rings(lines []orb.LineString) (rings []orb.Ring) {
	for _, line := range lines {
		if ring := clip.Ring(m.surface().Pad(2), append(orb.Ring(line), line[0])); len(ring) > 3 {
			if ring.Orientation() == orb.CW {
				ring.Reverse()
			}
			rings = append(rings, ring)
		}
	}
	return rings
}

// write writes a name if it lies within the view, and clear of the others.
func (m *streetMap) write(name string, at orb.Point, font Font) bool {
	sin, cos := math.Sincos(font.Angle)
	half := m.Measure(name, font) / 2
	step := font.Size
	var boxes []orb.Bound
	for ahead := -half; ahead < half+step; ahead += step {
		letter := orb.Point{at[0] + min(ahead, half)*cos, at[1] + min(ahead, half)*sin}.Bound().Pad(0.6 * step)
		if m.surface().Union(letter) != m.surface() || slices.ContainsFunc(m.taken, letter.Intersects) {
			return false
		}
		boxes = append(boxes, letter.Pad(2))
	}
	m.taken = append(m.taken, boxes...)
	m.Text(name, at, font)
	return true
}

func (m *streetMap) nameTowns() {
	const leastReach = 45 // units of the view
	for _, town := range m.streets.Towns(m.bound) {
		if font := (Font{Colour: Faded(m.palette.Muted, 215), Size: 10.5}); town.Radius/m.view.MetresPerUnit > leastReach {
			at := m.toSurface(town.At)
			x := m.Measure(town.Name, font)/2 + font.Size
			y := font.Size
			m.write(town.Name, orb.Point{min(max(at[0], x), m.view.Width-x), min(max(at[1], y), m.view.Height-y)}, font)
		}
	}
}

// nameStreets writes each name once, along the longest straight stretch of its street.
func (m *streetMap) nameStreets(features []atlas.Feature) {
	const farthestNamed, straight = 12, 3
	type stretch struct {
		name  string
		class atlas.Class
		a, b  orb.Point
	}
	if m.view.MetresPerUnit > farthestNamed {
		return
	}
	var stretches []stretch
	for _, street := range joined(features) {
		for _, line := range clip.LineString(m.surface(), street.Line) {
			line = simplify.DouglasPeucker(straight).LineString(line)
			for i := 1; i < len(line); i++ {
				if planar.Distance(line[i-1], line[i]) > 4*float64(len(street.Name)) {
					stretches = append(stretches, stretch{street.Name, street.Class, line[i-1], line[i]})
				}
			}
		}
	}
	slices.SortStableFunc(stretches, func(s, t stretch) int {
		return cmp.Or(cmp.Compare(s.class, t.class), cmp.Compare(planar.Distance(t.a, t.b), planar.Distance(s.a, s.b)))
	})
	written := map[string]bool{}
	for _, s := range stretches {
		if s.a[0] > s.b[0] {
			s.a, s.b = s.b, s.a
		}
		font := Font{Colour: m.palette.Muted, Size: 9.5, Angle: math.Atan2(s.b[1]-s.a[1], s.b[0]-s.a[0])}
		written[s.name] = written[s.name] || m.write(s.name, along(s.a, s.b, planar.Distance(s.a, s.b)/2, -7), font)
	}
}

// joined makes one line of the named roads that follow each other, as the pieces of a way do.
func joined(features []atlas.Feature) (streets []atlas.Feature) {
	for _, f := range features {
		switch last := len(streets) - 1; {
		case f.Name == "":
		case last >= 0 && streets[last].Name == f.Name && streets[last].Line[len(streets[last].Line)-1] == f.Line[0]:
			streets[last].Line = append(streets[last].Line, f.Line[1:]...)
		default:
			streets = append(streets, f)
		}
	}
	return streets
}
