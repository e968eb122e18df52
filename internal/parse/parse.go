// Package parse reads times, dates, numbers and other values from a cell or from typed text, in French or English.
//
// The functions whose names start with Cell read a spreadsheet's cell, and give a [spreadsheet.Fault] if they cannot.
// [Clock], [Date] and the like read what the user types in a form, by the same rules. Their errors are sentences in
// the user's language.
package parse

import (
	"cmp"
	"errors"

	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// CellParser reads a value from a cell. With a fault, the value is zero.
type CellParser[T any] func(spreadsheet.Cell) (T, *spreadsheet.Fault)

// parseTyped reads a typed text as if it stood in a cell. An empty text is an error.
func parseTyped[T any](l *i18n.Language, text string, parser CellParser[T]) (T, error) {
	cell := spreadsheet.TextCell(text)
	if cell.Empty() {
		var zero T
		return zero, errors.New(l.T("cell.empty"))
	}
	value, fault := parser(cell)
	if fault != nil {
		return value, errors.New(fault.Message(l))
	}
	return value, nil
}

// unreadable makes a fault whose message quotes the cell.
func unreadable(key i18n.Key, cell spreadsheet.Cell) *spreadsheet.Fault {
	return &spreadsheet.Fault{Key: key, Value: cmp.Or(cell.Shown, cell.Stored)}
}
