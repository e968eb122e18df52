package ui

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
)

// nursesScreen shows who works on the day, and each nurse's week and absences.
type nursesScreen struct {
	listScreen[care.NurseID, care.Nurse]
	details pane
	day     care.Day
}

func newNursesScreen(w *window) screen {
	s := &nursesScreen{details: newPane()}
	type col = column[care.Nurse]
	s.listScreen = newListScreen(w, newTable(w.Language, func(n care.Nurse) care.NurseID { return n.ID },
		col{"column.status", 10, func(n care.Nurse) phrase { return quiet(describe.Status(w.Language, n)) }, func(n care.Nurse) int { return map[bool]int{true: 1}[n.OnCall] }},
		col{title: "column.name", share: 24, cell: func(n care.Nurse) phrase { return plain(n.Name) }},
		col{title: "nurses.this_day", share: 27, cell: s.presence},
		col{title: "column.nurse_no", share: 10, cell: func(n care.Nurse) phrase { return plain(n.No) }},
		col{title: "column.sector", share: 15, cell: func(n care.Nurse) phrase { return plain(w.clinic().Sectors[n.Sector].Name) }},
		col{title: "column.skills", share: 17, cell: func(n care.Nurse) phrase { return plain(strings.Join(n.Skills, ", ")) }}))
	s.list.empty, s.list.onOpen, s.list.onDelete = w.T("nurses.empty"), func() { w.editNurse(s.list.choice()[0], s.list.choose) }, s.remove
	s.list.onChoice = func() {
		s.actions.refresh()
		s.details.fill(s.describe)
	}
	anyIs := func(working bool) func() bool {
		return func() bool {
			return slices.ContainsFunc(s.list.choice(), func(n care.Nurse) bool { return w.clinic().Attendance(n, s.day).Working == working })
		}
	}
	s.actions.add("nurses.add", theme.ContentAddIcon(), always, func() { w.editNurse(care.Nurse{}, s.list.choose) })
	s.actions.add("common.change", theme.DocumentCreateIcon(), s.list.one, s.list.onOpen)
	s.actions.add("nurses.works", theme.ConfirmIcon(), anyIs(false), func() { w.setAttendance(care.Attendance{Working: true}, s.list.keys()...) })
	s.actions.add("nurses.off", theme.CancelIcon(), anyIs(true), s.giveDayOff)
	s.actions.add("nurses.hours", nil, s.list.some, func() { w.editDayHours(s.list.choice()) })
	s.actions.add("nurses.week", nil, s.list.some, func() { w.editWeek(s.list.choice()) })
	s.actions.add("nurses.remove", theme.DeleteIcon(), s.list.some, s.remove)
	s.arrange(split(s.list.content, s.details.content, 0.68))
	return s
}

func (s *nursesScreen) refresh() {
	s.day = s.desk.Day()
	s.list.set(s.clinic().NurseList())
}

func (s *nursesScreen) presence(n care.Nurse) phrase {
	if a := s.clinic().Attendance(n, s.day); a.Working {
		return strong(s.Hours(a.Hours)).coloured(theme.ColorNamePrimary)
	}
	if absence, absent := n.AbsenceOn(s.day.Date); absent {
		return quiet(s.T("nurses.absent", "date", s.DayAndMonth(absence.Last)))
	}
	return quiet(s.T("nurses.not_working"))
}

func (w *window) setAttendance(a care.Attendance, nurses ...care.NurseID) bool {
	return w.do("command.attendance", func(e *care.Edit) { e.SetAttendance(w.desk.Date(), a, nurses...) })
}

// giveDayOff leaves alone a tour that has begun, whose visits would else be made a second time.
func (s *nursesScreen) giveDayOff() {
	for _, n := range s.list.choice() {
		if s.desk.Date() == care.DateOf(s.now()) && s.isOnTheRoad(n.ID) {
			s.tell(s.T("nurses.not_yet"), plain(s.T("nurses.under_way", "nurse", n.Label())))
			return
		}
	}
	s.setAttendance(care.Attendance{}, s.list.keys()...)
}

// isOnTheRoad says that a nurse has begun today's tour, and has not been marked absent since.
func (w *window) isOnTheRoad(nurse care.NurseID) bool {
	c := w.clinic()
	return w.desk.HasSetOut(nurse) && c.Attendance(c.Nurses[nurse], c.Day(c.Today)).Working
}

func (s *nursesScreen) remove() {
	nurses := s.list.choice()
	for _, n := range nurses {
		if s.desk.HasSetOut(n.ID) {
			s.tell(s.T("nurses.not_yet"), plain(s.T("nurses.remove_later", "nurse", n.Label())))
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
	if !s.list.one() {
		s.describeDay()
		return
	}
	n := s.list.choice()[0]
	c := s.clinic()
	var facts []phrase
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
			facts = append(facts, plain(fact.text))
		}
	}
	s.details.section(n.Label())
	s.details.add(wrapped(append([]phrase{quiet(i18n.Line(i18n.Capital(describe.Status(s.Language, n)), c.Sectors[n.Sector].Name, strings.Join(n.Skills, ", ")))}, facts...)...))
	s.details.section(s.T("column.week"), newButton(s.T("common.change"), nil, func() { s.editWeek([]care.Nurse{n}) }))
	var week []phrase
	for _, day := range care.Week {
		shift := plain(s.Hours(cmp.Or(n.Week[day].Hours, n.Hours, c.Settings.Hours)))
		if n.Week[day].Off {
			shift = quiet(s.T("nurses.not_working"))
		}
		week = append(week, strong(i18n.Capital(s.Weekday(day))+"  ").inline(), shift)
	}
	s.details.add(wrapped(week...))
	s.details.section(s.T("column.absences"), newButton(s.T("common.add_more"), theme.ContentAddIcon(), func() { s.editAbsence(n, care.Absence{}, false) }))
	for _, a := range slices.SortedFunc(slices.Values(n.Absences), func(a, b care.Absence) int { return cmp.Compare(b.First, a.First) }) {
		s.details.line(wrapped(plain(i18n.Capital(describe.Period(s.Language, a))), quiet(s.cover(a))),
			flatButton("", theme.DocumentCreateIcon(), func() { s.editAbsence(n, a, false) }),
			flatButton("", theme.DeleteIcon(), func() { s.do("command.absence", func(e *care.Edit) { e.PutAbsence(n.ID, a, care.Absence{}) }) }))
	}
}

func (w *window) cover(a care.Absence) string {
	return unless(0, a.Cover, func(id care.NurseID) string { return w.T("nurses.covered", "nurse", w.clinic().Nurses[id].Label()) })
}

// describeDay is who works, in one glance.
func (s *nursesScreen) describeDay() {
	var regular, onCall, off []string
	for _, n := range s.list.rows {
		switch {
		case !s.clinic().Attendance(n, s.day).Working:
			off = append(off, n.Label())
		case n.OnCall:
			onCall = append(onCall, n.Label())
		default:
			regular = append(regular, n.Label())
		}
	}
	s.details.section(i18n.Capital(s.Date(s.day.Date)))
	s.details.add(
		wrapped(strong(s.Count("nurses.regular_working", len(regular))), plain(strings.Join(regular, ", "))),
		wrapped(strong(s.Count("nurses.on_call_available", len(onCall))), plain(strings.Join(onCall, ", "))))
	if len(off) > 0 {
		s.details.add(wrapped(strong(s.Count("nurses.count_off", len(off))), plain(strings.Join(off, ", "))))
	}
}
