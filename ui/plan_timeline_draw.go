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
	"tournee/ui/internal/kit"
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

func (t *timeline) drawAxis(p *kit.Painter) {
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
		label := kit.Caption(t.lang.T(name, "time", t.lang.Clock(c))).Bold().Coloured(theme.ColorNameForeground).Centred()
		if len(cutoffs) > 1 && t.x(cutoffs[1], p.Width)-t.x(cutoffs[0], p.Width) < label.Size().Width+14 {
			label.Text = t.lang.Clock(c)
		}
		if x, width := t.x(c, p.Width), label.Size().Width+8; free(x, width) {
			p.Box(x-width/2, 5, width, p.Height-6, kit.ThemeColor(theme.ColorNameButton)).CornerRadius = 4
			p.Text(label, x, p.Height/2+2)
		}
	}
	for _, c := range t.ticks(p.Width) {
		if label := kit.Caption(t.lang.Clock(c)).Centred(); free(t.x(c, p.Width), label.Size().Width+4) {
			p.Text(label, t.x(c, p.Width), p.Height/2+2)
		}
	}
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
	y := height / 2
	for _, tour := range t.board.Tours {
		if tour.Nurse.ID == t.selected.Nurse {
			p.Box(0, y-height/2, p.Width, height, kit.ThemeColor(theme.ColorNameSelection))
		}
		t.drawTour(p, tour, y)
		t.drawOffer(p, tour.Nurse.ID, y)
		y += height
	}
	if now := t.board.Now; now > t.hours.From {
		p.Box(t.x(min(now, t.hours.To), p.Width)-1, 0, 2, y-height/2, kit.ThemeColor(theme.ColorNamePrimary))
	}
	if len(t.board.Idle) == 0 {
		return
	}
	arrow := theme.MenuExpandIcon()
	if t.unfolded {
		arrow = theme.MenuDropDownIcon()
	}
	p.Box(0, y-height/2, p.Width, height, kit.ThemeColor(kit.ColorPanel))
	p.Icon(arrow, 15, y, 18)
	p.Text(kit.Quiet(t.lang.Count("timeline.idle", len(t.board.Idle))), 28, y)
	for _, duty := range t.board.Idle {
		y += height
		if t.unfolded {
			t.drawDuty(p, duty, kit.Quiet(duty.Nurse.Label()), false, y)
			t.drawOffer(p, duty.Nurse.ID, y)
		}
	}
}

func drawCutoff(p *kit.Painter, x, top, bottom float32) {
	const dash, period = 6, 10
	for y := top; y < bottom; y += period {
		p.Box(x-0.5, y, 1.5, min(dash, bottom-y), kit.ThemeColor(kit.ColorQuiet))
	}
}

// drawOffer says, during a drag, whether the visit fits a nurse and at how many more minutes.
func (t *timeline) drawOffer(p *kit.Painter, nurse care.NurseID, y float32) {
	d := t.drags.dragging
	if d == nil {
		return
	}
	if d.aimed && d.target.Nurse == nurse && d.target.anywhere {
		p.Outline(2, y-t.rowHeight()/2+1, nameWidth-4, t.rowHeight()-2, kit.ThemeColor(theme.ColorNamePrimary))
	} else if d.aimed && d.target.Nurse == nurse {
		p.Box(d.target.x-2, y-t.rowHeight()/2, 4, t.rowHeight(), kit.ThemeColor(theme.ColorNameForeground)).CornerRadius = 2
	}
	label := kit.Caption(t.lang.T("offer.no"))
	ground := kit.ThemeColor(theme.ColorNameButton)
	if offer := d.offers[nurse]; offer.Fits {
		label, ground = kit.Caption(t.lang.Signed(offer.Driving)).Bold().Coloured(theme.ColorNameForegroundOnPrimary), kit.ThemeColor(theme.ColorNamePrimary)
	}
	p.Box(nameWidth-offerWidth-6, y-9, offerWidth, 18, ground).CornerRadius = 9
	p.Text(label.Centred(), nameWidth-offerWidth/2-6, y)
}

