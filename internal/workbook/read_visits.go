package workbook

import (
	"cmp"
	"strings"
	"time"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// visitReader reads a row of visits or of patients.
type visitReader struct{ row *row }

// readVisit reads a row of a day's visits, or of the roster of patients. A row that is not to be planned need only say
// what visit it is, so its faults are not reported.
func (reader visitReader) readVisit(isStruckOut bool) {
	r := reader.row
	status := care.NotToBeMade
	if !isStruckOut {
		status = statusReader{r}.status()
	}
	if status != care.ToBeMade && !r.failed {
		reader.withdraw(visitReader{r.trial()}.visit(), status)
		return
	}

	visit := reader.visit()
	switch {
	case r.failed:
		return
	case isSecondPart(r):
		r.table.fates[r.source.Number] = skipped
		r.table.files.secondParts = append(r.table.files.secondParts, visit)
	case r.table.header.isRoster():
		reader.addToRoster(visit)
	default:
		reader.addVisit(visit)
	}
}

func (reader visitReader) visit() importer.VisitRow {
	r := reader.row
	var visit importer.VisitRow
	subjectName, subjectCare := reader.subject()
	visit.FileNo = r.text(colFileNo)
	visit.Name = cmp.Or(r.fullName(colName), subjectName)
	visit.Phone = reader.phone()
	visit.Home = r.address()
	visit.Sector = cmp.Or(r.text(colSector), r.section.sector)
	visit.FollowUp = nurseName(r.text(colFollowUp))
	visit.Assigned = nurseName(cmp.Or(r.text(colAssigned), r.section.nurse))
	visit.Care = cmp.Or(reader.careName(), subjectCare)
	visit.Blood = readOr(r, colBlood, parse.CellBlood, r.section.treatment == asDraws)
	fasting := timesReader{r}.takeFasting()
	times := timesReader{r}.readTimes()
	visit.Date = times.date
	visit.SetWindows(times.windows)
	visit.Skills = r.skills()
	visit.Second = readSecondNurse(r)
	visit.After = readGap(r)
	visit.CanWait = r.yes(colCanWait)
	visit.Notes = strings.TrimSpace(fasting + "\n" + reader.notes())
	visit.PatientNotes = r.multilineText(colPatientNotes)
	visit.Firm = r.yes(colFirm)
	visit.Avoid = r.names(colAvoid)
	visit.Duration = cmp.Or(r.duration(colDuration), times.length)
	if visit.Duration == 0 {
		visit.DefaultDuration = reader.defaultDuration()
	}
	visit.Preferred = r.timeRange(colPreferred)
	r.reportFaults(visit.Validate())

	visit.Order = readOptional(r, colOrder, parse.CellOrder)
	visit.Rule = reader.recurrenceRule(visit.Date)
	visit.Cells = reader.visitFields(visit)
	reader.findDrawInNotes(&visit)
	if r.fills(colSubject) && subjectCare == "" && r.table.header.has(colAddress) && !r.fills(colAddress) {
		r.warn(colSubject, r.table.language.T("read.maybe_no_visit", "value", spreadsheet.Excerpt(subjectName)))
	}

	if r.isBlank(colFileNo) && r.isBlank(colName) && r.isBlank(colFirstName) && r.isBlank(colSubject) {
		r.fail(colName, r.table.language.T("read.nobody"))
	}
	return visit
}

// visitFields adds to the fields of the row's columns those that it gets in another way.
func (reader visitReader) visitFields(visit importer.VisitRow) importer.Cells {
	r := reader.row
	fields := r.filledFields()
	if visit.Sector != "" {
		fields[care.FieldSector] = true
	}
	if visit.Phone != "" {
		fields[care.FieldPhone] = true
	}
	if r.table.header.hasDays() {
		fields[care.FieldDays] = visit.Rule != nil
	}
	return fields
}

// nurseName is empty for a word such as "Unassigned".
func nurseName(text string) string {
	if parse.MeansNoNurse(spreadsheet.TextCell(text)) {
		return ""
	}
	return text
}

// defaultDuration is the user's answer for the visits that get no other duration, or 0.
func (reader visitReader) defaultDuration() care.Minutes {
	r := reader.row
	q := Question{Topic: AboutDuration}
	if r.table.givenAnswer(q) == "" {
		return 0
	}
	minutes, _ := parse.Duration(r.table.language, string(r.decide(q))) // One that cannot be read is asked for again.
	return minutes
}

func (reader visitReader) addVisit(visit importer.VisitRow) {
	r := reader.row
	files := r.table.files
	files.List.Visits = append(files.List.Visits, visit)
	files.visitRows = append(files.visitRows, r)
}

// withdraw counts a row that is not to be planned, and tells the import, since the clinic may have its visit already.
func (reader visitReader) withdraw(visit importer.VisitRow, status care.ListedStatus) {
	r := reader.row
	t := r.table
	t.fates[r.source.Number] = calledOff
	if status == care.AlreadyMade {
		t.fates[r.source.Number] = madeAlready
	}

	// A date that cannot be read must not cancel a visit of the day being imported.
	hasLostDate := visit.Date == 0 && (r.fills(colDate) || isDate(r.cell(colFrom)) || isDate(r.cell(colWindow)))
	if hasLostDate {
		r.warn(colDate, t.language.T("read.withdrawn_undated"))
		return
	}
	t.files.List.Withdrawn = append(t.files.List.Withdrawn, importer.WithdrawnRow{VisitRow: visit, Status: status})
	t.files.withdrawnRows = append(t.files.withdrawnRows, r)
}

// addToRoster adds a patient. A row with days is also recurring care, and one with only a duration is also one visit.
func (reader visitReader) addToRoster(patient importer.VisitRow) {
	r := reader.row
	files := r.table.files
	files.List.Roster = append(files.List.Roster, patient)
	files.rosterRows = append(files.rosterRows, r)

	if patient.Rule != nil {
		return
	}
	if patient.Duration != 0 && !r.table.header.hasAny(weekColumns...) {
		reader.addVisit(patient)
	} else if patient.Care != "" || patient.Blood {
		r.warn(colDays, r.table.language.T("read.just_a_patient"))
	}
}

// recurrenceRule is nil for a row without days. The row's date stands in for an empty first day.
func (reader visitReader) recurrenceRule(date care.Date) *care.RecurrenceRule {
	r := reader.row
	rule := readOptional(r, colDays, parse.CellDays)
	if weekdays := reader.tickedWeekdays(); len(weekdays) > 0 && rule == nil {
		rule = &care.RecurrenceRule{Weekdays: weekdays}
	}
	if rule == nil {
		return nil
	}
	rule.First, rule.Last = r.period(date)
	rule.Except = r.dates(colExcept)
	return rule
}

// tickedWeekdays reads a grid that has a column for each day of the week.
func (reader visitReader) tickedWeekdays() []time.Weekday {
	var weekdays []time.Weekday
	for i, c := range weekColumns {
		if isTicked := reader.row.yes(c); isTicked {
			weekdays = append(weekdays, care.Week[i])
		}
	}
	return weekdays
}
