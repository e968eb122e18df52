package routesheet

import (
	"slices"
	"strings"

	"tournee/internal/scene"
)

// paragraph is text in one style. An empty one takes no room.
type paragraph struct {
	text  string
	style style
}

// cell is paragraphs, one under the other.
type cell []paragraph

// blankCell takes up a height, and writes nothing.
func blankCell(height float64) cell {
	return cell{{"\u00a0", style{Font: scene.Font{Size: height / leading}}}}
}

// finish is how a row is set off from the others.
type finish int

const (
	plain finish = iota
	ruled
	boxed
)

func (p *paper) row(shares []float64, f finish, cells ...cell) { p.markedRow(shares, f, nil, cells...) }

// markedRow writes cells side by side, each in its share of the width, and lets mark draw at its top.
// Text wraps and is never cut: a row moves whole to the next page, or runs over if it is longer than one.
func (p *paper) markedRow(shares []float64, f finish, mark func(top float64), cells ...cell) {
	const headRoom = 120 // kept on a new page for its headings
	lines := make([]cell, len(cells))
	for i, c := range cells {
		for _, para := range c {
			lines[i] = append(lines[i], p.wrap(para, shares[i]*p.width-2*padding)...)
		}
	}
	if tall := height(lines); !p.inFooter && p.y+tall > p.bottom && (tall < p.bottom-headRoom || p.y+headRoom > p.bottom) {
		p.newPage()
	}
	for ; ; p.newPage() {
		top := p.y
		here := slices.Clone(lines)
		for i := range here {
			for !p.inFooter && len(here[i]) > 1 && p.y+height(here[i:i+1]) > p.bottom {
				here[i] = here[i][:len(here[i])-1]
			}
			lines[i] = lines[i][len(here[i]):]
		}
		p.writeLines(shares, f, here)
		if mark != nil {
			mark(top)
			mark = nil
		}
		if !slices.ContainsFunc(lines, func(c cell) bool { return len(c) > 0 }) {
			return
		}
	}
}

func (p *paper) paragraph(text string, s style) { p.row([]float64{1}, plain, cell{{text, s}}) }

func height(cells []cell) (tallest float64) {
	for _, c := range cells {
		total := 2 * padding
		for _, line := range c {
			total += line.style.Size * leading
		}
		tallest = max(tallest, total)
	}
	return tallest
}

func (p *paper) writeLines(shares []float64, f finish, cells []cell) {
	tall := height(cells)
	if f == boxed {
		p.fill(margin, p.y, p.width, tall, shade)
		p.outline(margin, p.y, p.width, tall, 1.4)
	}
	x := margin
	for i, c := range cells {
		y, width := p.y+padding, shares[i]*p.width
		for _, line := range c {
			p.setFont(line.style.Font)
			left := x + padding
			if line.style.alignRight {
				left = x + width - padding - p.pdf.GetStringWidth(line.text)
			}
			p.pdf.Text(left, y+line.style.Size*0.93, line.text)
			y += line.style.Size * leading
		}
		x += width
	}
	p.y += tall
	if f == ruled {
		p.rule(hairline)
	}
}

// wrap breaks lines at spaces, and inside a word only if the word is wider than a line.
func (p *paper) wrap(para paragraph, width float64) (lines cell) {
	if para.text == "\u00a0" {
		return cell{{"", para.style}}
	}
	p.setFont(para.style.Font)
	for text := range strings.Lines(p.printable(para.text)) {
		for rest := []rune(strings.TrimSpace(text)); len(rest) > 0; {
			end := 0
			space := 0
			used := 0.0
			for ; end < len(rest); end++ {
				if rest[end] == ' ' {
					space = end
				}
				used += p.pdf.GetStringWidth(string(rest[end]))
				if used > width && end > 0 {
					break
				}
			}
			if end < len(rest) && space > 0 {
				end = space
			}
			lines = append(lines, paragraph{string(rest[:end]), para.style})
			rest = []rune(strings.TrimLeft(string(rest[end:]), " "))
		}
	}
	return lines
}

func (p *paper) subheading(text string, s style) {
	p.y += 6
	p.paragraph(text, s)
}

// table writes a title, if it has one, and a row of labels. It repeats them on each page that the body runs on to.
func (p *paper) table(title paragraph, shares []float64, labels []paragraph, body func()) {
	header := func() {
		if title.text != "" {
			p.subheading(title.text, title.style)
		}
		cells := make([]cell, len(labels))
		for i, label := range labels {
			cells[i] = cell{label}
		}
		p.row(shares, ruled, cells...)
	}
	const roomForARow = 95
	if p.y+roomForARow > p.bottom {
		p.newPage()
	}
	header()
	outer := p.onNewPage
	p.onNewPage = func() {
		outer()
		header()
	}
	body()
	p.onNewPage = outer
}
