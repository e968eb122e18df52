package ui

import (
	"slices"
	"strconv"

	"tournee/internal/i18n"
	"tournee/internal/parse"
	"tournee/internal/workbook"
	"tournee/ui/internal/kit"
)

// correct opens the dialog for the cell, the column or the question that a problem names. Any other is only shown.
func (g *importGrid) correct(problem workbook.Problem) {
	row, column := g.reveal(problem)
	isAsked := slices.ContainsFunc(g.preview().Questions(), func(q workbook.Question) bool {
		return q.Open && q.Message == problem.Message
	})
	switch {
	case problem.IsQuestion && isAsked:
		g.editColumns(-1)
	case problem.IsQuestion:
		g.editColumns(-1, kit.Caution(problem.Message))
	case row >= 0:
		g.editCellWithMessage(row, max(column, 0), problem.Message)
	case column >= 0:
		g.editColumns(column)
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
	key, mapping := preview.ColumnMapping()
	wholeRow := workbook.CellRef{Table: cell.Table, Row: cell.Row}
	text := cell.Found
	skip := g.files.Choices.SkippedRows[wholeRow]
	valueKey := workbook.ValueKey(cell.Original)
	_, wasRemembered := mapping.Values[column][valueKey]
	mayRemember := preview.MayRemember(column) && cell.Original != ""
	// A value that can be read, such as a wrong hour, is usually wrong on this row alone.
	remember := mayRemember && (wasRemembered || cell.Unreadable)

	title := i18n.Line(preview.Name(), s.T("read.row", "number", strconv.Itoa(cell.Row)), preview.NameOnRow(cell.Row))
	f := s.newForm(title, kit.Strong(message), kit.Quiet(s.T("import.file_untouched")))
	f.Text("", &text).WithLabel(heading)
	if mayRemember {
		f.Checkbox("import.remember", &remember).WithHint(s.T("hint.remember_value", "value", cell.Original))
	}
	f.Checkbox("import.skip_row", &skip).WithHint(s.T("hint.skip_row"))

	f.AfterConfirm = func() {
		isChanged := text != parse.Text(cell.Found, false)
		g.choose(func(c *workbook.Choices) {
			c.SkippedRows[wholeRow] = skip
			switch {
			case remember && (isChanged || text != parse.Text(cell.Original, false)):
				c.ColumnMappings[key] = mapping.WithValue(column, valueKey, text)
				delete(c.CellOverrides, cell.CellRef)
			case wasRemembered && !remember:
				c.ColumnMappings[key] = mapping.WithoutValue(column, valueKey)
				c.CellOverrides[cell.CellRef] = text
			case isChanged:
				c.CellOverrides[cell.CellRef] = text
			}
		})
	}
	f.Show("common.ok", always)
}
