package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Button is a button that also answers Enter and Escape, which Fyne's does not.
type Button struct {
	widget.Button
	// OnEscape runs when Escape is pressed while the button has the focus.
	OnEscape func()
	// focusRing shows the focus, which Fyne's tint hardly does.
	focusRing canvas.Rectangle
}

// NewButton makes a button. The icon may be nil.
func NewButton(label string, icon fyne.Resource, onTapped func()) *Button {
	b := &Button{OnEscape: noop}
	b.Text = label
	b.Icon = icon
	b.OnTapped = onTapped
	b.focusRing.Hidden = true
	b.ExtendBaseWidget(b)
	return b
}

// NewFlatButton makes a button without a background.
func NewFlatButton(label string, icon fyne.Resource, onTapped func()) *Button {
	b := NewButton(label, icon, onTapped)
	b.Importance = widget.LowImportance
	return b
}

// SetEnabled enables or disables the button. It always redraws it, so that a new text or importance shows too.
func (b *Button) SetEnabled(enabled bool) {
	if enabled {
		b.Enable()
	} else {
		b.Disable()
	}
	b.Refresh()
}

// TypedKey implements [fyne.Focusable].
func (b *Button) TypedKey(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyEscape:
		b.OnEscape()
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		b.Tapped(nil)
	}
}

// FocusGained implements [fyne.Focusable].
func (b *Button) FocusGained() {
	b.focusRing.StrokeColor = ThemeColor(theme.ColorNameForeground)
	b.focusRing.StrokeWidth = 2
	b.focusRing.CornerRadius = theme.InputRadiusSize()
	b.focusRing.Show()
	b.Button.FocusGained()
}

// FocusLost implements [fyne.Focusable].
func (b *Button) FocusLost() {
	b.focusRing.Hide()
	b.Button.FocusLost()
}

// CreateRenderer implements [fyne.Widget].
func (b *Button) CreateRenderer() fyne.WidgetRenderer {
	return buttonRenderer{WidgetRenderer: b.Button.CreateRenderer(), focusRing: &b.focusRing}
}

// buttonRenderer draws the focus ring over Fyne's button.
type buttonRenderer struct {
	fyne.WidgetRenderer
	focusRing *canvas.Rectangle
}

func (r buttonRenderer) Objects() []fyne.CanvasObject {
	return append(slices.Clip(r.WidgetRenderer.Objects()), r.focusRing)
}

func (r buttonRenderer) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	r.focusRing.Resize(size)
}
