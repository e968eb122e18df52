package scene

import (
	"math"
	"strings"

	"github.com/paulmach/orb"
)

// paintAreas tints each sector's land, and draws its border.
func (r *renderer) paintAreas() {
	alpha := r.palette.sectorAlpha
	// Under a plan, the streets matter more than the sectors.
	if r.scene.base.streets != nil && !r.scene.showsSectors {
		alpha /= 2
	}

	for i, area := range r.scene.areas {
		colour := r.palette.sector(i)
		r.painter.Fill(linesToSurface(r.view, area.Cells), Faded(colour, alpha))
		r.painter.Stroke(linesToSurface(r.view, area.Border), Pen{Colour: Faded(colour, 130), Width: 1})
	}
}

const areaNameHalfHeight = 8

// areaNameOffsets are the positions to try for a sector's name, relative to its label point, the best first.
var areaNameOffsets = []orb.Point{
	{0, 0}, {0, -14}, {0, 14}, {-24, 0}, {24, 0}, {0, -28}, {0, 28}, {-24, -20}, {24, 20}, {24, -20}, {-24, 20},
}

// paintAreaNames writes the name of each sector that has land, unless the name would cross the edge or the legend.
func (r *renderer) paintAreaNames() {
	font := Font{Colour: r.palette.Muted, Size: 11.5, Bold: true}
	aboveLegend := orb.Bound{Max: orb.Point{r.view.Width, r.view.Height - legendHeight}}
	for _, area := range r.scene.areas {
		if len(area.Cells) == 0 {
			continue
		}
		name := strings.ToUpper(area.Sector.Name)
		halfWidth := r.painter.Measure(name, font)/2 + 4
		at := r.placeAreaName(r.view.ToSurface(area.LabelPoint), halfWidth)

		background := rectangleAround(at, halfWidth, areaNameHalfHeight)
		if containsBound(aboveLegend, background[0].Bound()) {
			r.painter.Fill(background, Faded(r.palette.Land, 190))
			r.painter.Text(name, at, font)
		}
	}
}

// placeAreaName returns the position near a label point at which a name hides the fewest markers.
func (r *renderer) placeAreaName(labelPoint orb.Point, halfWidth float64) orb.Point {
	best := labelPoint
	fewest := math.MaxInt
	for _, offset := range areaNameOffsets {
		at := orb.Point{labelPoint[0] + offset[0], labelPoint[1] + offset[1]}
		covered := rectangleAround(at, halfWidth, areaNameHalfHeight)[0].Bound().Pad(markerRadius + 2)
		if hidden := r.countMarkersIn(covered); hidden < fewest {
			best = at
			fewest = hidden
		}
	}
	return best
}

// countMarkersIn counts the visits that are shown in a part of the surface. The clinic counts as several.
func (r *renderer) countMarkersIn(b orb.Bound) int {
	const clinicWeight = 5

	count := 0
	if b.Pad(clinicRadius).Contains(r.clinicPoint()) {
		count += clinicWeight
	}
	for _, v := range r.scene.visits {
		shown := !r.look.OnlySelected || r.hasBadge(v)
		if shown && b.Contains(r.view.ToSurface(v.at)) {
			count++
		}
	}
	return count
}
