package routesheet

import (
	"image/color"
	"math"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/scene"
)

// mapUnit is the size in points of a unit of the screen.
const mapUnit = 0.75

// allNurses stands for a nurse's id in the map of the whole day.
const allNurses care.NurseID = 0

// drawMap fills the rest of the page with the map of one nurse's tour, or of all tours. It takes a new page if the rest
// is too small.
func (d document) drawMap(nurse care.NurseID) {
	const (
		gap       = 10
		minHeight = 95
		maxHeight = 400
	)
	// The numbers of a tour need more room for each visit beyond ten.
	tour, _ := d.board.Tour(nurse)
	needed := min(minHeight+12*float64(max(0, tour.Visits()-10)), maxHeight)
	if !d.out.hasRoom(gap + needed) {
		d.out.newPage()
	}
	d.out.skip(gap)

	frame := mapFrame{
		out:    d.out,
		left:   margin,
		top:    d.out.y,
		width:  d.out.width,
		height: min(d.out.bottom-d.out.y, maxHeight),
	}
	frame.draw(d.scene, d.scene.Bound(nurse), scene.Look{
		Palette:      &scene.Light,
		Language:     d.language,
		Selected:     care.Selection{Nurse: nurse},
		OnlySelected: nurse != allNurses,
	})
}

// mapFrame is a [scene.Painter] on part of a page. It draws vectors, which print sharp.
type mapFrame struct {
	out                      *pageWriter
	left, top, width, height float64
}

// draw paints the part of a scene that lies within bound, and frames it.
func (m mapFrame) draw(s *scene.Scene, bound orb.Bound, look scene.Look) {
	pdf := m.out.pdf
	pdf.ClipRect(m.left, m.top, m.width, m.height, false)
	pdf.SetLineCapStyle("round")

	s.Paint(m, scene.Fit(bound, m.width/mapUnit, m.height/mapUnit), look)

	pdf.SetAlpha(1, "Normal")
	pdf.SetDashPattern(nil, 0)
	pdf.SetLineCapStyle("butt")
	pdf.ClipEnd()
	m.out.strokeRect(m.left, m.top, m.width, m.height, hairline)
}

// toPage turns a point of the scene's screen into one of the page.
func (m mapFrame) toPage(p orb.Point) (x, y float64) {
	return m.left + p[0]*mapUnit, m.top + p[1]*mapUnit
}

func (m mapFrame) setColour(c color.NRGBA) {
	m.out.pdf.SetAlpha(float64(c.A)/0xff, "Normal")
	m.out.pdf.SetFillColor(channels(c))
	m.out.pdf.SetDrawColor(channels(c))
}

func (m mapFrame) addToPath(points []orb.Point) {
	for i, p := range points {
		if i == 0 {
			m.out.pdf.MoveTo(m.toPage(p))
		} else {
			m.out.pdf.LineTo(m.toPage(p))
		}
	}
}

// Clear leaves the paper white, which saves toner.
func (mapFrame) Clear(color.NRGBA) {}

func (m mapFrame) Fill(rings []orb.Ring, colour color.NRGBA) {
	if len(rings) == 0 {
		return
	}
	m.setColour(colour)
	for _, ring := range rings {
		m.addToPath(ring)
	}
	m.out.pdf.DrawPath("F")
}

func (m mapFrame) Stroke(lines []orb.LineString, pen scene.Pen) {
	if len(lines) == 0 {
		return
	}
	m.setColour(pen.Colour)
	m.out.pdf.SetLineWidth(pen.Width * mapUnit)
	var dashes []float64
	if pen.Dash > 0 {
		dashes = []float64{pen.Dash * mapUnit, pen.Dash * scene.DashGap * mapUnit}
	}
	m.out.pdf.SetDashPattern(dashes, 0)

	for _, line := range lines {
		m.addToPath(line)
	}
	m.out.pdf.DrawPath("D")
}

func (m mapFrame) Text(text string, centre orb.Point, font scene.Font) {
	pdf := m.out.pdf
	m.setColour(font.Colour)
	// The font is set before any rotation, because the end of a rotation undoes all that was set during it.
	m.setFont(font)
	if font.Angle != 0 {
		pdf.TransformBegin()
		defer pdf.TransformEnd()
		x, y := m.toPage(centre)
		pdf.TransformRotate(-font.Angle*180/math.Pi, x, y)
	}

	left := centre[0] - m.Measure(text, font)/2
	baseline := centre[1] + font.Size*scene.HalfCapHeight
	x, y := m.toPage(orb.Point{left, baseline})
	pdf.Text(x, y, m.out.printable(text))
}

func (m mapFrame) Measure(text string, font scene.Font) float64 {
	m.setFont(font)
	return m.out.pdf.GetStringWidth(m.out.printable(text)) / mapUnit
}

func (m mapFrame) setFont(font scene.Font) {
	font.Size *= mapUnit
	m.out.setFont(font)
}
