// Package mapview is the map widget: it pans, zooms at the pointer, and reports what is pointed at.
package mapview

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/scene"
)

// Map shows a scene as one raster, since Fyne would make a draw call of each line.
type Map struct {
	widget.BaseWidget

	// OnSelect hears of a click. OnHover hears of what is under the pointer, and where that is in the window.
	OnSelect func(care.Selection)
	OnHover  func(care.Selection, fyne.Position)
	// While OnBox is set, dragging draws a box in the place of panning, and OnBox hears of the homes in it.
	OnBox func([]care.PatientID)
	// OnMenu hears of a right click, like OnHover.
	OnMenu func(care.Selection, fyne.Position)
	// While OnPoint is set, it hears of a click in the place of OnSelect.
	OnPoint func(at orb.Point)
	// While OnGrab is set, it is asked at the start of a drag. What it returns, if anything, follows the pointer.
	OnGrab func(at orb.Point, reach float64) (move func(to orb.Point))

	scene   *scene.Scene
	look    scene.Look
	painter scene.Raster
	// moved is the view once she has panned or zoomed. Until then the map fits whatever it shows.
	moved *scene.View
	focus care.NurseID
	// box is the one being drawn, from corner.
	box      *canvas.Rectangle
	corner   fyne.Position
	dragging bool
	held     func(orb.Point)
	menuAt   fyne.Position
}

var _ interface {
	fyne.Draggable
	fyne.Scrollable
	fyne.Tappable
	desktop.Hoverable
} = (*Map)(nil)

// New returns a map of a scene.
func New(s *scene.Scene, look scene.Look) *Map {
	m := &Map{scene: s, look: look, OnSelect: func(care.Selection) {}, OnHover: func(care.Selection, fyne.Position) {}}
	m.OnMenu, m.box = m.OnHover, canvas.NewRectangle(scene.Faded(look.Palette.Quiet, 50))
	m.box.StrokeColor = look.Palette.Quiet
	m.box.StrokeWidth = 1
	m.box.Hidden = true
	m.ExtendBaseWidget(m)
	return m
}

// Set shows another scene, or the same with another look. It fits the map again if the scene lies
// elsewhere, or if the selected visit is out of sight.
func (m *Map) Set(s *scene.Scene, look scene.Look) {
	if !s.Bound(0).Equal(m.scene.Bound(0)) || look.Selected != m.look.Selected && !s.InSight(m.view(), look.Selected.Visit) {
		m.moved, m.focus = nil, look.Selected.Nurse
	}
	if look.Selected.Nurse == 0 {
		m.focus = 0
	}
	m.scene, m.look = s, look
	m.Refresh()
}

// Fit shows one nurse's tour whole, or the whole scene for no nurse.
func (m *Map) Fit(nurse care.NurseID) {
	m.moved, m.focus = nil, nurse
	m.Refresh()
}

// Zoom magnifies the map around its centre.
func (m *Map) Zoom(factor float64) {
	view := m.view()
	m.moveTo(view.Zoom(factor, orb.Point{view.Width / 2, view.Height / 2}))
}

func (m *Map) view() scene.View {
	width := float64(m.Size().Width)
	height := float64(m.Size().Height)
	if m.moved == nil {
		return scene.Fit(m.scene.Bound(m.focus), width, height)
	}
	view := *m.moved
	view.Width, view.Height = width, height
	return view
}

func (m *Map) moveTo(view scene.View) {
	m.moved = &view
	m.MouseOut()
	m.Refresh()
}

func (m *Map) pick(at fyne.Position) care.Selection {
	return m.scene.Pick(m.view(), point(at), m.look.Selected)
}

func point(at fyne.Position) orb.Point { return orb.Point{float64(at.X), float64(at.Y)} }

// CreateRenderer implements [fyne.Widget].
func (m *Map) CreateRenderer() fyne.WidgetRenderer {
	raster := canvas.NewRaster(func(width, height int) image.Image {
		view := m.view()
		picture := m.painter.Begin(width, height, max(float64(width), 1)/max(view.Width, 1))
		m.scene.Paint(&m.painter, view, m.look)
		return picture
	})
	raster.ScaleMode = canvas.ImageScaleFastest
	raster.SetMinSize(fyne.NewSize(240, 160))
	return widget.NewSimpleRenderer(container.NewStack(raster, container.NewWithoutLayout(m.box)))
}

// reach is how near, in metres, the pointer must be to what it means.
func (m *Map) reach() float64 { return 9 * m.view().Metres }

// MenuSpot is the point of the plane that was last right-clicked, and how near to it a thing must be to be meant.
func (m *Map) MenuSpot() (at orb.Point, reach float64) {
	return m.view().ToPlane(point(m.menuAt)), m.reach()
}

// Dragged moves what is held, pans, or draws a box.
func (m *Map) Dragged(e *fyne.DragEvent) {
	if !m.dragging && m.OnGrab != nil {
		m.held = m.OnGrab(m.view().ToPlane(point(e.Position.Subtract(e.Dragged))), m.reach())
	}
	m.dragging = true
	if m.held != nil {
		m.held(m.view().ToPlane(point(e.Position)))
		return
	}
	if m.OnBox == nil || m.OnGrab != nil {
		m.moveTo(m.view().Pan(float64(e.Dragged.DX), float64(e.Dragged.DY)))
		return
	}
	if m.box.Hidden {
		m.corner = e.Position.Subtract(e.Dragged)
		m.MouseOut()
		m.box.Show()
	}
	x := min(max(e.Position.X, 0), m.Size().Width)
	y := min(max(e.Position.Y, 0), m.Size().Height)
	m.box.Move(fyne.NewPos(min(x, m.corner.X), min(y, m.corner.Y)))
	m.box.Resize(fyne.NewSize(max(x-m.corner.X, m.corner.X-x), max(y-m.corner.Y, m.corner.Y-y)))
}

// DragEnd closes the box.
func (m *Map) DragEnd() {
	m.dragging, m.held = false, nil
	if !m.box.Hidden {
		m.box.Hide()
		m.OnBox(m.scene.Within(m.view(), orb.Bound{Min: point(m.box.Position()), Max: point(m.box.Position().Add(m.box.Size()))}))
	}
}

// TappedSecondary implements [fyne.SecondaryTappable].
func (m *Map) TappedSecondary(e *fyne.PointEvent) {
	m.menuAt = e.Position
	m.OnMenu(m.pick(e.Position), e.AbsolutePosition)
}

// Scrolled zooms at the pointer.
func (m *Map) Scrolled(e *fyne.ScrollEvent) {
	const scrollToDouble = 80
	m.moveTo(m.view().Zoom(math.Exp2(float64(e.Scrolled.DY)/scrollToDouble), point(e.Position)))
}

// Tapped selects what is under the pointer, or nothing.
func (m *Map) Tapped(e *fyne.PointEvent) {
	if m.OnPoint != nil {
		m.OnPoint(m.view().ToPlane(point(e.Position)))
	} else {
		m.OnSelect(m.pick(e.Position))
	}
}

// MouseIn implements [desktop.Hoverable].
func (m *Map) MouseIn(e *desktop.MouseEvent) { m.MouseMoved(e) }

// MouseMoved implements [desktop.Hoverable].
func (m *Map) MouseMoved(e *desktop.MouseEvent) { m.OnHover(m.pick(e.Position), e.AbsolutePosition) }

// MouseOut implements [desktop.Hoverable].
func (m *Map) MouseOut() { m.OnHover(care.Selection{}, fyne.Position{}) }
