package workbook

import (
	"slices"
	"time"

	"tournee/internal/care"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// Choices are the user's answers about some files. The files themselves are never changed.
type Choices struct {
	// Passwords are keyed by the name of the file.
	Passwords map[string]string
	// ColumnMappings are keyed as [Preview.ColumnMapping] says.
	ColumnMappings map[string]care.ColumnMapping
	// CellOverrides holds texts that replace what the files hold.
	CellOverrides map[CellRef]string
	// SkippedRows holds the rows that are not to be read, each with Column 0.
	SkippedRows map[CellRef]bool
	SkipHidden  bool
	// With [parse.AnyOrder], an ambiguous date is an error unless another date in its column shows the order.
	DateOrder parse.DateOrder
	// Draws says which kinds of care are blood draws, by their folded names.
	Draws map[string]bool
	// Answers come before the ColumnMappings.
	Answers Answers
	// ImportDate is the day near which "Thursday" or "25 March" is sought, or 0 for tomorrow. A verification sets it.
	ImportDate care.Date
	// Local is the computer's time zone.
	Local *time.Location
}

// CellRef locates a cell.
type CellRef struct {
	// Table counts the sheets of all the files, from 1.
	Table int
	// Row counts from 1, as a spreadsheet shows it.
	Row int
	// Column counts from 0.
	Column int
}

func newChoices() Choices {
	return Choices{
		Passwords:      map[string]string{},
		ColumnMappings: map[string]care.ColumnMapping{},
		CellOverrides:  map[CellRef]string{},
		SkippedRows:    map[CellRef]bool{},
		Draws:          map[string]bool{},
		Local:          time.Local,
	}
}

// Choose changes the choices, and reads the files again with them.
func (f *ParsedFiles) Choose(change func(*Choices)) {
	change(&f.Choices)
	f.readAll()
}

// withOverrides gives a row with the user's corrections.
func (t *table) withOverrides(source spreadsheet.Row) spreadsheet.Row {
	lastColumn := len(source.Cells) - 1
	for ref, text := range t.files.Choices.CellOverrides {
		if ref.Table != t.number || ref.Row != source.Number {
			continue
		}
		source.Cells = slices.Clone(source.Cells)
		source.Set(ref.Column, spreadsheet.TextCell(text))
		// A row with one separator too many has its cells shifted. It stays an error until its last cell is corrected.
		if ref.Column == lastColumn {
			source.Fields = 0
		}
	}
	source.Cells = spreadsheet.TrimEmpty(source.Cells)
	return source
}

// isSkipped reports whether the user has chosen to leave a row out.
func (t *table) isSkipped(source spreadsheet.Row) bool {
	choices := t.files.Choices
	return choices.SkippedRows[CellRef{Table: t.number, Row: source.Number}] || source.Hidden && choices.SkipHidden
}
