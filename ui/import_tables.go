package ui

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/workbook"
	"tournee/ui/internal/kit"
)

// The rows of the import screen's two tables.
type (
	importProblemRow    = numbered[workbook.Problem]
	importDifferenceRow = numbered[importer.Difference]
)

// errorsFirst returns a copy of some problems, with the errors before the warnings.
func errorsFirst(problems []workbook.Problem) []workbook.Problem {
	return slices.SortedStableFunc(slices.Values(problems), func(a, b workbook.Problem) int {
		return cmp.Compare(a.Severity, b.Severity) // "error" sorts before "warning"
	})
}

func severityName(s *session, severity workbook.Severity) string {
	return i18n.Capital(s.T("severity." + i18n.Key(severity)))
}

// newProblemTable lists what is wrong in the files. Selecting a problem shows its cell in the grid.
func (s *importScreen) newProblemTable() *kit.Table[int, importProblemRow] {
	key := numberOf[workbook.Problem]
	list := kit.NewTable(s.session.lang, key,
		kit.Column[importProblemRow]{Title: "import.what", Share: 10, Cell: s.severityCell, Rank: key},
		plainColumn("export.why", 62, func(r importProblemRow) string { return r.record.Message }),
		styledColumn("import.where", 30, kit.Quiet, s.problemLocation))
	list.SingleSelect = true
	list.EmptyText = s.session.T("import.no_problem")
	list.OnOpen = func() { s.grid.correct(list.Selected()[0].record) }
	list.OnSelectionChanged = func() {
		if list.HasOneSelected() {
			s.grid.reveal(list.Selected()[0].record)
		}
	}
	return list
}

func (s *importScreen) severityCell(r importProblemRow) kit.StyledText {
	name := severityName(s.session, r.record.Severity)
	if r.record.Severity == workbook.Error {
		return kit.Alarm(name)
	}
	return kit.Caution(name)
}

func (s *importScreen) problemLocation(r importProblemRow) string {
	problem := r.record
	if problem.Sheet != "" && problem.Sheet != problem.File {
		problem.File = "" // the sheet says enough
	}
	return problem.Where(s.session.lang)
}

// newDifferenceTable lists what the import would change in the clinic.
func (s *importScreen) newDifferenceTable() *kit.Table[int, importDifferenceRow] {
	key := numberOf[importer.Difference]
	details := func(r importDifferenceRow) string { return describe.Difference(s.session.lang, r.record) }
	list := kit.NewTable(s.session.lang, key,
		kit.Column[importDifferenceRow]{Title: "import.what", Share: 9, Cell: s.changeKindCell, Rank: key},
		plainColumn("import.record", 14, s.changedRecord),
		plainColumn("column.name", 18, func(r importDifferenceRow) string { return r.record.Who }),
		plainColumn("stops.nothing", 62, details))
	list.ReadOnly = true
	return list
}

func (s *importScreen) changeKindCell(r importDifferenceRow) kit.StyledText {
	if r.record.Suspicious() {
		return kit.Caution(s.session.T("import.check"))
	}
	kind := s.session.T("verdict." + i18n.Key(r.record.Kind))
	if r.record.Kind == importer.Gone {
		return kit.Caution(kind)
	}
	return kit.Strong(kind)
}

// changedRecord names the type of record that differs, with its date unless that is the default one.
func (s *importScreen) changedRecord(r importDifferenceRow) string {
	var otherDay string
	if r.record.Date != s.defaultDate() {
		otherDay = formatNonZero(r.record.Date, care.Date.String)
	}
	return i18n.Line(s.session.T("about."+i18n.Key(r.record.About)), otherDay)
}
