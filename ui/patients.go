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

func patientColumns(w *window) []kit.Column[care.Patient] {
	return []kit.Column[care.Patient]{
		{Title: "column.name", Share: 24, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(p.Name) }},
		{Title: "column.file_no", Share: 10, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(p.FileNo) }},
		{Title: "column.address", Share: 32, Cell: func(p care.Patient) kit.StyledText {
			if !p.Home.Located() {
				return kit.Caution(i18n.Line(w.T("patients.no_position"), p.Home.String()))
			}
			return kit.Plain(p.Home.String())
		}},
		{Title: "column.sector", Share: 13, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(w.clinic().Sectors[p.Sector].Name) }},
		{Title: "column.follow_up", Share: 19, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(w.clinic().Nurses[p.FollowUp].Label()) }},
		{Title: "column.phone", Share: 14, Cell: func(p care.Patient) kit.StyledText { return kit.Plain(p.Phone) }},
	}
}

func newPatientsScreen(w *window) screen {
	s := &patientsScreen{newListScreen(w, kit.NewTable(w.Language, func(p care.Patient) care.PatientID { return p.ID }, patientColumns(w)...)), kit.NewPane()}
	s.list.EmptyText, s.list.OnOpen = w.T("patients.empty"), func() { w.editPatient(s.list.Selected()[0], s.list.Select) }
	s.list.OnSelectionChanged = func() {
		s.actions.Refresh()
		s.details.Fill(s.describe)
	}
	s.actions.Add("patients.add", theme.ContentAddIcon(), always, func() { w.editPatient(care.Patient{}, s.list.Select) })
	s.actions.Add("common.change", theme.DocumentCreateIcon(), s.list.HasOneSelected, s.list.OnOpen)
	s.actions.Add("visits.add", nil, s.list.HasOneSelected, func() { w.addVisit(s.list.SelectedKeys()[0], func(care.VisitID) {}) })
	s.actions.Add("patients.follow_up", nil, s.list.HasSelection, func() { w.chooseFollowUp(s.list.SelectedKeys()) })
	s.actions.Add("patients.sector", nil, s.list.HasSelection, func() { w.chooseSector(s.list.SelectedKeys(), func() {}) })
	s.actions.Add("patients.erase", theme.DeleteIcon(), s.list.HasSelection, func() { w.askToErase(s.list.Selected()) })
	s.arrange(kit.HSplit(s.list.Content, s.details.Content, 0.68))
	return s
}

func (s *patientsScreen) refresh() { s.list.SetRows(s.clinic().PatientList()) }

func (w *window) showPatient(id care.PatientID) {
	w.screens.show(patientsTab).(*patientsScreen).list.Select(id)
}

func (s *patientsScreen) describe() {
	if !s.list.HasOneSelected() {
		s.details.AddSection(s.Count("patients.count", len(s.list.Rows())))
		if s.list.HasSelection() {
			s.details.Add(kit.Wrapped(kit.Plain(s.Count("patients.chosen", s.list.SelectedCount()))))
		} else {
			s.details.Add(kit.Wrapped(kit.Quiet(s.T("patients.hint"))))
		}
		return
	}
	p := s.list.Selected()[0]
	c := s.clinic()
	place := kit.NewButton(s.T("patients.place"), nil, func() { s.placeHome(p.ID) })
	kit.SetVisible(place, s.hasStreets() && p.Home != care.Address{})
	s.details.AddSection(p.Label(), place)
	s.details.Add(kit.Wrapped(kit.Plain(describe.Contact(s.Language, p)), kit.Plain(p.Home.String()), kit.Quiet(c.Sectors[s.desk.SectorMap().SectorOf(p)].Name), kit.Plain(p.Notes)))
	s.describeNurses(p)
	s.details.AddSection(s.T("about.recurring"), kit.NewButton(s.T("common.add_more"), theme.ContentAddIcon(), func() { s.editRecurrence(p, care.Recurrence{}) }))
	for _, r := range p.Recurring {
		s.details.AddLine(kit.Wrapped(kit.Plain(describe.Task(s.Language, r.Task)), kit.Quiet(describe.Recurrence(s.Language, r.Rule))),
			kit.NewFlatButton("", theme.DocumentCreateIcon(), func() { s.editRecurrence(p, r) }),
			kit.NewFlatButton("", theme.DeleteIcon(), func() { s.do("command.recurring", func(e *care.Edit) { e.PutPatient(p.WithoutRecurrence(r.ID)) }) }))
	}
	if len(p.Recurring) == 0 {
		s.details.Add(kit.Wrapped(kit.Quiet(s.T("patients.no_recurring"))))
	}
	s.describePast(p, 8)
}

func (s *patientsScreen) describeNurses(p care.Patient) {
	c := s.clinic()
	name := c.Nurses[p.FollowUp].Label()
	switch {
	case p.Firm:
		s.details.Add(kit.Wrapped(kit.Plain(s.T("patients.firm", "nurse", name))))
	case p.FollowUp != 0:
		s.details.Add(kit.Wrapped(kit.Plain(s.T("patients.preferred", "nurse", name))))
	default:
		if suggestion, found := c.Suggestions(p.ID)[p.ID]; found {
			s.details.AddLine(kit.Wrapped(kit.Plain(s.Count("patients.suggested", suggestion.Visits, "nurse", c.Nurses[suggestion.Nurse].Label()))),
				kit.NewButton(s.T("patients.take"), nil, func() { s.do("command.follow_up", func(e *care.Edit) { e.SetFollowUp(suggestion.Nurse, p.ID) }) }))
		} else {
			s.details.Add(kit.Wrapped(kit.Quiet(s.T("follow.nobody"))))
		}
	}
	if len(p.Avoid) > 0 {
		names := make([]string, len(p.Avoid))
		for i, id := range p.Avoid {
			names[i] = c.Nurses[id].Label()
		}
		s.details.Add(kit.Wrapped(kit.Plain(s.T("patients.avoids", "nurses", strings.Join(names, ", ")))))
	}
}

func (s *patientsScreen) pastPhrases(visits []care.PastVisit) (phrases []kit.StyledText) {
	for _, past := range visits {
		outcome := past.Nurse.Label()
		if past.Visit.Cancelled {
			outcome = s.T("visits.cancelled")
		} else if past.Nurse.ID == 0 {
			outcome = s.T("cli.unplaced")
		}
		phrases = append(phrases, kit.Plain(i18n.Line(s.ShortDate(past.Date), describe.Care(s.Language, past.Visit.Task), outcome)))
	}
	return phrases
}

func (s *patientsScreen) describePast(p care.Patient, most int) {
	const mostInDialog = 200
	visits, count := s.clinic().PastVisits(p.ID, most)
	title := s.T("patients.past", "count", strconv.Itoa(count))
	all := kit.NewButton(s.T("patients.more"), nil, func() {
		more, _ := s.clinic().PastVisits(p.ID, mostInDialog)
		s.ask(i18n.Line(p.Label(), title), 640, kit.ScrollingStack(590, kit.Wrapped(s.pastPhrases(more)...)), kit.CloseButton)
	})
	kit.SetVisible(all, count > most)
	s.details.AddSection(title, all)
	s.details.Add(kit.Wrapped(s.pastPhrases(visits)...))
}
