package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/scene"
	"tournee/internal/words"
)

const (
	nameWidth   = 178
	rightMargin = 24
	axisHeight  = 26
	// Rows grow from the least height to fill the room that there is.
	leastRowHeight, mostRowHeight = 28, 40
)

// timeline shows one row for each tour. Nurses without a tour are folded into one more row.
type timeline struct {
	*words.Language
	content  fyne.CanvasObject
	onSelect func(care.Selection)
	onHover  func(care.Selection, fyne.Position)

	board    *care.Board
	colours  map[care.NurseID]scene.Colour
	hours    care.Hours
	selected care.Selection
	unfolded bool

	axis   *drawing
	rows   *touchable
	scroll *container.Scroll
}

func newTimeline(l *words.Language, board *care.Board) *timeline {
	t := &timeline{Language: l}
	t.axis = newDrawing(t.drawAxis)
	t.axis.least = fyne.NewSize(0, axisHeight)
	t.rows = newTouchable(t.drawRows, t.tapped, t.hovered)
	t.scroll = container.NewVScroll(t.rows)
	legend := newDrawing(t.drawLegend)
	legend.least = fyne.NewSize(0, 24)
	t.content = container.NewBorder(t.axis, legend, nil, nil, t.scroll)
	t.show(board, care.Selection{})
	return t
}

func (t *timeline) show(board *care.Board, selected care.Selection) {
	moved := selected.Nurse != t.selected.Nurse
	t.board, t.colours, t.hours, t.selected = board, scene.Colours(board), hoursShown(board), selected
	t.rows.least = fyne.NewSize(480, float32(t.rowCount())*leastRowHeight)
	t.axis.Refresh()
	t.scroll.Refresh()
	if row := slices.IndexFunc(board.Tours, func(tour care.Tour) bool { return tour.Nurse.ID == selected.Nurse }); moved && row >= 0 {
		reveal(t.scroll, float32(row)*t.rowHeight(), t.rowHeight())
	}
}

// reveal scrolls as little as it takes to show a stretch of the content.
func reveal(scroll *container.Scroll, top, height float32) {
	if y := min(max(scroll.Offset.Y, top+height-scroll.Size().Height), top); y != scroll.Offset.Y {
		scroll.ScrollToOffset(fyne.NewPos(0, y))
	}
}

// hoursShown holds the shifts and tours on the board, in whole half hours.
func hoursShown(b *care.Board) care.Hours {
	var all []care.Clock
	for _, tour := range b.Tours {
		all = append(all, tour.Hours.From, tour.Hours.To, tour.Leave, tour.Back())
	}
	if len(all) == 0 {
		for _, duty := range b.Idle {
			all = append(all, duty.Hours.From, duty.Hours.To)
		}
	}
	if len(all) == 0 {
		all = []care.Clock{b.Settings.Hours.From, b.Settings.Hours.To}
	}
	return care.Hours{From: slices.Min(all) / 30 * 30, To: (slices.Max(all) + 29) / 30 * 30}
}

func (t *timeline) rowCount() int {
	rows := len(t.board.Tours)
	if len(t.board.Idle) > 0 {
		rows++
	}
	if t.unfolded {
		rows += len(t.board.Idle)
	}
	return rows
}

func (t *timeline) rowHeight() float32 {
	return min(max(t.rows.Size().Height/float32(max(t.rowCount(), 1)), leastRowHeight), mostRowHeight)
}

func (t *timeline) x(c care.Clock, width float32) float32 {
	return nameWidth + (width-nameWidth-rightMargin)*float32(c-t.hours.From)/float32(max(t.hours.To-t.hours.From, 1))
}

func (t *timeline) pick(at fyne.Position) care.Selection {
	row, width := int(at.Y/t.rowHeight()), t.rows.Size().Width
	if row < 0 || row >= len(t.board.Tours) {
		return care.Selection{}
	}
	tour := t.board.Tours[row]
	for _, stop := range tour.Stops {
		if stop.Kind == care.AtVisit && t.x(stop.Start, width)-1 <= at.X && at.X <= t.x(stop.End, width)+1 {
			return care.Selection{Nurse: tour.Nurse.ID, Visit: stop.Call.Visit.ID}
		}
	}
	return care.Selection{Nurse: tour.Nurse.ID}
}

func (t *timeline) tapped(at fyne.Position) {
	if int(at.Y/t.rowHeight()) == len(t.board.Tours) && len(t.board.Idle) > 0 {
		t.unfolded = !t.unfolded
		t.show(t.board, t.selected)
		return
	}
	t.onSelect(t.pick(at))
}

func (t *timeline) hovered(e *fyne.PointEvent) {
	if e == nil {
		t.onHover(care.Selection{}, fyne.Position{})
	} else {
		t.onHover(t.pick(e.Position), e.AbsolutePosition)
	}
}
