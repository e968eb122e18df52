package ui

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// column is one column of a table of R.
type column[R any] struct {
	title i18n.Key
	// share is its part of the width.
	share float32
	cell  func(R) phrase
	// rank sorts it in the place of its text, if set.
	rank func(R) int
}

// table is a list that searches as she types, sorts by column, and takes several rows at once. It draws
// only the rows in sight.
type table[K comparable, R any] struct {
	*i18n.Language
	content  fyne.CanvasObject
	search   *entry
	onChoice func()
	// onOpen and onDelete answer Enter or a double click, and the Delete key.
	onOpen, onDelete func()
	// onEscape answers Escape when there is no search to clear.
	onEscape func()
	// onBack answers Backspace.
	onBack func()
	// empty says what to do when there is no row at all.
	empty string
	// readOnly hides the tick boxes of a list that no command acts on.
	readOnly bool
	// single takes one row at a time.
	single bool

	columns []column[R]
	key     func(R) K
	rows    []R
	// folded holds the text of each row, once a search has needed it.
	folded               []string
	sorted               []int // indexes rows
	shown                []int // those of sorted that match the search
	sortedBy             int
	descending, resorted bool

	chosen map[K]bool
	// cursor and anchor index shown; Shift chooses from one to the other.
	cursor, anchor int
	lastTap        time.Time

	heading *touchable
	body    *tableBody
	scroll  *container.Scroll
}

func newTable[K comparable, R any](l *i18n.Language, key func(R) K, columns ...column[R]) *table[K, R] {
	t := &table[K, R]{Language: l, columns: columns, key: key, chosen: map[K]bool{}, cursor: -1, onChoice: nothing, onOpen: nothing, onDelete: nothing, onEscape: nothing, onBack: nothing}
	t.search = newEntry()
	t.search.PlaceHolder, t.search.ActionItem = l.T("table.search"), widget.NewIcon(theme.SearchIcon())
	t.search.OnChanged = func(string) {
		t.filter()
		t.scroll.ScrollToTop()
		// Typing a name and Enter opens it, even if other rows mention that name.
		if wanted := care.Fold(t.search.Text); wanted != "" {
			t.moveTo(slices.IndexFunc(t.shown, func(i int) bool {
				first, _, _ := strings.Cut(t.folded[i], " ")
				return strings.Contains(first, wanted)
			}), 0)
		}
	}
	t.search.onKey = func(key fyne.KeyName) bool {
		isText := !slices.Contains([]fyne.KeyName{fyne.KeyUp, fyne.KeyDown, fyne.KeyPageUp, fyne.KeyPageDown, fyne.KeyReturn, fyne.KeyEnter, fyne.KeyEscape}, key)
		if !isText {
			t.keyTyped(key)
		}
		return !isText
	}
	t.heading = newTouchable(t.drawHeading, t.headingTapped, nil)
	t.heading.least = fyne.NewSize(0, tableRowHeight)
	t.body = newTableBody(t.drawRows, t.tapped, t.keyTyped, t.runeTyped, t.chooseAll)
	t.scroll = container.NewVScroll(t.body)
	t.scroll.OnScrolled = func(fyne.Position) { t.body.Refresh() }
	t.content = container.NewBorder(t.heading, nil, nil, nil, t.scroll)
	return t
}

// set shows other rows, and keeps the search, the order and the choice.
func (t *table[K, R]) set(rows []R) {
	t.rows, t.folded = rows, nil
	t.sort()
}

func (t *table[K, R]) sort() {
	type sortKey struct {
		rank int
		text string
	}
	keys := make([]sortKey, len(t.rows))
	by := t.columns[t.sortedBy]
	t.sorted = t.sorted[:0]
	for i, row := range t.rows {
		t.sorted = append(t.sorted, i)
		if by.rank != nil {
			keys[i].rank = by.rank(row)
		} else if keys[i].text = care.Fold(by.cell(row).text); keys[i].text == "" {
			keys[i].rank = 1
		}
	}
	slices.SortFunc(t.sorted, func(a, b int) int {
		return cmp.Or(cmp.Compare(keys[a].rank, keys[b].rank), strings.Compare(keys[a].text, keys[b].text), cmp.Compare(a, b))
	})
	if t.descending {
		slices.Reverse(t.sorted)
	}
	t.filter()
}

// filter also lets go of chosen rows that it hides, so that no command acts on what she cannot see.
func (t *table[K, R]) filter() {
	wanted := strings.Fields(t.search.Text)
	for i := range wanted {
		wanted[i] = care.Fold(wanted[i])
	}
	if len(wanted) > 0 && t.folded == nil {
		t.fold()
	}
	chosen := map[K]bool{}
	t.shown, t.cursor = t.shown[:0], -1
	for _, i := range t.sorted {
		if slices.ContainsFunc(wanted, func(word string) bool { return !strings.Contains(t.folded[i], word) }) {
			continue
		}
		if key := t.key(t.rows[i]); t.chosen[key] {
			chosen[key] = true
			t.cursor = len(t.shown)
			t.anchor = len(t.shown)
		}
		t.shown = append(t.shown, i)
	}
	t.chosen, t.body.least = chosen, fyne.NewSize(0, float32(len(t.shown))*tableRowHeight)
	t.scroll.Refresh()
	t.choiceChanged()
}

