package ui

import (
	"strconv"
	"strings"

	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
)

// patientsScreen lists the patients, and shows all that is known of the chosen one.
type patientsScreen struct {
	listScreen[care.PatientID, care.Patient]
	details pane
}

func patientColumns(w *window) []column[care.Patient] {
	return []column[care.Patient]{
		{title: "column.name", share: 24, cell: func(p care.Patient) phrase { return plain(p.Name) }},
		{title: "column.file_no", share: 10, cell: func(p care.Patient) phrase { return plain(p.FileNo) }},
		{title: "column.address", share: 32, cell: func(p care.Patient) phrase {
			if !p.Home.Located() {
				return caution(i18n.Line(w.T("patients.no_position"), p.Home.String()))
			}
			return plain(p.Home.String())
		}},
		{title: "column.sector", share: 13, cell: func(p care.Patient) phrase { return plain(w.clinic().Sectors[p.Sector].Name) }},
		{title: "column.follow_up", share: 19, cell: func(p care.Patient) phrase { return plain(w.clinic().Nurses[p.FollowUp].Label()) }},
		{title: "column.phone", share: 14, cell: func(p care.Patient) phrase { return plain(p.Phone) }},
	}
}

func newPatientsScreen(w *window) screen {
	s := &patientsScreen{newListScreen(w, newTable(w.Language, func(p care.Patient) care.PatientID { return p.ID }, patientColumns(w)...)), newPane()}
	s.list.empty, s.list.onOpen = w.T("patients.empty"), func() { w.editPatient(s.list.choice()[0], s.list.choose) }
	s.list.onChoice = func() {
		s.actions.refresh()
		s.details.fill(s.describe)
	}
	s.actions.add("patients.add", theme.ContentAddIcon(), always, func() { w.editPatient(care.Patient{}, s.list.choose) })
	s.actions.add("common.change", theme.DocumentCreateIcon(), s.list.one, s.list.onOpen)
	s.actions.add("visits.add", nil, s.list.one, func() { w.addVisit(s.list.keys()[0], func(care.VisitID) {}) })
	s.actions.add("patients.follow_up", nil, s.list.some, func() { w.chooseFollowUp(s.list.keys()) })
	s.actions.add("patients.sector", nil, s.list.some, func() { w.chooseSector(s.list.keys(), func() {}) })
	s.actions.add("patients.erase", theme.DeleteIcon(), s.list.some, func() { w.askToErase(s.list.choice()) })
	s.arrange(split(s.list.content, s.details.content, 0.68))
	return s
}

func (s *patientsScreen) refresh() { s.list.set(s.clinic().PatientList()) }

func (w *window) showPatient(id care.PatientID) {
	w.screens.show(patientsTab).(*patientsScreen).list.choose(id)
}

func (s *patientsScreen) describe() {
	if !s.list.one() {
		s.details.section(s.Count("patients.count", len(s.list.rows)))
		if s.list.some() {
			s.details.add(wrapped(plain(s.Count("patients.chosen", len(s.list.chosen)))))
		} else {
			s.details.add(wrapped(quiet(s.T("patients.hint"))))
		}
		return
	}
	p := s.list.choice()[0]
	c := s.clinic()
	place := newButton(s.T("patients.place"), nil, func() { s.placeHome(p.ID) })
	setShown(place, s.hasStreets() && p.Home != care.Address{})
	s.details.section(p.Label(), place)
	s.details.add(wrapped(plain(describe.Contact(s.Language, p)), plain(p.Home.String()), quiet(c.Sectors[s.desk.SectorMap().SectorOf(p)].Name), plain(p.Notes)))
	s.describeNurses(p)
	s.details.section(s.T("about.recurring"), newButton(s.T("common.add_more"), theme.ContentAddIcon(), func() { s.editRecurrence(p, care.Recurrence{}) }))
	for _, r := range p.Recurring {
		s.details.line(wrapped(plain(describe.Task(s.Language, r.Task)), quiet(describe.Recurrence(s.Language, r.Rule))),
			flatButton("", theme.DocumentCreateIcon(), func() { s.editRecurrence(p, r) }),
			flatButton("", theme.DeleteIcon(), func() { s.do("command.recurring", func(e *care.Edit) { e.PutPatient(p.WithoutRecurrence(r.ID)) }) }))
	}
	if len(p.Recurring) == 0 {
		s.details.add(wrapped(quiet(s.T("patients.no_recurring"))))
	}
	s.describePast(p, 8)
}

func (s *patientsScreen) describeNurses(p care.Patient) {
	c := s.clinic()
	name := c.Nurses[p.FollowUp].Label()
	switch {
	case p.Firm:
		s.details.add(wrapped(plain(s.T("patients.firm", "nurse", name))))
	case p.FollowUp != 0:
		s.details.add(wrapped(plain(s.T("patients.preferred", "nurse", name))))
	default:
		if suggestion, found := c.Suggestions(p.ID)[p.ID]; found {
			s.details.line(wrapped(plain(s.Count("patients.suggested", suggestion.Visits, "nurse", c.Nurses[suggestion.Nurse].Label()))),
				newButton(s.T("patients.take"), nil, func() { s.do("command.follow_up", func(e *care.Edit) { e.SetFollowUp(suggestion.Nurse, p.ID) }) }))
		} else {
			s.details.add(wrapped(quiet(s.T("follow.nobody"))))
		}
	}
	if len(p.Avoid) > 0 {
		names := make([]string, len(p.Avoid))
		for i, id := range p.Avoid {
			names[i] = c.Nurses[id].Label()
		}
		s.details.add(wrapped(plain(s.T("patients.avoids", "nurses", strings.Join(names, ", ")))))
	}
}

func (s *patientsScreen) pastPhrases(visits []care.PastVisit) (phrases []phrase) {
	for _, past := range visits {
		outcome := past.Nurse.Label()
		if past.Visit.Cancelled {
			outcome = s.T("visits.cancelled")
		} else if past.Nurse.ID == 0 {
			outcome = s.T("cli.unplaced")
		}
		phrases = append(phrases, plain(i18n.Line(s.ShortDate(past.Date), describe.Care(s.Language, past.Visit.Task), outcome)))
	}
	return phrases
}

func (s *patientsScreen) describePast(p care.Patient, most int) {
	const mostInDialog = 200
	visits, count := s.clinic().PastVisits(p.ID, most)
	title := s.T("patients.past", "count", strconv.Itoa(count))
	all := newButton(s.T("patients.more"), nil, func() {
		more, _ := s.clinic().PastVisits(p.ID, mostInDialog)
		s.ask(i18n.Line(p.Label(), title), 640, scrolling(590, wrapped(s.pastPhrases(more)...)), answer{label: "common.close"})
	})
	setShown(all, count > most)
	s.details.section(title, all)
	s.details.add(wrapped(s.pastPhrases(visits)...))
}
