package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
)

// actions is a row of buttons, each of which is enabled while its condition holds.
type actions struct {
	*i18n.Language
	content    *fyne.Container
	conditions map[*button]func() bool
}

func newActions(l *i18n.Language, first ...fyne.CanvasObject) *actions {
	return &actions{l, container.NewHBox(first...), map[*button]func() bool{}}
}

func (a *actions) add(label i18n.Key, picture fyne.Resource, condition func() bool, do func()) *button {
	b := newButton(a.T(label), picture, do)
	a.conditions[b] = condition
	a.content.Add(b)
	return b
}

func (a *actions) refresh() {
	for b, condition := range a.conditions {
		setEnabled(b, condition())
	}
}

// pane is a scrolling column of texts and buttons, which is filled anew for each thing that it shows.
type pane struct {
	content *container.Scroll
	rows    *fyne.Container
}

func newPane() pane {
	rows := container.New(stack{})
	return pane{container.NewVScroll(padded(2, 6, rows)), rows}
}

func (p pane) fill(add func()) {
	p.rows.Objects = nil
	add()
	p.rows.Refresh()
	p.content.Refresh()
}

func (p pane) add(objects ...fyne.CanvasObject) { p.rows.Objects = append(p.rows.Objects, objects...) }

// line is a text with buttons at its right.
func (p pane) line(text fyne.CanvasObject, buttons ...fyne.CanvasObject) {
	p.add(container.New(leadAndTail{}, text, container.NewHBox(buttons...)), gap(3))
}

func (p pane) section(title string, buttons ...fyne.CanvasObject) {
	if len(p.rows.Objects) > 0 {
		p.add(gap(8), widget.NewSeparator())
	}
	p.add(gap(4))
	p.line(wrapped(heading(title)), buttons...)
}
