package workbook

import (
	"cmp"
	"slices"
	"strconv"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/spreadsheet"
)

// VerifyOptions say how a list would be imported, and how strictly it is judged.
type VerifyOptions struct {
	Import importer.Options
	// RequireComplete refuses a list that leaves the clinic without patients, nurses or a position.
	RequireComplete bool
	// AllowUnlocated accepts homes without a position, since the user can place them afterwards.
	AllowUnlocated bool
}

// Verify adds the problems that would keep the list from being planned in a clinic, such as unknown nurses, homes
// without a position, or care without a duration. It returns what an import would do, and leaves the clinic as it is.
func (f *ParsedFiles) Verify(clinic *care.Clinic, options VerifyOptions) importer.Result {
	hasNewMappings := f.addStoredMappings(clinic.Settings.ColumnMappings)
	date := cmp.Or(options.Import.Date, f.Choices.ImportDate)
	hasNewDate := date != f.Choices.ImportDate && f.usesImportDate
	f.Choices.ImportDate = date
	if hasNewMappings || hasNewDate {
		f.readAll()
	}

	if len(f.hasTable) == 0 {
		return importer.Result{}
	}
	return f.tryImport(clinic, options.Import, func(result importer.Result) {
		f.verifyTables(clinic, options)
		f.verifyPositions(clinic, result, options.AllowUnlocated)
		f.verifyMeetingPlaces(clinic)
		f.verifyDurations(result)
		f.verifyDraws(result)
		f.verifyPastDays(result.PastDays)
		f.verifyWithdrawn(result.Withdrawn)
		f.verifyShifts(clinic.Settings.Hours)
		f.verifyWindows(clinic, options.Import.Date)
		// If nurses are required and there are none, one error says so, instead of one for each name.
		if len(clinic.Nurses) > 0 || !options.RequireComplete {
			f.verifyNurseNames(clinic)
		}
	})
}

// VerifyAlone checks the list against its own nurses, if it has any, and its own kinds of care. It also fills in the
// durations and the blood draws that the kinds of care imply.
func (f *ParsedFiles) VerifyAlone() {
	clinic := planning.NewClinic()
	f.tryImport(clinic, importer.Options{}, func(result importer.Result) {
		f.verifyDurations(result)
		f.verifyDraws(result)
		if len(clinic.Nurses) > 0 {
			f.verifyNurseNames(clinic)
			f.verifyWindows(clinic, 0)
		}

		for i, imported := range result.Visits {
			f.List.Visits[i].Duration = imported.Task.Duration
			f.List.Visits[i].Blood = imported.Task.Blood
			f.List.Visits[i].Second = imported.Task.Second
		}
		for i, imported := range result.Roster {
			f.List.Roster[i].Blood = imported.Task.Blood
		}
	})
}

// tryImport imports the list, runs check while the clinic holds it, and then undoes the import.
func (f *ParsedFiles) tryImport(
	clinic *care.Clinic, options importer.Options, check func(importer.Result),
) importer.Result {
	var result importer.Result
	apply := func(edit *care.Edit) { result = importer.Apply(edit, f.List, options) }
	clinic.Try(apply, func() { check(result) })
	f.sortProblems()
	return result
}

// verifyTables checks that the list has rows, that the clinic has all it needs, and that no day has too many visits.
func (f *ParsedFiles) verifyTables(clinic *care.Clinic, options VerifyOptions) {
	if !f.Failed() && isEmpty(f.List) {
		f.fail(f.language.T("read.no_rows"))
		return
	}
	if options.RequireComplete {
		f.verifyComplete(clinic)
	}

	importDate := options.Import.Date
	for _, date := range append(f.List.Dates(importDate), importDate) {
		if len(clinic.Day(date).Due()) > care.MaxVisits {
			f.fail(f.language.Error(planning.ErrTooManyVisits))
		}
	}
}

func isEmpty(list importer.List) bool {
	people := len(list.Visits) + len(list.Withdrawn) + len(list.Roster) + len(list.Nurses)
	others := len(list.Absences) + len(list.Meetings) + len(list.Sectors) + len(list.Kinds)
	return people+others == 0 && list.Clinic == nil
}

