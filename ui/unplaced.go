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
	byHand, place *button
}

func newUnplacedList(l *i18n.Language, h *hands) *unplacedList {
	u := &unplacedList{Language: l, board: new(care.Board), title: wrapped()}
	u.list = widget.NewList(
		func() int { return len(u.board.Unplaced) },
		func() fyne.CanvasObject {
			row := newGrip(func(*sketch) {}, h, nil)
			row.least = fyne.NewSize(0, unplacedHeight)
			return row
		},
		func(i widget.ListItemID, o fyne.CanvasObject) {
			row, visit := o.(*grip), u.board.Unplaced[i]
			row.draw = func(s *sketch) { u.drawRow(s, visit) }
			row.pick = func(fyne.Position) care.Selection { return care.Selection{Visit: visit.Visit.ID} }
			row.Refresh()
		})
	u.byHand, u.place = newButton(l.T("action.by_hand"), nil, h.startByHand), newButton(l.T("replan.place_short"), nil, h.placeRest)
	u.content = container.NewBorder(onPanel(padded(1, 2, container.NewBorder(nil, nil, nil, container.NewHBox(u.byHand, u.place), u.title))), nil, nil, nil, u.list)
	return u
}

func (u *unplacedList) show(board *care.Board, selected care.Selection) {
	moved := selected.Visit != u.selected
	u.board, u.selected = board, selected.Visit
	setShown(u.byHand, !board.Planned)
	setShown(u.place, board.Planned)
	if board.Planned {
		setPhrases(u.title, strong(u.Count("plan.to_place", len(board.Unplaced))))
	} else {
		setPhrases(u.title, plain(u.T("plan.not_planned")))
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

func (u *unplacedList) drawRow(s *sketch, v care.Unplaced) {
	const left = 28
	if v.Visit.ID == u.selected {
		s.box(0, 0, s.width, s.height, themed(theme.ColorNameSelection))
	}
	if v.Visit.Blood {
		s.diamond(15, 12, 6, themed(colorQuiet))
	} else {
		s.box(10, 7, 10, 10, themed(colorQuiet)).CornerRadius = 5
	}
	name := strong(describe.Patient(u.Language, v.VisitDetail)).within(s.width / 2)
	secondColumn := max(230, left+name.size().Width+12)
	s.write(name, left, 12)
	task := describe.Task(u.Language, v.Visit.Task)
	detail := i18n.Line(v.Address.String(), v.Sector.Name, describe.OwnNurse(u.Language, v.VisitDetail))
	if v.Obstacle != care.NotPlanned {
		task, detail = i18n.Line(describe.Urgency(u.Language, v.Visit.Task), describe.Pins(u.Language, v.VisitDetail), task), describe.Obstacle(u.Language, v)
	}
	s.write(plain(task).within(s.width-secondColumn-8), secondColumn, 12)
	s.write(quiet(detail).within(s.width-left-8), left, 30)
}
