package ui

import (
	"slices"

	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/scene"
	"tournee/ui/internal/kit"
)

// This file draws what ties a tour to more than its own visits: meetings, and the visits that two nurses share.

// drawMeeting draws a meeting as a grey box, with its name if that fits.
func (t *timeline) drawMeeting(p *kit.Painter, meeting care.Meeting, hours care.Hours, y float32) {
	const leastForName = 40
	from, to := t.x(hours.From, p.Width), t.x(hours.To, p.Width)
	drawMeetingBox(p, from, to, y)
	if to-from >= leastForName {
		name := kit.Caption(describe.MeetingName(t.lang, meeting)).Coloured(theme.ColorNameForeground)
		p.Text(name.Truncated(to-from-6).Centred(), (from+to)/2, y)
	}
}

func drawMeetingBox(p *kit.Painter, from, to, y float32) {
	grey := kit.ThemeColor(kit.ColorQuiet)
	box := p.Box(from+0.5, y-visitHeight/2, max(to-from-1, 2), visitHeight, scene.Faded(grey, 60))
	box.CornerRadius = 3
	box.StrokeColor = grey
	box.StrokeWidth = 1
}

// drawPairs joins the two stops of each visit for two nurses, by a line from the row of one to that of the other.
func (t *timeline) drawPairs(p *kit.Painter) {
	middleOf := func(row int) float32 { return (float32(row) + 0.5) * t.rowHeight() }
	for row, tour := range t.board.Tours {
		for _, stop := range tour.Stops {
			isPartner := func(other care.Tour) bool { return other.Nurse.ID == stop.Detail.Partner.Nurse }
			if !stop.CountsAsVisit() || stop.Detail.Partner.Nurse == 0 {
				continue
			}
			other := slices.IndexFunc(t.board.Tours, isPartner)
			if other < 0 || other == row {
				continue
			}
			top := middleOf(min(row, other)) + visitHeight/2
			bottom := middleOf(max(row, other)) - visitHeight/2
			drawJoin(p, t.x(stop.Start, p.Width)+3, top, bottom, t.selected.Visit.Whole() == stop.Detail.Visit.ID)
		}
	}
}

func drawJoin(p *kit.Painter, x, top, bottom float32, isSelected bool) {
	const dot = 7
	width := float32(1.5)
	if isSelected {
		width = 3
	}
	ink := kit.ThemeColor(theme.ColorNameForeground)
	p.Box(x-width/2, top, width, bottom-top, ink)
	for _, y := range []float32{top, bottom} {
		p.Box(x-dot/2.0, y-dot/2.0, dot, dot, ink).CornerRadius = dot / 2.0
	}
}

func hasMeeting(tour care.Tour) bool { return len(tour.Meetings) > 0 }

func hasPartner(tour care.Tour) bool {
	return slices.ContainsFunc(tour.Stops, func(s care.Stop) bool { return s.Detail.Partner.Nurse != 0 })
}
