package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Tooltip is a note that follows the pointer. It is stacked over a whole screen, and lets clicks through.
type Tooltip struct {
	Drawing
	lines   []StyledText
	pointer fyne.Position // in the window
}

// NewTooltip makes a tooltip that shows nothing yet.
func NewTooltip() *Tooltip {
	t := &Tooltip{}
	t.Draw = t.drawNote
	t.ExtendBaseWidget(t)
	return t
}

// ShowAt shows the lines that are not empty, beside a point of the window. Without any, it hides the note.
func (t *Tooltip) ShowAt(lines []StyledText, pointer fyne.Position) {
	if len(lines) == 0 && len(t.lines) == 0 {
		return
	}
	t.lines = slices.DeleteFunc(lines, func(line StyledText) bool { return line.Text == "" })
	t.pointer = pointer
	t.Refresh()
}

func (t *Tooltip) drawNote(p *Painter) {
	const (
		lineHeight = 18
		inset      = 8
		distance   = 16 // from the pointer
		maxWidth   = 760
	)
	if len(t.lines) == 0 {
		return
	}

	var width float32
	for _, line := range t.lines {
		width = max(width, line.Truncated(maxWidth).Size().Width+2*inset)
	}
	height := float32(len(t.lines))*lineHeight + inset

	pointer := t.pointer.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(t))
	x := max(0, min(pointer.X+distance, p.Width-width-2))
	y := pointer.Y + distance
	if y+height > p.Height {
		y = pointer.Y - distance - height
	}

	note := p.Box(x, y, width, height, ThemeColor(theme.ColorNameMenuBackground))
	note.StrokeColor = ThemeColor(theme.ColorNameInputBorder)
	note.StrokeWidth = 1
	note.CornerRadius = 5
	for i, line := range t.lines {
		p.Text(line.Truncated(maxWidth), x+inset, y+inset/2+(float32(i)+0.5)*lineHeight)
	}
}
