package workbook

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

func (r *row) readVisit() {
	l := r.reading.language
	v := importer.VisitRow{
		FileNo: r.text(colFileNo), Name: r.name(colName), Phone: r.text(colPhone), Home: r.address(),
		Sector: r.text(colSector), FollowUp: r.text(colFollowUp), Assigned: r.text(colAssigned),
		Task: care.Task{
			Care: r.text(colCare), Blood: r.yes(colBlood, false), Window: r.window(),
			Skills: parse.List(r.text(colSkills)), CanWait: r.yes(colCanWait, false),
		},
	}
	v.Notes, _ = value(r, colNotes, parse.CellText)
	v.PatientNotes, _ = value(r, colPatientNotes, parse.CellText)
	v.Firm, v.Avoid, v.Duration, v.Date = r.yes(colFirm, false), r.names(colAvoid), r.duration(colDuration), r.date(colDate)
	v.Preferred, _ = value(r, colPreferred, parse.CellRange)
	if v.Preferred != (care.Hours{}) && (v.Preferred.From > v.Window.To || v.Preferred.To < v.Window.From) {
		r.fail(colPreferred, l.T("form.preferred_outside"))
	}
	v.Order, _ = value(r, colOrder, parse.CellOrder)
	v.Rule, v.Cells = r.rhythm(v.Date), r.cells()
	if r.cell(colFileNo).Empty() && r.cell(colName).Empty() && r.cell(colFirstName).Empty() {
		r.fail(colName, l.T("read.nobody"))
	}
	if r.failed {
		return
	}
	reading := r.reading
	if r.isStanding() {
		reading.List.Roster = append(reading.List.Roster, v)
		reading.standingRows = append(reading.standingRows, r)
	}
	// In the standing list, a duration without days is one visit.
	if !r.isStanding() || v.Rule == nil && v.Duration != 0 {
		reading.List.Visits = append(reading.List.Visits, v)
		reading.visitRows = append(reading.visitRows, r)
	} else if v.Rule == nil && (v.Care != "" || v.Blood) {
		r.warn(colDays, l.T("read.just_a_patient"))
	}
}

// rhythm is nil for a row without days. Its date stands in for a first day.
func (r *row) rhythm(date care.Date) *care.RecurrenceRule {
	rhythm, ok := value(r, colDays, parse.CellDays)
	if !ok {
		return nil
	}
	rhythm.First, rhythm.Last = r.period(date)
	rhythm.Except, _ = value(r, colExcept, func(c spreadsheet.Cell) ([]care.Date, *spreadsheet.Fault) {
		return parse.CellDates(c, r.dateIn(colExcept))
	})
	return &rhythm
}

func (r *row) period(otherFirst care.Date) (first, last care.Date) {
	first, last = cmp.Or(r.date(colFirstDay), otherFirst), r.date(colLastDay)
	if last != 0 && last < first {
		r.fail(colLastDay, r.reading.language.T("read.ends_before_start", "from", first.String(), "to", last.String()))
	}
	return first, last
}

var inHours = regexp.MustCompile(`(?i)[(\[]\s*(h|hrs?|hours?|heures?)\s*[)\]]`)

func (t *table) durationIn(c column) func(spreadsheet.Cell) (care.Minutes, *spreadsheet.Fault) {
	heading := t.heading(c)
	hours := strings.ContainsAny(heading, "([") && inHours.MatchString(heading)
	return func(c spreadsheet.Cell) (care.Minutes, *spreadsheet.Fault) { return parse.CellDuration(c, hours) }
}

func (r *row) duration(c column) care.Minutes {
	minutes, _ := value(r, c, r.durationIn(c))
	return minutes
}

func (r *row) name(c column) string { return strings.TrimSpace(r.text(colFirstName) + " " + r.text(c)) }

// window takes From and To, of which From alone may hold a range such as "8h-10h".
func (r *row) window() care.Hours {
	window := care.AnyTime
	whole, hasWhole := value(r, colWindow, parse.CellRange)
	if hasWhole {
		window = whole
	}
	if hours, isRange := parse.TimeRange(r.cell(colFrom).Shown); isRange {
		window = hours
	} else if from := r.clock(colFrom); from != nil {
		window.From = *from
	}
	if hours, isHalf := parse.HalfDay(r.cell(colTo).Shown); isHalf {
		window.To = hours.To
	} else if to := r.clock(colTo); to != nil {
		window.To = *to
	}
	if l := r.reading.language; window.To < window.From {
		r.fail(colTo, l.T("read.ends_before_start", "from", l.Clock(window.From), "to", l.Clock(window.To)))
	} else if hasWhole && window != whole {
		r.fail(colWindow, l.T("read.two_windows", "value", l.Window(whole), "other", l.Window(window)))
	}
	return window
}

func (r *row) address() care.Address {
	l := r.reading.language
	a := care.Address{Street: r.text(colAddress), City: r.text(colCity), PostalCode: r.text(colPostalCode)}
	latitude, hasLatitude := value(r, colLatitude, parse.CellLatitude)
	longitude, hasLongitude := value(r, colLongitude, parse.CellLongitude)
	switch {
	case hasLatitude && r.cell(colLongitude).Empty():
		r.fail(colLongitude, l.T("read.half_position"))
	case hasLongitude && r.cell(colLatitude).Empty():
		r.fail(colLatitude, l.T("read.half_position"))
	case hasLatitude && hasLongitude:
		a.Position = (orb.Point{longitude, latitude})
		if !a.Located() {
			r.fail(colLatitude, l.T("read.zero_position"))
		}
	}
	return a
}
