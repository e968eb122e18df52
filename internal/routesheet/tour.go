package routesheet

import (
	"slices"
	"strconv"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/solver/model"
)

var (
	// The columns of a visit: tick box, time, patient, care and notes, room to write, QR code.
	visitWidths       = []float64{0.03, 0.11, 0.29, 0.36, 0.21, 0}
	visitWidthsWithQR = []float64{0.03, 0.11, 0.27, 0.32, 0.17, 0.10}
	// The columns of a departure, a break or a stop at the clinic: tick box, time, what happens.
	eventWidths = []float64{0.03, 0.11, 0.86}
)

// The indexes of two of a visit's columns.
const (
	handwritingColumn = 4
	qrCodeColumn      = 5
)

func (d document) visitColumns() []float64 {
	if d.qrCodes {
		return visitWidthsWithQR
	}
	return visitWidths
}

// writeTour writes one nurse's route sheet.
func (d document) writeTour(tour care.Tour) {
	l := d.language
	status := i18n.Capital(describe.Status(l, tour.Nurse))
	d.out.skip(3)
	d.out.writeParagraph(i18n.Line(status, tour.Sector.Name, describe.TourLine(l, tour), d.version(tour)), bodyStyle)
	for _, breach := range tour.BreachesAt(model.NoStop) {
		d.out.writeParagraph(describe.Breach(l, tour, breach), breachStyle)
	}
	d.writeRemoved(tour)

	head := tableHead{
		widths: d.visitColumns(),
		labels: d.labels("", "sheet.time", "sheet.patient", "column.care", "sheet.by_hand"),
	}
	d.out.writeTable(head, func() { d.writeStops(tour) })
	d.drawMap(tour.Nurse.ID)
}

// writeRemoved lists the visits that were on the nurse's last sheet, and are not on this one. It gives no address, so
// that nobody drives there.
func (d document) writeRemoved(tour care.Tour) {
	if len(tour.Removed) == 0 {
		return
	}
	l := d.language
	lines := cell{{l.Count("sheet.removed", len(tour.Removed)), strongStyle}}
	for _, stop := range tour.Removed {
		formerTime := l.T("sheet.was_at", "time", l.Clock(stop.Start))
		text := i18n.Line(describe.Patient(l, stop.Detail), stop.Detail.Visit.Care, formerTime)
		lines = append(lines, paragraph{text, bodyStyle})
	}

	d.out.skip(3)
	d.out.writeRow(row{widths: fullWidth, cells: []cell{lines}, border: boxed})
	d.out.skip(3)
}

// writeStops writes the departure, the stops and the break, in the order of their times.
func (d document) writeStops(tour care.Tour) {
	breakBeforeLeaving := tour.Stops[0].Break.To <= tour.Leave
	if breakBeforeLeaving {
		d.writeBreakBefore(tour.Stops[0])
	}
	if !tour.StartsWithMeeting() {
		d.out.writeRow(d.eventRow(tour.Leave, cell{{describe.Leave(d.language, tour), strongStyle}}))
	}

	for i, stop := range tour.Stops {
		if i > 0 || !breakBeforeLeaving {
			d.writeBreakBefore(stop)
		}
		if text := describe.Ferry(d.language, stop); text != "" {
			d.out.writeRow(row{widths: eventWidths, cells: []cell{nil, nil, {{text, boldStyle}}}, border: ruled})
		}
		d.out.writeRow(d.stopRow(tour, i))
		if stop.Kind == care.AtSplit {
			d.out.writeRow(d.eventRow(stop.End, cell{{describe.SecondRound(d.language, tour), strongStyle}}))
		}
	}
}

// writeBreakBefore writes the break that the nurse takes before a stop, if there is one.
func (d document) writeBreakBefore(stop care.Stop) {
	if text := describe.BreakBefore(d.language, stop); text != "" {
		d.out.writeRow(d.eventRow(stop.Break.From, cell{{text, strongStyle}}))
	}
}

// eventRow is the row of anything but a visit.
func (d document) eventRow(at care.Clock, what cell) row {
	timeCell := cell{{d.language.Clock(at), timeStyle}}
	return row{widths: eventWidths, cells: []cell{nil, timeCell, what}, border: ruled}
}

