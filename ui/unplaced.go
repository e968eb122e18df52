package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

const unplacedHeight = 42

// unplacedList shows the visits that no tour makes, and why.
type unplacedList struct {
	*i18n.Language
	content       fyne.CanvasObject
	board         *care.Board
	selected      care.VisitID
	title         *widget.RichText
	list          *widget.List
	byHand, place *kit.Button
}

func newUnplacedList(l *i18n.Language, h *hands) *unplacedList {
	u := &unplacedList{Language: l, board: new(care.Board), title: kit.Wrapped()}
	u.list = widget.NewList(
		func() int { return len(u.board.Unplaced) },
		func() fyne.CanvasObject {
			row := newGrip(func(*kit.Painter) {}, h, nil)
			row.LeastSize = fyne.NewSize(0, unplacedHeight)
			return row
		},
		func(i widget.ListItemID, o fyne.CanvasObject) {
			row, visit := o.(*grip), u.board.Unplaced[i]
			row.Draw = func(s *kit.Painter) { u.drawRow(s, visit) }
			row.pick = func(fyne.Position) care.Selection { return care.Selection{Visit: visit.Visit.ID} }
			row.Refresh()
		})
	u.byHand, u.place = kit.NewButton(l.T("action.by_hand"), nil, h.startByHand), kit.NewButton(l.T("replan.place_short"), nil, h.placeRest)
	u.content = container.NewBorder(kit.OnPanel(kit.Padded(1, 2, container.NewBorder(nil, nil, nil, container.NewHBox(u.byHand, u.place), u.title))), nil, nil, nil, u.list)
	return u
}

func (u *unplacedList) show(board *care.Board, selected care.Selection) {
	moved := selected.Visit != u.selected
	u.board, u.selected = board, selected.Visit
	kit.SetVisible(u.byHand, !board.Planned)
	kit.SetVisible(u.place, board.Planned)
	if board.Planned {
		kit.SetText(u.title, kit.Strong(u.Count("plan.to_place", len(board.Unplaced))))
	} else {
		kit.SetText(u.title, kit.Plain(u.T("plan.not_planned")))
	}
	u.list.Refresh()
	if i := slices.IndexFunc(board.Unplaced, func(v care.Unplaced) bool { return v.Visit.ID == u.selected }); moved && i >= 0 {
		u.list.ScrollTo(i)
	}
}

// heightFor is the room for the title and at most so many rows. Half a row more shows that it scrolls.
func (u *unplacedList) heightFor(rows float32) float32 {
	return u.title.MinSize().Height + min(float32(len(u.board.Unplaced)), rows-0.5)*(unplacedHeight+theme.Padding()) + 8
}

func (u *unplacedList) drawRow(s *kit.Painter, v care.Unplaced) {
	const left = 28
	if v.Visit.ID == u.selected {
		s.Box(0, 0, s.Width, s.Height, kit.ThemeColor(theme.ColorNameSelection))
	}
	if v.Visit.Blood {
		s.Diamond(15, 12, 6, kit.ThemeColor(kit.ColorQuiet))
	} else {
		s.Box(10, 7, 10, 10, kit.ThemeColor(kit.ColorQuiet)).CornerRadius = 5
	}
	name := kit.Strong(describe.Patient(u.Language, v.VisitDetail)).Truncated(s.Width / 2)
	secondColumn := max(230, left+name.Size().Width+12)
	s.Text(name, left, 12)
	task := describe.Task(u.Language, v.Visit.Task)
	detail := i18n.Line(v.Address.String(), v.Sector.Name, describe.OwnNurse(u.Language, v.VisitDetail))
	if v.Obstacle != care.NotPlanned {
		task, detail = i18n.Line(describe.Urgency(u.Language, v.Visit.Task), describe.Pins(u.Language, v.VisitDetail), task), describe.Obstacle(u.Language, v)
	}
	s.Text(kit.Plain(task).Truncated(s.Width-secondColumn-8), secondColumn, 12)
	s.Text(kit.Quiet(detail).Truncated(s.Width-left-8), left, 30)
}