// drawDuty draws a nurse's name and her shift.
func (t *timeline) drawDuty(p *kit.Painter, duty care.Duty, name kit.StyledText, locked bool, y float32) {
	room := float32(nameWidth - 28 - 8)
	if t.drags.dragging != nil {
		room -= offerWidth
	} else {
		room -= gaugeWidth + 4
	}
	if locked {
		room -= 16
		p.Icon(kit.LockIcon, 28+room+8, y, 14)
	}
	if tag := kit.Caption(describe.Status(t.lang, duty.Nurse)); duty.Nurse.OnCall || duty.Leaving {
		if duty.Leaving {
			tag = kit.Caption(t.lang.T("timeline.absent"))
		}
		room -= tag.Size().Width + 4
		p.Text(tag, 28+room+4, y)
	}
	p.Text(name.Truncated(room), 28, y)
	from := t.x(max(duty.Hours.From, t.hours.From), p.Width)
	to := t.x(min(duty.Hours.To, t.hours.To), p.Width)
	p.Box(from, y-visitHeight/2, max(0, to-from), visitHeight, scene.Faded(kit.ThemeColor(kit.ColorQuiet), 16)).CornerRadius = 3
}

func (t *timeline) drawTour(p *kit.Painter, tour care.Tour, y float32) {
	colour := kit.Palette().Tour(t.colours[tour.Nurse.ID])
	red := kit.ThemeColor(theme.ColorNameError)
	name := kit.Plain(tour.Nurse.Label())
	if len(tour.Breaches) > 0 {
		name = kit.Alarm("! " + name.Text)
	} else if tour.Nurse.ID == t.selected.Nurse {
		name = name.Bold()
	}
	p.Box(9, y-6, 12, 12, colour).CornerRadius = 3
	t.drawDuty(p, tour.Duty, name, tour.Locked, y)
	for _, stop := range tour.Stops {
		depart := t.x(stop.Depart, p.Width)
		arrive := t.x(stop.Arrive, p.Width)
		if parked := stop.Depart + care.Clock(stop.Drive); stop.Break.From >= parked {
			arrive = t.x(parked, p.Width)
		}
		drawDriving(p, depart, arrive, y, colour)
		drawWaiting(p, arrive, t.x(stop.Start, p.Width), y, colour)
		if stop.Break != (care.Hours{}) {
			t.drawBreak(p, t.x(stop.Break.From, p.Width), t.x(stop.Break.To, p.Width), y)
		}
	}
	if tour.Overtime() > 0 {
		from := t.x(tour.Hours.To, p.Width)
		p.Box(from, y+visitHeight/2+1, t.x(tour.Back(), p.Width)-from, 3, kit.ThemeColor(theme.ColorNameWarning))
	}
	t.drawLoad(p, tour, y)
	for i, stop := range tour.Stops {
		start := t.x(stop.Start, p.Width)
		end := t.x(stop.End, p.Width)
		if stop.Kind == care.AtVisit {
			visit, fill := stop.Detail.Visit, colour
			if d := t.drags.dragging; stop.Begun || d != nil && d.visit == visit.ID {
				fill = scene.Faded(colour, 110)
			}
			drawVisit(p, start, end, y, fill, strconv.Itoa(stop.Number), visit.Blood)
			if visit.Fixed != 0 {
				drawBadge(p, theme.HistoryIcon(), end-5, y-visitHeight/2+1)
			}
			if visit.Pin != 0 {
				drawBadge(p, kit.PinIcon, start+4, y-visitHeight/2+1)
			}
		} else if stop.Samples > 0 {
			p.ClinicSign(start, y, 7, kit.ThemeColor(theme.ColorNameForeground))
		}
		if stop.Kind != care.AtVisit {
			start, end = start-7, start+7
		}
		if stop.Kind == care.AtVisit && stop.Detail.Visit.ID == t.selected.Visit {
			p.Outline(start-3, y-visitHeight/2-3, end-start+6, visitHeight+6, kit.ThemeColor(theme.ColorNameForeground))
		}
		if len(tour.BreachesAt(i)) > 0 || stop.Kind == care.AtEnd && len(tour.BreachesAt(model.NoStop)) > 0 {
			p.Outline(start-2, y-visitHeight/2-2, end-start+4, visitHeight+4, red)
			p.Box(end-4, y-visitHeight/2-5, 12, 12, red).CornerRadius = 6
			p.Text(kit.Caption("!").Bold().Coloured(theme.ColorNameBackground).Centred(), end+2, y-visitHeight/2+1)
		}
	}
}

func (t *timeline) drawBreak(p *kit.Painter, from, to, y float32) {
	p.Box(from+0.5, y-visitHeight/2, to-from-1, visitHeight, kit.ThemeColor(theme.ColorNameButton)).CornerRadius = visitHeight / 2
	p.Icon(theme.MediaPauseIcon(), (from+to)/2, y, 14)
}