func (d document) stopRow(tour care.Tour, index int) row {
	stop := tour.Stops[index]
	warnings := d.stopWarnings(tour, index)
	if stop.Kind == care.AtVisit {
		return d.visitRow(stop, warnings)
	}

	what := append(cell{{describe.StopTitle(d.language, stop), strongStyle}}, warnings...)
	switch {
	case stop.Kind == care.AtMeeting:
		what = append(what, paragraph{describe.MeetingPlace(d.language, stop.Meeting), bodyStyle})
	case stop.Kind == care.AtEnd && stop.Samples == 0:
		what = append(what, paragraph{describe.Overtime(d.language, tour), boldStyle})
	}
	if stop.Samples == 0 {
		return d.eventRow(stop.Start, what)
	}
	what = append(what, paragraph{describe.LeaveBy(d.language, tour, index), bodyStyle})
	dropOff := d.eventRow(stop.Start, what)
	dropOff.border = boxed
	dropOff.decorate = d.out.drawTickBox
	return dropOff
}

// stopWarnings gives the rules that are broken at a stop, and warns of the same care given twice.
func (d document) stopWarnings(tour care.Tour, index int) cell {
	var warnings cell
	for _, breach := range tour.BreachesAt(index) {
		warnings = append(warnings, paragraph{describe.Breach(d.language, tour, breach), breachStyle})
	}
	if tour.Stops[index].Repeated {
		warnings = append(warnings, paragraph{d.language.T("stop.repeated"), breachStyle})
	}
	return warnings
}

func (d document) visitRow(stop care.Stop, warnings cell) row {
	l := d.language
	timeCell := cell{
		{l.Clock(stop.Start), timeStyle},
		{describe.NextDay(l, d.board.Date, stop.Start), boldStyle},
		{describe.Wait(l, stop), quietStyle},
	}

	patientCell := d.patientCell(stop.Detail)
	patientCell[0].text = strconv.Itoa(stop.Number) + ". " + patientCell[0].text
	if stop.New {
		patientCell = append(patientCell, paragraph{l.T("sheet.new"), boldStyle})
	}

	// This cell keeps the row high enough for what drawVisitMarks adds.
	spacer := blankCell(34)
	if d.qrCodes {
		spacer = blankCell(qrCodeSide + 6)
	}

	return row{
		widths:   d.visitColumns(),
		cells:    []cell{nil, timeCell, patientCell, d.careCell(stop, warnings), spacer},
		border:   ruled,
		decorate: func(top float64) { d.drawVisitMarks(stop, top) },
	}
}

// careCell says what to do at a visit, then gives the warnings, then the notes.
func (d document) careCell(stop care.Stop, warnings cell) cell {
	l := d.language
	task := stop.Detail.Visit.Task
	task.SetWindows(stop.Detail.Visit.StartWindows())
	// These have a line of their own, with names.
	task.Second = care.SecondNurse{}
	task.After = care.Gap{}
	var revised string
	if stop.Revised {
		revised = l.T("sheet.revised")
	}

	instructions := cell{
		{revised, boldStyle},
		{describe.NotBefore(l, stop), strongStyle},
		{describe.StartBy(l, stop), boldStyle},
		{describe.Task(l, task), bodyStyle},
		{describe.Draw(l, stop), boldStyle},
		{describe.Links(l, stop.Detail), boldStyle},
	}
	notes := cell{
		{stop.Detail.Notes(), bodyStyle},
		{i18n.Line(describe.Unpreferred(l, stop), describe.Guesses(l, stop)), quietStyle},
	}
	return slices.Concat(instructions, warnings, notes)
}

// drawVisitMarks draws a visit's tick box, two lines for the nurse to write on, and its QR code.
func (d document) drawVisitMarks(stop care.Stop, top float64) {
	d.out.drawTickBox(top)

	const shortLine = 38
	widths := d.visitColumns()
	left := margin + d.out.width*(1-widths[handwritingColumn]-widths[qrCodeColumn]) + padding
	longLine := d.out.width*widths[handwritingColumn] - 2*padding
	d.out.fillRect(left, top+padding+14, shortLine, hairline, gray)
	d.out.fillRect(left, top+padding+30, longLine, hairline, gray)

	if d.qrCodes && !stop.Detail.Erased {
		d.out.drawQRCode(stop.Position, margin+d.out.width-qrCodeSide, top+padding+3)
	}
}
