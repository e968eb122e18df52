package ui

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// nursesScreen shows who works on the day, and each nurse's week and absences.
type nursesScreen struct {
	listScreen[care.NurseID, care.Nurse]
	details kit.Pane
	day     care.Day
}

func newNursesScreen(s *session) screen {
	sc := &nursesScreen{details: kit.NewPane()}
	type col = kit.Column[care.Nurse]
	sc.listScreen = newListScreen(s, kit.NewTable(s.lang, func(n care.Nurse) care.NurseID { return n.ID },
		col{Title: "column.status", Share: 10, Cell: func(n care.Nurse) kit.StyledText { return kit.Quiet(describe.Status(s.lang, n)) }, Rank: func(n care.Nurse) int { return map[bool]int{true: 1}[n.OnCall] }},
		col{Title: "column.name", Share: 24, Cell: func(n care.Nurse) kit.StyledText { return kit.Plain(n.Name) }},
		col{Title: "nurses.this_day", Share: 27, Cell: sc.presence},
		col{Title: "column.nurse_no", Share: 10, Cell: func(n care.Nurse) kit.StyledText { return kit.Plain(n.No) }},
		col{Title: "column.sector", Share: 15, Cell: func(n care.Nurse) kit.StyledText { return kit.Plain(s.clinic().Sectors[n.Sector].Name) }},
		col{Title: "column.skills", Share: 17, Cell: func(n care.Nurse) kit.StyledText { return kit.Plain(strings.Join(n.Skills, ", ")) }}))
	sc.list.EmptyText, sc.list.OnOpen, sc.list.OnDelete = s.T("nurses.empty"), func() { editNurse(s, sc.list.Selected()[0], sc.list.Select) }, sc.remove
	sc.list.OnSelectionChanged = func() {
		sc.actions.Refresh()
		sc.details.Fill(sc.describe)
	}
	anyIs := func(working bool) func() bool {
		return func() bool {
			return slices.ContainsFunc(sc.list.Selected(), func(n care.Nurse) bool { return s.clinic().Attendance(n, sc.day).Working == working })
		}
	}
	sc.actions.Add("nurses.add", theme.ContentAddIcon(), always, func() { editNurse(s, care.Nurse{}, sc.list.Select) })
	sc.actions.Add("common.change", theme.DocumentCreateIcon(), sc.list.HasOneSelected, sc.list.OnOpen)
	sc.actions.Add("nurses.works", theme.ConfirmIcon(), anyIs(false), func() { setAttendance(s, care.Attendance{Working: true}, sc.list.SelectedKeys()...) })
	sc.actions.Add("nurses.off", theme.CancelIcon(), anyIs(true), sc.giveDayOff)
	sc.actions.Add("nurses.hours", nil, sc.list.HasSelection, func() { editDayHours(s, sc.list.Selected()) })
	sc.actions.Add("nurses.week", nil, sc.list.HasSelection, func() { editWeek(s, sc.list.Selected()) })
	sc.actions.Add("nurses.remove", theme.DeleteIcon(), sc.list.HasSelection, sc.remove)
	sc.arrange(kit.HSplit(sc.list.Content, sc.details.Content, 0.68))
	return sc
}

func (s *nursesScreen) refresh() {
	s.day = s.session.desk.Day()
	s.list.SetRows(s.session.clinic().NurseList())
}

func (s *nursesScreen) presence(n care.Nurse) kit.StyledText {
	if a := s.session.clinic().Attendance(n, s.day); a.Working {
		return kit.Strong(s.session.lang.Hours(a.Hours)).Coloured(theme.ColorNamePrimary)
	}
	if absence, absent := n.AbsenceOn(s.day.Date); absent {
		return kit.Quiet(s.session.T("nurses.absent", "date", s.session.lang.DayAndMonth(absence.Last)))
	}
	return kit.Quiet(s.session.T("nurses.not_working"))
}

func setAttendance(s *session, a care.Attendance, nurses ...care.NurseID) bool {
	return s.do("command.attendance", func(e *care.Edit) { e.SetAttendance(s.desk.Date(), a, nurses...) })
}

// giveDayOff leaves alone a tour that has begun, whose visits would else be made a second time.
func (s *nursesScreen) giveDayOff() {
	for _, n := range s.list.Selected() {
		if s.session.desk.Date() == care.DateOf(s.session.env.now()) && isOnTheRoad(s.session, n.ID) {
			s.session.tell(s.session.T("nurses.not_yet"), kit.Plain(s.session.T("nurses.under_way", "nurse", n.Label())))
			return
		}
	}
	setAttendance(s.session, care.Attendance{}, s.list.SelectedKeys()...)
}

// isOnTheRoad says that a nurse has begun today's tour, and has not been marked absent since.
func isOnTheRoad(s *session, nurse care.NurseID) bool {
	c := s.clinic()
	return s.desk.HasSetOut(nurse) && c.Attendance(c.Nurses[nurse], c.Day(c.Today)).Working
}

