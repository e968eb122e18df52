package routesheet

import (
	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
)

// The columns of the call list: tick box, patient, phone, nurse, range of time, and the care with the mark.
var callWidths = []float64{0.03, 0.23, 0.15, 0.21, 0.16, 0.22}

// writeCallList writes what to tell each patient. Those who must be called again come first.
func (d document) writeCallList() {
	var again, others []care.Call
	for _, call := range d.board.Calls {
		if call.Mark != "" {
			again = append(again, call)
		} else {
			others = append(others, call)
		}
	}

	l := d.language
	d.out.skip(4)
	d.out.writeParagraph(l.T("sheet.calls_note"), quietStyle)
	if len(again) == 0 {
		d.writeCalls(l.Count("tour.visits", len(others)), others)
		return
	}
	d.writeCalls(l.Count("sheet.call_again", len(again)), again)
	d.writeCalls(l.Count("sheet.calls_unchanged", len(others)), others)
}

func (d document) writeCalls(title string, calls []care.Call) {
	if len(calls) == 0 {
		return
	}
	head := tableHead{
		title:  paragraph{title, headingStyle},
		widths: callWidths,
		labels: d.labels("", "sheet.patient", "column.phone", "column.nurse", "sheet.between", "column.care"),
	}
	d.out.writeTable(head, func() {
		for _, call := range calls {
			d.out.writeRow(d.callRow(call))
		}
	})
}

func (d document) callRow(call care.Call) row {
	l := d.language
	var between, warning string
	if call.Nurse != 0 {
		between = i18n.Line(describe.NextDay(l, d.board.Date, call.Between.From), l.Hours(call.Between))
	}
	if call.MayBeLate {
		warning = l.T("sheet.may_be_late", "time", l.Clock(call.Detail.StartWindows().At(call.Between.From).To))
	}
	return row{
		widths: callWidths,
		cells: []cell{
			nil,
			{{describe.Patient(l, call.Detail), boldStyle}},
			{{call.Detail.Patient.Phone, bodyStyle}},
			{{call.NurseName, bodyStyle}},
			{{between, boldStyle}, {warning, bodyStyle}},
			{{i18n.Capital(describe.CallMark(l, call)), boldStyle}, {call.Detail.Visit.Care, quietStyle}},
		},
		border:   ruled,
		decorate: d.out.drawTickBox,
	}
}
