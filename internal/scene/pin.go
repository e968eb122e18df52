package scene

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// Pinned shows the streets for so many metres around a position, with a pin if it is not zero.
func Pinned(geography care.Geography, around orb.Point, metres float64, pin orb.Point) *Scene {
	s := &Scene{ground: groundOf(geography, geom.Plane{Origin: around}), frame: orb.Bound{}.Pad(metres)}
	if pin != (orb.Point{}) {
		s.pin = new(s.plane.Project(pin))
	}
	return s
}

// OnPin says whether a point of the plane is on the pin, whose head is two reaches above its tip.
func (s *Scene) OnPin(at orb.Point, reach float64) bool {
	return s.pin != nil && planar.Distance(orb.Point{s.pin[0], s.pin[1] + 1.5*reach}, at) < 2.2*reach
}

func (p painting) paintPin() {
	if p.pin == nil {
		return
	}
	tip := p.view.ToSurface(*p.pin)
	head := orb.Point{tip[0], tip[1] - 20}
	p.Fill([]orb.Ring{{tip, {head[0] - 7, head[1] + 5}, {head[0] + 7, head[1] + 5}, tip}}, p.Palette.Tour(0))
	p.Fill(mark(head, 9, false), p.Palette.Tour(0))
	p.Fill(mark(head, 3.5, false), p.Palette.Land)
}
