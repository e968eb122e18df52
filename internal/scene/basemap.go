package scene

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/project"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/geom"
)

// basemap is the streets and water under a scene, and the plane that they are projected on.
type basemap struct {
	// streets is nil if the clinic has no map.
	streets *atlas.Map
	plane   geom.Plane
}

func newBasemap(geography care.Geography, plane geom.Plane) basemap {
	streets, _ := geography.(*atlas.Map)
	return basemap{streets: streets, plane: plane}
}

func (r *renderer) paintBasemap() {
	base := r.scene.base
	raster, isRaster := r.painter.(*Raster)
	switch {
	case base.streets == nil:
		r.painter.Clear(r.palette.Land)
	case isRaster:
		raster.paintTiles(base, r.palette, r.view)
	default:
		base.paint(r.painter, r.palette, r.view)
	}
}

// roadStyle says how a class of road is drawn.
type roadStyle struct {
	width float64
	// shownUpTo is the zoom, in metres per unit, beyond which the class is hidden.
	shownUpTo float64
}

var roadStyles = [...]roadStyle{
	atlas.Motorway:  {width: 2.6, shownUpTo: maxMetresPerUnit},
	atlas.Trunk:     {width: 2.4, shownUpTo: maxMetresPerUnit},
	atlas.Primary:   {width: 2.2, shownUpTo: 800},
	atlas.Secondary: {width: 1.8, shownUpTo: 300},
	atlas.Tertiary:  {width: 1.4, shownUpTo: 120},
	atlas.Street:    {width: 0.9, shownUpTo: 50},
	atlas.Service:   {width: 0.5, shownUpTo: 5},
}

// basemapRenderer paints one view of a basemap, which on the screen is one tile.
type basemapRenderer struct {
	streets *atlas.Map
	painter Painter
	palette *Palette
	view    View
	// bound is the view in longitudes and latitudes.
	bound orb.Bound
	// labelled holds the boxes on the surface that names already cover.
	labelled []orb.Bound
}

// paint paints a whole view of a basemap that has streets.
func (b basemap) paint(painter Painter, palette *Palette, view View) {
	southWest := b.plane.Position(view.ToPlane(orb.Point{0, view.Height}))
	northEast := b.plane.Position(view.ToPlane(orb.Point{view.Width, 0}))
	r := &basemapRenderer{
		streets: b.streets,
		painter: painter,
		palette: palette,
		view:    view,
		bound:   orb.Bound{Min: southWest, Max: northEast},
	}

	features := r.visibleFeatures()
	painter.Clear(palette.Land)
	r.paintWater(features)
	r.paintRoads(features)
	r.labelTowns()
	r.labelStreets(features)
}

// toSurface maps a longitude and a latitude linearly, which within one view is accurate to a pixel.
func (r *basemapRenderer) toSurface(p orb.Point) orb.Point {
	b := r.bound
	return orb.Point{
		(p[0] - b.Min[0]) / (b.Max[0] - b.Min[0]) * r.view.Width,
		(b.Max[1] - p[1]) / (b.Max[1] - b.Min[1]) * r.view.Height,
	}
}

// smallestClass returns the smallest class of road that is shown at the view's zoom.
func (r *basemapRenderer) smallestClass() atlas.Class {
	class := atlas.Motorway
	for class < atlas.Service && r.view.MetresPerUnit <= roadStyles[class+1].shownUpTo {
		class++
	}
	return class
}

// widthFactor widens lines as the view zooms in.
func (r *basemapRenderer) widthFactor() float64 {
	return min(max(math.Sqrt(14/r.view.MetresPerUnit), 0.85), 5)
}

// visibleFeatures lists the features to paint, with their lines on the surface.
func (r *basemapRenderer) visibleFeatures() []atlas.Feature {
	// A line that lies just outside the view may be wide enough to show in it.
	margin := (r.bound.Max[0] - r.bound.Min[0]) / 50
	features := r.streets.Features(r.bound.Pad(margin), r.smallestClass())
	for i, f := range features {
		features[i].Line = dropClosePoints(project.LineString(f.Line, r.toSurface))
	}
	return features
}

func (r *basemapRenderer) paintWater(features []atlas.Feature) {
	lines := map[atlas.Shape][]orb.LineString{}
	for _, f := range features {
		if f.Shape != atlas.Road {
			lines[f.Shape] = append(lines[f.Shape], f.Line)
		}
	}

	r.painter.Fill(r.clippedRings(lines[atlas.Lake]), r.palette.water)
	r.painter.Fill(r.clippedRings(lines[atlas.Island]), r.palette.Land)
	r.painter.Stroke(lines[atlas.River], Pen{Colour: r.palette.water, Width: 2 * r.widthFactor()})
	r.painter.Stroke(lines[atlas.Ferry], Pen{Colour: r.palette.mainRoad, Width: r.widthFactor(), Dash: 4})
	if r.smallestClass() >= atlas.Street {
		r.painter.Stroke(lines[atlas.Stream], Pen{Colour: r.palette.water, Width: 0.7 * r.widthFactor()})
	}
}

// clippedRings closes lines and clips them to the view. It gives all the same orientation, so that rings which
// overlap do not cancel each other.
func (r *basemapRenderer) clippedRings(lines []orb.LineString) []orb.Ring {
	var rings []orb.Ring
	for _, line := range lines {
		ring := clip.Ring(r.view.surface().Pad(2), append(orb.Ring(line), line[0]))
		if len(ring) <= 3 {
			continue
		}
		if ring.Orientation() == orb.CW {
			ring.Reverse()
		}
		rings = append(rings, ring)
	}
	return rings
}

// paintRoads paints the larger roads over the smaller.
func (r *basemapRenderer) paintRoads(features []atlas.Feature) {
	var byClass [len(roadStyles)][]orb.LineString
	for _, f := range features {
		if f.Shape == atlas.Road {
			byClass[f.Class] = append(byClass[f.Class], f.Line)
		}
	}

	for class, lines := range slices.Backward(byClass[:]) {
		pen := Pen{Colour: r.palette.mainRoad, Width: roadStyles[class].width * r.widthFactor()}
		if atlas.Class(class) >= atlas.Street {
			pen.Colour = r.palette.street
		}
		r.painter.Stroke(lines, pen)
	}
}
