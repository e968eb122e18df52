package care

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
)

// Outlines are the lands of some sectors, in longitudes and latitudes.
type Outlines map[SectorID]orb.MultiPolygon

// AreaOf is a sector on a plane, with an outline that is on that plane.
func AreaOf(s Sector, outline orb.MultiPolygon) Area {
	a := Area{Sector: s, drawn: outline}
	for _, polygon := range outline {
		for i, ring := range polygon {
			// Holes turn the other way, which leaves them unpainted.
			ring = ring.Clone()
			if (ring.Orientation() == orb.CW) == (i == 0) {
				ring.Reverse()
			}
			a.Cells, a.Border = append(a.Cells, ring), append(a.Border, orb.LineString(ring))
		}
	}
	const steps = 9
	bound := outline.Bound()
	farthest := 0.0
	a.LabelPoint = bound.Center()
	for i := range steps * steps {
		at := orb.Point{bound.Left() + (bound.Right()-bound.Left())*(float64(i%steps)+0.5)/steps, bound.Bottom() + (bound.Top()-bound.Bottom())*(float64(i/steps)+0.5)/steps}
		if away := planar.DistanceFrom(orb.MultiLineString(a.Border), at); away > farthest && planar.MultiPolygonContains(outline, at) {
			a.LabelPoint, farthest = at, away
		}
	}
	return a
}

// draw puts outlines in the place of the areas that homes give.
func (l *SectorMap) draw(sectors map[SectorID]Sector) {
	for id, s := range sectors {
		if len(s.Outline) > 0 {
			l.Areas = slices.DeleteFunc(l.Areas, func(a Area) bool { return a.Sector.ID == id })
			l.Areas = append(l.Areas, AreaOf(s, project.MultiPolygon(s.Outline.Clone(), l.Plane.Project)))
			l.touching = slices.DeleteFunc(l.touching, func(pair [2]SectorID) bool { return pair[0] == id || pair[1] == id })
		}
	}
	slices.SortFunc(l.Areas, func(a, b Area) int { return cmp.Compare(a.Sector.ID, b.Sector.ID) })
	for i, a := range l.Areas {
		for _, b := range l.Areas[i+1:] {
			if (a.drawn != nil || b.drawn != nil) && (a.borders(b) || b.borders(a)) {
				l.touching = append(l.touching, [2]SectorID{a.Sector.ID, b.Sector.ID})
			}
		}
	}
}

// borders says whether more than a sliver of its border runs along the other area, or through it.
func (a Area) borders(other Area) bool {
	const samples, sliver = 100, 2
	own := orb.MultiLineString(a.Border)
	theirs := orb.MultiLineString(other.Border)
	step := planar.Length(own) / samples
	ahead := 0.0
	near := 0
	reach := theirs.Bound().Pad(step)
	for _, line := range own {
		for i := 1; i < len(line) && step > 0; i++ {
			length := planar.Distance(line[i-1], line[i])
			for ; ahead < length; ahead += step {
				at := orb.Point{line[i-1][0] + (line[i][0]-line[i-1][0])*ahead/length, line[i-1][1] + (line[i][1]-line[i-1][1])*ahead/length}
				if reach.Contains(at) && (planar.DistanceFrom(theirs, at) < step/2 || planar.MultiPolygonContains(other.drawn, at)) {
					near++
				}
			}
			ahead -= length
		}
	}
	return near > sliver
}

func (a Area) covers(other Area) bool {
	return cmp.Or(a.Sector.Layer-other.Sector.Layer, cmp.Compare(planar.Area(other.drawn), planar.Area(a.drawn))) > 0
}

// SectorAt is the sector of a position: the one whose outline holds it, or else the nearest.
func (l SectorMap) SectorAt(position orb.Point) SectorID {
	at := l.Plane.Project(position)
	allDrawn := len(l.Areas) > 0
	var holder *Area
	for i, a := range l.Areas {
		allDrawn = allDrawn && a.drawn != nil
		if planar.MultiPolygonContains(a.drawn, at) && (holder == nil || a.covers(*holder)) {
			holder = &l.Areas[i]
		}
	}
	switch {
	case holder != nil:
		return holder.Sector.ID
	case allDrawn:
		return slices.MinFunc(l.Areas, func(a, b Area) int {
			return cmp.Compare(planar.DistanceFrom(a.drawn, at), planar.DistanceFrom(b.drawn, at))
		}).Sector.ID
	}
	return l.landmarks.sectorAt(at)
}

