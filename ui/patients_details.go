package ui

import (
	"strconv"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// showDetails fills the pane beside the list: with the selected patient, or with counts unless there is just one.
func (sc *patientsScreen) showDetails() {
	if !sc.list.HasOneSelected() {
		sc.showCounts()
		return
	}
	p := sc.list.Selected()[0]
	sc.showContact(p)
	sc.showFollowUp(p)
	sc.showAvoidedNurses(p)
	sc.showRecurringCare(p)
	sc.showPastVisits(p)
}

func (sc *patientsScreen) showCounts() {
	s := sc.session
	sc.details.AddSection(s.Count("patients.count", len(sc.list.Rows())))
	if sc.list.HasSelection() {
		sc.details.Add(kit.Wrapped(kit.Plain(s.Count("patients.chosen", sc.list.SelectedCount()))))
	} else {
		sc.details.Add(kit.Wrapped(kit.Quiet(s.T("patients.hint"))))
	}
}

func (sc *patientsScreen) showContact(p care.Patient) {
	s := sc.session
	place := kit.NewButton(s.T("patients.place"), nil, func() { placeHome(s, p.ID) })
	kit.SetVisible(place, s.hasStreets() && p.Home != care.Address{})
	sector := s.clinic().Sectors[s.desk.SectorMap().SectorOf(p)]

	sc.details.AddSection(p.Label(), place)
	sc.details.Add(kit.Wrapped(
		kit.Plain(describe.Contact(s.lang, p)),
		kit.Plain(p.Home.String()),
		kit.Quiet(sector.Name),
		kit.Plain(p.Notes),
	))
}

func (sc *patientsScreen) showFollowUp(p care.Patient) {
	s := sc.session
	nurse := s.clinic().Nurses[p.FollowUp].Label()
	switch {
	case p.Firm:
		sc.details.Add(kit.Wrapped(kit.Plain(s.T("patients.firm", "nurse", nurse))))
	case p.FollowUp != 0:
		sc.details.Add(kit.Wrapped(kit.Plain(s.T("patients.preferred", "nurse", nurse))))
	default:
		sc.showSuggestion(p)
	}
}

// showSuggestion offers the follow-up nurse that past visits suggest, for a patient who has none.
func (sc *patientsScreen) showSuggestion(p care.Patient) {
	s := sc.session
	suggestion, found := s.clinic().Suggestions(p.ID)[p.ID]
	if !found {
		sc.details.Add(kit.Wrapped(kit.Quiet(s.T("follow.nobody"))))
		return
	}
	accept := kit.NewButton(s.T("patients.take"), nil, func() {
		s.do("command.follow_up", func(e *care.Edit) { e.SetFollowUp(suggestion.Nurse, p.ID) })
	})
	sc.details.AddLine(kit.Wrapped(kit.Plain(describeSuggestion(s, suggestion))), accept)
}

func describeSuggestion(s *session, suggestion care.Suggestion) string {
	return s.Count("patients.suggested", suggestion.Visits, "nurse", s.clinic().Nurses[suggestion.Nurse].Label())
}

func (sc *patientsScreen) showAvoidedNurses(p care.Patient) {
	if len(p.Avoid) == 0 {
		return
	}
	s := sc.session
	nurses := make([]care.Nurse, len(p.Avoid))
	for i, id := range p.Avoid {
		nurses[i] = s.clinic().Nurses[id]
	}
	sc.details.Add(kit.Wrapped(kit.Plain(s.T("patients.avoids", "nurses", nurseLabels(nurses)))))
}

func (sc *patientsScreen) showRecurringCare(p care.Patient) {
	s := sc.session
	sc.details.AddSection(s.T("about.recurring"), newAddButton(s, func() { editRecurrence(s, p, care.Recurrence{}) }))
	for _, r := range p.Recurring {
		text := kit.Wrapped(kit.Plain(describe.Task(s.lang, r.Task)), kit.Quiet(describe.Recurrence(s.lang, r.Rule)))
		edit := newEditButton(func() { editRecurrence(s, p, r) })
		remove := newDeleteButton(func() {
			s.do("command.recurring", func(e *care.Edit) { e.PutPatient(p.WithoutRecurrence(r.ID)) })
		})
		sc.details.AddLine(text, edit, remove)
	}
	if len(p.Recurring) == 0 {
		sc.details.Add(kit.Wrapped(kit.Quiet(s.T("patients.no_recurring"))))
	}
}

// showPastVisits adds the latest visits, and a button that shows more of them in a dialog.
func (sc *patientsScreen) showPastVisits(p care.Patient) {
	const (
		maxInPane   = 8
		maxInDialog = 200
	)
	s := sc.session
	latest, count := s.clinic().PastVisits(p.ID, maxInPane)
	title := s.T("patients.past", "count", strconv.Itoa(count))

	more := kit.NewButton(s.T("patients.more"), nil, func() {
		visits, _ := s.clinic().PastVisits(p.ID, maxInDialog)
		content := kit.ScrollingStack(590, describePastVisits(s.lang, visits))
		s.ask(i18n.Line(p.Label(), title), 640, content, kit.CloseButton)
	})
	kit.SetVisible(more, count > maxInPane)

	sc.details.AddSection(title, more)
	sc.details.Add(describePastVisits(s.lang, latest))
}

// describePastVisits gives each visit a line with its date, its care, and its nurse or why it had none.
func describePastVisits(l *i18n.Language, visits []care.PastVisit) fyne.CanvasObject {
	var lines []kit.StyledText
	for _, past := range visits {
		outcome := past.Nurse.Label()
		if past.Visit.Cancelled {
			outcome = l.T("visits.cancelled")
		} else if past.Nurse.ID == 0 {
			outcome = l.T("cli.unplaced")
		}
		lines = append(lines, kit.Plain(i18n.Line(l.ShortDate(past.Date), describe.Care(l, past.Visit.Task), outcome)))
	}
	return kit.Wrapped(lines...)
}
