package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// tip is a note that follows the pointer. It lies over a screen, and lets clicks through.
type tip struct {
	drawing
	lines []phrase
	at    fyne.Position // in the window
}

func newTip() *tip {
	t := &tip{}
	t.draw = t.drawNote
	t.ExtendBaseWidget(t)
	return t
}

func (t *tip) show(lines []phrase, at fyne.Position) {
	if len(lines)+len(t.lines) > 0 {
		t.lines = slices.DeleteFunc(lines, func(p phrase) bool { return p.text == "" })
		t.at = at
		t.Refresh()
	}
}

func (t *tip) drawNote(s *sketch) {
	const lineHeight, inset, distance, widest = 18, 8, 16, 760
	if len(t.lines) == 0 {
		return
	}
	var width float32
	for _, line := range t.lines {
		width = max(width, line.within(widest).size().Width+2*inset)
	}
	height := float32(len(t.lines))*lineHeight + inset
	pointer := t.at.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(t))
	x := max(0, min(pointer.X+distance, s.width-width-2))
	y := pointer.Y + distance
	if y+height > s.height {
		y = pointer.Y - distance - height
	}
	note := s.box(x, y, width, height, themed(theme.ColorNameMenuBackground))
	note.StrokeColor = themed(theme.ColorNameInputBorder)
	note.StrokeWidth = 1
	note.CornerRadius = 5
	for i, line := range t.lines {
		s.write(line.within(widest), x+inset, y+inset/2+(float32(i)+0.5)*lineHeight)
	}
}
