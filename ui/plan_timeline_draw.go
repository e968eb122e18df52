package ui

import (
	"image/color"
	"slices"
	"strconv"

	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/scene"
	"tournee/solver/model"
	"tournee/ui/internal/kit"
)

const (
	visitHeight = 20
	offerWidth  = 58
	gaugeWidth  = 36
	// nameIndent leaves room for the tour's colour before the nurse's name.
	nameIndent = 28
	// clinicSignRadius is half the width of the sign of a drop-off.
	clinicSignRadius = 7
)

// ticks returns the times that the axis names, as many as have room.
func (t *timeline) ticks(width float32) []care.Clock {
	const minSpacing = 70
	step := care.Clock(15)
	for step < care.EndOfDay && t.x(step, width)-t.x(0, width) < minSpacing {
		step *= 2
	}

	var ticks []care.Clock
	first := (t.view.hours().From + step - 1) / step * step
	for c := first; c <= t.view.hours().To; c += step {
		ticks = append(ticks, c)
	}
	return ticks
}

// cutoffs returns the laboratory's cut-offs that fall within the hours shown.
func (t *timeline) cutoffs() []care.Clock {
	return slices.DeleteFunc(slices.Clone(t.board.Settings.Cutoffs), func(c care.Clock) bool {
		return c < t.view.hours().From || c > t.view.hours().To
	})
}

// axisLabel is the horizontal extent of a label on the axis.
type axisLabel struct{ left, right float32 }

func axisLabelAround(x, width float32) axisLabel {
	return axisLabel{left: x - width/2, right: x + width/2}
}

func (a axisLabel) overlaps(b axisLabel) bool { return a.right > b.left && a.left < b.right }

// drawAxis labels the cut-offs and then the ticks. It leaves out a label that would overlap an earlier one.
func (t *timeline) drawAxis(p *kit.Painter) {
	y := p.Height - axisHeight/2 + 2
	drawn := t.controls.coveredParts(p.Width)
	for _, c := range t.cutoffs() {
		label := t.cutoffLabel(c, p.Width)
		x := t.x(c, p.Width)
		width := label.Size().Width + 8
		extent := axisLabelAround(x, width)
		if !slices.ContainsFunc(drawn, extent.overlaps) {
			drawn = append(drawn, extent)
			p.Box(extent.left, y-10, width, axisHeight-6, kit.ThemeColor(theme.ColorNameButton)).CornerRadius = 4
			p.Text(label, x, y)
		}
	}

	for _, c := range t.ticks(p.Width) {
		label := kit.Caption(t.lang.Clock(c)).Centred()
		x := t.x(c, p.Width)
		extent := axisLabelAround(x, label.Size().Width+4)
		if !slices.ContainsFunc(drawn, extent.overlaps) {
			drawn = append(drawn, extent)
			p.Text(label, x, y)
		}
	}
}

// cutoffLabel names a cut-off, or gives only its time if the cut-offs are close together.
func (t *timeline) cutoffLabel(cutoff care.Clock, width float32) kit.StyledText {
	key := i18n.Key("timeline.lab")
	if t.board.Settings.Margin > 0 {
		key = "timeline.back_by"
	}
	clock := t.lang.Clock(cutoff)
	label := kit.Caption(t.lang.T(key, "time", clock)).Bold().Coloured(theme.ColorNameForeground).Centred()

	all := t.cutoffs()
	if len(all) > 1 && t.x(all[1], width)-t.x(all[0], width) < label.Size().Width+14 {
		label.Text = clock
	}
	return label
}

