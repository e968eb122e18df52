package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// Spacer makes an invisible object with a minimum size.
func Spacer(width, height float32) fyne.CanvasObject {
	r := canvas.NewRectangle(color.Transparent)
	r.SetMinSize(fyne.NewSize(width, height))
	return r
}

// Gap makes a square [Spacer], which serves in a row as in a column.
func Gap(size float32) fyne.CanvasObject { return Spacer(size, size) }

// MinWidth makes an object at least so wide.
func MinWidth(width float32, o fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(Spacer(width, 0), o)
}

// Padded puts margins around an object.
func Padded(vertical, horizontal float32, o fyne.CanvasObject) fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedLayout(vertical, vertical, horizontal, horizontal), o)
}

// OnPanel puts an object on a background of [ColorPanel].
func OnPanel(o fyne.CanvasObject) fyne.CanvasObject {
	background := NewDrawing(func(p *Painter) { p.Box(0, 0, p.Width, p.Height, ThemeColor(ColorPanel)) })
	return container.NewStack(background, o)
}

// HSplit puts two objects beside a divider that the user can move. The offset is the left one's share of the width.
func HSplit(left, right fyne.CanvasObject, offset float64) fyne.CanvasObject {
	split := container.NewHSplit(left, right)
	split.Offset = offset
	return split
}

// ScrollingStack stacks objects of a given width for a dialog, and scrolls them if they are many.
func ScrollingStack(width float32, objects ...fyne.CanvasObject) fyne.CanvasObject {
	const maxHeight = 380
	rows := VStack(objects...)
	rows.Resize(fyne.NewSize(width, 0))
	scroll := container.NewVScroll(rows)
	scroll.SetMinSize(fyne.NewSize(0, min(rows.MinSize().Height, maxHeight)))
	return OnPanel(scroll)
}

// ScrollIntoView scrolls as little as it takes to show a stretch of the content.
func ScrollIntoView(scroll *container.Scroll, top, height float32) {
	leastOffset := top + height - scroll.Size().Height
	offset := min(max(scroll.Offset.Y, leastOffset), top)
	if offset != scroll.Offset.Y {
		scroll.ScrollToOffset(fyne.NewPos(0, offset))
	}
}

// SetVisible shows or hides an object.
func SetVisible(o fyne.CanvasObject, visible bool) {
	if visible {
		o.Show()
	} else {
		o.Hide()
	}
}
