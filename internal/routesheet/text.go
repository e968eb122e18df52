package routesheet

import (
	"cmp"
	"strings"

	"tournee/internal/scene"
)

// paragraph is text in one style. An empty one takes no room.
type paragraph struct {
	text  string
	style style
}

// cell is paragraphs, one under the other. Once the cell is wrapped, each of them is one line.
type cell []paragraph

// blankText is the text of a paragraph that takes up one line, and writes nothing.
const blankText = "\u00a0"

// blankCell takes up a height, and writes nothing.
func blankCell(height float64) cell {
	return cell{{blankText, style{font: scene.Font{Size: height / leading}}}}
}

// height is that of a wrapped cell, with its padding.
func (c cell) height() float64 {
	total := 2 * padding
	for _, line := range c {
		total += line.style.lineHeight()
	}
	return total
}

// wrap breaks a paragraph into lines that fit a width, each in the order in which it is drawn.
func (w *pageWriter) wrap(p paragraph, width float64) cell {
	if p.text == blankText {
		return cell{{"", p.style}}
	}

	w.setFont(p.style.font)
	var lines cell
	for text := range strings.Lines(w.withBoxes(p.text)) {
		rightToLeft := isRightToLeft(text)
		rest := []rune(strings.TrimSpace(text))
		for len(rest) > 0 {
			end := w.lineEnd(rest, width)
			lines = append(lines, paragraph{visualOrder(string(rest[:end]), rightToLeft), p.style})
			rest = []rune(strings.TrimLeft(string(rest[end:]), " "))
		}
	}
	return lines
}

// lineEnd gives how many characters go on the first line, in the current font. It breaks at a space, and inside a word
// only if the word is wider than a line.
func (w *pageWriter) lineEnd(text []rune, width float64) int {
	lastSpace := 0
	used := 0.0
	for i, r := range text {
		if r == ' ' {
			lastSpace = i
		}
		used += w.pdf.GetStringWidth(string(r))
		if used > width && i > 0 {
			return cmp.Or(lastSpace, i)
		}
	}
	return len(text)
}

// writeCell writes a wrapped cell at the top of the current row.
func (w *pageWriter) writeCell(lines cell, x, width float64) {
	y := w.y + padding
	for _, line := range lines {
		w.setFont(line.style.font)
		left := x + padding
		if line.style.alignRight {
			left = x + width - padding - w.pdf.GetStringWidth(line.text)
		}
		w.pdf.Text(left, y+line.style.font.Size*ascent, line.text)
		y += line.style.lineHeight()
	}
}