func (t *timeline) drawRows(p *kit.Painter) {
	height := t.rowHeight()
	bottom := height * float32(t.rowCount())
	for _, c := range t.ticks(p.Width) {
		p.Box(t.x(c, p.Width), 0, 1, bottom, kit.ThemeColor(kit.ColorGrid))
	}
	for _, c := range t.cutoffs() {
		drawCutoff(p, t.x(c, p.Width), 0, bottom)
	}

	// Here and in the functions below, y is the middle of a row.
	y := height / 2
	for _, tour := range t.board.Tours {
		if tour.Nurse.ID == t.selected.Nurse {
			p.Box(0, y-height/2, p.Width, height, kit.ThemeColor(theme.ColorNameSelection))
		}
		t.drawTour(p, tour, y)
		t.drawOffer(p, tour.Nurse.ID, y)
		y += height
	}
	left, right := t.visibleEdges(p.Width)
	p.Clipped(left, right, func() { t.drawPairs(p) })

	if now := t.board.Now; now > t.view.hours().From && (now <= t.view.hours().To || !t.view.hidesLater()) {
		p.Box(t.x(min(now, t.view.hours().To), p.Width)-1, 0, 2, y-height/2, kit.ThemeColor(theme.ColorNamePrimary))
	}
	if len(t.board.Idle) > 0 {
		t.drawIdleNurses(p, y)
	}
}

// drawIdleNurses draws the heading of the nurses without a tour, and their rows if it is unfolded.
func (t *timeline) drawIdleNurses(p *kit.Painter, y float32) {
	height := t.rowHeight()
	arrow := theme.MenuExpandIcon()
	if t.unfolded {
		arrow = theme.MenuDropDownIcon()
	}
	p.Box(0, y-height/2, p.Width, height, kit.ThemeColor(kit.ColorPanel))
	p.Icon(arrow, 15, y, 18)
	p.Text(kit.Quiet(t.lang.Count("timeline.idle", len(t.board.Idle))), nameIndent, y)
	if !t.unfolded {
		return
	}

	for _, duty := range t.board.Idle {
		y += height
		t.drawName(p, duty, kit.Quiet(duty.Nurse.Label()), false, y)
		t.drawShift(p, duty.Hours, y)
		left, right := t.visibleEdges(p.Width)
		for _, meeting := range duty.Meetings {
			p.Clipped(left, right, func() { t.drawMeeting(p, meeting, meeting.Hours, y) })
		}
		t.drawOffer(p, duty.Nurse.ID, y)
	}
}

// drawOffer shows, during a drag, whether the visit fits a nurse's tour how much driving it adds, and whether
// the tour would then be at risk.
func (t *timeline) drawOffer(p *kit.Painter, nurse care.NurseID, y float32) {
	drag := t.drags.dragging
	if drag == nil {
		return
	}
	if drag.hasTarget && drag.target.point.Nurse == nurse {
		t.drawDropTarget(p, drag.target, y)
	}

	label := kit.Caption(t.lang.T("offer.no"))
	background := kit.ThemeColor(theme.ColorNameButton)
	if offer := drag.offers[nurse]; offer.Fits {
		label = kit.Caption(t.lang.Signed(offer.Driving)).Bold().Coloured(theme.ColorNameForegroundOnPrimary)
		background = kit.ThemeColor(theme.ColorNamePrimary)
		if isAtRisk(offer.Tour) {
			drawRiskSign(p, nameWidth-offerWidth-15, y)
		}
	}
	p.Box(nameWidth-offerWidth-6, y-9, offerWidth, 18, background).CornerRadius = 9
	p.Text(label.Centred(), nameWidth-offerWidth/2-6, y)
}

// drawDropTarget outlines the nurse's name, or marks the gap between two stops.
func (t *timeline) drawDropTarget(p *kit.Painter, target dropTarget, y float32) {
	height := t.rowHeight()
	top := y - height/2
	if target.anywhere {
		p.Outline(2, top+1, nameWidth-4, height-2, kit.ThemeColor(theme.ColorNamePrimary))
		return
	}
	x := min(max(target.x, nameWidth-3), p.Width-rightMargin+3)
	p.Box(x-2, top, 4, height, kit.ThemeColor(theme.ColorNameForeground)).CornerRadius = 2
}

