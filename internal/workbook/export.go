package workbook

import (
	"cmp"
	"io"
	"math"
	"strings"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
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
	b := spreadsheet.NewWriter()
	for _, layout := range layouts[:absencesTable] {
		b.AddSheet(l.T(layout.name), headings(l, layout.columns...), nil)
	}
	var help [][]spreadsheet.Entry
	for line := range strings.Lines(l.T("blank.help")) {
		help = append(help, []spreadsheet.Entry{spreadsheet.TextEntry(strings.TrimSpace(line))})
	}
	b.AddSheet(l.T("blank.sheet"), []string{l.T("blank.title")}, help)
	return b.Finish(w)
}

// WritePlan writes the stops, the nurses' totals and the unplaced visits.
func WritePlan(w io.Writer, board *care.Board, l *i18n.Language) error {
	b := spreadsheet.NewWriter()
	var stops, totals, unplaced [][]spreadsheet.Entry
	for _, tour := range board.Tours {
		for i := range tour.Stops {
			stops = append(stops, stopRow(board.Date, tour, i, l))
		}
		totals = append(totals, []spreadsheet.Entry{
			spreadsheet.TextEntry(tour.Nurse.Label()), spreadsheet.TextEntry(describe.Status(l, tour.Nurse)), spreadsheet.NumberEntry(tour.Visits()),
			spreadsheet.ClockEntry(tour.Leave), spreadsheet.ClockEntry(tour.Back()), spreadsheet.NumberEntry(tour.Driving), spreadsheet.NumberEntry(math.Round(tour.Kilometres)),
		})
	}
	for _, u := range board.Unplaced {
		unplaced = append(unplaced, append(callEntries(u.VisitDetail, l), spreadsheet.TextEntry(yesNo(u.Visit.CanWait, l)), spreadsheet.TextEntry(describe.Obstacle(l, u))))
	}
	call := headings(l, colFileNo, colName, colAddress, colPhone, colCare, colDuration, colBlood, colNotes)
	b.AddSheet(l.T("export.tours"),
		append(append(headings(l, colDate, colNurse, colOrder), l.T("export.start")), append(call, l.T("export.mind"))...), stops)
	b.AddSheet(l.T("export.totals"), append(headings(l, colNurse, colStatus),
		l.T("table.visits"), l.T("export.leave"), l.T("export.back"), l.T("export.driving"), l.T("export.km")), totals)
	b.AddSheet(l.T("export.unplaced"), append(call, colCanWait.heading(l), l.T("export.why")), unplaced)
	return b.Finish(w)
}

func stopRow(date care.Date, tour care.Tour, i int, l *i18n.Language) []spreadsheet.Entry {
	stop := tour.Stops[i]
	row := []spreadsheet.Entry{spreadsheet.TextEntry(date.String()), spreadsheet.TextEntry(tour.Nurse.Label()), {}, spreadsheet.ClockEntry(stop.Start)}
	mind := []string{describe.NotBefore(l, stop), describe.Draw(l, stop)}
	if stop.Kind == care.AtVisit {
		row[2] = spreadsheet.NumberEntry(stop.Number)
		row = append(row, callEntries(stop.Detail, l)...)
	} else {
		row, mind = append(row, make([]spreadsheet.Entry, len(callEntries(care.VisitDetail{}, l)))...), []string{describe.StopTitle(l, stop)}
	}
	mind = append(mind, describe.BreakBefore(l, stop), describe.Unpreferred(l, stop))
	if stop.Repeated {
		mind = append(mind, l.T("stop.repeated"))
	}
	for _, breach := range tour.BreachesAt(i) {
		mind = append(mind, describe.Breach(l, tour, breach))
	}
	return append(row, spreadsheet.TextEntry(i18n.Line(mind...)))
}

func callEntries(c care.VisitDetail, l *i18n.Language) []spreadsheet.Entry {
	return []spreadsheet.Entry{
		spreadsheet.TextEntry(c.Patient.FileNo), spreadsheet.TextEntry(cmp.Or(c.Patient.Name, describe.Patient(l, c))), spreadsheet.TextEntry(c.Address.String()), spreadsheet.TextEntry(c.Patient.Phone),
		spreadsheet.TextEntry(c.Visit.Care), spreadsheet.NumberEntry(c.Visit.Duration), spreadsheet.TextEntry(yesNo(c.Visit.Blood, l)), spreadsheet.TextEntry(c.Notes()),
	}
}

func yesNo(yes bool, l *i18n.Language) string {
	if yes {
		return l.T("common.yes")
	}
	return l.T("common.no")
}
