package routesheet

import (
	"strconv"
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/scene"
)

var (
	// The columns of the things to check: nurse, patient, what to check.
	checkWidths = []float64{0.22, 0.22, 0.56}
	// The columns of the unplaced visits: patient, care, reason.
	unplacedWidths = []float64{0.36, 0.28, 0.36}
	// The columns of the tours: colour, nurse, sector, visits, departure, return, driving, distance, drop-offs.
	tourWidths = []float64{0.025, 0.245, 0.13, 0.07, 0.08, 0.08, 0.085, 0.075, 0.21}
)

// writeOverview writes the head nurse's pages, with what is wrong first. They name only the patients whose visits need
// attention.
func (d document) writeOverview() {
	l := d.language
	d.out.skip(4)
	d.out.writeParagraph(describe.SummaryLine(l, d.board), boldStyle)
	if names := d.board.Withdrawn; len(names) > 0 {
		d.out.writeParagraph(l.T("print.withdrawn", "names", strings.Join(names, ", ")), boldStyle)
	}
	d.writeChecks()
	d.writeUnplaced()
	d.writeTourTable()
	d.drawMap(allNurses)
}

// writeChecks lists the things to check. It leaves the unplaced visits to a table that has room for their details.
func (d document) writeChecks() {
	l := d.language
	checks := d.board.Checks()
	if len(checks) == 0 {
		return
	}

	d.out.writeSubheading(describe.CheckSummary(l, checks), headingStyle)
	for _, check := range checks {
		if check.Kind == care.CheckUnplaced {
			continue
		}
		sentenceStyle := bodyStyle
		if check.Kind == care.CheckBreach || check.Kind == care.CheckRepeat {
			sentenceStyle = breachStyle
		}
		cells := []cell{
			{{check.Nurse.Label(), boldStyle}},
			{{describe.Patient(l, check.VisitDetail), bodyStyle}},
			{{describe.Check(l, check), sentenceStyle}},
		}
		d.out.writeRow(row{widths: checkWidths, cells: cells, border: ruled})
	}
}

func (d document) writeUnplaced() {
	if len(d.board.Unplaced) == 0 {
		return
	}
	head := tableHead{
		title:  paragraph{d.language.Count("sheet.unplaced", len(d.board.Unplaced)), strongStyle},
		widths: unplacedWidths,
		labels: d.labels("sheet.patient", "column.care", "export.why"),
	}
	d.out.writeTable(head, func() {
		for _, u := range d.board.Unplaced {
			d.out.writeRow(d.unplacedRow(u))
		}
	})
}

func (d document) unplacedRow(u care.Unplaced) row {
	l := d.language
	bloodDraw := describe.Care(l, care.Task{Blood: u.Visit.Blood})
	careCell := cell{
		{describe.Task(l, u.Visit.Task), bodyStyle},
		{i18n.Line(bloodDraw, describe.Urgency(l, u.Visit.Task)), boldStyle},
		{u.Notes(), quietStyle},
	}
	reasonCell := cell{{describe.Obstacle(l, u), bodyStyle}}
	return row{widths: unplacedWidths, cells: []cell{d.patientCell(u.VisitDetail), careCell, reasonCell}, border: ruled}
}

func (d document) writeTourTable() {
	head := tableHead{
		title:  paragraph{d.language.T("export.tours"), headingStyle},
		widths: tourWidths,
		labels: d.labels("", "column.nurse", "column.sector", "table.visits", "export.leave", "export.back",
			"sheet.driving", "sheet.km", "sheet.returns"),
	}
	d.out.writeTable(head, func() {
		for _, tour := range d.board.Tours {
			d.out.writeRow(d.tourRow(tour))
		}
	})
}

func (d document) tourRow(tour care.Tour) row {
	l := d.language
	drawColour := func(top float64) {
		const side = 8
		d.out.fillRect(margin+padding, top+5, side, side, scene.Light.Tour(d.colours[tour.Nurse.ID]))
	}
	return row{
		widths: tourWidths,
		cells: []cell{
			nil,
			d.nurseCell(tour),
			{{tour.Sector.Name, bodyStyle}},
			{{strconv.Itoa(tour.Visits()), bodyStyle}},
			{{l.Clock(tour.Leave), bodyStyle}},
			{{l.Clock(tour.Back()), bodyStyle}},
			{{l.Minutes(tour.Driving), bodyStyle}},
			{{l.Number(tour.Kilometres, 0), bodyStyle}},
			{{d.dropOffs(tour), bodyStyle}},
		},
		border:   ruled,
		decorate: drawColour,
	}
}

// nurseCell names a tour's nurse, with what the head nurse should know about that tour.
func (d document) nurseCell(tour care.Tour) cell {
	l := d.language
	name := tour.Nurse.Label()
	if tour.Nurse.OnCall {
		name += " (" + describe.Status(l, tour.Nurse) + ")"
	}
	if tour.Leaving {
		name = i18n.Line(name, l.T("timeline.absent"))
	} else if tour.Version > 1 {
		name = i18n.Line(name, d.version(tour))
	}

	return cell{
		{name, boldStyle},
		{tour.Nurse.Phone, bodyStyle},
		{describe.Overtime(l, tour), boldStyle},
		{describe.WorstRisk(l, tour), bodyStyle},
	}
}

// dropOffs lists when a tour hands in samples, and how many.
func (d document) dropOffs(tour care.Tour) string {
	l := d.language
	var texts []string
	for _, stop := range tour.Stops {
		if stop.Samples > 0 {
			texts = append(texts, l.T("sheet.return", "count", strconv.Itoa(stop.Samples), "time", l.Clock(stop.Start)))
		}
	}
	return strings.Join(texts, ", ")
}
