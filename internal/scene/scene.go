// Package scene is what is on a map and how it is painted. The screen and the paper share it, and
// each brings its own [Painter].
package scene

import (
	"image/color"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// Scene is a board laid on the clinic's plane. It is never changed.
type Scene struct {
	areas  []care.Area
	clinic bool // at the origin
	ground
	// closed are the spots where a road is.
	closed []orb.Point
	draft  *Draft
	pin    *orb.Point
	// frame is what to fit, if not the homes.
	frame  orb.Bound
	routes []route
	homes  []home
	// A scene of sectors has residents in the place of routes and homes.
	ofSectors bool
	residents []resident
}

// route is a tour's journeys. Those that bring samples to the clinic are told apart.
type route struct {
	nurse         care.NurseID
	colour        Colour
	legs, returns []orb.LineString
	ends          [2]orb.Point
}

type home struct {
	care.Selection
	at     orb.Point
	number int // in its tour; 0 if it has none
	colour Colour
	blood  bool
}

// New lays out a board.
func New(b *care.Board) *Scene {
	s := &Scene{areas: b.Areas, clinic: b.Settings.Address.Located()}
	if !s.clinic {
		return s
	}
	plane := geom.Plane{Origin: b.Settings.Address.Position}
	colours := Colours(b)
	s.ground = groundOf(b.Map, plane)
	closed := b.Settings.Closed(b.Date)
	for _, at := range closed {
		s.closed = append(s.closed, plane.Project(at))
	}
	for _, u := range b.Unplaced {
		if u.Address.Located() {
			s.homes = append(s.homes, home{
				Selection: care.Selection{Visit: u.Visit.ID}, at: plane.Project(u.Address.Position), blood: u.Visit.Blood,
			})
		}
	}
	for _, tour := range b.Tours {
		r := route{nurse: tour.Nurse.ID, colour: colours[tour.Nurse.ID]}
		from := tour.Start
		for _, stop := range tour.Stops {
			to := plane.Project(stop.Position)
			if leg := s.leg(from, stop.Position, closed); stop.Samples > 0 {
				r.returns = append(r.returns, leg)
			} else {
				r.legs = append(r.legs, leg)
			}
			if stop.Kind == care.AtVisit && !stop.Detail.Erased {
				s.homes = append(s.homes, home{
					care.Selection{Nurse: r.nurse, Visit: stop.Detail.Visit.ID}, to, stop.Number, r.colour, stop.Detail.Visit.Blood,
				})
			}
			from = stop.Position
		}
		r.ends = [2]orb.Point{plane.Project(tour.Start), plane.Project(from)}
		s.routes = append(s.routes, r)
	}
	return s
}

// Bound holds the clinic and the homes of one nurse's tour, or all homes for no nurse.
func (s *Scene) Bound(nurse care.NurseID) orb.Bound {
	bound := s.frame
	for _, h := range s.homes {
		if nurse == 0 || h.Nurse == nurse {
			bound = bound.Extend(h.at)
		}
	}
	for _, r := range s.routes {
		if nurse == 0 || r.nurse == nurse {
			bound = bound.Extend(r.ends[0]).Extend(r.ends[1])
		}
		for _, leg := range slices.Concat(r.legs, r.returns) {
			if r.nurse == nurse {
				bound = bound.Union(leg.Bound())
			}
		}
	}
	for _, r := range s.residents {
		bound = bound.Extend(r.at)
	}
	return bound
}

// ShowsVisit is false if a visit of the scene lies outside the view.
func (s *Scene) ShowsVisit(view View, visit care.VisitID) bool {
	surface := orb.Bound{Max: orb.Point{view.Width, view.Height}}
	return !slices.ContainsFunc(s.homes, func(h home) bool { return h.Visit == visit && !surface.Contains(view.ToSurface(h.at)) })
}

// Pick finds the visit under a point of the view, or else the tour. What is selected wins a tie.
func (s *Scene) Pick(view View, point orb.Point, selected care.Selection) care.Selection {
	const homeReach, routeReach = 11, 5
	at := view.ToPlane(point)
	var picked care.Selection
	nearest := homeReach * view.MetresPerUnit
	for _, h := range s.homes {
		if d := planar.Distance(h.at, at); d < nearest || d == nearest && h.Nurse == selected.Nurse {
			picked, nearest = h.Selection, d
		}
	}
	for _, r := range s.residents {
		if d := planar.Distance(r.at, at); d < nearest {
			picked = care.Selection{Patient: r.patient}
			nearest = d
		}
	}
	if picked != (care.Selection{}) {
		return picked
	}
	nearest = routeReach * view.MetresPerUnit
	for _, r := range s.routes {
		for _, legs := range []orb.MultiLineString{r.legs, r.returns} {
			if d := planar.DistanceFrom(legs, at); d < nearest {
				picked = care.Selection{Nurse: r.nurse}
				nearest = d
			}
		}
	}
	return picked
}

// Pen draws lines with round ends.
type Pen struct {
	Colour color.NRGBA
	Width  float64
	// Dash is the length of a dash; 0 is a full line.
	Dash float64
}

// DashGap is the gap between two dashes, for a dash of 1.
const DashGap = 1.2

// Font writes one line of text.
type Font struct {
	Colour color.NRGBA
	Size   float64
	Bold   bool
	// Angle turns it clockwise, in radians.
	Angle float64
}

// Painter paints in the units of a [View], and nothing outside it.
type Painter interface {
	Clear(colour color.NRGBA)
	// Fill paints rings that turn the same way as one shape, without seams.
	Fill(rings []orb.Ring, colour color.NRGBA)
	Stroke(lines []orb.LineString, pen Pen)
	// Text centres a line of text on a point.
	Text(text string, centre orb.Point, font Font)
	Measure(text string, font Font) float64
}
