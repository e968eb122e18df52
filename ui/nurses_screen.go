package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/ui/internal/kit"
)

// nursesScreen shows who works on the day, the meetings, and each nurse's week and absences.
type nursesScreen struct {
	listScreen[care.NurseID, care.Nurse]
	details kit.Pane
	// day is the day shown, as of the last refresh.
	day care.Day
}

func newNursesScreen(s *session) screen {
	sc := &nursesScreen{details: kit.NewPane()}
	list := kit.NewTable(s.lang, func(n care.Nurse) care.NurseID { return n.ID }, sc.columns(s)...)
	sc.listScreen = newListScreen(s, list)
	list.EmptyText = s.T("nurses.empty")
	list.OnOpen = sc.change
	list.OnDelete = sc.remove
	list.OnSelectionChanged = func() {
		sc.actions.Refresh()
		sc.details.Fill(sc.showDetails)
	}

	sc.actions.Add("nurses.add", theme.ContentAddIcon(), always, sc.add)
	sc.actions.Add("common.change", theme.DocumentCreateIcon(), list.HasOneSelected, sc.change)
	sc.actions.Add("nurses.works", theme.ConfirmIcon(), sc.anySelectedIsOff, sc.markWorking)
	sc.actions.Add("nurses.off", theme.CancelIcon(), sc.anySelectedIsWorking, sc.giveDayOff)
	sc.actions.Add("nurses.hours", nil, list.HasSelection, func() { editDayHours(s, list.Selected()) })
	sc.actions.Add("nurses.week", nil, list.HasSelection, func() { editWeek(s, list.Selected(), s.desk.Date()) })
	sc.actions.Add("nurses.remove", theme.DeleteIcon(), list.HasSelection, sc.remove)

	sc.arrange(kit.HSplit(list.Content, sc.details.Content, 0.68))
	return sc
}

func (sc *nursesScreen) columns(s *session) []kit.Column[care.Nurse] {
	status := func(n care.Nurse) kit.StyledText { return kit.Quiet(describe.Status(s.lang, n)) }
	onCallLast := func(n care.Nurse) int {
		if n.OnCall {
			return 1
		}
		return 0
	}
	return []kit.Column[care.Nurse]{
		{Title: "column.status", Share: 10, Cell: status, Rank: onCallLast},
		plainColumn("column.name", 24, func(n care.Nurse) string { return n.Name }),
		{Title: "nurses.this_day", Share: 27, Cell: sc.attendanceCell},
		plainColumn("column.nurse_no", 10, func(n care.Nurse) string { return n.No }),
		plainColumn("column.sector", 15, func(n care.Nurse) string { return s.clinic().Sectors[n.Sector].Name }),
		plainColumn("column.skills", 17, func(n care.Nurse) string { return strings.Join(n.Skills, ", ") }),
	}
}

// attendanceCell gives a nurse's hours on the day, or says why there are none.
func (sc *nursesScreen) attendanceCell(n care.Nurse) kit.StyledText {
	s := sc.session
	if attendance := s.clinic().Attendance(n, sc.day); attendance.Working {
		return kit.Strong(s.lang.WorkingHours(attendance.Hours)).Coloured(theme.ColorNamePrimary)
	}
	if absence, absent := n.AbsenceOn(sc.day.Date); absent {
		return kit.Quiet(s.T("nurses.absent", "date", s.lang.DayAndMonth(absence.Last)))
	}
	return kit.Quiet(s.T("nurses.not_working"))
}

func (sc *nursesScreen) refresh() {
	sc.day = sc.session.desk.Day()
	sc.list.SetRows(sc.session.clinic().NurseList())
}

func (sc *nursesScreen) isWorking(n care.Nurse) bool {
	return sc.session.clinic().Attendance(n, sc.day).Working
}

func (sc *nursesScreen) anySelectedIsWorking() bool {
	return slices.ContainsFunc(sc.list.Selected(), sc.isWorking)
}

func (sc *nursesScreen) anySelectedIsOff() bool {
	return slices.ContainsFunc(sc.list.Selected(), func(n care.Nurse) bool { return !sc.isWorking(n) })
}

func (sc *nursesScreen) add() { editNurse(sc.session, care.NewNurse(), sc.list.Select) }

func (sc *nursesScreen) change() { editNurse(sc.session, sc.list.Selected()[0], sc.list.Select) }

func (sc *nursesScreen) markWorking() {
	setAttendance(sc.session, care.Attendance{Working: true}, sc.list.SelectedKeys()...)
}

// giveDayOff refuses if a nurse's tour has begun, since its visits would be made a second time.
func (sc *nursesScreen) giveDayOff() {
	s := sc.session
	for _, n := range sc.list.Selected() {
		if isOnTheRoad(s, n.ID, s.desk.Date(), s.desk.Date()) {
			s.tell(s.T("nurses.not_yet"), kit.Plain(s.T("nurses.under_way", "nurse", n.Label())))
			return
		}
	}
	setAttendance(s, care.Attendance{}, sc.list.SelectedKeys()...)
}

// remove takes the selected nurses off the staff, unless one of them has set out today.
func (sc *nursesScreen) remove() {
	s := sc.session
	nurses := sc.list.Selected()
	for _, n := range nurses {
		if len(s.desk.SetOutOn(n.ID)) > 0 {
			s.tell(s.T("nurses.not_yet"), kit.Plain(s.T("nurses.remove_later", "nurse", n.Label())))
			return
		}
	}

	removed := s.do("command.remove_nurse", func(e *care.Edit) {
		for _, n := range nurses {
			e.RemoveNurse(n.ID)
		}
	})
	if removed {
		s.sayChanged(s.T("nurses.removed", "names", nurseLabels(nurses)))
	}
}
