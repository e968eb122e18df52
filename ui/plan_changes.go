package ui

import (
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

func showChanges(s *session, title string, changes care.PlanDiff, above []kit.StyledText, answers ...kit.DialogButton) {
	for _, u := range changes.BrokenPins[:min(len(changes.BrokenPins), 4)] {
		above = append(above, kit.Caution(s.T("changes.unheld", "patient", u.Patient.Label(), "decided", describe.Pins(s.lang, u.VisitDetail))))
	}
	if more := len(changes.BrokenPins) - 4; more > 0 {
		above = append(above, kit.Caution(s.Count("import.more", more)))
	}
	above = append(above, kit.Plain(i18n.Line(s.Count("changes.moved", len(changes.Moves)), formatNonZero(len(changes.Retimed), func(n int) string { return s.Count("changes.retimed", n) }))))
	for _, call := range changes.Unpinned[:min(len(changes.Unpinned), 4)] {
		above = append(above, kit.Caution(s.T("changes.unpinned", "patient", call.Patient.Label(), "nurse", call.PinnedTo)))
	}
	if len(changes.Joining) > 0 && changes.Before.Nurses > 0 {
		above = append(above, kit.Strong(s.T("changes.joining", "names", nurseLabels(changes.Joining))))
	}
	comparisons := describe.Compare(s.lang, false, changes.Before, changes.After)
	figures := container.NewGridWithColumns(len(comparisons))
	for _, c := range comparisons {
		if before, after := c.Figures[0], c.Figures[1]; before == after {
			figures.Add(kit.RichText(kit.Caption(c.What), kit.Plain(after)))
		} else {
			figures.Add(kit.RichText(kit.Caption(c.What), kit.Strong(after), kit.Quiet(s.T("changes.was", "figure", before))))
		}
	}
	nurse := func(n care.Nurse) kit.StyledText {
		if n.ID == 0 {
			return kit.Caution(s.T("cli.unplaced"))
		}
		return kit.Plain(n.Label())
	}
	type col = kit.Column[care.Move]
	list := kit.NewTable(s.lang, func(m care.Move) care.VisitID { return m.Detail.Visit.ID },
		col{Title: "sheet.patient", Share: 22, Cell: func(m care.Move) kit.StyledText { return kit.Strong(describe.Patient(s.lang, m.Detail)) }, Rank: kit.KeepOrder[care.Move]},
		col{Title: "column.care", Share: 23, Cell: func(m care.Move) kit.StyledText {
			return kit.Plain(i18n.Line(describe.Care(s.lang, m.Detail.Visit.Task), formatNonZero(m.To.ID == 0, func(bool) string { return describe.Urgency(s.lang, m.Detail.Visit.Task) })))
		}},
		col{Title: "changes.from", Share: 19, Cell: func(m care.Move) kit.StyledText { return nurse(m.From) }},
		col{Title: "changes.earlier_time", Share: 9, Cell: func(m care.Move) kit.StyledText { return kit.Quiet(formatNonZero(m.Was, s.lang.Clock)) }},
		col{Title: "changes.to", Share: 19, Cell: func(m care.Move) kit.StyledText { return nurse(m.To) }},
		col{Title: "sheet.time", Share: 8, Cell: func(m care.Move) kit.StyledText { return kit.Plain(formatNonZero(m.Start, s.lang.Clock)) }, Rank: func(m care.Move) int { return int(m.Start) }})
	list.ReadOnly = true
	list.SetRows(append(changes.Moves, changes.Retimed...))
	moves := container.NewStack(kit.Spacer(0, float32(min(len(list.Rows()), 9)+1)*kit.TableRowHeight+4), list.Content)
	kit.SetVisible(moves, len(list.Rows()) > 0)
	content := kit.VStack(kit.Wrapped(above...), kit.OnPanel(figures), kit.Gap(6), moves)
	list.OnEscape = s.ask(title, 940, content, answers...)
}
