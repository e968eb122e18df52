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

func newNursesScreen(w *window) screen {
	s := &nursesScreen{details: kit.NewPane()}
	type col = kit.Column[care.Nurse]
	s.listScreen = newListScreen(w, kit.NewTable(w.Language, func(n care.Nurse) care.NurseID { return n.ID },
		col{Title: "column.status", Share: 10, Cell: func(n care.Nurse) kit.StyledText { return kit.Quiet(describe.Status(w.Language, n)) }, Rank: func(n care.Nurse) int { return map[bool]int{true: 1}[n.OnCall] }},
		col{Title: "column.name", Share: 24, Cell: func(n care.Nurse) kit.StyledText { return kit.Plain(n.Name) }},
		col{Title: "nurses.this_day", Share: 27, Cell: s.presence},
		col{Title: "column.nurse_no", Share: 10, Cell: func(n care.Nurse) kit.StyledText { return kit.Plain(n.No) }},
		col{Title: "column.sector", Share: 15, Cell: func(n care.Nurse) kit.StyledText { return kit.Plain(w.clinic().Sectors[n.Sector].Name) }},
		col{Title: "column.skills", Share: 17, Cell: func(n care.Nurse) kit.StyledText { return kit.Plain(strings.Join(n.Skills, ", ")) }}))
	s.list.EmptyText, s.list.OnOpen, s.list.OnDelete = w.T("nurses.empty"), func() { w.editNurse(s.list.Selected()[0], s.list.Select) }, s.remove
	s.list.OnSelectionChanged = func() {
		s.actions.Refresh()
		s.details.Fill(s.describe)
	}
	anyIs := func(working bool) func() bool {
		return func() bool {
			return slices.ContainsFunc(s.list.Selected(), func(n care.Nurse) bool { return w.clinic().Attendance(n, s.day).Working == working })
		}
	}
	s.actions.Add("nurses.add", theme.ContentAddIcon(), always, func() { w.editNurse(care.Nurse{}, s.list.Select) })
	s.actions.Add("common.change", theme.DocumentCreateIcon(), s.list.HasOneSelected, s.list.OnOpen)
	s.actions.Add("nurses.works", theme.ConfirmIcon(), anyIs(false), func() { w.setAttendance(care.Attendance{Working: true}, s.list.SelectedKeys()...) })
	s.actions.Add("nurses.off", theme.CancelIcon(), anyIs(true), s.giveDayOff)
	s.actions.Add("nurses.hours", nil, s.list.HasSelection, func() { w.editDayHours(s.list.Selected()) })
	s.actions.Add("nurses.week", nil, s.list.HasSelection, func() { w.editWeek(s.list.Selected()) })
	s.actions.Add("nurses.remove", theme.DeleteIcon(), s.list.HasSelection, s.remove)
	s.arrange(kit.HSplit(s.list.Content, s.details.Content, 0.68))
	return s
}

func (s *nursesScreen) refresh() {
	s.day = s.desk.Day()
	s.list.SetRows(s.clinic().NurseList())
}

func (s *nursesScreen) presence(n care.Nurse) kit.StyledText {
	if a := s.clinic().Attendance(n, s.day); a.Working {
		return kit.Strong(s.Hours(a.Hours)).Coloured(theme.ColorNamePrimary)
	}
	if absence, absent := n.AbsenceOn(s.day.Date); absent {
		return kit.Quiet(s.T("nurses.absent", "date", s.DayAndMonth(absence.Last)))
	}
	return kit.Quiet(s.T("nurses.not_working"))
}

func (w *window) setAttendance(a care.Attendance, nurses ...care.NurseID) bool {
	return w.do("command.attendance", func(e *care.Edit) { e.SetAttendance(w.desk.Date(), a, nurses...) })
}

// giveDayOff leaves alone a tour that has begun, whose visits would else be made a second time.
func (s *nursesScreen) giveDayOff() {
	for _, n := range s.list.Selected() {
		if s.desk.Date() == care.DateOf(s.now()) && s.isOnTheRoad(n.ID) {
			s.tell(s.T("nurses.not_yet"), kit.Plain(s.T("nurses.under_way", "nurse", n.Label())))
			return
		}
	}
	s.setAttendance(care.Attendance{}, s.list.SelectedKeys()...)
}

// isOnTheRoad says that a nurse has begun today's tour, and has not been marked absent since.
func (w *window) isOnTheRoad(nurse care.NurseID) bool {
	c := w.clinic()
	return w.desk.HasSetOut(nurse) && c.Attendance(c.Nurses[nurse], c.Day(c.Today)).Working
}

