package care

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"
)

// Outlines are the outlines of some sectors, in longitudes and latitudes.
type Outlines map[SectorID]orb.MultiPolygon

// Outlines gives each sector that has an area its outline, or one traced around its homes.
func (c *Clinic) Outlines() Outlines {
	outlines := Outlines{}
	sectors := c.SectorMap()
	for _, a := range sectors.Areas {
		outlines[a.Sector.ID] = sectors.outlineOf(c.Sectors[a.Sector.ID])
	}
	return outlines
}

// SetOutlines redraws some sectors. The sector top then lies over the others; for 0, all those redrawn join the highest
// layer. A patient whose home comes to lie in another sector moves to it, and is counted in the result.
func (e *Edit) SetOutlines(outlines Outlines, top SectorID) (moved int) {
	before := e.Clinic.SectorMap()
	highest := 0
	for _, s := range e.Clinic.Sectors {
		highest = max(highest, s.Layer)
	}
	for _, id := range slices.Sorted(maps.Keys(outlines)) {
		s := e.Clinic.Sectors[id]
		s.Outline = outlines[id]
		switch top {
		case id:
			s.Layer = highest + 1
		case 0:
			s.Layer = highest
		}
		e.PutSector(s)
	}
	return e.movePatientsSince(before)
}

// movePatientsSince moves and counts the patients whose homes lie in another sector than on an earlier map.
func (e *Edit) movePatientsSince(before SectorMap) (moved int) {
	after := e.Clinic.SectorMap()
	for _, p := range e.Clinic.PatientList() {
		if !p.Home.Located() {
			continue
		}
		sector := after.SectorAt(p.Home.Position)
		if sector == before.SectorAt(p.Home.Position) || sector == before.SectorOf(p) {
			continue
		}
		moved++
		// A patient without a sector follows the map anyway.
		if p.Sector != 0 {
			e.SetSector(sector, p.ID)
		}
	}
	return moved
}

// Shape is an outline that goes by its sector's name.
type Shape struct {
	Name    string
	Outline orb.MultiPolygon
}

// ImportShapes redraws the sectors of these names, and adds those that the clinic lacks. It counts the patients who
// change sector.
func (e *Edit) ImportShapes(shapes []Shape) (moved int) {
	outlines := Outlines{}
	for _, s := range shapes {
		id := e.EnsureSector(s.Name)
		outlines[id] = append(outlines[id], s.Outline...)
	}
	return e.SetOutlines(outlines, 0)
}

// Shapes lists the sectors that have an area, by name.
func (c *Clinic) Shapes() (shapes []Shape) {
	outlines := c.Outlines()
	for _, s := range c.SectorList() {
		if len(outlines[s.ID]) > 0 {
			shapes = append(shapes, Shape{Name: s.Name, Outline: outlines[s.ID]})
		}
	}
	return shapes
}
