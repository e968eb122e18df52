package ui

// This file draws the single marks of the timeline, at the positions that it is given.

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/scene"
	"tournee/ui/internal/kit"
)

func drawCutoff(p *kit.Painter, x, top, bottom float32) {
	const dash, period = 6, 10
	for y := top; y < bottom; y += period {
		p.Box(x-0.5, y, 1.5, min(dash, bottom-y), kit.ThemeColor(kit.ColorQuiet))
	}
}

func drawBreak(p *kit.Painter, from, to, y float32) {
	fill := kit.ThemeColor(theme.ColorNameButton)
	p.Box(from+0.5, y-visitHeight/2, to-from-1, visitHeight, fill).CornerRadius = visitHeight / 2
	p.Icon(theme.MediaPauseIcon(), (from+to)/2, y, 14)
}

func drawRiskSign(p *kit.Painter, x, y float32) {
	p.Icon(theme.NewWarningThemedResource(theme.WarningIcon()), x, y, 15)
}

func drawRange(p *kit.Painter, from, to, y float32, ink color.NRGBA) {
	p.Box(from, y-0.75, to-from, 1.5, ink)
	p.Box(from, y-2.5, 1.5, 5, ink)
	p.Box(to-1.5, y-2.5, 1.5, 5, ink)
}

func drawGauge(p *kit.Painter, x, y, width float32, load care.Percent) {
	grey := kit.ThemeColor(kit.ColorQuiet)
	filled := width * float32(min(load, 100)) / 100
	p.Box(x, y-3, width, 6, scene.Faded(grey, 45)).CornerRadius = 2
	p.Box(x, y-3, filled, 6, scene.Faded(grey, 170)).CornerRadius = 2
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

// drawVisit draws a visit's box with the sign of a blood draw, and with its number if that fits.
func drawVisit(p *kit.Painter, from, to, y float32, colour color.NRGBA, number string, blood bool) {
	const diamondWidth = 11
	p.Box(from+0.5, y-visitHeight/2, max(to-from-1, 2), visitHeight, colour).CornerRadius = 3

	label := kit.Caption(number).Bold()
	width := label.Size().Width
	if blood {
		width += diamondWidth
	}
	if width > to-from-2 {
		width -= label.Size().Width
		label.Text = ""
	}

	ink := scene.InkOn(colour)
	if colour.A < 0xff {
		ink = kit.ThemeColor(theme.ColorNameForeground)
	}
	left := (from + to - width) / 2
	if blood {
		p.Diamond(left+diamondWidth/2-0.5, y, min(5, max(1.5, (to-from)/2-1.5)), ink)
		left += diamondWidth
	}
	p.Text(label, left, y).Color = ink
}
