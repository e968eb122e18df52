package ui

import (
	"strconv"
	"strings"

	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// patientsScreen lists the patients, and shows all that is known of the chosen one.
type patientsScreen struct {
	listScreen[care.PatientID, care.Patient]
	details kit.Pane
}

func patientColumns(s *session) []kit.Column[care.Patient] {
	return []kit.Column[care.Patient]{
		{Title: "column.name", Share: 24, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(p.Name) }},
		{Title: "column.file_no", Share: 10, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(p.FileNo) }},
		{Title: "column.address", Share: 32, Cell: func(p care.Patient) kit.StyledText {
			if !p.Home.Located() {
				return kit.Caution(i18n.Line(s.T("patients.no_position"), p.Home.String()))
			}
			return kit.Plain(p.Home.String())
		}},
		{Title: "column.sector", Share: 13, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(s.clinic().Sectors[p.Sector].Name) }},
		{Title: "column.follow_up", Share: 19, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(s.clinic().Nurses[p.FollowUp].Label()) }},
		{Title: "column.phone", Share: 14, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(p.Phone) }},
	}
}

func newPatientsScreen(s *session, eraser *eraser) screen {
	sc := &patientsScreen{newListScreen(s, kit.NewTable(s.lang, func(p care.Patient) care.PatientID { return p.ID }, patientColumns(s)...)), kit.NewPane()}
	sc.list.EmptyText, sc.list.OnOpen = s.T("patients.empty"), func() { editPatient(s, sc.list.Selected()[0], sc.list.Select) }
	sc.list.OnSelectionChanged = func() {
		sc.actions.Refresh()
		sc.details.Fill(sc.describe)
	}
	sc.actions.Add("patients.add", theme.ContentAddIcon(), always, func() { editPatient(s, care.Patient{}, sc.list.Select) })
	sc.actions.Add("common.change", theme.DocumentCreateIcon(), sc.list.HasOneSelected, sc.list.OnOpen)
	sc.actions.Add("visits.add", nil, sc.list.HasOneSelected, func() { addVisit(s, sc.list.SelectedKeys()[0], func(care.VisitID) {}) })
	sc.actions.Add("patients.follow_up", nil, sc.list.HasSelection, func() { chooseFollowUp(s, sc.list.SelectedKeys()) })
	sc.actions.Add("patients.sector", nil, sc.list.HasSelection, func() { chooseSector(s, sc.list.SelectedKeys(), func() {}) })
	sc.actions.Add("patients.erase", theme.DeleteIcon(), sc.list.HasSelection, func() { eraser.askToErase(sc.list.Selected()) })
	sc.arrange(kit.HSplit(sc.list.Content, sc.details.Content, 0.68))
	return sc
}

func (s *patientsScreen) refresh() { s.list.SetRows(s.session.clinic().PatientList()) }

func (s *patientsScreen) describe() {
	if !s.list.HasOneSelected() {
		s.details.AddSection(s.session.Count("patients.count", len(s.list.Rows())))
		if s.list.HasSelection() {
			s.details.Add(kit.Wrapped(kit.Plain(s.session.Count("patients.chosen", s.list.SelectedCount()))))
		} else {
			s.details.Add(kit.Wrapped(kit.Quiet(s.session.T("patients.hint"))))
		}
		return
	}
	p := s.list.Selected()[0]
	c := s.session.clinic()
	place := kit.NewButton(s.session.T("patients.place"), nil, func() { placeHome(s.session, p.ID) })
	kit.SetVisible(place, s.session.hasStreets() && p.Home != care.Address{})
	s.details.AddSection(p.Label(), place)
	s.details.Add(kit.Wrapped(kit.Plain(describe.Contact(s.session.lang, p)), kit.Plain(p.Home.String()), kit.Quiet(c.Sectors[s.session.desk.SectorMap().SectorOf(p)].Name), kit.Plain(p.Notes)))
	s.describeNurses(p)
	s.details.AddSection(s.session.T("about.recurring"), kit.NewButton(s.session.T("common.add_more"), theme.ContentAddIcon(), func() { editRecurrence(s.session, p, care.Recurrence{}) }))
	for _, r := range p.Recurring {
		s.details.AddLine(kit.Wrapped(kit.Plain(describe.Task(s.session.lang, r.Task)), kit.Quiet(describe.Recurrence(s.session.lang, r.Rule))),
			kit.NewFlatButton("", theme.DocumentCreateIcon(), func() { editRecurrence(s.session, p, r) }),
			kit.NewFlatButton("", theme.DeleteIcon(), func() {
				s.session.do("command.recurring", func(e *care.Edit) { e.PutPatient(p.WithoutRecurrence(r.ID)) })
			}))
	}
	if len(p.Recurring) == 0 {
		s.details.Add(kit.Wrapped(kit.Quiet(s.session.T("patients.no_recurring"))))
	}
	s.describePast(p, 8)
}

func (s *patientsScreen) describeNurses(p care.Patient) {
	c := s.session.clinic()
	name := c.Nurses[p.FollowUp].Label()
	switch {
	case p.Firm:
		s.details.Add(kit.Wrapped(kit.Plain(s.session.T("patients.firm", "nurse", name))))
	case p.FollowUp != 0:
		s.details.Add(kit.Wrapped(kit.Plain(s.session.T("patients.preferred", "nurse", name))))
	default:
		if suggestion, found := c.Suggestions(p.ID)[p.ID]; found {
			s.details.AddLine(kit.Wrapped(kit.Plain(s.session.Count("patients.suggested", suggestion.Visits, "nurse", c.Nurses[suggestion.Nurse].Label()))),
				kit.NewButton(s.session.T("patients.take"), nil, func() {
					s.session.do("command.follow_up", func(e *care.Edit) { e.SetFollowUp(suggestion.Nurse, p.ID) })
				}))
		} else {
			s.details.Add(kit.Wrapped(kit.Quiet(s.session.T("follow.nobody"))))
		}
	}
	if len(p.Avoid) > 0 {
		names := make([]string, len(p.Avoid))
		for i, id := range p.Avoid {
			names[i] = c.Nurses[id].Label()
		}
		s.details.Add(kit.Wrapped(kit.Plain(s.session.T("patients.avoids", "nurses", strings.Join(names, ", ")))))
	}
}

func (s *patientsScreen) pastPhrases(visits []care.PastVisit) (phrases []kit.StyledText) {
	for _, past := range visits {
		outcome := past.Nurse.Label()
		if past.Visit.Cancelled {
			outcome = s.session.T("visits.cancelled")
		} else if past.Nurse.ID == 0 {
			outcome = s.session.T("cli.unplaced")
		}
		phrases = append(phrases, kit.Plain(i18n.Line(s.session.lang.ShortDate(past.Date), describe.Care(s.session.lang, past.Visit.Task), outcome)))
	}
	return phrases
}

func (s *patientsScreen) describePast(p care.Patient, most int) {
	const mostInDialog = 200
	visits, count := s.session.clinic().PastVisits(p.ID, most)
	title := s.session.T("patients.past", "count", strconv.Itoa(count))
	all := kit.NewButton(s.session.T("patients.more"), nil, func() {
		more, _ := s.session.clinic().PastVisits(p.ID, mostInDialog)
		s.session.ask(i18n.Line(p.Label(), title), 640, kit.ScrollingStack(590, kit.Wrapped(s.pastPhrases(more)...)), kit.CloseButton)
	})
	kit.SetVisible(all, count > most)
	s.details.AddSection(title, all)
	s.details.Add(kit.Wrapped(s.pastPhrases(visits)...))
}
