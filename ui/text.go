package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// phrase is a text and its style. Unlike Markdown, it shows a patient's notes as they were typed.
type phrase struct {
	text  string
	style widget.RichTextStyle
}

func plain(text string) phrase {
	return phrase{text, widget.RichTextStyle{ColorName: theme.ColorNameForeground, SizeName: theme.SizeNameText}}
}

func strong(text string) phrase  { return plain(text).bold() }
func quiet(text string) phrase   { return plain(text).coloured(colorQuiet) }
func caption(text string) phrase { return quiet(text).sized(theme.SizeNameCaptionText) }
func heading(text string) phrase { return strong(text).sized(theme.SizeNameSubHeadingText) }
func caution(text string) phrase { return strong(text).coloured(colorCaution) }
func alarm(text string) phrase   { return strong(text).coloured(theme.ColorNameError) }

func (p phrase) bold() phrase {
	p.style.TextStyle.Bold = true
	return p
}

func (p phrase) coloured(name fyne.ThemeColorName) phrase {
	p.style.ColorName = name
	return p
}

func (p phrase) sized(name fyne.ThemeSizeName) phrase {
	p.style.SizeName = name
	return p
}

func (p phrase) centred() phrase {
	p.style.Alignment = fyne.TextAlignCenter
	return p
}

// inline lets the next phrase follow on the same line.
func (p phrase) inline() phrase {
	p.style.Inline = true
	return p
}

// segments leaves out the phrases that are empty.
func segments(phrases ...phrase) (all []widget.RichTextSegment) {
	for _, p := range phrases {
		if p.text != "" {
			all = append(all, &widget.TextSegment{Text: p.text, Style: p.style})
		}
	}
	return all
}

func richText(phrases ...phrase) *widget.RichText { return widget.NewRichText(segments(phrases...)...) }

func wrapped(phrases ...phrase) *widget.RichText {
	text := richText(phrases...)
	text.Wrapping = fyne.TextWrapWord
	return text
}

func setPhrases(text *widget.RichText, phrases ...phrase) {
	text.Segments = segments(phrases...)
	text.Refresh()
}

func (p phrase) size() fyne.Size {
	return fyne.MeasureText(p.text, theme.Size(p.style.SizeName), p.style.TextStyle)
}

// within puts a phrase on one line, and shortens it with an ellipsis until it fits.
func (p phrase) within(width float32) phrase {
	const longest = 200
	p.text = strings.ReplaceAll(p.text, "\n", " ")
	runes := []rune(p.text)
	runes = runes[:min(len(runes), longest)]
	for over := p.size().Width; over > width && len(runes) > 0; over = p.size().Width {
		runes = runes[:max(0, min(len(runes)-1, int(float32(len(runes))*width/over)+1))]
		p.text = strings.TrimSpace(string(runes)) + "…"
	}
	return p
}

func alarms(texts []string) []phrase {
	phrases := make([]phrase, len(texts))
	for i, text := range texts {
		phrases[i] = alarm(text)
	}
	return phrases
}
