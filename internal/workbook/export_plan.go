package workbook

import (
	"cmp"
	"io"
	"math"
	"slices"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// WritePlan writes a day's plan in three sheets: the stops, the nurses' totals and the unplaced visits.
func WritePlan(w io.Writer, board *care.Board, l *i18n.Language) error {
	book := spreadsheet.NewWriter()
	addStopsSheet(book, board, l)
	addTotalsSheet(book, board, l)
	addUnplacedSheet(book, board, l)
	return book.Finish(w)
}

func addStopsSheet(book *spreadsheet.Writer, board *care.Board, l *i18n.Language) {
	headings := slices.Concat(
		headingsOf(l, colDate, colNurse, colOrder),
		[]string{l.T("export.start")},
		headingsOf(l, visitDetailColumns...),
		[]string{l.T("export.mind")},
	)
	var rows [][]spreadsheet.Entry
	for _, tour := range board.Tours {
		for i := range tour.Stops {
			rows = append(rows, stopEntries(l, board.Date, tour, i))
		}
	}
	book.AddSheet(l.T("export.tours"), headings, rows)
}

func stopEntries(l *i18n.Language, date care.Date, tour care.Tour, index int) []spreadsheet.Entry {
	stop := tour.Stops[index]

	// A stop that is not a visit leaves these cells empty.
	var order spreadsheet.Entry
	detail := make([]spreadsheet.Entry, len(visitDetailColumns))
	if stop.Kind == care.AtVisit {
		order = spreadsheet.NumberEntry(stop.Number)
		detail = visitDetailEntries(l, stop.Detail)
	}

	entries := []spreadsheet.Entry{
		spreadsheet.TextEntry(date.String()),
		spreadsheet.TextEntry(tour.Nurse.Label()),
		order,
		spreadsheet.ClockEntry(stop.Start),
	}
	entries = append(entries, detail...)
	return append(entries, spreadsheet.TextEntry(stopRemarks(l, tour, index)))
}

// stopRemarks says what the nurse must keep in mind at a stop.
func stopRemarks(l *i18n.Language, tour care.Tour, index int) string {
	stop := tour.Stops[index]
	var remarks []string
	if stop.Kind == care.AtVisit {
		// The links come first, since an import knows a second nurse's row by them.
		remarks = append(remarks, describe.Links(l, stop.Detail), describe.NotBefore(l, stop), describe.Draw(l, stop))
	} else {
		remarks = append(remarks, describe.StopTitle(l, stop))
	}
	remarks = append(remarks, describe.BreakBefore(l, stop), describe.Unpreferred(l, stop))
	if stop.Repeated {
		remarks = append(remarks, l.T("stop.repeated"))
	}
	for _, breach := range tour.BreachesAt(index) {
		remarks = append(remarks, describe.Breach(l, tour, breach))
	}
	return i18n.Line(remarks...)
}

func addTotalsSheet(book *spreadsheet.Writer, board *care.Board, l *i18n.Language) {
	headings := []string{
		colNurse.heading(l),
		colStatus.heading(l),
		l.T("table.visits"),
		l.T("export.leave"),
		l.T("export.back"),
		l.T("export.driving"),
		l.T("export.km"),
	}
	var rows [][]spreadsheet.Entry
	for _, tour := range board.Tours {
		rows = append(rows, []spreadsheet.Entry{
			spreadsheet.TextEntry(tour.Nurse.Label()),
			spreadsheet.TextEntry(describe.Status(l, tour.Nurse)),
			spreadsheet.NumberEntry(tour.Visits()),
			spreadsheet.ClockEntry(tour.Leave),
			spreadsheet.ClockEntry(tour.Back()),
			spreadsheet.NumberEntry(tour.Driving),
			spreadsheet.NumberEntry(math.Round(tour.Kilometres)),
		})
	}
	book.AddSheet(l.T("export.totals"), headings, rows)
}

func addUnplacedSheet(book *spreadsheet.Writer, board *care.Board, l *i18n.Language) {
	headings := append(headingsOf(l, visitDetailColumns...), colCanWait.heading(l), l.T("export.why"))
	var rows [][]spreadsheet.Entry
	for _, unplaced := range board.Unplaced {
		rows = append(rows, append(
			visitDetailEntries(l, unplaced.VisitDetail),
			spreadsheet.TextEntry(yesNo(l, unplaced.Visit.CanWait)),
			spreadsheet.TextEntry(describe.Obstacle(l, unplaced)),
		))
	}
	book.AddSheet(l.T("export.unplaced"), headings, rows)
}

// visitDetailColumns are the columns that [visitDetailEntries] fills.
var visitDetailColumns = []column{colFileNo, colName, colAddress, colPhone, colCare, colDuration, colBlood, colNotes}

func visitDetailEntries(l *i18n.Language, detail care.VisitDetail) []spreadsheet.Entry {
	return []spreadsheet.Entry{
		spreadsheet.TextEntry(detail.Patient.FileNo),
		spreadsheet.TextEntry(cmp.Or(detail.Patient.Name, describe.Patient(l, detail))),
		spreadsheet.TextEntry(detail.Address.String()),
		spreadsheet.TextEntry(detail.Patient.Phone),
		spreadsheet.TextEntry(detail.Visit.Care),
		spreadsheet.NumberEntry(detail.Visit.Duration),
		spreadsheet.TextEntry(yesNo(l, detail.Visit.Blood)),
		spreadsheet.TextEntry(detail.Notes()),
	}
}
