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
	lang    *i18n.Language
	content fyne.CanvasObject

	board    *care.Board
	selected care.VisitID

	title        *widget.RichText
	list         *widget.List
	byHandButton *kit.Button
	placeButton  *kit.Button
}

func newUnplacedList(l *i18n.Language, drags *dragController, planner *planner) *unplacedList {
	u := &unplacedList{
		lang:         l,
		board:        new(care.Board),
		title:        kit.Wrapped(),
		byHandButton: kit.NewButton(l.T("action.by_hand"), nil, planner.startByHand),
		placeButton:  kit.NewButton(l.T("replan.place_short"), nil, planner.placeRest),
	}
	newRow := func() fyne.CanvasObject {
		row := drags.newSource(func(*kit.Painter) {}, nil)
		row.LeastSize = fyne.NewSize(0, unplacedHeight)
		return row
	}
	u.list = widget.NewList(func() int { return len(u.board.Unplaced) }, newRow, u.updateRow)

	header := container.NewBorder(nil, nil, nil, container.NewHBox(u.byHandButton, u.placeButton), u.title)
	u.content = container.NewBorder(kit.OnPanel(kit.Padded(1, 2, header)), nil, nil, nil, u.list)
	return u
}

func (u *unplacedList) updateRow(index widget.ListItemID, object fyne.CanvasObject) {
	unplaced := u.board.Unplaced[index]
	row := object.(*dragSource)
	row.Draw = func(p *kit.Painter) { u.drawRow(p, unplaced) }
	row.selectionAt = func(fyne.Position) care.Selection { return care.Selection{Visit: unplaced.Visit.ID} }
	row.Refresh()
}

// show redraws the list, and scrolls to a newly selected visit.
func (u *unplacedList) show(board *care.Board, selected care.Selection) {
	visitChanged := selected.Visit != u.selected
	u.board = board
	u.selected = selected.Visit

	kit.SetVisible(u.byHandButton, !board.Planned)
	kit.SetVisible(u.placeButton, board.Planned)
	if board.Planned {
		kit.SetText(u.title, kit.Strong(u.lang.Count("plan.to_place", len(board.Unplaced))))
	} else {
		kit.SetText(u.title, kit.Plain(u.lang.T("plan.not_planned")))
	}
	u.list.Refresh()

	index := slices.IndexFunc(board.Unplaced, func(v care.Unplaced) bool { return v.Visit.ID == u.selected })
	if visitChanged && index >= 0 {
		u.list.ScrollTo(index)
	}
}

// heightFor returns the height for the title and at most maxRows rows. The last is cut in half to show that it scrolls.
func (u *unplacedList) heightFor(maxRows float32) float32 {
	rows := min(float32(len(u.board.Unplaced)), maxRows-0.5)
	return u.title.MinSize().Height + rows*(unplacedHeight+theme.Padding()) + 8
}

func (u *unplacedList) drawRow(p *kit.Painter, v care.Unplaced) {
	const (
		indent     = 28
		firstLine  = 12
		secondLine = 30
	)
	if v.Visit.ID == u.selected {
		drawSelectedBackground(p)
	}
	if v.Visit.Blood {
		p.Diamond(15, firstLine, 6, kit.ThemeColor(kit.ColorQuiet))
	} else {
		p.Box(10, firstLine-5, 10, 10, kit.ThemeColor(kit.ColorQuiet)).CornerRadius = 5
	}

	task := describe.Task(u.lang, v.Visit.Task)
	detail := i18n.Line(v.Address.String(), v.Sector.Name, describe.OwnNurse(u.lang, v.VisitDetail))
	if v.Obstacle != care.NotPlanned {
		task = i18n.Line(describe.Urgency(u.lang, v.Visit.Task), describe.Pins(u.lang, v.VisitDetail), task)
		detail = describe.Obstacle(u.lang, v)
	}

	name := kit.Strong(describe.Patient(u.lang, v.VisitDetail)).Truncated(p.Width / 2)
	secondColumn := max(230, indent+name.Size().Width+12)
	p.Text(name, indent, firstLine)
	p.Text(kit.Plain(task).Truncated(p.Width-secondColumn-8), secondColumn, firstLine)
	p.Text(kit.Quiet(detail).Truncated(p.Width-indent-8), indent, secondLine)
}
