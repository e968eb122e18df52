package ui

import (
	"cmp"
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
)

// editNurse edits a nurse, or adds one who has no id. It calls onSaved once the form has closed.
func editNurse(s *session, n care.Nurse, onSaved func(care.NurseID)) {
	c := s.clinic()
	f := s.newForm(cmp.Or(n.Label(), s.T("nurses.new")))
	addNurseIdentityFields(c, f, &n)
	f.Text("column.phone", &n.Phone)
	form.Dropdown(f, "column.status", &n.OnCall, []form.Option[bool]{
		{Value: false, Name: s.T("nurse.regular")},
		{Value: true, Name: s.T("nurse.on_call")},
	})
	form.Dropdown(f, "column.sector", &n.Sector, sectorOptions(s, "nurses.any_sector"))
	addSkillsField(s, f, &n.Skills)

	f.WorkingHours(s.T("column.hours"), &n.Hours, c.Settings.Hours.Unsplit()).WithHint(s.T("hint.hours"))
	maxLoad := formatNonZero(n.MaxLoad, formatInt)
	form.Parsed(f, "column.max_load", maxLoad, &n.MaxLoad, form.OrEmpty(form.InRange(0, care.MaxPoints), 0)).
		WithHint(s.T("hint.max_load"))
	addBreakAndOvertimeFields(s, f, &n.Break, &n.Overtime, "hint.as_the_clinic")

	f.Checkbox("column.starts_at_home", &n.StartsAtHome)
	f.Checkbox("column.ends_at_home", &n.EndsAtHome).WithHint(s.T("hint.ends_at_home"))
	addAddressFields(s, f, &n.Home, c.Settings.Address).WithCheck(func() error {
		nurse := n
		if !s.hasStreets() {
			nurse.Home.Street = "" // without a map, a street places no home
		}
		return fieldError(f, nurse.Validate(), care.FieldAddress)
	})

	var id care.NurseID
	f.AfterConfirm = func() { onSaved(id) }
	f.Show("common.ok", func() bool {
		return s.do("command.nurse", func(e *care.Edit) { id = e.PutNurse(n) })
	})
}

// addNurseIdentityFields adds the name and the number. Lists refer to a nurse by number, or else by name, so whichever
// applies must be unique.
func addNurseIdentityFields(c *care.Clinic, f *form.Form, n *care.Nurse) {
	taken := func(text string) bool {
		return slices.ContainsFunc(c.NurseDirectory().Find(text), func(id care.NurseID) bool { return id != n.ID })
	}
	f.Text("column.name", &n.Name).WithCheck(func() error {
		hasNamesake := n.No == "" && taken(n.Name)
		return cmp.Or(fieldError(f, n.Validate(), care.FieldName), f.ErrorIf(hasNamesake, "form.namesake"))
	})
	f.Text("column.nurse_no", &n.No).WithCheck(func() error {
		changed := n.No != c.Nurses[n.ID].No
		return f.ErrorIf(changed && taken(n.No), "form.number_taken")
	})
}

// nursesTitle names one nurse, or counts several.
func nursesTitle(s *session, nurses []care.Nurse) string {
	if len(nurses) == 1 {
		return nurses[0].Label()
	}
	return s.Count("status.nurses", len(nurses))
}

// editDayHours has nurses work on the day shown, with the same hours. The form starts from the first nurse's.
func editDayHours(s *session, nurses []care.Nurse) {
	day := s.desk.Day()
	attendance := care.Attendance{Working: true, Hours: day.Attendance[nurses[0].ID].Hours}
	usual := s.clinic().Attendance(nurses[0], care.Day{Date: day.Date}).Hours

	f := s.newForm(i18n.Line(nursesTitle(s, nurses), s.lang.Date(day.Date)))
	f.WorkingHours(s.T("column.hours"), &attendance.Hours, usual).WithHint(s.T("hint.day_hours"))
	f.Show("common.ok", func() bool { return setAttendance(s, attendance, idsOfNurses(nurses)...) })
}

// editAbsence edits a nurse's absence, or adds one if old is zero. With needsCover, the user must name a colleague who
// takes over the nurse's patients.
func editAbsence(s *session, n care.Nurse, old care.Absence, needsCover bool) {
	absence := cmp.Or(old, care.Absence{First: s.desk.Date(), Last: s.desk.Date()})
	nobody := i18n.Key("form.none")
	if needsCover {
		nobody = ""
	}
	overlaps := func(other care.Absence) bool { return other.First <= absence.Last && absence.First <= other.Last }

	f := s.newForm(s.T("nurses.absence_of", "nurse", n.Label()))
	addPeriodFields(s, f, &absence.First, &absence.Last, false).WithCheck(func() error {
		return f.ErrorIf(isOnTheRoad(s, n.ID, absence.First, absence.Last), "nurses.under_way", "nurse", n.Label())
	})
	cover := form.Dropdown(f, "form.cover", &absence.Cover, nurseOptions(s, nobody, n.ID))
	cover.WithHint(s.T("hint.cover")).WithCheck(func() error {
		away := slices.ContainsFunc(s.clinic().Nurses[absence.Cover].Absences, overlaps)
		return f.WarnOnce(away, "form.cover_away")
	})

	f.Show("common.ok", func() bool {
		return s.do("command.absence", func(e *care.Edit) { e.PutAbsence(n.ID, old, absence) })
	})
}

// setAttendance sets whether and when nurses work on the day shown, and reports whether it could.
func setAttendance(s *session, attendance care.Attendance, nurses ...care.NurseID) bool {
	return s.do("command.attendance", func(e *care.Edit) { e.SetAttendance(s.desk.Date(), attendance, nurses...) })
}

// isOnTheRoad reports whether a nurse has begun the tour of one of some days, and has not been marked absent since.
func isOnTheRoad(s *session, nurse care.NurseID, first, last care.Date) bool {
	c := s.clinic()
	return slices.ContainsFunc(s.desk.SetOutOn(nurse), func(date care.Date) bool {
		return first <= date && date <= last && c.Works(nurse, c.Day(date))
	})
}

func idsOfNurses(nurses []care.Nurse) []care.NurseID {
	var ids []care.NurseID
	for _, n := range nurses {
		ids = append(ids, n.ID)
	}
	return ids
}
