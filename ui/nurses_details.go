package ui

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// showDetails fills the pane beside the list: with the selected nurse, or with the roster unless there is just one.
func (sc *nursesScreen) showDetails() {
	if !sc.list.HasOneSelected() {
		sc.showRoster()
		sc.showMeetings()
		return
	}
	n := sc.list.Selected()[0]
	sc.showProfile(n)
	sc.showWeeks(n)
	sc.showAbsences(n)
	sc.showMeetings()
}

// showRoster names the nurses who work on the day, those on call, and those who are off.
func (sc *nursesScreen) showRoster() {
	s := sc.session
	var regular, onCall, off []care.Nurse
	for _, n := range sc.list.Rows() {
		switch {
		case !sc.isWorking(n):
			off = append(off, n)
		case n.OnCall:
			onCall = append(onCall, n)
		default:
			regular = append(regular, n)
		}
	}

	addGroup := func(title i18n.Key, nurses []care.Nurse) {
		sc.details.Add(kit.Wrapped(kit.Strong(s.Count(title, len(nurses))), kit.Plain(nurseLabels(nurses))))
	}
	sc.details.AddSection(i18n.Capital(s.lang.Date(sc.day.Date)))
	addGroup("nurses.regular_working", regular)
	addGroup("nurses.on_call_available", onCall)
	if len(off) > 0 {
		addGroup("nurses.count_off", off)
	}
}

// showProfile adds a nurse's status, sector and skills, the rules that are the nurse's own, and the address.
func (sc *nursesScreen) showProfile(n care.Nurse) {
	s := sc.session
	status := i18n.Capital(describe.Status(s.lang, n))
	summary := i18n.Line(status, s.clinic().Sectors[n.Sector].Name, strings.Join(n.Skills, ", "))

	lines := []kit.StyledText{kit.Quiet(summary), kit.Plain(n.Phone)}
	if weeks := len(n.Rota.Weeks); weeks > 0 {
		lines = append(lines, kit.Plain(s.T("nurses.repeats")+" "+s.Count("nurses.every_weeks", weeks)))
	}
	if n.MaxLoad > 0 {
		lines = append(lines, kit.Plain(s.Count("nurses.max_load", int(n.MaxLoad))))
	}
	if n.Break != nil {
		lines = append(lines, kit.Plain(describe.Break(s.lang, *n.Break)))
	}
	if n.Overtime != nil {
		lines = append(lines, kit.Plain(describe.OvertimeLimit(s.lang, *n.Overtime)))
	}
	if n.StartsAtHome {
		lines = append(lines, kit.Plain(s.T("column.starts_at_home")))
	}
	if n.EndsAtHome {
		lines = append(lines, kit.Plain(s.T("column.ends_at_home")))
	}
	lines = append(lines, kit.Plain(n.Home.String()))

	sc.details.AddSection(n.Label())
	sc.details.Add(kit.Wrapped(lines...))
}

// showWeeks shows a nurse's usual week, or each week of her rota, from that of the day shown.
func (sc *nursesScreen) showWeeks(n care.Nurse) {
	s := sc.session
	for i, week := range n.WeeksFrom(sc.day.Date) {
		date := sc.day.Date + care.Date(7*i)
		var buttons []fyne.CanvasObject
		if i == 0 {
			buttons = append(buttons, kit.NewButton(s.T("nurses.rota"), nil, func() { editRota(s, n) }))
		}
		change := func() { editWeek(s, []care.Nurse{n}, date) }
		buttons = append(buttons, kit.NewButton(s.T("common.change"), nil, change))
		sc.details.AddSection(weekTitle(s.lang, n, date), buttons...)
		sc.showWeek(n, week)
	}
}

func (sc *nursesScreen) showWeek(n care.Nurse, week [7]care.Shift) {
	s := sc.session
	var texts []kit.StyledText
	for _, day := range care.Week {
		weekday := kit.Strong(i18n.Capital(s.lang.Weekday(day)) + "  ").Inline()
		shift := kit.Plain(s.lang.WorkingHours(cmp.Or(week[day].Hours, n.Hours, s.clinic().Settings.Hours.Unsplit())))
		if week[day].Off {
			shift = kit.Quiet(s.T("nurses.not_working"))
		}
		texts = append(texts, weekday, shift)
	}
	sc.details.Add(kit.Wrapped(texts...))
}

func (sc *nursesScreen) showAbsences(n care.Nurse) {
	s := sc.session
	sc.details.AddSection(s.T("column.absences"), newAddButton(s, func() { editAbsence(s, n, care.Absence{}, false) }))

	latestFirst := func(a, b care.Absence) int { return cmp.Compare(b.First, a.First) }
	for _, absence := range slices.SortedFunc(slices.Values(n.Absences), latestFirst) {
		period := i18n.Capital(describe.Period(s.lang, absence))
		var cover string
		if absence.Cover != 0 {
			cover = s.T("nurses.covered", "nurse", s.clinic().Nurses[absence.Cover].Label())
		}
		edit := newEditButton(func() { editAbsence(s, n, absence, false) })
		remove := newDeleteButton(func() {
			s.do("command.absence", func(e *care.Edit) { e.PutAbsence(n.ID, absence, care.Absence{}) })
		})
		sc.details.AddLine(kit.Wrapped(kit.Plain(period), kit.Quiet(cover)), edit, remove)
	}
}
