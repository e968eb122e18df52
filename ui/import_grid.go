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

// importGrid shows one sheet as it was understood. A click on a heading says what the column means, and a
// click on a cell mends it.
type importGrid struct {
	session *session
	reading *workbook.ParsedFiles
	// choose changes the choices of the reading, which is then read and shown again.
	choose func(change func(*workbook.Choices))

	content fyne.CanvasObject
	sheets  *kit.Dropdown
	cells   *widget.Table
	shown   int
	// marks holds the worst problem of each cell, by row number and heading. An empty heading is the whole row.
	marks map[[2]string]workbook.Problem
}

const cellWidth = 150

func newImportGrid(s *session, reading *workbook.ParsedFiles, choose func(func(*workbook.Choices))) *importGrid {
	g := &importGrid{session: s, reading: reading, choose: choose, sheets: kit.NewDropdown(s.lang, nil, -1, nil)}
	g.cells = widget.NewTableWithHeaders(func() (int, int) { return g.preview().Size() },
		func() fyne.CanvasObject {
			cell := kit.NewDrawing(func(*kit.Painter) {})
			cell.LeastSize = fyne.NewSize(cellWidth, 22)
			return cell
		},
		func(at widget.TableCellID, o fyne.CanvasObject) {
			o.(*kit.Drawing).Draw = func(p *kit.Painter) { g.drawCell(p, at) }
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

func (g *importGrid) preview() workbook.Preview { return g.reading.Previews()[g.shown] }

func (g *importGrid) refresh() {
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
func (g *importGrid) leastWidth(column int) (width float32) {
	rows, _ := g.preview().Size()
	for row := range min(rows, 20) {
		width = max(width, kit.Strong(g.preview().Cell(row, column).Understood).Truncated(200).Size().Width)
	}
	return max(70, width+12)
}

func (g *importGrid) title(column int) string {
	heading, meaning := g.preview().Column(column)
	name := g.session.T("import.not_read")
	if meaning != "" {
		name = g.session.T("column." + i18n.Key(meaning))
	}
	if name == heading {
		return name
	}
	return g.session.T("error.at", "where", kit.Strong(heading).Truncated(cellWidth).Text, "cause", name)
}

func (g *importGrid) inRange(at widget.TableCellID) bool {
	rows, columns := g.preview().Size()
	return at.Row < rows && at.Col < columns
}

func (g *importGrid) updateHeader(at widget.TableCellID, b *kit.Button) {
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

func (g *importGrid) mark(cell workbook.PreviewCell) workbook.Problem {
	heading, _ := g.preview().Column(cell.Column)
	return cmp.Or(g.marks[[2]string{strconv.Itoa(cell.Row), heading}], g.marks[[2]string{strconv.Itoa(cell.Row)}])
}

func (g *importGrid) drawCell(p *kit.Painter, at widget.TableCellID) {
	if !g.inRange(at) {
		return
	}
	cell := g.preview().Cell(at.Row, at.Col)
	text := kit.Plain(cell.Understood)
	switch severity := g.mark(cell).Severity; {
	case severity == workbook.Error:
		text = kit.Alarm(cell.Found)
		p.Outline(1, 1, p.Width-2, p.Height-2, kit.ThemeColor(theme.ColorNameError))
	case cell.LeftOut:
		text = text.Coloured(theme.ColorNameDisabled)
	case severity == workbook.Warning:
		p.Box(0, 0, p.Width, p.Height, kit.ThemeColor(kit.ColorNotice))
	}
	p.Text(text.Truncated(p.Width-10), 5, p.Height/2)
}

// reveal turns to a problem's cell, and gives its indexes, with -1 for what it does not name.
func (g *importGrid) reveal(problem workbook.Problem) (row, column int) {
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

func (g *importGrid) mend(problem workbook.Problem) {
	switch row, column := g.reveal(problem); {
	case row >= 0:
		g.editCell(row, max(column, 0), problem)
	case column >= 0:
		g.editColumn(column, kit.Plain(problem.Message))
	default:
		g.session.tell(problem.Where(g.session.lang), kit.Plain(problem.Message))
	}
}

func (g *importGrid) editCell(row, column int, about ...workbook.Problem) {
	cell := g.preview().Cell(row, column)
	heading, _ := g.preview().Column(column)
	whole := workbook.CellRef{Table: cell.Table, Row: cell.Row}
	text := cell.Found
	skip := g.reading.Choices.SkippedRows[whole]
	f := g.session.newForm(i18n.Line(g.preview().Name(), g.session.T("read.row", "number", strconv.Itoa(cell.Row)), g.preview().NameOnRow(cell.Row)),
		kit.Strong(append(about, g.mark(cell))[0].Message), kit.Quiet(g.session.T("import.file_untouched")))
	f.Text("", &text).WithLabel(heading)
	f.Checkbox("import.skip_row", &skip).WithHint(g.session.T("hint.skip_row"))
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

func (g *importGrid) editColumn(column int, introduction ...kit.StyledText) {
	key, layout := g.preview().ColumnMapping()
	heading, meaning := g.preview().Column(column)
	meaning = cmp.Or(meaning, workbook.Unused)
	meanings := []form.Option[string]{{Value: workbook.Unused, Name: i18n.Capital(g.session.T("import.not_read"))}}
	tables := []form.Option[string]{}
	table := layout.Table
	for _, m := range workbook.Meanings(table) {
		meanings = append(meanings, form.Option[string]{Value: m, Name: g.session.T("column." + i18n.Key(m))})
	}
	for _, name := range workbook.TableNames() {
		tables = append(tables, form.Option[string]{Value: name, Name: g.session.T(i18n.Key(name))})
	}
	f := g.session.newForm(g.session.T("read.column", "name", heading), introduction...)
	form.Dropdown(f, "import.means", &meaning, meanings).WithHint(g.session.T("hint.remembered"))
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
