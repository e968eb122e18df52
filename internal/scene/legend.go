package scene

import (
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/describe"
)

// paintLegend writes the scale bar along the bottom, and as many keys as there is room for.
func (p painting) paintLegend() {
	const gap, longestBar = 8, 70
	l, ink := p.Language, p.Palette.Ink
	font := Font{Colour: ink, Size: 10.5}
	y := p.view.Height - legendHeight/2
	p.Fill([]orb.Ring{box(0, p.view.Height-legendHeight, p.view.Width, legendHeight)}, Faded(p.Palette.Land, 225))

	metres := p.view.scaleMetres(longestBar)
	bar := metres / p.view.MetresPerUnit
	distance := l.Kilometres(metres / 1000)
	if metres < 1000 {
		distance = l.Number(metres, 0) + "\u00a0m"
	}
	type key struct {
		text  string
		width float64
		paint func(x float64)
	}
	hollow := func(x float64) {
		p.Fill(mark(orb.Point{x + 5, y}, homeRadius, false), ink)
		p.Fill(mark(orb.Point{x + 5, y}, homeRadius-1.3, false), p.Palette.Land)
	}
	keys := []key{
		{distance, bar, func(x float64) {
			p.Stroke([]orb.LineString{{{x, y - 3}, {x, y + 3}, {x + bar, y + 3}, {x + bar, y - 3}}}, Pen{Colour: ink, Width: 1.2})
		}},
		{l.T("map.clinic"), 12, func(x float64) { p.paintClinic(orb.Point{x + 6, y}, 6) }},
		{l.T("map.draw"), 10, func(x float64) { p.Fill(mark(orb.Point{x + 5, y}, homeRadius, true), ink) }},
		{l.T("map.return"), 22, func(x float64) {
			p.Stroke([]orb.LineString{{{x, y}, {x + 22, y}}}, Pen{Colour: ink, Width: 1.6, Dash: 3.2})
		}},
		{l.T("map.visit"), 10, func(x float64) { p.Fill(mark(orb.Point{x + 5, y}, homeRadius, false), ink) }},
	}
	p.paintCredit()
	if !p.clinic {
		keys = keys[:1]
	} else if p.ofSectors {
		keys = append(keys[:2], key{l.T("map.no_sector"), 10, hollow})
	} else if !p.OnlySelected && slices.ContainsFunc(p.homes, func(h home) bool { return h.Nurse == 0 }) {
		keys[len(keys)-1] = key{l.T("map.unplaced"), 10, hollow}
	}
	x := float64(gap)
	for _, key := range keys {
		width := p.Measure(key.text, font)
		if x+key.width+gap/2+width > p.view.Width {
			return
		}
		key.paint(x)
		x += key.width + gap/2
		p.Text(key.text, orb.Point{x + width/2, y}, font)
		x += width + 1.5*gap
	}
}

func (p painting) paintCredit() {
	if p.streets == nil {
		return
	}
	text := describe.MapCredit(p.Language, p.streets.Source())
	font := Font{Colour: p.Palette.Muted, Size: 9}
	width := p.Measure(text, font) + 8
	top := p.view.Height - legendHeight - 13
	p.Fill([]orb.Ring{box(p.view.Width-width, top, width, 13)}, Faded(p.Palette.Land, 225))
	p.Text(text, orb.Point{p.view.Width - width/2, top + 7}, font)
}
