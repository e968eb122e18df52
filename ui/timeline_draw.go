package ui

import (
	"image/color"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/scene"
	"tournee/solver/model"
)

const visitHeight, offerWidth, gaugeWidth = 20, 58, 36

// ticks are the times that the axis names, as many as have room.
func (t *timeline) ticks(width float32) (ticks []care.Clock) {
	const room = 70
	step := care.Clock(30)
	for step < care.EndOfDay && t.x(step, width)-t.x(0, width) < room {
		step *= 2
	}
	for c := (t.hours.From + step - 1) / step * step; c <= t.hours.To; c += step {
		ticks = append(ticks, c)
	}
	return ticks
}

func (t *timeline) cutoffs() []care.Clock {
	return slices.DeleteFunc(slices.Clone(t.board.Settings.Cutoffs), func(c care.Clock) bool {
		return c < t.hours.From || c > t.hours.To
	})
}

func (t *timeline) drawAxis(s *sketch) {
	// The cut-offs come first, and no label is written over another.
	var taken [][2]float32
	free := func(x, width float32) bool {
		if slices.ContainsFunc(taken, func(span [2]float32) bool { return x+width/2 > span[0] && x-width/2 < span[1] }) {
			return false
		}
		taken = append(taken, [2]float32{x - width/2, x + width/2})
		return true
	}
	cutoffs := t.cutoffs()
	name := i18n.Key("timeline.lab")
	if t.board.Settings.Margin > 0 {
		name = "timeline.back_by"
	}
	for _, c := range cutoffs {
		label := caption(t.T(name, "time", t.Clock(c))).bold().coloured(theme.ColorNameForeground).centred()
		if len(cutoffs) > 1 && t.x(cutoffs[1], s.width)-t.x(cutoffs[0], s.width) < label.size().Width+14 {
			label.text = t.Clock(c)
		}
		if x, width := t.x(c, s.width), label.size().Width+8; free(x, width) {
			s.box(x-width/2, 5, width, s.height-6, themed(theme.ColorNameButton)).CornerRadius = 4
			s.write(label, x, s.height/2+2)
		}
	}
	for _, c := range t.ticks(s.width) {
		if label := caption(t.Clock(c)).centred(); free(t.x(c, s.width), label.size().Width+4) {
			s.write(label, t.x(c, s.width), s.height/2+2)
		}
	}
}

func (t *timeline) drawRows(s *sketch) {
	height := t.rowHeight()
	bottom := height * float32(t.rowCount())
	for _, c := range t.ticks(s.width) {
		s.box(t.x(c, s.width), 0, 1, bottom, themed(colorGrid))
	}
	for _, c := range t.cutoffs() {
		drawCutoff(s, t.x(c, s.width), 0, bottom)
	}
	y := height / 2
	for _, tour := range t.board.Tours {
		if tour.Nurse.ID == t.selected.Nurse {
			s.box(0, y-height/2, s.width, height, themed(theme.ColorNameSelection))
		}
		t.drawTour(s, tour, y)
		t.drawOffer(s, tour.Nurse.ID, y)
		y += height
	}
	if now := t.board.Now; now > t.hours.From {
		s.box(t.x(min(now, t.hours.To), s.width)-1, 0, 2, y-height/2, themed(theme.ColorNamePrimary))
	}
	if len(t.board.Idle) == 0 {
		return
	}
	arrow := theme.MenuExpandIcon()
	if t.unfolded {
		arrow = theme.MenuDropDownIcon()
	}
	s.box(0, y-height/2, s.width, height, themed(colorPanel))
	s.picture(arrow, 15, y, 18)
	s.write(quiet(t.Count("timeline.idle", len(t.board.Idle))), 28, y)
	for _, duty := range t.board.Idle {
		y += height
		if t.unfolded {
			t.drawDuty(s, duty, quiet(duty.Nurse.Label()), false, y)
			t.drawOffer(s, duty.Nurse.ID, y)
		}
	}
}

func drawCutoff(s *sketch, x, top, bottom float32) {
	const dash, period = 6, 10
	for y := top; y < bottom; y += period {
		s.box(x-0.5, y, 1.5, min(dash, bottom-y), themed(colorQuiet))
	}
}

// drawOffer says, during a drag, whether the visit fits a nurse and at how many more minutes.
func (t *timeline) drawOffer(s *sketch, nurse care.NurseID, y float32) {
	d := t.hands.dragging
	if d == nil {
		return
	}
	if d.aimed && d.target.Nurse == nurse && d.target.anywhere {
		s.outline(2, y-t.rowHeight()/2+1, nameWidth-4, t.rowHeight()-2, themed(theme.ColorNamePrimary))
	} else if d.aimed && d.target.Nurse == nurse {
		s.box(d.target.x-2, y-t.rowHeight()/2, 4, t.rowHeight(), themed(theme.ColorNameForeground)).CornerRadius = 2
	}
	label := caption(t.T("offer.no"))
	ground := themed(theme.ColorNameButton)
	if offer := d.offers[nurse]; offer.Fits {
		label, ground = caption(t.Signed(offer.Driving)).bold().coloured(theme.ColorNameForegroundOnPrimary), themed(theme.ColorNamePrimary)
	}
	s.box(nameWidth-offerWidth-6, y-9, offerWidth, 18, ground).CornerRadius = 9
	s.write(label.centred(), nameWidth-offerWidth/2-6, y)
}

