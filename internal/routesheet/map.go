package routesheet

import (
	"image/color"
	"math"

	"github.com/paulmach/orb"

	"tournee/internal/scene"
)

// mapUnit is the size in points of a unit of the screen.
const mapUnit = 0.75

// mapFrame is a [scene.Painter] on part of a page. It draws vectors, which print sharp.
type mapFrame struct {
	*paper
	x, y, width, height float64
}

func (m mapFrame) draw(s *scene.Scene, bound orb.Bound, look scene.Look) {
	m.pdf.ClipRect(m.x, m.y, m.width, m.height, false)
	m.pdf.SetLineCapStyle("round")
	s.Paint(m, scene.Fit(bound, m.width/mapUnit, m.height/mapUnit), look)
	m.pdf.SetAlpha(1, "Normal")
	m.pdf.SetDashPattern(nil, 0)
	m.pdf.SetLineCapStyle("butt")
	m.pdf.ClipEnd()
	m.outline(m.x, m.y, m.width, m.height, hairline)
}

func (m mapFrame) use(c color.NRGBA) {
	m.pdf.SetAlpha(float64(c.A)/0xff, "Normal")
	m.pdf.SetFillColor(channels(c))
	m.pdf.SetDrawColor(channels(c))
}

func (m mapFrame) trace(points []orb.Point) {
	for i, p := range points {
		if x, y := m.x+p[0]*mapUnit, m.y+p[1]*mapUnit; i == 0 {
			m.pdf.MoveTo(x, y)
		} else {
			m.pdf.LineTo(x, y)
		}
	}
}

// Clear leaves the paper white, which saves toner.
func (mapFrame) Clear(color.NRGBA) {}

func (m mapFrame) Fill(rings []orb.Ring, colour color.NRGBA) {
	if len(rings) == 0 {
		return
	}
	m.use(colour)
	for _, ring := range rings {
		m.trace(ring)
	}
	m.pdf.DrawPath("F")
}

func (m mapFrame) Stroke(lines []orb.LineString, pen scene.Pen) {
	if len(lines) == 0 {
		return
	}
	m.use(pen.Colour)
	m.pdf.SetLineWidth(pen.Width * mapUnit)
	var dashes []float64
	if pen.Dash > 0 {
		dashes = []float64{pen.Dash * mapUnit, pen.Dash * scene.DashGap * mapUnit}
	}
	m.pdf.SetDashPattern(dashes, 0)
	for _, line := range lines {
		m.trace(line)
	}
	m.pdf.DrawPath("D")
}

func (m mapFrame) Text(text string, centre orb.Point, font scene.Font) {
	m.use(font.Colour)
	m.Measure(text, font) // sets the font, which must outlast a rotation
	if font.Angle != 0 {
		m.pdf.TransformBegin()
		defer m.pdf.TransformEnd()
		m.pdf.TransformRotate(-font.Angle*180/math.Pi, m.x+centre[0]*mapUnit, m.y+centre[1]*mapUnit)
	}
	left := centre[0] - m.Measure(text, font)/2
	m.pdf.Text(m.x+left*mapUnit, m.y+(centre[1]+font.Size*scene.HalfCapHeight)*mapUnit, m.printable(text))
}

func (m mapFrame) Measure(text string, font scene.Font) float64 {
	font.Size *= mapUnit
	m.setFont(font)
	return m.pdf.GetStringWidth(m.printable(text)) / mapUnit
}
