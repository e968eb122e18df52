package scene

import (
	"iter"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// Draft is the outlines of the sectors while she reshapes one. A corner that sectors share moves for all of them.
type Draft struct {
	sector   care.SectorID
	plane    geom.Plane
	outlines care.Outlines // on the plane
	// fresh holds the corners of an outline that is drawn from nothing, while drawing is set.
	fresh   orb.Ring
	drawing bool
}

// NewDraft starts from the sectors as they lie. A sector without land is drawn from nothing.
func NewDraft(clinic *care.Clinic, sector care.SectorID) *Draft {
	d := &Draft{sector: sector, plane: geom.Plane{Origin: clinic.Settings.Address.Position}, outlines: care.Outlines{}}
	for id, outline := range clinic.Outlines() {
		d.outlines[id] = project.MultiPolygon(outline.Clone(), d.plane.Project)
	}
	d.drawing = len(d.outlines[sector]) == 0
	return d
}

// Restart forgets the sector's outline, for one that she clicks corner by corner.
func (d *Draft) Restart() {
	d.drawing = true
	d.fresh = nil
	d.outlines[d.sector] = nil
}

// Drawing says that clicks add corners.
func (d *Draft) Drawing() bool { return d.drawing }

// HasOutline says that the sector has an outline.
func (d *Draft) HasOutline() bool { return len(d.outlines[d.sector]) > 0 }

// Click adds a corner to an outline that is being drawn.
func (d *Draft) Click(at orb.Point) {
	if d.drawing {
		d.fresh = append(d.fresh, at)
		d.close()
	}
}

func (d *Draft) close() {
	d.outlines[d.sector] = nil
	if len(d.fresh) > 2 {
		d.outlines[d.sector] = orb.MultiPolygon{{append(d.fresh.Clone(), d.fresh[0])}}
	}
}

func rings(outlines ...orb.MultiPolygon) iter.Seq[*orb.Ring] {
	return func(yield func(*orb.Ring) bool) {
		for _, polygon := range slices.Concat(outlines...) {
			for i := range polygon {
				if !yield(&polygon[i]) {
					return
				}
			}
		}
	}
}

func (d *Draft) allRings() []*orb.Ring {
	var all []*orb.Ring
	for _, outline := range d.outlines {
		all = slices.AppendSeq(all, rings(outline))
	}
	return all
}

func (d *Draft) corners() []orb.Point {
	if d.drawing {
		return d.fresh
	}
	var all []orb.Point
	for ring := range rings(d.outlines[d.sector]) {
		all = append(all, (*ring)[1:]...)
	}
	return all
}

func (d *Draft) cornerNear(at orb.Point, reach float64) (corner orb.Point, found bool) {
	for _, p := range d.corners() {
		if away := planar.Distance(p, at); away < reach {
			corner = p
			reach = away
			found = true
		}
	}
	return corner, found
}

// StartDrag takes hold of the corner within reach of a point, or else makes one on the side that is. It is nil if there is neither.
func (d *Draft) StartDrag(at orb.Point, reach float64) (move func(to orb.Point)) {
	corner, found := d.cornerNear(at, reach)
	if !found && (d.drawing || !d.split(at, reach)) {
		return nil
	} else if !found {
		corner = at
	}
	var held []*orb.Point
	for _, ring := range append(d.allRings(), &d.fresh) {
		for i, p := range *ring {
			if p == corner {
				held = append(held, &(*ring)[i])
			}
		}
	}
	return func(to orb.Point) {
		for _, p := range held {
			*p = to
		}
	}
}

// split puts a corner in the nearest side, in each outline that has that side.
func (d *Draft) split(at orb.Point, reach float64) (found bool) {
	var a, b orb.Point
	for ring := range rings(d.outlines[d.sector]) {
		if away, i := planar.DistanceFromWithIndex(orb.LineString(*ring), at); away < reach {
			a, b, reach, found = (*ring)[i], (*ring)[i+1], away, true
		}
	}
	for _, ring := range d.allRings() {
		for i := 1; found && i < len(*ring); i++ {
			if side := [2]orb.Point((*ring)[i-1:]); side == [2]orb.Point{a, b} || side == [2]orb.Point{b, a} {
				*ring = slices.Insert(*ring, i, at)
			}
		}
	}
	return found
}

// Remove takes out the corner within reach of a point, from each ring that can spare it.
func (d *Draft) Remove(at orb.Point, reach float64) {
	corner, found := d.cornerNear(at, reach)
	isIt := func(p orb.Point) bool { return found && p == corner }
	if d.drawing {
		d.fresh = slices.DeleteFunc(d.fresh, isIt)
		d.close()
		return
	}
	for _, ring := range d.allRings() {
		if open := slices.DeleteFunc(ring.Clone()[:len(*ring)-1], isIt); len(open) > 2 {
			*ring = slices.Concat(open, open[:1])
		}
	}
}

// Outlines are all the sectors' as they now are.
func (d *Draft) Outlines() care.Outlines {
	all := care.Outlines{}
	for id, outline := range d.outlines {
		all[id] = d.plane.Positions(outline)
	}
	return all
}

// WithDraft makes a new scene of sectors show a draft in the place of their areas.
func (s *Scene) WithDraft(d *Draft, sectors []care.Sector) *Scene {
	s = new(*s)
	s.draft = d
	s.areas = slices.Clone(s.areas)
	for _, sector := range sectors {
		area := care.AreaOf(sector, d.outlines[sector.ID])
		if i := slices.IndexFunc(s.areas, func(a care.Area) bool { return a.Sector.ID == sector.ID }); i >= 0 {
			s.areas[i] = area
		} else {
			s.areas = append(s.areas, area)
		}
	}
	return s
}

func (p painting) paintDraft() {
	if p.draft == nil {
		return
	}
	lines := []orb.LineString{orb.LineString(p.draft.fresh)}
	for ring := range rings(p.draft.outlines[p.draft.sector]) {
		lines = append(lines, orb.LineString(*ring))
	}
	p.Stroke(toSurface(p.view, lines), Pen{Colour: p.Palette.Ink, Width: 1.6})
	for _, corner := range p.draft.corners() {
		at := p.view.ToSurface(corner)
		p.Fill([]orb.Ring{box(at[0]-4, at[1]-4, 8, 8)}, p.Palette.Ink)
		p.Fill([]orb.Ring{box(at[0]-2.5, at[1]-2.5, 5, 5)}, p.Palette.Land)
	}
}