func (f *ParsedFiles) verifyComplete(clinic *care.Clinic) {
	l := f.language
	hadErrors := f.Failed()
	reportMissing := func(kind tableKind, message string) {
		// A table whose rows all have errors is not missing, and has been reported already.
		if hadErrors && f.hasTable[kind] {
			return
		}
		f.Incomplete = true
		f.fail(message)
	}

	if len(clinic.Patients) == 0 {
		reportMissing(visitsTable, l.T("read.no_visits"))
	}
	if len(clinic.Nurses) == 0 {
		reportMissing(nursesTable, l.T("read.no_nurses"))
	}
	if f.List.Clinic == nil && !clinic.Settings.Address.Located() {
		reportMissing(clinicTable, l.T("read.no_clinic"))
	}
}

// verifyPositions checks that the clinic and the homes have positions, and that the homes are near the clinic.
// A patient of the roster may always wait for a position.
func (f *ParsedFiles) verifyPositions(clinic *care.Clinic, result importer.Result, allowUnlocated bool) {
	address := clinic.Settings.Address
	if address.Located() {
		if f.clinicRow == nil || !f.clinicRow.failed {
			f.checkHomesNear(address.Position)
		}
	} else if f.clinicRow != nil && len(f.visitRows) > 0 && !allowUnlocated {
		f.failUnlocatedClinic(clinic)
	}

	visitSeverity := Error
	if allowUnlocated {
		visitSeverity = Warning
	}
	f.verifyHomesLocated(clinic, result.Visits, f.visitRows, visitSeverity)
	f.verifyHomesLocated(clinic, result.Roster, f.rosterRows, Warning)
}

func (f *ParsedFiles) failUnlocatedClinic(clinic *care.Clinic) {
	if clinic.Map == nil {
		f.clinicRow.fail(colLatitude, f.language.T("read.no_position"))
		return
	}
	address := spreadsheet.Excerpt(clinic.Settings.Address.String())
	f.clinicRow.fail(colAddress, f.language.T("read.not_found", "value", address))
}

// verifyHomesLocated reports each row without a position, with some severity. An address that a map has failed to
// find is only ever a warning, since its visit then shows as not placed.
func (f *ParsedFiles) verifyHomesLocated(
	clinic *care.Clinic, results []importer.RowResult, rows []*row, severity Severity,
) {
	l := f.language
	var unlocated []*row
	for i, imported := range results {
		address := cmp.Or(imported.Task.Elsewhere, clinic.Patients[imported.Patient].Home)
		switch {
		case address.Match.Rough():
			rows[i].warn(colAddress, l.T("read.found_roughly", "value", spreadsheet.Excerpt(address.String())))
		case address.Located():
			continue
		case clinic.Map != nil && address != (care.Address{}):
			rows[i].warn(colAddress, l.T("read.not_found", "value", spreadsheet.Excerpt(address.String())))
		default:
			unlocated = append(unlocated, rows[i])
		}
	}

	if len(unlocated) > 0 && !unlocated[0].table.header.hasAny(colAddress, colLatitude, colPostalCode) {
		t := unlocated[0].table
		t.report(severity, t.headings.Number, "", l.Count("read.no_address_for", len(unlocated)))
		return
	}
	if len(unlocated) > 1 && len(unlocated) == len(rows) {
		rows[0].table.report(severity, 0, "", l.T("read.no_positions", "rows", strconv.Itoa(len(rows))))
		return
	}
	for _, r := range unlocated {
		r.report(severity, colLatitude, l.T("read.no_position"))
	}
}

// verifyDurations fails each visit and each recurring care that gets no duration, even from its kind of care.
func (f *ParsedFiles) verifyDurations(result importer.Result) {
	for i, imported := range result.Visits {
		if imported.Task.Duration == 0 {
			f.visitRows[i].failWithoutDuration()
		}
	}
	for i, imported := range result.Roster {
		if imported.Task.Duration == 0 && f.List.Roster[i].Rule != nil {
			f.rosterRows[i].failWithoutDuration()
		}
	}
}

// failWithoutDuration asks once for a duration. If the table has the column, it also points to the row's empty cell.
func (r *row) failWithoutDuration() {
	t := r.table
	l := t.language
	isUnanswered := func(q Question) bool {
		return q.Open && (q.Topic == AboutTimes || q.Answer == Answer(colDuration) || q.Answer == Answer(colTo))
	}
	switch {
	case t.header.has(colDuration):
		t.addQuestion(Question{Topic: AboutDuration, Open: true, Message: l.T("ask.empty_duration")})
		r.fail(colDuration, l.T("read.no_duration"))
	case slices.ContainsFunc(t.questions, isUnanswered):
		// The answer may give the duration.
	case t.hasShortSpans && !t.areAppointments && t.givenAnswer(Question{Topic: AboutTimes}) == "":
		t.ask(Question{Topic: AboutTimes, Answer: asAppointments, Message: l.T("ask.appointments")}, t.headings.Number)
	default:
		t.ask(Question{Topic: AboutDuration, Message: l.T("ask.duration")}, t.headings.Number)
	}
}

