package scene

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Look is how a scene is shown.
type Look struct {
	Palette  *Palette
	Language *i18n.Language
	// The selected tour is bold and numbered, and the others fade.
	Selected, Hovered care.Selection
	// OnlySelected hides the other tours altogether, as on a nurse's own sheet.
	OnlySelected bool
}

const (
	homeRadius   = 4.5
	numberRadius = 9.0
	clinicRadius = 10.0
	legendHeight = 24.0
)

// painting is one scene on its way to one painter.
type painting struct {
	*Scene
	Look
	Painter
	view View
}

// Paint paints the whole view.
func (s *Scene) Paint(painter Painter, view View, look Look) {
	p := painting{s, look, painter, view}
	p.paintGround()
	if !s.clinic && s.streets == nil {
		return
	}
	p.paintAreas()
	for _, r := range s.routes {
		if r.nurse != p.Selected.Nurse && !p.OnlySelected {
			p.paintRoute(r)
		}
	}
	p.paintResidents()
	for _, h := range s.homes {
		if !p.stressed(h) && !p.OnlySelected {
			p.paintHome(h, view.ToSurface(h.at))
		}
	}
	p.paintAreaNames()
	for _, r := range s.routes {
		if r.nurse == p.Selected.Nurse {
			p.paintRoute(r)
		}
	}
	p.paintClosures()
	if s.clinic {
		p.paintClinic(view.ToSurface(orb.Point{}), clinicRadius)
	}
	p.paintStressedHomes()
	p.paintDraft()
	p.paintPin()
	p.paintLegend()
}

func (p painting) paintAreas() {
	tint := p.Palette.tint
	if p.streets != nil && !p.ofSectors {
		tint /= 2
	}
	for i, area := range p.areas {
		colour := p.Palette.sector(i)
		p.Fill(toSurface(p.view, area.Cells), Faded(colour, tint))
		p.Stroke(toSurface(p.view, area.Border), Pen{Colour: Faded(colour, 130), Width: 1})
	}
}

// paintAreaNames puts each name near the heart of its sector, where it hides fewest homes.
func (p painting) paintAreaNames() {
	font := Font{Colour: p.Palette.Muted, Size: 11.5, Bold: true}
	for _, area := range p.areas {
		name := strings.ToUpper(area.Sector.Name)
		heart := p.view.ToSurface(area.LabelPoint)
		half := p.Measure(name, font)/2 + 4
		best, fewest := heart, math.MaxInt
		for _, shift := range []orb.Point{{0, 0}, {0, -14}, {0, 14}, {-24, 0}, {24, 0}, {0, -28}, {0, 28}, {-24, -20}, {24, 20}, {24, -20}, {-24, 20}} {
			at := orb.Point{heart[0] + shift[0], heart[1] + shift[1]}
			if hidden := p.homesIn(box(at[0]-half, at[1]-8, 2*half, 16).Bound().Pad(homeRadius + 2)); hidden < fewest {
				best, fewest = at, hidden
			}
		}
		if label := box(best[0]-half, best[1]-8, 2*half, 16); p.shows(label.Bound()) && len(area.Cells) > 0 {
			p.Fill([]orb.Ring{label}, Faded(p.Palette.Land, 190))
			p.Text(name, best, font)
		}
	}
}

func (p painting) shows(b orb.Bound) bool {
	return b.Left() >= 0 && b.Bottom() >= 0 && b.Right() <= p.view.Width && b.Top() <= p.view.Height-legendHeight
}

func (p painting) homesIn(b orb.Bound) (count int) {
	if b.Pad(clinicRadius).Contains(p.view.ToSurface(orb.Point{})) {
		count += 5
	}
	for _, h := range p.homes {
		if (!p.OnlySelected || p.stressed(h)) && b.Contains(p.view.ToSurface(h.at)) {
			count++
		}
	}
	return count
}

// dimmed fades what belongs to another tour than the selected one.
func (p painting) dimmed(nurse care.NurseID, colour color.NRGBA, alpha uint8) color.NRGBA {
	if p.Selected.Nurse != 0 && nurse != p.Selected.Nurse && nurse != p.Hovered.Nurse {
		return Faded(colour, alpha)
	}
	return colour
}

