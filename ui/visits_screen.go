package ui

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// visitsScreen lists the day's visits.
type visitsScreen struct {
	listScreen[care.VisitID, care.VisitDetail]
	notices     *notices
	overlapping map[care.VisitID]bool
	repeated    map[care.VisitID]bool
	givenTo     map[care.VisitID]string
}

func newVisitsScreen(s *session, notices *notices, showPatient func(care.PatientID)) screen {
	sc := &visitsScreen{notices: notices}
	// A cancelled visit is grey throughout.
	cell := func(text func(care.VisitDetail) string) func(care.VisitDetail) kit.StyledText {
		return func(c care.VisitDetail) kit.StyledText {
			if c.Visit.Cancelled {
				return kit.Quiet(text(c))
			}
			return kit.Plain(text(c))
		}
	}
	type col = kit.Column[care.VisitDetail]
	sc.listScreen = newListScreen(s, kit.NewTable(s.lang, func(c care.VisitDetail) care.VisitID { return c.Visit.ID },
		col{Title: "sheet.patient", Share: 17, Cell: cell(func(c care.VisitDetail) string { return c.Patient.Label() })},
		col{Title: "column.file_no", Share: 7, Cell: cell(func(c care.VisitDetail) string { return c.Patient.FileNo })},
		col{Title: "column.care", Share: 15, Cell: cell(func(c care.VisitDetail) string { return describe.Care(s.lang, c.Visit.Task) })},
		col{Title: "column.duration", Share: 6, Cell: cell(func(c care.VisitDetail) string { return s.lang.Minutes(c.Visit.Duration) }), Rank: func(c care.VisitDetail) int { return int(c.Visit.Duration) }},
		col{Title: "column.window", Share: 15, Cell: cell(func(c care.VisitDetail) string { return describe.Windows(s.lang, c.Visit.Task) }), Rank: func(c care.VisitDetail) int { return int(c.Visit.Window.To) }},
		col{Title: "column.sector", Share: 10, Cell: cell(func(c care.VisitDetail) string { return c.Sector.Name })},
		col{Title: "visits.planned", Share: 16, Cell: cell(func(c care.VisitDetail) string { return sc.givenTo[c.Visit.ID] })},
		col{Title: "visits.remarks", Share: 22, Cell: sc.remark}))
	sc.list.EmptyText, sc.list.OnOpen, sc.list.OnDelete = s.T("visits.empty"), sc.change, func() { sc.cancel(true) }
	anyIs := func(cancelled bool) func() bool {
		return func() bool {
			return slices.ContainsFunc(sc.list.Selected(), func(c care.VisitDetail) bool { return c.Visit.Cancelled == cancelled })
		}
	}
	sc.actions.Add("visits.add", theme.ContentAddIcon(), always, func() { pickPatient(s, func(p care.PatientID) { addVisit(s, p, sc.list.Select) }) })
	sc.actions.Add("common.change", theme.DocumentCreateIcon(), sc.list.HasOneSelected, sc.change)
	sc.actions.Add("visits.move", theme.CalendarIcon(), anyIs(false), func() { moveToAnotherDay(s, sc.list.SelectedKeys()...) })
	sc.actions.Add("visits.cancel", theme.CancelIcon(), anyIs(false), func() { sc.cancel(true) })
	sc.actions.Add("visits.restore", theme.ContentUndoIcon(), anyIs(true), func() { sc.cancel(false) })
	sc.actions.Add("visits.patient", theme.AccountIcon(), sc.list.HasOneSelected, func() { showPatient(sc.list.Selected()[0].Patient.ID) })
	sc.arrange(container.NewBorder(sc.notices.banners.Content, nil, nil, nil, sc.list.Content))
	return sc
}

func (s *visitsScreen) refresh() {
	day := s.session.desk.Day()
	s.overlapping = day.Overlapping()
	s.givenTo = map[care.VisitID]string{}
	s.repeated = s.session.desk.DayModel().Board().Repeated()
	for _, tour := range s.session.desk.Board().Tours {
		for _, stop := range tour.Stops {
			s.givenTo[stop.Detail.Visit.ID] = i18n.Line(tour.Nurse.Label(), s.session.lang.Clock(stop.Start))
		}
	}
	s.list.SetRows(s.session.clinic().VisitDetails(day, s.session.desk.SectorMap()))
	s.notices.refresh()
}

func (s *visitsScreen) remark(c care.VisitDetail) kit.StyledText {
	v := c.Visit
	switch {
	case v.MovedTo != 0:
		return kit.Quiet(s.session.T("visits.moved", "date", s.session.lang.ShortDate(v.MovedTo)))
	case v.Cancelled:
		return kit.Quiet(s.session.T("visits.cancelled"))
	case s.repeated[v.ID]:
		return kit.Alarm(s.session.T("check.repeat"))
	case s.overlapping[v.ID]:
		return kit.Caution(s.session.T("visits.overlaps"))
	case !c.Address.Located():
		return kit.Caution(s.session.T("patients.no_position"))
	}
	var recurring, urgency string
	if v.Recurring {
		recurring = s.session.T("about.recurring")
	}
	if v.CanWait {
		urgency = describe.Urgency(s.session.lang, v.Task)
	}
	return kit.Quiet(i18n.Line(recurring, urgency, v.Notes))
}

func (s *visitsScreen) change() { changeVisit(s.session, s.list.SelectedKeys()[0]) }

func (s *visitsScreen) cancel(cancelled bool) {
	cancelVisits(s.session, cancelled, s.list.SelectedKeys()...)
}
