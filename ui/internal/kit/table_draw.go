package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// TableRowHeight is the height of a table's heading, and of each of its rows.
const TableRowHeight = 27

const (
	checkboxWidth = 32
	tableIconSize = 17
)

// columnEdges returns where each column starts, and then where the last one ends.
func (t *Table[K, R]) columnEdges(width float32) []float32 {
	var total float32
	for _, column := range t.columns {
		total += column.Share
	}
	edges := []float32{checkboxWidth}
	for i, column := range t.columns {
		edges = append(edges, edges[i]+(width-checkboxWidth)*column.Share/total)
	}
	return edges
}

func (t *Table[K, R]) rowsPerPage() int { return int(t.scroll.Size().Height / TableRowHeight) }

func (t *Table[K, R]) drawHeading(p *Painter) {
	middle := p.Height / 2
	p.Box(0, 0, p.Width, p.Height, ThemeColor(ColorPanel))
	t.drawCheckbox(p, t.HasSelection() && len(t.selected) == len(t.shown), middle)

	arrow := theme.MenuDropUpIcon()
	if t.descending {
		arrow = theme.MenuDropDownIcon()
	}
	edges := t.columnEdges(p.Width)
	for i, column := range t.columns {
		title := Caption(t.language.T(column.Title)).Bold().Truncated(edges[i+1] - edges[i] - 14)
		p.Text(title, edges[i], middle)
		// A ranked column may only keep the given order, so it has no arrow until the user sorts.
		if i == t.sortColumn && (t.sortedByUser || column.Rank == nil) {
			p.Icon(arrow, edges[i]+title.Size().Width+8, middle, tableIconSize)
		}
	}
}

func (t *Table[K, R]) drawRows(p *Painter) {
	if len(t.shown) == 0 {
		advice := t.EmptyText
		if len(t.rows) > 0 {
			advice = t.language.T("table.no_match")
		}
		p.Text(Quiet(advice).Truncated(p.Width-checkboxWidth), checkboxWidth, TableRowHeight)
		return
	}

	// The rows are not redrawn when the window grows taller, so enough are drawn to fill a large screen.
	const minRowsDrawn = 40
	first := int(t.scroll.Offset.Y / TableRowHeight)
	end := min(len(t.shown), first+max(minRowsDrawn, t.rowsPerPage()+2))
	edges := t.columnEdges(p.Width)
	for index := first; index < end; index++ {
		t.drawRow(p, index, edges)
	}
}

func (t *Table[K, R]) drawRow(p *Painter, index int, edges []float32) {
	row := t.rows[t.shown[index]]
	top := float32(index) * TableRowHeight
	middle := top + TableRowHeight/2
	isSelected := t.selected[t.keyOf(row)]

	if isSelected {
		p.Box(0, top, p.Width, TableRowHeight, ThemeColor(theme.ColorNameSelection))
	}
	if t.body.focused && index == max(t.cursor, 0) {
		p.Box(0, top, 3, TableRowHeight, ThemeColor(theme.ColorNamePrimary))
	}
	p.Box(0, top+TableRowHeight-1, p.Width, 1, ThemeColor(ColorGrid))

	t.drawCheckbox(p, isSelected, middle)
	for i, column := range t.columns {
		if cell := column.Cell(row); cell.Text != "" {
			p.Text(cell.Truncated(edges[i+1]-edges[i]-8), edges[i], middle)
		}
	}
}

func (t *Table[K, R]) drawCheckbox(p *Painter, checked bool, y float32) {
	if t.ReadOnly || t.SingleSelect {
		return
	}
	var icon fyne.Resource = theme.NewColoredResource(theme.CheckButtonIcon(), theme.ColorNameInputBorder)
	if checked {
		icon = theme.NewPrimaryThemedResource(theme.CheckButtonCheckedIcon())
	}
	p.Icon(icon, checkboxWidth/2, y, tableIconSize)
}
