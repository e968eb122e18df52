package ui

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/ui/internal/kit"
)

// timelineControls are the buttons over the timeline, which choose the hours that it shows.
type timelineControls struct {
	timeline *timeline
	// content lies over the axis.
	content fyne.CanvasObject

	shift, zoomIn, zoomOut *kit.Button
	earlier, later         *kit.Button
}

func newTimelineControls(t *timeline) *timelineControls {
	const factor, page = 2, 0.5
	c := &timelineControls{timeline: t}
	c.shift = kit.NewFlatButton("", theme.MenuDropDownIcon(), c.showShifts)
	c.shift.IconPlacement = widget.ButtonIconTrailingText
	c.zoomIn = kit.NewFlatButton("", theme.ZoomInIcon(), func() { t.zoom(factor) })
	c.zoomOut = kit.NewFlatButton("", theme.ZoomOutIcon(), func() { t.zoom(1.0 / factor) })
	c.earlier = kit.NewButton("", theme.NavigateBackIcon(), func() { t.scrollBy(-page) })
	c.later = kit.NewButton("", theme.NavigateNextIcon(), func() { t.scrollBy(page) })

	corner := kit.MinWidth(nameWidth, container.NewHBox(c.zoomIn, c.zoomOut, c.shift))
	c.content = container.NewBorder(nil, nil, container.NewHBox(corner, c.earlier), c.later)
	return c
}

func (c *timelineControls) refresh() {
	t := c.timeline
	label := t.lang.T("timeline.whole_day")
	if !t.view.isWhole() {
		label = t.lang.T("timeline.part_of_day")
	}
	c.shift.SetText(label)
	c.zoomIn.SetEnabled(t.view.hours().Length() > shortestView)
	c.zoomOut.SetEnabled(!t.view.isWhole())
	kit.SetVisible(c.earlier, t.view.hidesEarlier())
	kit.SetVisible(c.later, t.view.hidesLater())
	c.content.Refresh()
}

// coveredParts lists the parts of the axis on which no label would be seen whole.
func (c *timelineControls) coveredParts(width float32) []axisLabel {
	var parts []axisLabel
	if c.earlier.Visible() {
		parts = append(parts, axisLabel{right: nameWidth + c.earlier.MinSize().Width + theme.Padding()})
	}
	if c.later.Visible() {
		parts = append(parts, axisLabel{left: width - c.later.MinSize().Width, right: 2 * width})
	}
	return parts
}

// showShifts offers the whole day, and each shift.
func (c *timelineControls) showShifts() {
	t := c.timeline
	item := func(label string, hours care.Hours) *fyne.MenuItem {
		return fyne.NewMenuItem(label, func() { t.showHours(hours) })
	}
	items := []*fyne.MenuItem{item(t.lang.T("timeline.whole_day"), t.view.whole)}
	for _, shift := range mainShifts(t.board.Tours) {
		isOfOtherShift := func(tour care.Tour) bool { return !slices.Contains(tour.Hours.Rounds(), shift) }
		tours := slices.DeleteFunc(slices.Clone(t.board.Tours), isOfOtherShift)
		label := t.lang.Hours(shift) + " (" + t.lang.Count("status.nurses", len(tours)) + ")"
		items = append(items, item(label, hoursOfShift(shift, tours)))
	}

	canvas := fyne.CurrentApp().Driver().CanvasForObject(c.shift)
	below := fyne.NewPos(0, c.shift.Size().Height)
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), canvas, below, c.shift)
}

// hoursOfShift is a shift or a round, with any overtime of the tours that have only that one.
func hoursOfShift(shift care.Hours, tours []care.Tour) care.Hours {
	times := []care.Clock{shift.From, shift.To}
	for _, tour := range tours {
		if !tour.Hours.IsSplit() {
			times = append(times, tour.Leave, tour.Back())
		}
	}
	return halfHoursAround(times)
}

// mainShifts lists the rounds that most of the tours have, in the order of the day.
func mainShifts(tours []care.Tour) []care.Hours {
	const most = 8
	counts := map[care.Hours]int{}
	var shifts []care.Hours
	for _, tour := range tours {
		for _, round := range tour.Hours.Rounds() {
			if counts[round] == 0 {
				shifts = append(shifts, round)
			}
			counts[round]++
		}
	}
	slices.SortStableFunc(shifts, func(a, b care.Hours) int { return cmp.Compare(counts[b], counts[a]) })
	shifts = shifts[:min(len(shifts), most)]
	slices.SortFunc(shifts, func(a, b care.Hours) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
	return shifts
}

func (t *timeline) showHours(hours care.Hours) {
	t.view.show(hours)
	t.redraw()
}

// zoom keeps the selected visit where it is, or else the left edge.
func (t *timeline) zoom(factor float64) {
	around := t.view.hours().From
	if stop, found := t.selectedStop(); found && t.view.hours().Overlaps(care.Hours{From: stop.Start, To: stop.Start}) {
		around = stop.Start
	}
	t.view.zoom(factor, around)
	t.redraw()
}

func (t *timeline) scrollBy(fraction float64) {
	if !t.view.isWhole() {
		t.view.scroll(fraction)
		t.redraw()
	}
}

// pan has the hours follow a drag that holds no visit.
func (t *timeline) pan(by fyne.Delta) {
	t.scrollBy(float64(-by.DX / max(t.rows.Size().Width-nameWidth-rightMargin, 1)))
}
