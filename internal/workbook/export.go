package workbook

import (
	"cmp"
	"io"
	"math"
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
)

func headings(l *i18n.Language, columns ...column) []string {
	texts := make([]string, len(columns))
	for i, c := range columns {
		texts[i] = c.heading(l)
	}
	return texts
}

// WriteBlank writes a workbook with the headings of each table, and a sheet on how to fill it in.
func WriteBlank(w io.Writer, l *i18n.Language) error {
	b := newBook()
	for _, layout := range layouts[:absencesTable] {
		b.add(l.T(layout.name), headings(l, layout.columns...), nil)
	}
	var help [][]entry
	for line := range strings.Lines(l.T("blank.help")) {
		help = append(help, []entry{text(strings.TrimSpace(line))})
	}
	b.add(l.T("blank.sheet"), []string{l.T("blank.title")}, help)
	return b.write(w)
}

// WritePlan writes the stops, the nurses' totals and the unplaced visits.
func WritePlan(w io.Writer, board *care.Board, l *i18n.Language) error {
	b := newBook()
	var stops, totals, unplaced [][]entry
	for _, tour := range board.Tours {
		for i := range tour.Stops {
			stops = append(stops, stopRow(board.Date, tour, i, l))
		}
		totals = append(totals, []entry{
			text(tour.Nurse.Label()), text(describe.Status(l, tour.Nurse)), count(tour.Visits()),
			clock(tour.Leave), clock(tour.Back()), count(tour.Driving), count(math.Round(tour.Kilometres)),
		})
	}
	for _, u := range board.Unplaced {
		unplaced = append(unplaced, append(callEntries(u.VisitDetail, l), text(yesNo(u.Visit.CanWait, l)), text(describe.Obstacle(l, u))))
	}
	call := headings(l, colFileNo, colName, colAddress, colPhone, colCare, colDuration, colBlood, colNotes)
	b.add(l.T("export.tours"),
		append(append(headings(l, colDate, colNurse, colOrder), l.T("export.start")), append(call, l.T("export.mind"))...), stops)
	b.add(l.T("export.totals"), append(headings(l, colNurse, colStatus),
		l.T("table.visits"), l.T("export.leave"), l.T("export.back"), l.T("export.driving"), l.T("export.km")), totals)
	b.add(l.T("export.unplaced"), append(call, colCanWait.heading(l), l.T("export.why")), unplaced)
	return b.write(w)
}

func stopRow(date care.Date, tour care.Tour, i int, l *i18n.Language) []entry {
	stop := tour.Stops[i]
	row := []entry{text(date.String()), text(tour.Nurse.Label()), {}, clock(stop.Start)}
	mind := []string{describe.NotBefore(l, stop), describe.Draw(l, stop)}
	if stop.Kind == care.AtVisit {
		row[2] = count(stop.Number)
		row = append(row, callEntries(stop.Detail, l)...)
	} else {
		row, mind = append(row, make([]entry, len(callEntries(care.VisitDetail{}, l)))...), []string{describe.StopTitle(l, stop)}
	}
	mind = append(mind, describe.BreakBefore(l, stop), describe.Unpreferred(l, stop))
	if stop.Repeated {
		mind = append(mind, l.T("stop.repeated"))
	}
	for _, breach := range tour.BreachesAt(i) {
		mind = append(mind, describe.Breach(l, tour, breach))
	}
	return append(row, text(i18n.Line(mind...)))
}

func callEntries(c care.VisitDetail, l *i18n.Language) []entry {
	return []entry{
		text(c.Patient.FileNo), text(cmp.Or(c.Patient.Name, describe.Patient(l, c))), text(c.Address.String()), text(c.Patient.Phone),
		text(c.Visit.Care), count(c.Visit.Duration), text(yesNo(c.Visit.Blood, l)), text(c.Notes()),
	}
}

func yesNo(yes bool, l *i18n.Language) string {
	if yes {
		return l.T("common.yes")
	}
	return l.T("common.no")
}
