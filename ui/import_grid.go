package ui

import (
	"cmp"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
	"tournee/internal/workbook"
	"tournee/ui/internal/kit"
)

const importCellWidth = 150

// importGrid shows one sheet as it was understood. A click on a heading lets the user say what the column means, and
// a click on a cell lets the user correct it.
type importGrid struct {
	session *session
	files   *workbook.ParsedFiles
	// choose changes how the files are read, and then reads and shows them again.
	choose func(change func(*workbook.Choices))

	content fyne.CanvasObject
	sheets  *kit.Dropdown
	cells   *widget.Table
	// sheetIndex is the index of the sheet shown, among the previews.
	sheetIndex int
	// problems holds the worst problem of each cell of that sheet.
	problems map[sheetCell]workbook.Problem
}

// sheetCell names a cell as a problem does. An empty heading stands for the whole row.
type sheetCell struct {
	row     int
	heading string
}

func newImportGrid(s *session, files *workbook.ParsedFiles, choose func(func(*workbook.Choices))) *importGrid {
	g := &importGrid{
		session: s,
		files:   files,
		choose:  choose,
		sheets:  kit.NewDropdown(s.lang, nil, -1, nil),
	}
	g.sheets.OnChanged = g.sheetChosen
	g.cells = g.newCells()

	instructions := kit.RichText(kit.Caption(s.T("import.how")))
	top := container.NewBorder(nil, nil, kit.MinWidth(480, g.sheets), nil, instructions)
	g.content = container.NewBorder(top, nil, nil, nil, g.cells)
	return g
}

func (g *importGrid) newCells() *widget.Table {
	size := func() (rows, columns int) { return g.preview().Size() }
	createCell := func() fyne.CanvasObject {
		cell := kit.NewDrawing(func(*kit.Painter) {})
		cell.LeastSize = fyne.NewSize(importCellWidth, 22)
		return cell
	}
	updateCell := func(at widget.TableCellID, cell fyne.CanvasObject) {
		cell.(*kit.Drawing).Draw = func(p *kit.Painter) { g.drawCell(p, at) }
		cell.Refresh()
	}

	cells := widget.NewTableWithHeaders(size, createCell, updateCell)
	// The template's text makes room for a row number of five digits.
	cells.CreateHeader = func() fyne.CanvasObject { return kit.NewButton("00000", nil, nil) }
	cells.UpdateHeader = func(at widget.TableCellID, o fyne.CanvasObject) { g.updateHeader(at, o.(*kit.Button)) }
	cells.OnSelected = func(at widget.TableCellID) {
		cells.UnselectAll()
		g.editCell(at.Row, at.Col)
	}
	return cells
}

func (g *importGrid) preview() workbook.Preview { return g.files.Previews()[g.sheetIndex] }

func (g *importGrid) sheetChosen(string) {
	if i := g.sheets.SelectedIndex(); i >= 0 {
		g.sheetIndex = i
	}
	g.refresh()
}

func (g *importGrid) refresh() {
	var names []string
	for i, preview := range g.files.Previews() {
		names = append(names, i18n.Line(strconv.Itoa(i+1), preview.Name()))
	}
	g.sheetIndex = min(g.sheetIndex, len(names)-1)
	g.sheets.Options = names
	g.sheets.Selected = names[g.sheetIndex]

	g.indexProblems()
	_, columns := g.preview().Size()
	for column := range columns {
		g.cells.SetColumnWidth(column, g.columnWidth(column))
	}
	g.sheets.Refresh()
	g.cells.Refresh()
}

// indexProblems keeps the first error of each cell, or else its last warning.
func (g *importGrid) indexProblems() {
	preview := g.preview()
	g.problems = map[sheetCell]workbook.Problem{}
	for _, problem := range g.files.Problems {
		cell := sheetCell{row: problem.Row, heading: problem.Column}
		if preview.Contains(problem) && g.problems[cell].Severity != workbook.Error {
			g.problems[cell] = problem
		}
	}
}

// problemOf returns the problem of a cell, or else that of its row, or else the zero value.
func (g *importGrid) problemOf(cell workbook.PreviewCell) workbook.Problem {
	heading, _ := g.preview().Column(cell.Column)
	return cmp.Or(g.problems[sheetCell{row: cell.Row, heading: heading}], g.problems[sheetCell{row: cell.Row}])
}

// columnWidth fits a column's title and its first cells.
func (g *importGrid) columnWidth(column int) float32 {
	const (
		measuredRows = 20
		minWidth     = 70
		maxTextWidth = 200
		titlePadding = 24
		cellPadding  = 12
	)
	width := max(minWidth, kit.Strong(g.columnTitle(column)).Size().Width+titlePadding)

	preview := g.preview()
	rows, _ := preview.Size()
	for row := range min(rows, measuredRows) {
		text := kit.Strong(preview.Cell(row, column).Understood).Truncated(maxTextWidth)
		width = max(width, text.Size().Width+cellPadding)
	}
	return width
}

// columnTitle gives the heading in the file, and what it was taken to mean if that reads differently.
func (g *importGrid) columnTitle(column int) string {
	heading, meaning := g.preview().Column(column)
	name := g.session.T("import.not_read")
	if meaning != "" {
		name = g.session.T("column." + i18n.Key(meaning))
	}
	if name == heading {
		return name
	}
	return g.session.T("error.at", "where", kit.Strong(heading).Truncated(importCellWidth).Text, "cause", name)
}

func (g *importGrid) inRange(at widget.TableCellID) bool {
	rows, columns := g.preview().Size()
	return at.Row < rows && at.Col < columns
}

// updateHeader fills the header of a row, whose column is -1, or that of a column.
func (g *importGrid) updateHeader(at widget.TableCellID, button *kit.Button) {
	button.Importance = widget.LowImportance
	if !g.inRange(at) {
		return
	}

	if at.Col < 0 {
		button.Text = strconv.Itoa(g.preview().Cell(at.Row, 0).Row)
		button.OnTapped = func() { g.editCell(at.Row, 0) }
	} else {
		button.Text = g.columnTitle(at.Col)
		button.OnTapped = func() { g.editColumns(at.Col) }
		if _, meaning := g.preview().Column(at.Col); meaning != "" {
			button.Importance = widget.MediumImportance
		}
	}
	button.Refresh()
}

func (g *importGrid) drawCell(p *kit.Painter, at widget.TableCellID) {
	if !g.inRange(at) {
		return
	}
	cell := g.preview().Cell(at.Row, at.Col)
	severity := g.problemOf(cell).Severity

	text := kit.Plain(cell.Understood)
	switch {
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

// reveal scrolls to a problem's cell and returns its indexes, with -1 for what the problem does not name.
func (g *importGrid) reveal(problem workbook.Problem) (row, column int) {
	for i, preview := range g.files.Previews() {
		if preview.Contains(problem) || problem.Sheet == "" && problem.IsQuestion && preview.IsIn(problem.File) {
			row, column = preview.Find(problem)
			g.sheetIndex = i
			g.refresh()
			g.cells.ScrollTo(widget.TableCellID{Row: max(row, 0), Col: max(column, 0)})
			return row, column
		}
	}
	return -1, -1
}
