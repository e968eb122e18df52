package routesheet

import (
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
)

// The columns of the laboratory's list: tick box, nurse, arrival, patient, care, time of the draw.
var sampleWidths = []float64{0.03, 0.23, 0.12, 0.28, 0.24, 0.10}

// writeLaboratoryList writes a table for each cut-off, of the samples that are due and the nurses who bring them.
func (d document) writeLaboratoryList() {
	rowsByCutoff := map[care.Clock][]row{}
	for _, tour := range d.board.Tours {
		for i, stop := range tour.Stops {
			if stop.Detail.Visit.Blood {
				rowsByCutoff[stop.Due] = append(rowsByCutoff[stop.Due], d.sampleRow(tour, i))
			}
		}
	}

	for _, cutoff := range slices.Sorted(maps.Keys(rowsByCutoff)) {
		rows := rowsByCutoff[cutoff]
		head := tableHead{
			title:  d.cutoffTitle(cutoff, len(rows)),
			widths: sampleWidths,
			labels: d.labels("", "column.nurse", "sheet.arrives", "sheet.patient", "column.care", "sheet.drawn"),
		}
		d.out.writeTable(head, func() {
			for _, r := range rows {
				d.out.writeRow(r)
			}
		})
	}
}

// cutoffTitle heads the samples of a cut-off. The cut-off 0 has those that were drawn too late for any.
func (d document) cutoffTitle(cutoff care.Clock, samples int) paragraph {
	l := d.language
	if cutoff == 0 {
		return paragraph{l.Count("sheet.no_cutoff", samples), breachStyle}
	}
	return paragraph{l.Count("sheet.due", samples, "time", l.Clock(cutoff)), headingStyle}
}

// sampleRow is the row of the sample that is drawn at a tour's stop.
func (d document) sampleRow(tour care.Tour, index int) row {
	l := d.language
	draw := tour.Stops[index]
	dropOff := tour.HandInAfter(index)

	return row{
		widths: sampleWidths,
		cells: []cell{
			nil,
			{{tour.Nurse.Label(), boldStyle}},
			{{l.Clock(dropOff.Start), boldStyle}},
			{{describe.Patient(l, draw.Detail), bodyStyle}, {draw.Detail.Patient.FileNo, quietStyle}},
			{{draw.Detail.Visit.Care, bodyStyle}},
			{{l.Clock(draw.Start), bodyStyle}},
		},
		border:   ruled,
		decorate: d.out.drawTickBox,
	}
}
