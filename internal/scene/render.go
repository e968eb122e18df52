package scene

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Look says how a scene is shown.
type Look struct {
	Palette  *Palette
	Language *i18n.Language
	// The selected tour is bold and numbered, and the others fade. The hovered tour is bold too.
	Selected, Hovered care.Selection
	// OnlySelected hides the other tours, as on a nurse's own sheet.
	OnlySelected bool
}

// Sizes, in units of the surface.
const (
	markerRadius = 4.5
	// markerBorder is the width of the ring around a marker.
	markerBorder = 1.3
	badgeRadius  = 9.0
	clinicRadius = 10.0
	routeWidth   = 1.6
	legendHeight = 24.0
)

// renderer holds the arguments of one call of [Scene.Paint].
type renderer struct {
	scene   *Scene
	painter Painter
	view    View
	look    Look
	// palette is the look's.
	palette *Palette
}

// Paint paints the whole view, from the bottom layer to the top.
func (s *Scene) Paint(painter Painter, view View, look Look) {
	r := &renderer{scene: s, painter: painter, view: view, look: look, palette: look.Palette}
	r.paintBasemap()
	if !s.hasClinic && s.base.streets == nil {
		return
	}

	r.paintAreas()
	r.paintHomes()
	if !look.OnlySelected {
		r.paintOtherTours()
	}
	r.paintAreaNames()
	r.paintSelectedRoute()
	r.paintClosures()
	if s.hasClinic {
		r.paintClinic(r.clinicPoint(), clinicRadius)
	}
	r.paintBadges()
	r.paintDraft()
	r.paintPin()
	r.paintCredit()
	r.paintLegend()
}

// clinicPoint returns where the clinic is on the surface.
func (r *renderer) clinicPoint() orb.Point { return r.view.ToSurface(orb.Point{}) }

// paintOtherTours paints the routes and the visits that are not selected.
func (r *renderer) paintOtherTours() {
	for _, route := range r.scene.routes {
		if route.nurse != r.look.Selected.Nurse {
			r.paintRoute(route)
		}
	}
	for _, v := range r.scene.visits {
		if !r.hasBadge(v) {
			r.paintVisit(v)
		}
	}
}

func (r *renderer) paintSelectedRoute() {
	for _, route := range r.scene.routes {
		if route.nurse == r.look.Selected.Nurse {
			r.paintRoute(route)
		}
	}
}

// isHighlighted reports whether a nurse's tour is selected or under the pointer.
func (r *renderer) isHighlighted(nurse care.NurseID) bool {
	return nurse == r.look.Selected.Nurse || nurse == r.look.Hovered.Nurse
}

// tourColour returns the colour of a nurse's tour, with the opacity fadedAlpha while another tour is selected.
func (r *renderer) tourColour(nurse care.NurseID, c Colour, fadedAlpha uint8) color.NRGBA {
	if r.look.Selected.Nurse != 0 && !r.isHighlighted(nurse) {
		return Faded(r.palette.Tour(c), fadedAlpha)
	}
	return r.palette.Tour(c)
}

func (r *renderer) paintRoute(route route) {
	legs := linesToSurface(r.view, route.legs)
	sampleLegs := linesToSurface(r.view, route.sampleLegs)

	pen := Pen{Colour: r.tourColour(route.nurse, route.colour, 55), Width: routeWidth}
	if r.isHighlighted(route.nurse) {
		pen.Width = 3
		r.painter.Fill(arrowheads(slices.Concat(legs, sampleLegs)), pen.Colour)
	}
	r.painter.Stroke(legs, pen)

	pen.Dash = 2 * pen.Width
	r.painter.Stroke(sampleLegs, pen)
}

// shape returns a diamond for a blood draw, and a disc for any other visit.
func (v visitMarker) shape(centre orb.Point, radius float64) []orb.Ring {
	if v.blood {
		return diamond(centre, radius)
	}
	return disc(centre, radius)
}

