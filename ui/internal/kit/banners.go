package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
)

// Banners are lines that ask for attention, each with buttons for what can be done about it. After changing them, the
// caller refreshes Content.
type Banners struct {
	Content  *fyne.Container
	language *i18n.Language
}

// NewBanners makes an empty set of banners, which takes no room.
func NewBanners(l *i18n.Language) *Banners { return &Banners{Content: VStack(), language: l} }

// Clear removes all the banners.
func (b *Banners) Clear() { b.Content.Objects = nil }

// Add appends a banner with text of the usual colour.
func (b *Banners) Add(text string, buttons ...DialogButton) {
	b.AddWithImportance(widget.MediumImportance, text, buttons...)
}

// AddWithImportance appends a banner whose text has the colour of an importance.
func (b *Banners) AddWithImportance(importance widget.Importance, text string, buttons ...DialogButton) {
	row := container.NewHBox()
	for _, button := range buttons {
		row.Add(NewButton(b.language.T(button.Label), nil, button.Do))
	}

	label := widget.NewLabel(text)
	label.Truncation = fyne.TextTruncateEllipsis
	label.Importance = importance

	background := NewDrawing(func(p *Painter) { p.Box(0, 0, p.Width, p.Height-1, ThemeColor(ColorNotice)) })
	line := Padded(1, 4, container.NewBorder(nil, nil, nil, row, label))
	b.Content.Objects = append(b.Content.Objects, container.NewStack(background, line))
}