func (s *nursesScreen) remove() {
	nurses := s.list.Selected()
	for _, n := range nurses {
		if s.session.desk.HasSetOut(n.ID) {
			s.session.tell(s.session.T("nurses.not_yet"), kit.Plain(s.session.T("nurses.remove_later", "nurse", n.Label())))
			return
		}
	}
	if s.session.do("command.remove_nurse", func(e *care.Edit) {
		for _, n := range nurses {
			e.RemoveNurse(n.ID)
		}
	}) {
		s.session.sayChanged(s.session.T("nurses.removed", "names", nurseLabels(nurses)))
	}
}

func (s *nursesScreen) describe() {
	if !s.list.HasOneSelected() {
		s.describeDay()
		return
	}
	n := s.list.Selected()[0]
	c := s.session.clinic()
	var facts []kit.StyledText
	for _, fact := range []struct {
		holds bool
		text  string
	}{
		{n.MaxLoad > 0, s.session.Count("nurses.max_load", int(n.MaxLoad))},
		{n.Break != nil, describe.Break(s.session.lang, *cmp.Or(n.Break, &care.Break{}))},
		{n.Overtime != nil, describe.OvertimeLimit(s.session.lang, *cmp.Or(n.Overtime, new(care.Minutes)))},
		{n.StartsAtHome, s.session.T("column.starts_at_home")}, {n.EndsAtHome, s.session.T("column.ends_at_home")}, {true, n.Home.String()},
	} {
		if fact.holds {
			facts = append(facts, kit.Plain(fact.text))
		}
	}
	s.details.AddSection(n.Label())
	s.details.Add(kit.Wrapped(append([]kit.StyledText{kit.Quiet(i18n.Line(i18n.Capital(describe.Status(s.session.lang, n)), c.Sectors[n.Sector].Name, strings.Join(n.Skills, ", ")))}, facts...)...))
	s.details.AddSection(s.session.T("column.week"), kit.NewButton(s.session.T("common.change"), nil, func() { editWeek(s.session, []care.Nurse{n}) }))
	var week []kit.StyledText
	for _, day := range care.Week {
		shift := kit.Plain(s.session.lang.Hours(cmp.Or(n.Week[day].Hours, n.Hours, c.Settings.Hours)))
		if n.Week[day].Off {
			shift = kit.Quiet(s.session.T("nurses.not_working"))
		}
		week = append(week, kit.Strong(i18n.Capital(s.session.lang.Weekday(day))+"  ").Inline(), shift)
	}
	s.details.Add(kit.Wrapped(week...))
	s.details.AddSection(s.session.T("column.absences"), kit.NewButton(s.session.T("common.add_more"), theme.ContentAddIcon(), func() { editAbsence(s.session, n, care.Absence{}, false) }))
	for _, a := range slices.SortedFunc(slices.Values(n.Absences), func(a, b care.Absence) int { return cmp.Compare(b.First, a.First) }) {
		s.details.AddLine(kit.Wrapped(kit.Plain(i18n.Capital(describe.Period(s.session.lang, a))), kit.Quiet(describeCover(s.session, a))),
			kit.NewFlatButton("", theme.DocumentCreateIcon(), func() { editAbsence(s.session, n, a, false) }),
			kit.NewFlatButton("", theme.DeleteIcon(), func() { s.session.do("command.absence", func(e *care.Edit) { e.PutAbsence(n.ID, a, care.Absence{}) }) }))
	}
}

func describeCover(s *session, a care.Absence) string {
	return formatNonZero(a.Cover, func(id care.NurseID) string { return s.T("nurses.covered", "nurse", s.clinic().Nurses[id].Label()) })
}

// describeDay is who works, in one glance.
func (s *nursesScreen) describeDay() {
	var regular, onCall, off []string
	for _, n := range s.list.Rows() {
		switch {
		case !s.session.clinic().Attendance(n, s.day).Working:
			off = append(off, n.Label())
		case n.OnCall:
			onCall = append(onCall, n.Label())
		default:
			regular = append(regular, n.Label())
		}
	}
	s.details.AddSection(i18n.Capital(s.session.lang.Date(s.day.Date)))
	s.details.Add(
		kit.Wrapped(kit.Strong(s.session.Count("nurses.regular_working", len(regular))), kit.Plain(strings.Join(regular, ", "))),
		kit.Wrapped(kit.Strong(s.session.Count("nurses.on_call_available", len(onCall))), kit.Plain(strings.Join(onCall, ", "))))
	if len(off) > 0 {
		s.details.Add(kit.Wrapped(kit.Strong(s.session.Count("nurses.count_off", len(off))), kit.Plain(strings.Join(off, ", "))))
	}
}
