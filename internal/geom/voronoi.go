package geom

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Label says what a site belongs to. Zero means nothing.
type Label int64

// Site is a point of the plane that owns a Voronoi cell: all the land that is nearer to it than to any other site.
type Site struct {
	At    orb.Point
	Label Label
}

// Sites are the sites of one Voronoi diagram.
type Sites []Site

// Corner is a corner of a cell.
type Corner struct {
	At orb.Point
	// Across is the label of the cell beyond the side that starts here. It is zero on the hull.
	Across Label
}

// Cell is a convex polygon, with its corners in anticlockwise order.
type Cell []Corner

// Side is the side that starts at a corner.
func (c Cell) Side(corner int) orb.LineString {
	return orb.LineString{c[corner].At, c[(corner+1)%len(c)].At}
}

// Ring is the cell's closed outline.
func (c Cell) Ring() (ring orb.Ring) {
	for _, corner := range c {
		ring = append(ring, corner.At)
	}
	return append(ring, ring[0])
}

// Nearest is the label of the site that is nearest to a point, or zero if there is no site.
func (s Sites) Nearest(at orb.Point) Label {
	if len(s) == 0 {
		return 0
	}
	return slices.MinFunc(s, func(a, b Site) int {
		return cmp.Compare(planar.DistanceSquared(a.At, at), planar.DistanceSquared(b.At, at))
	}).Label
}

// Hull gives the convex hull of the sites with a rounded margin, and the diagonal of their bounding box. There must be
// at least one site.
func (s Sites) Hull() (hull Cell, diagonal float64) {
	const (
		directions  = 48
		leastMargin = 300 // metres
	)
	bound := s[0].At.Bound()
	for _, site := range s {
		bound = bound.Extend(site.At)
	}
	diagonal = planar.Distance(bound.Min, bound.Max)
	margin := max(leastMargin, diagonal/25)

	for k := range directions {
		y, x := math.Sincos(2 * math.Pi * float64(k) / directions)
		farthest := slices.MaxFunc(s, func(a, b Site) int {
			return cmp.Compare(a.At[0]*x+a.At[1]*y, b.At[0]*x+b.At[1]*y)
		}).At
		hull = append(hull, Corner{At: orb.Point{farthest[0] + margin*x, farthest[1] + margin*y}})
	}
	return hull, diagonal
}

// Cell is the Voronoi cell of the site at an index, cut off at a hull. Of several sites at one point, the first takes
// the cell and the others get nil.
func (s Sites) Cell(index int, hull Cell) Cell {
	cell := slices.Clone(hull)
	var buffer Cell
	here := s[index].At
	for j, other := range s {
		switch {
		case other.At != here:
			cell, buffer = cell.clip(here, other, buffer[:0]), cell
		case j < index:
			return nil
		}
	}
	return cell
}

// clip appends to a buffer the part of the cell that is no farther from a point than from another site.
func (c Cell) clip(here orb.Point, other Site, clipped Cell) Cell {
	// beyond is above zero on the other site's side of the bisector.
	beyond := func(p orb.Point) float64 {
		return planar.DistanceSquared(p, here) - planar.DistanceSquared(p, other.At)
	}
	for k, corner := range c {
		next := c[(k+1)%len(c)].At
		from := beyond(corner.At)
		to := beyond(next)
		if from <= 0 {
			clipped = append(clipped, corner)
		}
		if (from <= 0) == (to <= 0) {
			continue
		}
		share := from / (from - to)
		x := corner.At[0] + share*(next[0]-corner.At[0])
		y := corner.At[1] + share*(next[1]-corner.At[1])
		crossing := Corner{At: orb.Point{x, y}, Across: corner.Across}
		if from <= 0 {
			crossing.Across = other.Label
		}
		clipped = append(clipped, crossing)
	}
	return clipped
}
