package spreadsheet

import (
	"cmp"
	"strings"
)

// strike is what a style says about striking text out. The zero value leaves that to the style around it.
type strike uint8

const (
	strikeInherited strike = iota
	strikeOff
	strikeOn
)

func strikeIf(struck bool) strike {
	if struck {
		return strikeOn
	}
	return strikeOff
}

// richText is a text, not yet cleaned, whose parts may have fonts of their own.
type richText struct {
	text string
	// runs are in order. The text before the first has the font of its cell.
	runs []textRun
}

// textRun starts at a byte of a text, and ends where the next run starts.
type textRun struct {
	start  int
	strike strike
}

// markStruck gives the cell of this text its Struck and Unstruck. Spaces that are struck out do not count.
func (t richText) markStruck(cell Cell, cellFont strike) Cell {
	if cell.Empty() {
		return cell
	}
	if len(t.runs) == 0 {
		cell.Struck = cellFont == strikeOn
		return cell
	}

	var unstruck strings.Builder
	run := textRun{}
	for i := range len(t.runs) + 1 {
		next := textRun{start: len(t.text)}
		if i < len(t.runs) {
			next = t.runs[i]
		}
		part := t.text[run.start:next.start]
		if cmp.Or(run.strike, cellFont) == strikeOn && Clean(part) != "" {
			cell.Struck = true
		} else {
			unstruck.WriteString(part)
		}
		run = next
	}
	if cell.Struck {
		cell.Unstruck = Clean(unstruck.String())
	}
	return cell
}

// richTextBuilder gathers a text part by part. Its zero value is empty.
type richTextBuilder struct {
	text strings.Builder
	runs []textRun
	last strike
}

func (b *richTextBuilder) write(text string, font strike) {
	if text != "" && font != b.last {
		b.runs = append(b.runs, textRun{start: b.text.Len(), strike: font})
		b.last = font
	}
	b.text.WriteString(text)
}

func (b *richTextBuilder) richText() richText {
	return richText{text: b.text.String(), runs: b.runs}
}

func (b *richTextBuilder) reset() {
	*b = richTextBuilder{}
}

// sharedString is a text that many cells may refer to. It is therefore cleaned, and its runs are weighed, only once.
type sharedString struct {
	cleaned string
	// inPlainFont and inStruckFont are its cell in each kind of font. They are nil unless the text has runs.
	inPlainFont, inStruckFont *Cell
}

func newSharedString(text richText) sharedString {
	cell := TextCell(text.text)
	shared := sharedString{cleaned: cell.Stored}
	if len(text.runs) > 0 {
		shared.inPlainFont = new(text.markStruck(cell, strikeOff))
		shared.inStruckFont = new(text.markStruck(cell, strikeOn))
	}
	return shared
}

// markStruck is as [richText.markStruck].
func (s sharedString) markStruck(cell Cell, cellFont strike) Cell {
	marked := s.inPlainFont
	if cellFont == strikeOn {
		marked = s.inStruckFont
	}
	if marked == nil {
		return richText{}.markStruck(cell, cellFont)
	}
	cell.Struck = marked.Struck
	cell.Unstruck = marked.Unstruck
	return cell
}
