package scene

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// Pinned returns a scene of the streets for so many metres around a position. It shows a pin unless pin is zero.
// Both positions are longitudes and latitudes.
func Pinned(geography care.Geography, around orb.Point, metres float64, pin orb.Point) *Scene {
	plane := geom.Plane{Origin: around}
	s := &Scene{base: newBasemap(geography, plane), minBound: orb.Bound{}.Pad(metres)}
	if pin != (orb.Point{}) {
		s.pin = new(plane.Project(pin))
	}
	return s
}

// OnPin reports whether a point of the plane is on the pin. The tolerance is the pointer's, in metres, and so
// follows the zoom; the pin's head is about two tolerances above its tip.
func (s *Scene) OnPin(at orb.Point, tolerance float64) bool {
	if s.pin == nil {
		return false
	}
	middle := orb.Point{s.pin[0], s.pin[1] + 1.5*tolerance}
	return planar.Distance(middle, at) < 2.2*tolerance
}

func (r *renderer) paintPin() {
	if r.scene.pin == nil {
		return
	}
	tip := r.view.ToSurface(*r.scene.pin)
	head := orb.Point{tip[0], tip[1] - 20}
	needle := orb.Ring{tip, {head[0] - 7, head[1] + 5}, {head[0] + 7, head[1] + 5}, tip}

	colour := r.palette.Tour(0)
	r.painter.Fill([]orb.Ring{needle}, colour)
	r.painter.Fill(disc(head, 9), colour)
	r.painter.Fill(disc(head, 3.5), r.palette.Land)
}
