package kit

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Column is one column of a table whose rows are of type R.
type Column[R any] struct {
	Title i18n.Key
	// Share is the column's width, relative to the others.
	Share float32
	Cell  func(R) StyledText
	// Rank, if set, sorts the column in the place of its text.
	Rank func(R) int
}

// KeepOrder is a [Column.Rank] that leaves the rows in the order in which they were given.
func KeepOrder[R any](R) int { return 0 }

// Table is a list that searches as the user types, sorts by column, and selects several rows at once. Its rows are of
// type R, and are told apart by keys of type K. It starts sorted by its first column, and draws only the rows in sight.
type Table[K comparable, R any] struct {
	// Content is the heading and the rows. It does not include Search, which the caller places.
	Content fyne.CanvasObject
	Search  *Entry

	// EmptyText says what to do when there is no row at all.
	EmptyText string
	// ReadOnly hides the check boxes, for a table that no command acts on.
	ReadOnly bool
	// SingleSelect selects one row at a time.
	SingleSelect bool

	// OnSelectionChanged also runs after each change of the rows, their order or the search.
	OnSelectionChanged func()
	// OnOpen answers Enter or a double click.
	OnOpen func()
	// OnDelete answers Delete.
	OnDelete func()
	// OnEscape answers Escape when there is no search to clear.
	OnEscape func()
	// OnBack answers Backspace.
	OnBack func()

	language *i18n.Language
	columns  []Column[R]
	keyOf    func(R) K
	rows     []R
	// searchTexts holds the folded cells of each row, joined by spaces. It is nil until a search needs it.
	searchTexts []string
	sorted      []int // indexes into rows
	shown       []int // those of sorted that match the search

	sortColumn   int
	descending   bool
	sortedByUser bool

	selected map[K]bool
	// cursor and anchor are indexes into shown. Shift selects from one to the other.
	cursor, anchor int
	lastTap        time.Time

	heading *TappableDrawing
	body    *tableBody
	scroll  *container.Scroll
}

// NewTable makes a table without rows.
func NewTable[K comparable, R any](l *i18n.Language, keyOf func(R) K, columns ...Column[R]) *Table[K, R] {
	t := &Table[K, R]{
		Search:             NewEntry(),
		OnSelectionChanged: noop,
		OnOpen:             noop,
		OnDelete:           noop,
		OnEscape:           noop,
		OnBack:             noop,
		language:           l,
		columns:            columns,
		keyOf:              keyOf,
		selected:           map[K]bool{},
		cursor:             -1,
	}
	t.Search.PlaceHolder = l.T("table.search")
	t.Search.ActionItem = widget.NewIcon(theme.SearchIcon())
	t.Search.OnChanged = t.searchChanged
	t.Search.OnKey = t.handleSearchKey

	t.heading = newTappableDrawing(t.drawHeading, t.headingTapped)
	t.heading.LeastSize = fyne.NewSize(0, TableRowHeight)
	t.body = t.newBody()
	t.scroll = container.NewVScroll(t.body)
	t.scroll.OnScrolled = func(fyne.Position) { t.body.Refresh() }
	t.Content = container.NewBorder(t.heading, nil, nil, nil, t.scroll)
	return t
}

// Body returns the part of the table that takes the focus.
func (t *Table[K, R]) Body() fyne.Focusable { return t.body }

// Rows returns all the rows as they were given, whatever the search and the order.
func (t *Table[K, R]) Rows() []R { return t.rows }

// ShownCount returns the number of rows that match the search.
func (t *Table[K, R]) ShownCount() int { return len(t.shown) }

// SetRows shows other rows, and keeps the search, the order and the selection.
func (t *Table[K, R]) SetRows(rows []R) {
	t.rows = rows
	t.searchTexts = nil
	t.sort()
}

// ScrollToTop shows the first rows.
func (t *Table[K, R]) ScrollToTop() { t.scroll.ScrollToTop() }

// sortBy sorts by a column, or reverses the order if the table is sorted by it already.
func (t *Table[K, R]) sortBy(column int) {
	t.descending = column == t.sortColumn && !t.descending
	t.sortColumn = column
	t.sortedByUser = true
	t.sort()
}

func (t *Table[K, R]) sort() {
	keys := make([]sortKey, len(t.rows))
	t.sorted = t.sorted[:0]
	for i, row := range t.rows {
		keys[i] = t.columns[t.sortColumn].sortKey(row)
		t.sorted = append(t.sorted, i)
	}

	slices.SortFunc(t.sorted, func(a, b int) int {
		return cmp.Or(
			cmp.Compare(keys[a].rank, keys[b].rank),
			strings.Compare(keys[a].text, keys[b].text),
			cmp.Compare(a, b),
		)
	})
	if t.descending {
		slices.Reverse(t.sorted)
	}
	t.filter()
}

// sortKey orders rows by rank, and then by text.
type sortKey struct {
	rank int
	text string
}

func (c Column[R]) sortKey(row R) sortKey {
	if c.Rank != nil {
		return sortKey{rank: c.Rank(row)}
	}
	text := care.Fold(c.Cell(row).Text)
	if text == "" {
		return sortKey{rank: 1} // empty cells come last
	}
	return sortKey{text: text}
}

func (t *Table[K, R]) searchChanged(string) {
	t.filter()
	t.scroll.ScrollToTop()

	wanted := care.Fold(t.Search.Text)
	if wanted == "" {
		return
	}
	// Typing a name and Enter opens that row, even if other rows mention the name in a later column.
	best := slices.IndexFunc(t.shown, func(i int) bool {
		firstCell, _, _ := strings.Cut(t.searchTexts[i], " ")
		return strings.Contains(firstCell, wanted)
	})
	t.MoveCursor(best, 0)
}

// filter shows the rows that contain every word of the search. It deselects the others, so that no command acts on
// what the user cannot see.
func (t *Table[K, R]) filter() {
	words := strings.Fields(t.Search.Text)
	for i := range words {
		words[i] = care.Fold(words[i])
	}
	if len(words) > 0 && t.searchTexts == nil {
		t.buildSearchTexts()
	}

	stillSelected := map[K]bool{}
	t.shown = t.shown[:0]
	t.cursor = -1
	for _, i := range t.sorted {
		isMissing := func(word string) bool { return !strings.Contains(t.searchTexts[i], word) }
		if slices.ContainsFunc(words, isMissing) {
			continue
		}
		if key := t.keyOf(t.rows[i]); t.selected[key] {
			stillSelected[key] = true
			t.cursor = len(t.shown)
			t.anchor = len(t.shown)
		}
		t.shown = append(t.shown, i)
	}
	t.selected = stillSelected

	t.body.LeastSize = fyne.NewSize(0, float32(len(t.shown))*TableRowHeight)
	t.scroll.Refresh()
	t.selectionChanged()
}

func (t *Table[K, R]) buildSearchTexts() {
	t.searchTexts = make([]string, len(t.rows))
	cells := make([]string, len(t.columns))
	for i, row := range t.rows {
		for k, column := range t.columns {
			cells[k] = care.Fold(column.Cell(row).Text)
		}
		t.searchTexts[i] = strings.Join(cells, " ")
	}
}
