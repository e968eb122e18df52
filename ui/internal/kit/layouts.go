package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// Wrapped text knows its height only once it has its width. Unlike Fyne's layouts, those of this file therefore set an
// object's width before they ask for its height.

// VStack puts objects one under the other, with no gap.
func VStack(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(vstackLayout{}, objects...)
}

// StackedHeight returns the height that objects take in a [VStack].
func StackedHeight(objects []fyne.CanvasObject) float32 {
	return vstackLayout{}.MinSize(objects).Height
}

type vstackLayout struct{}

func (vstackLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var size fyne.Size
	for _, o := range objects {
		if o.Visible() {
			size.Width = max(size.Width, o.MinSize().Width)
			size.Height += o.MinSize().Height
		}
	}
	return size
}

func (vstackLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	var y float32
	for _, o := range objects {
		if o.Visible() {
			setWidth(o, size.Width)
			o.Resize(fyne.NewSize(size.Width, o.MinSize().Height))
			o.Move(fyne.NewPos(0, y))
			y += o.Size().Height
		}
	}
}

// FixedColumns is a layout that puts objects side by side, each with the width listed and its own height.
type FixedColumns []float32

// MinSize implements [fyne.Layout].
func (widths FixedColumns) MinSize(objects []fyne.CanvasObject) fyne.Size {
	const rowGap = 2
	var height float32
	for i, o := range objects {
		setWidth(o, widths[i])
		height = max(height, o.MinSize().Height+rowGap)
	}
	return fyne.NewSize(0, height)
}

// Layout implements [fyne.Layout].
func (widths FixedColumns) Layout(objects []fyne.CanvasObject, _ fyne.Size) {
	var x float32
	for i, o := range objects {
		o.Resize(fyne.NewSize(widths[i], o.MinSize().Height))
		o.Move(fyne.NewPos(x, 0))
		x += widths[i]
	}
}

// WithTrailing gives the trailing object the width that it needs, at the right, and the body the rest.
func WithTrailing(body, trailing fyne.CanvasObject) *fyne.Container {
	return container.New(trailingLayout{}, body, trailing)
}

type trailingLayout struct{}

func (trailingLayout) MinSize(objects []fyne.CanvasObject) fyne.Size { return pairMinSize(objects) }

func (trailingLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	trailingWidth := objects[1].MinSize().Width
	bodyWidth := size.Width - trailingWidth
	setWidth(objects[0], bodyWidth)
	FixedColumns{bodyWidth, trailingWidth}.Layout(objects, size)
}

// Indented puts a bullet or a number in the margin, beside a body.
func Indented(bullet, body fyne.CanvasObject) *fyne.Container {
	return container.New(indentLayout{}, bullet, body)
}

type indentLayout struct{}

func (indentLayout) MinSize(objects []fyne.CanvasObject) fyne.Size { return pairMinSize(objects) }

func (indentLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const margin = 22
	bodyWidth := size.Width - margin
	setWidth(objects[1], bodyWidth)
	FixedColumns{margin, bodyWidth}.Layout(objects, size)
}

// pairMinSize asks for the height of the taller of two objects, and for no width.
func pairMinSize(pair []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, max(pair[0].MinSize().Height, pair[1].MinSize().Height))
}

func setWidth(o fyne.CanvasObject, width float32) { o.Resize(fyne.NewSize(width, o.Size().Height)) }

// Row gives the middle all the width that the two sides leave. Either side may be nil. Unlike in a border container,
// Tab goes from left to right.
func Row(left, middle, right fyne.CanvasObject) *fyne.Container {
	isAbsent := func(o fyne.CanvasObject) bool { return o == nil }
	objects := slices.DeleteFunc([]fyne.CanvasObject{left, middle, right}, isAbsent)
	return container.New(layout.NewBorderLayout(nil, nil, left, right), objects...)
}
