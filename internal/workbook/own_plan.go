package workbook

import (
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// This file lets the workbook of [WritePlan] be read as a list. What the planning worked out is passed over.

// isOwnText reports whether a cell holds one of some messages, in either language.
func isOwnText(cell spreadsheet.Cell, keys ...i18n.Key) bool {
	folded := care.Fold(cell.Shown)
	return slices.ContainsFunc(keys, func(key i18n.Key) bool {
		return folded == care.Fold(i18n.English.T(key)) || folded == care.Fold(i18n.French.T(key))
	})
}

// isPlanSheet recognises the stops or the unplaced visits by their last heading.
func isPlanSheet(headings headingRow) bool {
	cells := headings.Cells
	return len(cells) > len(visitDetailColumns) && isOwnText(cells[len(cells)-1], "export.mind", "export.why")
}

// isPlanRemark recognises a column of a plan that is a result, such as the planned time.
func isPlanRemark(headings headingRow, index int) bool {
	return isPlanSheet(headings) && isOwnText(headings.Cell(index), "export.start", "export.mind", "export.why")
}

func holdsPlanTotals(headings headingRow) bool {
	return isOwnText(headings.Cell(len(headings.Cells)-1), "export.km")
}

// isPlanStop recognises a stop that is no visit, such as a return to the clinic.
func (r *row) isPlanStop() bool {
	return !r.fills(colFileNo, colName, colOrder) && isPlanSheet(r.table.headings)
}
