package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Pane is a scrolling column of texts and buttons, which is filled anew for each thing that it shows.
type Pane struct {
	Content *container.Scroll
	rows    *fyne.Container
}

// NewPane makes an empty pane.
func NewPane() Pane {
	rows := VStack()
	return Pane{Content: container.NewVScroll(Padded(2, 6, rows)), rows: rows}
}

// Fill empties the pane, calls addRows, and shows what that has added.
func (p Pane) Fill(addRows func()) {
	p.rows.Objects = nil
	addRows()
	p.rows.Refresh()
	p.Content.Refresh()
}

// Add appends objects, one to a row. Like the other methods that add, it is for use within [Pane.Fill].
func (p Pane) Add(objects ...fyne.CanvasObject) { p.rows.Objects = append(p.rows.Objects, objects...) }

// AddLine appends a text with buttons at its right.
func (p Pane) AddLine(text fyne.CanvasObject, buttons ...fyne.CanvasObject) {
	p.Add(WithTrailing(text, container.NewHBox(buttons...)), Gap(3))
}

// AddSection appends a heading with buttons at its right, under a rule unless it comes first.
func (p Pane) AddSection(title string, buttons ...fyne.CanvasObject) {
	if len(p.rows.Objects) > 0 {
		p.Add(Gap(8), widget.NewSeparator())
	}
	p.Add(Gap(4))
	p.AddLine(Wrapped(Heading(title)), buttons...)
}
