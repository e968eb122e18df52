package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// showChanges opens a dialog on how two plans differ: an introduction, the figures, and the visits that moved.
func showChanges(
	s *session,
	title string,
	changes care.PlanDiff,
	introduction []kit.StyledText,
	buttons ...kit.DialogButton,
) {
	const (
		width   = 940
		maxRows = 9
	)
	table := newMovesTable(s.lang)
	table.SetRows(slices.Concat(changes.Moves, changes.Retimed))
	rows := len(table.Rows())
	height := float32(min(rows, maxRows)+1)*kit.TableRowHeight + 4
	moves := container.NewStack(kit.Spacer(0, height), table.Content)
	kit.SetVisible(moves, rows > 0)

	text := kit.Wrapped(slices.Concat(introduction, describeChanges(s.lang, changes))...)
	content := kit.VStack(text, kit.OnPanel(newChangedFigures(s.lang, changes)), kit.Gap(6), moves)
	table.OnEscape = s.ask(title, width, content, buttons...)
}

// describeChanges counts the visits that moved, and names the pins that are lost and the nurses who join.
func describeChanges(l *i18n.Language, changes care.PlanDiff) []kit.StyledText {
	const maxNamed = 4
	var lines []kit.StyledText
	for _, broken := range changes.BrokenPins[:min(len(changes.BrokenPins), maxNamed)] {
		pins := describe.Pins(l, broken.VisitDetail)
		lines = append(lines, kit.Caution(l.T("changes.unheld", "patient", broken.Patient.Label(), "decided", pins)))
	}
	if more := len(changes.BrokenPins) - maxNamed; more > 0 {
		lines = append(lines, kit.Caution(l.Count("import.more", more)))
	}

	counts := l.Count("changes.moved", len(changes.Moves))
	if len(changes.Retimed) > 0 {
		counts = i18n.Line(counts, l.Count("changes.retimed", len(changes.Retimed)))
	}
	lines = append(lines, kit.Plain(counts))

	for _, detail := range changes.Unpinned[:min(len(changes.Unpinned), maxNamed)] {
		text := l.T("changes.unpinned", "patient", detail.Patient.Label(), "nurse", detail.PinnedTo)
		lines = append(lines, kit.Caution(text))
	}
	if len(changes.Joining) > 0 && changes.Before.Nurses > 0 {
		lines = append(lines, kit.Strong(l.T("changes.joining", "names", nursesToCall(changes.Joining))))
	}
	return lines
}

// newChangedFigures shows the figures of the new plan, each with its earlier value if that differs.
func newChangedFigures(l *i18n.Language, changes care.PlanDiff) fyne.CanvasObject {
	// Each figure takes the width that it needs, since columns as wide as the longest name would not fit.
	row := container.NewHBox()
	for _, comparison := range describe.Compare(l, false, changes.Before, changes.After) {
		name := kit.Caption(comparison.What)
		before := comparison.Figures[0]
		after := comparison.Figures[1]
		if before == after {
			row.Add(kit.RichText(name, kit.Plain(after)))
		} else {
			row.Add(kit.RichText(name, kit.Strong(after), kit.Quiet(l.T("changes.was", "figure", before))))
		}
		row.Add(layout.NewSpacer())
	}
	return row
}

func newMovesTable(l *i18n.Language) *kit.Table[care.VisitID, care.Move] {
	nurseCell := func(nurse care.Nurse) kit.StyledText {
		if nurse.ID == 0 {
			return kit.Caution(l.T("cli.unplaced"))
		}
		return kit.Plain(nurse.Label())
	}
	careCell := func(m care.Move) kit.StyledText {
		task := m.Detail.Visit.Task
		if m.To.ID == 0 {
			return kit.Plain(i18n.Line(describe.Care(l, task), describe.Urgency(l, task)))
		}
		return kit.Plain(describe.Care(l, task))
	}
	columns := []kit.Column[care.Move]{
		{
			Title: "sheet.patient",
			Share: 22,
			Cell:  func(m care.Move) kit.StyledText { return kit.Strong(describe.Patient(l, m.Detail)) },
			Rank:  kit.KeepOrder[care.Move],
		},
		{Title: "column.care", Share: 23, Cell: careCell},
		{Title: "changes.from", Share: 19, Cell: func(m care.Move) kit.StyledText { return nurseCell(m.From) }},
		{
			Title: "changes.earlier_time",
			Share: 9,
			Cell:  func(m care.Move) kit.StyledText { return kit.Quiet(formatNonZero(m.Was, l.Clock)) },
		},
		{Title: "changes.to", Share: 19, Cell: func(m care.Move) kit.StyledText { return nurseCell(m.To) }},
		{
			Title: "sheet.time",
			Share: 8,
			Cell:  func(m care.Move) kit.StyledText { return kit.Plain(formatNonZero(m.Start, l.Clock)) },
			Rank:  func(m care.Move) int { return int(m.Start) },
		},
	}
	table := kit.NewTable(l, func(m care.Move) care.VisitID { return m.Detail.Visit.ID }, columns...)
	table.ReadOnly = true
	return table
}

// undoOrKeepButtons are the buttons under changes that are already made.
func undoOrKeepButtons(s *session) []kit.DialogButton {
	return []kit.DialogButton{{Label: "changes.undo", Do: s.undo}, {Label: "changes.keep"}}
}