func (p painting) paintRoute(r route) {
	pen := Pen{Colour: p.dimmed(r.nurse, p.Palette.Tour(r.colour), 55), Width: 1.6}
	legs := toSurface(p.view, r.legs)
	returns := toSurface(p.view, r.returns)
	if r.nurse == p.Selected.Nurse || r.nurse == p.Hovered.Nurse {
		pen.Width = 3
		p.Fill(arrows(slices.Concat(legs, returns)), pen.Colour)
	}
	p.Stroke(legs, pen)
	pen.Dash = 2 * pen.Width
	p.Stroke(returns, pen)
}

func (p painting) stressed(h home) bool {
	return h.Nurse != 0 && h.Nurse == p.Selected.Nurse || h.Visit == p.Selected.Visit
}

// paintHome leaves an unplaced visit hollow.
func (p painting) paintHome(h home, at orb.Point) {
	radius := homeRadius
	if h.Visit == p.Hovered.Visit {
		radius += 2
	}
	edge := p.Palette.Land
	middle := p.dimmed(h.Nurse, p.Palette.Tour(h.colour), 110)
	if h.Nurse == 0 {
		edge = p.Palette.Ink
		middle = p.Palette.Land
		radius = radius - 1
	}
	p.Fill(mark(at, radius+1.3, h.blood), edge)
	p.Fill(mark(at, radius, h.blood), middle)
}

// paintStressedHomes numbers the selected tour. Numbers that would cover each other step aside, on a
// thread to their home.
func (p painting) paintStressedHomes() {
	taken := []orb.Point{p.view.ToSurface(orb.Point{})}
	for _, h := range p.homes {
		if !p.stressed(h) {
			continue
		}
		at := p.view.ToSurface(h.at)
		spot := freeSpot(at, taken)
		taken = append(taken, spot)
		colour := p.Palette.Tour(h.colour)
		label := strconv.Itoa(h.number)
		if h.Nurse == 0 {
			colour, label = p.Palette.Muted, "?"
		}
		p.Stroke([]orb.LineString{{at, spot}}, Pen{Colour: p.Palette.Ink, Width: 1})
		if h.Visit == p.Selected.Visit {
			p.Fill(mark(spot, numberRadius+4, h.blood), p.Palette.Ink)
		}
		p.Fill(mark(spot, numberRadius+1.5, h.blood), p.Palette.Land)
		p.Fill(mark(spot, numberRadius, h.blood), colour)
		p.Text(label, spot, Font{Colour: InkOn(colour), Size: 11, Bold: true})
	}
}

func freeSpot(at orb.Point, taken []orb.Point) orb.Point {
	const room, turn, tries = 2*numberRadius + 2, 2.4, 80
	for try := range tries {
		y, x := math.Sincos(float64(try) * turn)
		reach := 4 * math.Sqrt(float64(try))
		spot := orb.Point{at[0] + reach*x, at[1] + reach*y}
		if !slices.ContainsFunc(taken, func(other orb.Point) bool { return planar.Distance(spot, other) < room }) {
			return spot
		}
	}
	return at
}

func (p painting) paintClinic(at orb.Point, radius float64) {
	square := func(half float64) []orb.Ring { return []orb.Ring{box(at[0]-half, at[1]-half, 2*half, 2*half)} }
	p.Fill(square(radius*1.15), p.Palette.Land)
	p.Fill(square(radius), p.Palette.Ink)
	long, short := radius*0.65, radius*0.22
	p.Fill([]orb.Ring{box(at[0]-long, at[1]-short, 2*long, 2*short)}, p.Palette.Land)
	p.Fill([]orb.Ring{box(at[0]-short, at[1]-long, 2*short, 2*long)}, p.Palette.Land)
}

// paintClosures draws a no-entry sign, in ink since red is for breaches.
func (p painting) paintClosures() {
	for _, closed := range p.closed {
		p.paintNoEntry(p.view.ToSurface(closed), 7)
	}
}

func (p painting) paintNoEntry(at orb.Point, radius float64) {
	p.Fill(mark(at, radius+1.5, false), p.Palette.Land)
	p.Fill(mark(at, radius, false), p.Palette.Ink)
	p.Fill([]orb.Ring{box(at[0]-0.7*radius, at[1]-0.2*radius, 1.4*radius, 0.4*radius)}, p.Palette.Land)
}
