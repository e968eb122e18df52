package sheets

import (
	"tournee/internal/care"
	"tournee/internal/words"
	"tournee/solver/model"
)

// The columns of a route sheet: tick box, time, patient, care, notes.
var (
	stopShares   = []float64{0.03, 0.11, 0.33, 0.28, 0.25}
	clinicShares = []float64{0.03, 0.11, 0.86}
)

func (p printing) routeSheet(tour care.Tour) {
	l := p.language
	p.y += 3
	p.paragraph(words.Line(words.Capital(l.Status(tour.Nurse)), tour.Sector.Name, l.TourLine(tour), l.Say("sheet.version", "number", itoa(max(tour.Version, 1)))), bodyStyle)
	for _, breach := range tour.BreachesAt(model.NoStop) {
		p.paragraph(l.Breach(tour, breach), breachStyle)
	}
	p.table(stopShares, p.labels("", "sheet.time", "sheet.patient", "column.care", "column.notes"), func() {
		p.row(clinicShares, ruled, nil, cell{{l.Clock(tour.Leave), timeStyle}},
			cell{{l.Leave(tour), strongStyle}})
		for i := range tour.Stops {
			p.stop(tour, i)
		}
	})
	p.drawMap(tour.Nurse.ID)
}

func (p printing) stop(tour care.Tour, i int) {
	l, stop := p.language, tour.Stops[i]
	var breaches cell
	for _, breach := range tour.BreachesAt(i) {
		breaches = append(breaches, paragraph{l.Breach(tour, breach), breachStyle})
	}
	when := cell{{l.Clock(stop.Start), timeStyle}}
	tickBox := func(top float64) { p.outline(margin+padding+1, top+padding+2.5, 9, 9, 0.8) }
	title := append(cell{{l.StopTitle(stop), strongStyle}}, breaches...)
	switch {
	case stop.Kind == care.AtVisit:
		who := p.patient(stop.Call)
		who[0].text = itoa(stop.Number) + ". " + who[0].text
		task := stop.Call.Visit.Task
		task.Window = stop.Call.Visit.Starts()
		what := cell{{l.NotBefore(stop), strongStyle}, {l.Task(task), bodyStyle}, {l.Draw(stop), boldStyle}}
		p.markedRow(stopShares, ruled, tickBox, nil, append(when, paragraph{l.Wait(stop), quietStyle}),
			who, append(what, breaches...), cell{{stop.Call.Notes(), bodyStyle}})
	case stop.Samples > 0:
		p.markedRow(clinicShares, boxed, tickBox, nil, when, title)
	default:
		p.row(clinicShares, ruled, nil, when, title)
	}
}

func (p printing) patient(c care.Call) cell {
	return cell{{p.language.Patient(c), strongStyle}, {c.Address.String(), bodyStyle}, {p.language.Contact(c.Patient), quietStyle}}
}
