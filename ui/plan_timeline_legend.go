package ui

import (
	"slices"

	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// drawLegend explains the signs of the timeline, as many as fit, the least obvious first. Rare signs are explained only
// if the board has them.
func (t *timeline) drawLegend(p *kit.Painter) {
	const (
		signWidth  = 22
		iconOffset = signWidth - 7
		textOffset = signWidth + 5
		spacing    = 8
	)
	grey := kit.ThemeColor(kit.ColorQuiet)
	y := p.Height / 2
	left := float32(9)
	entry := func(key i18n.Key, drawSign func(x float32)) {
		label := kit.Caption(t.lang.T(key))
		width := textOffset + label.Size().Width
		if left+width <= p.Width {
			drawSign(left)
			p.Text(label, left+textOffset, y)
		}
		left += width + spacing
	}

	drawBox := func(x float32) { p.Box(x, y-7, signWidth, 14, grey).CornerRadius = 3 }
	entry("map.draw", func(x float32) {
		drawBox(x)
		p.Diamond(x+signWidth/2, y, 5, kit.ThemeColor(theme.ColorNameBackground))
	})
	if slices.ContainsFunc(t.board.Tours, hasPinnedVisit) {
		entry("timeline.pinned", func(x float32) { p.Icon(kit.PinIcon, x+iconOffset, y, 13) })
	}
	if slices.ContainsFunc(t.board.Tours, hasPartner) {
		entry("link.two_nurses", func(x float32) { drawJoin(p, x+iconOffset, y-6, y+6, false) })
	}
	if slices.ContainsFunc(t.board.Tours, hasMeeting) {
		entry("timeline.meeting", func(x float32) { drawMeetingBox(p, x, x+signWidth, y) })
	}
	entry("timeline.dropoff", func(x float32) {
		p.ClinicSign(x+iconOffset, y, clinicSignRadius, kit.ThemeColor(theme.ColorNameForeground))
	})

	if slices.ContainsFunc(t.board.Tours, isAtRisk) {
		entry("timeline.risk", func(x float32) { drawRiskSign(p, x+iconOffset, y) })
	}
	if tour, found := t.board.Tour(t.selected.Nurse); found && slices.ContainsFunc(tour.Stops, care.Stop.HasForecast) {
		entry("timeline.likely", func(x float32) { drawRange(p, x, x+signWidth, y, grey) })
	}
	if slices.ContainsFunc(t.board.Tours, care.Tour.TakesBreak) {
		entry("timeline.break", func(x float32) { p.Icon(theme.MediaPauseIcon(), x+iconOffset, y, 14) })
	}
	if t.board.Summary().Overtime > 0 {
		entry("timeline.overtime", func(x float32) {
			p.Box(x, y-1.5, signWidth, 3, kit.ThemeColor(theme.ColorNameWarning))
		})
	}

	entry("timeline.waiting", func(x float32) { drawWaiting(p, x, x+signWidth, y, grey) })
	entry("map.visit", drawBox)
	entry("timeline.driving", func(x float32) { drawDriving(p, x, x+signWidth, y, grey) })
	entry("timeline.load", func(x float32) { drawGauge(p, x, y, signWidth, 70) })
	entry("timeline.cutoff", func(x float32) { drawCutoff(p, x+signWidth-4, y-8, y+8) })
}

func hasPinnedVisit(tour care.Tour) bool {
	return slices.ContainsFunc(tour.Stops, func(s care.Stop) bool { return s.Detail.Visit.Pin != 0 })
}
