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
	lang          *i18n.Language
	content       fyne.CanvasObject
	board         *care.Board
	selected      care.VisitID
	title         *widget.RichText
	list          *widget.List
	byHand, place *kit.Button
}

func newUnplacedList(l *i18n.Language, drags *dragController, planner *planner) *unplacedList {
	u := &unplacedList{lang: l, board: new(care.Board), title: kit.Wrapped()}
	u.list = widget.NewList(
		func() int { return len(u.board.Unplaced) },
		func() fyne.CanvasObject {
			row := drags.newSource(func(*kit.Painter) {}, nil)
			row.LeastSize = fyne.NewSize(0, unplacedHeight)
			return row
		},
		func(i widget.ListItemID, o fyne.CanvasObject) {
			row, visit := o.(*dragSource), u.board.Unplaced[i]
			row.Draw = func(p *kit.Painter) { u.drawRow(p, visit) }
			row.selectionAt = func(fyne.Position) care.Selection { return care.Selection{Visit: visit.Visit.ID} }
			row.Refresh()
		})
	u.byHand, u.place = kit.NewButton(l.T("action.by_hand"), nil, planner.startByHand), kit.NewButton(l.T("replan.place_short"), nil, planner.placeRest)
	u.content = container.NewBorder(kit.OnPanel(kit.Padded(1, 2, container.NewBorder(nil, nil, nil, container.NewHBox(u.byHand, u.place), u.title))), nil, nil, nil, u.list)
	return u
}

func (u *unplacedList) show(board *care.Board, selected care.Selection) {
	moved := selected.Visit != u.selected
	u.board, u.selected = board, selected.Visit
	kit.SetVisible(u.byHand, !board.Planned)
	kit.SetVisible(u.place, board.Planned)
	if board.Planned {
		kit.SetText(u.title, kit.Strong(u.lang.Count("plan.to_place", len(board.Unplaced))))
	} else {
		kit.SetText(u.title, kit.Plain(u.lang.T("plan.not_planned")))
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

func (u *unplacedList) drawRow(p *kit.Painter, v care.Unplaced) {
	const left = 28
	if v.Visit.ID == u.selected {
		p.Box(0, 0, p.Width, p.Height, kit.ThemeColor(theme.ColorNameSelection))
	}
	if v.Visit.Blood {
		p.Diamond(15, 12, 6, kit.ThemeColor(kit.ColorQuiet))
	} else {
		p.Box(10, 7, 10, 10, kit.ThemeColor(kit.ColorQuiet)).CornerRadius = 5
	}
	name := kit.Strong(describe.Patient(u.lang, v.VisitDetail)).Truncated(p.Width / 2)
	secondColumn := max(230, left+name.Size().Width+12)
	p.Text(name, left, 12)
	task := describe.Task(u.lang, v.Visit.Task)
	detail := i18n.Line(v.Address.String(), v.Sector.Name, describe.OwnNurse(u.lang, v.VisitDetail))
	if v.Obstacle != care.NotPlanned {
		task, detail = i18n.Line(describe.Urgency(u.lang, v.Visit.Task), describe.Pins(u.lang, v.VisitDetail), task), describe.Obstacle(u.lang, v)
	}
	p.Text(kit.Plain(task).Truncated(p.Width-secondColumn-8), secondColumn, 12)
	p.Text(kit.Quiet(detail).Truncated(p.Width-left-8), left, 30)
}
