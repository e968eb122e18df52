package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
)

// strips are lines over a screen that ask for attention, each with buttons for what can be done about it.
type strips struct {
	language *i18n.Language
	content  *fyne.Container
}

func newStrips(l *i18n.Language) *strips { return &strips{l, container.New(stack{})} }

func (s *strips) clear() { s.content.Objects = nil }

func (s *strips) add(text string, answers ...answer) {
	s.addIn(widget.MediumImportance, text, answers...)
}

func (s *strips) addIn(importance widget.Importance, text string, answers ...answer) {
	buttons := container.NewHBox()
	for _, a := range answers {
		buttons.Add(newButton(s.language.T(a.label), nil, a.do))
	}
	ground := newDrawing(func(k *sketch) { k.box(0, 0, k.width, k.height-1, themed(colorNotice)) })
	label := widget.NewLabel(text)
	label.Truncation = fyne.TextTruncateEllipsis
	label.Importance = importance
	line := padded(1, 4, container.NewBorder(nil, nil, nil, buttons, label))
	s.content.Objects = append(s.content.Objects, container.NewStack(ground, line))
}
