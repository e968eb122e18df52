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

// followUpList is a nurse's patients. The zero nurse has those of nobody.
type followUpList struct {
	nurse    care.Nurse
	patients int
	weekly   care.Minutes
}

// followUpScreen shows the lists on the left, and the patients of the chosen ones on the right.
type followUpScreen struct {
	listScreen[care.PatientID, care.Patient]
	lists       *kit.Table[care.NurseID, followUpList]
	workload    care.Workload
	suggestions map[care.PatientID]care.Suggestion
}

func newFollowUpScreen(s *session) screen {
	sc := &followUpScreen{}
	known := patientColumns(s)
	sc.listScreen = newListScreen(s, kit.NewTable(s.lang, func(p care.Patient) care.PatientID { return p.ID },
		known[0], known[3], minutesColumn(s.lang, "follow.weekly", 15, func(p care.Patient) care.Minutes { return sc.workload.Care[p.ID] }),
		kit.Column[care.Patient]{Title: "column.follow_up", Share: 36, Cell: sc.followUp}))
	sc.lists = kit.NewTable(s.lang, func(l followUpList) care.NurseID { return l.nurse.ID },
		kit.Column[followUpList]{Title: "column.nurse", Share: 24, Cell: sc.owner, Rank: kit.KeepOrder[followUpList]},
		countColumn("table.patients", 11, func(l followUpList) int { return l.patients }),
		minutesColumn(s.lang, "follow.weekly", 18, func(l followUpList) care.Minutes { return l.weekly }),
		kit.Column[followUpList]{Title: "follow.holiday", Share: 50, Cell: sc.holiday})
	sc.lists.OnSelectionChanged = sc.showPatients
	sc.list.EmptyText, sc.list.OnOpen = s.T("follow.empty"), func() { editPatient(s, sc.list.Selected()[0], func(care.PatientID) {}) }
	oneNurse := func() bool { return sc.lists.HasOneSelected() && sc.lists.SelectedKeys()[0] != 0 }
	sc.actions.Add("follow.move", theme.MailForwardIcon(), sc.list.HasSelection, func() { chooseFollowUp(s, sc.list.SelectedKeys()) })
	sc.actions.Add("follow.take", theme.ConfirmIcon(), func() bool { return len(sc.suggested()) > 0 }, sc.takeSuggestions)
	sc.actions.Add("follow.hand_over", theme.CalendarIcon(), oneNurse, func() { editAbsence(s, sc.lists.Selected()[0].nurse, care.Absence{}, true) })
	sc.arrange(container.NewBorder(nil, kit.RichText(kit.Caption(s.T("follow.week"))), nil, nil, kit.HSplit(sc.lists.Content, sc.list.Content, 0.52)))
	return sc
}

func (s *followUpScreen) refresh() {
	c := s.session.clinic()
	s.workload = c.Workload(s.session.desk.Date(), s.session.desk.SectorMap())
	s.suggestions = nil
	lists := []followUpList{{}}
	index := map[care.NurseID]int{}
	for _, n := range c.NurseList() {
		index[n.ID] = len(lists)
		lists = append(lists, followUpList{nurse: n})
	}
	for _, p := range c.PatientList() {
		// During a holiday she is on the colleague's list too.
		for _, nurse := range slices.Compact([]care.NurseID{p.FollowUp, c.Covering(p.FollowUp, s.session.desk.Date())}) {
			l := &lists[index[nurse]]
			l.patients = l.patients + 1
			l.weekly = l.weekly + s.workload.Care[p.ID]
		}
	}
	s.lists.SetRows(lists)
}

// showPatients shows everybody while no list is chosen, so that a search finds anyone.
func (s *followUpScreen) showPatients() {
	patients := s.session.clinic().PatientList()
	if chosen := s.lists.SelectedKeys(); len(chosen) > 0 {
		patients = slices.DeleteFunc(patients, func(p care.Patient) bool {
			return !slices.Contains(chosen, p.FollowUp) && !slices.Contains(chosen, s.session.clinic().Covering(p.FollowUp, s.session.desk.Date()))
		})
	}
	s.list.SetRows(patients)
}

func (s *followUpScreen) owner(l followUpList) kit.StyledText {
	if l.nurse.ID == 0 {
		return kit.Quiet(s.session.T("follow.nobody"))
	}
	return kit.Plain(l.nurse.Label())
}

// holiday is the next time that the list is with a colleague.
func (s *followUpScreen) holiday(l followUpList) kit.StyledText {
	coming := slices.DeleteFunc(slices.Clone(l.nurse.Absences), func(a care.Absence) bool { return a.Cover == 0 || a.Last < s.session.desk.Date() })
	if len(coming) == 0 {
		return kit.StyledText{}
	}
	next := slices.MinFunc(coming, func(a, b care.Absence) int { return cmp.Compare(a.First, b.First) })
	return kit.Plain(i18n.Line(s.session.clinic().Nurses[next.Cover].Label(), s.session.T("time.period", "from", s.session.lang.DayAndMonth(next.First), "to", s.session.lang.DayAndMonth(next.Last))))
}

// suggestion reads the history only once a patient without a nurse is shown.
func (s *followUpScreen) suggestion(id care.PatientID) (care.Suggestion, bool) {
	if s.suggestions == nil {
		s.suggestions = s.session.clinic().Suggestions(slices.Collect(maps.Keys(s.session.clinic().Patients))...)
	}
	suggestion, found := s.suggestions[id]
	return suggestion, found
}

func (s *followUpScreen) followUp(p care.Patient) kit.StyledText {
	nurses := s.session.clinic().Nurses
	switch cover := s.session.clinic().Covering(p.FollowUp, s.session.desk.Date()); {
	case cover != p.FollowUp:
		return kit.Plain(s.session.T("follow.covered", "cover", nurses[cover].Label(), "nurse", nurses[p.FollowUp].Label()))
	case p.Firm:
		return kit.Plain(i18n.Line(nurses[p.FollowUp].Label(), s.session.T("follow.firm")))
	case p.FollowUp != 0:
		return kit.Plain(nurses[p.FollowUp].Label())
	}
	if suggestion, found := s.suggestion(p.ID); found {
		return kit.Quiet(s.session.Count("patients.suggested", suggestion.Visits, "nurse", nurses[suggestion.Nurse].Label()))
	}
	return kit.StyledText{}
}

func (s *followUpScreen) suggested() []care.PatientID {
	return slices.DeleteFunc(s.list.SelectedKeys(), func(id care.PatientID) bool {
		_, found := s.suggestion(id)
		return !found
	})
}

func (s *followUpScreen) takeSuggestions() {
	patients := s.suggested()
	suggestions := s.suggestions
	s.session.do("command.follow_up", func(e *care.Edit) {
		for _, id := range patients {
			e.SetFollowUp(suggestions[id].Nurse, id)
		}
	})
}
