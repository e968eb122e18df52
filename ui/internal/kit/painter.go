package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
)

// Painter is what the function of a [Drawing] paints with. The origin is the drawing's top left corner, and each
// shape covers the earlier ones.
type Painter struct {
	Width, Height float32
	objects       []fyne.CanvasObject
}

// Clipped keeps what a function paints between two verticals. Boxes are cut, and other shapes that cross are left out.
func (p *Painter) Clipped(left, right float32, paint func()) {
	before := len(p.objects)
	paint()
	kept := p.objects[:before]
	for _, o := range p.objects[before:] {
		from, to := o.Position().X, o.Position().X+o.Size().Width
		_, isBox := o.(*canvas.Rectangle)
		if isBox && from < right && to > left {
			from, to = max(from, left), min(to, right)
			o.Move(fyne.NewPos(from, o.Position().Y))
			o.Resize(fyne.NewSize(to-from, o.Size().Height))
		}
		if from >= left && to <= right {
			kept = append(kept, o)
		}
	}
	p.objects = kept
}

func (p *Painter) place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
	p.objects = append(p.objects, o)
}

// Box fills a rectangle, and returns it so that the caller can round its corners.
func (p *Painter) Box(x, y, width, height float32, fill color.Color) *canvas.Rectangle {
	box := canvas.NewRectangle(fill)
	p.place(box, x, y, width, height)
	return box
}

// Outline draws the edge of a rounded rectangle.
func (p *Painter) Outline(x, y, width, height float32, stroke color.Color) {
	box := p.Box(x, y, width, height, color.Transparent)
	box.StrokeColor = stroke
	box.StrokeWidth = 2
	box.CornerRadius = 4
}

// Text writes on a line whose middle is y. The text starts at x, or lies around x if it is centred.
func (p *Painter) Text(styled StyledText, x, y float32) *canvas.Text {
	text := canvas.NewText(styled.Text, theme.Color(styled.style.ColorName))
	text.TextSize = theme.Size(styled.style.SizeName)
	text.TextStyle = styled.style.TextStyle

	size := styled.Size()
	if styled.style.Alignment == fyne.TextAlignCenter {
		x -= size.Width / 2
	}
	p.place(text, x, y-size.Height/2, size.Width, size.Height)
	return text
}

// Icon draws a square picture around a point.
func (p *Painter) Icon(icon fyne.Resource, x, y, size float32) {
	p.place(canvas.NewImageFromResource(icon), x-size/2, y-size/2, size, size)
}

// Diamond draws the sign of a blood draw around a point, as on the map.
func (p *Painter) Diamond(x, y, radius float32, fill color.Color) {
	p.place(canvas.NewPolygon(4, fill), x-radius, y-radius, 2*radius, 2*radius)
}

// ClinicSign draws a cross in a square around a point, as on the map.
func (p *Painter) ClinicSign(x, y, radius float32, fill color.Color) {
	long := radius * 0.62
	short := radius * 0.2
	background := ThemeColor(theme.ColorNameBackground)
	p.Box(x-radius, y-radius, 2*radius, 2*radius, fill)
	p.Box(x-long, y-short, 2*long, 2*short, background)
	p.Box(x-short, y-long, 2*short, 2*long, background)
}
