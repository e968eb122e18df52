package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

const tableRowHeight, tickWidth = 27, 32

// tableBody is the part of a table that takes the keyboard.
type tableBody struct {
	touchable
	onKey   func(fyne.KeyName)
	onRune  func(rune)
	onAll   func()
	focused bool
}

func newTableBody(draw func(*sketch), onTap func(fyne.Position), onKey func(fyne.KeyName), onRune func(rune), onAll func()) *tableBody {
	b := &tableBody{onKey: onKey, onRune: onRune, onAll: onAll}
	b.draw, b.onTap = draw, onTap
	b.ExtendBaseWidget(b)
	return b
}

func (b *tableBody) FocusGained() {
	b.focused = true
	b.Refresh()
}
func (b *tableBody) FocusLost() {
	b.focused = false
	b.Refresh()
}
func (b *tableBody) TypedRune(r rune)          { b.onRune(r) }
func (b *tableBody) TypedKey(e *fyne.KeyEvent) { b.onKey(e.Name) }

func (b *tableBody) TypedShortcut(s fyne.Shortcut) {
	if _, all := s.(*fyne.ShortcutSelectAll); all {
		b.onAll()
	}
}

// edges gives where each column starts, and last where they end.
func (t *table[K, R]) edges(width float32) []float32 {
	var total float32
	for _, c := range t.columns {
		total += c.share
	}
	edges := []float32{tickWidth}
	for i, c := range t.columns {
		edges = append(edges, edges[i]+(width-tickWidth)*c.share/total)
	}
	return edges
}

func (t *table[K, R]) headingTapped(at fyne.Position) {
	if at.X < tickWidth {
		t.chooseAll()
		return
	}
	for i, end := range t.edges(t.heading.Size().Width)[1:] {
		if at.X < end {
			t.sortBy(i)
			return
		}
	}
}

func (t *table[K, R]) drawTick(s *sketch, ticked bool, y float32) {
	if t.readOnly || t.single {
		return
	}
	picture := fyne.Resource(theme.NewColoredResource(theme.CheckButtonIcon(), theme.ColorNameInputBorder))
	if ticked {
		picture = theme.NewPrimaryThemedResource(theme.CheckButtonCheckedIcon())
	}
	s.picture(picture, tickWidth/2, y, 17)
}

func (t *table[K, R]) drawHeading(s *sketch) {
	s.box(0, 0, s.width, s.height, themed(colorPanel))
	t.drawTick(s, t.some() && len(t.chosen) == len(t.shown), s.height/2)
	edges := t.edges(s.width)
	for i, c := range t.columns {
		title := caption(t.T(c.title)).bold().within(edges[i+1] - edges[i] - 14)
		s.write(title, edges[i], s.height/2)
		if arrow := theme.MenuDropUpIcon(); i == t.sortedBy && (t.resorted || c.rank == nil) {
			if t.descending {
				arrow = theme.MenuDropDownIcon()
			}
			s.picture(arrow, edges[i]+title.size().Width+8, s.height/2, 17)
		}
	}
}

func (t *table[K, R]) drawRows(s *sketch) {
	if len(t.shown) == 0 {
		advice := t.empty
		if len(t.rows) > 0 {
			advice = t.T("table.no_match")
		}
		s.write(quiet(advice).within(s.width-tickWidth), tickWidth, tableRowHeight)
	}
	// The window may grow taller without a word to the rows, so they fill the height of a large screen.
	const rowsDrawn = 40
	edges := t.edges(s.width)
	first := int(t.scroll.Offset.Y / tableRowHeight)
	for at := first; at < min(len(t.shown), first+max(rowsDrawn, int(t.scroll.Size().Height/tableRowHeight)+2)); at++ {
		row := t.rows[t.shown[at]]
		top := float32(at) * tableRowHeight
		chosen := t.chosen[t.key(row)]
		if chosen {
			s.box(0, top, s.width, tableRowHeight, themed(theme.ColorNameSelection))
		}
		if t.body.focused && at == max(t.cursor, 0) {
			s.box(0, top, 3, tableRowHeight, themed(theme.ColorNamePrimary))
		}
		s.box(0, top+tableRowHeight-1, s.width, 1, themed(colorGrid))
		t.drawTick(s, chosen, top+tableRowHeight/2)
		for i, c := range t.columns {
			if cell := c.cell(row); cell.text != "" {
				s.write(cell.within(edges[i+1]-edges[i]-8), edges[i], top+tableRowHeight/2)
			}
		}
	}
}
