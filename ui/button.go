package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// button is pressed by Enter too, which Fyne's is not.
type button struct {
	widget.Button
	escape func()
	// ring shows the focus, which Fyne's tint hardly does.
	ring canvas.Rectangle
}

func newButton(label string, picture fyne.Resource, tapped func()) *button {
	b := &button{escape: func() {}}
	b.Text = label
	b.Icon = picture
	b.OnTapped = tapped
	b.ring.Hidden = true
	b.ExtendBaseWidget(b)
	return b
}

func (b *button) TypedKey(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyEscape:
		b.escape()
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		b.Tapped(nil)
	}
}

func (b *button) FocusGained() {
	b.ring.StrokeColor, b.ring.StrokeWidth, b.ring.CornerRadius = themed(theme.ColorNameForeground), 2, theme.InputRadiusSize()
	b.ring.Show()
	b.Button.FocusGained()
}

func (b *button) FocusLost() {
	b.ring.Hide()
	b.Button.FocusLost()
}

func (b *button) CreateRenderer() fyne.WidgetRenderer {
	return ringed{b.Button.CreateRenderer(), &b.ring}
}

type ringed struct {
	fyne.WidgetRenderer
	ring *canvas.Rectangle
}

func (r ringed) Objects() []fyne.CanvasObject {
	return append(slices.Clip(r.WidgetRenderer.Objects()), r.ring)
}

func (r ringed) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	r.ring.Resize(size)
}
