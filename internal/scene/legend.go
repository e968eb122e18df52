package scene

import (
	"slices"

	"github.com/paulmach/orb"

	"tournee/internal/describe"
)

// legendAlpha is the opacity of the background of the legend and of the credit.
const legendAlpha = 225

// legendEntry is a symbol and its caption.
type legendEntry struct {
	caption     string
	symbolWidth float64
	// paintSymbol is given the symbol's left edge and its vertical centre.
	paintSymbol func(x, y float64)
}

// paintLegend paints a strip along the bottom, with the scale bar and as many symbols as there is room for.
func (r *renderer) paintLegend() {
	const gap = 8
	background := rectangle(0, r.view.Height-legendHeight, r.view.Width, legendHeight)
	r.painter.Fill(background, Faded(r.palette.Land, legendAlpha))

	font := Font{Colour: r.palette.Ink, Size: 10.5}
	x := float64(gap)
	y := r.view.Height - legendHeight/2
	for _, entry := range r.legendEntries() {
		captionWidth := r.painter.Measure(entry.caption, font)
		if x+entry.symbolWidth+gap/2+captionWidth > r.view.Width {
			return
		}
		entry.paintSymbol(x, y)
		x += entry.symbolWidth + gap/2
		r.painter.Text(entry.caption, orb.Point{x + captionWidth/2, y}, font)
		x += captionWidth + 1.5*gap
	}
}

// legendEntries lists the entries that apply to the scene, the most useful first.
func (r *renderer) legendEntries() []legendEntry {
	entries := []legendEntry{r.scaleBar()}
	if !r.scene.hasClinic {
		return entries
	}

	l := r.look.Language
	entries = append(entries, legendEntry{
		caption:     l.T("map.clinic"),
		symbolWidth: 12,
		paintSymbol: func(x, y float64) { r.paintClinic(orb.Point{x + 6, y}, 6) },
	})
	if r.scene.showsSectors {
		return append(entries, r.hollowMarkerEntry(l.T("map.no_sector")))
	}

	entries = append(entries, r.markerEntry(l.T("map.draw"), diamond), r.sampleLegEntry(l.T("map.return")))
	hasUnplaced := slices.ContainsFunc(r.scene.visits, func(v visitMarker) bool { return v.nurse == 0 })
	if hasUnplaced && !r.look.OnlySelected {
		return append(entries, r.hollowMarkerEntry(l.T("map.unplaced")))
	}
	return append(entries, r.markerEntry(l.T("map.visit"), disc))
}

func (r *renderer) scaleBar() legendEntry {
	const maxWidth = 70
	metres := r.view.roundDistance(maxWidth)
	width := metres / r.view.MetresPerUnit

	caption := r.look.Language.Kilometres(metres / 1000)
	if metres < 1000 {
		caption = r.look.Language.Number(metres, 0) + "\u00a0m"
	}
	paint := func(x, y float64) {
		bar := orb.LineString{{x, y - 3}, {x, y + 3}, {x + width, y + 3}, {x + width, y - 3}}
		r.painter.Stroke([]orb.LineString{bar}, Pen{Colour: r.palette.Ink, Width: 1.2})
	}
	return legendEntry{caption: caption, symbolWidth: width, paintSymbol: paint}
}

const legendMarkerWidth = 10

func (r *renderer) markerEntry(caption string, shape func(centre orb.Point, radius float64) []orb.Ring) legendEntry {
	paint := func(x, y float64) {
		r.painter.Fill(shape(orb.Point{x + legendMarkerWidth/2, y}, markerRadius), r.palette.Ink)
	}
	return legendEntry{caption: caption, symbolWidth: legendMarkerWidth, paintSymbol: paint}
}

func (r *renderer) hollowMarkerEntry(caption string) legendEntry {
	paint := func(x, y float64) {
		centre := orb.Point{x + legendMarkerWidth/2, y}
		r.painter.Fill(disc(centre, markerRadius), r.palette.Ink)
		r.painter.Fill(disc(centre, markerRadius-markerBorder), r.palette.Land)
	}
	return legendEntry{caption: caption, symbolWidth: legendMarkerWidth, paintSymbol: paint}
}

func (r *renderer) sampleLegEntry(caption string) legendEntry {
	const width = 22
	paint := func(x, y float64) {
		pen := Pen{Colour: r.palette.Ink, Width: routeWidth, Dash: 2 * routeWidth}
		r.painter.Stroke([]orb.LineString{{{x, y}, {x + width, y}}}, pen)
	}
	return legendEntry{caption: caption, symbolWidth: width, paintSymbol: paint}
}

// paintCredit writes the source of the streets at the right, above the legend.
func (r *renderer) paintCredit() {
	const height = 13
	streets := r.scene.base.streets
	if streets == nil {
		return
	}

	text := describe.MapCredit(r.look.Language, streets.Source())
	font := Font{Colour: r.palette.Muted, Size: 9}
	width := r.painter.Measure(text, font) + 8
	top := r.view.Height - legendHeight - height
	r.painter.Fill(rectangle(r.view.Width-width, top, width, height), Faded(r.palette.Land, legendAlpha))
	r.painter.Text(text, orb.Point{r.view.Width - width/2, top + 7}, font)
}
