package mapview

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/paulmach/orb"

	"tournee/internal/care"
)

// The event methods in this file are exported only because Fyne calls them through these interfaces.
var _ interface {
	fyne.Draggable
	fyne.Scrollable
	fyne.SecondaryTappable
	fyne.Tappable
	desktop.Hoverable
} = (*Map)(nil)

// Tapped implements [fyne.Tappable]. It selects what is under the pointer, or nothing.
func (m *Map) Tapped(e *fyne.PointEvent) {
	if m.OnTapPoint != nil {
		m.OnTapPoint(m.toPlane(e.Position))
		return
	}
	m.OnSelect(m.pick(e.Position))
}

// TappedSecondary implements [fyne.SecondaryTappable].
func (m *Map) TappedSecondary(e *fyne.PointEvent) {
	m.menuPosition = e.Position
	m.OnMenu(m.pick(e.Position), e.AbsolutePosition)
}

// MenuPoint returns the point of the scene's plane that was last right-clicked, and the tolerance around it.
func (m *Map) MenuPoint() (at orb.Point, tolerance float64) {
	return m.toPlane(m.menuPosition), m.tolerance()
}

// Dragged implements [fyne.Draggable]. It moves what OnDragStart picked up, draws the selection box, or pans.
func (m *Map) Dragged(e *fyne.DragEvent) {
	previous := e.Position.Subtract(e.Dragged)
	if !m.dragging && m.OnDragStart != nil {
		m.moveDragged = m.OnDragStart(m.toPlane(previous), m.tolerance())
	}
	m.dragging = true

	switch {
	case m.moveDragged != nil:
		m.moveDragged(m.toPlane(e.Position))
	case m.OnBoxSelect != nil && m.OnDragStart == nil:
		m.dragBox(previous, e.Position)
	default:
		m.setUserView(m.view().Pan(float64(e.Dragged.DX), float64(e.Dragged.DY)))
	}
}

// dragBox stretches the selection box to the pointer, within the widget. A new box starts at previous.
func (m *Map) dragBox(previous, pointer fyne.Position) {
	if m.box.Hidden {
		m.boxStart = previous
		m.MouseOut()
		m.box.Show()
	}

	start := m.boxStart
	x := min(max(pointer.X, 0), m.Size().Width)
	y := min(max(pointer.Y, 0), m.Size().Height)
	m.box.Move(fyne.NewPos(min(x, start.X), min(y, start.Y)))
	m.box.Resize(fyne.NewSize(max(x-start.X, start.X-x), max(y-start.Y, start.Y-y)))
}

// DragEnd implements [fyne.Draggable]. It reports the patients in the selection box, if one was drawn.
func (m *Map) DragEnd() {
	m.dragging = false
	m.moveDragged = nil
	if m.box.Hidden {
		return
	}

	m.box.Hide()
	topLeft := m.box.Position()
	box := orb.Bound{Min: toPoint(topLeft), Max: toPoint(topLeft.Add(m.box.Size()))}
	m.OnBoxSelect(m.scene.PatientsIn(m.view(), box))
}

// Scrolled implements [fyne.Scrollable]. It zooms at the pointer.
func (m *Map) Scrolled(e *fyne.ScrollEvent) {
	const scrollToDouble = 80
	factor := math.Exp2(float64(e.Scrolled.DY) / scrollToDouble)
	m.setUserView(m.view().Zoom(factor, toPoint(e.Position)))
}

// MouseIn implements [desktop.Hoverable].
func (m *Map) MouseIn(e *desktop.MouseEvent) { m.MouseMoved(e) }

// MouseMoved implements [desktop.Hoverable].
func (m *Map) MouseMoved(e *desktop.MouseEvent) { m.OnHover(m.pick(e.Position), e.AbsolutePosition) }

// MouseOut implements [desktop.Hoverable].
func (m *Map) MouseOut() { m.OnHover(care.Selection{}, fyne.Position{}) }

// pick returns what is shown at a position of the widget.
func (m *Map) pick(at fyne.Position) care.Selection {
	return m.scene.Pick(m.view(), toPoint(at), m.look.Selected)
}

// tolerance returns how near, in metres, a thing must be to count as under the pointer.
func (m *Map) tolerance() float64 {
	const units = 9
	return units * m.view().MetresPerUnit
}

func (m *Map) toPlane(at fyne.Position) orb.Point { return m.view().ToPlane(toPoint(at)) }

func toPoint(at fyne.Position) orb.Point { return orb.Point{float64(at.X), float64(at.Y)} }
