// Package scene lays out what a map shows and paints it, for the screen and for paper alike.
//
// A [Scene] lies on a plane whose unit is the metre, with y running north. A [View] maps a part of that plane to a
// surface, with y running down. A [Painter] draws on the surface: [Raster] for the screen, and the route sheets'
// own for paper.
package scene

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"

	"tournee/internal/care"
	"tournee/internal/geom"
)

// Scene is the content of a map: a day's plan, the sectors, or a pin. It is immutable.
type Scene struct {
	base  basemap
	areas []care.Area
	// hasClinic says that the clinic has a position, which is the plane's origin.
	hasClinic bool
	// minBound is always part of the scene's bound.
	minBound orb.Bound

	// These are set by New.
	routes   []route
	visits   []visitMarker
	closures []orb.Point

	// These are set by Sectors and WithDraft.
	showsSectors bool
	homes        []homeMarker
	draft        *Draft

	// pin is set by Pinned.
	pin *orb.Point
}

// route is the line of a tour.
type route struct {
	nurse  care.NurseID
	colour Colour
	// sampleLegs are the drives that bring samples to the clinic, and legs are the others.
	legs, sampleLegs []orb.LineString
	start, end       orb.Point
}

// visitMarker is a visit, at the patient's home.
type visitMarker struct {
	visit care.VisitID
	at    orb.Point
	blood bool
	// These are zero for an unplaced visit. The number counts the tour's visits from 1.
	nurse  care.NurseID
	number int
	colour Colour
}

// New returns the scene of a day's board.
func New(b *care.Board) *Scene {
	s := &Scene{areas: b.Areas, hasClinic: b.Settings.Address.Located()}
	if !s.hasClinic {
		return s
	}
	plane := geom.Plane{Origin: b.Settings.Address.Position}
	s.base = newBasemap(b.Map, plane)

	closed := b.Settings.Closed(b.Date)
	for _, at := range closed {
		s.closures = append(s.closures, plane.Project(at))
	}

	for _, u := range b.Unplaced {
		if u.Address.Located() {
			at := plane.Project(u.Address.Position)
			s.visits = append(s.visits, visitMarker{visit: u.Visit.ID, at: at, blood: u.Visit.Blood})
		}
	}

	colours := Colours(b)
	for _, tour := range b.Tours {
		s.addTour(tour, colours[tour.Nurse.ID], closed)
	}
	return s
}

func (s *Scene) addTour(tour care.Tour, colour Colour, closed []orb.Point) {
	plane := s.base.plane
	r := route{nurse: tour.Nurse.ID, colour: colour, start: plane.Project(tour.Start)}

	from := tour.Start
	for _, stop := range tour.Stops {
		leg := s.legLine(from, stop.Position, closed)
		if stop.Samples > 0 {
			r.sampleLegs = append(r.sampleLegs, leg)
		} else {
			r.legs = append(r.legs, leg)
		}

		if stop.Kind == care.AtVisit && !stop.Detail.Erased {
			s.visits = append(s.visits, visitMarker{
				visit:  stop.Detail.Visit.ID,
				at:     plane.Project(stop.Position),
				blood:  stop.Detail.Visit.Blood,
				nurse:  r.nurse,
				number: stop.Number,
				colour: colour,
			})
		}
		from = stop.Position
	}

	r.end = plane.Project(from)
	s.routes = append(s.routes, r)
}

// legLine returns the drive between two positions as a line on the plane. It is straight where there is no road.
func (s *Scene) legLine(from, to orb.Point, closed []orb.Point) orb.LineString {
	const tolerance = 2 // metres

	line := orb.LineString{from, to}
	if s.base.streets != nil && from != to {
		if path := s.base.streets.Path(from, to, closed); len(path) > 1 {
			line = path.Clone()
		}
	}
	line = project.LineString(line, s.base.plane.Project)
	return simplify.DouglasPeucker(tolerance).LineString(line)
}

// Position returns the longitude and latitude of a point of the scene's plane.
func (s *Scene) Position(at orb.Point) orb.Point { return s.base.plane.Position(at) }

// Bound returns the bounding box of the clinic and one nurse's tour, or of the clinic and all homes if nurse is 0.
func (s *Scene) Bound(nurse care.NurseID) orb.Bound {
	bound := s.minBound
	for _, v := range s.visits {
		if nurse == 0 || v.nurse == nurse {
			bound = bound.Extend(v.at)
		}
	}
	for _, r := range s.routes {
		if nurse == 0 || r.nurse == nurse {
			bound = bound.Extend(r.start).Extend(r.end)
		}
		if r.nurse == nurse {
			for _, leg := range slices.Concat(r.legs, r.sampleLegs) {
				bound = bound.Union(leg.Bound())
			}
		}
	}
	for _, h := range s.homes {
		bound = bound.Extend(h.at)
	}
	return bound
}

// ShowsVisit is false if a visit is in the scene but outside the view.
func (s *Scene) ShowsVisit(view View, visit care.VisitID) bool {
	return !slices.ContainsFunc(s.visits, func(v visitMarker) bool {
		return v.visit == visit && !view.surface().Contains(view.ToSurface(v.at))
	})
}

// Pick returns the visit or the patient under a point of the surface, or else the tour. Of several visits at one
// home, the selected nurse's wins.
func (s *Scene) Pick(view View, point orb.Point, selected care.Selection) care.Selection {
	const (
		markerTolerance = 11 // units of the surface
		routeTolerance  = 5
	)
	at := view.ToPlane(point)
	if picked := s.pickMarker(at, markerTolerance*view.MetresPerUnit, selected.Nurse); picked != (care.Selection{}) {
		return picked
	}
	return s.pickRoute(at, routeTolerance*view.MetresPerUnit)
}

func (s *Scene) pickMarker(at orb.Point, tolerance float64, preferred care.NurseID) care.Selection {
	var picked care.Selection
	nearest := tolerance
	for _, v := range s.visits {
		if d := planar.Distance(v.at, at); d < nearest || d == nearest && v.nurse == preferred {
			picked = care.Selection{Nurse: v.nurse, Visit: v.visit}
			nearest = d
		}
	}
	for _, h := range s.homes {
		if d := planar.Distance(h.at, at); d < nearest {
			picked = care.Selection{Patient: h.patient}
			nearest = d
		}
	}
	return picked
}

func (s *Scene) pickRoute(at orb.Point, tolerance float64) care.Selection {
	var picked care.Selection
	nearest := tolerance
	for _, r := range s.routes {
		for _, legs := range []orb.MultiLineString{r.legs, r.sampleLegs} {
			if d := planar.DistanceFrom(legs, at); d < nearest {
				picked = care.Selection{Nurse: r.nurse}
				nearest = d
			}
		}
	}
	return picked
}
