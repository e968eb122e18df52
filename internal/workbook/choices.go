package workbook

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// Choices are her answers about some files. The files themselves are never changed.
type Choices struct {
	// Passwords go by the name of the file.
	Passwords      map[string]string
	ColumnMappings map[string]care.ColumnMapping
	CellOverrides  map[CellRef]string
	// SkippedRows holds rows, with Column 0.
	SkippedRows map[CellRef]bool
	SkipHidden  bool
	DateOrder   parse.DateOrder
	// Draws says which cares are blood draws, by their folded names.
	Draws map[string]bool
}

// CellRef is a cell. Table counts the reading's sheets, Row is as the spreadsheet shows it, and Column counts from 0.
type CellRef struct{ Table, Row, Column int }

// Unused is the meaning of a column that she says is not to be read.
const Unused = "-"

// Choose changes the choices, and reads the files again with them.
func (r *ParsedFiles) Choose(change func(*Choices)) {
	change(&r.Choices)
	r.read()
}

// recall adds the layouts that a clinic remembers.
func (r *ParsedFiles) recall(layouts map[string]care.ColumnMapping) {
	before := len(r.Choices.ColumnMappings)
	chosen := maps.Clone(r.Choices.ColumnMappings)
	maps.Copy(r.Choices.ColumnMappings, layouts)
	maps.Copy(r.Choices.ColumnMappings, chosen)
	if len(r.Choices.ColumnMappings) > before {
		r.read()
	}
}

// layoutKey is the same for every file that has this row of headings.
func layoutKey(l spreadsheet.Row) string {
	hash := sha256.New()
	for _, c := range l.Cells {
		hash.Write([]byte(care.Fold(spreadsheet.Excerpt(c.Shown)) + "|"))
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// locate finds a sheet's table, by her layout if she has given one. A sheet with no known headings gets a
// table without columns, under its widest early row, so that she can name them.
func (r *ParsedFiles) locate(s *spreadsheet.Sheet) *table {
	t := &table{reading: r, sheet: s, header: findHeader(s)}
	early := s.Rows[:min(len(s.Rows), 50)]
	index := slices.IndexFunc(early, func(l spreadsheet.Row) bool {
		_, chosen := r.Choices.ColumnMappings[layoutKey(l)]
		return chosen
	})
	switch {
	case index >= 0:
	case t.header != nil:
		index = t.index
	default:
		widest := slices.MaxFunc(early, func(a, b spreadsheet.Row) int { return a.Filled() - b.Filled() })
		index = slices.IndexFunc(early, func(l spreadsheet.Row) bool { return l.Number == widest.Number })
		t.header = &header{}
	}
	t.head, t.body, t.key = s.Rows[index], s.Rows[index+1:], layoutKey(s.Rows[index])
	if layout, chosen := r.Choices.ColumnMappings[t.key]; chosen {
		t.apply(layout)
	}
	t.headings = t.head.Cells
	return t
}

func (t *table) apply(layout care.ColumnMapping) {
	t.layout = layout
	if lines := t.sheet.Rows; layout.Headless {
		t.head = spreadsheet.Row{}
		t.body = lines
		for i := range len(slices.MaxFunc(lines, func(a, b spreadsheet.Row) int { return len(a.Cells) - len(b.Cells) }).Cells) {
			t.head.Cells = append(t.head.Cells, spreadsheet.TextCell(spreadsheet.ColumnLetter(i)))
		}
	} else {
		t.reading.List.ColumnMappings[t.key] = layout
	}
	t.header = &header{kind: kind(max(0, slices.Index(TableNames(), layout.Table))), columns: map[column]int{}}
	for i, c := range t.head.Cells {
		if meaning, known := t.kind.meaning(c.Shown); known && !layout.Headless && layout.Columns[i] == "" && !t.has(meaning) {
			t.columns[meaning] = i
		}
	}
	for i, meaning := range layout.Columns {
		if slices.Contains(Meanings(layout.Table), meaning) {
			t.columns[column(meaning)] = i
		}
	}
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
func (t *table) mended(l spreadsheet.Row) spreadsheet.Row {
	last := len(l.Cells) - 1
	for spot, text := range t.reading.Choices.CellOverrides {
		if spot.Table == t.number && spot.Row == l.Number {
			l.Cells = slices.Clone(l.Cells)
			l.Set(spot.Column, spreadsheet.TextCell(text))
			if spot.Column == last {
				l.Fields = 0
			}
		}
	}
	l.Cells = spreadsheet.TrimEmpty(l.Cells)
	return l
}

func (t *table) skips(l spreadsheet.Row) bool {
	return t.reading.Choices.SkippedRows[CellRef{Table: t.number, Row: l.Number}] || l.Hidden && t.reading.Choices.SkipHidden
}
