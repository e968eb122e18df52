package kit

import (
	"time"

	"fyne.io/fyne/v2"
)

// tableBody is the part of a table that shows the rows and takes the keyboard.
type tableBody struct {
	TappableDrawing
	onKey       func(fyne.KeyName)
	onRune      func(rune)
	onSelectAll func()
	focused     bool
}

func (t *Table[K, R]) newBody() *tableBody {
	b := &tableBody{onKey: t.TypedKey, onRune: t.TypedRune, onSelectAll: t.toggleAll}
	b.Draw = t.drawRows
	b.OnTap = t.rowTapped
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

func (b *tableBody) TypedShortcut(shortcut fyne.Shortcut) {
	if _, isSelectAll := shortcut.(*fyne.ShortcutSelectAll); isSelectAll {
		b.onSelectAll()
	}
}

// TypedKey answers a key as if the table had the focus. Right sorts by the next column, and Left reverses the order.
func (t *Table[K, R]) TypedKey(key fyne.KeyName) {
	switch step, isMove := t.cursorStep(key); {
	case isMove:
		t.MoveCursor(t.cursor+step, KeyModifiers()&fyne.KeyModifierShift)
	case key == fyne.KeyRight:
		t.sortBy((t.sortColumn + 1) % len(t.columns))
	case key == fyne.KeyLeft:
		t.sortBy(t.sortColumn)
	case key == fyne.KeyEscape && t.Search.Text == "":
		t.OnEscape()
	case key == fyne.KeyEscape:
		t.Search.SetText("")
	case isEnter(key) && t.HasOneSelected():
		t.OnOpen()
	case key == fyne.KeyBackspace:
		t.OnBack()
	case key == fyne.KeyDelete && t.HasSelection():
		t.OnDelete()
	}
}

// cursorStep returns the number of rows by which a key moves the cursor, if it is such a key.
func (t *Table[K, R]) cursorStep(key fyne.KeyName) (step int, isMove bool) {
	switch key {
	case fyne.KeyUp:
		return -1, true
	case fyne.KeyDown:
		return 1, true
	case fyne.KeyPageUp:
		return -t.rowsPerPage(), true
	case fyne.KeyPageDown:
		return t.rowsPerPage(), true
	case fyne.KeyHome:
		return -len(t.shown), true
	case fyne.KeyEnd:
		return len(t.shown), true
	}
	return 0, false
}

// TypedRune starts a search with a letter, wherever the focus was. It does nothing if Search is not in a window.
func (t *Table[K, R]) TypedRune(r rune) {
	if fyne.CurrentApp().Driver().CanvasForObject(t.Search) == nil {
		return
	}
	t.focus(t.Search)
	t.Search.SetText("")
	t.Search.TypedRune(r)
}

// handleSearchKey passes on to the table the keys that do not edit the search's text.
func (t *Table[K, R]) handleSearchKey(key fyne.KeyName) bool {
	switch key {
	case fyne.KeyUp, fyne.KeyDown, fyne.KeyPageUp, fyne.KeyPageDown, fyne.KeyReturn, fyne.KeyEnter, fyne.KeyEscape:
		t.TypedKey(key)
		return true
	}
	return false
}

func (t *Table[K, R]) rowTapped(at fyne.Position) {
	const doubleClickTime = 400 * time.Millisecond
	index := int(at.Y / TableRowHeight)
	modifiers := KeyModifiers()
	t.focus(t.body)
	if index >= len(t.shown) {
		return
	}
	if at.X < checkboxWidth {
		modifiers = fyne.KeyModifierShortcutDefault
	}

	// Fyne's own double tap would delay each single one.
	isDoubleClick := modifiers == 0 && index == t.cursor && time.Since(t.lastTap) < doubleClickTime
	t.lastTap = time.Now()
	t.MoveCursor(index, modifiers)
	if isDoubleClick {
		t.lastTap = time.Time{}
		t.OnOpen()
	}
}

func (t *Table[K, R]) headingTapped(at fyne.Position) {
	if at.X < checkboxWidth {
		t.toggleAll()
		return
	}
	for column, end := range t.columnEdges(t.heading.Size().Width)[1:] {
		if at.X < end {
			t.sortBy(column)
			return
		}
	}
}

func (t *Table[K, R]) focus(part fyne.Focusable) {
	if canvas := fyne.CurrentApp().Driver().CanvasForObject(t.Content); canvas != nil {
		canvas.Focus(part)
	}
}
