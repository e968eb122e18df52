package workbook

import (
	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
)

// readVisit reads a row of a day's visits, or of the roster of patients.
func (r *row) readVisit() {
	var visit importer.VisitRow
	visit.FileNo = r.text(colFileNo)
	visit.Name = r.fullName(colName)
	visit.Phone = r.text(colPhone)
	visit.Home = r.address()
	visit.Sector = r.text(colSector)
	visit.FollowUp = r.text(colFollowUp)
	visit.Assigned = r.text(colAssigned)
	visit.Care = r.text(colCare)
	visit.Blood = r.yes(colBlood)
	visit.Window = r.window()
	visit.Skills = r.skills()
	visit.CanWait = r.yes(colCanWait)
	visit.Notes = r.multilineText(colNotes)
	visit.PatientNotes = r.multilineText(colPatientNotes)
	visit.Firm = r.yes(colFirm)
	visit.Avoid = r.names(colAvoid)
	visit.Duration = r.duration(colDuration)
	visit.Date = r.date(colDate)
	visit.Preferred = r.timeRange(colPreferred)
	r.reportFaults(visit.Validate())

	visit.Order = readOptional(r, colOrder, parse.CellOrder)
	visit.Rule = r.recurrenceRule(visit.Date)
	visit.Cells = r.filledFields()
	if !r.fills(colFileNo, colName, colFirstName) {
		r.fail(colName, r.table.language.T("read.nobody"))
	}

	switch {
	case r.failed:
		return
	case r.table.header.isRoster():
		r.addToRoster(visit)
	default:
		r.addVisit(visit)
	}
}

func (r *row) addVisit(visit importer.VisitRow) {
	files := r.table.files
	files.List.Visits = append(files.List.Visits, visit)
	files.visitRows = append(files.visitRows, r)
}

// addToRoster adds a patient. A row with days is also recurring care, and one with only a duration is also one visit.
func (r *row) addToRoster(patient importer.VisitRow) {
	files := r.table.files
	files.List.Roster = append(files.List.Roster, patient)
	files.rosterRows = append(files.rosterRows, r)

	if patient.Rule != nil {
		return
	}
	if patient.Duration != 0 {
		r.addVisit(patient)
	} else if patient.Care != "" || patient.Blood {
		r.warn(colDays, r.table.language.T("read.just_a_patient"))
	}
}

// recurrenceRule is nil for a row without days. The row's date stands in for an empty first day.
func (r *row) recurrenceRule(date care.Date) *care.RecurrenceRule {
	rule := readOptional(r, colDays, parse.CellDays)
	if rule == nil {
		return nil
	}
	rule.First, rule.Last = r.period(date)
	rule.Except = r.dates(colExcept)
	return rule
}

// window reads when a visit may start, from Window or from From and To. If the row fills both, they must agree.
func (r *row) window() care.Hours {
	window := care.AnyTime
	stated, isStated := readCell(r, colWindow, parse.CellRange)
	if isStated {
		window = stated
	}

	// From may hold a whole range, such as "8h-10h", and To may hold a half day, such as "AM".
	if hours, isRange := parse.TimeRange(r.cell(colFrom).Shown); isRange {
		window = hours
	} else {
		window.From = readOr(r, colFrom, parse.CellClock, window.From)
	}
	if hours, isRange := parse.TimeRange(r.cell(colTo).Shown); isRange {
		window.To = hours.To
	} else {
		window.To = readOr(r, colTo, parse.CellEnd, window.To)
	}

	l := r.table.language
	switch {
	case !window.IsValidWindow():
		r.failBackwards(care.FieldWindow, window)
	case isStated && window != stated:
		r.fail(colWindow, l.T("read.two_windows", "value", l.Window(stated), "other", l.Window(window)))
	}
	return window
}
