package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
)

// stack lays objects one under the other, with no gap. It sets their width before it asks for their
// height, which wrapped text needs.
type stack struct{}

func (stack) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, o := range objects {
		if o.Visible() {
			size = fyne.NewSize(max(size.Width, o.MinSize().Width), size.Height+o.MinSize().Height)
		}
	}
	return size
}

func (stack) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	var y float32
	for _, o := range objects {
		if o.Visible() {
			o.Resize(fyne.NewSize(size.Width, o.Size().Height))
			o.Resize(fyne.NewSize(size.Width, o.MinSize().Height))
			o.Move(fyne.NewPos(0, y))
			y += o.Size().Height
		}
	}
}

// sideBySide gives each object its width, and its own height from the top.
type sideBySide []float32

func (widths sideBySide) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for i, o := range objects {
		o.Resize(fyne.NewSize(widths[i], o.Size().Height))
		size.Height = max(size.Height, o.MinSize().Height+2)
	}
	return size
}

func (widths sideBySide) Layout(objects []fyne.CanvasObject, _ fyne.Size) {
	var x float32
	for i, o := range objects {
		o.Resize(fyne.NewSize(widths[i], o.MinSize().Height))
		o.Move(fyne.NewPos(x, 0))
		x += widths[i]
	}
}

// leadAndTail gives the second object the width that it needs, and the first the rest.
type leadAndTail struct{}

func (leadAndTail) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, max(objects[0].MinSize().Height, objects[1].MinSize().Height))
}

func (leadAndTail) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	tail := objects[1].MinSize().Width
	objects[0].Resize(fyne.NewSize(size.Width-tail, objects[0].Size().Height))
	sideBySide{size.Width - tail, tail}.Layout(objects, size)
}

// indented puts the first object in a margin, beside the second.
type indented struct{}

func (indented) MinSize(objects []fyne.CanvasObject) fyne.Size { return leadAndTail{}.MinSize(objects) }

func (indented) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const margin = 22
	objects[1].Resize(fyne.NewSize(size.Width-margin, objects[1].Size().Height))
	sideBySide{margin, size.Width - margin}.Layout(objects, size)
}

func spacer(width, height float32) fyne.CanvasObject {
	r := canvas.NewRectangle(color.Transparent)
	r.SetMinSize(fyne.NewSize(width, height))
	return r
}

func gap(size float32) fyne.CanvasObject { return spacer(size, size) }

func wide(width float32, o fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(spacer(width, 0), o)
}

func padded(vertical, horizontal float32, o fyne.CanvasObject) fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedLayout(vertical, vertical, horizontal, horizontal), o)
}

func onPanel(o fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(newDrawing(func(s *sketch) { s.box(0, 0, s.width, s.height, themed(colorPanel)) }), o)
}

func flatButton(label string, icon fyne.Resource, tapped func()) *button {
	button := newButton(label, icon, tapped)
	button.Importance = widget.LowImportance
	return button
}

func setShown(o fyne.CanvasObject, shown bool) {
	if shown {
		o.Show()
	} else {
		o.Hide()
	}
}

func setEnabled(button *button, enabled bool) {
	if enabled {
		button.Enable()
	} else {
		button.Disable()
	}
	button.Refresh()
}

func split(left, right fyne.CanvasObject, offset float64) fyne.CanvasObject {
	both := container.NewHSplit(left, right)
	both.Offset = offset
	return both
}
