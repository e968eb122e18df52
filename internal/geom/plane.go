// Package geom is the plane geometry that sectors need: a local projection, Voronoi cells and outlines.
package geom

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

// Plane is a flat projection of the land around an origin, in metres east and north of it.
type Plane struct{ Origin orb.Point }

// Project puts a longitude and latitude on the plane.
func (p Plane) Project(position orb.Point) orb.Point {
	origin := project.WGS84.ToMercator(p.Origin)
	point := project.WGS84.ToMercator(position)
	scale := project.MercatorScaleFactor(p.Origin)
	return orb.Point{(point[0] - origin[0]) / scale, (point[1] - origin[1]) / scale}
}

// Position is the longitude and latitude of a point of the plane.
func (p Plane) Position(point orb.Point) orb.Point {
	origin := project.WGS84.ToMercator(p.Origin)
	scale := project.MercatorScaleFactor(p.Origin)
	return project.Mercator.ToWGS84(orb.Point{origin[0] + point[0]*scale, origin[1] + point[1]*scale})
}

// Positions gives an outline on the plane in longitudes and latitudes, to about a centimetre.
func (p Plane) Positions(outline orb.MultiPolygon) orb.MultiPolygon {
	const sevenDecimals = 1e7
	return project.MultiPolygon(outline.Clone(), func(at orb.Point) orb.Point {
		return orb.Round(p.Position(at), sevenDecimals).(orb.Point)
	})
}
