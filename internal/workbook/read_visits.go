package workbook

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
	"tournee/internal/spreadsheet"
)

// readVisit reads a row of a day's visits, or of the roster of patients. A row that is not to be planned need only say
// what visit it is, so its faults are not reported.
func (r *row) readVisit(isStruckOut bool) {
	status := care.NotToBeMade
	if !isStruckOut {
		status = r.status()
	}
	if status != care.ToBeMade && !r.failed {
		r.withdraw(r.trial().visit(), status)
		return
	}

	visit := r.visit()
	switch {
	case r.failed:
		return
	case r.table.header.isRoster():
		r.addToRoster(visit)
	default:
		r.addVisit(visit)
	}
}

func (r *row) visit() importer.VisitRow {
	var visit importer.VisitRow
	subjectName, subjectCare := r.subject()
	visit.FileNo = r.text(colFileNo)
	visit.Name = cmp.Or(r.fullName(colName), subjectName)
	visit.Phone = r.phone()
	visit.Home = r.address()
	visit.Sector = cmp.Or(r.text(colSector), r.section.sector)
	visit.FollowUp = nurseName(r.text(colFollowUp))
	visit.Assigned = nurseName(cmp.Or(r.text(colAssigned), r.section.nurse))
	visit.Care = cmp.Or(r.careName(), subjectCare)
	visit.Blood = readOr(r, colBlood, parse.CellBlood, false)
	fasting := r.takeFasting()
	times := r.readTimes()
	visit.Date = times.date
	visit.Window = times.window
	visit.Skills = r.skills()
	visit.CanWait = r.yes(colCanWait)
	visit.Notes = strings.TrimSpace(fasting + "\n" + r.notes())
	visit.PatientNotes = r.multilineText(colPatientNotes)
	visit.Firm = r.yes(colFirm)
	visit.Avoid = r.names(colAvoid)
	visit.Duration = cmp.Or(r.duration(colDuration), times.length)
	visit.DefaultDuration = r.table.defaultDuration()
	visit.Preferred = r.timeRange(colPreferred)
	r.reportFaults(visit.Validate())

	visit.Order = readOptional(r, colOrder, parse.CellOrder)
	visit.Rule = r.recurrenceRule(visit.Date)
	visit.Cells = r.visitFields(visit)
	r.findDrawInNotes(&visit)
	if r.fills(colSubject) && subjectCare == "" && r.table.header.has(colAddress) && !r.fills(colAddress) {
		r.warn(colSubject, r.table.language.T("read.maybe_no_visit", "value", spreadsheet.Excerpt(subjectName)))
	}

	if r.isBlank(colFileNo) && r.isBlank(colName) && r.isBlank(colFirstName) && r.isBlank(colSubject) {
		r.fail(colName, r.table.language.T("read.nobody"))
	}
	return visit
}

// visitFields adds to the fields of the row's columns those that it gets in another way.
func (r *row) visitFields(visit importer.VisitRow) importer.Cells {
	fields := r.filledFields()
	if visit.Sector != "" {
		fields[care.FieldSector] = true
	}
	if visit.Phone != "" {
		fields[care.FieldPhone] = true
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

// careName joins the row's cares. Under the name of a group, a tick stands for its column's heading.
func (r *row) careName() string {
	t := r.table
	var names []string
	for _, index := range t.header.indexes(colCare) {
		name := r.textAt(index)
		isTicked, fault := parse.CellYesNo(r.source.Cell(index))
		switch isTick := fault == nil && t.headings.lower.Number != 0; {
		case isTick && isTicked:
			names = append(names, t.headings.subheading(index))
		case !isTick && name != "" && !slices.Contains(names, name):
			names = append(names, name)
		}
	}
	return strings.Join(names, " + ")
}

// notes joins the row's notes. A code for the door keeps its heading, without which it would be a bare number.
func (r *row) notes() string {
	t := r.table
	var notes []string
	for _, index := range t.header.indexes(colNotes) {
		note := r.multilineTextAt(index)
		if note != "" && !hasWord(r.source.Cell(index)) && !t.headings.words(index).Has("notes") {
			note = t.headingAt(index) + " " + note
		}
		if note != "" {
			notes = append(notes, note)
		}
	}
	return strings.Join(notes, "\n")
}

// labelledPhone captures the number in a line such as "Tél. : 819 555-0100".
var labelledPhone = regexp.MustCompile(`(?im)^(?:t[ée]l(?:[ée]phone)?|phone)\.? ?:? *(\+?\(?\d[\d ().-]{5,}\d)`)

// phone joins the row's numbers. A calendar has no column for one, and keeps it in the notes.
func (r *row) phone() string {
	if r.table.header.has(colPhone) || !r.table.header.has(colSubject) {
		return strings.Join(r.texts(colPhone), " / ")
	}
	if match := labelledPhone.FindStringSubmatch(r.trial().notes()); match != nil {
		return match[1]
	}
	return ""
}

// findDrawInNotes looks for a blood draw in the notes of a table that has no column for it. They decide only if the row
// names no care.
func (r *row) findDrawInNotes(visit *importer.VisitRow) {
	t := r.table
	if t.header.has(colBlood) || !t.header.isDayList() || care.NamesADraw(visit.Care) {
		return
	}
	sentences := strings.Split(visit.Notes, ". ")
	if !slices.ContainsFunc(sentences, care.NamesADraw) {
		return
	}

	excerpt := spreadsheet.Excerpt(visit.Notes)
	if visit.Care != "" {
		r.warn(colNotes, t.language.T("read.draw_in_notes", "value", excerpt))
		return
	}
	visit.Blood = true
	r.warn(colNotes, t.language.T("read.draw_by_notes", "value", excerpt))
}

// defaultDuration is the user's answer for the visits that get no other duration, or 0.
func (t *table) defaultDuration() care.Minutes {
	answer := t.answer(AboutDuration)
	if answer == "" {
		return 0
	}
	t.addQuestion(Question{Topic: AboutDuration, Answer: answer})
	minutes, _ := parse.Duration(t.language, string(answer)) // One that cannot be read is asked for again.
	return minutes
}

func (r *row) addVisit(visit importer.VisitRow) {
	files := r.table.files
	files.List.Visits = append(files.List.Visits, visit)
	files.visitRows = append(files.visitRows, r)
}

// withdraw counts a row that is not to be planned, and tells the import, since the clinic may have its visit already.
func (r *row) withdraw(visit importer.VisitRow, status care.ListedStatus) {
	t := r.table
	t.fates[r.source.Number] = calledOff
	if status == care.AlreadyMade {
		t.fates[r.source.Number] = madeAlready
	}

	// A date that cannot be read must not cancel a visit of the day being imported.
	hasLostDate := visit.Date == 0 && (r.fills(colDate) || isDate(r.cell(colFrom)) || isDate(r.cell(colWindow)))
	if !hasLostDate && (t.header.isDayList() || visit.Rule != nil) {
		t.files.List.Withdrawn = append(t.files.List.Withdrawn, importer.WithdrawnRow{VisitRow: visit, Status: status})
	}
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