// drawDuty draws a nurse's name and her shift.
func (t *timeline) drawDuty(s *sketch, duty care.Duty, name phrase, locked bool, y float32) {
	room := float32(nameWidth - 28 - 8)
	if t.hands.dragging != nil {
		room -= offerWidth
	} else {
		room -= gaugeWidth + 4
	}
	if locked {
		room -= 16
		s.picture(lockIcon, 28+room+8, y, 14)
	}
	if tag := caption(describe.Status(t.Language, duty.Nurse)); duty.Nurse.OnCall || duty.Leaving {
		if duty.Leaving {
			tag = caption(t.T("timeline.absent"))
		}
		room -= tag.size().Width + 4
		s.write(tag, 28+room+4, y)
	}
	s.write(name.within(room), 28, y)
	from := t.x(max(duty.Hours.From, t.hours.From), s.width)
	to := t.x(min(duty.Hours.To, t.hours.To), s.width)
	s.box(from, y-visitHeight/2, max(0, to-from), visitHeight, scene.Faded(themed(colorQuiet), 16)).CornerRadius = 3
}

func (t *timeline) drawTour(s *sketch, tour care.Tour, y float32) {
	colour := palette().Tour(t.colours[tour.Nurse.ID])
	red := themed(theme.ColorNameError)
	name := plain(tour.Nurse.Label())
	if len(tour.Breaches) > 0 {
		name = alarm("! " + name.text)
	} else if tour.Nurse.ID == t.selected.Nurse {
		name = name.bold()
	}
	s.box(9, y-6, 12, 12, colour).CornerRadius = 3
	t.drawDuty(s, tour.Duty, name, tour.Locked, y)
	for _, stop := range tour.Stops {
		depart := t.x(stop.Depart, s.width)
		arrive := t.x(stop.Arrive, s.width)
		if parked := stop.Depart + care.Clock(stop.Drive); stop.Break.From >= parked {
			arrive = t.x(parked, s.width)
		}
		drawDriving(s, depart, arrive, y, colour)
		drawWaiting(s, arrive, t.x(stop.Start, s.width), y, colour)
		if stop.Break != (care.Hours{}) {
			t.drawBreak(s, t.x(stop.Break.From, s.width), t.x(stop.Break.To, s.width), y)
		}
	}
	if tour.Overtime() > 0 {
		from := t.x(tour.Hours.To, s.width)
		s.box(from, y+visitHeight/2+1, t.x(tour.Back(), s.width)-from, 3, themed(theme.ColorNameWarning))
	}
	t.drawLoad(s, tour, y)
	for i, stop := range tour.Stops {
		start := t.x(stop.Start, s.width)
		end := t.x(stop.End, s.width)
		if stop.Kind == care.AtVisit {
			visit, fill := stop.Detail.Visit, colour
			if d := t.hands.dragging; stop.Begun || d != nil && d.visit == visit.ID {
				fill = scene.Faded(colour, 110)
			}
			drawVisit(s, start, end, y, fill, strconv.Itoa(stop.Number), visit.Blood)
			if visit.Fixed != 0 {
				drawBadge(s, theme.HistoryIcon(), end-5, y-visitHeight/2+1)
			}
			if visit.Pin != 0 {
				drawBadge(s, pinIcon, start+4, y-visitHeight/2+1)
			}
		} else if stop.Samples > 0 {
			s.clinic(start, y, 7, themed(theme.ColorNameForeground))
		}
		if stop.Kind != care.AtVisit {
			start, end = start-7, start+7
		}
		if stop.Kind == care.AtVisit && stop.Detail.Visit.ID == t.selected.Visit {
			s.outline(start-3, y-visitHeight/2-3, end-start+6, visitHeight+6, themed(theme.ColorNameForeground))
		}
		if len(tour.BreachesAt(i)) > 0 || stop.Kind == care.AtEnd && len(tour.BreachesAt(model.NoStop)) > 0 {
			s.outline(start-2, y-visitHeight/2-2, end-start+4, visitHeight+4, red)
			s.box(end-4, y-visitHeight/2-5, 12, 12, red).CornerRadius = 6
			s.write(caption("!").bold().coloured(theme.ColorNameBackground).centred(), end+2, y-visitHeight/2+1)
		}
	}
}

