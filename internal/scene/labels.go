package scene

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"tournee/internal/atlas"
)

// labelTowns names the towns that are large enough at the view's zoom. It shifts a name to keep it within the view.
func (r *basemapRenderer) labelTowns() {
	const minRadius = 45 // units of the surface
	font := Font{Colour: Faded(r.palette.Muted, 215), Size: 10.5}
	for _, town := range r.streets.Towns(r.bound) {
		if town.Radius/r.view.MetresPerUnit <= minRadius {
			continue
		}
		marginX := r.painter.Measure(town.Name, font)/2 + font.Size
		marginY := font.Size
		at := r.toSurface(town.At)
		at[0] = min(max(at[0], marginX), r.view.Width-marginX)
		at[1] = min(max(at[1], marginY), r.view.Height-marginY)
		r.tryLabel(town.Name, at, font)
	}
}

// streetSegment is a straight part of a street, on the surface.
type streetSegment struct {
	name     string
	class    atlas.Class
	from, to orb.Point
}

func (s streetSegment) length() float64 { return planar.Distance(s.from, s.to) }

// labelStreets writes each street's name once, beside its longest segment that has room. Larger roads go first.
func (r *basemapRenderer) labelStreets(features []atlas.Feature) {
	const (
		maxLabelledMetresPerUnit = 12
		distanceFromRoad         = 7
	)
	if r.view.MetresPerUnit > maxLabelledMetresPerUnit {
		return
	}

	segments := r.longSegments(joinNamedRoads(features))
	slices.SortStableFunc(segments, func(a, b streetSegment) int {
		return cmp.Or(cmp.Compare(a.class, b.class), cmp.Compare(b.length(), a.length()))
	})

	written := map[string]bool{}
	for _, s := range segments {
		if written[s.name] {
			continue
		}
		// The text must run from left to right, or it would be upside down.
		if s.from[0] > s.to[0] {
			s.from, s.to = s.to, s.from
		}
		angle := math.Atan2(s.to[1]-s.from[1], s.to[0]-s.from[0])
		at := offsetAlong(s.from, s.to, s.length()/2, -distanceFromRoad)
		written[s.name] = r.tryLabel(s.name, at, Font{Colour: r.palette.Muted, Size: 9.5, Angle: angle})
	}
}

// longSegments lists the nearly straight parts of streets that are in the view and about as long as their names.
func (r *basemapRenderer) longSegments(streets []atlas.Feature) []streetSegment {
	const (
		maxBend        = 3 // units of the surface
		unitsPerLetter = 4
	)

	var segments []streetSegment
	for _, street := range streets {
		for _, line := range clip.LineString(r.view.surface(), street.Line) {
			line = simplify.DouglasPeucker(maxBend).LineString(line)
			for i := 1; i < len(line); i++ {
				s := streetSegment{name: street.Name, class: street.Class, from: line[i-1], to: line[i]}
				if s.length() > unitsPerLetter*float64(len(street.Name)) {
					segments = append(segments, s)
				}
			}
		}
	}
	return segments
}

// joinNamedRoads lists the features that have a name. It joins consecutive ones that continue each other, as the
// roads cut from one OpenStreetMap way do.
func joinNamedRoads(features []atlas.Feature) []atlas.Feature {
	var streets []atlas.Feature
	for _, f := range features {
		if f.Name == "" {
			continue
		}
		if len(streets) > 0 {
			last := &streets[len(streets)-1]
			if last.Name == f.Name && last.Line[len(last.Line)-1] == f.Line[0] {
				last.Line = append(last.Line, f.Line[1:]...)
				continue
			}
		}
		streets = append(streets, f)
	}
	return streets
}

// tryLabel writes a name if it lies within the view and clear of the other names, and reports whether it did.
func (r *basemapRenderer) tryLabel(name string, centre orb.Point, font Font) bool {
	sin, cos := math.Sincos(font.Angle)
	halfWidth := r.painter.Measure(name, font) / 2
	step := font.Size

	// A row of small boxes covers slanted text more closely than one large box does.
	var boxes []orb.Bound
	for ahead := -halfWidth; ahead < halfWidth+step; ahead += step {
		offset := min(ahead, halfWidth)
		box := orb.Point{centre[0] + offset*cos, centre[1] + offset*sin}.Bound().Pad(0.6 * step)
		if !containsBound(r.view.surface(), box) || slices.ContainsFunc(r.labelled, box.Intersects) {
			return false
		}
		boxes = append(boxes, box.Pad(2))
	}

	r.labelled = append(r.labelled, boxes...)
	r.painter.Text(name, centre, font)
	return true
}
