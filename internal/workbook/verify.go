package workbook

import (
	"cmp"
	"slices"
	"strconv"

	"tournee/internal/care"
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

// try imports the list, lets look see the result, and takes it back.
func (r *ParsedFiles) try(clinic *care.Clinic, intake importer.Options, look func(importer.Result)) (outcome importer.Result) {
	clinic.Try(func(e *care.Edit) { outcome = importer.Apply(e, r.List, intake) }, func() { look(outcome) })
	r.sortProblems()
	return outcome
}

// Verify adds the problems that would keep the list from being planned in a clinic: nurses that cannot
// be told, homes without a position, care without a duration. It returns what an import would do, and
// leaves the clinic as it is.
func (r *ParsedFiles) Verify(clinic *care.Clinic, options VerifyOptions) importer.Result {
	r.recall(clinic.Settings.ColumnMappings)
	if len(r.tables) == 0 {
		return importer.Result{}
	}
	return r.try(clinic, options.Import, func(outcome importer.Result) {
		r.verifyTables(clinic, options.Import.Date, options.RequireComplete)
		r.verifyPositions(clinic, outcome, options.AllowUnlocated)
		r.verifyDurations(outcome)
		r.verifyDraws(outcome)
		r.verifyPastDays(outcome.PastDays)
		r.verifyShifts(clinic.Settings.Hours)
		r.verifyWindows(clinic, options.Import.Date)
		if len(clinic.Nurses) > 0 || !options.RequireComplete {
			r.verifyNurseNames(clinic.NurseDirectory())
		}
	})
}

// VerifyAlone holds the list against its own nurses, if it has any, and its own kinds of care.
func (r *ParsedFiles) VerifyAlone() {
	clinic := planning.NewClinic()
	r.try(clinic, importer.Options{}, func(outcome importer.Result) {
		r.verifyDurations(outcome)
		r.verifyDraws(outcome)
		if len(clinic.Nurses) > 0 {
			r.verifyNurseNames(clinic.NurseDirectory())
			r.verifyWindows(clinic, 0)
		}
		for i, placing := range outcome.Visits {
			r.List.Visits[i].Duration = placing.Task.Duration
			r.List.Visits[i].Blood = placing.Task.Blood
		}
		for i, placing := range outcome.Roster {
			r.List.Roster[i].Blood = placing.Task.Blood
		}
	})
}

func (r *ParsedFiles) verifyTables(clinic *care.Clinic, date care.Date, whole bool) {
	l, list := r.language, r.List
	// A table whose rows all have errors has been reported already.
	readWell := !r.Failed()
	missing := func(k kind, lacking bool, message string) {
		if lacking && (readWell || !r.tables[k]) {
			r.Incomplete = true
			r.Problems = append(r.Problems, Problem{Severity: Error, Message: message})
		}
	}
	rows := len(list.Visits) + len(list.Roster) + len(list.Nurses) + len(list.Absences) + len(list.Sectors) + len(list.Kinds)
	if readWell && rows == 0 && list.Clinic == nil {
		r.Problems = append(r.Problems, Problem{Severity: Error, Message: l.T("read.no_rows")})
		return
	}
	if whole {
		missing(visitsTable, len(clinic.Patients) == 0, l.T("read.no_visits"))
		missing(nursesTable, len(clinic.Nurses) == 0, l.T("read.no_nurses"))
		missing(clinicTable, list.Clinic == nil && !clinic.Settings.Address.Located(), l.T("read.no_clinic"))
	}
	for _, on := range append(list.Dates(date), date) {
		if len(clinic.Day(on).Due()) > care.MaxVisits {
			r.Problems = append(r.Problems, Problem{Severity: Error, Message: l.Error(planning.ErrTooManyVisits)})
		}
	}
}

// verifyPositions refuses a visit that cannot be placed, unless she can place it afterwards or a map has
// had its try: it then shows as not placed. A patient of the standing list may always wait for her position.
func (r *ParsedFiles) verifyPositions(clinic *care.Clinic, outcome importer.Result, lenient bool) {
	l := r.language
	base := clinic.Settings.Address
	mapped := clinic.Map != nil
	if r.clinicRow != nil && !base.Located() && len(r.visitRows) > 0 && !lenient {
		if mapped {
			r.clinicRow.fail(colAddress, l.T("read.not_found", "value", spreadsheet.Excerpt(base.String())))
		} else {
			r.clinicRow.fail(colLatitude, l.T("read.no_position"))
		}
	}
	if base.Located() && (r.clinicRow == nil || !r.clinicRow.failed) {
		r.checkDistances(base.Position)
	}
	check := func(severity Severity, placings []importer.RowResult, rows []*row) {
		var lacking []*row
		for i, p := range placings {
			switch at := cmp.Or(p.Task.Elsewhere, clinic.Patients[p.Patient].Home); {
			case at.Match.Rough():
				rows[i].warn(colAddress, l.T("read.found_roughly", "value", spreadsheet.Excerpt(at.String())))
			case at.Located():
			case mapped && at != care.Address{}:
				rows[i].warn(colAddress, l.T("read.not_found", "value", spreadsheet.Excerpt(at.String())))
			default:
				lacking = append(lacking, rows[i])
			}
		}
		if len(lacking) > 1 && len(lacking) == len(rows) {
			rows[0].report(severity, 0, "", l.T("read.no_positions", "rows", strconv.Itoa(len(rows))))
			return
		}
		for _, source := range lacking {
			source.report(severity, source.line.Number, source.heading(colLatitude), l.T("read.no_position"))
		}
	}
	if lenient {
		check(Warning, outcome.Visits, r.visitRows)
	} else {
		check(Error, outcome.Visits, r.visitRows)
	}
	check(Warning, outcome.Roster, r.standingRows)
}

func (r *ParsedFiles) verifyDurations(outcome importer.Result) {
	placings := slices.Concat(outcome.Visits, outcome.Roster)
	i := 0
	for v, source := range r.patientRows {
		if placings[i].Task.Duration == 0 && (i < len(outcome.Visits) || v.Rule != nil) {
			source.fail(colDuration, r.language.T("read.no_duration"))
		}
		i++
	}
}

// verifyDraws points out the first row of each care that is taken for a blood draw by its name alone.
func (r *ParsedFiles) verifyDraws(outcome importer.Result) {
	r.NewKinds = outcome.NewKinds
	guessed := map[string]bool{}
	for _, kind := range outcome.NewKinds {
		_, answered := r.Choices.Draws[care.Fold(kind.Name)]
		guessed[kind.Name] = kind.Blood && !answered
	}
	for v, source := range r.patientRows {
		if guessed[v.Care] && !v.Cells[care.FieldBlood] {
			guessed[v.Care] = false
			source.warn(colCare, r.language.T("read.taken_for_draw", "value", spreadsheet.Excerpt(v.Care)))
		}
	}
}

// verifyPastDays points out the first row of each day that the import leaves alone.
func (r *ParsedFiles) verifyPastDays(dates []care.Date) {
	for _, date := range dates {
		i := slices.IndexFunc(r.List.Visits, func(v importer.VisitRow) bool { return v.Date == date })
		r.visitRows[i].warn(colDate, r.language.T("read.day_over", "date", r.language.Date(date)))
	}
}

// verifyWindows points out a visit that can start in nobody's shift, such as 2:00 meant for 14:00.
func (r *ParsedFiles) verifyWindows(clinic *care.Clinic, imported care.Date) {
	shifts := map[care.Date][]care.Hours{}
	for _, date := range r.List.Dates(imported) {
		day := clinic.Day(date)
		for _, nurse := range clinic.Nurses {
			if a := clinic.Attendance(nurse, day); a.Working && !slices.Contains(shifts[date], a.Hours) {
				shifts[date] = append(shifts[date], a.Hours)
			}
		}
	}
	for i, v := range r.List.Visits {
		all := shifts[cmp.Or(v.Date, imported)]
		if len(all) > 0 && !slices.ContainsFunc(all, func(shift care.Hours) bool { return v.Window.From < shift.To && v.Window.To >= shift.From }) {
			r.visitRows[i].warn(map[bool]column{true: colWindow, false: colFrom}[r.visitRows[i].has(colWindow)], r.language.T("read.outside_shifts", "value", r.language.Window(v.Window)))
		}
	}
}

// verifyShifts catches a start or an end that crosses the clinic's hours, which fill in the other.
func (r *ParsedFiles) verifyShifts(usual care.Hours) {
	l := r.language
	for i, nurse := range r.List.Nurses {
		if hours := nurse.Shift(usual); hours != (care.Hours{}) && hours.To <= hours.From {
			r.nurseRows[i].fail(colEnd, l.T("read.ends_before_start", "from", l.Clock(hours.From), "to", l.Clock(hours.To)))
		}
	}
}

func (r *ParsedFiles) verifyNurseNames(nurses care.NurseDirectory) {
	l := r.language
	if slices.ContainsFunc(r.Problems, func(p Problem) bool {
		return p.Severity == Error && len(r.nurseRows) > 0 && p.File == r.nurseRows[0].file && p.Sheet == r.nurseRows[0].sheet.Name
	}) {
		return // the staff itself is in doubt
	}
	warned := map[string]bool{}
	check := func(source *row, c column, name string) {
		switch found := len(nurses.Find(name)); {
		case care.Fold(name) == "", found == 1:
		case found > 1:
			source.fail(c, l.T("read.nurse_ambiguous", "value", name))
		case c != colFollowUp:
			source.fail(c, l.T("read.nurse_unknown", "value", name))
		case !warned[name]:
			warned[name] = true
			source.warn(c, l.T("read.follow_up_unknown", "value", name))
		}
	}
	for v, source := range r.patientRows {
		check(source, colFollowUp, v.FollowUp)
		check(source, colAssigned, v.Assigned)
		for _, name := range v.Avoid {
			check(source, colAvoid, name)
		}
	}
	for i, a := range r.List.Absences {
		check(r.absenceRows[i], colNurse, a.Nurse)
		check(r.absenceRows[i], colCover, a.Cover)
	}
}
