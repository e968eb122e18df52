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
	// nameWidth is the width of the column of names, left of the time axis.
	nameWidth    = 224
	rightMargin  = 24
	axisHeight   = 26
	legendHeight = 24
	minRowWidth  = 480

	// Rows grow from the minimum height to fill the available space.
	minRowHeight = 26
	maxRowHeight = 40
)

// timeline shows one row for each tour. Nurses without a tour are folded into one more row.
type timeline struct {
	lang    *i18n.Language
	content fyne.CanvasObject
	drags   *dragController

	board    *care.Board
	colours  map[care.NurseID]scene.Colour
	view     timeView
	selected care.Selection
	// unfolded is set when each idle nurse has a row.
	unfolded bool
	// frozenRowHeight keeps the rows still during a drag. It is zero at other times.
	frozenRowHeight float32

	axis     *kit.Drawing
	controls *timelineControls
	legend   *kit.Drawing
	rows     *dragSource
	scroll   *container.Scroll
}

func newTimeline(l *i18n.Language, board *care.Board, drags *dragController) *timeline {
	t := &timeline{lang: l, drags: drags, board: board}
	t.axis = kit.NewDrawing(t.drawAxis)
	t.axis.LeastSize = fyne.NewSize(0, axisHeight)

	t.rows = drags.newSource(t.drawRows, t.selectionAt)
	t.rows.OnTap = t.tapped
	t.rows.OnHover = t.hovered
	t.rows.onPan = t.pan
	t.scroll = container.NewVScroll(t.rows)

	t.legend = kit.NewDrawing(t.drawLegend)
	t.legend.LeastSize = fyne.NewSize(0, legendHeight)

	t.controls = newTimelineControls(t)
	t.content = container.NewBorder(container.NewStack(t.axis, t.controls.content), t.legend, nil, nil, t.scroll)
	t.show(board, care.Selection{})
	return t
}

// show redraws the timeline, and scrolls to a newly selected tour, and to the selected visit if that is new or has
// moved.
func (t *timeline) show(board *care.Board, selected care.Selection) {
	nurseChanged := selected.Nurse != t.selected.Nurse
	before, _ := t.selectedStop()
	t.board = board
	t.colours = scene.Colours(board)
	t.view.setWhole(hoursOfBoard(board))
	t.selected = selected
	if stop, found := t.selectedStop(); found && (stop.Start != before.Start || nurseChanged) {
		t.view.reveal(care.Hours{From: stop.Start, To: stop.End})
	}
	if board.Planned && len(board.Tours) == 0 {
		// A day that is built by hand starts with every nurse in sight.
		t.unfolded = true
	}

	t.rows.LeastSize = fyne.NewSize(minRowWidth, float32(t.rowCount())*max(t.frozenRowHeight, minRowHeight))
	t.redraw()

	row := slices.IndexFunc(board.Tours, func(tour care.Tour) bool { return tour.Nurse.ID == selected.Nurse })
	if nurseChanged && row >= 0 {
		kit.ScrollIntoView(t.scroll, float32(row)*t.rowHeight(), t.rowHeight())
	}
}

func (t *timeline) redraw() {
	t.controls.refresh()
	t.axis.Refresh()
	t.legend.Refresh()
	t.scroll.Refresh()
}

func (t *timeline) selectedStop() (stop care.Stop, found bool) {
	tour, _ := t.board.Tour(t.selected.Nurse)
	if i, placed := tour.StopOf(t.selected.Visit); placed && t.selected.Visit != 0 {
		return tour.Stops[i], true
	}
	return care.Stop{}, false
}

// hoursOfBoard returns the span of the tours, or else of the shifts, widened to whole half hours.
func hoursOfBoard(b *care.Board) care.Hours {
	if len(b.Tours) > 0 {
		return hoursOfTours(b.Tours)
	}
	var all []care.Clock
	for _, duty := range b.Idle {
		all = append(all, duty.Hours.From, duty.Hours.To)
	}
	if len(all) == 0 {
		all = []care.Clock{b.Settings.Hours.From, b.Settings.Hours.To}
	}
	return halfHoursAround(all)
}

// hoursOfTours returns the span of one tour or more, with their shifts, widened to whole half hours.
func hoursOfTours(tours []care.Tour) care.Hours {
	var all []care.Clock
	for _, tour := range tours {
		all = append(all, tour.Hours.From, tour.Hours.To, tour.Leave, tour.Back())
	}
	return halfHoursAround(all)
}

func halfHoursAround(all []care.Clock) care.Hours {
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
	if t.frozenRowHeight > 0 {
		return t.frozenRowHeight
	}
	available := t.rows.Size().Height / float32(max(t.rowCount(), 1))
	return min(max(available, minRowHeight), maxRowHeight)
}

// rowAt returns the index of the row at a position, which may be out of range.
func (t *timeline) rowAt(at fyne.Position) int { return int(at.Y / t.rowHeight()) }

