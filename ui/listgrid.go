package ui

import (
	"cmp"
	"maps"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/workbook"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// listGrid shows one sheet as it was understood. A click on a heading says what the column means, and a
// click on a cell mends it.
type listGrid struct {
	*importScreen
	content fyne.CanvasObject
	sheets  *kit.Dropdown
	cells   *widget.Table
	shown   int
	// marks holds the worst problem of each cell, by row number and heading. An empty heading is the whole row.
	marks map[[2]string]workbook.Problem
}

const cellWidth = 150

func newListGrid(s *importScreen) *listGrid {
	g := &listGrid{importScreen: s, sheets: kit.NewDropdown(s.Language, nil, -1, nil)}
	g.cells = widget.NewTableWithHeaders(func() (int, int) { return g.preview().Size() },
		func() fyne.CanvasObject {
			cell := kit.NewDrawing(func(*kit.Painter) {})
			cell.LeastSize = fyne.NewSize(cellWidth, 22)
			return cell
		},
		func(at widget.TableCellID, o fyne.CanvasObject) {
			o.(*kit.Drawing).Draw = func(k *kit.Painter) { g.drawCell(k, at) }
			o.Refresh()
		})
	g.cells.CreateHeader = func() fyne.CanvasObject { return kit.NewButton("00000", nil, nil) }
	g.cells.UpdateHeader = func(at widget.TableCellID, o fyne.CanvasObject) { g.updateHeader(at, o.(*kit.Button)) }
	g.cells.OnSelected = func(at widget.TableCellID) {
		g.cells.UnselectAll()
		g.editCell(at.Row, at.Col)
	}
	g.content = container.NewBorder(container.NewBorder(nil, nil, kit.MinWidth(480, g.sheets), nil, kit.RichText(kit.Caption(s.T("import.how")))), nil, nil, nil, g.cells)
	return g
}

func (g *listGrid) preview() workbook.Preview { return g.reading.Previews()[g.shown] }

func (g *listGrid) refresh() {
	var names []string
	for _, p := range g.reading.Previews() {
		names = append(names, i18n.Line(strconv.Itoa(len(names)+1), p.Name()))
	}
	g.shown = min(g.shown, len(names)-1)
	g.sheets.Options, g.sheets.Selected, g.sheets.OnChanged = names, names[g.shown], func(string) {
		if i := g.sheets.SelectedIndex(); i >= 0 {
			g.shown = i
		}
		g.refresh()
	}
	g.marks = map[[2]string]workbook.Problem{}
	for _, p := range g.reading.Problems {
		if at := [2]string{strconv.Itoa(p.Row), p.Column}; g.preview().Contains(p) && g.marks[at].Severity != workbook.Error {
			g.marks[at] = p
		}
	}
	_, columns := g.preview().Size()
	for i := range columns {
		g.cells.SetColumnWidth(i, max(g.leastWidth(i), kit.Strong(g.title(i)).Size().Width+24))
	}
	g.sheets.Refresh()
	g.cells.Refresh()
}

// leastWidth fits a column's first cells, within reason.
func (g *listGrid) leastWidth(column int) (width float32) {
	rows, _ := g.preview().Size()
	for row := range min(rows, 20) {
		width = max(width, kit.Strong(g.preview().Cell(row, column).Understood).Truncated(200).Size().Width)
	}
	return max(70, width+12)
}

func (g *listGrid) title(column int) string {
	heading, meaning := g.preview().Column(column)
	name := g.T("import.not_read")
	if meaning != "" {
		name = g.T("column." + i18n.Key(meaning))
	}
	if name == heading {
		return name
	}
	return g.T("error.at", "where", kit.Strong(heading).Truncated(cellWidth).Text, "cause", name)
}

func (g *listGrid) inRange(at widget.TableCellID) bool {
	rows, columns := g.preview().Size()
	return at.Row < rows && at.Col < columns
}

func (g *listGrid) updateHeader(at widget.TableCellID, b *kit.Button) {
	b.Importance = widget.LowImportance
	switch {
	case !g.inRange(at):
		return
	case at.Col < 0:
		b.Text, b.OnTapped = strconv.Itoa(g.preview().Cell(at.Row, 0).Row), func() { g.editCell(at.Row, 0) }
	default:
		b.Text, b.OnTapped = g.title(at.Col), func() { g.editColumn(at.Col) }
		if _, meaning := g.preview().Column(at.Col); meaning != "" {
			b.Importance = widget.MediumImportance
		}
	}
	b.Refresh()
}

func (g *listGrid) mark(cell workbook.PreviewCell) workbook.Problem {
	heading, _ := g.preview().Column(cell.Column)
	return cmp.Or(g.marks[[2]string{strconv.Itoa(cell.Row), heading}], g.marks[[2]string{strconv.Itoa(cell.Row)}])
}

func (g *listGrid) drawCell(s *kit.Painter, at widget.TableCellID) {
	if !g.inRange(at) {
		return
	}
	cell := g.preview().Cell(at.Row, at.Col)
	text := kit.Plain(cell.Understood)
	switch severity := g.mark(cell).Severity; {
	case severity == workbook.Error:
		text = kit.Alarm(cell.Found)
		s.Outline(1, 1, s.Width-2, s.Height-2, kit.ThemeColor(theme.ColorNameError))
	case cell.LeftOut:
		text = text.Coloured(theme.ColorNameDisabled)
	case severity == workbook.Warning:
		s.Box(0, 0, s.Width, s.Height, kit.ThemeColor(kit.ColorNotice))
	}
	s.Text(text.Truncated(s.Width-10), 5, s.Height/2)
}

// reveal turns to a problem's cell, and gives its indexes, with -1 for what it does not name.
func (g *listGrid) reveal(problem workbook.Problem) (row, column int) {
	for i, p := range g.reading.Previews() {
		if p.Contains(problem) {
			row, column = p.Find(problem)
			g.shown = i
			g.refresh()
			g.cells.ScrollTo(widget.TableCellID{Row: max(row, 0), Col: max(column, 0)})
			return row, column
		}
	}
	return -1, -1
}

func (g *listGrid) mend(problem workbook.Problem) {
	switch row, column := g.reveal(problem); {
	case row >= 0:
		g.editCell(row, max(column, 0), problem)
	case column >= 0:
		g.editColumn(column, kit.Plain(problem.Message))
	default:
		g.tell(problem.Where(g.Language), kit.Plain(problem.Message))
	}
}

func (g *listGrid) editCell(row, column int, about ...workbook.Problem) {
	cell := g.preview().Cell(row, column)
	heading, _ := g.preview().Column(column)
	whole := workbook.CellRef{Table: cell.Table, Row: cell.Row}
	text := cell.Found
	skip := g.reading.Choices.SkippedRows[whole]
	f := g.newForm(i18n.Line(g.preview().Name(), g.T("read.row", "number", strconv.Itoa(cell.Row)), g.preview().NameOnRow(cell.Row)),
		kit.Strong(append(about, g.mark(cell))[0].Message), kit.Quiet(g.T("import.file_untouched")))
	f.Text("", &text).WithLabel(heading)
	f.Checkbox("import.skip_row", &skip).WithHint(g.T("hint.skip_row"))
	f.AfterConfirm = func() {
		g.choose(func(c *workbook.Choices) {
			c.SkippedRows[whole] = skip
			if text != parse.Text(cell.Found, false) {
				c.CellOverrides[cell.CellRef] = text
			}
		})
	}
	f.Show("common.ok", always)
}

func (g *listGrid) editColumn(column int, introduction ...kit.StyledText) {
	key, layout := g.preview().ColumnMapping()
	heading, meaning := g.preview().Column(column)
	meaning = cmp.Or(meaning, workbook.Unused)
	meanings := []form.Option[string]{{Value: workbook.Unused, Name: i18n.Capital(g.T("import.not_read"))}}
	tables := []form.Option[string]{}
	table := layout.Table
	for _, m := range workbook.Meanings(table) {
		meanings = append(meanings, form.Option[string]{Value: m, Name: g.T("column." + i18n.Key(m))})
	}
	for _, name := range workbook.TableNames() {
		tables = append(tables, form.Option[string]{Value: name, Name: g.T(i18n.Key(name))})
	}
	f := g.newForm(g.T("read.column", "name", heading), introduction...)
	form.Dropdown(f, "import.means", &meaning, meanings).WithHint(g.T("hint.remembered"))
	form.Dropdown(f, "import.sheet_holds", &layout.Table, tables)
	f.Checkbox("import.headless", &layout.Headless)
	f.AfterConfirm = func() {
		maps.DeleteFunc(layout.Columns, func(_ int, other string) bool {
			return other == meaning && meaning != workbook.Unused || table != layout.Table
		})
		if table == layout.Table {
			layout.Columns[column] = meaning
		}
		g.choose(func(c *workbook.Choices) { c.ColumnMappings[key] = layout })
	}
	f.Show("common.ok", always)
}
