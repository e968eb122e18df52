package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/scene"
	"tournee/ui/internal/kit"
)

const (
	nameWidth   = 224
	rightMargin = 24
	axisHeight  = 26
	// Rows grow from the least height to fill the room that there is.
	leastRowHeight, mostRowHeight = 26, 40
)

// timeline shows one row for each tour. Nurses without a tour are folded into one more row.
type timeline struct {
	lang    *i18n.Language
	content fyne.CanvasObject
	drags   *dragController

	board    *care.Board
	colours  map[care.NurseID]scene.Colour
	hours    care.Hours
	selected care.Selection
	unfolded bool
	// heldHeight keeps the rows still under a drag.
	heldHeight float32

	axis   *kit.Drawing
	rows   *dragSource
	scroll *container.Scroll
}

func newTimeline(l *i18n.Language, board *care.Board, drags *dragController) *timeline {
	t := &timeline{lang: l, drags: drags}
	t.axis = kit.NewDrawing(t.drawAxis)
	t.axis.LeastSize = fyne.NewSize(0, axisHeight)
	t.rows = drags.newSource(t.drawRows, t.pick)
	t.rows.OnTap = t.tapped
	t.rows.OnHover = t.hovered
	t.scroll = container.NewVScroll(t.rows)
	legend := kit.NewDrawing(t.drawLegend)
	legend.LeastSize = fyne.NewSize(0, 24)
	t.content = container.NewBorder(t.axis, legend, nil, nil, t.scroll)
	t.show(board, care.Selection{})
	return t
}

func (t *timeline) show(board *care.Board, selected care.Selection) {
	moved := selected.Nurse != t.selected.Nurse
	t.board, t.colours, t.hours, t.selected = board, scene.Colours(board), hoursShown(board), selected
	// A day that is built by hand starts with every nurse in sight.
	t.unfolded = t.unfolded || board.Planned && len(board.Tours) == 0
	t.rows.LeastSize = fyne.NewSize(480, float32(t.rowCount())*max(t.heldHeight, leastRowHeight))
	t.axis.Refresh()
	t.scroll.Refresh()
	if row := slices.IndexFunc(board.Tours, func(tour care.Tour) bool { return tour.Nurse.ID == selected.Nurse }); moved && row >= 0 {
		kit.ScrollIntoView(t.scroll, float32(row)*t.rowHeight(), t.rowHeight())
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
	if t.heldHeight > 0 {
		return t.heldHeight
	}
	return min(max(t.rows.Size().Height/float32(max(t.rowCount(), 1)), leastRowHeight), mostRowHeight)
}

func (t *timeline) x(c care.Clock, width float32) float32 {
	return nameWidth + (width-nameWidth-rightMargin)*float32(c-t.hours.From)/float32(max(t.hours.To-t.hours.From, 1))
}

func (t *timeline) pick(at fyne.Position) care.Selection {
	row := int(at.Y / t.rowHeight())
	width := t.rows.Size().Width
	if row < 0 || row >= len(t.board.Tours) {
		return care.Selection{}
	}
	tour := t.board.Tours[row]
	for _, stop := range tour.Stops {
		if stop.Kind == care.AtVisit && t.x(stop.Start, width)-1 <= at.X && at.X <= t.x(stop.End, width)+1 {
			return care.Selection{Nurse: tour.Nurse.ID, Visit: stop.Detail.Visit.ID}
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
	t.drags.screen.choose(t.pick(at))
}

func (t *timeline) hovered(e *fyne.PointEvent) {
	if e == nil {
		t.drags.hover(care.Selection{}, fyne.Position{})
	} else {
		t.drags.hover(t.pick(e.Position), e.AbsolutePosition)
	}
}

// dropTarget is where a dragged visit would land.
type dropTarget struct {
	care.InsertionPoint
	// anywhere leaves the place in her tour to the program. Otherwise x marks it.
	anywhere bool
	x        float32
}

// aim finds the target under a point of the window. It also opens the fold, and scrolls at the edges.
func (t *timeline) aim(pointer fyne.Position, dragged care.VisitID) (dropTarget, bool) {
	inView := pointer.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(t.scroll))
	if size := t.scroll.Size(); inView.X < 0 || inView.X > size.Width || inView.Y < 0 || inView.Y > size.Height {
		return dropTarget{}, false
	}
	const edge = 14
	at := inView.Add(t.scroll.Offset)
	if top := min(max(at.Y-edge, 0), t.rows.Size().Height-2*edge); top >= 0 {
		kit.ScrollIntoView(t.scroll, top, 2*edge)
	}
	row := int(at.Y / t.rowHeight())
	tours := t.board.Tours
	switch idle := row - len(tours) - 1; {
	case idle == -1 && !t.unfolded:
		t.unfolded = true
		t.show(t.board, t.selected)
		return dropTarget{}, false
	case idle >= 0 && idle < len(t.board.Idle) && t.unfolded:
		return dropTarget{InsertionPoint: care.InsertionPoint{Nurse: t.board.Idle[idle].Nurse.ID}, anywhere: true}, true
	case idle >= -1:
		return dropTarget{}, false
	}
	aimed := dropTarget{InsertionPoint: care.InsertionPoint{Nurse: tours[row].Nurse.ID}, anywhere: at.X < nameWidth}
	width := t.rows.Size().Width
	aimed.x = t.x(tours[row].Leave, width)
	for _, stop := range tours[row].Stops {
		start := t.x(stop.Start, width)
		end := t.x(stop.End, width)
		switch {
		case stop.Kind != care.AtVisit || stop.Detail.Visit.ID == dragged:
		case at.X < (start+end)/2 && !stop.Begun:
			aimed.Before = stop.Detail.Visit.ID
			aimed.x = start - 3
			return aimed, true
		default:
			aimed.x = end + 3
		}
	}
	return aimed, true
}
