package kit

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// StyledText is a text and its style. Unlike Markdown, it shows a patient's notes as they were typed.
type StyledText struct {
	Text  string
	style widget.RichTextStyle
}

// Plain styles ordinary text.
func Plain(text string) StyledText {
	style := widget.RichTextStyle{ColorName: theme.ColorNameForeground, SizeName: theme.SizeNameText}
	return StyledText{Text: text, style: style}
}

// Strong styles text in bold.
func Strong(text string) StyledText { return Plain(text).Bold() }

// Quiet styles secondary text in grey.
func Quiet(text string) StyledText { return Plain(text).Coloured(ColorQuiet) }

// Caption styles text small and grey.
func Caption(text string) StyledText { return Quiet(text).Sized(theme.SizeNameCaptionText) }

// Heading styles the title of a section.
func Heading(text string) StyledText { return Strong(text).Sized(theme.SizeNameSubHeadingText) }

// Caution styles what is legal but needs the user's attention. It is not red, since red means a broken rule.
func Caution(text string) StyledText { return Strong(text).Coloured(theme.ColorNameWarning) }

// Alarm styles an error or a broken rule.
func Alarm(text string) StyledText { return Strong(text).Coloured(theme.ColorNameError) }

// Alarms styles each text as an [Alarm].
func Alarms(texts []string) []StyledText {
	styled := make([]StyledText, len(texts))
	for i, text := range texts {
		styled[i] = Alarm(text)
	}
	return styled
}

// Bold returns the text in bold.
func (t StyledText) Bold() StyledText {
	t.style.TextStyle.Bold = true
	return t
}

// Coloured returns the text in a colour of the theme.
func (t StyledText) Coloured(name fyne.ThemeColorName) StyledText {
	t.style.ColorName = name
	return t
}

// Sized returns the text in a size of the theme.
func (t StyledText) Sized(name fyne.ThemeSizeName) StyledText {
	t.style.SizeName = name
	return t
}

// Centred returns the text centred on its line.
func (t StyledText) Centred() StyledText {
	t.style.Alignment = fyne.TextAlignCenter
	return t
}

// Inline returns the text without its line break, so that the next one follows on the same line.
func (t StyledText) Inline() StyledText {
	t.style.Inline = true
	return t
}

// Size measures the text on one line.
func (t StyledText) Size() fyne.Size {
	return fyne.MeasureText(t.Text, theme.Size(t.style.SizeName), t.style.TextStyle)
}

// Truncated returns the text on one line, shortened with an ellipsis until it fits a width.
func (t StyledText) Truncated(width float32) StyledText {
	const maxRunes = 200
	t.Text = strings.ReplaceAll(t.Text, "\n", " ")
	runes := []rune(t.Text)
	runes = runes[:min(len(runes), maxRunes)]

	measured := t.Size().Width
	for measured > width && len(runes) > 0 {
		// Cutting in proportion takes far fewer measurements than cutting one rune at a time.
		estimate := int(float32(len(runes))*width/measured) + 1
		runes = runes[:max(0, min(len(runes)-1, estimate))]
		t.Text = strings.TrimSpace(string(runes)) + "…"
		measured = t.Size().Width
	}
	return t
}

// RichText makes a widget that shows each text on a line of its own, and leaves out the empty ones.
func RichText(texts ...StyledText) *widget.RichText { return widget.NewRichText(segments(texts)...) }

// Wrapped makes a [RichText] whose lines wrap between words.
func Wrapped(texts ...StyledText) *widget.RichText {
	richText := RichText(texts...)
	richText.Wrapping = fyne.TextWrapWord
	return richText
}

// SetText replaces what a [RichText] shows.
func SetText(richText *widget.RichText, texts ...StyledText) {
	richText.Segments = segments(texts)
	richText.Refresh()
}

// CompactText makes one line for a grid of texts, without a label's padding.
func CompactText(text StyledText) fyne.CanvasObject {
	const indent, height = 8, 25
	line := NewDrawing(func(p *Painter) { p.Text(text.Truncated(p.Width-indent), indent, p.Height/2) })
	line.LeastSize = fyne.NewSize(0, height)
	return line
}

func segments(texts []StyledText) []widget.RichTextSegment {
	var all []widget.RichTextSegment
	for _, t := range texts {
		if t.Text != "" {
			all = append(all, &widget.TextSegment{Text: t.Text, Style: t.style})
		}
	}
	return all
}