// drawName draws a nurse's name in the width that the padlock and the status tag leave.
func (t *timeline) drawName(p *kit.Painter, duty care.Duty, name kit.StyledText, locked bool, y float32) {
	width := float32(nameWidth - nameIndent - 8)
	if t.drags.dragging != nil {
		width -= offerWidth + 16
	} else {
		width -= gaugeWidth + 4
	}
	if locked {
		width -= 16
		p.Icon(kit.LockIcon, nameIndent+width+8, y, 14)
	}
	if duty.Nurse.OnCall || duty.Leaving {
		tag := kit.Caption(describe.Status(t.lang, duty.Nurse))
		if duty.Leaving {
			tag.Text = t.lang.T("timeline.absent")
		}
		width -= tag.Size().Width + 4
		p.Text(tag, nameIndent+width+4, y)
	}
	p.Text(name.Truncated(width), nameIndent, y)
}

func (t *timeline) drawShift(p *kit.Painter, shift care.WorkingHours, y float32) {
	for _, round := range shift.Rounds() {
		from := t.x(max(round.From, t.view.hours().From), p.Width)
		to := t.x(min(round.To, t.view.hours().To), p.Width)
		fill := scene.Faded(kit.ThemeColor(kit.ColorQuiet), 16)
		p.Box(from, y-visitHeight/2, max(0, to-from), visitHeight, fill).CornerRadius = 3
	}
}

func (t *timeline) drawTour(p *kit.Painter, tour care.Tour, y float32) {
	colour := kit.Palette().Tour(t.colours[tour.Nurse.ID])
	name := kit.Plain(tour.Nurse.Label())
	if len(tour.Breaches) > 0 {
		name = kit.Alarm("! " + name.Text)
	} else if tour.Nurse.ID == t.selected.Nurse {
		name = name.Bold()
	}
	p.Box(9, y-6, 12, 12, colour).CornerRadius = 3
	t.drawName(p, tour.Duty, name, tour.Locked, y)
	t.drawLoad(p, tour, y)
	shown, onTheRoad := t.view.hours(), care.Hours{From: tour.Leave, To: tour.Back()}
	if t.view.isWhole() || onTheRoad.From < shown.To && onTheRoad.To > shown.From {
		left, right := t.visibleEdges(p.Width)
		p.Clipped(left, right, func() { t.drawTimes(p, tour, y, colour) })
		return
	}
	// An empty row would look like a nurse without visits.
	p.Text(kit.Caption(t.lang.T("timeline.out_of_sight", "hours", t.lang.Hours(onTheRoad))), nameWidth+8, y)
}

// visibleEdges leaves the signs at an end of the day room to stick out.
func (t *timeline) visibleEdges(width float32) (left, right float32) {
	right = width
	if t.view.hidesEarlier() {
		left = nameWidth
	}
	if t.view.hidesLater() {
		right = width - rightMargin
	}
	return left, right
}

// drawTimes draws all of a tour that lies along the axis.
func (t *timeline) drawTimes(p *kit.Painter, tour care.Tour, y float32, colour color.NRGBA) {
	t.drawShift(p, tour.Hours, y)
	for _, stop := range tour.Stops {
		t.drawLeg(p, stop, y, colour)
	}
	if tour.Overtime() > 0 {
		from := t.x(tour.Hours.To, p.Width)
		p.Box(from, y+visitHeight/2+1, t.x(tour.Back(), p.Width)-from, 3, kit.ThemeColor(theme.ColorNameWarning))
	}
	if tour.Nurse.ID == t.selected.Nurse && t.drags.dragging == nil {
		t.drawLikelyArrivals(p, tour, y)
	}

	for i, stop := range tour.Stops {
		t.drawStop(p, stop, y, colour)
		// A breach of the tour as a whole is marked on its last stop.
		if len(tour.BreachesAt(i)) > 0 || (stop.Kind == care.AtEnd && len(tour.BreachesAt(model.NoStop)) > 0) {
			t.drawBreach(p, stop, y)
		}
	}
}

// drawLeg draws the driving, the waiting and the break that come before a stop.
func (t *timeline) drawLeg(p *kit.Painter, stop care.Stop, y float32, colour color.NRGBA) {
	arrival := stop.Arrive
	if parked := stop.Depart + care.Clock(stop.Drive); stop.Break.From >= parked {
		arrival = parked
	}
	drawDriving(p, t.x(stop.Depart, p.Width), t.x(arrival, p.Width), y, colour)
	drawWaiting(p, t.x(arrival, p.Width), t.x(stop.Start, p.Width), y, colour)
	if stop.Break != (care.Hours{}) {
		drawBreak(p, t.x(stop.Break.From, p.Width), t.x(stop.Break.To, p.Width), y)
	}
}

