package workbook

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"github.com/xuri/excelize/v2"

	"tournee/internal/care"
)

// Choices are her answers about some files. The files themselves are never changed.
type Choices struct {
	// Passwords go by the name of the file.
	Passwords map[string]string
	Layouts   map[string]care.ColumnMapping
	Mends     map[CellRef]string
	// Skips holds rows, with Column 0.
	Skips      map[CellRef]bool
	SkipHidden bool
	Dates      DateOrder
	// Draws says which cares are blood draws, by their folded names.
	Draws map[string]bool
}

// CellRef is a cell. Table counts the reading's sheets, Row is as the spreadsheet shows it, and Column counts from 0.
type CellRef struct{ Table, Row, Column int }

// DateOrder settles a date such as 03/04/2027.
type DateOrder string

// The orders of a date. Without one, such a date is an error unless another in its column shows the order.
const (
	AnyOrder   DateOrder = ""
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd"
)

// Unused is the meaning of a column that she says is not to be read.
const Unused = "-"

// Choose changes the choices, and reads the files again with them.
func (r *ParsedFiles) Choose(change func(*Choices)) {
	change(&r.Choices)
	r.read()
}

// recall adds the layouts that a clinic remembers.
func (r *ParsedFiles) recall(layouts map[string]care.ColumnMapping) {
	before := len(r.Choices.Layouts)
	chosen := maps.Clone(r.Choices.Layouts)
	maps.Copy(r.Choices.Layouts, layouts)
	maps.Copy(r.Choices.Layouts, chosen)
	if len(r.Choices.Layouts) > before {
		r.read()
	}
}

// layoutKey is the same for every file that has this row of headings.
func (l line) layoutKey() string {
	hash := sha256.New()
	for _, c := range l.cells {
		hash.Write([]byte(care.Fold(excerpt(c.shown)) + "|"))
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// locate finds a sheet's table, by her layout if she has given one. A sheet with no known headings gets a
// table without columns, under its widest early row, so that she can name them.
func (r *ParsedFiles) locate(s *sheet) *table {
	t := &table{reading: r, sheet: s, header: findHeader(s)}
	early := s.lines[:min(len(s.lines), 50)]
	index := slices.IndexFunc(early, func(l line) bool {
		_, chosen := r.Choices.Layouts[l.layoutKey()]
		return chosen
	})
	switch {
	case index >= 0:
	case t.header != nil:
		index = t.index
	default:
		widest := slices.MaxFunc(early, func(a, b line) int { return a.filled() - b.filled() })
		index = slices.IndexFunc(early, func(l line) bool { return l.number == widest.number })
		t.header = &header{}
	}
	t.head, t.body, t.key = s.lines[index], s.lines[index+1:], s.lines[index].layoutKey()
	if layout, chosen := r.Choices.Layouts[t.key]; chosen {
		t.apply(layout)
	}
	t.headings = t.head.cells
	return t
}

func (t *table) apply(layout care.ColumnMapping) {
	t.layout = layout
	if lines := t.sheet.lines; layout.Headless {
		t.head = line{}
		t.body = lines
		for i := range len(slices.MaxFunc(lines, func(a, b line) int { return len(a.cells) - len(b.cells) }).cells) {
			t.head.cells = append(t.head.cells, textCell(letterOf(i)))
		}
	} else {
		t.reading.List.ColumnMappings[t.key] = layout
	}
	t.header = &header{kind: kind(max(0, slices.Index(TableNames(), layout.Table))), columns: map[column]int{}}
	for i, c := range t.head.cells {
		if meaning, known := t.kind.meaning(c.shown); known && !layout.Headless && layout.Columns[i] == "" && !t.has(meaning) {
			t.columns[meaning] = i
		}
	}
	for i, meaning := range layout.Columns {
		if slices.Contains(Meanings(layout.Table), meaning) {
			t.columns[column(meaning)] = i
		}
	}
}

func letterOf(column int) string {
	letter, _ := excelize.ColumnNumberToName(column + 1) // within maxColumns
	return letter
}

// TableNames lists the kinds of table, each as the key of its name.
func TableNames() (names []string) {
	for _, l := range layouts {
		names = append(names, string(l.name))
	}
	return names
}

// Meanings lists what the columns of a kind of table can mean. Each has the heading "column." + meaning.
func Meanings(tableName string) (meanings []string) {
	l := layouts[max(0, slices.Index(TableNames(), tableName))]
	for _, c := range slices.Concat(l.columns, l.more) {
		meanings = append(meanings, string(c))
	}
	return meanings
}

// mended is a line with her corrections. A line that was cut once too often stays so until its last cell is mended.
func (t *table) mended(l line) line {
	last := len(l.cells) - 1
	for spot, text := range t.reading.Choices.Mends {
		if spot.Table == t.number && spot.Row == l.number {
			l.cells = slices.Clone(l.cells)
			l.set(spot.Column, textCell(text))
			if spot.Column == last {
				l.fields = 0
			}
		}
	}
	l.cells = trimmed(l.cells)
	return l
}

func (t *table) skips(l line) bool {
	return t.reading.Choices.Skips[CellRef{Table: t.number, Row: l.number}] || l.hidden && t.reading.Choices.SkipHidden
}
