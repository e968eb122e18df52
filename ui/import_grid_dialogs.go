package ui

import (
	"cmp"
	"maps"
	"strconv"

	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/workbook"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// correct opens the dialog for the cell or the column that a problem names. If it names neither, it is only shown.
func (g *importGrid) correct(problem workbook.Problem) {
	row, column := g.reveal(problem)
	switch {
	case row >= 0:
		g.editCellWithMessage(row, max(column, 0), problem.Message)
	case column >= 0:
		g.editColumn(column, kit.Plain(problem.Message))
	default:
		g.session.tell(problem.Where(g.session.lang), kit.Plain(problem.Message))
	}
}

// editCell lets the user replace a cell's text or skip its row. It shows the cell's problem, if it has one.
func (g *importGrid) editCell(row, column int) {
	problem := g.problemOf(g.preview().Cell(row, column))
	g.editCellWithMessage(row, column, problem.Message)
}

func (g *importGrid) editCellWithMessage(row, column int, message string) {
	s := g.session
	preview := g.preview()
	cell := preview.Cell(row, column)
	heading, _ := preview.Column(column)
	wholeRow := workbook.CellRef{Table: cell.Table, Row: cell.Row}
	text := cell.Found
	skip := g.files.Choices.SkippedRows[wholeRow]

	title := i18n.Line(preview.Name(), s.T("read.row", "number", strconv.Itoa(cell.Row)), preview.NameOnRow(cell.Row))
	f := s.newForm(title, kit.Strong(message), kit.Quiet(s.T("import.file_untouched")))
	f.Text("", &text).WithLabel(heading)
	f.Checkbox("import.skip_row", &skip).WithHint(s.T("hint.skip_row"))

	f.AfterConfirm = func() {
		g.choose(func(c *workbook.Choices) {
			c.SkippedRows[wholeRow] = skip
			if text != parse.Text(cell.Found, false) {
				c.CellOverrides[cell.CellRef] = text
			}
		})
	}
	f.Show("common.ok", always)
}

// editColumn lets the user say what a column means, and what its sheet holds.
func (g *importGrid) editColumn(column int, introduction ...kit.StyledText) {
	s := g.session
	key, mapping := g.preview().ColumnMapping()
	oldTable := mapping.Table
	heading, meaning := g.preview().Column(column)
	meaning = cmp.Or(meaning, workbook.Unused)

	f := s.newForm(s.T("read.column", "name", heading), introduction...)
	form.Dropdown(f, "import.means", &meaning, columnMeaningOptions(s, oldTable)).WithHint(s.T("hint.remembered"))
	form.Dropdown(f, "import.sheet_holds", &mapping.Table, sheetTableOptions(s))
	f.Checkbox("import.headless", &mapping.Headless)

	f.AfterConfirm = func() {
		if mapping.Table == oldTable {
			setColumnMeaning(mapping.Columns, column, meaning)
		} else {
			clear(mapping.Columns) // their meanings belong to the old table
		}
		g.choose(func(c *workbook.Choices) { c.ColumnMappings[key] = mapping })
	}
	f.Show("common.ok", always)
}

// setColumnMeaning gives a meaning to one column, and takes it from any other. Several columns may be unused.
func setColumnMeaning(meanings map[int]string, column int, meaning string) {
	if meaning != workbook.Unused {
		maps.DeleteFunc(meanings, func(_ int, other string) bool { return other == meaning })
	}
	meanings[column] = meaning
}

func columnMeaningOptions(s *session, table string) []form.Option[string] {
	options := []form.Option[string]{{Value: workbook.Unused, Name: i18n.Capital(s.T("import.not_read"))}}
	for _, meaning := range workbook.Meanings(table) {
		options = append(options, form.Option[string]{Value: meaning, Name: s.T("column." + i18n.Key(meaning))})
	}
	return options
}

func sheetTableOptions(s *session) []form.Option[string] {
	var options []form.Option[string]
	for _, table := range workbook.TableNames() {
		options = append(options, form.Option[string]{Value: table, Name: s.T(i18n.Key(table))})
	}
	return options
}
