package routesheet

import (
	"slices"
	"strconv"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/solver/model"
)

// The columns of a route sheet: tick box, time, patient, care and notes, room to write, code.
var (
	stopShares   = []float64{0.03, 0.11, 0.29, 0.36, 0.21, 0}
	codedShares  = []float64{0.03, 0.11, 0.27, 0.32, 0.17, 0.10}
	clinicShares = []float64{0.03, 0.11, 0.86}
)

func (p printing) shares() []float64 {
	if p.codes {
		return codedShares
	}
	return stopShares
}

func (p printing) routeSheet(tour care.Tour) {
	l := p.language
	p.y += 3
	p.paragraph(i18n.Line(i18n.Capital(describe.Status(l, tour.Nurse)), tour.Sector.Name, describe.TourLine(l, tour), l.T("sheet.version", "number", strconv.Itoa(max(tour.Version, 1)))), bodyStyle)
	for _, breach := range tour.BreachesAt(model.NoStop) {
		p.paragraph(describe.Breach(l, tour, breach), breachStyle)
	}
	p.removed(tour)
	p.table(paragraph{}, p.shares(), p.labels("", "sheet.time", "sheet.patient", "column.care", "sheet.by_hand"), func() {
		early := tour.Stops[0].Break.To <= tour.Leave
		if early {
			p.rest(tour.Stops[0])
		}
		p.row(clinicShares, ruled, nil, cell{{l.Clock(tour.Leave), timeStyle}},
			cell{{describe.Leave(l, tour), strongStyle}})
		for i, stop := range tour.Stops {
			if i > 0 || !early {
				p.rest(stop)
			}
			p.stop(tour, i)
		}
	})
	p.drawMap(tour.Nurse.ID)
}

// removed lists the visits that the nurse's last sheet had. It gives no address, so that nobody drives there.
func (p printing) removed(tour care.Tour) {
	if len(tour.Removed) == 0 {
		return
	}
	l := p.language
	lines := cell{{l.Count("sheet.removed", len(tour.Removed)), strongStyle}}
	for _, stop := range tour.Removed {
		was := l.T("sheet.was_at", "time", l.Clock(stop.Start))
		lines = append(lines, paragraph{i18n.Line(describe.Patient(l, stop.Detail), stop.Detail.Visit.Care, was), bodyStyle})
	}
	p.y += 3
	p.row([]float64{1}, boxed, lines)
	p.y += 3
}

func (p printing) rest(before care.Stop) {
	if text := describe.BreakBefore(p.language, before); text != "" {
		p.row(clinicShares, ruled, nil, cell{{p.language.Clock(before.Break.From), timeStyle}}, cell{{text, strongStyle}})
	}
}

func (p printing) stop(tour care.Tour, i int) {
	l, stop := p.language, tour.Stops[i]
	var breaches cell
	for _, breach := range tour.BreachesAt(i) {
		breaches = append(breaches, paragraph{describe.Breach(l, tour, breach), breachStyle})
	}
	if stop.Repeated {
		breaches = append(breaches, paragraph{l.T("stop.repeated"), breachStyle})
	}
	when := cell{{l.Clock(stop.Start), timeStyle}}
	title := append(cell{{describe.StopTitle(l, stop), strongStyle}}, breaches...)
	switch {
	case stop.Kind == care.AtVisit:
		who := p.patient(stop.Detail)
		who[0].text = strconv.Itoa(stop.Number) + ". " + who[0].text
		if stop.New {
			who = append(who, paragraph{l.T("sheet.new"), boldStyle})
		}
		task := stop.Detail.Visit.Task
		task.Window = stop.Detail.Visit.Starts()
		var revised string
		if stop.Revised {
			revised = l.T("sheet.revised")
		}
		what := cell{{revised, boldStyle}, {describe.NotBefore(l, stop), strongStyle}, {describe.Task(l, task), bodyStyle}, {describe.Draw(l, stop), boldStyle}}
		shares := p.shares()
		marks := func(top float64) {
			p.tickBox(top)
			x := margin + p.width*(1-shares[4]-shares[5]) + padding
			width := p.width*shares[4] - 2*padding
			p.fill(x, top+padding+14, 38, hairline, gray)
			p.fill(x, top+padding+30, width, hairline, gray)
			if p.codes && !stop.Detail.Erased {
				p.code(stop.Position, margin+p.width-codeSide, top+padding+3)
			}
		}
		room := blankCell(34)
		if p.codes {
			room = blankCell(codeSide + 6)
		}
		p.markedRow(shares, ruled, marks, nil, append(when, paragraph{describe.Wait(l, stop), quietStyle}),
			who, slices.Concat(what, breaches, cell{{stop.Detail.Notes(), bodyStyle}, {i18n.Line(describe.Unpreferred(l, stop), describe.Guesses(l, stop)), quietStyle}}), room)
	case stop.Samples > 0:
		p.markedRow(clinicShares, boxed, p.tickBox, nil, when, title)
	default:
		p.row(clinicShares, ruled, nil, when, append(title, paragraph{describe.Overtime(l, tour), boldStyle}))
	}
}

func (p printing) patient(c care.VisitDetail) cell {
	return cell{{describe.Patient(p.language, c), strongStyle}, {c.Address.String(), bodyStyle}, {describe.Contact(p.language, c.Patient), quietStyle}}
}
