package ui

import (
	"cmp"
	"maps"
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// followUpList sums up the patients whom a nurse follows. The list of the zero nurse has those whom nobody follows.
type followUpList struct {
	nurse      care.Nurse
	patients   int
	weeklyCare care.Minutes
}

// followUpScreen shows the nurses' lists on the left, and the patients of the selected ones on the right.
type followUpScreen struct {
	listScreen[care.PatientID, care.Patient]
	nurseLists *kit.Table[care.NurseID, followUpList]
	workload   care.Workload
	// suggestions is nil from each refresh until one is asked for.
	suggestions map[care.PatientID]care.Suggestion
}

func newFollowUpScreen(s *session) screen {
	sc := &followUpScreen{}
	sc.listScreen = newListScreen(s, newPatientTable(s, sc.patientColumns(s)...))
	sc.list.EmptyText = s.T("follow.empty")
	sc.list.OnOpen = func() { editPatient(s, sc.list.Selected()[0], func(care.PatientID) {}) }

	nurseID := func(list followUpList) care.NurseID { return list.nurse.ID }
	sc.nurseLists = kit.NewTable(s.lang, nurseID, sc.nurseColumns(s.lang)...)
	sc.nurseLists.OnSelectionChanged = sc.showPatients

	sc.actions.Add("follow.move", theme.MailForwardIcon(), sc.list.HasSelection, func() {
		chooseFollowUp(s, sc.list.SelectedKeys())
	})
	sc.actions.Add("follow.take", theme.ConfirmIcon(), sc.canAcceptSuggestions, sc.acceptSuggestions)
	sc.actions.Add("follow.hand_over", theme.CalendarIcon(), sc.hasOneNurseSelected, func() {
		editAbsence(s, sc.nurseLists.Selected()[0].nurse, care.Absence{}, true)
	})

	caption := kit.RichText(kit.Caption(s.T("follow.week")))
	tables := kit.HSplit(sc.nurseLists.Content, sc.list.Content, 0.52)
	sc.arrange(container.NewBorder(nil, caption, nil, nil, tables))
	return sc
}

func (sc *followUpScreen) nurseColumns(l *i18n.Language) []kit.Column[followUpList] {
	return []kit.Column[followUpList]{
		{Title: "column.nurse", Share: 24, Cell: sc.nurseCell, Rank: kit.KeepOrder[followUpList]},
		countColumn("table.patients", 11, func(list followUpList) int { return list.patients }),
		minutesColumn(l, "follow.weekly", 18, func(list followUpList) care.Minutes { return list.weeklyCare }),
		{Title: "follow.holiday", Share: 50, Cell: sc.holidayCell},
	}
}

func (sc *followUpScreen) patientColumns(s *session) []kit.Column[care.Patient] {
	return []kit.Column[care.Patient]{
		patientNameColumn(),
		patientSectorColumn(s),
		minutesColumn(s.lang, "follow.weekly", 15, func(p care.Patient) care.Minutes { return sc.workload.Care[p.ID] }),
		{Title: "column.follow_up", Share: 36, Cell: sc.followUpCell},
	}
}

func (sc *followUpScreen) refresh() {
	s := sc.session
	c := s.clinic()
	sc.workload = c.Workload(s.desk.Date(), s.desk.SectorMap())
	sc.suggestions = nil

	lists := []followUpList{{}} // the first is the zero nurse's
	indexOf := map[care.NurseID]int{}
	for _, n := range c.NurseList() {
		indexOf[n.ID] = len(lists)
		lists = append(lists, followUpList{nurse: n})
	}
	for _, p := range c.PatientList() {
		// During a nurse's holiday, the patient is on the covering colleague's list too.
		for _, nurse := range slices.Compact([]care.NurseID{p.FollowUp, sc.coveringNurse(p)}) {
			list := &lists[indexOf[nurse]]
			list.patients++
			list.weeklyCare += sc.workload.Care[p.ID]
		}
	}
	sc.nurseLists.SetRows(lists)
}

// coveringNurse returns who follows a patient on the day shown: the follow-up nurse, or a colleague during a holiday.
func (sc *followUpScreen) coveringNurse(p care.Patient) care.NurseID {
	return sc.session.clinic().Covering(p.FollowUp, sc.session.desk.Date())
}

// showPatients shows the patients of the selected lists, or all while none is selected, so that a search finds anyone.
func (sc *followUpScreen) showPatients() {
	patients := sc.session.clinic().PatientList()
	if nurses := sc.nurseLists.SelectedKeys(); len(nurses) > 0 {
		patients = slices.DeleteFunc(patients, func(p care.Patient) bool {
			return !slices.Contains(nurses, p.FollowUp) && !slices.Contains(nurses, sc.coveringNurse(p))
		})
	}
	sc.list.SetRows(patients)
}

func (sc *followUpScreen) hasOneNurseSelected() bool {
	return sc.nurseLists.HasOneSelected() && sc.nurseLists.SelectedKeys()[0] != 0
}

func (sc *followUpScreen) nurseCell(list followUpList) kit.StyledText {
	if list.nurse.ID == 0 {
		return kit.Quiet(sc.session.T("follow.nobody"))
	}
	return kit.Plain(list.nurse.Label())
}

// holidayCell says when a colleague next covers the list, and who.
func (sc *followUpScreen) holidayCell(list followUpList) kit.StyledText {
	s := sc.session
	coming := slices.DeleteFunc(slices.Clone(list.nurse.Absences), func(a care.Absence) bool {
		return a.Cover == 0 || a.Last < s.desk.Date()
	})
	if len(coming) == 0 {
		return kit.StyledText{}
	}

	next := slices.MinFunc(coming, func(a, b care.Absence) int { return cmp.Compare(a.First, b.First) })
	period := s.T("time.period", "from", s.lang.DayAndMonth(next.First), "to", s.lang.DayAndMonth(next.Last))
	return kit.Plain(i18n.Line(s.clinic().Nurses[next.Cover].Label(), period))
}

// followUpCell names a patient's nurse, or else the one that past visits suggest.
func (sc *followUpScreen) followUpCell(p care.Patient) kit.StyledText {
	s := sc.session
	nurses := s.clinic().Nurses
	name := nurses[p.FollowUp].Label()
	cover := sc.coveringNurse(p)
	switch {
	case cover != p.FollowUp:
		return kit.Plain(s.T("follow.covered", "cover", nurses[cover].Label(), "nurse", name))
	case p.Firm:
		return kit.Plain(i18n.Line(name, s.T("follow.firm")))
	case p.FollowUp != 0:
		return kit.Plain(name)
	}

	if suggestion, found := sc.suggestion(p.ID); found {
		return kit.Quiet(describeSuggestion(s, suggestion))
	}
	return kit.StyledText{}
}

// suggestion returns the nurse that past visits suggest for a patient. It reads the history only when first asked.
func (sc *followUpScreen) suggestion(id care.PatientID) (care.Suggestion, bool) {
	if sc.suggestions == nil {
		c := sc.session.clinic()
		sc.suggestions = c.Suggestions(slices.Collect(maps.Keys(c.Patients))...)
	}
	suggestion, found := sc.suggestions[id]
	return suggestion, found
}

func (sc *followUpScreen) selectedWithSuggestion() []care.PatientID {
	return slices.DeleteFunc(sc.list.SelectedKeys(), func(id care.PatientID) bool {
		_, found := sc.suggestion(id)
		return !found
	})
}

func (sc *followUpScreen) canAcceptSuggestions() bool { return len(sc.selectedWithSuggestion()) > 0 }

func (sc *followUpScreen) acceptSuggestions() {
	patients := sc.selectedWithSuggestion()
	suggestions := sc.suggestions
	sc.session.do("command.follow_up", func(e *care.Edit) {
		for _, id := range patients {
			e.SetFollowUp(suggestions[id].Nurse, id)
		}
	})
}
