package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/workbook"
	"tournee/ui/internal/kit"
)

// drawsTaken says which of the new kinds of care are taken for blood draws.
func (s *importScreen) drawsTaken() kit.StyledText {
	const mostNamed = 8
	var names []string
	for _, kind := range s.reading.NewKinds {
		if kind.Blood {
			names = append(names, kit.Plain(kind.Name).Truncated(240).Text)
		}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], "…")
	}
	if len(names) > 0 {
		return kit.Caution(s.session.T("import.draws", "names", strings.Join(names, ", ")))
	}
	return kit.StyledText{}
}

// chooseDraws lets the user correct which of the new kinds of care are blood draws.
func (s *importScreen) chooseDraws() {
	const mostShown = 300
	kinds := slices.Clone(s.reading.NewKinds)
	slices.SortStableFunc(kinds, func(a, b importer.NewKind) int { return strings.Compare(care.Fold(a.Name), care.Fold(b.Name)) })
	kinds = kinds[:min(len(kinds), mostShown)]
	f := s.session.newForm(s.session.T("import.choose_draws"), kit.Plain(s.session.T("hint.draws")))
	grid := container.NewGridWithColumns(2)
	boxes := make([]*kit.Checkbox, len(kinds))
	for i, kind := range kinds {
		boxes[i] = kit.NewCheckbox(kit.Plain(kind.Name).Truncated(380).Text, kind.Blood, f.HandleKey)
		grid.Add(boxes[i])
	}
	f.AddRow(grid)
	f.AfterConfirm = func() {
		s.choose(func(c *workbook.Choices) {
			for i, kind := range kinds {
				c.Draws[care.Fold(kind.Name)] = boxes[i].Checked
			}
		})
	}
	f.Show("common.ok", always)
}