// paintVisit paints a small marker, which is hollow for an unplaced visit.
func (r *renderer) paintVisit(v visitMarker) {
	radius := markerRadius
	if v.visit == r.look.Hovered.Visit {
		radius += 2
	}

	border := r.palette.Land
	fill := r.tourColour(v.nurse, v.colour, 110)
	if v.nurse == 0 {
		border = r.palette.Ink
		fill = r.palette.Land
		radius--
	}

	at := r.view.ToSurface(v.at)
	r.painter.Fill(v.shape(at, radius+markerBorder), border)
	r.painter.Fill(v.shape(at, radius), fill)
}

// hasBadge reports whether a visit is shown as a numbered badge, because it or its tour is selected.
func (r *renderer) hasBadge(v visitMarker) bool {
	return v.nurse != 0 && v.nurse == r.look.Selected.Nurse || v.visit == r.look.Selected.Visit
}

// paintBadges numbers the selected visits. A badge that would cover another, or the clinic, is moved aside and
// joined to its home by a line.
func (r *renderer) paintBadges() {
	occupied := []orb.Point{r.clinicPoint()}
	for _, v := range r.scene.visits {
		if !r.hasBadge(v) {
			continue
		}
		home := r.view.ToSurface(v.at)
		at := placeBadge(home, occupied)
		occupied = append(occupied, at)

		r.painter.Stroke([]orb.LineString{{home, at}}, Pen{Colour: r.palette.Ink, Width: 1})
		r.paintBadge(v, at)
	}
}

func (r *renderer) paintBadge(v visitMarker, at orb.Point) {
	colour := r.palette.Tour(v.colour)
	label := strconv.Itoa(v.number)
	if v.nurse == 0 {
		colour = r.palette.Muted
		label = "?"
	}

	if v.visit == r.look.Selected.Visit {
		r.painter.Fill(v.shape(at, badgeRadius+4), r.palette.Ink)
	}
	r.painter.Fill(v.shape(at, badgeRadius+1.5), r.palette.Land)
	r.painter.Fill(v.shape(at, badgeRadius), colour)
	r.painter.Text(label, at, Font{Colour: InkOn(colour), Size: 11, Bold: true})
}

// placeBadge tries points on a spiral around a home, and returns the first that is clear of the occupied ones.
// It returns the home if there is none.
func placeBadge(home orb.Point, occupied []orb.Point) orb.Point {
	const (
		clearance   = 2*badgeRadius + 2
		goldenAngle = 2.4 // radians; it spreads the points evenly
		attempts    = 80
	)
	for i := range attempts {
		sin, cos := math.Sincos(float64(i) * goldenAngle)
		radius := 4 * math.Sqrt(float64(i))
		at := orb.Point{home[0] + radius*cos, home[1] + radius*sin}
		overlaps := func(other orb.Point) bool { return planar.Distance(at, other) < clearance }
		if !slices.ContainsFunc(occupied, overlaps) {
			return at
		}
	}
	return home
}

// paintClinic paints a cross in a square.
func (r *renderer) paintClinic(at orb.Point, radius float64) {
	border := radius * 1.15
	r.painter.Fill(rectangleAround(at, border, border), r.palette.Land)
	r.painter.Fill(rectangleAround(at, radius, radius), r.palette.Ink)

	long := radius * 0.65
	short := radius * 0.22
	r.painter.Fill(rectangleAround(at, long, short), r.palette.Land)
	r.painter.Fill(rectangleAround(at, short, long), r.palette.Land)
}

// paintClosures paints a no-entry sign on each closed road. It is not red, which is reserved for broken rules.
func (r *renderer) paintClosures() {
	radius := 7.0
	for _, closure := range r.scene.closures {
		at := r.view.ToSurface(closure)
		r.painter.Fill(disc(at, radius+1.5), r.palette.Land)
		r.painter.Fill(disc(at, radius), r.palette.Ink)
		r.painter.Fill(rectangleAround(at, 0.7*radius, 0.2*radius), r.palette.Land)
	}
}
