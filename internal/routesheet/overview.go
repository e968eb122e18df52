package routesheet

import (
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/scene"
)

// overview puts what is wrong first. It names no patient who is well placed.
func (p printing) overview() {
	p.y += 4
	p.paragraph(describe.SummaryLine(p.language, p.board), boldStyle)
	if names := p.board.Withdrawn; len(names) > 0 {
		p.paragraph(p.language.T("print.withdrawn", "names", strings.Join(names, ", ")), boldStyle)
	}
	p.checks()
	p.unplaced()
	p.tours()
	p.drawMap(0)
}

// checks lists the things to check. The unplaced visits among them follow, in a table with room for their details.
func (p printing) checks() {
	l := p.language
	checks := p.board.Checks()
	if len(checks) == 0 {
		return
	}
	p.subheading(describe.CheckSummary(l, checks), headingStyle)
	shares := []float64{0.22, 0.22, 0.56}
	for _, check := range checks {
		if check.Kind == care.CheckUnplaced {
			continue
		}
		sentence := paragraph{describe.Check(l, check), bodyStyle}
		if check.Kind == care.CheckBreach || check.Kind == care.CheckRepeat {
			sentence.style = breachStyle
		}
		p.row(shares, ruled, cell{{check.Nurse.Label(), boldStyle}}, cell{{describe.Patient(l, check.VisitDetail), bodyStyle}}, cell{sentence})
	}
}

func (p printing) unplaced() {
	l := p.language
	if len(p.board.Unplaced) == 0 {
		return
	}
	shares := []float64{0.36, 0.28, 0.36}
	p.table(paragraph{l.Count("sheet.unplaced", len(p.board.Unplaced)), strongStyle}, shares, p.labels("sheet.patient", "column.care", "export.why"), func() {
		for _, u := range p.board.Unplaced {
			p.row(shares, ruled, p.patient(u.VisitDetail),
				cell{{describe.Task(l, u.Visit.Task), bodyStyle}, {i18n.Line(describe.Care(l, care.Task{Blood: u.Visit.Blood}), describe.Urgency(l, u.Visit.Task)), boldStyle}, {u.Notes(), quietStyle}},
				cell{{describe.Obstacle(l, u), bodyStyle}})
		}
	})
}

func (p printing) labels(keys ...i18n.Key) []paragraph {
	labels := make([]paragraph, len(keys))
	for i, key := range keys {
		if key != "" {
			labels[i] = paragraph{p.language.T(key), labelStyle}
		}
	}
	return labels
}

func (p printing) tours() {
	l := p.language
	shares := []float64{0.025, 0.245, 0.13, 0.07, 0.08, 0.08, 0.085, 0.075, 0.21}
	labels := p.labels("", "column.nurse", "column.sector", "table.visits", "export.leave", "export.back", "sheet.driving", "sheet.km", "sheet.returns")
	p.table(paragraph{l.T("export.tours"), headingStyle}, shares, labels, func() {
		for _, tour := range p.board.Tours {
			name := tour.Nurse.Label()
			if tour.Nurse.OnCall {
				name += " (" + describe.Status(l, tour.Nurse) + ")"
			}
			if tour.Leaving {
				name = i18n.Line(name, l.T("timeline.absent"))
			} else if tour.Version > 1 {
				name = i18n.Line(name, l.T("sheet.version", "number", strconv.Itoa(tour.Version)))
			}
			var tight string
			if tour.IsTight() {
				tight = describe.Spare(l, tour)
			}
			swatch := func(top float64) { p.fill(margin+padding, top+5, 8, 8, scene.Light.Tour(p.colours[tour.Nurse.ID])) }
			body := func(text string) cell { return cell{{text, bodyStyle}} }
			p.markedRow(shares, ruled, swatch, nil, cell{{name, boldStyle}, {i18n.Line(describe.Overtime(l, tour), tight), boldStyle}}, body(tour.Sector.Name), body(strconv.Itoa(tour.Visits())),
				body(l.Clock(tour.Leave)), body(l.Clock(tour.Back())), body(l.Minutes(tour.Driving)), body(l.Number(tour.Kilometres, 0)), body(p.returns(tour)))
		}
	})
}

func (p printing) returns(tour care.Tour) string {
	var texts []string
	for _, stop := range tour.Stops {
		if stop.Samples > 0 {
			texts = append(texts, p.language.T("sheet.return", "count", strconv.Itoa(stop.Samples), "time", p.language.Clock(stop.Start)))
		}
	}
	return strings.Join(texts, ", ")
}
