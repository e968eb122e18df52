package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
)

// ButtonBar is a row of buttons, each of which is enabled while its condition holds.
type ButtonBar struct {
	Content *fyne.Container
	// Importance is given to the buttons as they are added.
	Importance widget.Importance

	language   *i18n.Language
	conditions map[*Button]func() bool
}

// NewButtonBar makes a bar whose buttons will follow the leading objects.
func NewButtonBar(l *i18n.Language, leading ...fyne.CanvasObject) *ButtonBar {
	return &ButtonBar{
		Content:    container.NewHBox(leading...),
		language:   l,
		conditions: map[*Button]func() bool{},
	}
}

// Add appends a button. The icon may be nil.
func (bar *ButtonBar) Add(label i18n.Key, icon fyne.Resource, enabled func() bool, onTapped func()) *Button {
	button := NewButton(bar.language.T(label), icon, onTapped)
	button.Importance = bar.Importance
	bar.conditions[button] = enabled
	bar.Content.Add(button)
	return button
}

// Refresh checks the condition of each button again.
func (bar *ButtonBar) Refresh() {
	for button, enabled := range bar.conditions {
		button.SetEnabled(enabled())
	}
}