// x returns the horizontal position of a time in a drawing of the given width.
func (t *timeline) x(c care.Clock, width float32) float32 {
	return nameWidth + (width-nameWidth-rightMargin)*t.view.fraction(c)
}

// selectionAt returns the visit at a position, or else the tour of that row, or else nothing.
func (t *timeline) selectionAt(at fyne.Position) care.Selection {
	row := t.rowAt(at)
	if row < 0 || row >= len(t.board.Tours) {
		return care.Selection{}
	}

	tour := t.board.Tours[row]
	width := t.rows.Size().Width
	if at.X < nameWidth-1 || at.X > width-rightMargin+1 {
		// Visits that are scrolled out of sight lie there.
		return care.Selection{Nurse: tour.Nurse.ID}
	}
	for _, stop := range tour.Stops {
		if stop.Kind == care.AtVisit && t.x(stop.Start, width)-1 <= at.X && at.X <= t.x(stop.End, width)+1 {
			return care.Selection{Nurse: tour.Nurse.ID, Visit: stop.Detail.Visit.ID}
		}
	}
	return care.Selection{Nurse: tour.Nurse.ID}
}

func (t *timeline) tapped(at fyne.Position) {
	if t.rowAt(at) == len(t.board.Tours) && len(t.board.Idle) > 0 {
		t.setUnfolded(!t.unfolded)
		return
	}
	t.drags.screen.choose(t.selectionAt(at))
}

func (t *timeline) setUnfolded(unfolded bool) {
	t.unfolded = unfolded
	t.show(t.board, t.selected)
}

func (t *timeline) hovered(e *fyne.PointEvent) {
	if e == nil {
		t.drags.hover(care.Selection{}, fyne.Position{})
		return
	}
	t.drags.hover(t.selectionAt(e.Position), e.AbsolutePosition)
}

// dropTarget is where a dragged visit would land.
type dropTarget struct {
	point care.InsertionPoint
	// anywhere leaves the position in the nurse's tour to the program. Otherwise x marks it.
	anywhere bool
	x        float32
}

// dragOver returns the drop target under a point of the window, if there is one. It scrolls when the pointer is near
// an edge, and unfolds the idle nurses when it is on their heading.
func (t *timeline) dragOver(pointer fyne.Position, dragged care.VisitID) (dropTarget, bool) {
	inView := pointer.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(t.scroll))
	size := t.scroll.Size()
	if inView.X < 0 || inView.X > size.Width || inView.Y < 0 || inView.Y > size.Height {
		return dropTarget{}, false
	}
	at := inView.Add(t.scroll.Offset)
	t.scrollAround(at.Y)
	t.scrollNearEdge(at.X)

	row := t.rowAt(at)
	headingRow := len(t.board.Tours)
	idle := row - headingRow - 1
	switch {
	case row < headingRow:
		return t.targetInTour(t.board.Tours[row], at.X, dragged), true
	case row == headingRow && !t.unfolded:
		t.setUnfolded(true)
	case row > headingRow && idle < len(t.board.Idle) && t.unfolded:
		return dropTarget{point: care.InsertionPoint{Nurse: t.board.Idle[idle].Nurse.ID}, anywhere: true}, true
	}
	return dropTarget{}, false
}

// scrollAround keeps a margin in sight above and below a height in the rows.
func (t *timeline) scrollAround(y float32) {
	const margin = 14
	top := min(max(y-margin, 0), t.rows.Size().Height-2*margin)
	if top >= 0 {
		kit.ScrollIntoView(t.scroll, top, 2*margin)
	}
}

// scrollNearEdge brings more hours into sight while a dragged visit moves along either end of the axis.
func (t *timeline) scrollNearEdge(x float32) {
	const margin, step = 36, 0.02
	if x >= nameWidth && x < nameWidth+margin {
		t.scrollBy(-step)
	} else if x > t.rows.Size().Width-margin {
		t.scrollBy(step)
	}
}

// targetInTour returns the gap before the first visit that lies right of x and has not begun, or the tour's end.
func (t *timeline) targetInTour(tour care.Tour, x float32, dragged care.VisitID) dropTarget {
	const gap = 3
	width := t.rows.Size().Width
	target := dropTarget{
		point:    care.InsertionPoint{Nurse: tour.Nurse.ID},
		anywhere: x < nameWidth,
		x:        t.x(tour.Leave, width),
	}
	for _, stop := range tour.Stops {
		if stop.Kind != care.AtVisit || stop.Detail.Visit.ID == dragged {
			continue
		}
		start := t.x(stop.Start, width)
		end := t.x(stop.End, width)
		if x < (start+end)/2 && !stop.Begun {
			target.point.Before = stop.Detail.Visit.ID
			target.x = start - gap
			return target
		}
		target.x = end + gap
	}
	return target
}