func (t *table[K, R]) fold() {
	t.folded = make([]string, len(t.rows))
	cells := make([]string, len(t.columns))
	for i, row := range t.rows {
		for k, c := range t.columns {
			cells[k] = care.Fold(c.cell(row).text)
		}
		t.folded[i] = strings.Join(cells, " ")
	}
}

func (t *table[K, R]) choiceChanged() {
	t.heading.Refresh()
	t.body.Refresh()
	t.onChoice()
}

// choice gives the chosen rows, in the order shown.
func (t *table[K, R]) choice() (rows []R) {
	for _, i := range t.shown {
		if len(rows) < len(t.chosen) && t.chosen[t.key(t.rows[i])] {
			rows = append(rows, t.rows[i])
		}
	}
	return rows
}

func (t *table[K, R]) keys() (keys []K) {
	for _, row := range t.choice() {
		keys = append(keys, t.key(row))
	}
	return keys
}

func (t *table[K, R]) one() bool  { return len(t.chosen) == 1 }
func (t *table[K, R]) some() bool { return len(t.chosen) > 0 }

// choose shows one row, and ends a search that hides it.
func (t *table[K, R]) choose(key K) {
	find := func() int { return slices.IndexFunc(t.shown, func(i int) bool { return t.key(t.rows[i]) == key }) }
	if find() < 0 {
		t.search.SetText("")
	}
	if at := find(); at >= 0 {
		t.moveTo(at, 0)
	}
}

func (t *table[K, R]) chooseAll() {
	all := len(t.chosen) < len(t.shown) && !t.single
	clear(t.chosen)
	for _, i := range t.shown {
		if all {
			t.chosen[t.key(t.rows[i])] = true
		}
	}
	t.choiceChanged()
}

func modifiers() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

// moveTo chooses a row alone, or with Shift a run of rows, or with Ctrl one more or less.
func (t *table[K, R]) moveTo(at int, held fyne.KeyModifier) {
	if len(t.shown) == 0 {
		return
	}
	if t.single {
		held = 0
	}
	t.cursor = min(max(at, 0), len(t.shown)-1)
	key := t.key(t.rows[t.shown[t.cursor]])
	if held&fyne.KeyModifierShift == 0 || !t.some() {
		t.anchor = t.cursor
	}
	switch {
	case held&fyne.KeyModifierShortcutDefault == 0:
		clear(t.chosen)
		for _, i := range t.shown[min(t.anchor, t.cursor) : max(t.anchor, t.cursor)+1] {
			t.chosen[t.key(t.rows[i])] = true
		}
	case t.chosen[key]:
		delete(t.chosen, key)
	default:
		t.chosen[key] = true
	}
	reveal(t.scroll, float32(t.cursor)*tableRowHeight, tableRowHeight)
	t.choiceChanged()
}

func (t *table[K, R]) tapped(at fyne.Position) {
	const doubleClick = 400 * time.Millisecond
	row := int(at.Y / tableRowHeight)
	held := modifiers()
	t.focus(t.body)
	if row >= len(t.shown) {
		return
	}
	if at.X < tickWidth {
		held = fyne.KeyModifierShortcutDefault
	}
	// Fyne's own double tap would delay each single one.
	double := held == 0 && row == t.cursor && time.Since(t.lastTap) < doubleClick
	t.lastTap = time.Now()
	t.moveTo(row, held)
	if double {
		t.lastTap = time.Time{}
		t.onOpen()
	}
}

func (t *table[K, R]) focus(o interface {
	fyne.CanvasObject
	fyne.Focusable
}) {
	if canvas := fyne.CurrentApp().Driver().CanvasForObject(t.content); canvas != nil {
		canvas.Focus(o)
	}
}

func (t *table[K, R]) sortBy(column int) {
	t.descending = column == t.sortedBy && !t.descending
	t.sortedBy = column
	t.resorted = true
	t.sort()
}

func (t *table[K, R]) keyTyped(key fyne.KeyName) {
	page := int(t.scroll.Size().Height / tableRowHeight)
	shift := modifiers() & fyne.KeyModifierShift
	steps := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -page, fyne.KeyPageDown: page, fyne.KeyHome: -len(t.shown), fyne.KeyEnd: len(t.shown)}
	switch step, moves := steps[key]; {
	case moves:
		t.moveTo(t.cursor+step, shift)
	case key == fyne.KeyRight:
		t.sortBy((t.sortedBy + 1) % len(t.columns))
	case key == fyne.KeyLeft:
		t.sortBy(t.sortedBy)
	case key == fyne.KeyEscape && t.search.Text == "":
		t.onEscape()
	case key == fyne.KeyEscape:
		t.search.SetText("")
	case (key == fyne.KeyReturn || key == fyne.KeyEnter) && t.one():
		t.onOpen()
	case key == fyne.KeyBackspace:
		t.onBack()
	case key == fyne.KeyDelete && t.some():
		t.onDelete()
	}
}

// runeTyped sends her typing to the search, wherever the focus was.
func (t *table[K, R]) runeTyped(r rune) {
	if fyne.CurrentApp().Driver().CanvasForObject(t.search) != nil {
		t.focus(t.search)
		t.search.SetText("")
		t.search.TypedRune(r)
	}
}
