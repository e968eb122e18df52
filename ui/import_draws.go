package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/workbook"
	"tournee/ui/internal/kit"
)

// drawsNotice says which of the new kinds of care are taken for blood draws. It is empty if none is.
func (s *importScreen) drawsNotice() kit.StyledText {
	const maxNames = 8
	var names []string
	for _, kind := range s.files.NewKinds {
		if kind.Blood {
			names = append(names, kit.Plain(kind.Name).Truncated(240).Text)
		}
	}
	if len(names) == 0 {
		return kit.StyledText{}
	}
	return kit.Caution(s.session.T("import.draws", "names", i18n.ShortList(names, maxNames)))
}

// chooseDraws lets the user correct which of the new kinds of care are blood draws.
func (s *importScreen) chooseDraws() {
	const maxKinds = 300
	kinds := slices.Clone(s.files.NewKinds)
	slices.SortStableFunc(kinds, func(a, b importer.NewKind) int {
		return strings.Compare(care.Fold(a.Name), care.Fold(b.Name))
	})
	kinds = kinds[:min(len(kinds), maxKinds)]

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