func (t *timeline) drawBreak(s *sketch, from, to, y float32) {
	s.box(from+0.5, y-visitHeight/2, to-from-1, visitHeight, themed(theme.ColorNameButton)).CornerRadius = visitHeight / 2
	s.picture(theme.MediaPauseIcon(), (from+to)/2, y, 14)
}

// drawLoad puts a gauge of her share of her shift beside her name, and marks a tight tour at the end of its row.
func (t *timeline) drawLoad(s *sketch, tour care.Tour, y float32) {
	if t.hands.dragging == nil {
		drawGauge(s, nameWidth-gaugeWidth-8, y+8, gaugeWidth, tour.Load())
		s.write(caption(t.Percent(tour.Load())).centred(), nameWidth-gaugeWidth/2-8, y-3)
	}
	if tour.IsTight() {
		s.picture(theme.NewWarningThemedResource(theme.WarningIcon()), s.width-rightMargin/2, y, 15)
	}
}

func drawGauge(s *sketch, x, y, width float32, load care.Percent) {
	s.box(x, y-3, width, 6, scene.Faded(themed(colorQuiet), 45)).CornerRadius = 2
	s.box(x, y-3, width*float32(min(load, 100))/100, 6, scene.Faded(themed(colorQuiet), 170)).CornerRadius = 2
}

func drawBadge(s *sketch, picture fyne.Resource, x, y float32) {
	s.box(x-7, y-7, 14, 14, themed(theme.ColorNameBackground)).CornerRadius = 7
	s.picture(picture, x, y, 13)
}

func drawDriving(s *sketch, from, to, y float32, colour color.NRGBA) {
	s.box(from, y-1.5, to-from, 3, colour)
}

func drawWaiting(s *sketch, from, to, y float32, colour color.NRGBA) {
	for x := from + 2; x < to-1; x += 5 {
		s.box(x, y-1, 2, 2, colour)
	}
}

func drawVisit(s *sketch, from, to, y float32, colour color.NRGBA, number string, blood bool) {
	const diamondWidth = 11
	s.box(from+0.5, y-visitHeight/2, max(to-from-1, 2), visitHeight, colour).CornerRadius = 3
	label := caption(number).bold()
	room := to - from - 2
	width := label.size().Width
	if blood {
		width += diamondWidth
	}
	if width > room {
		width = width - label.size().Width
		label.text = ""
	}
	left := (from + to - width) / 2
	ink := scene.InkOn(colour)
	if colour.A < 0xff {
		ink = themed(theme.ColorNameForeground)
	}
	if blood {
		s.diamond(left+diamondWidth/2-0.5, y, 5, ink)
		left += diamondWidth
	}
	s.write(label, left, y).Color = ink
}

func (t *timeline) drawLegend(s *sketch) {
	const signWidth = 22
	y := s.height / 2
	grey := themed(colorQuiet)
	x := float32(9)
	key := func(text string, draw func()) {
		label := caption(text)
		if x+signWidth+5+label.size().Width <= s.width {
			draw()
			s.write(label, x+signWidth+5, y)
		}
		x += signWidth + 5 + label.size().Width + 8
	}
	key(t.T("map.visit"), func() { s.box(x, y-7, signWidth, 14, grey).CornerRadius = 3 })
	key(t.T("map.draw"), func() {
		s.box(x, y-7, signWidth, 14, grey).CornerRadius = 3
		s.diamond(x+signWidth/2, y, 5, themed(theme.ColorNameBackground))
	})
	key(t.T("timeline.pinned"), func() { s.picture(pinIcon, x+signWidth-7, y, 13) })
	key(t.T("timeline.driving"), func() { drawDriving(s, x, x+signWidth, y, grey) })
	key(t.T("timeline.waiting"), func() { drawWaiting(s, x, x+signWidth, y, grey) })
	key(t.T("timeline.dropoff"), func() { s.clinic(x+signWidth-7, y, 7, themed(theme.ColorNameForeground)) })
	if slices.ContainsFunc(t.board.Tours, care.Tour.IsTight) {
		key(t.T("timeline.tight"), func() { s.picture(theme.NewWarningThemedResource(theme.WarningIcon()), x+signWidth-7, y, 15) })
	}
	if slices.ContainsFunc(t.board.Tours, care.Tour.TakesBreak) {
		key(t.T("timeline.break"), func() { s.picture(theme.MediaPauseIcon(), x+signWidth-7, y, 14) })
	}
	if t.board.Summary().Overtime > 0 {
		key(t.T("timeline.overtime"), func() { s.box(x, y-1.5, signWidth, 3, themed(theme.ColorNameWarning)) })
	}
	key(t.T("timeline.load"), func() { drawGauge(s, x, y, signWidth, 70) })
	key(t.T("timeline.cutoff"), func() { drawCutoff(s, x+signWidth-4, y-8, y+8) })
}