// Outlines gives each sector that has land its outline, or one traced around its homes.
func (c *Clinic) Outlines() Outlines {
	all := Outlines{}
	land := c.SectorMap()
	for _, a := range land.Areas {
		all[a.Sector.ID] = c.Sectors[a.Sector.ID].outlineOn(land)
	}
	return all
}

func (s Sector) outlineOn(l SectorMap) orb.MultiPolygon {
	if i := slices.IndexFunc(l.Areas, func(a Area) bool { return a.Sector.ID == s.ID }); i >= 0 && len(s.Outline) == 0 {
		return l.Plane.Positions(l.Areas[i].trace())
	}
	return s.Outline
}

// Positions takes an outline off the plane, to the centimetre.
func (p Plane) Positions(outline orb.MultiPolygon) orb.MultiPolygon {
	return project.MultiPolygon(outline.Clone(), func(at orb.Point) orb.Point { return orb.Round(p.Position(at), 1e7).(orb.Point) })
}

// trace chains the pieces of the border into rings.
func (a Area) trace() (outline orb.MultiPolygon) {
	const sameSpot = 0.001
	var holes []orb.Ring
	for pieces := slices.Clone(a.Border); len(pieces) > 0; {
		ring := orb.Ring{pieces[0][0]}
		for i := 0; i >= 0; {
			end := pieces[i][1]
			pieces = slices.Delete(pieces, i, i+1)
			if planar.Distance(end, ring[len(ring)-1]) > sameSpot {
				ring = append(ring, end)
			}
			i = slices.IndexFunc(pieces, func(piece orb.LineString) bool { return planar.Distance(piece[0], end) <= sameSpot })
		}
		ring[len(ring)-1] = ring[0]
		switch {
		case len(ring) < 4 || math.Abs(planar.Area(ring)) < 1:
		case ring.Orientation() == orb.CW:
			holes = append(holes, ring)
		default:
			outline = append(outline, orb.Polygon{ring})
		}
	}
	for _, hole := range holes {
		if i := slices.IndexFunc(outline, func(p orb.Polygon) bool { return planar.RingContains(p[0], hole[0]) }); i >= 0 {
			outline[i] = append(outline[i], hole)
		}
	}
	return outline
}

// SetOutlines redraws some sectors, of which top, if any, then lies over the others. A patient whose home the land changes under goes with it; it returns how many did.
func (e *Edit) SetOutlines(outlines Outlines, top SectorID) (moved int) {
	before := e.Clinic.SectorMap()
	highest := 0
	for _, s := range e.Clinic.Sectors {
		highest = max(highest, s.Layer)
	}
	for _, id := range slices.Sorted(maps.Keys(outlines)) {
		s := e.Clinic.Sectors[id]
		s.Outline = outlines[id]
		if id == top {
			s.Layer = highest + 1
		} else if top == 0 {
			s.Layer = highest
		}
		e.PutSector(s)
	}
	after := e.Clinic.SectorMap()
	for _, p := range e.Clinic.PatientList() {
		if at := p.Home.Position; p.Home.Located() && after.SectorAt(at) != before.SectorAt(at) && after.SectorAt(at) != before.SectorOf(p) {
			moved++
			if p.Sector != 0 {
				e.SetSector(after.SectorAt(at), p.ID)
			}
		}
	}
	return moved
}

// Shape is an outline that goes by its sector's name.
type Shape struct {
	Name    string
	Outline orb.MultiPolygon
}

// ImportShapes redraws the sectors of these names, and adds those that it lacks.
func (e *Edit) ImportShapes(shapes []Shape) (moved int) {
	outlines := Outlines{}
	im := &importer{edit: e}
	for _, s := range shapes {
		id := im.ensureSector(s.Name)
		outlines[id] = append(outlines[id], s.Outline...)
	}
	return e.SetOutlines(outlines, 0)
}

// Shapes lists the sectors that have land, by name.
func (c *Clinic) Shapes() (shapes []Shape) {
	outlines := c.Outlines()
	for _, s := range c.SectorList() {
		if len(outlines[s.ID]) > 0 {
			shapes = append(shapes, Shape{s.Name, outlines[s.ID]})
		}
	}
	return shapes
}
