package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Drawing is a widget that a function paints anew at each refresh, resize or change of theme.
type Drawing struct {
	widget.BaseWidget
	Draw func(*Painter)
	// LeastSize is what MinSize returns.
	LeastSize fyne.Size
	// outer is the widget that the canvas knows: the drawing itself, or a widget that embeds it.
	outer fyne.Widget
}

// NewDrawing makes a drawing with no minimum size.
func NewDrawing(draw func(*Painter)) *Drawing {
	d := &Drawing{Draw: draw}
	d.ExtendBaseWidget(d)
	return d
}

// ExtendBaseWidget must be called by a widget that embeds a Drawing, with itself.
func (d *Drawing) ExtendBaseWidget(outer fyne.Widget) {
	d.outer = outer
	d.BaseWidget.ExtendBaseWidget(outer)
}

// CreateRenderer implements [fyne.Widget].
func (d *Drawing) CreateRenderer() fyne.WidgetRenderer { return &drawingRenderer{drawing: d} }

type drawingRenderer struct {
	drawing *Drawing
	// painter holds what was last painted, and at which size.
	painter Painter
}

func (r *drawingRenderer) Destroy()                     {}
func (r *drawingRenderer) MinSize() fyne.Size           { return r.drawing.LeastSize }
func (r *drawingRenderer) Objects() []fyne.CanvasObject { return r.painter.objects }

// Layout paints only for a new size. Fyne calls it whenever it meets new objects, so it would else repaint for ever.
func (r *drawingRenderer) Layout(size fyne.Size) {
	if size != fyne.NewSize(r.painter.Width, r.painter.Height) {
		r.Refresh()
	}
}

func (r *drawingRenderer) Refresh() {
	size := r.drawing.Size()
	r.painter = Painter{Width: size.Width, Height: size.Height}
	if size.Width > 0 {
		r.drawing.Draw(&r.painter)
	}
	canvas.Refresh(r.drawing.outer)
}

// TappableDrawing is a [Drawing] that answers the pointer.
type TappableDrawing struct {
	Drawing
	OnTap func(fyne.Position)
	// OnHover may be nil. It gets nil when the pointer leaves.
	OnHover func(*fyne.PointEvent)
}

func newTappableDrawing(draw func(*Painter), onTap func(fyne.Position)) *TappableDrawing {
	t := &TappableDrawing{OnTap: onTap}
	t.Draw = draw
	t.ExtendBaseWidget(t)
	return t
}

// Tapped implements [fyne.Tappable].
func (t *TappableDrawing) Tapped(e *fyne.PointEvent) { t.OnTap(e.Position) }

// MouseIn implements [desktop.Hoverable].
func (t *TappableDrawing) MouseIn(e *desktop.MouseEvent) { t.hover(&e.PointEvent) }

// MouseMoved implements [desktop.Hoverable].
func (t *TappableDrawing) MouseMoved(e *desktop.MouseEvent) { t.hover(&e.PointEvent) }

// MouseOut implements [desktop.Hoverable].
func (t *TappableDrawing) MouseOut() { t.hover(nil) }

func (t *TappableDrawing) hover(e *fyne.PointEvent) {
	if t.OnHover != nil {
		t.OnHover(e)
	}
}