func (s *nursesScreen) remove() {
	nurses := s.list.Selected()
	for _, n := range nurses {
		if s.desk.HasSetOut(n.ID) {
			s.tell(s.T("nurses.not_yet"), kit.Plain(s.T("nurses.remove_later", "nurse", n.Label())))
			return
		}
	}
	if s.do("command.remove_nurse", func(e *care.Edit) {
		for _, n := range nurses {
			e.RemoveNurse(n.ID)
		}
	}) {
		s.sayChanged(s.T("nurses.removed", "names", labels(nurses)))
	}
}

func (s *nursesScreen) describe() {
	if !s.list.HasOneSelected() {
		s.describeDay()
		return
	}
	n := s.list.Selected()[0]
	c := s.clinic()
	var facts []kit.StyledText
	for _, fact := range []struct {
		holds bool
		text  string
	}{
		{n.MaxLoad > 0, s.Count("nurses.max_load", int(n.MaxLoad))},
		{n.Break != nil, describe.Break(s.Language, *cmp.Or(n.Break, &care.Break{}))},
		{n.Overtime != nil, describe.OvertimeLimit(s.Language, *cmp.Or(n.Overtime, new(care.Minutes)))},
		{n.StartsAtHome, s.T("column.starts_at_home")}, {n.EndsAtHome, s.T("column.ends_at_home")}, {true, n.Home.String()},
	} {
		if fact.holds {
			facts = append(facts, kit.Plain(fact.text))
		}
	}
	s.details.AddSection(n.Label())
	s.details.Add(kit.Wrapped(append([]kit.StyledText{kit.Quiet(i18n.Line(i18n.Capital(describe.Status(s.Language, n)), c.Sectors[n.Sector].Name, strings.Join(n.Skills, ", ")))}, facts...)...))
	s.details.AddSection(s.T("column.week"), kit.NewButton(s.T("common.change"), nil, func() { s.editWeek([]care.Nurse{n}) }))
	var week []kit.StyledText
	for _, day := range care.Week {
		shift := kit.Plain(s.Hours(cmp.Or(n.Week[day].Hours, n.Hours, c.Settings.Hours)))
		if n.Week[day].Off {
			shift = kit.Quiet(s.T("nurses.not_working"))
		}
		week = append(week, kit.Strong(i18n.Capital(s.Weekday(day))+"  ").Inline(), shift)
	}
	s.details.Add(kit.Wrapped(week...))
	s.details.AddSection(s.T("column.absences"), kit.NewButton(s.T("common.add_more"), theme.ContentAddIcon(), func() { s.editAbsence(n, care.Absence{}, false) }))
	for _, a := range slices.SortedFunc(slices.Values(n.Absences), func(a, b care.Absence) int { return cmp.Compare(b.First, a.First) }) {
		s.details.AddLine(kit.Wrapped(kit.Plain(i18n.Capital(describe.Period(s.Language, a))), kit.Quiet(s.cover(a))),
			kit.NewFlatButton("", theme.DocumentCreateIcon(), func() { s.editAbsence(n, a, false) }),
			kit.NewFlatButton("", theme.DeleteIcon(), func() { s.do("command.absence", func(e *care.Edit) { e.PutAbsence(n.ID, a, care.Absence{}) }) }))
	}
}

func (w *window) cover(a care.Absence) string {
	return formatNonZero(a.Cover, func(id care.NurseID) string { return w.T("nurses.covered", "nurse", w.clinic().Nurses[id].Label()) })
}

// describeDay is who works, in one glance.
func (s *nursesScreen) describeDay() {
	var regular, onCall, off []string
	for _, n := range s.list.Rows() {
		switch {
		case !s.clinic().Attendance(n, s.day).Working:
			off = append(off, n.Label())
		case n.OnCall:
			onCall = append(onCall, n.Label())
		default:
			regular = append(regular, n.Label())
		}
	}
	s.details.AddSection(i18n.Capital(s.Date(s.day.Date)))
	s.details.Add(
		kit.Wrapped(kit.Strong(s.Count("nurses.regular_working", len(regular))), kit.Plain(strings.Join(regular, ", "))),
		kit.Wrapped(kit.Strong(s.Count("nurses.on_call_available", len(onCall))), kit.Plain(strings.Join(onCall, ", "))))
	if len(off) > 0 {
		s.details.Add(kit.Wrapped(kit.Strong(s.Count("nurses.count_off", len(off))), kit.Plain(strings.Join(off, ", "))))
	}
}