// drawStop draws a visit with its badges, a meeting, or the sign of a drop-off of samples.
func (t *timeline) drawStop(p *kit.Painter, stop care.Stop, y float32, colour color.NRGBA) {
	start := t.x(stop.Start, p.Width)
	if stop.Kind == care.AtMeeting {
		t.drawMeeting(p, stop.Meeting, care.Hours{From: stop.Start, To: stop.End}, y)
	}
	if stop.Kind != care.AtVisit {
		if stop.Samples > 0 {
			p.ClinicSign(start, y, clinicSignRadius, kit.ThemeColor(theme.ColorNameForeground))
		}
		return
	}

	end := t.x(stop.End, p.Width)
	top := y - visitHeight/2
	visit := stop.Detail.Visit
	if stop.Begun || t.drags.isDragging(visit.ID) {
		colour = scene.Faded(colour, 110)
	}
	drawVisit(p, start, end, y, colour, strconv.Itoa(stop.Number), visit.Blood)
	if visit.Fixed != 0 {
		drawBadge(p, theme.HistoryIcon(), end-5, top+1)
	}
	if visit.Pin != 0 {
		drawBadge(p, kit.PinIcon, start+4, top+1)
	}
	if visit.ID == t.selected.Visit {
		p.Outline(start-3, top-3, end-start+6, visitHeight+6, kit.ThemeColor(theme.ColorNameForeground))
	}
}

// drawBreach outlines a stop in red, with an exclamation mark at its corner.
func (t *timeline) drawBreach(p *kit.Painter, stop care.Stop, y float32) {
	start := t.x(stop.Start, p.Width)
	end := t.x(stop.End, p.Width)
	if stop.EmptiesTheCar() {
		end = start + clinicSignRadius
		start -= clinicSignRadius
	}

	top := y - visitHeight/2
	red := kit.ThemeColor(theme.ColorNameError)
	p.Outline(start-2, top-2, end-start+4, visitHeight+4, red)
	p.Box(end-4, top-5, 12, 12, red).CornerRadius = 6
	p.Text(kit.Caption("!").Bold().Coloured(theme.ColorNameBackground).Centred(), end+2, top+1)
}

// drawLoad draws beside the nurse's name how much of the shift is used, and marks a tour at risk at the end of its row.
func (t *timeline) drawLoad(p *kit.Painter, tour care.Tour, y float32) {
	if t.drags.dragging != nil {
		return
	}
	drawGauge(p, nameWidth-gaugeWidth-8, y+8, gaugeWidth, tour.Load())
	p.Text(kit.Caption(t.lang.Percent(tour.Load())).Centred(), nameWidth-gaugeWidth/2-8, y-3)
	if isAtRisk(tour) {
		drawRiskSign(p, p.Width-rightMargin/2, y)
	}
}

func isAtRisk(tour care.Tour) bool { return len(tour.Risks()) > 0 }

// drawLikelyArrivals draws the range in which the nurse is likely to reach each stop. The ranges of neighbouring stops
// overlap, so they go above and below the row in turn.
func (t *timeline) drawLikelyArrivals(p *kit.Painter, tour care.Tour, y float32) {
	offset := min(t.rowHeight()/2-1.5, visitHeight/2+5)
	for i, stop := range tour.Stops {
		if !stop.HasForecast() {
			continue
		}
		ink := kit.ThemeColor(kit.ColorQuiet)
		if stop.Kind == care.AtVisit && stop.Detail.Visit.ID == t.selected.Visit {
			ink = kit.ThemeColor(theme.ColorNameForeground)
		}
		level := y + offset
		if i%2 == 1 {
			level = y - offset
		}
		from := max(t.x(stop.Forecast.Arrive.From, p.Width), nameWidth)
		to := min(t.x(stop.Forecast.Arrive.To, p.Width), p.Width-2)
		if from <= to {
			drawRange(p, from, to, level, ink)
		}
	}
}
