package routesheet

import (
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
)

// laboratory lists, for each cut-off, which samples come with whom.
func (p printing) laboratory() {
	l := p.language
	shares := []float64{0.03, 0.23, 0.12, 0.28, 0.24, 0.10}
	rows := map[care.Clock][][]cell{}
	for _, tour := range p.board.Tours {
		for i, stop := range tour.Stops {
			if stop.Detail.Visit.Blood {
				// A tour always ends with a stop that is no visit.
				arrival := l.Clock(tour.Stops[i+slices.IndexFunc(tour.Stops[i:], func(s care.Stop) bool { return s.Kind != care.AtVisit })].Start)
				rows[stop.Due] = append(rows[stop.Due], []cell{
					nil, {{tour.Nurse.Label(), boldStyle}}, {{arrival, boldStyle}},
					{{describe.Patient(l, stop.Detail), bodyStyle}, {stop.Detail.Patient.FileNo, quietStyle}}, {{stop.Detail.Visit.Care, bodyStyle}}, {{l.Clock(stop.Start), bodyStyle}},
				})
			}
		}
	}
	for _, due := range slices.Sorted(maps.Keys(rows)) {
		title := paragraph{l.Count("sheet.due", len(rows[due]), "time", l.Clock(due)), headingStyle}
		if due == 0 {
			title = paragraph{l.Count("sheet.no_cutoff", len(rows[due])), breachStyle}
		}
		p.table(title, shares, p.labels("", "column.nurse", "sheet.arrives", "sheet.patient", "column.care", "sheet.drawn"), func() {
			for _, row := range rows[due] {
				p.markedRow(shares, ruled, p.tickBox, row...)
			}
		})
	}
}

func (p *paper) tickBox(top float64) { p.outline(margin+padding+1, top+padding+2.5, 9, 9, 0.8) }