// drawLoad puts a gauge of her share of her shift beside her name, and marks a tight tour at the end of its row.
func (t *timeline) drawLoad(p *kit.Painter, tour care.Tour, y float32) {
	if t.drags.dragging == nil {
		drawGauge(p, nameWidth-gaugeWidth-8, y+8, gaugeWidth, tour.Load())
		p.Text(kit.Caption(t.lang.Percent(tour.Load())).Centred(), nameWidth-gaugeWidth/2-8, y-3)
	}
	if tour.IsTight() {
		p.Icon(theme.NewWarningThemedResource(theme.WarningIcon()), p.Width-rightMargin/2, y, 15)
	}
}

func drawGauge(p *kit.Painter, x, y, width float32, load care.Percent) {
	p.Box(x, y-3, width, 6, scene.Faded(kit.ThemeColor(kit.ColorQuiet), 45)).CornerRadius = 2
	p.Box(x, y-3, width*float32(min(load, 100))/100, 6, scene.Faded(kit.ThemeColor(kit.ColorQuiet), 170)).CornerRadius = 2
}

func drawBadge(p *kit.Painter, picture fyne.Resource, x, y float32) {
	p.Box(x-7, y-7, 14, 14, kit.ThemeColor(theme.ColorNameBackground)).CornerRadius = 7
	p.Icon(picture, x, y, 13)
}

func drawDriving(p *kit.Painter, from, to, y float32, colour color.NRGBA) {
	p.Box(from, y-1.5, to-from, 3, colour)
}

func drawWaiting(p *kit.Painter, from, to, y float32, colour color.NRGBA) {
	for x := from + 2; x < to-1; x += 5 {
		p.Box(x, y-1, 2, 2, colour)
	}
}

func drawVisit(p *kit.Painter, from, to, y float32, colour color.NRGBA, number string, blood bool) {
	const diamondWidth = 11
	p.Box(from+0.5, y-visitHeight/2, max(to-from-1, 2), visitHeight, colour).CornerRadius = 3
	label := kit.Caption(number).Bold()
	room := to - from - 2
	width := label.Size().Width
	if blood {
		width += diamondWidth
	}
	if width > room {
		width = width - label.Size().Width
		label.Text = ""
	}
	left := (from + to - width) / 2
	ink := scene.InkOn(colour)
	if colour.A < 0xff {
		ink = kit.ThemeColor(theme.ColorNameForeground)
	}
	if blood {
		p.Diamond(left+diamondWidth/2-0.5, y, 5, ink)
		left += diamondWidth
	}
	p.Text(label, left, y).Color = ink
}

func (t *timeline) drawLegend(p *kit.Painter) {
	const signWidth = 22
	y := p.Height / 2
	grey := kit.ThemeColor(kit.ColorQuiet)
	x := float32(9)
	key := func(text string, draw func()) {
		label := kit.Caption(text)
		if x+signWidth+5+label.Size().Width <= p.Width {
			draw()
			p.Text(label, x+signWidth+5, y)
		}
		x += signWidth + 5 + label.Size().Width + 8
	}
	key(t.lang.T("map.visit"), func() { p.Box(x, y-7, signWidth, 14, grey).CornerRadius = 3 })
	key(t.lang.T("map.draw"), func() {
		p.Box(x, y-7, signWidth, 14, grey).CornerRadius = 3
		p.Diamond(x+signWidth/2, y, 5, kit.ThemeColor(theme.ColorNameBackground))
	})
	key(t.lang.T("timeline.pinned"), func() { p.Icon(kit.PinIcon, x+signWidth-7, y, 13) })
	key(t.lang.T("timeline.driving"), func() { drawDriving(p, x, x+signWidth, y, grey) })
	key(t.lang.T("timeline.waiting"), func() { drawWaiting(p, x, x+signWidth, y, grey) })
	key(t.lang.T("timeline.dropoff"), func() { p.ClinicSign(x+signWidth-7, y, 7, kit.ThemeColor(theme.ColorNameForeground)) })
	if slices.ContainsFunc(t.board.Tours, care.Tour.IsTight) {
		key(t.lang.T("timeline.tight"), func() { p.Icon(theme.NewWarningThemedResource(theme.WarningIcon()), x+signWidth-7, y, 15) })
	}
	if slices.ContainsFunc(t.board.Tours, care.Tour.TakesBreak) {
		key(t.lang.T("timeline.break"), func() { p.Icon(theme.MediaPauseIcon(), x+signWidth-7, y, 14) })
	}
	if t.board.Summary().Overtime > 0 {
		key(t.lang.T("timeline.overtime"), func() { p.Box(x, y-1.5, signWidth, 3, kit.ThemeColor(theme.ColorNameWarning)) })
	}
	key(t.lang.T("timeline.load"), func() { drawGauge(p, x, y, signWidth, 70) })
	key(t.lang.T("timeline.cutoff"), func() { drawCutoff(p, x+signWidth-4, y-8, y+8) })
}
