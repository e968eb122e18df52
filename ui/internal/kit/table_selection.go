package kit

import (
	"slices"

	"fyne.io/fyne/v2"
)

// Selected returns the selected rows, in the order shown.
func (t *Table[K, R]) Selected() []R {
	var rows []R
	for _, i := range t.shown {
		if len(rows) == len(t.selected) {
			break
		}
		if t.selected[t.keyOf(t.rows[i])] {
			rows = append(rows, t.rows[i])
		}
	}
	return rows
}

// SelectedKeys returns the keys of the selected rows, in the order shown.
func (t *Table[K, R]) SelectedKeys() []K {
	var keys []K
	for _, row := range t.Selected() {
		keys = append(keys, t.keyOf(row))
	}
	return keys
}

// SelectedCount returns the number of selected rows.
func (t *Table[K, R]) SelectedCount() int { return len(t.selected) }

// HasOneSelected reports whether exactly one row is selected.
func (t *Table[K, R]) HasOneSelected() bool { return len(t.selected) == 1 }

// HasSelection reports whether any row is selected.
func (t *Table[K, R]) HasSelection() bool { return len(t.selected) > 0 }

// Select selects one row alone and scrolls to it. It clears a search that hides the row.
func (t *Table[K, R]) Select(key K) {
	if t.indexOf(key) < 0 {
		t.Search.SetText("")
	}
	if index := t.indexOf(key); index >= 0 {
		t.MoveCursor(index, 0)
	}
}

// Reset shows other rows, with no search and no selection.
func (t *Table[K, R]) Reset(rows []R) {
	t.Search.SetText("")
	clear(t.selected)
	t.SetRows(rows)
}

// MoveCursor goes to the nearest of the rows shown to an index. It selects that row alone, or with Shift the run of
// rows up to it. With Ctrl it selects or deselects the row, and keeps the others.
func (t *Table[K, R]) MoveCursor(index int, modifiers fyne.KeyModifier) {
	if len(t.shown) == 0 {
		return
	}
	if t.SingleSelect {
		modifiers = 0
	}
	t.cursor = min(max(index, 0), len(t.shown)-1)
	if modifiers&fyne.KeyModifierShift == 0 || !t.HasSelection() {
		t.anchor = t.cursor
	}

	switch key := t.keyOf(t.rows[t.shown[t.cursor]]); {
	case modifiers&fyne.KeyModifierShortcutDefault == 0:
		first := min(t.anchor, t.cursor)
		last := max(t.anchor, t.cursor)
		t.selectOnly(t.shown[first : last+1])
	case t.selected[key]:
		delete(t.selected, key)
	default:
		t.selected[key] = true
	}

	ScrollIntoView(t.scroll, float32(t.cursor)*TableRowHeight, TableRowHeight)
	t.selectionChanged()
}

// toggleAll selects all the rows shown, or none if all are selected already.
func (t *Table[K, R]) toggleAll() {
	if len(t.selected) < len(t.shown) && !t.SingleSelect {
		t.selectOnly(t.shown)
	} else {
		clear(t.selected)
	}
	t.selectionChanged()
}

func (t *Table[K, R]) selectOnly(rowIndexes []int) {
	clear(t.selected)
	for _, i := range rowIndexes {
		t.selected[t.keyOf(t.rows[i])] = true
	}
}

// indexOf returns a row's place among those shown, or -1.
func (t *Table[K, R]) indexOf(key K) int {
	return slices.IndexFunc(t.shown, func(i int) bool { return t.keyOf(t.rows[i]) == key })
}

func (t *Table[K, R]) selectionChanged() {
	t.heading.Refresh()
	t.body.Refresh()
	t.OnSelectionChanged()
}
