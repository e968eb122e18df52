package scene

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// Draft holds the outlines of all sectors while the user edits one of them. A corner that several sectors share
// moves for all of them. Its methods take points on the clinic's plane, and tolerances in metres.
type Draft struct {
	// sector is the one that is being edited.
	sector   care.SectorID
	plane    geom.Plane
	outlines care.Outlines // on the plane

	// drawing says that the user is drawing a new outline, whose corners so far are in clicked.
	drawing bool
	clicked orb.Ring
}

// NewDraft starts from the clinic's outlines. A sector that has none starts in drawing mode.
func NewDraft(clinic *care.Clinic, sector care.SectorID) *Draft {
	d := &Draft{sector: sector, plane: geom.Plane{Origin: clinic.Settings.Address.Position}, outlines: care.Outlines{}}
	for id, outline := range clinic.Outlines() {
		d.outlines[id] = project.MultiPolygon(outline.Clone(), d.plane.Project)
	}
	d.drawing = !d.HasOutline()
	return d
}

// Restart discards the sector's outline, so that the user can draw a new one corner by corner.
func (d *Draft) Restart() {
	d.drawing = true
	d.clicked = nil
	d.outlines[d.sector] = nil
}

// Drawing reports whether clicks add corners.
func (d *Draft) Drawing() bool { return d.drawing }

// HasOutline reports whether the sector has an outline, which takes three corners.
func (d *Draft) HasOutline() bool { return len(d.outlines[d.sector]) > 0 }

// Outlines returns the outlines of all sectors, in longitudes and latitudes.
func (d *Draft) Outlines() care.Outlines {
	all := care.Outlines{}
	for id, outline := range d.outlines {
		all[id] = d.plane.Positions(outline)
	}
	return all
}

// Click adds a corner if an outline is being drawn.
func (d *Draft) Click(at orb.Point) {
	if d.drawing {
		d.setClicked(append(d.clicked, at))
	}
}

// setClicked sets the corners of the outline that is being drawn, and makes their polygon the sector's outline.
func (d *Draft) setClicked(corners orb.Ring) {
	d.clicked = corners
	d.outlines[d.sector] = nil
	if len(corners) > 2 {
		d.outlines[d.sector] = orb.MultiPolygon{{closedRing(corners)}}
	}
}

// StartDrag picks up the corner near a point, or else adds a corner to the side near it. It returns the function
// that moves that corner, or nil if neither a corner nor a side is near.
func (d *Draft) StartDrag(at orb.Point, tolerance float64) (move func(to orb.Point)) {
	if corner, found := d.cornerNear(at, tolerance); found {
		return d.moverOf(corner)
	}
	if d.drawing {
		return nil
	}

	side, found := d.sideNear(at, tolerance)
	if !found {
		return nil
	}
	d.splitSide(side, at)
	return d.moverOf(at)
}

// moverOf returns a function that moves a corner in every ring that has it.
func (d *Draft) moverOf(corner orb.Point) func(to orb.Point) {
	var copies []*orb.Point
	for _, ring := range append(d.allRings(), &d.clicked) {
		for i, p := range *ring {
			if p == corner {
				copies = append(copies, &(*ring)[i])
			}
		}
	}
	return func(to orb.Point) {
		for _, p := range copies {
			*p = to
		}
	}
}

// splitSide inserts a corner in every ring that has a side, in either direction.
func (d *Draft) splitSide(side [2]orb.Point, corner orb.Point) {
	reversed := [2]orb.Point{side[1], side[0]}
	for _, ring := range d.allRings() {
		for i := 1; i < len(*ring); i++ {
			if other := [2]orb.Point{(*ring)[i-1], (*ring)[i]}; other == side || other == reversed {
				*ring = slices.Insert(*ring, i, corner)
			}
		}
	}
}

// Remove deletes the corner near a point. A finished ring keeps the corner if it would be left with fewer than three.
func (d *Draft) Remove(at orb.Point, tolerance float64) {
	corner, found := d.cornerNear(at, tolerance)
	isCorner := func(p orb.Point) bool { return found && p == corner }
	if d.drawing {
		d.setClicked(slices.DeleteFunc(d.clicked, isCorner))
		return
	}

	for _, ring := range d.allRings() {
		corners := ring.Clone()[:len(*ring)-1]
		corners = slices.DeleteFunc(corners, isCorner)
		if len(corners) > 2 {
			*ring = closedRing(corners)
		}
	}
}

// corners lists the corners of the sector that is being edited.
func (d *Draft) corners() []orb.Point {
	if d.drawing {
		return d.clicked
	}
	var corners []orb.Point
	for _, ring := range d.ownRings() {
		corners = append(corners, (*ring)[1:]...)
	}
	return corners
}

func (d *Draft) cornerNear(at orb.Point, tolerance float64) (corner orb.Point, found bool) {
	nearest := tolerance
	for _, p := range d.corners() {
		if distance := planar.Distance(p, at); distance < nearest {
			corner = p
			nearest = distance
			found = true
		}
	}
	return corner, found
}

func (d *Draft) sideNear(at orb.Point, tolerance float64) (side [2]orb.Point, found bool) {
	nearest := tolerance
	for _, ring := range d.ownRings() {
		if distance, i := planar.DistanceFromWithIndex(orb.LineString(*ring), at); distance < nearest {
			side = [2]orb.Point{(*ring)[i], (*ring)[i+1]}
			nearest = distance
			found = true
		}
	}
	return side, found
}

// ownRings lists the rings of the sector that is being edited.
func (d *Draft) ownRings() []*orb.Ring { return ringsOf(d.outlines[d.sector]) }

func (d *Draft) allRings() []*orb.Ring {
	var rings []*orb.Ring
	for _, outline := range d.outlines {
		rings = append(rings, ringsOf(outline)...)
	}
	return rings
}

// ringsOf returns pointers, so that a ring can be replaced within its outline.
func ringsOf(outline orb.MultiPolygon) []*orb.Ring {
	var rings []*orb.Ring
	for _, polygon := range outline {
		for i := range polygon {
			rings = append(rings, &polygon[i])
		}
	}
	return rings
}

// closedRing returns a copy of some corners, with the first repeated at the end.
func closedRing(corners orb.Ring) orb.Ring { return slices.Concat(corners, corners[:1]) }
