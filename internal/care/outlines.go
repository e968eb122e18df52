package care

import (
	"cmp"
	"maps"
	"slices"

	"tournee/internal/geom"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
)

// Outlines are the lands of some sectors, in longitudes and latitudes.
type Outlines map[SectorID]orb.MultiPolygon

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
	return SectorID(l.homes.Nearest(at))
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
		return l.Plane.Positions(geom.Trace(l.Areas[i].Border))
	}
	return s.Outline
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
	for _, s := range shapes {
		id := e.EnsureSector(s.Name)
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
