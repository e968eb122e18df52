package care

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/project"
)

// Driving estimates journeys from positions alone.
type Driving struct {
	// Detour is how much longer the road is than the straight line.
	Detour    float64 `json:"detour"`
	KmPerHour float64 `json:"km_per_hour"`
	// Parking is spent on arriving at an address, and not again between two visits there.
	Parking Minutes `json:"parking"`
}

// Kilometres estimates the length of the road.
func (d Driving) Kilometres(from, to orb.Point) float64 {
	return geo.DistanceHaversine(from, to) / 1000 * d.Detour
}

// Time estimates the journey, parking included, rounded up.
func (d Driving) Time(from, to orb.Point) Minutes {
	if from == to {
		return 0
	}
	return Minutes(math.Ceil(d.Kilometres(from, to)/d.KmPerHour*60)) + d.Parking
}

// Plane lays the land around an origin flat: metres east and north of it.
type Plane struct{ Origin orb.Point }

// Project puts a longitude and latitude on the plane.
func (p Plane) Project(position orb.Point) orb.Point {
	origin, point := project.WGS84.ToMercator(p.Origin), project.WGS84.ToMercator(position)
	scale := project.MercatorScaleFactor(p.Origin)
	return orb.Point{(point[0] - origin[0]) / scale, (point[1] - origin[1]) / scale}
}
