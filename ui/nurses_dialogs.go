package ui

import (
	"cmp"
	"errors"
	"slices"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

func editNurse(s *session, n care.Nurse, saved func(care.NurseID)) {
	c := s.clinic()
	f := s.newForm(cmp.Or(n.Label(), s.T("nurses.new")))
	// Lists name a nurse by her number, or else by her name.
	taken := func(text string) bool {
		return slices.ContainsFunc(c.NurseDirectory().Find(text), func(id care.NurseID) bool { return id != n.ID })
	}
	f.Text("column.name", &n.Name).WithCheck(func() error {
		return cmp.Or(fieldError(f, n.Validate(), care.FieldName), f.ErrorIf(n.No == "" && taken(n.Name), "form.namesake"))
	})
	f.Text("column.nurse_no", &n.No).WithCheck(func() error { return f.ErrorIf(n.No != c.Nurses[n.ID].No && taken(n.No), "form.number_taken") })
	form.Dropdown(f, "column.status", &n.OnCall, []form.Option[bool]{{Value: false, Name: s.T("nurse.regular")}, {Value: true, Name: s.T("nurse.on_call")}})
	form.Dropdown(f, "column.sector", &n.Sector, sectorOptions(s, "nurses.any_sector"))
	addSkillsField(s, f, &n.Skills)
	f.Hours(s.T("column.hours"), &n.Hours, c.Settings.Hours).WithHint(s.T("hint.hours"))
	form.Parsed(f, "column.max_load", formatNonZero(n.MaxLoad, formatInt), &n.MaxLoad, form.OrEmpty(form.InRange(0, care.MaxPoints), 0)).WithHint(s.T("hint.max_load"))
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
	f.AfterConfirm = func() { saved(id) }
	f.Show("common.ok", func() bool { return s.do("command.nurse", func(e *care.Edit) { id = e.PutNurse(n) }) })
}

func nursesTitle(s *session, nurses []care.Nurse) string {
	if len(nurses) == 1 {
		return nurses[0].Label()
	}
	return s.Count("status.nurses", len(nurses))
}

// editWeek starts from the first nurse's week, and gives it to them all.
func editWeek(s *session, nurses []care.Nurse) {
	week := nurses[0].Week
	usual := cmp.Or(nurses[0].Hours, s.clinic().Settings.Hours)
	f := s.newForm(i18n.Line(s.T("column.week"), nursesTitle(s, nurses)), kit.Quiet(s.T("hint.week")))
	for _, day := range care.Week {
		works := kit.NewCheckbox(s.T("nurses.working"), !week[day].Off, f.HandleKey)
		f.Hours(i18n.Capital(s.lang.Weekday(day)), &week[day].Hours, usual, works).WithCheck(func() error {
			week[day].Off = !works.Checked
			if week[day].Off {
				week[day].Hours = care.Hours{}
			}
			return nil
		})
	}
	f.Show("common.ok", func() bool {
		return s.do("command.nurse", func(e *care.Edit) {
			for _, n := range nurses {
				n.Week = week
				e.PutNurse(n)
			}
		})
	})
}

func editDayHours(s *session, nurses []care.Nurse) {
	day := s.desk.Day()
	a := care.Attendance{Working: true, Hours: day.Attendance[nurses[0].ID].Hours}
	f := s.newForm(i18n.Line(nursesTitle(s, nurses), s.lang.Date(day.Date)))
	f.Hours(s.T("column.hours"), &a.Hours, s.clinic().Attendance(nurses[0], care.Day{Date: day.Date}).Hours).WithHint(s.T("hint.day_hours"))
	f.Show("common.ok", func() bool {
		ids := make([]care.NurseID, len(nurses))
		for i, n := range nurses {
			ids[i] = n.ID
		}
		return setAttendance(s, a, ids...)
	})
}

// editAbsence adds one if old is zero. For handing over a list, it needs a colleague.
func editAbsence(s *session, n care.Nurse, old care.Absence, handingOver bool) {
	a := cmp.Or(old, care.Absence{First: s.desk.Date(), Last: s.desk.Date()})
	nobody := i18n.Key("form.none")
	if handingOver {
		nobody = ""
	}
	f := s.newForm(s.T("nurses.absence_of", "nurse", n.Label()))
	addPeriodFields(s, f, &a.First, &a.Last, false).WithCheck(func() error {
		today := care.DateOf(s.env.now())
		if a.First <= today && today <= a.Last && isOnTheRoad(s, n.ID) {
			return errors.New(s.T("nurses.under_way", "nurse", n.Label()))
		}
		return nil
	})
	form.Dropdown(f, "form.cover", &a.Cover, nurseOptions(s, nobody, n.ID)).WithHint(s.T("hint.cover")).WithCheck(func() error {
		away := slices.ContainsFunc(s.clinic().Nurses[a.Cover].Absences, func(other care.Absence) bool { return other.First <= a.Last && a.First <= other.Last })
		return f.WarnOnce(away, "form.cover_away")
	})
	f.Show("common.ok", func() bool { return s.do("command.absence", func(e *care.Edit) { e.PutAbsence(n.ID, old, a) }) })
}

func idsOfNurses(nurses []care.Nurse) []care.NurseID {
	var ids []care.NurseID
	for _, n := range nurses {
		ids = append(ids, n.ID)
	}
	return ids
}
