package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
)

// drawing is a widget that a function draws anew at each refresh, resize or change of theme.
type drawing struct {
	widget.BaseWidget
	draw  func(*sketch)
	least fyne.Size
	// whole is the widget that the window knows, of which the drawing may be only a part.
	whole fyne.Widget
}

func (d *drawing) ExtendBaseWidget(whole fyne.Widget) {
	d.whole = whole
	d.BaseWidget.ExtendBaseWidget(whole)
}

func newDrawing(draw func(*sketch)) *drawing {
	d := &drawing{draw: draw}
	d.ExtendBaseWidget(d)
	return d
}

func (d *drawing) CreateRenderer() fyne.WidgetRenderer { return &sketch{drawing: d} }

// touchable is a drawing that answers the pointer.
type touchable struct {
	drawing
	onTap func(fyne.Position)
	// onHover may be nil. It gets nil when the pointer leaves.
	onHover func(*fyne.PointEvent)
}

func newTouchable(draw func(*sketch), onTap func(fyne.Position), onHover func(*fyne.PointEvent)) *touchable {
	t := &touchable{drawing: drawing{draw: draw}, onTap: onTap, onHover: onHover}
	t.ExtendBaseWidget(t)
	return t
}

func (t *touchable) Tapped(e *fyne.PointEvent)        { t.onTap(e.Position) }
func (t *touchable) MouseIn(e *desktop.MouseEvent)    { t.hover(&e.PointEvent) }
func (t *touchable) MouseMoved(e *desktop.MouseEvent) { t.hover(&e.PointEvent) }
func (t *touchable) MouseOut()                        { t.hover(nil) }

func (t *touchable) hover(e *fyne.PointEvent) {
	if t.onHover != nil {
		t.onHover(e)
	}
}

// grip is a touchable from which a visit can be dragged, and on which a right click opens a menu.
type grip struct {
	touchable
	hands *hands
	// pick says what lies at a position.
	pick func(fyne.Position) care.Selection
}

func newGrip(draw func(*sketch), h *hands, pick func(fyne.Position) care.Selection) *grip {
	g := &grip{hands: h, pick: pick}
	g.draw, g.onTap = draw, func(at fyne.Position) { h.choose(g.pick(at)) }
	g.ExtendBaseWidget(g)
	return g
}

func (g *grip) TappedSecondary(e *fyne.PointEvent) {
	g.hands.showMenu(g.pick(e.Position), e.AbsolutePosition)
}
func (g *grip) DragEnd() { g.hands.drop() }

func (g *grip) Dragged(e *fyne.DragEvent) {
	g.hands.drag(func() care.VisitID { return g.pick(e.Position.Subtract(e.Dragged)).Visit }, e.AbsolutePosition)
}

// sketch is the renderer of a drawing, and what its function draws on.
type sketch struct {
	drawing       *drawing
	width, height float32
	objects       []fyne.CanvasObject
}

func (s *sketch) Destroy()                     {}
func (s *sketch) MinSize() fyne.Size           { return s.drawing.least }
func (s *sketch) Objects() []fyne.CanvasObject { return s.objects }

// Layout draws for a new size only. Fyne asks for it whenever it meets new objects, so it would else repaint for ever.
func (s *sketch) Layout(size fyne.Size) {
	if size != fyne.NewSize(s.width, s.height) {
		s.Refresh()
	}
}

func (s *sketch) Refresh() {
	s.width, s.height, s.objects = s.drawing.Size().Width, s.drawing.Size().Height, nil
	if s.width > 0 {
		s.drawing.draw(s)
	}
	canvas.Refresh(s.drawing.whole)
}

func themed(name fyne.ThemeColorName) color.NRGBA {
	return color.NRGBAModel.Convert(theme.Color(name)).(color.NRGBA)
}

func (s *sketch) place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(width, height))
	s.objects = append(s.objects, o)
}

func (s *sketch) box(x, y, width, height float32, fill color.Color) *canvas.Rectangle {
	r := canvas.NewRectangle(fill)
	s.place(r, x, y, width, height)
	return r
}

func (s *sketch) outline(x, y, width, height float32, stroke color.Color) {
	r := s.box(x, y, width, height, color.Transparent)
	r.StrokeColor = stroke
	r.StrokeWidth = 2
	r.CornerRadius = 4
}

// write puts a phrase on a line whose middle is y, from x, or around x if it is centred.
func (s *sketch) write(p phrase, x, y float32) *canvas.Text {
	text := canvas.NewText(p.text, theme.Color(p.style.ColorName))
	text.TextSize = theme.Size(p.style.SizeName)
	text.TextStyle = p.style.TextStyle
	size := p.size()
	if p.style.Alignment == fyne.TextAlignCenter {
		x -= size.Width / 2
	}
	s.place(text, x, y-size.Height/2, size.Width, size.Height)
	return text
}

func (s *sketch) picture(resource fyne.Resource, x, y, size float32) {
	s.place(canvas.NewImageFromResource(resource), x-size/2, y-size/2, size, size)
}

// diamond is the sign of a blood draw, here as on the map.
func (s *sketch) diamond(x, y, radius float32, fill color.Color) {
	s.place(canvas.NewPolygon(4, fill), x-radius, y-radius, 2*radius, 2*radius)
}

// clinic is the sign of the clinic, here as on the map.
func (s *sketch) clinic(x, y, radius float32, fill color.Color) {
	long := radius * 0.62
	short := radius * 0.2
	ground := themed(theme.ColorNameBackground)
	s.box(x-radius, y-radius, 2*radius, 2*radius, fill)
	s.box(x-long, y-short, 2*long, 2*short, ground)
	s.box(x-short, y-long, 2*short, 2*long, ground)
}
