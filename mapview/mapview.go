// Package mapview is the map widget: it pans, zooms at the pointer, and reports what the user points at.
package mapview

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/scene"
)

// Map shows a scene as one raster, since Fyne would make a draw call of each line.
//
// Each [orb.Point] that it passes to a callback lies on the scene's plane, in metres. A tolerance is how near, in
// metres, a thing must be to such a point to count as under the pointer.
type Map struct {
	widget.BaseWidget

	// OnSelect receives what was clicked. It must not be nil.
	OnSelect func(care.Selection)
	// OnHover receives what is under the pointer, and the pointer's position in the window. It must not be nil.
	OnHover func(care.Selection, fyne.Position)
	// OnMenu receives what was right-clicked, and the pointer's position in the window. It must not be nil.
	OnMenu func(care.Selection, fyne.Position)
	// OnTapPoint, if set, receives the point of a click instead of OnSelect.
	OnTapPoint func(at orb.Point)
	// OnBoxSelect, if set, makes a drag draw a box instead of panning, and receives the patients who live in the box.
	OnBoxSelect func([]care.PatientID)
	// OnDragStart, if set, is called when a drag begins, and overrides OnBoxSelect. The function that it returns
	// is called as the pointer moves. If it returns nil, the drag pans the map.
	OnDragStart func(at orb.Point, tolerance float64) (move func(to orb.Point))

	scene   *scene.Scene
	look    scene.Look
	painter scene.Raster

	// userView is the view that the user panned or zoomed to. While it is nil, the map fits the tour of
	// fittedNurse, or the whole scene if that is 0.
	userView    *scene.View
	fittedNurse care.NurseID

	// box is the selection box, hidden unless it is being drawn. Its drag began at boxStart.
	box      *canvas.Rectangle
	boxStart fyne.Position
	dragging bool
	// moveDragged is what OnDragStart returned for the current drag.
	moveDragged  func(to orb.Point)
	menuPosition fyne.Position
}

// New returns a map that shows a scene.
func New(s *scene.Scene, look scene.Look) *Map {
	box := canvas.NewRectangle(scene.Faded(look.Palette.Muted, 50))
	box.StrokeColor = look.Palette.Muted
	box.StrokeWidth = 1
	box.Hidden = true

	m := &Map{
		OnSelect: func(care.Selection) {},
		OnHover:  func(care.Selection, fyne.Position) {},
		OnMenu:   func(care.Selection, fyne.Position) {},
		scene:    s,
		look:     look,
		box:      box,
	}
	m.ExtendBaseWidget(m)
	return m
}

// Set shows another scene, or the same one with another look. It fits the map again if the scene covers
// another area, or if a newly selected visit is out of view.
func (m *Map) Set(s *scene.Scene, look scene.Look) {
	areaChanged := !s.Bound(0).Equal(m.scene.Bound(0))
	selectionHidden := look.Selected != m.look.Selected && !s.ShowsVisit(m.view(), look.Selected.Visit)
	if areaChanged || selectionHidden {
		m.userView = nil
		m.fittedNurse = look.Selected.Nurse
	}
	if look.Selected.Nurse == 0 {
		m.fittedNurse = 0
	}

	m.scene = s
	m.look = look
	m.Refresh()
}

// Fit shows the whole of one nurse's tour, or the whole scene if nurse is 0.
func (m *Map) Fit(nurse care.NurseID) {
	m.userView = nil
	m.fittedNurse = nurse
	m.Refresh()
}

// Zoom magnifies the map around its centre.
func (m *Map) Zoom(factor float64) {
	view := m.view()
	centre := orb.Point{view.Width / 2, view.Height / 2}
	m.setUserView(view.Zoom(factor, centre))
}

// CreateRenderer implements [fyne.Widget].
func (m *Map) CreateRenderer() fyne.WidgetRenderer {
	raster := canvas.NewRaster(m.paint)
	raster.ScaleMode = canvas.ImageScaleFastest
	raster.SetMinSize(fyne.NewSize(240, 160))
	return widget.NewSimpleRenderer(container.NewStack(raster, container.NewWithoutLayout(m.box)))
}

// paint paints the current view on a picture of the given size in pixels.
func (m *Map) paint(width, height int) image.Image {
	view := m.view()
	pixelsPerUnit := max(float64(width), 1) / max(view.Width, 1)
	picture := m.painter.Begin(width, height, pixelsPerUnit)
	m.scene.Paint(&m.painter, view, m.look)
	return picture
}

// view returns what the map shows at its current size.
func (m *Map) view() scene.View {
	width := float64(m.Size().Width)
	height := float64(m.Size().Height)
	if m.userView == nil {
		return scene.Fit(m.scene.Bound(m.fittedNurse), width, height)
	}

	view := *m.userView
	view.Width = width
	view.Height = height
	return view
}

func (m *Map) setUserView(view scene.View) {
	m.userView = &view
	m.MouseOut()
	m.Refresh()
}