// verifyDraws warns at the first row of each kind of care that is taken for a blood draw by its name alone.
func (f *ParsedFiles) verifyDraws(result importer.Result) {
	f.NewKinds = result.NewKinds
	needsWarning := map[string]bool{}
	for _, kind := range result.NewKinds {
		_, answered := f.Choices.Draws[care.Fold(kind.Name)]
		needsWarning[kind.Name] = kind.Blood && !answered
	}
	for visit, r := range f.patientRows {
		if needsWarning[visit.Care] && !visit.Cells[care.FieldBlood] {
			needsWarning[visit.Care] = false
			r.warnTakenForDraw(visit.Care)
		}
	}
}

// verifyPastDays warns at the first row of each day that is over, and that the import therefore leaves alone.
func (f *ParsedFiles) verifyPastDays(dates []care.Date) {
	for _, date := range dates {
		first := slices.IndexFunc(f.List.Visits, func(visit importer.VisitRow) bool { return visit.Date == date })
		if first >= 0 {
			f.visitRows[first].warn(colDate, f.language.T("read.day_over", "date", f.language.Date(date)))
		}
	}
}

// verifyWithdrawn warns of each row that calls a visit off, and leaves its patient with one that it may have meant.
func (f *ParsedFiles) verifyWithdrawn(outcomes []importer.WithdrawalOutcome) {
	messages := map[importer.WithdrawalOutcome]i18n.Key{
		importer.OtherVisitStays: "read.visit_stays",
		importer.RecurringGoesOn: "read.recurring_goes_on",
	}
	for i, outcome := range outcomes {
		if key, isDoubtful := messages[outcome]; isDoubtful {
			f.withdrawnRows[i].reportAt(Warning, "", f.language.T(key))
		}
	}
}

// verifyShifts fails a nurse who has only a start or an end, if it crosses the other end of the clinic's hours.
func (f *ParsedFiles) verifyShifts(clinicHours care.Hours) {
	for i, nurse := range f.List.Nurses {
		if hours := nurse.Shift(clinicHours); hours != (care.WorkingHours{}) && !hours.Span().IsValidShift() {
			f.nurseRows[i].failBackwards(care.FieldHours, hours.Span())
		}
	}
}

// verifyWindows warns of a window that lies in nobody's shift, such as 2:00 meant for 14:00.
func (f *ParsedFiles) verifyWindows(clinic *care.Clinic, importDate care.Date) {
	shiftsByDate := map[care.Date][]care.Hours{}
	nights := map[care.Date]care.Night{}
	for _, date := range f.List.Dates(importDate) {
		shiftsByDate[date] = distinctShifts(clinic, date)
		nights[date] = care.NightOf(clinic, clinic.StoredDay(date))
	}

	for i, visit := range f.List.Visits {
		date := cmp.Or(visit.Date, importDate)
		shifts := shiftsByDate[date]
		isOutsideShifts := func(window care.Hours) bool {
			window = nights[date].Place(window)
			canStartIn := func(shift care.Hours) bool { return window.From < shift.To && window.To >= shift.From }
			return !slices.ContainsFunc(shifts, canStartIn)
		}
		outside := slices.IndexFunc(visit.Windows(), isOutsideShifts)
		if len(shifts) == 0 || outside < 0 {
			continue
		}

		r := f.visitRows[i]
		c := colFrom
		if r.table.header.has(colWindow) {
			c = colWindow
		}
		r.warn(c, f.language.T("read.outside_shifts", "value", f.language.Window(visit.Windows()[outside])))
	}
}

// distinctShifts lists the hours that some nurse works on a date.
func distinctShifts(clinic *care.Clinic, date care.Date) []care.Hours {
	var shifts []care.Hours
	day := clinic.Day(date)
	for _, nurse := range clinic.Nurses {
		attendance := clinic.Attendance(nurse, day)
		for _, round := range attendance.Hours.Rounds() {
			if attendance.Working && !slices.Contains(shifts, round) {
				shifts = append(shifts, round)
			}
		}
	}
	return shifts
}
