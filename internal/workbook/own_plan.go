package workbook

import (
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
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

// isSecondPart recognises, by its remark, the row of a plan for the second nurse of a visit.
func isSecondPart(r *row) bool {
	if !isPlanSheet(r.table.headings) {
		return false
	}
	remark := r.source.Cell(len(r.table.headings.Cells) - 1).Shown
	return slices.ContainsFunc([]*i18n.Language{i18n.English, i18n.French}, func(l *i18n.Language) bool {
		return strings.HasPrefix(remark, l.T("form.second_nurse")) ||
			strings.HasPrefix(remark, l.T("obstacle.second_part"))
	})
}

// joinSecondParts gives each second nurse of a plan to the first row for the same care that has none.
func (f *ParsedFiles) joinSecondParts() {
	for _, second := range f.secondParts {
		i := slices.IndexFunc(f.List.Visits, func(first importer.VisitRow) bool {
			return first.Identity() == second.Identity() && first.Care == second.Care && !first.Second.Needed
		})
		if i < 0 {
			continue
		}
		first := &f.List.Visits[i]
		first.Second.Needed = true
		if second.Duration < first.Duration {
			first.Second.Stay = second.Duration
		}
		first.SecondAssigned = second.Assigned
		first.SecondOrder = second.Order
	}
}
